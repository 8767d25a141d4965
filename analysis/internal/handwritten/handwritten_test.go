package handwritten_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/keyperf/keyperf/analysis/internal/handwritten"
	"github.com/keyperf/keyperf/gen"
	"github.com/keyperf/keyperf/internal/language"
	"github.com/keyperf/keyperf/internal/testenv"
)

// awkwardTypes are those that could be taken for the name of a function, or its body.
var awkwardTypes = map[gen.Language]string{
	gen.Go: "func(int) int", gen.C: "int (*)(void)", gen.C89: "const char *", gen.CPP: "std::function<void(int)>", gen.Rust: "fn(&str) -> &str",
	gen.Java: "List<int[]>[]", gen.TypeScript: "{ kind: number }",
}

// everyFunction returns all that the language allows of each result, plain and with all
// that can be added.
func everyFunction(lang gen.Language) (all []gen.Function) {
	results := []gen.Result{{}, {Kind: gen.BoolResult}}
	for _, typeName := range []string{"", awkwardTypes[lang]} {
		for _, fallback := range []string{"", "Token.other()"} {
			results = append(results, gen.Result{Kind: gen.ValueResult, Type: typeName, Default: fallback, Values: []string{"a", "b", "Token.c", "d"}})
			for container := range gen.ObjectContainer + 1 {
				for _, kind := range []gen.ResultKind{gen.ValueResult, gen.RowResult} {
					results = append(results, gen.Result{Kind: kind, Type: typeName, Default: fallback, Container: container, Live: fallback != "", Clone: fallback != ""})
				}
			}
		}
	}
	for _, result := range results {
		plain := gen.Function{Name: "lookupWords", List: "words", ListInScope: true, Result: result}
		full := plain
		full.Constants, full.Inputs, full.Range = "kw", lang.Inputs(), true
		conditional := full
		conditional.Condition = []gen.Term{{Test: "B"}}
		conditional.Result.Rows = []gen.Row{{Key: 0, Condition: []gen.Term{{Test: "A"}}}, {Key: 1}, {Key: 2}, {Key: 3}}
		constant := full
		constant.Const = true
		for _, fn := range []gen.Function{plain, full, conditional, constant} {
			if lang.CheckFunction(fn) == nil {
				all = append(all, fn)
			}
		}
	}
	return all
}

func TestAllThatIsGeneratedIsKnown(t *testing.T) {
	for _, lang := range gen.Languages() {
		t.Run(string(lang), func(t *testing.T) {
			t.Parallel()
			var tables []*gen.Table
			for _, method := range []gen.Method{gen.Auto, gen.CHM, gen.Cichelli} {
				for _, last := range []string{"a b", "é*/"} {
					table, err := gen.Build(t.Context(), []string{"if", "else", "<=", last}, gen.Options{Language: lang, Method: method, IgnoreCase: method == gen.CHM})
					testenv.Check(t, err)
					tables = append(tables, table)
				}
			}
			for i, fn := range everyFunction(lang) {
				text, err := tables[i%len(tables)].Source(fn)
				testenv.Check(t, err)
				checkKnown(t, lang, text, handwritten.Place{})
				text, err = tables[(i/2+1)%len(tables)].File(fn, gen.File{Name: map[gen.Language]string{gen.JavaScript: "a.cjs"}[lang]})
				testenv.Check(t, err)
				checkKnown(t, lang, text, handwritten.Place{Output: true})
			}
		})
	}
}

func checkKnown(t *testing.T, lang gen.Language, text string, place handwritten.Place) {
	t.Helper()
	code := handwritten.Read(language.Named(string(lang)).Family, text)
	var notes []string
	for _, note := range code.Notes("words") {
		notes = append(notes, note.Text)
	}
	lookup := code.Lookup(place, func(string) bool { return false })
	got := fmt.Sprint(lookup, " ", code.ListName(), code.Declaration(place, lookup), code.ForeignWord("words LookupWords Token other "+awkwardTypes[lang], lookup), notes)
	if got != "lookupWords words[]" {
		t.Fatalf("got %s for\n%s", got, text)
	}
}

func TestUsersCodeAmongConstantsAndInputs(t *testing.T) {
	for _, c := range []struct {
		lang              gen.Language
		before, add, want string
	}{
		{gen.Go, "\tkwElse", "\tkwCount = 2\n", "kwCount"},
		{gen.C, "    KW_ELSE", "    KW_COUNT = 2, // \"how many\" there are\n", "KW_COUNT"},
		{gen.C, "enum", "int lookup_cstr(const char *s);\n", "lookup_cstr"},
		{gen.CPP, "enum", "static int lookup(const std::string &s) { return 0; }\n", "the other lookup"},
		{gen.Rust, "/// Returns", "const KW_COUNT: usize = 2;\n", "KW_COUNT"},
		{gen.Java, "static final int KW_ELSE", "static final int KW_COUNT = 2;\n", "KW_COUNT"},
		{gen.Java, "static final class", "static int lookup(char[] s, int start, int end) { return 0; }\n", "the other lookup"},
		{gen.TypeScript, "const kwElse", "const kwCount = 2;\n", "kwCount"},
		{gen.JavaScript, "const kwElse", "function lookupFromBytes(s) {}\n", "lookupFromBytes"},
	} {
		table, err := gen.Build(t.Context(), []string{"if", "else"}, gen.Options{Language: c.lang})
		testenv.Check(t, err)
		text, err := table.Source(gen.Function{Name: "lookup", Constants: "kw"})
		testenv.Check(t, err)
		text = strings.Replace(text, c.before, c.add+c.before, 1)
		if got := handwritten.Read(language.Named(string(c.lang)).Family, text).Declaration(handwritten.Place{}, "lookup"); got != c.want {
			t.Errorf("got %q, want %q for\n%s", got, c.want, text)
		}
	}
}

func TestAnIncludeThatWeDoNotUseIsTheUsers(t *testing.T) {
	notes := handwritten.Read("c", "#include <atomic>\n#include <optional>\nauto lookup() { return std::nullopt; }\n").Notes("")
	if len(notes) != 1 || notes[0].Text != "#include <atomic>" {
		t.Errorf("got %v", notes)
	}
}
