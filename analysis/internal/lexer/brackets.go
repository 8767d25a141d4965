package lexer

import "github.com/keyperf/keyperf/analysis/internal/source"

// An openBracket is the top of a stack of brackets that are not closed yet.
type openBracket struct {
	token, depth int
	outer        *openBracket
}

var closers = map[string]string{"(": ")", "[": "]", "{": "}"}

// PairBrackets sets the widths of tokens that were put together from pieces,
// and reports whether all brackets are paired.
func PairBrackets(tokens []Token) bool {
	for i := range tokens {
		tokens[i].Width = 0
	}
	l := &lexer{Lexed: Lexed{Tokens: tokens}}
	l.pairBrackets()
	return l.Errors == nil
}

func (l *lexer) pairBrackets() {
	var top *openBracket
	var branch *Branch
	for i, t := range l.Tokens {
		switch {
		case t.Kind == Directive && t.IsConditional():
			top, branch = l.changeBranch(t, top, branch)
		case t.Kind != Punct:
		case source.NestingStep(t.Text[0]) > 0:
			top = &openBracket{i, 1, top}
			if top.outer != nil {
				top.depth += top.outer.depth
			}
			if top.depth > source.MaxNesting {
				l.Errors = []source.Problem{source.TooDeep(t.Start)}
				return
			}
		case source.NestingStep(t.Text[0]) < 0:
			if top == nil || closers[l.Tokens[top.token].Text] != t.Text {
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
	for ; branch != nil; branch = branch.Outer {
		l.fail(branch.Start, "this #if has no #endif")
	}
}
