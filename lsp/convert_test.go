package lsp_test

import (
	"strings"
	"testing"

	"go.lsp.dev/uri"

	"github.com/keyperf/keyperf/internal/testenv"
)

const switchOnField = `package p

func size(t token) int {
	//keyperf:table name=sizeOf
	switch t.word {
	case "if":
		return 2
	case "for":
		return 3
	}
	return 0
}
`

func TestConversionSeesTheTypesOfItsPackage(t *testing.T) {
	dir := testenv.NewModule(t)
	dir.Write("token.go", "package p\n\ntype Word string\n\ntype token struct{ word Word }\n")
	b := start(t, modernClient).Open(string(uri.File(dir.Join("a.go"))), "go", switchOnField)
	expect(t, "finding", b.Diagnostics()[0].Code, "needs-conversion")
	expect(t, "actions on save", len(b.Actions(b.Find("switch"), "source.fixAll")), 0)
	take(t, b, `"for"`, "Convert this switch")
	expectIn(t, b.Text, "//keyperf:table name=sizeOf default=0", "return sizeOf(string(t.word))")
	expect(t, "findings afterwards", len(b.Diagnostics()), 0)
}

func TestConversionNeedsNoDirectiveAndExplainsARefusal(t *testing.T) {
	const text = "class A {\n  boolean f(String s) {\n    return s.equals(\"if\") || s.equals(\"do\");\n  }\n\n  boolean g(String s) {\n    return s == \"if\" || s == \"for\";\n  }\n}\n"
	b := start(t, strings.Replace(modernClient, `"dataSupport"`, `"disabledSupport": true, "dataSupport"`, 1)).Open("untitled:1", "java", text)
	expectIn(t, b.Actions(b.Find(`"for"`))[0].Disabled.Reason, "== compares references")
	take(t, b, `"do"`, "Convert this chain")
	expectIn(t, b.Text, "return lookupFKeys(s);")
}
