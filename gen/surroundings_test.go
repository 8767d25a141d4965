package gen_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/keyperf/keyperf/gen"
	"github.com/keyperf/keyperf/internal/testenv"
)

// The tests of surroundings put generated code among a user's lists, conditions
// and names, and compile and run it there.

var threeKeys = []string{"if", "else", "for"}

func tableIn(t *testing.T, lang gen.Language, keys []string, text string) *gen.Table {
	t.Helper()
	opts := options(t, text)
	opts.Language = lang
	table, err := gen.Build(t.Context(), keys, opts)
	testenv.Check(t, err)
	return table
}

func codeOf(t *testing.T, table *gen.Table, fn gen.Function) string {
	t.Helper()
	code, err := table.Source(fn)
	testenv.Check(t, err)
	return code
}

// lookupOf returns the code of lookup_LIST for a list in scope that holds threeKeys.
func lookupOf(t *testing.T, lang gen.Language, list string, fn gen.Function) string {
	t.Helper()
	fn.Name, fn.List, fn.ListInScope = "lookup_"+strings.ToLower(list), list, true
	return codeOf(t, tableIn(t, lang, threeKeys, ""), fn)
}

// everyHash returns lookup0 and on, which between them have all that generated
// code can hold, and a line in the given format for each. All find "else" at 1.
func everyHash(t *testing.T, lang gen.Language, fn gen.Function, format string) (code, lines string) {
	t.Helper()
	count := 0
	for _, third := range []string{"for", "é" + strings.Repeat("long", 20)} {
		for _, text := range []string{"", "ignore-case", "method=chm ignore-case", "method=cormack", "positions=1,3 blanks=200", "partition=length"} {
			fn.Name = fmt.Sprint("lookup", count)
			code += codeOf(t, tableIn(t, lang, []string{"if", "else", third}, text), fn)
			lines += fmt.Sprintf(format+"\n", fn.Name)
			count++
		}
	}
	return code, lines
}

// toAvoid picks the names that a caller would pass as Function.Avoid.
func toAvoid(lang gen.Language, declared string) (avoid []string) {
	for name := range strings.FieldsFuncSeq(declared, func(r rune) bool { return r == ',' || r == ' ' }) {
		if lang.MustAvoid(name) {
			avoid = append(avoid, name)
		}
	}
	return avoid
}

// checkRefused runs a compiler that must fail, and say each of wants.
func checkRefused(t *testing.T, dir testenv.Dir, command []string, wants ...string) {
	t.Helper()
	stdout, stderr, code := dir.Try(testenv.Need(t, command[0]), command[1:]...)
	for _, want := range wants {
		if code == 0 || !strings.Contains(stdout+stderr, want) {
			t.Errorf("%s: exit %d, and no %q in\n%s%s", command, code, want, stdout, stderr)
		}
	}
}

func checkOutput(t *testing.T, got, want string) {
	t.Helper()
	if strings.TrimSpace(got) != strings.TrimSpace(want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestBadSurroundingsAreRefused(t *testing.T) {
	condition := []gen.Term{{Test: "A"}}
	for _, c := range []struct {
		lang gen.Language
		fn   gen.Function
		want string
	}{
		{gen.Go, gen.Function{Condition: condition}, "cannot stand under a condition"},
		{gen.Java, gen.Function{Condition: condition}, "cannot stand under a condition"},
		{gen.TypeScript, gen.Function{Condition: condition}, "cannot stand under a condition"},
		{gen.C, gen.Function{Condition: []gen.Term{{Test: " "}}}, "is empty"},
		{gen.C, gen.Function{Shape: 9}, "unknown shape"},
		{gen.C, gen.Function{Length: -1}, "set Length to 0"},
	} {
		if _, err := sourceOf(t, c.lang, c.fn); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s %+v: got %v, want %q", c.lang, c.fn, err, c.want)
		}
	}
}
