package reader

import (
	"strings"
	"unicode/utf8"
)

func rustFence(rest string) (opening, closing string) {
	hashes := rest[:len(rest)-len(strings.TrimLeft(rest, "#"))]
	return hashes + `"`, `"` + hashes
}

func decodeRust(literal string) (string, bool) {
	literal = withLF(strings.TrimLeft(literal, "bc"))
	if opening, closing := rustFence(literal[1:]); literal[0] == 'r' {
		return literal[1+len(opening) : len(literal)-len(closing)], utf8.ValidString(literal)
	}
	return unescape(literal[1:len(literal)-1], "n\nr\rt\t0\x00\\\\''\"\"", func(value *decoded, text string) int {
		switch code, used := digits(text[1:], 16, 2, 2); {
		case text[0] == 'x' && used > 0:
			value.addBytes(string([]byte{byte(code)}))
			return 3
		case strings.HasPrefix(text, "u{"):
			return bracedRune(value, text)
		case text[0] == '\n':
			return len(text) - len(strings.TrimLeft(text, " \t\r\n"))
		}
		return 0
	})
}

// unwrapRust returns the strings in each of these:
//
//	concat!("a", "b")    "if".as_bytes()    &b"if"[..]    b"if" as &[u8]
func unwrapRust(e run) run {
	if inside, ok := e.from(2).group("("); ok && e[0].Text == "concat" && e[1].Text == "!" {
		return inside.trimComma()
	}
	if name, inside, ok := e.call("("); ok && name == "String.from" {
		return inside
	}
	if e.index(",") >= 0 {
		return e
	}
	for _, suffix := range []string{". as_bytes ( )", ". to_string ( )", ". to_owned ( )", ". into ( )", ". as_slice ( )", "[ . . ]", "as & [ u8 ]", "as & 'static [ u8 ]"} {
		if cut := len(e) - len(strings.Fields(suffix)); cut > 0 {
			if _, ok := e[cut:].trimPrefix(suffix); ok {
				return e[:cut]
			}
		}
	}
	for _, prefix := range []string{"&", "*"} {
		if rest, ok := e.trimPrefix(prefix); ok {
			return rest
		}
	}
	return e
}
