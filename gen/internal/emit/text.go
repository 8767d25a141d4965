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
		switch {
		case i == 0:
			out.WriteString(prefix)
		case width+1+len(item) > lineWidth:
			out.WriteString("\n" + prefix)
			width = 0
		default:
			out.WriteByte(' ')
			width++
		}
		out.WriteString(item)
		width += len(item)
	}
	return out.String()
}

// comment returns prose as line comments.
func comment(prose string) string { return wrap("// ", strings.Fields(prose)) }

// numbers returns the values as the lines of an array literal.
func numbers(values []int) string {
	items := make([]string, len(values))
	for i, v := range values {
		items[i] = strconv.Itoa(v) + ","
	}
	return wrap("", items)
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
	return out.String() + `"`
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

// keyComment names a key at the end of a row. However a formatter wraps it, no
// line of it can pass for a directive or a marker.
func keyComment(key string) string {
	return "// " + commentEscapes.Replace(wording.Quote(key))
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
	if p.MapValue != "" {
		purpose = fmt.Sprintf("returns the value of s in %s, and whether s is a key", list)
	}
	if p.IgnoreCase {
		purpose += ". It ignores the case of A to Z"
	}
	return purpose + ". " + p.Summary
}
