package reader

import (
	"slices"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
)

var afterOperand = newWordSet("; , ) ] } {")

// escape follows a reference into the function, the variable or the macro that it
// is given to. It reports whether that is a call which is itself a reference.
func (c *changeFinder) escape(ref *reference) bool {
	before, next := c.code.at(ref.first-1), c.code.at(ref.last+1)
	bracket := c.parent(ref.first)
	endsHere := next.Text == "" || afterOperand.has(next.Text) || next.FirstOnLine && next.Kind == lexer.Word || next.Text == "as"
	isWhole := bracket == ref.first-1 && bracket != topLevel && c.closer(bracket) == ref.last+1
	switch {
	case c.isMemberInitializer(*ref):
		c.report(*ref)
	case !endsHere:
	case isWhole && before.Text == "{" && bracket >= len(c.tokens) && c.syntax.Preprocessor:
		c.followMacro(c.code[bracket].Start, *ref)
	case isWhole && c.changes.model == pointers && c.declaresView(bracket-1):
		ref.isBorrowed = true
		c.followAlias(bracket-1, *ref)
	case (before.Text == "(" || before.Text == ",") && c.code.at(bracket).Text == "(" && c.isCall(bracket):
		return c.passToCall(ref, bracket)
	case before.Text == "=" || before.Text == "??=" || before.Text == "||=":
		c.followAlias(c.assignedName(ref.first-1), *ref)
	case c.IsMap:
		if before.Text == ":" && c.holdsValues() && c.loopWritesValue(bracket) {
			c.report(*ref)
		}
	case (before.Text == "of" || before.Text == ":") && c.code.at(bracket-1).Text == "for", before.Text == "in" && c.changes.model == borrows:
		// for (auto &row : words)
		row := *ref
		row.level, row.isCopy, row.isBorrowed = ref.level+1, false, ref.isBorrowed && c.changes.model == borrows
		c.followAlias(ref.first-2, row)
	}
	return false
}

// isMemberInitializer matches the list in "Lexer() : words{...} {".
func (c *changeFinder) isMemberInitializer(ref reference) bool {
	before, next := c.code.at(ref.first-1).Text, c.code.at(ref.last+1).Text
	return c.changes.model == pointers && ref.isPlace && ref.first == ref.last && (before == ":" || before == ",") && (next == "{" || next == "(")
}

// declaresView matches the name in "auto &name{list}" and "std::span name(list)".
func (f *file) declaresView(at int) bool {
	if f.code.at(at).Kind != lexer.Word || !f.isDeclarator(at) {
		return false
	}
	return f.code[at-1].Text == "&" || f.header(at).mentions("span")
}

// followMacro follows the uses of a macro whose whole body is a reference:
//
//	#define ROW(i) words[i]
func (c *changeFinder) followMacro(body int, ref reference) {
	m := c.parseMacro(c.tokens[c.tokenFrom(body+1)-1])
	if c.followedMacros[m.name.Text] {
		return
	}
	c.followedMacros[m.name.Text] = true
	for _, place := range c.occurrences(m.name.Text) {
		use := ref
		use.origin, use.first, use.last = int(place), int(place), int(place)
		if m.takesArguments && c.code.at(use.last+1).Text == "(" {
			use.last = c.closer(use.last + 1)
		}
		if c.code[place].Start != m.name.Start {
			c.follow(use)
		}
	}
}

// assignedName returns the token of the name in "name =" and "let name: T =". It
// returns -1 for "*pointer =", which gives the pointer no new value.
func (f *file) assignedName(equals int) int {
	header := f.header(equals)
	if colon := header.index(":"); colon > 0 && header.index("let", "const", "var") >= 0 && header.index("=") < 0 && !f.inheritsNames {
		return equals - len(header) + colon - 1
	}
	if f.code.at(equals-2).Text == "*" && !f.isDeclarator(equals-1) {
		return -1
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
	var shares bool
	ref.isPlace = false
	switch c.changes.model {
	case sharedObjects:
		shares = ref.level < c.keyLevel
	case pointers:
		ref.isPlace = c.isCPPReference(at)
		shares = ref.isPlace || c.code.at(at-1).Text == "*" || ref.isBorrowed && ref.level < c.keyLevel
		ref.isBorrowed = !ref.isPlace
	case borrows:
		// In "let mut words = words", the list itself goes on under its name.
		ref.isPlace = ref.level == listLevel && c.code[at].Text == c.code[c.nameAt].Text
		shares = ref.isBorrowed || ref.isPlace
	}
	if !shares {
		return
	}
	end := len(c.code)
	for _, u := range alias.uses {
		if ref.isPlace || u.at == at || u.at > end || c.code.at(u.at+1).Text != "=" || slices.Contains([]string{"*", "++", "--"}, c.code.at(u.at-1).Text) {
			continue
		}
		// A name that is given other values too may not be the list where it is changed.
		if c.takesCopy(u.at) {
			end = u.at
		} else {
			ref.sure = false
		}
	}
	c.followName(alias, end, ref)
}

// isCPPReference matches the name in "T &name", also if an alias hides the &.
func (c *changeFinder) isCPPReference(at int) bool {
	before := c.code[max(0, at-1):at]
	if before.at(0).Kind == lexer.Word {
		before = c.cDefinition(before)
	}
	return before.last().Text == "&" || before.last().Text == "&&"
}

var copiers = newWordSet("clone slice concat copyOf from structuredClone new ...")

// takesCopy matches "list = list.clone();" where it always runs.
func (f *file) takesCopy(at int) bool {
	statement := f.itemAt(at)
	return statement[0].Start == f.code[at].Start && f.header(f.parent(at)).index("if", "else", "for", "while", "case") < 0 &&
		slices.ContainsFunc(statement, func(t lexer.Token) bool { return copiers.has(t.Text) })
}
