package reader

import (
	"strings"
	"unicode/utf8"

	"github.com/keyperf/keyperf/internal/lazy"
)

var substitution = lazy.Regexp(`(^|[^\\])(\\\\)*\$\{`)

func decodeScript(literal string) (string, bool) {
	if literal[0] == '`' && substitution().MatchString(literal) {
		return "", false
	}
	return unescape(withLF(literal[1:len(literal)-1]), "b\bf\fn\nr\rt\tv\v", func(value *decoded, text string) int {
		switch char, size := utf8.DecodeRuneInString(text); {
		case strings.HasPrefix(text, "u{"):
			return bracedRune(value, text)
		case char == 'u':
			return hexRune(value, text, 4)
		case char == 'x':
			return hexRune(value, text, 2)
		case '0' <= char && char <= '9':
			if _, count := digits(text, 10, 1, 2); count > 1 || char != '0' {
				return 0 // an octal escape, which modules forbid
			}
			value.addRune(0)
			return 1
		default:
			if !strings.ContainsRune("\n\u2028\u2029", char) {
				value.addRune(char)
			}
			return size
		}
	})
}
