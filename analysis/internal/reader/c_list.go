package reader

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// describeC says whether a list can change, and whether the lookup can measure it.
func (r *reading) describeC(head, typ run, dimensions []run, count int) {
	_, arguments := typeArguments(typ, newWordSet("array"))
	isStdArray := len(dimensions) == 0 && typ.index("array", "to_array") >= 0
	// In "const char *words[]", it is the characters that are constant.
	outermost := head[head.lastIndex("*")+1:]
	r.traits = listTraits{
		isImmutable: head.index("constexpr") >= 0 || outermost.index("const") >= 0,
		isArray:     len(dimensions) > 0,
		cannotGrow:  isStdArray || len(dimensions) > 0,
	}
	own := r.ownBinding()
	if !r.direct || own == nil || head.index("template", "thread_local", "_Thread_local", "volatile") >= 0 || head.mentions("deprecated") ||
		own.member == instanceMember && (head.index("static") < 0 || r.code.at(r.nameAt-1).Text == "::") {
		return
	}
	r.Placement.SeesList, r.Placement.OnlyBelow = true, true
	var bound run
	if len(dimensions) > 0 {
		bound = dimensions[0]
	} else if len(arguments) == 2 {
		bound = arguments[1]
	}
	// Without braces, several strings may go into one element of a type that we cannot see.
	oneEach := r.hasRecords || r.cTypeKind(typ, 0) == stringType || len(dimensions) == 2 && typ.mentions("char") || isStdArray && (arguments == nil || r.cTypeKind(arguments[0], 0) == stringType)
	if r.traits.cannotGrow && r.isCounted && oneEach && !r.mayBeSizedElsewhere(head) && !r.Keyed && (len(bound) == 0 || compact(bound) == strconv.Itoa(count)) {
		r.Shape, r.Length = source.Array, count
	}
}

// mayBeSizedElsewhere reports whether another declaration, here or in one of the
// project's headers, may give an array a length: "extern const char *words[8];".
func (r *reading) mayBeSizedElsewhere(head run) bool {
	isSized := func(b *binding) bool { return b.at != r.nameAt && b.value == nil && r.code.at(b.at+1).Width > 1 }
	if slices.ContainsFunc(r.variable().bindings, isSized) {
		return true
	}
	isOwnHeader := func(include string) bool { return strings.Contains(include, `"`) }
	return head.index("static", "constexpr") < 0 && slices.ContainsFunc(slices.Collect(maps.Keys(r.includes)), isOwnHeader)
}

var cSpecifiers = newWordSet("static const constexpr constinit inline extern")

// describeCStorage says how the lookup can read a list's values.
func (r *reading) describeCStorage(head, typ run, dimensions []run) {
	element := typ
	for len(element) > 0 && (cSpecifiers.has(element[0].Text) || element.at(1).Text == ":" || element[0].Text == ":") {
		element = element[1:]
	}
	container, arguments := typeArguments(typ, cSequences)
	if arguments != nil && len(dimensions) == 0 {
		element = arguments[0]
	} else if element.index("*") >= 0 {
		element = typ[max(0, len(typ)-len(element)-1):] // the const is that of the characters
		element, _ = element.trimPrefix("static")
		element, _ = element.trimPrefix("constexpr")
	}
	// A C initializer outside a function is made of constants.
	s := storage{container: source.Indexed, isConstant: !r.isCPP() && (r.direct || head.index("static") >= 0) || head.index("constexpr") >= 0}
	isMap := len(dimensions) == 0 && slices.ContainsFunc(typ, func(t lexer.Token) bool { return t.Text == "map" || t.Text == "unordered_map" })
	isIndexed := len(dimensions) > 0 || container == "array" || container == "vector" || typ.index("array", "to_array") >= 0
	if r.Placement.SeesList && (isMap || isIndexed) && !r.isOnHeap() {
		s.source = r.Variable
	}
	switch {
	case isMap:
		s.container, s.selector, r.HasValues = source.Map, r.mapSelector, true
	case len(dimensions) == 2 && r.hasRecords:
		s.selector = func(column int) (string, bool) { return "[" + strconv.Itoa(column) + "]", true }
		for range r.Columns() {
			r.columns = append(r.columns, column{typ: element})
		}
	default:
		s.selector = r.fieldSelector
		if tagged := element.upTo("{"); len(dimensions) <= 1 && (arguments != nil || len(dimensions) == 1) && (len(tagged) == len(element) || len(tagged) == 2) {
			s.rowType = spell(tagged)
		}
	}
	r.storage = s
}

// fieldSelector is storage.selector for rows whose fields have names.
func (r *reading) fieldSelector(column int) (string, bool) {
	if column >= len(r.columns) || r.columns[column].name == "" || r.columnsAreShifted {
		return "", false
	}
	return "." + r.columns[column].name, true
}

// isOnHeap matches "auto *words = new std::set<std::string>{...}".
func (r *reading) isOnHeap() bool { return r.code.at(r.tokenFrom(r.Span.Start)).Text == "new" }
