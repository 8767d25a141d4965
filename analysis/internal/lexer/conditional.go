package lexer

import (
	"slices"
	"sort"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/source"
)

// A Branch is the stretch under an #if, #elif or #else, that line included.
type Branch struct {
	source.Span
	Directive Token
	// Outer is the branch around this one, and Previous the one before it under
	// the same #if. Either may be nil.
	Outer, Previous *Branch

	// openBrackets are those that were open at the #if. Each branch starts with
	// them, since two branches often open the same block in different ways.
	openBrackets *openBracket
}

// BranchAt returns the innermost branch that holds an offset, or nil.
func (r *Lexed) BranchAt(offset int) *Branch {
	next := sort.Search(len(r.Branches), func(i int) bool { return r.Branches[i].Start > offset })
	if next == 0 {
		return nil
	}
	branch := r.Branches[next-1]
	for branch != nil && !branch.Contains(offset) {
		branch = branch.Outer
	}
	return branch
}

// IsDead reports whether the branch is under #if 0, where anything may stand.
func (b *Branch) IsDead() bool {
	keyword, condition := b.Directive.Keyword()
	return keyword == "if" && strings.TrimSpace(condition) == "0"
}

// Keyword returns the word after the # of a directive, and the rest.
func (t Token) Keyword() (keyword, rest string) {
	if t.Kind != Directive {
		return "", ""
	}
	text := strings.TrimLeft(t.Text[1:], " \t")
	rest = strings.TrimLeft(text, "abcdefghijklmnopqrstuvwxyz")
	return text[:len(text)-len(rest)], rest
}

// IsConditional reports whether the token starts or ends a branch.
func (t Token) IsConditional() bool {
	keyword, _ := t.Keyword()
	return strings.HasPrefix(keyword, "if") || strings.HasPrefix(keyword, "el") || keyword == "endif"
}

// changeBranch takes a conditional directive. It is given the innermost open
// bracket and branch, and returns those after it.
func (l *lexer) changeBranch(t Token, top *openBracket, current *Branch) (*openBracket, *Branch) {
	keyword, _ := t.Keyword()
	next := &Branch{Span: source.Span{Start: t.Start, End: len(l.text)}, Directive: t, Outer: current, openBrackets: top}
	if strings.HasPrefix(keyword, "if") {
		l.Branches = append(l.Branches, next)
		return top, next
	}
	if current == nil {
		return top, nil
	}
	current.End = t.Start
	if current.IsDead() {
		l.Errors = slices.DeleteFunc(l.Errors, func(e source.Problem) bool { return current.Contains(e.Span.Start) })
		top = current.openBrackets
	}
	if keyword == "endif" {
		return top, current.Outer
	}
	next.Outer, next.Previous, next.openBrackets = current.Outer, current, current.openBrackets
	l.Branches = append(l.Branches, next)
	return next.openBrackets, next
}
