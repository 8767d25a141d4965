package lsp_test

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"go.lsp.dev/uri"

	"github.com/keyperf/keyperf/analysis"
	"github.com/keyperf/keyperf/internal/lsptest"
	"github.com/keyperf/keyperf/internal/testenv"
)

var withOutput = strings.Replace(twoKeys, "table", "table output=b.go", 1)

// forEachClient also replays what the newer versions of Neovim declare.
func forEachClient(t *testing.T, test func(t *testing.T, dir testenv.Dir, open func(name, text string) *lsptest.Buffer)) {
	clients := map[string]string{"modern": modernClient, "without applyEdit": oldClient}
	for _, name := range []string{"neovim-0.10", "neovim-0.12"} {
		content, err := os.ReadFile("testdata/" + name + ".json")
		testenv.Check(t, err)
		clients[name] = string(content)
	}
	for name, capabilities := range clients {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			dir, c := testenv.NewDir(t), start(t, capabilities)
			test(t, dir, func(name, text string) *lsptest.Buffer { return c.Open(string(uri.File(dir.Join(name))), "go", text) })
		})
	}
}

// findings asks, which any client may.
func findings(b *lsptest.Buffer) string {
	return codes(lsptest.Call[struct{ Items []lsptest.Diagnostic }](b.Client, "textDocument/diagnostic", b.Params(nil)).Items)
}

// outputFor returns what keyperf fix would write.
func outputFor(t *testing.T, source string) string {
	t.Helper()
	file := analysis.Parse(analysis.Source{Name: "a.go", Text: source, ReadSibling: func(string) (string, error) { return "", os.ErrNotExist }})
	change, err := file.FixAll(t.Context(), analysis.FixOptions{})
	testenv.Check(t, err)
	return change.Outputs[0].Text
}

func awaitMethod(c *lsptest.Client, method string) lsptest.Message {
	return c.Await(func(m lsptest.Message) bool { return m.Method == method })
}

func TestAFixWritesItsOutput(t *testing.T) {
	forEachClient(t, func(t *testing.T, dir testenv.Dir, open func(name, text string) *lsptest.Buffer) {
		b := open("a.go", strings.Replace(colliding, "1,-1", "1,-1 output=b.go", 1))
		take(t, b, "TYPE", "Use positions")
		if findings(b) == "missing-table" && strings.HasSuffix(t.Name(), "applyEdit") {
			take(t, b, "TYPE", "Generate")
		}
		expect(t, "findings", findings(b), "")
		expect(t, "the output", dir.Read("b.go"), outputFor(t, b.Text))
		links := lsptest.Call[[]struct {
			Range  lsptest.Range
			Target string
		}](b.Client, "textDocument/documentLink", b.Params(nil))
		expect(t, "the link", links[0].Range, b.Find("b.go"))
		expect(t, "its target", links[0].Target, string(uri.File(dir.Join("b.go"))))
	})
}

func TestAFixThatIsStillShownDoesNoHarm(t *testing.T) {
	forEachClient(t, func(t *testing.T, dir testenv.Dir, open func(name, text string) *lsptest.Buffer) {
		dir.Write("b.go", outputFor(t, withOutput))
		b := open("a.go", strings.Replace(withOutput, `"else"`, `"else", "for", "while"`, 1))
		shown := b.Actions(b.Find("else"), "quickfix")[0]
		dir.Write("b.go", outputFor(t, b.Text))
		b.Take(shown)
		expect(t, "the output", dir.Read("b.go"), outputFor(t, b.Text))
		expect(t, "findings", findings(b), "")

		// Nor does it overwrite an edit that it has not seen.
		b.Replace("while", "until")
		shown, edited := b.Actions(b.Find("else"), "quickfix")[0], strings.Replace(dir.Read("b.go"), "n == 0", "n == 1", 1)
		dir.Write("b.go", edited+"\n")
		b.Take(shown)
		expect(t, "the edited output", dir.Read("b.go"), edited+"\n")
	})
}

