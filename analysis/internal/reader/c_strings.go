package reader

import (
	"strings"
	"unicode/utf8"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
)

func cFence(rest string) (opening, closing string) {
	if m := cRawOpening().FindStringSubmatch(rest); m != nil {
		return m[0], ")" + m[1] + `"`
	}
	return "", ""
}

// decodeC refuses wide strings, and trigraphs, which depend on -std.
func decodeC(literal string) (string, bool) {
	literal = withLF(strings.TrimPrefix(literal, "u8"))
	if opening, closing := cFence(literal[1:]); literal[0] == 'R' {
		return literal[1+len(opening) : len(literal)-len(closing)], utf8.ValidString(literal)
	}
	if literal[0] != '"' || strings.Contains(literal, "??") && trigraph().MatchString(literal) {
		return "", false
	}
	return unescape(strings.ReplaceAll(literal[1:len(literal)-1], "\\\n", ""), "a\ab\bf\fn\nr\rt\tv\ve\x1b\\\\''\"\"??", func(value *decoded, text string) int {
		code, used := digits(text, 8, 1, 3)
		switch text[0] {
		case 'u':
			return hexRune(value, text, 4)
		case 'U':
			return hexRune(value, text, 8)
		case 'x':
			code, used = digits(text[1:], 16, 1, len(text))
			if used > 0 {
				used++
			}
		}
		if code > 0xff {
			return 0
		}
		value.addBytes(string([]byte{byte(code)}))
		return used
	})
}

// unwrapC returns the literal in each of these:
//
//	"if"sv    std::string("if")    (const char *)"if"
func unwrapC(e run) run {
	if suffix := e.last(); (suffix.Text == "sv" || suffix.Text == "s") && e.at(len(e)-2).Kind == lexer.String {
		return e[:len(e)-1]
	}
	for _, bracket := range []string{"(", "{"} {
		if name, inside, ok := e.call(bracket); ok && endsIn(name, cStringTypes) {
			return inside
		}
	}
	if e[0].Text == "(" && e.inside(0).mentions("char") && e.inside(0).last().Text == "*" {
		return e[e.after(0):]
	}
	return e
}
