package digest

import (
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// appendValue appends the value of a string literal. It knows the escapes that
// keyperf and formatters write; a literal with others is appended as spelled.
func (d *dialect) appendValue(joined []byte, literal string) []byte {
	content := strings.TrimPrefix(strings.TrimPrefix(literal, "u8"), "b")
	if len(content) < 2 || content[0] != content[len(content)-1] {
		return append(joined, literal...)
	}
	value := joined
	for rest := content[1 : len(content)-1]; ; {
		plain, escape, found := strings.Cut(rest, `\`)
		value = append(value, plain...)
		if !found {
			return value
		}
		code, length := readEscape(escape)
		switch {
		case length == 0:
			return append(joined, literal...)
		case d.byteEscapes && escape[0] != 'u':
			value = append(value, byte(code))
		default:
			value = utf8.AppendRune(value, code)
		}
		rest = escape[length:]
	}
}

// readEscape decodes what follows a backslash. The length is 0 if it cannot.
func readEscape(text string) (code rune, length int) {
	if text == "" {
		return 0, 0
	}
	if i := strings.IndexByte(`"'\?nrt`, text[0]); i >= 0 {
		return rune("\"'\\?\n\r\t"[i]), 1
	}
	switch text[0] {
	case 'x':
		return readDigits(text, 1, 3, 16)
	case 'u':
		code, length = readDigits(text, 1, 5, 16)
		if !utf16.IsSurrogate(code) {
			return code, length
		}
		low, length := readDigits(text, 7, 11, 16)
		code = utf16.DecodeRune(code, low)
		if code == utf8.RuneError || text[5:7] != `\u` {
			return 0, 0
		}
		return code, length
	}
	return readDigits(text, 0, 3, 8)
}

// readDigits returns the number in text[start:end] and end, or zeros.
func readDigits(text string, start, end, base int) (rune, int) {
	if end > len(text) {
		return 0, 0
	}
	number, err := strconv.ParseUint(text[start:end], base, 16)
	if err != nil {
		return 0, 0
	}
	return rune(number), end
}
