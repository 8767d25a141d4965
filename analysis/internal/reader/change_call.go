package reader

import (
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// passToCall judges a reference that is an argument. It reports whether the call
// is itself a reference, as std::begin(words) is.
func (c *changeFinder) passToCall(ref *reference, paren int) bool {
	callee := c.calleeOf(paren)
	function := c.code.at(callee).Text
	qualifier, separator := c.qualifierOf(callee)
	position := len(c.code[paren+1 : ref.first].split(","))
	call := *ref
	call.first, call.last = c.startOfPath(callee), c.closer(paren)

	rules, path := c.changes, strings.TrimPrefix(qualifier+"."+function, ".")
	changed, isKnown := rules.functions[path]
	if !isKnown && (separator == "::" || function == "swap") {
		changed, isKnown = rules.functions[function]
	}
	definitions, skipped := c.calleesOf(paren)
	switch {
	case rules.model == sharedObjects && ref.level >= c.keyLevel, rules.model == borrows && !ref.isBorrowed:
	case len(definitions) > 0 && (separator == "" || !isKnown):
		definitions = c.overloadsFor(definitions, len(c.code.inside(paren).split(","))-skipped, position-skipped, *ref)
		argument := *ref
		argument.sure = ref.sure && len(definitions) == 1
		for _, parameters := range definitions {
			c.followParameter(parameters, position-skipped, argument)
		}
	case rules.viewFunctions.has(path) || separator != "." && rules.viewFunctions.has(function):
		*ref = call
		ref.isPlace, ref.isBorrowed = false, true
		return true
	case rules.model == pointers && function == "for_each" && position == 0:
		arguments := c.code.inside(paren).split(",")
		c.followCallback(c.closer(paren)-len(arguments[len(arguments)-1]), *ref)
	case isKnown:
		if (changed == position || changed == anyArgument) && !ref.isCopy && !c.assignsOtherFields(*ref, paren) {
			ref.sure = ref.sure && (ref.level == listLevel || rules.model != sharedObjects)
			c.report(*ref)
		}
	case rules.model == borrows:
		c.suspect(*ref) // there is no other reason for a mutable borrow
	case ref.level <= listLevel && position == 0 && !ref.isCopy && c.isStatement(call) && soundsLikeChange(function, separator):
		c.suspect(*ref)
	}
	return false
}

// calleeOf returns the name in "name(", "name<T>(" and "name!(".
func (f *file) calleeOf(paren int) int {
	at := paren - 1
	for depth := 0; at > 0 && paren-at < maxHeader && (depth > 0 || f.code[at].Text == ">" || f.code[at].Text == "!"); at-- {
		switch f.code[at].Text {
		case ">":
			depth++
		case "<":
			depth--
		}
	}
	return max(at, 0)
}

// assignsOtherFields matches Object.assign(row, { hits: 0 }).
func (c *changeFinder) assignsOtherFields(ref reference, paren int) bool {
	arguments := c.code.inside(paren).split(",")
	fields, isLiteral := arguments[len(arguments)-1].group("{")
	return ref.level == rowLevel && len(arguments) == 2 && isLiteral && c.keyField() != "" && !slices.ContainsFunc(fields.split(","), func(field run) bool {
		return field.at(0).Kind != lexer.Word || c.fieldMatters(field[0].Text)
	})
}

// soundsLikeChange judges a function of another file by its name. A method such
// as out.append(words) changes its receiver instead, unless it sorts.
func soundsLikeChange(function, separator string) bool {
	if separator == "" || separator == "::" {
		return source.SoundsLikeChange(function)
	}
	return source.SoundsLikeReordering(function)
}

// invokers are the methods that call the function which is their receiver.
var invokers = newWordSet("call apply accept test")

// calleesOf returns the parameter lists of this file's functions that a call may
// mean, and how many of its first arguments they do not take:
//
//	f(x)    new T(x)    T variable(x)    (function (y) {})(x)    f.call(null, x)
func (f *file) calleesOf(paren int) (lists []int, skipped int) {
	callee := f.calleeOf(paren)
	if f.code[callee].Text == ")" {
		if lambda := f.lambdaParameters(f.previous(callee+1) + 1); lambda >= 0 {
			return []int{lambda}, 0
		}
		return nil, 0
	}
	function := f.code[callee].Text
	if qualifier, _ := f.qualifierOf(callee); invokers.has(function) && qualifier != "" && f.definitionsOf(qualifier) != nil {
		if f.isDynamic {
			skipped = 1 // the receiver
		}
		return f.definitionsOf(qualifier), skipped
	}
	if typ := f.code.at(callee - 1); f.syntax.Preprocessor && typ.Kind == lexer.Word && !statementWords.has(typ.Text) {
		function = typ.Text
	}
	return f.definitionsOf(function), 0
}

// overloadsFor drops the definitions that cannot take an argument: those with
// fewer parameters, and in Java those that take an array for a list or the reverse.
func (c *changeFinder) overloadsFor(definitions []int, arguments, position int, ref reference) []int {
	if len(definitions) == 1 || c.isDynamic {
		return definitions
	}
	return slices.DeleteFunc(slices.Clone(definitions), func(paren int) bool {
		parameters := c.code.inside(paren).split(",")
		if len(parameters) < arguments || position >= len(parameters) {
			return !c.code.inside(paren).mentions("...")
		}
		takesArray := parameters[position].mentions("[", "...")
		return c.changes.model == sharedObjects && (len(parameters) > arguments || ref.level == listLevel && !ref.isBorrowed && takesArray != c.traits.isArray)
	})
}

// definitionsOf returns the parameter lists of this file's functions of a name,
// or of the constructors of its class.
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
		case b.kind == typeBinding:
			lists = append(lists, f.constructorsOf(function)...)
		case len(b.value) > 0 && !f.isInDirective(b.value[0].Start):
			lists = append(lists, f.lambdaParameters(f.tokenFrom(b.value[0].Start)))
		}
	}
	for _, at := range f.occurrences(function) {
		// The method in "{ name(list) { ... } }" is declared by nothing before it.
		if paren := int(at) + 1; f.isDynamic && f.name(function).meaning[int(at)] == f.name(function).undeclared && f.isParameterList(paren) {
			lists = append(lists, paren)
		}
	}
	lists = slices.Compact(slices.Sorted(slices.Values(lists)))
	if len(lists) > 0 && lists[0] < 0 {
		lists = lists[1:]
	}
	f.definitions[function] = append([]int(nil), lists...)
	return f.definitions[function]
}

