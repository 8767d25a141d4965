package gen_test

import (
	"strings"
	"testing"

	"github.com/keyperf/keyperf/gen"
	"github.com/keyperf/keyperf/internal/testenv"
)

func sourceOf(t *testing.T, lang gen.Language, fn gen.Function) (string, error) {
	t.Helper()
	table, err := gen.Build(t.Context(), []string{"if", "else", "for"}, gen.Options{Language: lang})
	testenv.Check(t, err)
	fn.Name, fn.List = "lookup", "list"
	return table.Source(fn)
}

func TestResultGivesTheCodeOfTheDeprecatedFields(t *testing.T) {
	indexes := gen.Result{First: 9, Indexes: []gen.Index{{Offset: 7}, {Base: "X"}, {Base: "X", Offset: 2}}}
	values := []string{"1", "2", "3"}
	for _, c := range []struct {
		lang       gen.Language
		result     gen.Result
		deprecated gen.Function
	}{
		{gen.Rust, gen.Result{First: 4}, gen.Function{FirstIndex: 4}},
		{gen.Go, indexes, gen.Function{Results: []string{"7", "int(X)", "int(X) + 2"}}},
		{gen.C, indexes, gen.Function{Results: []string{"7", "(int)(X)", "(int)(X) + 2"}}},
		{gen.Go, gen.Result{Kind: gen.ValueResult, KeyType: "K", Type: "V"}, gen.Function{MapKey: "K", MapValue: "V"}},
		{gen.Go, gen.Result{Kind: gen.ValueResult, KeyType: "K", Type: "V", Values: values}, gen.Function{MapKey: "K", MapValue: "V", Results: values}},
	} {
		got, err := sourceOf(t, c.lang, gen.Function{Result: c.result})
		testenv.Check(t, err)
		c.deprecated.Result.First = 100 // the deprecated fields win
		want, err := sourceOf(t, c.lang, c.deprecated)
		testenv.Check(t, err)
		if got != want {
			t.Errorf("%s %+v: got\n%s\nwant\n%s", c.lang, c.result, got, want)
		}
	}
}

func TestBadResultsAreRefused(t *testing.T) {
	for _, c := range []struct {
		lang   gen.Language
		result gen.Result
		want   string
	}{
		{gen.Go, gen.Result{Kind: -1}, "unknown kind of result"},
		{gen.Go, gen.Result{Kind: gen.ValueResult}, "add type="},
		{gen.Go, gen.Result{Kind: gen.ValueResult, Type: "V", Values: []string{}}, "0 values for 3 rows"},
		{gen.Go, gen.Result{Indexes: []gen.Index{}}, "0 indexes for 3 rows"},
		{gen.C, gen.Result{Kind: gen.ValueResult, Type: "V"}, "add default="},
		{gen.Java, gen.Result{Indexes: make([]gen.Index, 3)}, "set Result.First"},
	} {
		if _, err := sourceOf(t, c.lang, gen.Function{Result: c.result}); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s %+v: got %v, want %q", c.lang, c.result, err, c.want)
		}
	}
}

func TestMarginSkipsBlankLinesAndThePreprocessor(t *testing.T) {
	for lang, wants := range map[gen.Language][]string{
		gen.C:    {"\n\n\t// lookup", "\n#if ", "\n\t__attribute__", "\n#endif\n\tstatic"},
		gen.Rust: {"\n\t#[inline]\n\tfn lookup", "\n\t}\n\n"},
	} {
		source, err := sourceOf(t, lang, gen.Function{Margin: "\t"})
		testenv.Check(t, err)
		for _, want := range wants {
			if !strings.Contains(source, want) {
				t.Errorf("%s: no %q in\n%s", lang, want, source)
			}
		}
	}
}
