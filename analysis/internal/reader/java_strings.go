package reader

import "strings"

func decodeJava(literal string) (string, bool) {
	content := literal[1 : len(literal)-1]
	if strings.HasPrefix(literal, `"""`) {
		content = stripIndent(withLF(literal[3 : len(literal)-3]))
	}
	return unescape(content, "b\bf\fn\nr\rt\ts \\\\''\"\"", func(value *decoded, text string) int {
		switch rest := strings.TrimLeft(text, "u"); text[0] {
		case '\n':
			return 1
		case 'u':
			// The compiler replaces these first, so they could end the string or start an escape.
			if code, _ := digits(rest, 16, 4, 4); strings.ContainsRune("\"\\\r\n", code) || hexRune(value, "u"+rest[:min(4, len(rest))], 4) == 0 {
				return 0
			}
			return len(text) - len(rest) + 4
		}
		code, used := digits(text, 8, 1, 3)
		if code > 0xff {
			code, used = code>>3, 2
		}
		value.addRune(code)
		return used
	})
}

// stripIndent removes a text block's first line and incidental white space.
func stripIndent(block string) string {
	lines, margin := strings.Split(block, "\n")[1:], len(block)
	for i, line := range lines {
		if text := strings.TrimLeft(line, " \t\f"); text != "" || i == len(lines)-1 {
			margin = min(margin, len(line)-len(text))
		}
	}
	for i, line := range lines {
		lines[i] = strings.TrimRight(line[min(margin, len(line)):], " \t\f")
	}
	return strings.Join(lines, "\n")
}
