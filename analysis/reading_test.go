package analysis_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/keyperf/keyperf/analysis"
	"github.com/keyperf/keyperf/gen"
	"github.com/keyperf/keyperf/internal/testenv"
)

// TestReadings runs the archives in testdata/readings. Each section is a source
// file with a $ in it, a line "----", and then cases of the form
//
//	OUTCOME <- TEXT
//
// TEXT replaces the $, with ⏎ for a line break; a "| OPTIONS" at its end goes
// into the directive. OUTCOME is what outcomeOf gives.
func TestReadings(t *testing.T) {
	paths, err := filepath.Glob("testdata/readings/*.txtar")
	testenv.Check(t, err)
	for _, path := range paths {
		data, err := os.ReadFile(path)
		testenv.Check(t, err)
		for _, section := range txtar.Parse(data).Files {
			template, cases, _ := strings.Cut(string(section.Data), "----\n")
			for line := range strings.Lines(cases) {
				want, text, _ := strings.Cut(strings.TrimSuffix(line, "\n"), " <- ")
				text, options, _ := strings.Cut(text, "   | ")
				source := strings.Replace(template, "$", strings.ReplaceAll(text, "⏎", "\n"), 1)
				source = strings.Replace(source, "//keyperf:table", "//keyperf:table "+options, 1)
				if got, detail := outcomeOf(t, section.Name, source); got != strings.TrimSpace(want) {
					t.Errorf("%s %s: %s\n\tgot %s %s", filepath.Base(path), section.Name, strings.TrimSpace(line), got, detail)
				}
			}
		}
	}
}

// outcomeOf returns the keys of a file's first list, which must then get a fresh
// table. If the list is refused, it returns "changed", "may change" or "refused",
// with the option that a quick fix offers for the last.
func outcomeOf(t *testing.T, name, text string) (outcome, detail string) {
	t.Helper()
	hasOutput := strings.Contains(text, "output=")
	if !hasOutput {
		checkEveryFix(t, name, text)
	}
	file := parse(name, text)
	for _, d := range diagnose(t, file) {
		switch {
		case d.Code == analysis.MissingTable:
			continue
		case d.Code != analysis.UnreadableList:
			return string(d.Code), d.Message
		case strings.HasPrefix(d.Message, "this changes"):
			return "changed", ""
		case strings.HasPrefix(d.Message, "this may change"):
			return "may change", ""
		}
		fixes := fixesOf(t, file, d)
		if len(fixes) == 0 {
			return "refused", d.Message
		}
		if fixes[0].Preferred {
			t.Errorf("%q would be applied unasked", fixes[0].Title)
		}
		return "refused, " + strings.Fields(fixes[0].Title)[1], d.Message
	}
	if len(file.Lists()) == 0 {
		return "no list", ""
	}
	if left := diagnose(t, parse(name, fixAll(t, name, text, analysis.FixOptions{}))); len(left) > 0 && !hasOutput {
		return "not fresh", left[0].Message
	}
	return fmt.Sprint(file.Lists()[0].Keys) + describeResult(file.Lists()[0].Function.Result), ""
}

// describeResult says where a lookup gets what it returns, if that is no index.
func describeResult(r gen.Result) (text string) {
	for _, row := range r.Rows {
		text += fmt.Sprint(" ", row.Key, row.Condition)
	}
	switch {
	case r.Kind == gen.IndexResult || r.Kind == gen.BoolResult || r.KeyType != "" && r.Default == "" && r.Values == nil && !r.Live:
		return text
	case r.Values != nil:
		text += " copies " + strings.Join(r.Values, ", ")
	case r.Live:
		text += " reads live " + r.Source + "[]" + r.Field
	default:
		text += " reads " + r.Source + "[]" + r.Field
	}
	if r.Type != "" {
		text += " as " + r.Type
	}
	if r.Default != "" {
		text += " or " + r.Default
	}
	return text
}
