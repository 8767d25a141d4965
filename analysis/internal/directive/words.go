package directive

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/keyperf/keyperf/analysis/internal/source"
)

// A word is one option: name, or name=value.
type word struct {
	span        source.Span
	text        string // as typed
	name, value string
	hasValue    bool
	problem     string
}

// closingQuote maps each opening quote to its partner. The curly ones come
// from pasting a directive out of a chat or a document.
var closingQuote = map[rune]rune{'"': '"', '`': '`', '\'': '\'', '“': '”', '‘': '’'}

// split cuts text, which starts at offset in its file, into options. Spaces
// may stand around "=" and ",". A second comment marker ends the options.
func split(text string, offset int) []word {
	var words []word
	for at := skipSpace(text, 0); at < len(text) && !strings.HasPrefix(text[at:], "//") && text[at] != '#'; at = skipSpace(text, at) {
		start := at
		at = scan(text, at, func(r rune) bool { return !unicode.IsSpace(r) && r != '=' })
		w := word{name: text[start:at]}
		if next := skipSpace(text, at); strings.HasPrefix(text[next:], "=") {
			w.hasValue = true
			at = w.scanValue(text, next+1)
		}
		w.span, w.text = source.Span{Start: offset + start, End: offset + at}, text[start:at]
		words = append(words, w)
	}
	return words
}

func (w *word) scanValue(text string, afterEquals int) (end int) {
	start := skipSpace(text, afterEquals)
	opening, size := utf8.DecodeRuneInString(text[start:])
	if closing, quoted := closingQuote[opening]; quoted {
		return w.scanQuoted(text, start, size, closing)
	}
	notSpace := func(r rune) bool { return !unicode.IsSpace(r) }
	end = scan(text, start, notSpace)
	if start > afterEquals && strings.Contains(text[start:end], "=") {
		return afterEquals // that is the next option, and this one has no value
	}
	for {
		next := skipSpace(text, end)
		more := scan(text, next, notSpace)
		continues := strings.HasSuffix(text[start:end], ",") || strings.HasPrefix(text[next:], ",")
		if next == more || !continues || strings.Contains(text[next:more], "=") {
			break
		}
		end = more
	}
	w.value = strings.Join(strings.Fields(text[start:end]), "")
	return max(end, afterEquals)
}

func (w *word) scanQuoted(text string, start, quoteSize int, closing rune) (end int) {
	if closing == '"' {
		literal, err := strconv.QuotedPrefix(text[start:])
		if err == nil {
			w.value, _ = strconv.Unquote(literal) // QuotedPrefix has checked it
			return start + len(literal)
		}
	} else if value, _, closed := strings.Cut(text[start+quoteSize:], string(closing)); closed {
		w.value = value
		return start + quoteSize + len(value) + utf8.RuneLen(closing)
	}
	w.problem = "the value of " + strconv.Quote(w.name) + ` is not a whole quoted string: close the quote, and write \" and \\ inside it`
	return len(strings.TrimRightFunc(text, unicode.IsSpace))
}

func skipSpace(text string, at int) int { return scan(text, at, unicode.IsSpace) }

// scan returns the end of the run of accepted characters that starts at at.
func scan(text string, at int, accept func(rune) bool) int {
	return len(text) - len(strings.TrimLeftFunc(text[at:], accept))
}
