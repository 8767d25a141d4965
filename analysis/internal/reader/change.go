package reader

import (
	"slices"
	"strconv"

	"github.com/keyperf/keyperf/analysis/internal/source"
)

// This file looks for code that changes a list after it is declared, which a
// table that is fixed at compile time could not follow. It starts from each use
// of the list, and follows the expression outwards for as long as that still
// reaches the keys.

// changeRules name the parts of a language's library that matter to that.
type changeRules struct {
	// mutators are the methods that add, drop or reorder rows. keyWriters are
	// those of a map that add their first argument if it is not a key yet.
	mutators, keyWriters wordSet
	// keyMutators are the methods that change a string in place.
	keyMutators wordSet
	// accessors give a row, views the same rows, and iterators call a function
	// with each row. copiers give a new list of the same rows.
	accessors, views, iterators, copiers wordSet
	// functions holds the position of the argument that each changes, or anyArgument.
	// viewFunctions give the same rows as their argument.
	functions     map[string]int
	viewFunctions wordSet

	model memoryModel
	// lambdaArrow follows the parameters of a lambda.
	lambdaArrow string
}

const anyArgument = -1

// A memoryModel says when a second name shares a list rather than copies it.
type memoryModel uint8

const (
	// sharedObjects: always, as in Java and JavaScript.
	sharedObjects memoryModel = iota
	// pointers: if it is a pointer or a reference, as in C and C++.
	pointers
	// borrows: if it is a mutable borrow, as in Rust.
	borrows
)

// listTraits is what a language's reader knows of how its list can change.
type listTraits struct {
	// isImmutable says that the compiler or the runtime allows no change.
	isImmutable bool
	// cannotGrow says that it has as many rows as it is declared with, for good.
	cannotGrow bool
	// isConst says that it is a Rust const, and not a static.
	isConst bool
	// isFilled says that statements fill it, and that any other write is a change.
	isFilled bool
	// isUnmodifiable says that its rows cannot be replaced, though they may change.
	isUnmodifiable bool
	// isObject says that it is a JavaScript object, and isArray a C or Java array.
	isObject, isArray bool
}

// The levels of a reference. A pointer to something is one level above it.
const (
	listLevel = iota
	rowLevel
)

// A reference is an expression that reaches the list's keys.
type reference struct {
	// origin is the name that it starts from; first and last are its bounds.
	origin, first, last int
	level               int
	// isPlace says that assigning to it writes into the list, and not merely to
	// another name for it.
	isPlace bool
	// isBorrowed says that it is a pointer, an iterator or a mutable borrow.
	isBorrowed bool
	// isCopy says that it is a list of the same rows, whose own changes do no harm.
	isCopy bool
	sure   bool
}

type changeFinder struct {
	*reading
	// keyLevel is rowLevel if a row is just a key, and otherwise one more.
	keyLevel       int
	followed       map[followedName]bool
	followedMacros map[string]bool
	reported       map[int]bool
	keys           map[string]bool
}

type followedName struct {
	*entity
	level int
}

// valueWriters are the methods of a map that change its values and no key.
var valueWriters = newWordSet("replace replaceAll get_mut values_mut iter_mut")

var assignments = newWordSet("= += -= |= &= ^= ||= &&= ??= ++ --")

func (r *reading) checkUnchanged() {
	variable := r.variable()
	if r.traits.isImmutable || r.Shape == source.XMacro {
		return
	}
	c := &changeFinder{reading: r, keyLevel: rowLevel, followed: map[followedName]bool{}, followedMacros: map[string]bool{}, reported: map[int]bool{}}
	if r.hasRecords {
		c.keyLevel++
	}
	if variable != nil {
		c.checkOtherValues(variable)
		c.followName(variable, len(r.code), reference{isPlace: true, isBorrowed: r.traits.isArray && r.changes.model == pointers, isCopy: r.traits.isUnmodifiable, sure: true})
	}
	if !r.traits.cannotGrow {
		r.CheckNotEmpty()
	}
}

