package lexer

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/keyperf/keyperf/analysis/internal/source"
)

// literal passes over the quoted text at l.at, whose prefix begins at start.
func (l *lexer) literal(start int) (Kind, bool) {
	prefix, rest := l.text[start:l.at], l.text[l.at:]
	if l.Lifetimes && prefix == "" && isLifetime(rest) {
		l.at++
		l.skipWord()
		return Other, true
	}
	for _, q := range l.Quotes {
		if !slices.Contains(q.Prefixes, prefix) {
			continue
		}
		if q.Fence != nil {
			q.Open, q.Close = q.Fence(rest)
		}
		if q.Open == "" || !strings.HasPrefix(rest, q.Open) {
			continue
		}
		opening := l.at
		l.at += len(q.Open)
		switch closed := l.quoted(q); {
		case closed && !q.IsChar:
			return String, true
		case !closed && l.Regexes && !q.Multiline:
			l.at = opening + 1
		case !closed:
			l.fail(start, "this quote is not closed")
		}
		return Other, true
	}
	return 0, false
}

// isLifetime tells 'a from 'a'.
func isLifetime(text string) bool {
	if len(text) < 2 || text[0] != '\'' || !isWordByte(text[1]) {
		return false
	}
	_, size := utf8.DecodeRuneInString(text[1:])
	return !strings.HasPrefix(text[1+size:], "'")
}

// quoted passes over a literal's content, and reports whether it is closed.
func (l *lexer) quoted(q Quote) bool {
	for l.at < len(l.text) {
		switch c := l.text[l.at]; {
		case c == q.Close[0] && strings.HasPrefix(l.text[l.at:], q.Close):
			l.at += len(q.Close)
			return true
		case c == '\\' && q.Fence == nil && strings.HasPrefix(l.text[l.at:], "\\\r\n"):
			l.at += 3
		case c == '\\' && q.Fence == nil:
			l.at = min(l.at+2, len(l.text))
		case c == '\n' && !q.Multiline:
			return false
		case c == '$' && q.Substitutions && strings.HasPrefix(l.text[l.at:], "${"):
			l.at++
			l.substitution()
		default:
			l.at++
		}
	}
	return false
}

// substitution passes over the code between the braces of ${...}.
func (l *lexer) substitution() {
	start := l.at
	l.templateDepth++
	if l.templateDepth > source.MaxNesting {
		l.Errors = append(l.Errors, source.TooDeep(l.at))
		l.at = len(l.text)
	}
	closed := l.braces()
	l.templateDepth--
	if closed && l.templateDepth == 0 {
		l.Substitutions = append(l.Substitutions, source.Span{Start: start, End: l.at})
	}
}