// constructorsOf returns the parameter lists of a class's constructors.
func (f *file) constructorsOf(class string) []int {
	const prefix = "new " // keeps them apart from the functions
	lists, known := f.definitions[prefix+class]
	if known {
		return lists
	}
	if member := f.name("constructor").members[class]; member != nil {
		lists = append(lists, member.bindings[0].at+1)
	}
	for _, at := range f.occurrences(class) {
		paren := int(at) + 1
		if f.code.at(paren).Text != "(" || f.code.at(paren-2).Text == "new" {
			continue
		}
		if after := f.code.at(f.closer(paren) + 1).Text; after == "{" || after == "throws" || after == "implements" || after == ":" && f.syntax.Preprocessor {
			lists = append(lists, paren)
		}
	}
	f.definitions[prefix+class] = lists
	return lists
}

// lambdaParameters returns the parenthesis or the lone name that holds the
// parameters of the function that starts at a token, or -1:
//
//	x => ...    async <T,>(x, y) => ...    function (x) {    [&](auto &x) {    |x| ...
func (f *file) lambdaParameters(at int) int {
	for f.code.at(at).Text == "async" || f.code.at(at).Text == "function" || f.code.at(at).Text == "[" && f.syntax.Preprocessor {
		at = f.code.after(at)
	}
	if f.code.at(at-1).Text == "function" && f.code.at(at).Kind == lexer.Word {
		at++
	}
	at = f.code.afterTypeArguments(at)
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

// followCallback follows the rows of a list into the function that starts at a
// token, or is named there. JavaScript passes it the list too.
func (c *changeFinder) followCallback(at int, list reference) {
	row := list
	row.level, row.isCopy, row.isBorrowed = list.level+1, false, c.changes.model == borrows
	callbacks := []int{c.lambdaParameters(at)}
	if callbacks[0] < 0 && c.code.at(at).Kind == lexer.Word && c.code.at(at+1).Text == ")" {
		callbacks = c.definitionsOf(c.code[at].Text)
	}
	for _, parameters := range callbacks {
		c.followParameter(parameters, 0, row)
		if c.isDynamic {
			c.followParameter(parameters, 2, list)
		}
	}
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
		if parameter.last().Text == "self" || parameter.at(0).Text == "this" {
			position++ // the receiver is not among the arguments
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

// writesKeyField reports whether this file has a method of a name that assigns
// the field which holds a row's key.
func (c *changeFinder) writesKeyField(method string) bool {
	return slices.ContainsFunc(c.definitionsOf(method), func(paren int) bool {
		body := c.code[paren:c.endOfBody(paren, "")]
		for i, t := range body {
			isOwn := !isSelector(body.at(i-1)) && body.at(i-1).Kind != lexer.Word || selfNames.has(body.at(i-2).Text)
			if t.Text == c.keyField() && isOwn && assignments.has(body.at(i+1).Text) {
				return true
			}
		}
		return false
	})
}
