package lexer

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/keyperf/keyperf/internal/testenv"
)

// everything turns on all the rules at once, which no real language does.
var everything = Syntax{
	Preprocessor: true, NestedComments: true, DigitSeparators: true, Lifetimes: true, Regexes: true, JSX: true,
	Quotes: []Quote{
		{Prefixes: []string{"r"}, Multiline: true, Fence: func(string) (string, string) { return `#"`, `"#` }},
		{Prefixes: []string{"", "b"}, Open: `"`, Close: `"`},
		{Prefixes: []string{""}, Open: "`", Close: "`", Multiline: true, Substitutions: true},
		{Prefixes: []string{""}, Open: "'", Close: "'", IsChar: true},
	},
}

// checkTokens holds for any text: tokens are its pieces, in order, and each
// bracket's partner is the matching bracket.
func checkTokens(t interface{ Fatalf(string, ...any) }, text string) {
	tokens, end := everything.Lex(text, 0).Tokens, 0
	for i, token := range tokens {
		if token.Text == "" || token.Start < end || text[token.Start:token.End()] != token.Text {
			t.Fatalf("token %d is %+v", i, token)
		}
		end = token.End()
		if token.Width > 0 && token.Width != Unclosed && !slices.Contains([]string{"()", "[]", "{}"}, token.Text+tokens[i+int(token.Width)].Text) {
			t.Fatalf("token %d has the wrong partner", i)
		}
	}
}

func TestAnyTextIsLexed(t *testing.T) {
	testenv.SeedRapid()
	pieces := strings.Split("a|r|b|1|.|'|\"|`|${|{|}|(|)|[|]|/|*|//|/*|*/|\\|\n|\r\n|#|#if 0|#else|#endif| |é|\xff|!|if|<a>|</a>|<|>|/>|=", "|")
	rapid.Check(t, func(t *rapid.T) {
		for _, text := range rapid.SliceOfN(rapid.SliceOfN(rapid.SampledFrom(pieces), 0, 30), 50, 50).Draw(t, "texts") {
			checkTokens(t, strings.Join(text, ""))
		}
	})
}

func TestDeepTemplatesAreAnError(t *testing.T) {
	if errors := everything.Lex(strings.Repeat("`${", 1_000_000), 0).Errors; len(errors) == 0 || !strings.Contains(errors[0].Message, "deeper") {
		t.Errorf("got %d errors", len(errors))
	}
}

func FuzzLex(f *testing.F) {
	f.Add("#if 0\n{ r#\"a\"# `${'b'}` /[/]/ 1'0 /* /* */ */\n#endif")
	f.Fuzz(func(t *testing.T, text string) { checkTokens(t, text) })
}
