package analysis_test

import (
	"go/format"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/keyperf/keyperf/analysis"
	"github.com/keyperf/keyperf/internal/testenv"
)

const (
	annotatedList = "//keyperf:table name=lookup\nvar words = map[string]int{\"if\": 1, \"else\": two}\n"
	annotatedFile = "package p\n\n" + annotatedList + "\n// after is the user's.\nfunc after() {}\n"
)

// TestRegionLifecycle changes a file that has a fresh table, and checks the
// findings and what it takes to clear them.
func TestRegionLifecycle(t *testing.T) {
	replace := func(pairs ...string) func(string) string { return strings.NewReplacer(pairs...).Replace }
	codes := func(codes ...analysis.Code) []analysis.Code { return codes }
	const fix, force, never = "fix", "fix --force", "by hand"
	tests := []struct {
		name   string
		change func(string) string
		want   []analysis.Code
		takes  string
	}{
		{"list reformatted", replace(`"if": 1, "else": two}`, "\n`if`: 1, // why\n\"el\" + \"se\": two,\n}"), nil, fix},
		{"code reformatted", replace("\t", "  ", "0x", "0X", "//keyperf", "// keyperf", "},\n}", "}}"), nil, fix},
		{"marker wrapped", replace(" code=", "\n// code="), nil, fix},
		{"CRLF", replace("\n", "\r\n"), nil, fix},
		{"default spelled out", replace("name=lookup", "method=auto name=lookup"), nil, fix},
		{"region moved", func(s string) string {
			return regionPattern.ReplaceAllString(s, "") + "\n" + regionPattern.FindString(s) + "\n"
		}, nil, fix},

		{"key added", replace("two}", `two, "for": 3}`), codes(analysis.StaleTable), fix},
		{"keys swapped", replace(`"if": 1, "else": two`, `"else": two, "if": 1`), codes(analysis.StaleTable), fix},
		{"value changed", replace("two}", "2}"), codes(analysis.StaleTable), fix},
		{"type changed", replace("map[string]int", "map[string]uint"), codes(analysis.StaleTable), fix},
		{"option added", replace("name=lookup", "name=lookup ignore-case"), codes(analysis.StaleTable), fix},
		{"lookup renamed", replace("name=lookup", "name=find"), codes(analysis.StaleTable), fix},
		{"list renamed by a tool", replace("words", "terms"), codes(analysis.StaleTable), fix},

		{"code edited", replace("n >= 4", "n >= 5"), codes(analysis.EditedTable), force},
		{"edited and stale", replace("n >= 4", "n >= 5", "two}", "2}"), codes(analysis.EditedTable), force},
		{"function added inside", replace("//keyperf:end", "func mine() {}\n//keyperf:end"), codes(analysis.EditedTable), never},
		{"function added first", replace("// lookup returns", "func mine() {}\n// lookup returns"), codes(analysis.EditedTable), never},
		{"end lost", replace("//keyperf:end", ""), codes(analysis.EditedTable), never},
		{"begin lost", replace("//keyperf:begin", "//"), codes(analysis.EditedTable), never},
		{"end doubled", replace("//keyperf:end", "//keyperf:end\n//keyperf:end"), codes(analysis.EditedTable), never},
		{"begin doubled", replace("//keyperf:begin", "//keyperf:begin\n//keyperf:begin"), codes(analysis.EditedTable), never},
		{"newer format", replace("begin v2", "begin v3"), codes(analysis.EditedTable), never},
		{"merge conflict", replace("\tn := len(s)\n", "<<<<<<< ours\n\tn := len(s)\n=======\n>>>>>>> theirs\n"), codes(analysis.EditedTable), force},

		{"list removed", replace(annotatedList, ""), codes(analysis.OrphanTable), fix},
		{"directive removed", replace("//keyperf:table name=lookup\n", ""), codes(analysis.OrphanTable), fix},
		{"region doubled", func(s string) string { return s + "\n" + regionPattern.FindString(s) + "\n" }, codes(analysis.OrphanTable), fix},
		{"edited orphan", replace(annotatedList, "", "n >= 4", "n >= 5"), codes(analysis.OrphanTable), force},
		{"directive astray", replace("name=lookup\n", "name=lookup\n\n"), codes(analysis.BadDirective, analysis.OrphanTable), never},
		{"directive misspelled", replace("keyperf:table", "keyperf:Table"), codes(analysis.BadDirective), never},
		{"list half typed", replace("two}", `two, "f`), codes(analysis.UnreadableList), never},
	}
	fresh := fixAll(t, "a.go", annotatedFile, analysis.FixOptions{})
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			text := test.change(fresh)
			if text == fresh {
				t.Fatal("the change did nothing")
			}
			if diff := cmp.Diff(test.want, codesOf(diagnose(t, parse("a.go", text)))); diff != "" {
				t.Fatal(diff)
			}
			for takes, opts := range map[string]analysis.FixOptions{fix: {Retune: true}, force: {Force: true}} {
				fixed := fixAll(t, "a.go", text, opts)
				if test.takes != takes && test.takes != fix || test.want == nil {
					if fixed != text {
						t.Errorf("%s changed the file", takes)
					}
				} else if left := diagnose(t, parse("a.go", fixed)); len(left) > 0 || !strings.Contains(fixed, "// after is the user's.\nfunc after() {}\n") {
					t.Errorf("%s left %v in\n%s", takes, codesOf(left), fixed)
				}
			}
		})
	}
}

