package lsp_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"go.lsp.dev/uri"

	"github.com/keyperf/keyperf/internal/language"
	"github.com/keyperf/keyperf/internal/lsptest"
	"github.com/keyperf/keyperf/internal/testenv"
	"github.com/keyperf/keyperf/internal/testkeys"
)

const (
	modernClient = `{"workspace": {"applyEdit": true, "workspaceEdit": {"documentChanges": true, "resourceOperations": ["create"]}},
		"textDocument": {"hover": {"contentFormat": ["markdown"]}, "codeAction": {"dataSupport": true, "resolveSupport": {"properties": ["edit"]}}}}`
	collisionFree = "package p\n\n//keyperf:table positions=2,-1\nvar words = []string{\"TYPE\", \"TRUE\", \"```\\n# x\"}\n"
)

func expectIn(t *testing.T, got string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(got, want) {
			t.Fatalf("no %q in:\n%s", want, got)
		}
	}
}

func hover(b *lsptest.Buffer, on string) string {
	return lsptest.Call[struct{ Contents struct{ Value string } }](b.Client, "textDocument/hover", b.Params(object{"position": b.Find(on).Start})).Contents.Value
}

// take applies the action whose title starts as given, resolving it if need be.
func take(t *testing.T, b *lsptest.Buffer, on, title string) *lsptest.WorkspaceEdit {
	t.Helper()
	actions := b.Actions(b.Find(on))
	i := slices.IndexFunc(actions, func(a lsptest.Action) bool { return strings.HasPrefix(a.Title, title) })
	if i < 0 {
		t.Fatalf("no %q among %+v", title, actions)
	}
	action := actions[i]
	if action.Edit == nil {
		action = lsptest.Call[lsptest.Action](b.Client, "codeAction/resolve", action)
	}
	b.Apply(action.Edit)
	return action.Edit
}

func TestHover(t *testing.T) {
	b := start(t, modernClient).Open("file:///a.go", "go", collisionFree)
	expectIn(t, hover(b, "keyperf:"), "3 keys, method=letters", "length + value[letter 2] + value[letter -1]", "3 slots, 100% full", " bytes", `1 collision, such as "TYPE" and "TRUE"`)
	expectIn(t, hover(b, "positions"), "positions: The letters that")
	expectIn(t, hover(b, "TRUE"), "reads R at 2, E at -1", "length 4 + ", "= slot ")
	expect(t, "elsewhere", hover(b, "package"), "")
	note := hover(b, "```")
	expect(t, "a key stays inside the code block", strings.HasPrefix(note, "````text\n") && strings.Count(note, "````") == 2 && !strings.Contains(note, "\n#"), true)
	for _, method := range []string{"auto", "chm", "cormack"} {
		b.Replace(strings.Fields(b.Text)[3], "method="+method)
		expectIn(t, hover(b, "keyperf:")+hover(b, "TRUE"), "slot = ", " slot ", "reads ")
	}
}

func TestCompletion(t *testing.T) {
	c := start(t, oldClient)
	for typed, want := range map[string]string{
		"//keyperf:table name=a ":       "method= positions= partition=",
		"//keyperf:table method=c":      "auto letters cichelli",
		"//keyperf:table positions=":    "1,-3 3,-2",
		"/* keyperf:table partition=":   "length auto",
		"//keyp":                        "keyperf:table",
		"// an ordinary comment, with=": "",
	} {
		comment := typed
		if strings.HasPrefix(typed, "/*") {
			comment += " */"
		}
		text := fmt.Sprintf("package p\n\n%s\nvar states = %#v\n", comment, testkeys.Paper("states"))
		b := c.Open("file:///a.go", "go", text)
		var labels []string
		for _, item := range lsptest.Call[struct {
			Items []struct{ Label, Documentation string }
		}](c, "textDocument/completion", b.Params(object{"position": b.Find(typed).End})).Items {
			labels = append(labels, item.Label)
			expect(t, item.Label+" has docs", item.Documentation != "", true)
		}
		if got := strings.Join(labels, " "); !strings.HasPrefix(got, want) || want == "" && got != "" {
			t.Errorf("after %q: %s", typed, got)
		}
	}
}

