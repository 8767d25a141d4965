package analysis_test

import (
	"strings"
	"testing"

	"github.com/keyperf/keyperf/analysis"
	"github.com/keyperf/keyperf/internal/testenv"
)

const colours = "\nconst char *const colours[] = {\"red\", \"green\"};\n"

func TestChoosingC89(t *testing.T) {
	for _, test := range []struct {
		name, head string
		isC89      bool
	}{
		{"a.c", "/*keyperf:table*/", true},
		{"a.h", "const char *url = \"http://x\";\n/* keyperf:table */", true},
		{"a.c", "// C99\n/*keyperf:table*/", false},
		{"a.c", "//keyperf:table", false},
		{"a.c", "//keyperf:table std=c89", true},
		{"a.c", "/*keyperf:table std=c99*/", false},
		{"a.cpp", "/*keyperf:table*/", false},
		{"a.cpp", "/*keyperf:table std=C89*/", true},
	} {
		fixed := folder{test.name: test.head + colours}.fixed(t, test.name, analysis.FixOptions{}).clean(t)[test.name]
		if isC89 := !strings.Contains(fixed[len(test.head):], "//"); isC89 != test.isC89 || isC89 == strings.Contains(fixed, "stdint.h") {
			t.Errorf("%s with %q:\n%s", test.name, test.head, fixed)
		}
	}
}

func TestChangingTheDialectMakesATableStale(t *testing.T) {
	files := samples[2].generated(t, "", someKeys).replace(t, "c89.c", "void after", "// C99\nvoid after")
	files.expect(t, "c89.c", analysis.StaleTable)
	files = files.fixed(t, "c89.c", analysis.FixOptions{}).clean(t)
	expectIn(t, files["c89.c"], "KEYPERF_INLINE", 0)
	// A file that is open in an editor keeps its searches from one version to the next.
	file := parseAmong(files, "c89.c")
	_, err := file.Lists()[0].Table(t.Context())
	testenv.Check(t, err)
	text := strings.Replace(files["c89.c"], "// C99\n", "", 1)
	change, err := file.Update(text).FixAll(t.Context(), analysis.FixOptions{})
	testenv.Check(t, err)
	expectIn(t, analysis.Apply(text, change.Edits), "//", 0)
}

func TestAReleasedTableInAC89FileStaysFresh(t *testing.T) {
	_, text, _ := strings.Cut(releasedFiles(t)["testdata/released/v1/keywords.c"], "\n")
	folder{"a.c": text}.replace(t, "a.c", "//keyperf:table name=keyword_index", "/*keyperf:table name=keyword_index*/").clean(t)
}

func TestStdIsOnlyForC(t *testing.T) {
	for _, s := range append(samples[4:len(samples):len(samples)], samples[0]) {
		folder{s.name: s.head + s.declare("words", "std=c89", someKeys) + s.tail}.expect(t, s.name, analysis.BadDirective)
	}
	folder{"a.keys": "# keyperf:table std=c89\nif\n"}.expect(t, "a.keys", analysis.BadDirective)
}

func TestMakingATableInAC89File(t *testing.T) {
	text := "/* Colours. */" + colours
	fixes, err := parse("a.c", text).Refactorings(t.Context(), strings.Index(text, "red"))
	testenv.Check(t, err)
	expectIn(t, folder{"a.c": text}.apply("a.c", changeOf(t, fixes[0])).clean(t)["a.c"], "//", 0)
}

func TestC89TablesCompile(t *testing.T) {
	gcc := testenv.Need(t, "gcc")
	s := samples[2]
	s.tail = s.declare("apart", "output=apart.h", someKeys) + `#include "apart.h"
int main(void) {
	printf("%d %d %d\n", lookup_words_a("if", 2), lookup_words_b("iff", 3), lookup_apart("while", 5));
	return 0;
}
`
	dir := testenv.NewDir(t)
	for name, text := range (folder{s.name: variousTables(s)}).fixed(t, s.name, analysis.FixOptions{}).clean(t) {
		dir.Write(name, text)
	}
	dir.Run(gcc, "-std=c89", "-pedantic-errors", "-Wall", "-Wextra", "-Werror", "-o", "main", s.name)
	expectIn(t, dir.Run("./main"), "6 -1 9\n", 1)
}
