package emit

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// lineWidth is where data and comments wrap, before indentation.
const lineWidth = 76

// wrap joins items with spaces into lines that each start with prefix.
func wrap(prefix string, items []string) string {
	size := len(items)
	for _, item := range items {
		size += len(item)
	}
	var out strings.Builder
	out.Grow(size)
	width := 0
	for i, item := range items {
		width = separate(&out, i, width, len(item), prefix)
		out.WriteString(item)
	}
	return out.String()
}

// separate writes what goes before the i'th item, and returns the width of the
// line once the item is on it.
func separate(out *strings.Builder, i, width, itemWidth int, prefix string) int {
	if i > 0 && width+1+itemWidth <= lineWidth {
		out.WriteByte(' ')
		return width + 1 + itemWidth
	}
	if i > 0 {
		out.WriteByte('\n')
	}
	out.WriteString(prefix)
	return itemWidth
}

// numbers returns the values as the lines of an array literal.
func numbers(values []int) string {
	var out strings.Builder
	out.Grow(6 * len(values))
	var item [24]byte
	width := 0
	for i, v := range values {
		text := append(strconv.AppendInt(item[:0], int64(v), 10), ',')
		width = separate(&out, i, width, len(text), "")
		out.Write(text)
	}
	return out.String()
}

// indent puts tabs before each line of text.
func indent(tabs int, text string) string {
	prefix := strings.Repeat("\t", tabs)
	return prefix + strings.ReplaceAll(text, "\n", "\n"+prefix)
}

// quoteBytes returns a double-quoted literal in which every byte that is not
// plain ASCII has the given form.
func quoteBytes(key, escape string) string {
	var out strings.Builder
	out.Grow(len(key) + 2)
	out.WriteByte('"')
	for i := range len(key) {
		switch c := key[i]; {
		case c == '"' || c == '\\':
			out.WriteString(`\` + key[i:i+1])
		case c < ' ' || c > '~':
			fmt.Fprintf(&out, escape, c)
		default:
			out.WriteByte(c)
		}
	}
	out.WriteByte('"')
	return out.String()
}

// quoteUnits is quoteBytes for UTF-16. Control characters get escapes of their
// own, since Java turns \u000a into a line break before it sees the string.
func quoteUnits(units []uint16, control string) string {
	var out strings.Builder
	for _, unit := range units {
		if quoted := quoteBytes(string([]byte{byte(unit)}), control); unit < utf8.RuneSelf {
			out.WriteString(quoted[1 : len(quoted)-1])
		} else {
			fmt.Fprintf(&out, `\u%04x`, unit)
		}
	}
	return `"` + out.String() + `"`
}
