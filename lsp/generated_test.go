package lsp_test

import (
	"strings"
	"testing"

	"github.com/keyperf/keyperf/analysis"
	"github.com/keyperf/keyperf/internal/lsptest"
	"github.com/keyperf/keyperf/internal/testenv"
)

const twoKeys = "package p\n\n//keyperf:table\nvar words = []string{\"if\", \"else\"}\n"

func fixOnSave(b *lsptest.Buffer) { b.Apply(b.Actions(lsptest.Range{}, "source.fixAll")[0].Edit) }

func TestAMergeConflictIsResolved(t *testing.T) {
	c := start(t, oldClient)
	regionOf := func(key string) string {
		b := c.Open("file:///"+key+".go", "go", strings.Replace(twoKeys, "else", key, 1))
		fixOnSave(b)
		return strings.TrimPrefix(b.Text, strings.Replace(twoKeys, "else", key, 1)+"\n")
	}
	conflict := twoKeys + "\n<<<<<<< ours\n" + regionOf("do") + "=======\n" + regionOf("for") + ">>>>>>> theirs\n"
	want := twoKeys + "\n" + regionOf("else")

	b := c.Open("file:///saved.go", "go", conflict)
	expect(t, "findings", codes(b.Diagnostics()), "stale-table")
	fixOnSave(b)
	expect(t, "after saving", b.Text, want)

	b = c.Open("file:///fixed.go", "go", conflict)
	b.Apply(b.Actions(b.Find("======="), "quickfix")[0].Edit)
	expect(t, "after the quick fix", b.Text, want)
}

func TestAFixThatIsTooLargeSaysSo(t *testing.T) {
	testenv.SkipIfShort(t, "sends 32 MiB")
	b := start(t, oldClient).Open("file:///a.go", "go", twoKeys+"/*"+strings.Repeat(" ", analysis.FormatOf("a.go").MaxBytes()-200)+"*/\n")
	actions := lsptest.Call[[]struct{ Command lsptest.Command }](b.Client, "textDocument/codeAction", b.ActionParams(b.Find("keyperf:table"), "quickfix", "source.fixAll"))
	expect(t, "actions", len(actions), 2)
	for _, action := range actions {
		expect(t, "the command", b.ErrorCode("workspace/executeCommand", action.Command), 0)
		shown := b.Await(func(m lsptest.Message) bool { return m.Method == "window/showMessage" })
		expect(t, string(shown.Params), strings.Contains(string(shown.Params), "output=NAME.go"), true)
	}
}