type command struct {
	Title     string            `json:"title"`
	Command   string            `json:"command"`
	Arguments []json.RawMessage `json:"arguments"`
}

func lens(b *lsptest.Buffer) command {
	return lsptest.Call[[]struct{ Command command }](b.Client, "textDocument/codeLens", b.Params(nil))[0].Command
}

func TestLensGeneratesAndRegionsFold(t *testing.T) {
	b := start(t, modernClient).Open("file:///a.go", "go", collisionFree)
	folds := func() []struct{ StartLine, EndLine int } {
		return lsptest.Call[[]struct{ StartLine, EndLine int }](b.Client, "textDocument/foldingRange", b.Params(nil))
	}
	expect(t, "folds without a region are null", folds() == nil, true)
	expect(t, "lens", lens(b).Title, "keyperf: 3 keys, table missing | Generate")
	running := b.Start("workspace/executeCommand", lens(b))
	request := b.Await(func(m lsptest.Message) bool { return m.Method == "workspace/applyEdit" })
	var params struct{ Edit *lsptest.WorkspaceEdit }
	testenv.Check(t, json.Unmarshal(request.Params, &params))
	b.Apply(params.Edit)
	b.Reply(request, object{"applied": true})
	expect(t, "the command's error", b.Response(running).Error, nil)
	expect(t, "lens", lens(b).Title, "keyperf: 3 keys, up to date | Regenerate")
	expect(t, "fold", folds()[0], struct{ StartLine, EndLine int }{b.Find("//keyperf:begin").Start.Line, b.Find("//keyperf:end").Start.Line})
	b.Replace("2,-1", "1,-1")
	expect(t, "lens", lens(b).Title, "keyperf: 3 keys, keys collide")
}

func TestInlayHintsAreOffUntilAskedFor(t *testing.T) {
	b := start(t, oldClient).Open("file:///a.go", "go", collisionFree)
	type hint struct {
		Position lsptest.Position
		Label    string
	}
	hints := func() []hint {
		return lsptest.Call[[]hint](b.Client, "textDocument/inlayHint", b.Params(object{"range": b.Find(b.Text)}))
	}
	expect(t, "by default", len(hints()), 0)
	b.Notify("workspace/didChangeConfiguration", object{"settings": object{"keyperf": object{"inlayHints": true}}})
	expect(t, "hints", len(hints()), 3)
	expect(t, "place", hints()[1].Position, b.Find(`"TRUE"`).End)
	expectIn(t, hover(b, "TRUE"), "= "+hints()[1].Label)
}

func TestMakeSwitchAndRemove(t *testing.T) {
	for name, text := range map[string]string{
		"a.go":   "package p\n\n// words is documented.\nvar words = []string{\n\t\"if\",\n\t\"else\",\n}\n\nvar n = 1\n",
		"a.cpp":  "#include <stddef.h>\n#include <stdint.h>\n#include <string.h>\n\nstruct S {\n  static constexpr const char *words[] =\n  {\n    \"if\", \"else\"\n  };\n\n  int n;\n};\n",
		"a.rs":   "pub const WORDS: [&str; 2] = [\"if\", \"else\"];\n",
		"A.java": "class A {\n    static final List<String> WORDS = List.of(\n        \"if\",\n        \"else\");\n\n}\n",
		"a.ts":   "const words = {\n  if: { a: 1 },\n  else: { a: 2 },\n};\n",
	} {
		for _, capabilities := range []string{oldClient, modernClient} {
			b := start(t, capabilities).Open("file:///"+name, "", text)
			take(t, b, "else", "Make a lookup table")
			expect(t, name+" with a table", codes(b.Diagnostics()), "")
			take(t, b, "keyperf:table", "Switch to method=chm")
			expect(t, name+" switched", codes(b.Diagnostics()), "")
			expectIn(t, b.Text, "//keyperf:table ", "method=chm\n", "Czech")
			take(t, b, "keyperf:table", "Remove the table and its directive")
			expect(t, name+" restored", b.Text, text)
			expect(t, "actions away from the list", len(b.Actions(lsptest.Range{Start: b.Position(len(text)), End: b.Position(len(text))})), 0)
		}
	}
}

