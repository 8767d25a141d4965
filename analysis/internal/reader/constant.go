package reader

import (
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// maxExpressionDepth bounds parentheses, and constants made of constants.
const maxExpressionDepth = 100

var (
	nullWords    = newWordSet("NULL nullptr null undefined")
	unknownValue = source.Cell{Kind: source.Unknown}
	otherValue   = source.Cell{Kind: source.NotString}
)

// cell works out what an expression of a row is.
func (r *reading) cell(expression run) source.Cell {
	if len(expression) == 0 {
		return source.Cell{}
	}
	cell := unknownValue
	if expanded, ok := r.expand(expression); ok {
		cell = r.evaluate(expanded, 0)
		if cell.Kind == source.Wrapped && !expression.mentions("{") && isStringWithLength(expanded) {
			cell.Kind = source.Constant
		}
		if r.syntax.Preprocessor && expanded.index(",") >= 0 && len(expanded.split(",")) > 1 {
			r.forgetColumnTypes() // the macro fills several fields
		}
	}
	r.expressions = append(r.expressions, expression)
	cell.Span, cell.Expression = r.spanOf(expression), len(r.expressions)
	return cell
}

// isStringWithLength matches what a macro of this file makes of one string:
//
//	#define TEXT(s) { sizeof(s) - 1, s }
func isStringWithLength(expanded run) bool {
	_, braced := expanded.group("{")
	return braced || expanded.index(",") >= 0
}

func (r *reading) forgetColumnTypes() {
	r.columnsAreShifted = true
	for i := range r.columns {
		r.columns[i] = column{name: r.columns[i].name}
	}
}

// evaluate returns the kind of an expression, and its text if it is made of
// literals and constants.
func (r *reading) evaluate(e run, depth int) source.Cell {
	if len(e) == 1 && e[0].Kind == lexer.String {
		if text, ok := r.decode(e[0].Text); ok {
			return source.Cell{Kind: source.Constant, Text: text}
		}
		return source.Cell{Kind: source.Unknown, DeclaredString: true}
	}
	if depth > maxExpressionDepth || len(e) == 0 {
		return unknownValue
	}
	if inner, ok := e.group("("); ok {
		return r.evaluate(inner, depth+1)
	}
	if inner := r.unwrap(e); len(inner) < len(e) {
		return r.evaluate(inner, depth+1)
	}
	if len(e) == 1 && nullWords.has(e[0].Text) {
		return source.Cell{}
	}
	if named := r.resolvePath(e); named != nil && len(named.bindings) > 0 {
		cell := r.constant(named, e[0].Start, depth)
		if len(e) == 1 && cell.IsKnown() && r.mayBeHidden(e[0], named) {
			return source.Cell{Kind: source.Unknown, DeclaredString: true}
		}
		if cell.Kind == source.Constant && len(e) > 1 && !selfNames.has(e[0].Text) {
			cell.Kind = source.Member
		}
		return cell
	}
	if isPlainlyNotString(e) || r.isNotString(e) {
		return otherValue
	}
	if pieces := r.joinedPieces(e); len(pieces) > 1 {
		return r.join(pieces, depth)
	}
	return r.wrapped(e, depth)
}

// isPlainlyNotString matches what is no string in any language:
//
//	12    'c'    true    -1    A | B    x => y    { 1, 2 }
func isPlainlyNotString(e run) bool {
	switch first := e[0]; {
	case len(e) == 1:
		return first.Kind == lexer.Number || first.Kind == lexer.Other || first.Text == "true" || first.Text == "false"
	case first.Text == "-" || first.Text == "~" || first.Text == "!" || first.Text == "function":
		return true
	case first.Width > 0 && first.Text != "(" && e.after(0) == len(e):
		return !e.hasString()
	}
	return e.index("=>") >= 0 || e.index("|", "<", "*", "-", "^") > 0 && e.index("?", ",", "+") < 0 && !e.hasString() && e.last().Text != ")"
}

// joinedPieces cuts at the language's joiner, or in C between adjacent strings.
func (r *reading) joinedPieces(e run) []run {
	if r.joiner != "" && e.last().Text != r.joiner {
		return e.split(r.joiner)
	}
	if r.joiner == "" && !slices.ContainsFunc(e, func(t lexer.Token) bool { return t.Kind != lexer.String && t.Kind != lexer.Word }) {
		return slices.Collect(slices.Chunk(e, 1))
	}
	return nil
}

func (r *reading) join(pieces []run, depth int) source.Cell {
	var joined strings.Builder
	for _, piece := range pieces {
		cell := r.evaluate(piece, depth+1)
		if !cell.IsKnown() {
			isString := slices.ContainsFunc(pieces, func(p run) bool { return len(p) == 1 && p[0].Kind == lexer.String })
			return source.Cell{Kind: source.Unknown, DeclaredString: isString}
		}
		// One byte too many is enough for the key to be reported as too long.
		joined.WriteString(cell.Text[:min(len(cell.Text), source.MaxKeyBytes+1-joined.Len())])
	}
	return source.Cell{Kind: source.Constant, Text: joined.String()}
}

// wrapped matches one string within something that is not known to keep it:
//
//	N_("if")    Cow::Borrowed("if")    { 2, "if" }
func (r *reading) wrapped(e run, depth int) source.Cell {
	inside := e
	name, rest := e.path()
	if arguments, called := rest.group("("); called && r.mayKeepString != nil && r.mayKeepString(name) {
		inside = arguments
	} else if fields, braced := rest.group("{"); braced && r.syntax.Preprocessor {
		inside = fields
	} else if !r.syntax.Preprocessor || e.index(",") < 0 {
		return unknownValue
	}
	found := unknownValue
	for _, piece := range inside.split(",") {
		if len(piece) == len(e) {
			break
		}
		switch cell := r.evaluate(piece, depth+1); {
		case cell.Kind == source.NotString:
		case found.Kind == source.Unknown && (cell.IsKnown() || cell.Kind == source.Wrapped):
			found = source.Cell{Kind: source.Wrapped, Text: cell.Text}
		default:
			return unknownValue
		}
	}
	return found
}

// constant returns the value of a name, if it has just one wherever the code at
// an offset is compiled.
func (r *reading) constant(named *entity, offset, depth int) source.Cell {
	b := r.soleBinding(named, offset)
	switch {
	case b == nil:
		return unknownValue
	case b.kind == functionBinding || b.kind == typeBinding || b.kind == enumMemberBinding && (b.value == nil || !r.isDynamic):
		return otherValue
	case b.value == nil || b.kind == parameterBinding:
		return unknownValue
	}
	if cell, known := r.constants[b]; known {
		return cell
	}
	r.constants[b] = unknownValue // for a constant defined by itself
	cell := unknownValue
	if value, ok := r.expand(b.value); ok {
		cell = r.evaluate(value, depth+1)
	}
	if cell.Kind != source.NotString && (!cell.IsKnown() || !b.isConstant || r.isAssigned(named)) {
		cell = source.Cell{Kind: source.Unknown, DeclaredString: cell.IsKnown() || cell.DeclaredString}
	}
	r.constants[b] = cell
	return cell
}

// mayBeHidden reports whether a bare name could also mean a member of another
// class or module, through a base class, a using directive or a glob.
func (r *reading) mayBeHidden(word lexer.Token, meant *entity) bool {
	members := r.name(word.Text).members
	isOutOfLine := r.code.at(r.nameAt-1).Text == "::"
	if r.isDynamic || meant.bindings[0].block == r.parent(r.start) && !isOutOfLine {
		return false
	}
	return len(members) > 1 || len(members) == 1 && members[meant.bindings[0].owner] != meant
}

// soleBinding returns the one declaration that defines an entity for the code at
// an offset, or nil.
func (r *reading) soleBinding(named *entity, offset int) (sole *binding) {
	for _, b := range named.bindings {
		if len(named.bindings) > 1 && (b.value == nil && b.kind == variableBinding || r.conditionAt(b.at).Excludes(r.conditionAt(r.start))) {
			continue
		}
		if sole != nil && (sole.kind != functionBinding || b.kind != functionBinding) {
			return nil
		}
		sole = b
	}
	if sole == nil || sole.value == nil || sole.kind == enumMemberBinding {
		return sole
	}
	if !r.isActiveAt(r.code[sole.at].Start, offset) || !r.attributeCondition(r.start, topLevel).Implies(r.attributeCondition(sole.at, topLevel)) {
		return nil
	}
	return sole
}

// isAssigned catches "const char *p", which can point elsewhere later.
func (f *file) isAssigned(named *entity) bool {
	return slices.ContainsFunc(named.uses, func(u use) bool {
		return assignments.has(f.code.at(u.at+1).Text) && f.code.at(u.at-1).Text != "*"
	})
}
