package lexer

import (
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/source"
	"github.com/keyperf/keyperf/internal/lazy"
)

var (
	tagName = lazy.Regexp(`^[\pL_$][\pL\pN_$.:-]*`)
	// typeParameters matches what follows the T of <T,>, <T = U> and <T extends U>.
	typeParameters = lazy.Regexp(`^\s*(,|=|extends\s+[^\s=>])`)
)

// jsx passes over the element that starts at l.at, if one does. Its markup
// becomes tokens of kind Other, and the code in its braces ordinary tokens:
//
//	<p onClick={() => words.sort()}>Don't read src/*.ts</p>
//
// A < that starts no element, as in TypeScript's <T>(x: T) => x, is left alone.
func (l *lexer) jsx() bool {
	if !l.JSX || l.text[l.at] != '<' || !l.expectsOperand() || l.notJSX[l.at] {
		return false
	}
	before := *l
	l.markupStart = l.at
	if l.element() {
		l.endMarkup()
		return true
	}
	// Each < is tried once, or nested failures would take exponential time.
	*l = before
	l.notJSX[l.at] = true
	return false
}

// endMarkup makes a token of the markup since the last piece of code.
func (l *lexer) endMarkup() {
	if l.markupStart < l.at {
		t := Token{Text: l.text[l.markupStart:l.at], Start: l.markupStart, Kind: Other, FirstOnLine: l.newLine}
		l.emit(t)
		l.remember(t)
	}
	l.newLine = false
}

func (l *lexer) consume(text string) bool {
	if !strings.HasPrefix(l.text[l.at:], text) {
		return false
	}
	l.at += len(text)
	return true
}

func (l *lexer) tagName() string {
	l.skipSpace(false)
	name := tagName().FindString(l.text[l.at:])
	l.at += len(name)
	return name
}

func (l *lexer) element() bool {
	l.elementDepth++
	defer func() { l.elementDepth-- }()
	start := l.at
	l.at++
	name := l.tagName()
	if l.notJSX[start] || l.elementDepth > source.MaxNesting || typeParameters().MatchString(l.text[l.at:]) {
		return false
	}
	l.skipTypeArguments()
	if l.attributes() && (l.consume("/>") || l.consume(">") && l.children(name)) {
		return true
	}
	l.notJSX[start] = true
	return false
}

// skipTypeArguments passes over the <Row> of <Table<Row> rows={rows} />.
func (l *lexer) skipTypeArguments() {
	for depth := 0; l.at < len(l.text) && (depth > 0 || l.text[l.at] == '<'); l.at++ {
		if l.text[l.at] == '<' {
			depth++
		} else if l.text[l.at] == '>' && l.text[l.at-1] != '=' {
			depth--
		}
	}
}

// attributes stops at the end of an opening tag. Their strings have no escapes.
func (l *lexer) attributes() bool {
	for l.skipSpace(false) {
		switch c := l.text[l.at]; c {
		case '>', '/':
			return true
		case '=':
			l.at++
		case '"', '\'':
			length := strings.IndexByte(l.text[l.at+1:], c)
			if length < 0 {
				return false
			}
			l.at += length + 2
		case '{', '<':
			if !l.child() {
				return false
			}
		default:
			if l.tagName() == "" {
				return false
			}
		}
	}
	return false
}

// children passes over an element's content and its closing tag.
func (l *lexer) children(name string) bool {
	for {
		text := strings.IndexAny(l.text[l.at:], "<{}")
		// A generic signature, <T>(x: T) => x, ends with an arrow or a lone brace.
		if text < 0 || l.text[l.at+text] == '}' || l.text[l.at] == '(' && strings.Contains(l.text[l.at:l.at+text], "=>") {
			return false
		}
		l.at += text
		if l.consume("</") {
			return l.tagName() == name && l.skipSpace(false) && l.consume(">")
		}
		if !l.child() {
			return false
		}
	}
}

// child passes over an element, or over code in braces.
func (l *lexer) child() bool {
	if l.text[l.at] == '<' {
		return l.element()
	}
	l.endMarkup()
	closed := l.braces()
	l.markupStart = l.at
	return closed
}