func TestANewTableReturnsWhatIsOfUse(t *testing.T) {
	c := start(t, modernClient)
	for name, test := range map[string]struct{ text, options string }{
		"object.js": {"const words = { else: 1 };\n", " returns=value"},
		"set.js":    {"const words = new Set([\"else\"]);\n", " returns=bool"},
		"local.js":  {"function f() {\n  const words = { else: g() };\n}\n", " returns=bool"},
		"array.js":  {"const words = [\"else\"];\n", ""},
		"map.go":    {"package p\n\nvar words = map[string]int{\"else\": 1}\n", ""},
		"map.cpp":   {"const std::map<std::string, int> words = {{\"else\", 1}};\n", " returns=value"},
		"phf.rs":    {"static WORDS: Map<&str, u8> = phf_map! {\n    \"else\" => 1,\n};\n", " returns=value"},
		"Word.java": {"enum Word {\n    ELSE(\"else\");\n\n    Word(String s) {}\n}\n", " returns=value"},
	} {
		b := c.Open("file:///"+name, "", test.text)
		take(t, b, "else", "Make a lookup table")
		expectIn(t, b.Text, "//keyperf:table"+test.options+"\n")
		expect(t, name, codes(b.Diagnostics()), "")
	}
	b := c.Open("file:///bare.js", "", "//keyperf:table\nconst words = new Set([\"else\"]);\n")
	expectIn(t, hover(b, "keyperf:table"), "add returns=bool")
}

func TestRemoveDuplicatesAndOrphans(t *testing.T) {
	c := start(t, modernClient)
	for name, test := range map[string][2]string{
		"a.rs":   {"const A: [&str; 4] = [\"a\", \"b\", \"a\", \"a\"];\n", "const A: [&str; 2] = [\"a\", \"b\"];\n"},
		"a.js":   {"const a = [\n  \"a\",\n  \"a\",\n  \"b\",\n];\n", "const a = [\n  \"a\",\n  \"b\",\n];\n"},
		"a.c":    {"#define A(X) X(\"a\") X(\"a\")\n", "#define A(X) X(\"a\") \n"},
		"a.mjs":  {"const a = new Map([[\"a\", 1], [\"a\", 2]]);\n", "const a = new Map([[\"a\", 1]]);\n"},
		"b.cjs":  {"const a = { a: 1, a: { b: 2 }, c: 3 };\n", "const a = { a: 1, c: 3 };\n"},
		"a.keys": {"a\nb\na\n", "a\nb\n"},
	} {
		isList := language.OfFile(name).IsList
		directive := "//keyperf:table\n"
		if isList {
			directive = "#keyperf:table\n"
		}
		b := c.Open("file:///"+name, "", directive+test[0])
		take(t, b, test[0], "Remove ")
		expect(t, name, codes(b.Diagnostics()), "")
		if !isList { // a key file has no region to orphan
			b.Replace(directive, "")
			expect(t, name, codes(b.Diagnostics()), "orphan-table")
			take(t, b, "keyperf:begin", "Remove lookup")
		}
		expect(t, name, strings.TrimPrefix(b.Text, directive), test[1])
	}
}

