package lexer

import (
	"slices"
	"strings"
)

// remember keeps what it takes to tell a regex from a division.
func (l *lexer) remember(t Token) {
	l.closedHead = false
	switch last := len(l.heads) - 1; {
	case t.Text == "(":
		l.heads = append(l.heads, slices.Contains([]string{"if", "while", "for", "with"}, l.previous.Text))
	case t.Text == ")" && last >= 0:
		l.closedHead, l.heads = l.heads[last], l.heads[:last]
	case t.Text == "!" && !t.FirstOnLine && !l.expectsOperand():
		return // TypeScript's x! is still an operand
	case t.Kind == Word && l.previous.Text == ".":
		t.Kind = Other // a property, even if it is spelled like a keyword
	}
	l.previous = t
}

var beforeOperand = strings.Fields("return typeof instanceof in of new delete void throw case do else yield await default")

// expectsOperand reports whether a / here starts a regex, and a < an element.
func (l *lexer) expectsOperand() bool {
	switch p := l.previous; p.Kind {
	case Word:
		return slices.Contains(beforeOperand, p.Text)
	case Punct:
		closesTag := p.Text == "<" || p.Text == "}" && strings.HasPrefix(l.text[l.at:], "/>")
		return l.closedHead || !closesTag && !slices.Contains([]string{")", "]", "++", "--"}, p.Text)
	}
	return false
}

// regex passes over a regular expression, if one ends on this line.
func (l *lexer) regex() bool {
	inClass := false
	for at := l.at + 1; at < len(l.text) && l.text[at] != '\n'; at++ {
		switch c := l.text[at]; {
		case c == '\\':
			at++
		case c == '[' || c == ']':
			inClass = c == '['
		case c == '/' && !inClass:
			l.at = at + 1
			l.skipWord()
			return true
		}
	}
	return false
}
