package e2e

import (
	"go/build"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/keyperf/keyperf/internal/testenv"
)

// TestListsFromGosOwnLibrary annotates real lists in a copy of their file. An
// overlay puts the copy in the original's place, where a probe compares each
// lookup with its list.
func TestListsFromGosOwnLibrary(t *testing.T) {
	testenv.SkipIfShort(t, "recompiles parts of the standard library")
	tests := []struct {
		file       string
		directives map[string]string // by the start of the declaration
		probe      string
	}{
		{"text/template/parse/lex.go", map[string]string{"var key = ": ""}, `
			for word, item := range key { got, ok := lookupKey(word); agree(ok && got == item) }
			_, ok := lookupKey("elsif"); agree(!ok)`},
		{"go/doc/reader.go", map[string]string{"var predeclaredTypes = ": "", "var predeclaredFuncs = ": "positions=auto", "var predeclaredConstants = ": "ignore-case"}, `
			for word := range predeclaredTypes { got, _ := lookupPredeclaredTypes(word); agree(got) }
			for word := range predeclaredFuncs { got, _ := lookupPredeclaredFuncs(word); agree(got) }
			got, _ := lookupPredeclaredConstants("IOTA"); agree(got)
			_, ok := lookupPredeclaredTypes("len"); agree(!ok)`},
		{"go/token/token.go", map[string]string{"var tokens = ": ""}, `
			for i, text := range tokens { got, ok := lookupTokens(text); agree(ok == (text != "") && (!ok || got == i)) }`},
		{"go/token/token.go", map[string]string{"var tokens = ": `from="break" to="var" positions=1,-1`}, `
			for i, text := range tokens { got, ok := lookupTokens(text); agree(ok == Token(i).IsKeyword() && (!ok || got == i)) }`},
	}
	for _, test := range tests {
		t.Run(test.file, func(t *testing.T) {
			t.Parallel()
			original := filepath.Join(build.Default.GOROOT, "src", test.file)
			content, err := os.ReadFile(original)
			testenv.Check(t, err)
			text := string(content)
			for declaration, options := range test.directives {
				text = strings.Replace(text, "\n"+declaration, strings.TrimRight("\n//keyperf:table "+options, " ")+"\n"+declaration, 1)
			}
			dir := testenv.NewModule(t)
			dir.Write("copy/list.go", text)
			dir.Run(keyperf, "fix", "--retune", "copy")
			dir.Run(keyperf, "check", "copy")
			if fixed := dir.Read("copy/list.go"); strings.Count(fixed, "//keyperf:begin") != len(test.directives) {
				t.Fatalf("got\n%s", fixed)
			}
			dir.Write("copy/list.go", dir.Read("copy/list.go")+"\nfunc Probe(agree func(bool)) {"+test.probe+"\n}\n")
			dir.Write("overlay.json", `{"Replace": {"`+filepath.ToSlash(original)+`": "copy/list.go"}}`)
			dir.Write("main.go", `package main
import probed "`+filepath.ToSlash(filepath.Dir(test.file))+`"
func main() {
	checks := 0
	probed.Probe(func(ok bool) { checks++; if !ok { panic(checks) } })
	if checks < 10 { panic("too few checks") }
}`)
			dir.Run("go", "run", "-overlay", "overlay.json", ".")
		})
	}
}
