package analysis_test

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/keyperf/keyperf/analysis"
	"github.com/keyperf/keyperf/internal/testenv"
)

func TestGperfFindingsAndTheirFixes(t *testing.T) {
	for _, test := range []struct{ text, finding, fixed string }{
		{"if\r\nelse\r\nif\r\n", "warning duplicate-key", "if\r\nelse\r\n"},
		{"%ignore-case\n%%\nif, 1\nIF, 2", "warning duplicate-key", "%ignore-case\n%%\nif, 1\n"},
		{"%readonly-table\n%%\na\n", "error bad-directive", "%readonly-tables\n%%\na\n"},
		{"%lookup-function-name=find\n%%\na\n", "error bad-directive", "%define lookup-function-name find\n%%\na\n"},
		{"%define language C++\n%%\na\n", "error bad-directive", "%language=C++\n%%\na\n"},
		{"%switch = 1\n%%\na\n", "error bad-directive", "%switch=1\n%%\na\n"},
		{"%pic /* small */\n%%\na\n", "error bad-directive", "%pic\n%%\na\n"},
		{"%duplicates\n%pic\n%%\na\n", "error bad-directive", "%pic\n%%\na\n"},
		{"a\n\nb\n", "error unreadable-list", "a\nb\n"},
		{"%pic\n%%\n%=, 1\n", "error unreadable-list", "%pic\n%%\n\"%=\", 1\n"},
		{"\"a\" , 1\n\"b\", 2\n", "error unreadable-list", "\"a\", 1\n\"b\", 2\n"},
		{"a , 1\nb, 2\n", "warning unreadable-list", "a, 1\nb, 2\n"},
		{"a\n/* old */\n", "warning unreadable-list", "a\n# old\n"},
		{"#ifdef X\na\n#else\nb\n#endif\nc\n", "warning unreadable-list", "a\nb\nc\n"},
		{"/* keyperf:table positions=1,-1 */\n%pic\n%%\nTYPE\nTRUE\n", "error collision", "/* keyperf:table positions=2 */\n%pic\n%%\nTYPE\nTRUE\n"},
	} {
		file := parse("a.gperf", test.text)
		found := diagnose(t, file)
		if len(found) != 1 || fmt.Sprint(found[0].Severity(), " ", found[0].Code) != test.finding {
			t.Errorf("%q: got %+v", test.text, found)
			continue
		}
		fixes, err := file.Fixes(t.Context(), found[0])
		testenv.Check(t, err)
		change, err := fixes[0].Change()
		testenv.Check(t, err)
		if fixed := analysis.Apply(test.text, change.Edits); fixed != test.fixed || diagnose(t, parse("a.gperf", fixed)) != nil {
			t.Errorf("%q became %q", test.text, fixed)
		}
	}
}

func TestValidGperfFilesHaveNoFindings(t *testing.T) {
	for text, keys := range map[string]string{
		"struct kw;\n%%\na, 1\n":                    "a",
		"kw_t\n%%\na, 1\n%%\nint x;\n":              "a",
		"kw_t;\n%%\na, F(1, {2})\n":                 "a",
		"struct kw\n{\n  int a;\n}\n%%\na\n":        "a",
		"kw_t\n%%\na, 1\nb, 2\n":                    "a|b",
		"a\nb\n%%\n#if X\nint x;\n\n#endif\n":       "a|b",
		"# if it is new\nsão paulo\n/*, 1\n//, 2\n": "são paulo|/*|//",
		"\"a\" 1\n\"b\" 2\n":                        "a|b",
		"a:b\na:c\n":                                "a:b|a:c",
	} {
		file := parse("a.gperf", text)
		if found := diagnose(t, file); found != nil || strings.Join(file.Lists()[0].Keys, "|") != keys {
			t.Errorf("%q: keys %q, findings %+v", text, file.Lists()[0].Keys, found)
		}
	}
}

func TestAnyGperfTextIsSurvived(t *testing.T) {
	testenv.SeedRapid()
	pieces := strings.Split("%%|%{|%}|%|\n|\n|\n|\r\n|#|#if|#endif|#else|\"|\\|x|,|;| |/*|*/|//|struct a|%define |pic|keyperf:table|\xff|\ufeff|=", "|")
	rapid.Check(t, func(r *rapid.T) {
		for range 200 {
			text := strings.Join(rapid.SliceOfN(rapid.SampledFrom(pieces), 0, 14).Draw(r, "text"), "")
			file := parse("a.gperf", text)
			for _, d := range diagnose(t, file) {
				fixes, err := file.Fixes(t.Context(), d)
				testenv.Check(r, err)
				for _, fix := range fixes {
					if change, err := fix.Change(); err != nil || analysis.Apply(text, change.Edits) == text {
						r.Fatalf("%q: %s does nothing: %v", text, fix.Title, err)
					}
				}
			}
		}
	})
}
