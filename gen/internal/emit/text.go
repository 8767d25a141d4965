package emit

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/keyperf/keyperf/internal/wording"
)

// lineWidth is where data and comments wrap, before indentation.
const lineWidth = 76

// wrap joins items with spaces into lines that each start with prefix.
func wrap(prefix string, items []string) string {
	var out strings.Builder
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

// comment returns prose as line comments.
func comment(prose string) string { return wrap("// ", strings.Fields(prose)) }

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

// nameWords splits any text into the words of a name: at punctuation, and
// where a capital follows a small letter.
func nameWords(text string) []string {
	var spaced strings.Builder
	previous := ' '
	for _, r := range text {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			r = ' '
		} else if unicode.IsUpper(r) && unicode.IsLower(previous) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(r)
		previous = r
	}
	return strings.Fields(spaced.String())
}

// indent puts tabs before each line of text.
func indent(tabs int, text string) string {
	prefix := strings.Repeat("\t", tabs)
	return prefix + strings.ReplaceAll(text, "\n", "\n"+prefix)
}

// lowerWords returns the words of a name in lower-case ASCII, without the k
// that some styles put before a constant.
func lowerWords(name string) []string {
	words := nameWords(strings.Map(func(r rune) rune {
		if r >= utf8.RuneSelf {
			return ' '
		}
		return r
	}, name))
	if len(words) > 1 && words[0] == "k" {
		words = words[1:]
	}
	for i, word := range words {
		words[i] = strings.ToLower(word)
	}
	return words
}

func snakeCase(name string) string { return strings.Join(lowerWords(name), "_") }

func pascalCase(name string) (joined string) {
	for _, word := range lowerWords(name) {
		joined += capitalize(word)
	}
	return joined
}

func snakeLookupName(list string) string { return strings.TrimSuffix("lookup_"+snakeCase(list), "_") }
func camelLookupName(list string) string { return "lookup" + pascalCase(list) }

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

// appendKeyComment names a key at the end of a row. However a formatter wraps
// it, no line of it can pass for a directive or a marker.
func appendKeyComment(line []byte, key string) []byte {
	if len(key) > 40 || strings.ContainsAny(key, " ?") {
		return append(append(line, " // "...), commentEscapes.Replace(wording.Quote(key))...)
	}
	return strconv.AppendQuote(append(line, " // "...), key)
}

var commentEscapes = strings.NewReplacer(" keyperf", `\x20keyperf`, "??", `?\?`)

func capitalize(word string) string {
	first, size := utf8.DecodeRuneInString(word)
	return string(unicode.ToUpper(first)) + word[size:]
}

// Purpose returns the sentence that says what a lookup returns.
func (p *program) Purpose(query, miss string) string {
	list := "the list"
	if p.List != "" {
		list = p.List
	}
	purpose := fmt.Sprintf("returns the index of %s in %s, or %s", query, list, miss)
	if p.Result.IsValue() {
		purpose = fmt.Sprintf("returns the value of s in %s, and whether s is a key", list)
	}
	if p.IgnoreCase {
		purpose += ". It ignores the case of A to Z"
	}
	return purpose + ". " + p.Summary
}
