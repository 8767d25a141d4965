package emit

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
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
func numbers(indent string, values []int) string {
	items := make([]string, len(values))
	for i, v := range values {
		items[i] = strconv.Itoa(v) + ","
	}
	return wrap(indent, items)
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

func capitalize(word string) string {
	first, size := utf8.DecodeRuneInString(word)
	return string(unicode.ToUpper(first)) + word[size:]
}

// Purpose returns the sentence that says what a lookup returns.
func (p *program) Purpose(miss string) string {
	list := "the list"
	if p.List != "" {
		list = p.List
	}
	purpose := fmt.Sprintf("returns the index of s in %s, or %s", list, miss)
	if p.MapValue != "" {
		purpose = fmt.Sprintf("returns the value of s in %s, and whether s is a key", list)
	}
	if p.IgnoreCase {
		purpose += ". It ignores the case of A to Z"
	}
	return purpose + ". " + p.Summary
}
