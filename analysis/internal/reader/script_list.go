package reader

import (
	"slices"
	"strconv"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/source"
	"github.com/keyperf/keyperf/internal/lazy"
)

// describeScript says whether a list can change, and what the lookup needs of
// the code around it.
func (r *reading) describeScript(item, value, list run) {
	own := r.ownBinding()
	isFrozen := strings.HasPrefix(compact(value[:min(3, len(value))]), "Object.freeze") && value.inside(3).at(0).Text != "new"
	_, asConst := value.from(len(list)).trimPrefix("as const")
	r.traits.isUnmodifiable = own != nil && own.isConstant && isFrozen
	r.traits.cannotGrow = r.nameAt < 0 || own != nil && own.isConstant && (isFrozen || asConst)
	r.Placement.SeesList = r.direct && own != nil && r.isDeclared(r.nameAt) && item[0].Text != "declare"
	isTuple := asConst && value[0].Text == "[" && r.code.at(r.nameAt+1).Text == "=" && value.from(len(list)+2).index("as") < 0
	if r.Placement.SeesList && isTuple && r.isCounted {
		r.Shape, r.Length = source.Array, r.Rows
	}
	if r.passesLookupAsCallback() {
		r.FaultInV1 = "takes the index that a callback is given for the start of a range"
	}
}

var (
	scriptName = lazy.Regexp(`^[A-Za-z_$][\w$]*$`)
	scriptMaps = newWordSet("Record Map ReadonlyMap")
)

// describeScriptStorage says how the lookup can read a list's values.
func (r *reading) describeScriptStorage(value, list run) {
	s := storage{container: source.Indexed, live: !r.direct, selector: func(column int) (string, bool) {
		name := r.columnAt(column).name
		switch {
		case name == "":
			return "[" + strconv.Itoa(column) + "]", r.hasRecords || list[0].Text == "{"
		case scriptName().MatchString(name):
			return "." + name, true
		}
		return "[" + strconv.Quote(name) + "]", true
	}}
	switch {
	case value.mentions("Set") && value[0].Text != "[" && value[0].Text != "{":
		return
	case r.traits.isObject && r.IsMap:
		s.container, s.selector, r.HasValues = source.Object, r.mapSelector, true
	case r.IsMap:
		s.container, s.selector, r.HasValues = source.Map, r.mapSelector, true
	}
	own := r.ownBinding()
	switch {
	case r.isVisibleToLookup():
		s.source = r.Variable
	case own != nil && own.member == staticMember && r.code.at(r.nameAt-1).Text != "#" && r.isOwnerVisible(own):
		s.source = own.owner + "." + r.Variable
	}
	r.storage = s
}

// isOwnerVisible matches the list in each of these, at the lookup's own level:
//
//	exports.words = [...]    class Lexer { static words = [...] }    const config = { words: [...] }
func (r *reading) isOwnerVisible(own *binding) bool {
	if own.block == r.scope {
		return r.startOfPath(own.at) == own.at-2
	}
	return r.parent(own.block) == r.scope && r.name(own.owner).visibleAt(r.blockSpan(r.scope).Start) != nil && r.header(own.at).index("private", "protected") < 0
}

// passesLookupAsCallback matches "keys.map(lookup)".
func (r *reading) passesLookupAsCallback() bool {
	return slices.ContainsFunc(r.occurrences(r.request.Lookup(r.Name)), func(place int32) bool {
		at := int(place)
		return r.code.at(at+1).Text == ")" && r.code.at(at-1).Text == "(" && r.changes.iterators.has(r.code.at(at-2).Text) && r.code.at(at-3).Text == "."
	})
}

// takeAnnotatedType gives copied values the V of Record<K, V> or Map<K, V>. Without
// it, TypeScript would take a copied "if" for any string.
func (r *reading) takeAnnotatedType() {
	_, arguments := typeArguments(r.firstItem(r.declaration).upTo("{", "("), scriptMaps)
	if r.CopiesValues && r.ValueType == "" && len(arguments) == 2 {
		r.ValueType = r.source(arguments[1])
	}
}
