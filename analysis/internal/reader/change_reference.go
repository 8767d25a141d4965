package reader

import (
	"slices"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// This file grows a use of a list into the expression around it, one step at a time.

// startOfPath returns the first token of "a.b::name".
func (f *file) startOfPath(at int) int {
	for {
		if f.code.at(at-1).Text == "#" {
			at--
		}
		if !isSelector(f.code.at(at-1)) || f.code[at-1].Text == f.changes.lambdaArrow {
			return at
		}
		at--
		if word := f.code.at(at - 1); word.Kind == lexer.Word && !statementWords.has(word.Text) {
			at--
		}
	}
}

// extend widens a reference by one operator, and reports whether it still
// reaches the keys. Where the expression ends, it judges what is done with it.
func (c *changeFinder) extend(ref *reference) bool {
	before, next := c.code.at(ref.first-1), c.code.at(ref.last+1)
	stepsPointer := !ref.isPlace && c.changes.model == pointers
	switch {
	case before.Text == "typeof" || before.Text == "sizeof":
		return false
	case next.Text == "::" && c.changes.lambdaArrow != "":
		ref.last += 2 // Java's words::add
		return c.callMethod(ref, c.code.at(ref.last).Text, ref.last)
	case stepsPointer && (next.Text == "++" || next.Text == "--"):
		ref.last++
	case stepsPointer && (before.Text == "++" || before.Text == "--"):
		ref.first--
	case next.Text == "[":
		return c.index(ref, ref.last+1)
	case next.Text == "?." && c.code.at(ref.last+2).Text == "[":
		return c.index(ref, ref.last+2)
	case isSelector(next) && next.Text != "::" && next.Text != c.changes.lambdaArrow:
		return c.selectMember(ref)
	case next.Text == "!" && !next.FirstOnLine:
		ref.last++ // TypeScript's words!
	case next.Text == "as" && before.Text == "(":
		ref.last = c.closer(ref.first-1) - 1
	case c.changes.model != sharedObjects && c.applyPrefix(ref):
	case before.Text == ")" && c.isCast(c.previous(ref.first)):
		ref.first = c.previous(ref.first)
	case before.Text == "(" && next.Text == ")" && !c.isCall(ref.first-1):
		ref.first, ref.last = ref.first-1, ref.last+1
	case c.isWritten(*ref):
		if ref.isPlace && !c.makesContainer(*ref) && !c.isPlaceholder(ref.last) {
			c.report(*ref)
		}
		return false
	case c.changes.model == pointers && (ref.isBorrowed || ref.level == listLevel && c.traits.isArray) && (next.Text == "+" || next.Text == "-"):
		ref.isPlace, ref.isBorrowed = false, true
		_, end := c.itemAround(ref.last + 1)
		ref.last += len(c.code[ref.last+1:end].upTo(",", ";")) // pointer arithmetic
	default:
		return c.escape(ref)
	}
	return true
}

// applyPrefix takes the & or * before a reference, if it is a unary operator.
func (c *changeFinder) applyPrefix(ref *reference) bool {
	operator := ref.first - 1
	text := c.code.at(operator).Text
	if c.changes.model == borrows && text == "mut" && c.code.at(operator-1).Text == "&" {
		ref.first, ref.isBorrowed, ref.isPlace = operator-1, true, false
		return true
	}
	operand := c.code.at(operator - 1)
	isBinary := operand.Kind == lexer.Word && !statementWords.has(operand.Text) || operand.Kind == lexer.Number || operand.Text == "]"
	switch {
	case isBinary || text != "*" && (text != "&" || c.changes.model == borrows):
		return false
	case c.changes.model == borrows:
		ref.isPlace = true
	case text == "&":
		ref.level, ref.isBorrowed, ref.isPlace = ref.level-1, true, false
	default:
		ref.level, ref.isBorrowed, ref.isPlace = ref.level+1, false, true
	}
	ref.first = operator
	return true
}

// isCall reports whether a parenthesis holds arguments or a condition.
func (f *file) isCall(paren int) bool {
	before := f.code.at(paren - 1)
	if before.Text == ")" {
		return f.lambdaParameters(f.previous(paren)+1) >= 0 // (function (list) { ... })(words)
	}
	return before.Kind == lexer.Word && !statementWords.has(before.Text) && before.Text != "of" || before.Text == ">" || before.Text == "!" && f.code.at(paren-2).Kind == lexer.Word
}

func (f *file) isCast(paren int) bool {
	return f.code.at(paren).Text == "(" && !f.isCall(paren) && !f.isDynamic
}

// isWritten matches the reference x in each of these:
//
//	x = y    x++    --x    delete x    [x, y] = [y, x]
func (c *changeFinder) isWritten(ref reference) bool {
	before, next := c.code.at(ref.first-1), c.code.at(ref.last+1)
	if assignments.has(next.Text) || before.Text == "++" || before.Text == "--" || before.Text == "delete" && c.isDynamic {
		return true
	}
	pattern := c.parent(ref.first)
	return c.isDynamic && (before.Text == "[" || before.Text == ",") && (next.Text == "]" || next.Text == ",") &&
		c.code.at(pattern).Text == "[" && c.code.at(c.closer(pattern)+1).Text == "=" && c.code.at(pattern-1).Kind != lexer.Word && c.code[pattern:c.closer(pattern)].mentions(",")
}

// descend moves a reference from a list to a row, or from a row to its key.
func (c *changeFinder) descend(ref *reference) bool {
	ref.level, ref.isPlace, ref.isBorrowed, ref.isCopy = ref.level+1, !ref.isCopy, false, false
	return true
}

func (c *changeFinder) index(ref *reference, bracket int) bool {
	subscript := c.code.inside(bracket)
	ref.last = c.closer(bracket)
	switch {
	case c.isDynamic && !c.traits.isObject && c.code.at(ref.last+1).Text == "(" && c.cell(subscript).IsKnown():
		return c.callMethod(ref, c.cell(subscript).Text, ref.last+1) // words["push"](x)
	case ref.level == listLevel && c.IsMap:
		c.touchKey(*ref, subscript, c.cell(subscript))
		return false
	case c.changes.model == borrows && subscript.index(".") >= 0 && subscript.at(subscript.index(".")+1).Text == ".":
		return true // a slice, as in words[1..]
	case ref.level >= c.keyLevel && c.changes.model == sharedObjects:
		return false // strings do not change
	case ref.level != rowLevel || !c.hasRecords:
		return c.descend(ref)
	case len(subscript) == 1 && subscript[0].Kind == lexer.Number:
		return c.positionMatters(subscript[0].Text) && c.descend(ref)
	}
	if field := c.cell(subscript); field.IsKnown() {
		return c.fieldMatters(field.Text) && c.descend(ref)
	}
	ref.sure = false
	return c.descend(ref)
}

// keyField returns the name of the rows' key, or "" if it is not known.
func (c *changeFinder) keyField() string {
	return c.columnAt(c.KeyColumn).name
}

func (c *changeFinder) selectMember(ref *reference) bool {
	if c.code[ref.last+1].Text == "->" {
		c.descend(ref)
	}
	member := c.code.at(ref.last + 2)
	ref.last += 2
	if c.code.at(ref.last+1).Text == "?." && c.code.at(ref.last+2).Text == "(" || c.code.at(ref.last+2).Text == "bind" && c.code.at(ref.last+3).Text == "(" {
		ref.last = c.code[ref.last:].index("(") + ref.last - 1 // words.push?.(x) and words.push.bind(words)
	}
	if paren := c.code.afterTypeArguments(ref.last + 1); c.code.at(paren).Text == "(" {
		ref.last = c.closer(paren)
		return (!c.traits.isObject || ref.level != listLevel) && c.callMethod(ref, member.Text, paren)
	}
	switch {
	case ref.last >= len(c.code):
		return false
	case ref.level == listLevel && c.traits.isObject:
		c.touchKey(*ref, nil, source.Cell{Kind: source.Constant, Text: member.Text})
		return false
	case ref.level == listLevel:
		if member.Text == "length" && c.isWritten(*ref) && !ref.isCopy {
			c.report(*ref)
		}
		return false
	case ref.level == c.keyLevel && c.hasRecords && !c.IsMap && c.changes.model == pointers:
		return true // a part of the key, as in words[0].name.text
	case ref.level != rowLevel || !c.hasRecords || c.IsMap:
		return false
	case member.Kind == lexer.Number:
		return c.positionMatters(member.Text) && c.descend(ref)
	case c.keyField() != "":
		return c.fieldMatters(member.Text) && c.descend(ref)
	}
	// Another file names the fields, so only a string gives the key away.
	if c.code.at(ref.last+1).Text == "=" && c.code.at(ref.last+2).Kind == lexer.String {
		c.suspect(*ref)
	}
	return false
}

func (c *changeFinder) callMethod(ref *reference, method string, paren int) bool {
	rules, arguments := c.changes, c.code.inside(paren)
	isCollection := ref.level == listLevel || ref.level == rowLevel && c.hasRecords && c.keyField() == "" && rules.model == sharedObjects
	switch {
	case ref.level >= c.keyLevel:
		if rules.keyMutators.has(method) {
			c.report(*ref)
		}
		ref.isPlace, ref.isBorrowed = false, true
		return rules.model == pointers && rules.views.has(method)
	case ref.isCopy && (rules.mutators.has(method) || rules.keyWriters.has(method)):
		return method == "sort" || method == "reverse" // which give the same copy
	case c.IsMap && ref.level == listLevel && rules.keyWriters.has(method):
		c.writeKey(*ref, arguments.firstPiece(), c.cell(arguments.firstPiece()), true)
	case c.IsMap && ref.level == listLevel && (valueWriters.has(method) || c.writesFoundValue(*ref, method)):
		if c.holdsValues() {
			c.report(*ref)
		}
	case c.IsMap && ref.level > listLevel:
	case isCollection && rules.mutators.has(method):
		ref.sure = ref.sure && ref.level == listLevel
		c.report(*ref)
	case ref.level == rowLevel && c.keyField() != "" && (method == "set"+capitalized(c.keyField()) || c.writesKeyField(method)):
		c.report(*ref)
	case ref.level != listLevel:
	case rules.views.has(method):
		ref.isPlace, ref.isBorrowed = false, true
		return true
	case rules.accessors.has(method) && !c.IsMap:
		c.descend(ref)
		ref.isBorrowed = rules.model == borrows
		return true
	case !c.IsMap && (rules.iterators.has(method) || rules.copiers.has(method)):
		if rules.iterators.has(method) {
			c.followCallback(paren+1, *ref)
		}
		ref.isPlace, ref.isCopy = false, true
		return rules.copiers.has(method) && c.hasRecords
	case !ref.isCopy && source.SoundsLikeChange(method) && c.isStatement(*ref):
		c.suspect(*ref)
	}
	return false
}

// isStatement reports whether the value of an expression is thrown away, so that
// it can only be there for its effect.
func (c *changeFinder) isStatement(ref reference) bool {
	before, next := c.code.at(ref.first-1), c.code.at(ref.last+1)
	ends := next.Text == ";" || next.Text == "}" || next.Text == "" || next.FirstOnLine && next.Kind == lexer.Word
	start, _ := c.itemAround(ref.first)
	return ends && (start == ref.first || slices.Contains([]string{")", "else", "await"}, before.Text))
}
