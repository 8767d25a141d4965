package reader

import (
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// escape follows a reference into the function or the variable that it is given
// to. It reports whether the call is itself a reference, as std::begin(words) is.
func (c *changeFinder) escape(ref *reference) bool {
	before, next := c.code.at(ref.first-1), c.code.at(ref.last+1)
	paren := c.parent(ref.first)
	endsHere := next.Text == "" || strings.Contains(";,)}{", next.Text) || next.FirstOnLine && next.Kind == lexer.Word || next.Text == "as"
	switch {
	case !endsHere:
	case (before.Text == "(" || before.Text == ",") && c.code.at(paren).Text == "(" && c.isCall(paren):
		return c.passToCall(ref, paren)
	case before.Text == "=":
		c.followAlias(c.assignedName(ref.first-1), *ref)
	case c.IsMap:
	case (before.Text == "of" || before.Text == ":") && c.code.at(paren-1).Text == "for", before.Text == "in" && c.changes.model == borrows:
		// for (auto &row : words)
		row := *ref
		row.level, row.isBorrowed = ref.level+1, ref.isBorrowed && c.changes.model == borrows
		c.followAlias(ref.first-2, row)
	}
	return false
}

// assignedName returns the token of the name in "name =" and "let name: T =".
func (f *file) assignedName(equals int) int {
	header := f.header(equals)
	if colon := header.index(":"); colon > 0 && header.index("let", "const", "var") >= 0 && header.index("=") < 0 && !f.inheritsNames {
		return equals - len(header) + colon - 1
	}
	return equals - 1
}

// followAlias follows the name at a token, if it shares what the reference reaches.
func (c *changeFinder) followAlias(at int, ref reference) {
	if c.code.at(at).Kind != lexer.Word {
		return
	}
	alias := c.name(c.code[at].Text).meaning[at]
	if alias == nil {
		return
	}
	mark := c.code.at(at - 1).Text
	ref.isPlace = c.changes.model == pointers && (mark == "&" || mark == "&&")
	shares := ref.isBorrowed
	switch c.changes.model {
	case sharedObjects:
		shares = ref.level < c.keyLevel
	case pointers:
		shares = ref.isPlace || ref.level < c.keyLevel && (ref.isBorrowed || mark == "*")
		ref.isBorrowed = !ref.isPlace
	}
	if !shares {
		return
	}
	// A name that is given other values too may not be the list where it is changed.
	for _, u := range alias.uses {
		ref.sure = ref.sure && (ref.isPlace || u.at == at || c.code.at(u.at+1).Text != "=" || c.code.at(u.at-1).Text == "*")
	}
	c.followName(alias, ref)
}

// passToCall judges a reference that is an argument.
func (c *changeFinder) passToCall(ref *reference, paren int) bool {
	callee := paren - 1
	for c.code.at(callee).Kind != lexer.Word && callee > 0 && paren-callee < maxHeader {
		callee-- // back over type arguments, or the ! of a macro
	}
	function := c.code[callee].Text
	qualifier, separator := c.qualifierOf(callee)
	position := len(c.code[paren+1 : ref.first].split(","))
	call := *ref
	call.first, call.last = c.startOfPath(callee), c.closer(paren)

	rules, path := c.changes, strings.TrimPrefix(qualifier+"."+function, ".")
	changed, isKnown := rules.functions[path]
	if !isKnown && separator == "::" {
		changed, isKnown = rules.functions[function]
	}
	definitions := c.definitionsOf(function)
	switch {
	case rules.model == sharedObjects && ref.level >= c.keyLevel, rules.model == borrows && !ref.isBorrowed:
	case len(definitions) > 0 && (separator == "" || !isKnown):
		for _, parameters := range definitions {
			c.followParameter(parameters, position, *ref)
		}
	case rules.viewFunctions.has(path) || separator != "." && rules.viewFunctions.has(function):
		*ref = call
		ref.isPlace, ref.isBorrowed = false, true
		return true
	case isKnown:
		if changed == position || changed == anyArgument {
			ref.sure = ref.sure && (ref.level == listLevel || rules.model != sharedObjects)
			c.report(*ref)
		}
	case rules.model == borrows:
		c.suspect(*ref) // there is no other reason for a mutable borrow
	case ref.level <= listLevel && position == 0 && c.isStatement(call) && soundsLikeChange(function, separator):
		c.suspect(*ref)
	}
	return false
}

// soundsLikeChange judges a function of another file by its name. A method such
// as out.append(words) changes its receiver instead, unless it sorts.
func soundsLikeChange(function, separator string) bool {
	if separator == "" || separator == "::" {
		return source.SoundsLikeChange(function)
	}
	return source.SoundsLikeReordering(function)
}

// definitionsOf returns the parameter lists of this file's functions of a name.
func (f *file) definitionsOf(function string) []int {
	if known, ok := f.definitions[function]; ok {
		return known
	}
	var lists []int
	for _, b := range f.name(function).bindings {
		paren := f.code.afterTypeArguments(b.at + 1)
		switch {
		case b.kind == functionBinding && f.code.at(paren).Text == "(" && f.endOfBody(paren, "") > f.closer(paren):
			lists = append(lists, paren)
		case len(b.value) > 0 && !f.isInDirective(b.value[0].Start):
			if lambda := f.lambdaParameters(f.tokenFrom(b.value[0].Start)); lambda >= 0 {
				lists = append(lists, lambda)
			}
		}
	}
	for _, at := range f.occurrences(function) {
		// The method in "{ name(list) { ... } }" is declared by nothing before it.
		if paren := int(at) + 1; f.optionalSemicolons && f.name(function).meaning[int(at)] == f.name(function).undeclared && f.isParameterList(paren) {
			lists = append(lists, paren)
		}
	}
	f.definitions[function] = lists
	return lists
}

// lambdaParameters returns the parenthesis or the lone name that holds the
// parameters of the function that starts at a token, or -1:
//
//	x => ...    async (x, y) => ...    function (x) {    [&](auto &x) {    |x| ...
func (f *file) lambdaParameters(at int) int {
	for f.code.at(at).Text == "async" || f.code.at(at).Text == "function" || f.code.at(at).Text == "[" && f.syntax.Preprocessor {
		at = f.code.after(at)
	}
	switch t, next := f.code.at(at), f.code.at(at+1); {
	case t.Text == "|":
		return at + 1
	case t.Kind == lexer.Word && (next.Text == "=>" || next.Text == f.changes.lambdaArrow && next.Text != ""):
		return at
	case t.Text == "(":
		if after := f.code.at(f.closer(at) + 1).Text; after == "{" || after == "=>" || after == "->" || after == ":" {
			return at
		}
	}
	return -1
}

// followParameter follows one of the parameters that lambdaParameters or
// definitionsOf has found.
func (c *changeFinder) followParameter(parameters, position int, ref reference) {
	if parameters < 0 {
		return
	}
	if c.code.at(parameters).Text != "(" {
		if position == 0 {
			c.followAlias(parameters, ref)
		}
		return
	}
	at := parameters + 1
	for _, parameter := range c.code.inside(parameters).split(",") {
		if parameter.last().Text == "self" {
			position++ // Rust's receiver is not among the arguments
		}
		if position == 0 {
			c.followAlias(c.parameterName(at, at+len(parameter)), ref)
			return
		}
		at, position = at+len(parameter)+1, position-1
	}
}

// parameterName returns the token that a parameter declares, or -1 for a pattern.
func (f *file) parameterName(start, end int) int {
	for at := start; at < end && f.code[start].Text != "..."; at = f.code.after(at) {
		if f.code[at].Kind != lexer.Word {
			continue
		}
		if named := f.name(f.code[at].Text).meaning[at]; named != nil && len(named.bindings) > 0 && named.bindings[0].at == at {
			return at
		}
	}
	return -1
}
