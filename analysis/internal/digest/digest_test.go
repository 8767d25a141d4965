package digest

import (
	"slices"
	"strings"
	"testing"
)

// TestTokensAreFrozen pins the rules that a better lexer would change.
func TestTokensAreFrozen(t *testing.T) {
	for _, test := range []struct{ family, code, want string }{
		{"rust", "w << 32 >= 0X1F", "w|<|<|32|>|=|0x1f"},
		{"rust", `[b"a", b"\xff",] // c`, "[|\"a\xff|]"},
		{"rust", "&'static T, 'a'", "&|'|static|T|,|'a'"},
		{"go", "w <<= 1.5E+3; f(`a\r\n`, 'x',\n)", "w|<<=|1.5e+3|f|(|`a\n`|,|'x'|)"},
		{"c", "#include <a.h>\n# if A || \\\n B // c\n" + `"a\?" /* c */ "\101", 1'0`, `#ifA||B|"a?A|,|1'0`},
		{"java", `"\ud83d\ude00" + "\351" + 'a' + "\ud83d"`, `"😀é|+|'a'|+|""\ud83d"`},
		{"ts", `f('a\x3c' + "b");`, `f|"a<b`},
	} {
		if got := strings.Join(slices.Collect(Tokens(test.family, test.code)), "|"); got != test.want {
			t.Errorf("%s %s:\ngot  %s\nwant %s", test.family, test.code, got, test.want)
		}
	}
}

func FuzzTokens(f *testing.F) {
	f.Add("#if 0\n\"\\ud83d\\u\" 'a `b 0x1p-2 /* c")
	f.Fuzz(func(t *testing.T, code string) {
		for family := range dialects {
			if slices.Contains(slices.Collect(Tokens(family, code)), "") {
				t.Errorf("an empty token in %s", family)
			}
		}
	})
}
