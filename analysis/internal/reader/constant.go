package reader

import (
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// maxExpressionDepth bounds parentheses, and constants made of constants.
const maxExpressionDepth = 100

func (r *reading) cell(expression run) source.Cell {
	text, known := r.evaluate(expression, 0)
	return source.Cell{Span: expression.span(), Known: known, Text: text}
}

// evaluate returns the value of literals and constants that are joined.
func (r *reading) evaluate(e run, depth int) (string, bool) {
	if len(e) == 1 && e[0].Kind == lexer.String {
		return r.decode(e[0].Text)
	}
	if depth > maxExpressionDepth || len(e) == 0 {
		return "", false
	}
	if inner, ok := e.group("("); ok {
		return r.evaluate(inner, depth+1)
	}
	if inner := r.unwrap(e); len(inner) < len(e) {
		return r.evaluate(inner, depth+1)
	}
	if len(e) == 1 {
		return r.constant(e[0], depth)
	}
	var pieces []run
	if r.joiner != "" {
		pieces = e.split(r.joiner)
	} else if !slices.ContainsFunc(e, func(t lexer.Token) bool { return t.Kind != lexer.String && t.Kind != lexer.Word }) {
		pieces = slices.Collect(slices.Chunk(e, 1))
	}
	if len(pieces) < 2 || e.last().Text == r.joiner {
		return "", false
	}
	return r.join(pieces, depth)
}

func (r *reading) join(pieces []run, depth int) (string, bool) {
	var joined strings.Builder
	for _, piece := range pieces {
		text, ok := r.evaluate(piece, depth+1)
		if !ok {
			return "", false
		}
		// One byte too many is enough for the key to be reported as too long.
		joined.WriteString(text[:min(len(text), source.MaxKeyBytes+1-joined.Len())])
	}
	return joined.String(), true
}

// findBindings finds each "name =", "name: Type =", "name[] =" and #define.
func (f *file) findBindings() map[string][]int {
	bindings := map[string][]int{}
	for i, t := range f.tokens {
		if keyword, _ := t.Keyword(); keyword == "define" || keyword == "undef" {
			name := f.macroTokens(t).at(0).Text
			bindings[name] = append(bindings[name], i)
		} else if t.Kind == lexer.Word && f.tokens.at(i-1).Text != "." && f.valueAfter(i) != nil {
			bindings[t.Text] = append(bindings[t.Text], i)
		}
	}
	return bindings
}

// macroTokens returns what follows the keyword of a directive.
func (f *file) macroTokens(directive lexer.Token) run {
	_, rest := directive.Keyword()
	return f.syntax.Lex(f.text[:directive.End()], directive.End()-len(rest)).Tokens
}

// valueAfter returns the tokens from the value on, if the name at i is given one.
func (f *file) valueAfter(i int) run {
	const longestType = 16
	rest := f.tokens[i+1:]
	switch rest.at(0).Text {
	case "[":
		rest = rest[rest.after(0):]
	case ":":
		rest = rest.from(max(0, rest[:min(len(rest), longestType)].index("=", ",", ";", ")", "}")))
	}
	if rest.at(0).Text != "=" || len(rest) < 2 {
		return nil
	}
	return rest[1:]
}

// constant resolves a name without knowing the language's scopes, so it must be
// bound just once in the file, where the list is sure to see it.
func (r *reading) constant(name lexer.Token, depth int) (string, bool) {
	value, seen := r.constants[name.Text]
	if at := r.bindings()[name.Text]; !seen && len(at) == 1 && !r.isParameter(name) && r.isActiveAt(r.tokens[at[0]].Start, name.Start) {
		r.constants[name.Text] = nil // for a constant defined by itself
		if text, ok := r.evaluate(r.definition(at[0]), depth+1); ok {
			value = &text
		}
		r.constants[name.Text] = value
	}
	if value == nil {
		return "", false
	}
	return *value, true
}

// isParameter reports whether the function around a list has the name other
// than as a constant or a key: as a parameter or a loop variable, perhaps.
func (r *reading) isParameter(name lexer.Token) bool {
	bound := r.tokens[r.bindings()[name.Text][0]].Start
	return !r.direct && slices.ContainsFunc(r.item, func(t lexer.Token) bool {
		return t.Text == name.Text && t.Start < r.declaration[0].Start && t.Start != bound
	})
}

// definition returns the expression of the constant bound at a token, or nil.
func (r *reading) definition(at int) run {
	if keyword, _ := r.tokens[at].Keyword(); keyword != "" {
		return r.macroTokens(r.tokens[at]).from(1)
	}
	p := r.placeOf(r.tokens[at].Start)
	for statements := p.enclosing; len(statements) > 0 && p.enclosing.span().Contains(r.declaration[0].Start); {
		statement := r.firstItem(statements)
		statements = statements[len(statement):]
		if !statement.span().Contains(r.tokens[at].Start) {
			continue
		}
		head := statement[:max(0, statement.index("="))]
		// "const char *p" can point elsewhere later, but then it is bound twice.
		if !head.mentions(r.constantMarks...) || head.mentions("mut", "cfg") {
			return nil
		}
		value := r.valueAfter(at)
		return value[:slices.IndexFunc(value, func(t lexer.Token) bool { return t.Start >= statement.last().Start })+1].upTo(",", ";")
	}
	return nil
}
