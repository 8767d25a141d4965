package reader

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
)

// endsIn reports whether a path ends in any of the space-separated names.
func endsIn(path, names string) bool {
	for name := range strings.FieldsSeq(names) {
		if path == name || strings.HasSuffix(path, "."+name) {
			return true
		}
	}
	return false
}

// A wordSet holds keywords, or the names of some functions.
type wordSet map[string]bool

func newWordSet(words string) wordSet {
	set := wordSet{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

func (s wordSet) has(word string) bool { return s[word] }

func isDirective(t lexer.Token) bool { return t.Kind == lexer.Directive }

func startsWithCapital(word string) bool {
	initial, _ := utf8.DecodeRuneInString(word)
	return unicode.IsUpper(initial)
}

func capitalized(word string) string {
	initial, size := utf8.DecodeRuneInString(word)
	return string(unicode.ToUpper(initial)) + word[size:]
}

func (r run) texts() []string {
	texts := make([]string, len(r))
	for i, t := range r {
		texts[i] = t.Text
	}
	return texts
}

// compact returns the text of tokens with no space at all, for comparing.
func compact(r run) string { return strings.Join(r.texts(), "") }

// spell returns the text of tokens on one line, without their comments.
func spell(r run) string {
	var text strings.Builder
	for i, t := range r {
		if i > 0 && (t.Spaced || t.Kind == lexer.Word && r[i-1].Kind == lexer.Word) {
			text.WriteByte(' ')
		}
		text.WriteString(t.Text)
	}
	return text.String()
}
