package analysis_test

import (
	"context"
	"flag"
	"fmt"
	"go/format"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/tools/txtar"

	"github.com/keyperf/keyperf/analysis"
	"github.com/keyperf/keyperf/internal/testenv"
)

var update = flag.Bool("update", false, "rewrite the findings and fixed sections of the scenarios")

func TestMain(m *testing.M) {
	testenv.SeedRapid()
	m.Run()
}

// tb is what both testing.T and rapid.T provide.
type tb interface {
	Helper()
	Fatal(...any)
	Fatalf(string, ...any)
	Context() context.Context
}

// TestScenarios runs each archive in testdata/scenarios. Its sections are:
//
//   - source files, which are analyzed one by one;
//   - "findings": every finding and fix, so that missing and surplus ones fail;
//   - "NAME.fixed", if present: that file after fix --retune;
//   - "output", if present: what the fixed files print when compiled and run.
//
// Every fix of every scenario is also applied and checked.
func TestScenarios(t *testing.T) {
	paths, err := filepath.Glob("testdata/scenarios/*.txtar")
	testenv.Check(t, err)
	for _, path := range paths {
		t.Run(strings.TrimSuffix(filepath.Base(path), ".txtar"), func(t *testing.T) {
			t.Parallel()
			archive, err := txtar.ParseFile(path)
			testenv.Check(t, err)
			got := runScenario(t, archive)
			for i, section := range archive.Files {
				text, isResult := got[section.Name]
				if isResult && *update && section.Name != "output" {
					archive.Files[i].Data = []byte(text)
				} else if diff := cmp.Diff(string(section.Data), text); isResult && diff != "" {
					t.Errorf("%s (-want +got):\n%s", section.Name, diff)
				}
			}
			if *update {
				testenv.Check(t, os.WriteFile(path, txtar.Format(archive), 0o666))
			}
		})
	}
}

func runScenario(t *testing.T, archive *txtar.Archive) map[string]string {
	t.Helper()
	has := func(name string) bool {
		return slices.ContainsFunc(archive.Files, func(f txtar.File) bool { return f.Name == name })
	}
	if !has("findings") {
		t.Fatal("no findings section")
	}
	got := map[string]string{}
	dir := testenv.NewDir(t)
	var names []string
	for _, section := range archive.Files {
		if name, text := section.Name, string(section.Data); analysis.FormatOf(name) != "" {
			got["findings"] += describeFindings(t, name, text)
			checkEveryFix(t, name, text)
			checkEveryFix(t, name, strings.ReplaceAll(text, "\n", "\r\n"))
			got[name+".fixed"] = fixAll(t, name, text, analysis.FixOptions{Retune: true})
			dir.Write(name, got[name+".fixed"])
			names = append(names, name)
		}
	}
	if has("output") {
		got["output"] = compileAndRun(t, dir, names)
	}
	return got
}

func parse(name, text string) *analysis.File {
	return analysis.Parse(analysis.Source{Name: name, Text: text, ReadSibling: func(string) (string, error) { return "", fs.ErrNotExist }})
}

func diagnose(t tb, file *analysis.File) []analysis.Diagnostic {
	t.Helper()
	findings, err := file.Diagnostics(t.Context())
	testenv.Check(t, err)
	return findings
}

func fixesOf(t tb, file *analysis.File, d analysis.Diagnostic) []analysis.Fix {
	t.Helper()
	fixes, err := file.Fixes(t.Context(), d)
	testenv.Check(t, err)
	return fixes
}

func fixAll(t tb, name, text string, opts analysis.FixOptions) string {
	t.Helper()
	change, err := parse(name, text).FixAll(t.Context(), opts)
	testenv.Check(t, err)
	return analysis.Apply(text, change.Edits)
}

func changeOf(t tb, fix analysis.Fix) analysis.Change {
	t.Helper()
	change, err := fix.Change()
	testenv.Check(t, err)
	return change
}

func codesOf(findings []analysis.Diagnostic) (codes []analysis.Code) {
	for _, d := range findings {
		codes = append(codes, d.Code)
	}
	return codes
}

func describeFindings(t *testing.T, name, text string) string {
	t.Helper()
	var out strings.Builder
	place := func(span analysis.Span) string {
		excerpt, _, _ := strings.Cut(text[span.Start:span.End], "\n")
		return fmt.Sprintf("%d: <%.50s>", strings.Count(text[:span.Start], "\n")+1, excerpt)
	}
	file := parse(name, text)
	findings := diagnose(t, file)
	for i, d := range findings {
		fmt.Fprintf(&out, "%s:%s %s\n\t%s\n", name, place(d.Span), d.Code, d.Message)
		for _, related := range d.Related {
			fmt.Fprintf(&out, "\tsee %s\n", place(related.Span))
		}
		if i+1 == len(findings) || !d.SharesFixes(findings[i+1]) {
			for _, fix := range fixesOf(t, file, d) {
				fmt.Fprintf(&out, "\tfix: %s\n", fix.Title)
			}
		}
	}
	return out.String()
}

var (
	regionPattern    = regexp.MustCompile(`(?ms)^[ \t]*//keyperf:begin .*?^[ \t]*//keyperf:end`)
	directivePattern = regexp.MustCompile(`(?i)keyperf:.*`)
	includePattern   = regexp.MustCompile(`(?m)^#include <std\w+\.h>|^#include <string\.h>`)
)

// usersText returns the words that no fix may touch.
func usersText(text string) []string {
	for _, ours := range []*regexp.Regexp{regionPattern, directivePattern, includePattern} {
		text = ours.ReplaceAllString(text, "")
	}
	return strings.Fields(text)
}

// checkEveryFix holds each fix to its promise: its own findings go, no others
// come, the user's text stays, and so do the file's line ends and formatting.
func checkEveryFix(t tb, name, text string) {
	t.Helper()
	file := parse(name, text)
	findings := diagnose(t, file)
	for i, d := range findings {
		if slices.ContainsFunc(findings[:i], d.SharesFixes) {
			continue
		}
		others := slices.DeleteFunc(slices.Clone(findings), d.SharesFixes)
		for _, fix := range fixesOf(t, file, d) {
			fixed := analysis.Apply(text, changeOf(t, fix).Edits)
			if diff := cmp.Diff(codesOf(others), codesOf(diagnose(t, parse(name, fixed)))); diff != "" {
				t.Fatalf("%q leaves other findings:\n%s\n%s", fix.Title, diff, fixed)
			}
			if diff := cmp.Diff(usersText(text), usersText(fixed)); diff != "" && !strings.Contains(fix.Title, "duplicate") && d.Code != analysis.NeedsConversion {
				t.Fatalf("%q changes the user's text:\n%s", fix.Title, diff)
			}
			if strings.Count(text, "\r\n") == strings.Count(text, "\n") && strings.Count(fixed, "\r\n") != strings.Count(fixed, "\n") {
				t.Fatalf("%q mixes line ends", fix.Title)
			}
			if analysis.FormatOf(name) == "go" && isGofmted(text) && !isGofmted(fixed) {
				t.Fatalf("gofmt would change the result of %q:\n%s", fix.Title, fixed)
			}
		}
	}
}

func isGofmted(text string) bool {
	formatted, err := format.Source([]byte(text))
	return err == nil && string(formatted) == text
}
