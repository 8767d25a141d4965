package lsp_test

import (
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"go.uber.org/zap"

	"github.com/keyperf/keyperf/internal/lsptest"
	"github.com/keyperf/keyperf/internal/testenv"
	"github.com/keyperf/keyperf/internal/testkeys"
	"github.com/keyperf/keyperf/lsp"
)

type object = lsptest.Object

const (
	oldClient = lsptest.Literals
	colliding = "package p\n\n//keyperf:table positions=1,-1\nvar words = []string{\"é😀\", \"TYPE\", \"IF\", \"TRUE\"}\n"
)

// connect starts a server. It returns a client, and a function that waits for
// the server to end and returns its error.
func connect(t *testing.T) (*lsptest.Client, func() error) {
	t.Helper()
	serverIn, toServer := io.Pipe()
	fromServer, serverOut := io.Pipe()
	ended := make(chan error, 1)
	go func() {
		ended <- lsp.Serve(t.Context(), serverIn, serverOut, zap.NewNop())
		serverOut.Close()
	}()
	t.Cleanup(func() { toServer.Close() })
	return lsptest.New(t, fromServer, toServer), func() error { return <-ended }
}

func start(t *testing.T, capabilities string) *lsptest.Client {
	t.Helper()
	c, _ := connect(t)
	c.Initialize(capabilities, nil)
	return c
}

func codes(diagnostics []lsptest.Diagnostic) string {
	var all []string
	for _, d := range diagnostics {
		all = append(all, d.Code)
	}
	return strings.Join(all, " ")
}

func expect[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Fatalf("%s: got %v, want %v", what, got, want)
	}
}

func TestLifecycle(t *testing.T) {
	c, wait := connect(t)
	expect(t, "a request before initialize", c.ErrorCode("shutdown", nil), -32002)
	capabilities := c.Initialize(`{"general": {"positionEncodings": ["utf-8", "utf-16"]}}`, nil)
	expect[any](t, "encoding", capabilities["positionEncoding"], "utf-16")
	expect(t, "a second initialize", c.ErrorCode("initialize", object{"capabilities": object{}}), -32600)
	expect(t, "shutdown", c.ErrorCode("shutdown", nil), 0)
	expect(t, "a request after shutdown", c.ErrorCode("textDocument/codeAction", object{}), -32600)
	c.Notify("exit", nil)
	expect(t, "the end", wait(), nil)

	c, wait = connect(t)
	c.Initialize(oldClient, nil)
	c.Notify("exit", nil)
	expect(t, "exit without shutdown", errors.Is(wait(), lsp.ErrNoShutdown), true)
}

func TestBadMessagesEndOnlyThemselves(t *testing.T) {
	c := start(t, oldClient)
	for body, code := range map[string]int{`{"jsonrpc": "2.0", "id": 9, "met`: -32700, ``: -32700, `[1]`: -32600, `{"id": 9, "method": "x"}`: -32600} {
		c.Write(lsptest.Frame(body))
		expect(t, body, c.Await(func(m lsptest.Message) bool { return m.Error != nil }).Error.Code, code)
	}
	c.Write("Content-Length: many\r\n\r\n{}")
	c.Notify("$/unknown", nil)
	c.Notify("$/cancelRequest", object{"id": []int{1}})
	c.Notify("textDocument/didOpen", 7)
	c.Notify("textDocument/didChange", object{"textDocument": object{"uri": "file:///not-open.go", "version": 2}, "contentChanges": []any{}})
	expect(t, "an unknown method", c.ErrorCode("no/such", nil), -32601)
	expect(t, "bad parameters", c.ErrorCode("textDocument/codeAction", object{"range": "all"}), -32602)
	expect(t, "findings afterwards", codes(c.Open("file:///a.go", "go", colliding).Diagnostics()), "collision collision")
}

func TestEveryQuickFixClearsTheCollision(t *testing.T) {
	for name, test := range map[string]struct{ capabilities, uri, lineEnd string }{
		"plain edits":      {oldClient, "file:///C:/a b/a.go", "\n"},
		"versioned edits":  {modernClient, "file:///c%3A/a.go", "\n"},
		"CRLF in a buffer": {oldClient, "untitled:Untitled-1", "\r\n"},
	} {
		t.Run(name, func(t *testing.T) {
			c := start(t, test.capabilities)
			// The number of fixes is known after the first round.
			for i, count := 0, 1; i < count; i++ {
				b := c.Open(test.uri, "go", strings.ReplaceAll(colliding, "\n", test.lineEnd))
				found := b.Diagnostics()
				expect(t, "findings", codes(found), "collision collision")
				expect(t, "the other key", found[1].Range, b.Find(`"TRUE"`))
				expect(t, "range", found[0].Range, b.Find(`"TYPE"`))
				expect(t, "related range", found[0].RelatedInformation[0].Location.Range, b.Find(`"TRUE"`))
				expect(t, "related URI", found[0].RelatedInformation[0].Location.URI, test.uri)

				actions := b.Actions(b.Find("TRUE"), "quickfix")
				count = len(actions)
				expect(t, "positions, partitions and auto are offered", count >= 4, true)
				expect(t, "preferred", actions[i].IsPreferred, i == 0)
				if actions[i].Edit == nil {
					actions[i] = lsptest.Call[lsptest.Action](c, "codeAction/resolve", actions[i])
				}
				expect(t, "versioned", actions[i].Edit.DocumentChanges != nil, test.capabilities != oldClient)
				b.Apply(actions[i].Edit)
				expect(t, actions[i].Title, codes(b.Diagnostics()), "")
				expect(t, "has the lookup", strings.Contains(b.Text, "func lookupWords("), true)
				expect(t, "line ends", strings.Count(b.Text, test.lineEnd), strings.Count(b.Text, "\n"))
				b.Close()
			}
		})
	}
}

