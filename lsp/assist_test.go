package lsp_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/keyperf/keyperf/internal/language"
	"github.com/keyperf/keyperf/internal/lsptest"
	"github.com/keyperf/keyperf/internal/testenv"
	"github.com/keyperf/keyperf/internal/testkeys"
)

const (
	modernClient = `{"workspace": {"applyEdit": true, "workspaceEdit": {"documentChanges": true, "resourceOperations": ["create"]}},
		"textDocument": {"hover": {"contentFormat": ["markdown"]}, "codeAction": {
		"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}}, "dataSupport": true, "resolveSupport": {"properties": ["edit"]}}}}`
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
func take(t *testing.T, b *lsptest.Buffer, on, title string) {
	t.Helper()
	actions := b.Actions(b.Find(on))
	i := slices.IndexFunc(actions, func(a lsptest.Action) bool { return strings.HasPrefix(a.Title, title) })
	if i < 0 {
		t.Fatalf("no %q among %+v", title, actions)
	}
	b.Take(actions[i])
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

func lens(b *lsptest.Buffer) lsptest.Command {
	return lsptest.Call[[]struct{ Command lsptest.Command }](b.Client, "textDocument/codeLens", b.Params(nil))[0].Command
}

func TestLensGeneratesAndRegionsFold(t *testing.T) {
	b := start(t, modernClient).Open("file:///a.go", "go", collisionFree)
	folds := func() []struct{ StartLine, EndLine int } {
		return lsptest.Call[[]struct{ StartLine, EndLine int }](b.Client, "textDocument/foldingRange", b.Params(nil))
	}
	expect(t, "folds without a region are null", folds() == nil, true)
	expect(t, "lens", lens(b).Title, "keyperf: 3 keys, table missing | Generate")
	b.Execute(lens(b))
	expect(t, "lens", lens(b).Title, "keyperf: 3 keys, up to date | Regenerate")
	expect(t, "fold", folds()[0], struct{ StartLine, EndLine int }{b.Find("//keyperf:begin").Start.Line, b.Find("//keyperf:end").Start.Line})
	b.Replace(`"TRUE"`, `"TRUE", "FA`)
	expect(t, "while a key is typed", lens(b).Title, "keyperf: 3 keys, up to date")
	b.Replace(`, "FA`, "")
	b.Replace("2,-1", "1,-1")
	expect(t, "lens", lens(b).Title, "keyperf: 3 keys, keys collide")
	expect(t, "the hover leaves the collision to its finding", strings.Contains(hover(b, "TRUE"), "collide"), false)

	// A client with no menu of its own for the lens is asked in a message.
	b.Start("workspace/executeCommand", lens(b))
	question := awaitMethod(b.Client, "window/showMessageRequest")
	var params struct{ Actions []object }
	testenv.Check(t, json.Unmarshal(question.Params, &params))
	b.Reply(question, params.Actions[0])
	expectIn(t, string(awaitMethod(b.Client, "workspace/applyEdit").Params), "positions=2")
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
			expect(t, "actions with the default method", len(b.Actions(b.Find("keyperf:table"))), 1)
			b.Replace("keyperf:table", "keyperf:table method=letters")
			take(t, b, "keyperf:table", "Switch to method=chm")
			expect(t, name+" switched", codes(b.Diagnostics()), "")
			expectIn(t, b.Text, "//keyperf:table ", "method=chm", "Czech")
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
	expect(t, "findings", codes(found), "collision collision")
	expect(t, "link", found[0].CodeDescription.Href, "file:///docs/page.md#collision")
	b.Close()
	expect(t, "shutdown", c.ErrorCode("shutdown", nil), 0)
	expect(t, "messages pushed", len(c.Backlog()), 0)

	c, _ = connect(t)
	expect(t, "pull for a client without it", c.Initialize(oldClient, nil)["diagnosticProvider"], nil)
}

func TestHundredsOfCollisionsDoNotFlood(t *testing.T) {
	found := start(t, oldClient).Open("file:///a.keys", "", "#keyperf:table method=letters\n"+strings.Join(testkeys.Words(2000), "\n")).Diagnostics()
	messages := map[string]bool{}
	for _, d := range found {
		messages[d.Message] = true
	}
	expect(t, "collisions", len(messages), 20)
	expectIn(t, found[len(found)-1].Message, "more like this are not shown")
}

func TestCompletionOfInputs(t *testing.T) {
	b := start(t, oldClient).Open("file:///a.cpp", "cpp", "//keyperf:table takes=c-string,\nconst char *w[] = {\"a\"};\n")
	offered := lsptest.Call[struct{ Items []struct{ Label string } }](b.Client, "textDocument/completion", b.Params(object{"position": b.Find("c-string,").End}))
	expect(t, "inputs", fmt.Sprint(offered.Items), "[{string_view} {wide} {utf16}]")
}

func TestWhiteSpaceInAKeyFileIsRemoved(t *testing.T) {
	b := start(t, oldClient).Open("file:///a.keys", "", "if \r\n\telse\u00a0\r\nend if\r\n")
	take(t, b, "if", "Remove the white space")
	expect(t, "text", b.Text, "if\r\nelse\r\nend if\r\n")
}

func TestGperfFiles(t *testing.T) {
	b := start(t, modernClient).Open("untitled:1", "gperf", "%readonly-table\n%%\n# keyperf:table positions=1,-1\nTYPE, 1\nTRUE, 2\nTYPE, 3\n")
	expect(t, "findings", codes(b.Diagnostics()), "bad-directive collision collision duplicate-key")
	take(t, b, "readonly", "Change to %readonly-tables")
	take(t, b, "TYPE, 3", "Remove the duplicate")
	take(t, b, "TRUE", "Use positions=2")
	expect(t, "afterwards", codes(b.Diagnostics()), "")
	expect(t, "text", b.Text, "%readonly-tables\n%%\n# keyperf:table positions=2\nTYPE, 1\nTRUE, 2\n")
	expectIn(t, hover(b, "TRUE"), "reads R at 2")
}