func TestActionsAreResolvedOnlyForTheirVersion(t *testing.T) {
	b := start(t, modernClient).Open("file:///a.go", "go", collisionFree)
	action := b.Actions(b.Find("TYPE"), "quickfix")[0]
	expect(t, "an edit before it is asked for", action.Edit, nil)
	b.Replace("TYPE", "TIME")
	expect(t, "resolving a stale action", b.ErrorCode("codeAction/resolve", action), -32801)
}

func TestPulledDiagnosticsAreNotAlsoPushed(t *testing.T) {
	c, _ := connect(t)
	capabilities := c.Initialize(`{"textDocument": {"diagnostic": {}}}`, object{"documentation": "file:///docs/page.md"})
	expect(t, "pull is offered", capabilities["diagnosticProvider"] != nil, true)
	b := c.Open("file:///a.go", "go", colliding)
	found := lsptest.Call[struct{ Items []lsptest.Diagnostic }](c, "textDocument/diagnostic", b.Params(nil)).Items
	expect(t, "findings", codes(found), "collision")
	expect(t, "link", found[0].CodeDescription.Href, "file:///docs/page.md#collision")
	b.Close()
	expect(t, "shutdown", c.ErrorCode("shutdown", nil), 0)
	expect(t, "messages pushed", len(c.Backlog()), 0)

	c, _ = connect(t)
	expect(t, "pull for a client without it", c.Initialize(oldClient, nil)["diagnosticProvider"], nil)
}

func TestHundredsOfCollisionsDoNotFlood(t *testing.T) {
	found := start(t, oldClient).Open("file:///a.keys", "", "#keyperf:table method=letters\n"+strings.Join(testkeys.Words(2000), "\n")).Diagnostics()
	expect(t, "findings", len(found), 20)
	expectIn(t, found[19].Message, "more like this are not shown")
}

func TestOutputFiles(t *testing.T) {
	text := strings.Replace(collisionFree, "2,-1", "1,-1 output=words_gen.go", 1)
	dir := testenv.NewDir(t)
	source := string(uri.File(dir.Join("a.go")))

	// A client that can create files gets one edit, and then has the output open.
	b := start(t, modernClient).Open(source, "go", text)
	changes := take(t, b, "TYPE", "Use positions").DocumentChanges
	expect(t, "created", changes[1].Kind+" "+changes[1].URI, "create "+string(uri.File(dir.Join("words_gen.go"))))
	expect(t, "until it is there", codes(b.Diagnostics()), "missing-table")
	output := b.Open(changes[1].URI, "go", changes[2].Edits[0].NewText)
	expect(t, "once it is", codes(b.Diagnostics())+codes(output.Diagnostics()), "")

	// For any other client the server writes it.
	b = start(t, oldClient).Open(source, "go", b.Text)
	expect(t, "on the disk", codes(b.Diagnostics()), "missing-table")
	action := lsptest.Call[[]struct{ Command command }](b.Client, "textDocument/codeAction", b.ActionParams(b.Find("TYPE")))[0]
	expect(t, "the command", b.ErrorCode("workspace/executeCommand", action.Command), 0)
	expect(t, "afterwards", codes(b.Diagnostics()), "")
	expect(t, "the file", dir.Read("words_gen.go"), output.Text)
}

func TestGperfFiles(t *testing.T) {
	b := start(t, modernClient).Open("untitled:1", "gperf", "%readonly-table\n%%\n# keyperf:table positions=1,-1\nTYPE, 1\nTRUE, 2\nTYPE, 3\n")
	expect(t, "findings", codes(b.Diagnostics()), "bad-directive collision duplicate-key")
	take(t, b, "readonly", "Change to %readonly-tables")
	take(t, b, "TYPE, 3", "Remove the duplicate")
	take(t, b, "TRUE", "Use positions=2")
	expect(t, "afterwards", codes(b.Diagnostics()), "")
	expect(t, "text", b.Text, "%readonly-tables\n%%\n# keyperf:table positions=2\nTYPE, 1\nTRUE, 2\n")
	expectIn(t, hover(b, "TRUE"), "reads R at 2")
}