func TestFixAll(t *testing.T) {
	c := start(t, oldClient)
	for _, kind := range []string{"source", "source.fixAll", "source.fixAll.keyperf"} {
		b := c.Open("file:///"+kind+".go", "go", colliding+"\nvar (\n\t//keyperf:table\n\ta = []string{\"a\"}\n\t//keyperf:table\n\tb = []string{\"b\"}\n)\n")
		expect(t, "findings", codes(b.Diagnostics()), "collision collision missing-table missing-table")
		expect(t, "actions of other kinds", len(b.Actions(lsptest.Range{}, "source.fixAll.other", "source.fix")), 0)
		actions := b.Actions(lsptest.Range{}, kind)
		expect(t, "actions", len(actions), 1)
		expect(t, "kind", actions[0].Kind, "source.fixAll.keyperf")
		b.Apply(actions[0].Edit)
		expect(t, "what takes a choice", codes(b.Diagnostics()), "collision collision")
		b.Replace(`"a"}`, `"a", "c"}`)
		expect(t, "after a new key", codes(b.Diagnostics()), "collision collision stale-table")
	}
}

func TestSearchResultsArePublished(t *testing.T) {
	b := start(t, oldClient).Open("file:///a.keys", "plaintext", "#keyperf:table method=letters\naa\nabba\n")
	found := b.Diagnostics()
	if len(found) == 0 { // the provisional answer, on a slow machine
		found = b.Diagnostics()
	}
	expect(t, "findings", codes(found), "no-table")
}

func TestClosingClearsDiagnostics(t *testing.T) {
	b := start(t, oldClient).Open("file:///a.go", "go", colliding)
	expect(t, "findings", codes(b.Diagnostics()), "collision collision")
	b.Close()
	b.Version = 0
	expect(t, "findings after closing", codes(b.Diagnostics()), "")
	expect(t, "actions after closing", len(b.Actions(b.Find("TYPE"))), 0)
}

func TestOtherFilesGetNothing(t *testing.T) {
	c := start(t, oldClient)
	expect(t, "no directive", codes(c.Open("file:///a.go", "go", "package p\nvar x = []string{\"a\", \"a\"").Diagnostics()), "")
	expect(t, "another language", codes(c.Open("file:///a.py", "python", colliding).Diagnostics()), "")
}

// slowKeys keep a minimal search busy until its budget is spent.
func slowKeys() string {
	return "#keyperf:table positions=auto\n" + strings.Join(testkeys.Words(104), "\n") + "\n"
}

func TestRequestsAreCancelled(t *testing.T) {
	b := start(t, oldClient).Open("file:///a.keys", "keys", slowKeys())
	request := func(id int) string {
		return lsptest.Frame(fmt.Sprintf(`{"jsonrpc": "2.0", "id": %d, "method": "textDocument/codeAction", "params": {"textDocument": {"uri": %q},
			"range": {"start": {"line": 0, "character": 0}, "end": {"line": 1, "character": 0}}, "context": {"diagnostics": []}}}`, id, b.URI))
	}
	b.Write(request(100) + lsptest.Frame(`{"jsonrpc": "2.0", "method": "$/cancelRequest", "params": {"id": 100}}`))
	expect(t, "by the client", b.Response(100).Error.Code, -32800)
	b.Write(request(101))
	b.Replace("positions=auto", "")
	expect(t, "by an edit", b.Response(101).Error.Code, -32801)
}

// TestRandomEditsKeepTheTextsInStep types at random without waiting. The server
// has no way to show its text, so the buffer is a key file that is then doubled:
// the edit that removes the duplicates must fit the client's text exactly.
func TestRandomEditsKeepTheTextsInStep(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	b := start(t, oldClient).Open("file:///a.keys", "keys", "start\n")
	boundary := func(offset int) int {
		offset = min(offset, len(b.Text))
		for offset > 0 && offset < len(b.Text) && (!utf8.RuneStart(b.Text[offset]) || b.Text[offset-1] == '\r') {
			offset--
		}
		return offset
	}
	for i := range 2000 {
		from := boundary(random.IntN(len(b.Text) + 1))
		to := boundary(from + random.IntN(2+len(b.Text)/80))
		typed := []string{"", "a", "é", "😀", "\n", "\r\n", fmt.Sprint(i), "x\ny"}[random.IntN(8)]
		b.Edit(lsptest.TextEdit{Range: lsptest.Range{Start: b.Position(from), End: b.Position(to)}, NewText: typed})
		if i%100 == 0 {
			b.Start("textDocument/codeAction", b.ActionParams(lsptest.Range{}))
		}
	}
	var lines []string
	for _, line := range strings.Fields(b.Text) {
		if !slices.Contains(lines, line) {
			lines = append(lines, line)
		}
	}
	end := b.Position(len(b.Text))
	b.Edit(lsptest.TextEdit{Range: lsptest.Range{Start: end, End: end}, NewText: "\n" + b.Text})
	take(t, b, lines[0], "Remove ")
	expect(t, "the server's lines", strings.Join(strings.Fields(b.Text), " "), strings.Join(lines, " "))
	expect(t, "the text is worth checking", len(lines) > 10, true)
}

func TestTheServerEndsWithItsEditor(t *testing.T) {
	editor := exec.Command("go", "version")
	testenv.Check(t, editor.Run())
	c, wait := connect(t)
	expect(t, "initialize", c.ErrorCode("initialize", object{"processId": editor.Process.Pid, "capabilities": object{}}), 0)
	expectIn(t, wait().Error(), "is gone")
}
