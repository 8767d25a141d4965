package analysis_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/tools/txtar"

	"github.com/keyperf/keyperf/analysis"
	"github.com/keyperf/keyperf/internal/testenv"
	"github.com/keyperf/keyperf/internal/workspace"
)

// unformatted is the disk without its formatters, so that a golden is the same on any machine.
type unformatted struct{ *workspace.Disk }

func (unformatted) Reformat(string, string) (string, bool) { return "", false }

// TestConversions runs each archive in testdata/conversions. It converts every lookup
// in the source files, which make a program. The other sections are:
//
//   - "outcomes": each lookup, with its new name or why it is refused;
//   - "NAME.converted": that file afterwards, without its generated code.
//
// The program must print the same before and after, and pass the same linters.
func TestConversions(t *testing.T) {
	paths, err := filepath.Glob("testdata/conversions/*.txtar")
	testenv.Check(t, err)
	for _, path := range paths {
		t.Run(strings.TrimSuffix(filepath.Base(path), ".txtar"), func(t *testing.T) {
			t.Parallel()
			archive, err := txtar.ParseFile(path)
			testenv.Check(t, err)
			sources := slices.DeleteFunc(slices.Clone(archive.Files), func(f txtar.File) bool { return analysis.FormatOf(f.Name) == "" })
			before, after := testenv.NewModule(t), testenv.NewModule(t)
			var names []string
			for _, source := range sources {
				before.Write(source.Name, string(source.Data))
				names = append(names, source.Name)
			}
			got := &txtar.Archive{Comment: archive.Comment, Files: append(slices.Clone(sources), convertAll(t, before, after, names)...)}
			if *update {
				testenv.Check(t, os.WriteFile(path, txtar.Format(got), 0o666))
			} else if diff := cmp.Diff(string(txtar.Format(archive)), string(txtar.Format(got))); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
			t.Run("behaviour", func(t *testing.T) {
				want := compileAndRun(t, before.For(t), names)
				if diff := cmp.Diff(want, compileAndRun(t, after.For(t), names)); diff != "" || want == "" {
					t.Errorf("(-before +after):\n%s", diff)
				}
			})
			t.Run("layout", func(t *testing.T) { checkLayout(t, before.For(t), names[max(0, slices.IndexFunc(names, isProgram))]) })
		})
	}
}

func isProgram(name string) bool { return strings.HasPrefix(strings.ToLower(name), "main.") }

// checkLayout formats a file and converts it, after which its formatter must have nothing to change.
func checkLayout(t *testing.T, dir testenv.Dir, name string) {
	t.Helper()
	formatters := toolchains[filepath.Ext(name)].formatters
	if analysis.FormatOf(name) == "java" {
		t.Skip("Java has no standard formatter")
	}
	format := func() string {
		words := strings.Fields(strings.ReplaceAll(formatters[0], "FILE", name))
		dir.Run(testenv.Need(t, words[0]), words[1:]...)
		return dir.Read(name)
	}
	text := format()
	file := analysis.NewProject(&workspace.Disk{}).Parse(analysis.Source{Name: name, Text: text, Folder: dir.Path})
	change, _, err := file.Convert(t.Context(), file.Candidates(2))
	testenv.Check(t, err)
	dir.Write(name, analysis.Apply(text, change.Edits))
	if diff := cmp.Diff(dir.Read(name), format()); diff != "" || change.IsEmpty() {
		t.Errorf("(-converted +formatted):\n%s", diff)
	}
}

// convertAll writes the converted files into a second folder, and returns the sections.
func convertAll(t *testing.T, from, to testenv.Dir, names []string) []txtar.File {
	t.Helper()
	convert := func(project *analysis.Project, name, text string) (string, []analysis.Outcome) {
		file := project.Parse(analysis.Source{Name: name, Text: text, Folder: from.Path})
		change, outcomes, err := file.Convert(t.Context(), file.Candidates(2))
		testenv.Check(t, err)
		return analysis.Apply(text, change.Edits), outcomes
	}
	disk := unformatted{&workspace.Disk{}}
	project, windows := analysis.NewProject(disk), analysis.NewProject(disk)
	sections := []txtar.File{{Name: "outcomes"}}
	for _, name := range names {
		text, outcomes := convert(project, name, from.Read(name))
		to.Write(name, text)
		for _, o := range outcomes {
			result := strings.TrimSuffix(o.Lookup+"; "+o.Note, "; ")
			if o.Refusal != nil {
				result = "refused: " + o.Refusal.Error()
			}
			sections[0].Data = fmt.Appendf(sections[0].Data, "%s:%d: %s: %s\n", name, o.Line, o.Describe(), result)
		}
		sections = append(sections, txtar.File{Name: name + ".converted", Data: []byte(regionPattern.ReplaceAllString(text, "(table)"))})
		if left := slices.DeleteFunc(diagnose(t, parse(name, text)), func(d analysis.Diagnostic) bool { return d.Code == analysis.NeedsConversion }); len(left) > 0 {
			t.Errorf("%s has a finding: %s", name, left[0].Message)
		}
		crlf, _ := convert(windows, name, strings.ReplaceAll(from.Read(name), "\n", "\r\n"))
		if diff := cmp.Diff(strings.ReplaceAll(text, "\n", "\r\n"), crlf); diff != "" {
			t.Errorf("%s with CRLF:\n%s", name, diff)
		}
	}
	return sections
}

// TestHalfTypedCodeIsSafeToScan cuts each source short, as typing does.
func TestHalfTypedCodeIsSafeToScan(t *testing.T) {
	paths, err := filepath.Glob("testdata/conversions/*.txtar")
	testenv.Check(t, err)
	step := 7
	if testing.Short() {
		step = 101
	}
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		testenv.Check(t, err)
		name, text := archive.Files[0].Name, string(archive.Files[0].Data)
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			for cut := 0; cut < len(text); cut += step {
				for _, broken := range []string{text[:cut], text[:cut] + text[min(len(text), cut+1+cut%13):]} {
					file := parse(name, broken)
					outcomes, err := file.Try(t.Context(), slices.DeleteFunc(file.Candidates(1), func(c analysis.Candidate) bool { return cut < c.Span.Start-40 || cut > c.Span.End+40 }))
					testenv.Check(t, err)
					for _, o := range outcomes {
						if (o.Refusal == nil) == (o.Lookup == "") {
							t.Fatalf("line %d has the lookup %q and the refusal %v in:\n%s", o.Line, o.Lookup, o.Refusal, broken)
						}
					}
				}
			}
		})
	}
}

func TestALocalMapWithAHalfTypedRowIsRefused(t *testing.T) {
	file := parse("a.go", "package p\n\nfunc f(s string) int {\n\tm := map[string]int{\"a\": 1, \"b\": 2, \"c\"}\n\treturn m[s]\n}\n")
	outcomes, err := file.Try(t.Context(), file.Candidates(1))
	testenv.Check(t, err)
	if len(outcomes) != 1 || !strings.Contains(fmt.Sprint(outcomes[0].Refusal), `"c" has no value`) {
		t.Errorf("got %+v", outcomes)
	}
}