// checkOtherValues reports a second declaration that also gives the list a value:
//
//	let words = ["if"];  ...  words = ["else"];
//	this.words = ["if"]; ...  lexer.words = ["else"];
func (c *changeFinder) checkOtherValues(variable *entity) {
	own, members := c.ownBinding(), c.name(c.code[c.nameAt].Text).members
	isAssignment := func(b *binding) bool { return c.code.at(b.at-1).Text == "." }
	for _, b := range variable.bindings {
		isOther := b.at != c.nameAt && b.kind == variableBinding && (b.value.hasString() || isAssignment(b))
		if isOther && !c.isPlaceholder(b.at) && !c.traits.isFilled && (own == nil || c.changes.model == sharedObjects) {
			c.report(reference{origin: b.at, sure: isAssignment(b)})
		}
	}
	if own == nil || own.member != instanceMember || len(members) != 2 {
		return
	}
	for _, other := range members {
		if b := other.bindings[0]; other != variable && b.member == staticMember && isAssignment(b) {
			c.report(reference{origin: b.at})
		}
	}
}

func (c *changeFinder) report(ref reference) {
	const mostReported = 20
	if c.reported[ref.origin] || len(c.reported) == mostReported {
		return
	}
	c.reported[ref.origin] = true
	if span := c.code[ref.origin : ref.origin+1].span(); ref.sure {
		c.Changed(span, c.code[c.nameAt].Text)
	} else {
		c.MayChange(span, c.code[c.nameAt].Text)
	}
}

func (c *changeFinder) suspect(ref reference) {
	ref.sure = false
	c.report(ref)
}

// followName follows each use of the list, or of another name for a part of it,
// that comes before the token end.
func (c *changeFinder) followName(named *entity, end int, ref reference) {
	if c.followed[followedName{named, ref.level}] {
		return
	}
	c.followed[followedName{named, ref.level}] = true
	for _, u := range named.uses {
		if u.at >= end || u.at == c.nameAt || c.traits.isFilled && c.Span.Contains(c.code[u.at].Start) || len(c.Condition) > 0 && c.conditionAt(u.at).Excludes(c.Condition) {
			continue
		}
		use := ref
		use.origin, use.first, use.last, use.sure = u.at, c.startOfPath(u.at), u.at, ref.sure && u.sure
		c.follow(use)
	}
}

func (c *changeFinder) follow(ref reference) {
	for reaches := true; reaches; {
		reaches = c.extend(&ref)
	}
}

// isPlaceholder matches a name in what TypeScript writes at the top of a module:
//
//	exports.lookup = exports.words = void 0;
func (c *changeFinder) isPlaceholder(name int) bool {
	_, end := c.itemAround(name)
	statement := c.code[name:end].upTo(";")
	return name < c.nameAt && c.parent(name) == topLevel && statement.at(1).Text == "=" && statement.at(len(statement)-2).Text == "void" && statement.index("(", "[", "{", "?") < 0
}

// makesContainer matches "words = new HashMap<>()" above the statements that fill it.
func (c *changeFinder) makesContainer(ref reference) bool {
	_, end := c.itemAround(ref.last)
	value := c.code[min(ref.last+2, end):end].upTo(";")
	return c.traits.isFilled && ref.level == listLevel && len(value) > 0 && isEmptyContainer(value) && value[0].Start < c.Span.Start
}

// matters reports whether a write to a column would make the lookup wrong: it is
// the key, or a value of which the lookup has a copy.
func (c *changeFinder) matters(column int) bool {
	return column == c.KeyColumn || column == c.valueColumn && c.CopiesValues
}

func (c *changeFinder) fieldMatters(name string) bool {
	column := slices.IndexFunc(c.columns, func(other column) bool { return other.name == name })
	return column >= 0 && c.matters(column)
}

func (c *changeFinder) positionMatters(number string) bool {
	column, err := strconv.Atoi(number)
	return err == nil && c.matters(column)
}