func TestAnOpenOutputIsJudgedByItsTextAndItsSourceByTheDisk(t *testing.T) {
	forEachClient(t, func(t *testing.T, dir testenv.Dir, open func(name, text string) *lsptest.Buffer) {
		dir.Write("b.go", outputFor(t, withOutput))
		b, output := open("a.go", withOutput), open("b.go", dir.Read("b.go"))
		for _, key := range []string{`"for"`, `"while"`} {
			b.Replace(`"if"`, `"if", `+key)
			expect(t, "with another key", findings(b)+" "+findings(output), "stale-table stale-table")
			b.Take(b.Actions(lsptest.Range{}, "source.fixAll")[0])
			expect(t, "after saving", findings(b), "")
			expect(t, "the output", dir.Read("b.go"), outputFor(t, b.Text))
		}
		output.Replace(output.Text, dir.Read("b.go"))
		expect(t, "once it is loaded again", findings(output), "")
		output.Replace("n == 0", "n == 1")
		expect(t, "after an edit by hand", findings(output), "edited-table")
	})
}

func TestABufferFromAnotherBranchWritesNoOutput(t *testing.T) {
	forEachClient(t, func(t *testing.T, dir testenv.Dir, open func(name, text string) *lsptest.Buffer) {
		dir.Write("a.go", withOutput)
		b, other := open("a.go", withOutput), strings.Replace(withOutput, "else", "otherwise", 1)
		findings(b)
		dir.Write("a.go", other)
		dir.Write("b.go", outputFor(t, other))
		take(t, b, "else", "Regenerate")
		expectIn(t, string(awaitMethod(b.Client, "window/showMessage").Params), "a.go has changed on disk")
		expect(t, "the output", dir.Read("b.go"), outputFor(t, other))

		b.Replace(b.Text, other)
		b.Replace("otherwise", "for")
		take(t, b, "for", "Regenerate")
		expect(t, "the output, after a reload and an edit", dir.Read("b.go"), outputFor(t, b.Text))
	})
}

func TestChangesOnDiskAreNoticed(t *testing.T) {
	const watching = `{"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": true}, "codeLens": {"refreshSupport": true}}}`
	neovim, err := os.ReadFile("testdata/neovim-0.10.json")
	testenv.Check(t, err)
	for _, capabilities := range []string{watching, string(neovim)} {
		dir := testenv.NewDir(t)
		dir.Write("b.go", outputFor(t, withOutput))
		b := start(t, capabilities).Open(string(uri.File(dir.Join("a.go"))), "go", withOutput)
		expect(t, "at first", codes(b.Diagnostics()), "")
		testenv.Check(t, os.Remove(dir.Join("b.go")))
		if capabilities == watching {
			expectIn(t, string(awaitMethod(b.Client, "client/registerCapability").Params), "**/b.go")
			b.Notify("workspace/didChangeWatchedFiles", object{"changes": []object{{"uri": uri.File(dir.Join("b.go")), "type": 3}}})
			awaitMethod(b.Client, "workspace/codeLens/refresh")
		}
		expect(t, "once it is deleted", codes(b.Diagnostics()), "missing-table")
	}
}

func TestARefusedEditWritesNoOutput(t *testing.T) {
	dir := testenv.NewDir(t)
	b := start(t, modernClient).Open(string(uri.File(dir.Join("a.go"))), "go", strings.Replace(colliding, "1,-1", "1,-1 output=b.go", 1))
	running := b.Start("workspace/executeCommand", b.Actions(b.Find("TYPE"), "quickfix")[0].Command)
	b.Reply(awaitMethod(b.Client, "workspace/applyEdit"), object{"applied": false, "failureReason": "read-only"})
	expectIn(t, string(awaitMethod(b.Client, "window/showMessage").Params), "did not make the edit (read-only)")
	b.Response(running)
	_, err := os.Stat(dir.Join("b.go"))
	expect(t, "no output", os.IsNotExist(err), true)
}

func TestAClientGetsOnlyWhatItDeclares(t *testing.T) {
	for capabilities, want := range map[string]string{`{"workspace": {"applyEdit": true}}`: "", `{}`: "missing-table"} {
		b := start(t, capabilities).Open("file:///a.go", "go", twoKeys)
		var commands []lsptest.Command
		testenv.Check(t, json.Unmarshal(b.Response(b.Start("textDocument/codeAction", b.ActionParams(b.Find("else")))).Result, &commands))
		b.Execute(commands[0])
		expect(t, capabilities, findings(b), want)
		if want != "" {
			expectIn(t, string(awaitMethod(b.Client, "window/showMessage").Params), "run keyperf fix")
		}
	}
}
