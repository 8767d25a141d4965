package lexer

import (
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/source"
)

// An open bracket, and those that were open before it.
type open struct {
	token, depth int
	outer        *open
}

// A conditional is an #if whose #endif is still to come.
type conditional struct {
	branchStart int
	// Each branch starts with the brackets that were open at the #if, since
	// two branches often open the same block in different ways.
	atStart *open
	// dead says that this branch is under #if 0, where anything may stand.
	dead bool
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

func (l *lexer) pairBrackets() {
	var top *open
	var conditionals []conditional
	for i, t := range l.Tokens {
		switch {
		case t.Kind == Directive:
			top, conditionals = l.branch(t, top, conditionals)
		case t.Kind != Punct:
		case t.Text == "(" || t.Text == "[" || t.Text == "{":
			top = &open{i, 1, top}
			if top.outer != nil {
				top.depth += top.outer.depth
			}
			if top.depth > source.MaxNesting {
				l.Errors = []source.Problem{source.TooDeep(t.Start)}
				return
			}
		case t.Text == ")" || t.Text == "]" || t.Text == "}":
			if top == nil || !slices.Contains([]string{"()", "[]", "{}"}, l.Tokens[top.token].Text+t.Text) {
				l.fail(t.Start, "this "+t.Text+" closes nothing that is open")
				continue
			}
			l.Tokens[top.token].Width, top = int32(i-top.token), top.outer
		}
	}
	for ; top != nil; top = top.outer {
		l.Tokens[top.token].Width = Unclosed
		l.fail(l.Tokens[top.token].Start, "this "+l.Tokens[top.token].Text+" is not closed")
	}
	for _, c := range conditionals {
		l.fail(c.branchStart, "this #if has no #endif")
	}
}

func (l *lexer) branch(t Token, top *open, conditionals []conditional) (*open, []conditional) {
	keyword, condition := t.Keyword()
	if strings.HasPrefix(keyword, "if") {
		return top, append(conditionals, conditional{t.Start, top, strings.TrimSpace(condition) == "0"})
	}
	if len(conditionals) == 0 || keyword != "endif" && !strings.HasPrefix(keyword, "el") {
		return top, conditionals
	}
	c := &conditionals[len(conditionals)-1]
	branch := source.Span{Start: c.branchStart, End: t.Start}
	l.Branches = append(l.Branches, branch)
	if c.dead {
		l.Errors = slices.DeleteFunc(l.Errors, func(e source.Problem) bool { return branch.Contains(e.Span.Start) })
	}
	if c.dead || keyword != "endif" {
		top = c.atStart
	}
	c.branchStart, c.dead = t.Start, false
	if keyword == "endif" {
		conditionals = conditionals[:len(conditionals)-1]
	}
	return top, conditionals
}
