package analysis_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"
	"pgregory.net/rapid"

	"github.com/keyperf/keyperf/analysis"
	"github.com/keyperf/keyperf/internal/testenv"
	"github.com/keyperf/keyperf/internal/testkeys"
)

func TestAnyKeysAreReadFixedAndStayFixed(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		options := rapid.SampledFrom([]string{"", " ignore-case", " positions=1,-1", " partition=length"}).Draw(t, "options")
		keys := testkeys.Distinct(30, true).Draw(t, "keys")
		text := fmt.Sprintf("package p\n\n//keyperf:table%s\nvar words = [...]%s\n", options, fmt.Sprintf("%#v", append([]string{}, keys...))[len("[]"):])
		if read := parse("a.go", text).Lists()[0].Keys; !slices.Equal(read, keys) {
			t.Fatalf("read %q", read)
		}
		checkEveryFix(t, "a.go", text)
		fixed := fixAll(t, "a.go", text, analysis.FixOptions{Retune: true})
		if left := diagnose(t, parse("a.go", fixed)); len(left) > 0 {
			t.Fatalf("left: %s", left[0].Message)
		}
		if fixAll(t, "a.go", fixed, analysis.FixOptions{Retune: true, Force: true}) != fixed {
			t.Fatal("a second fix changed the file")
		}
	})
}

// scenarioSources returns the source files of all scenarios.
func scenarioSources(t testing.TB) (files []txtar.File) {
	t.Helper()
	paths, err := filepath.Glob("testdata/scenarios/*.txtar")
	testenv.Check(t, err)
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		testenv.Check(t, err)
		for _, file := range archive.Files {
			file.Name = strings.TrimSuffix(file.Name, ".fixed")
			if analysis.FormatOf(file.Name) != "" && strings.Contains(string(file.Data), "keyperf") {
				files = append(files, file)
			}
		}
	}
	return files
}

// checkDamaged holds for any text: findings lie within it, and an automatic
// fix keeps the user's lines and has nothing left to do a second time.
func checkDamaged(t tb, name, text string) {
	t.Helper()
	for _, d := range diagnose(t, parse(name, text)) {
		if d.Span.Start < 0 || d.Span.Start > d.Span.End || d.Span.End > len(text) || d.Message == "" {
			t.Fatalf("%+v in %d bytes", d, len(text))
		}
	}
	change, err := parse(name, text).FixAll(t.Context(), analysis.FixOptions{})
	testenv.Check(t, err)
	for _, edit := range change.Edits {
		if gone := strings.TrimSpace(text[edit.Span.Start:edit.Span.End]); gone != "" && (!strings.Contains(gone, "keyperf:begin") || !strings.Contains(gone, "keyperf:end")) {
			t.Fatalf("the fix removes %q", gone)
		}
	}
	if fixed := analysis.Apply(text, change.Edits); fixAll(t, name, fixed, analysis.FixOptions{}) != fixed {
		t.Fatalf("a second fix changed\n%s", fixed)
	}
}

func TestDamagedFilesComeToNoHarm(t *testing.T) {
	for _, file := range scenarioSources(t) {
		t.Run(file.Name, rapid.MakeCheck(func(t *rapid.T) {
			text := string(file.Data)
			start := int(rapid.Uint32().Draw(t, "start")*2654435761>>8) % len(text)
			end := min(len(text), start+rapid.SampledFrom([]int{0, 1, 3, 20, len(text)}).Draw(t, "cut"))
			typed := rapid.SampledFrom([]string{"", `"`, "`", "'", "{", "}", "(", "/*", "\n", ",", "\\", "=", "é", "\xff", "\r"}).Draw(t, "typed")
			checkDamaged(t, file.Name, text[:start]+typed+text[end:])
		}))
	}
}

func FuzzAnalysis(f *testing.F) {
	for _, file := range scenarioSources(f) {
		f.Add(filepath.Ext(file.Name), string(file.Data))
	}
	f.Fuzz(func(t *testing.T, extension, text string) { checkDamaged(t, "a"+extension, text) })
}