func TestRemovingARegionRestoresTheFile(t *testing.T) {
	undirect := strings.NewReplacer("//keyperf:table name=lookup\n", "").Replace
	fresh := fixAll(t, "a.go", annotatedFile, analysis.FixOptions{})
	if diff := cmp.Diff(undirect(annotatedFile), fixAll(t, "a.go", undirect(fresh), analysis.FixOptions{})); diff != "" {
		t.Error(diff)
	}
}

func TestFreshTablesNeedNoSearch(t *testing.T) {
	text := strings.Replace(annotatedFile, "name=lookup", "positions=auto", 1)
	if _, final := parse("a.go", text).Provisional(); final {
		t.Error("a missing letter table was judged without a search")
	}
	if findings, final := parse("a.go", fixAll(t, "a.go", text, analysis.FixOptions{})).Provisional(); !final || len(findings) > 0 {
		t.Errorf("got %v, final %v", findings, final)
	}
}

func TestOddFilesKeepTheirBytes(t *testing.T) {
	list := "//keyperf:table\nvar words = []string{\"if\", `a\r\nb`}"
	for name, text := range map[string]string{
		"no last newline":    "package p\n\n" + list,
		"byte-order mark":    "\ufeffpackage p\n\n" + list + "\n",
		"Latin-1 comment":    "package p // caf\xe9\n\n" + list + "\n",
		"line directive":     "package p\n\n//line other.y:900\n" + list + "\n",
		"comment runs on":    "package p\n\n" + list + " /* one\ntwo */\n",
		"declaration shares": "package p\n\n" + list + "; var x = []int{\n1,\n}\n",
	} {
		fixed := fixAll(t, "a.go", text, analysis.FixOptions{})
		if !strings.HasPrefix(fixed, text) || !regexp.MustCompile(`(?s)^\s+//keyperf:begin.*"a\\nb".*//keyperf:end\n$`).MatchString(fixed[len(text):]) {
			t.Errorf("%s: got\n%s", name, fixed)
		}
		if left := diagnose(t, parse("a.go", fixed)); len(left) > 0 {
			t.Errorf("%s: %v", name, left[0].Message)
		}
		_, err := format.Source([]byte(strings.ToValidUTF8(fixed, "?")))
		testenv.Check(t, err)
	}
}

func TestKeyPastTheLimit(t *testing.T) {
	text := "package p\nconst k0 = \"0123456789\"\n"
	for i := range 'z' - 'a' {
		text += strings.NewReplacer("NEXT", string('b'+i), "LAST", string('a'+i)).Replace("const NEXT = LAST + LAST + LAST + LAST\n")
	}
	text += "const a = k0\n//keyperf:table\nvar words = []string{z}\n"
	if diff := cmp.Diff([]analysis.Code{analysis.TooLarge}, codesOf(diagnose(t, parse("a.go", text)))); diff != "" {
		t.Error(diff)
	}
}
