package reader

import (
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// An escaper decodes the escape that text starts with, after its backslash. It
// appends the value and returns how many bytes it used, or 0 if it is unsure.
type escaper func(value *decoded, text string) int

// decoded is a string being put together from bytes and code points.
type decoded struct {
	bytes []byte
	high  rune // the first half of a surrogate pair, until the second comes
	bad   bool
}

func (d *decoded) addBytes(text string) {
	d.bad = d.bad || d.high != 0
	d.bytes = append(d.bytes, text...)
}

func (d *decoded) addRune(r rune) {
	switch {
	case d.high != 0:
		r, d.high = utf16.DecodeRune(d.high, r), 0
		d.bad = d.bad || r == utf8.RuneError
	case utf16.IsSurrogate(r):
		d.high = r
		return
	}
	d.bad = d.bad || !utf8.ValidRune(r)
	d.bytes = utf8.AppendRune(d.bytes, r)
}

// unescape decodes a literal's content. simple pairs each one-letter escape
// with its value. Text that is not UTF-8 is refused, as the compiler's idea of
// it depends on its flags.
func unescape(content, simple string, other escaper) (string, bool) {
	if !strings.Contains(content, `\`) || !utf8.ValidString(content) {
		return content, utf8.ValidString(content)
	}
	var value decoded
	for {
		plain, rest, more := strings.Cut(content, `\`)
		if plain != "" || !more {
			value.addBytes(plain)
		}
		if !more || rest == "" {
			return string(value.bytes), !value.bad && !more
		}
		used := 0
		for i := 0; i < len(simple) && used == 0; i += 2 {
			if simple[i] == rest[0] {
				value.addBytes(simple[i+1 : i+2])
				used = 1
			}
		}
		if used == 0 {
			used = other(&value, rest)
		}
		if used == 0 {
			return "", false
		}
		content = rest[used:]
	}
}

// digits reads from fewest to most digits of a base, and returns their value
// and count, or a count of 0.
func digits(text string, base, fewest, most int) (value rune, count int) {
	for count < min(most, len(text)) {
		if _, err := strconv.ParseUint(text[count:count+1], base, 8); err != nil {
			break
		}
		count++
	}
	number, err := strconv.ParseUint(text[:count], base, 31)
	if err != nil || count < fewest {
		return 0, 0
	}
	return rune(number), count
}

// hexRune decodes a letter and so many hex digits as a code point.
func hexRune(value *decoded, text string, count int) int {
	r, used := digits(text[1:], 16, count, count)
	if used == 0 {
		return 0
	}
	value.addRune(r)
	return 1 + used
}

// bracedRune decodes u{1F600}.
func bracedRune(value *decoded, text string) int {
	inside, _, closed := strings.Cut(text[2:], "}")
	number := strings.ReplaceAll(inside, "_", "")
	if !closed || hexRune(value, "u"+number, len(number)) == 0 {
		return 0
	}
	return 3 + len(inside)
}

// withLF returns text with the line ends that compilers see in a literal.
func withLF(text string) string { return strings.ReplaceAll(text, "\r\n", "\n") }
