package reader

import (
	"slices"
	"strconv"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

var (
	javaMaps       = newWordSet("Map HashMap LinkedHashMap ImmutableMap ofEntries Set HashSet LinkedHashSet ImmutableSet")
	javaPairs      = newWordSet("Map HashMap LinkedHashMap ImmutableMap Entry")
	javaPrimitives = newWordSet("boolean byte char short int long float double")
)

// describeJava notes the columns of the rows, and whether the list can change.
func (r *reading) describeJava(head, value run, elements []run) {
	name, _ := value.path()
	isArray := value[0].Text == "{" || value.index("[") >= 0
	isFinal := head.index("final") >= 0 || r.ownBinding() != nil && r.ownBinding().isConstant
	r.IsMap = slices.ContainsFunc(slices.Concat(head, value.upTo("(", "{")), func(t lexer.Token) bool { return javaMaps.has(t.Text) }) && !isArray && head.index("List") < 0
	r.traits.isArray, r.traits.cannotGrow = isArray, isFinal && (isArray || name != "new" && !endsIn(name, "Stream.of newHashSet newArrayList"))
	r.traits.isUnmodifiable = isFinal && endsIn(name, "of ofEntries copyOf") && !endsIn(name, "Stream.of") && !isArray

	if _, arguments := typeArguments(head, javaPairs); arguments != nil {
		r.columns = javaTypedColumns(r, arguments)
	} else if len(elements) > 0 {
		r.columns = r.constructorColumns(elements[0])
	}
}

// constructorColumns returns the parameters that "new Row(...)" is sure to be
// given to: those of this file's one constructor or record with that many.
func (r *reading) constructorColumns(element run) []column {
	call, _ := element.trimPrefix("new")
	name, arguments, ok := call.call("(")
	if !ok || len(call) == len(element) {
		return nil
	}
	return r.parameterColumns(name[strings.LastIndexByte(name, '.')+1:], len(arguments.split(",")))
}

func (r *reading) parameterColumns(class string, count int) (columns []column) {
	found := -1
	for _, paren := range r.constructorsOf(class) {
		if len(r.code.inside(paren).split(",")) != count {
			continue
		}
		if found >= 0 {
			return nil
		}
		found = paren
	}
	if found < 0 {
		return nil
	}
	for _, parameter := range r.code.inside(found).split(",") {
		typ, _ := parameter[:max(0, len(parameter)-1)].trimPrefix("final")
		c := column{name: r.fieldFrom(found, parameter.lastWord()), typ: typ, kind: javaTypeKind(typ)}
		// The field of a class outside the lookup's may be private.
		if r.code.at(found-2).Text == "record" {
			c.selector = "." + c.name + "()"
		} else if c.name != "" && r.outermost.span().Contains(r.code[found].Start) {
			c.selector = "." + c.name
		}
		columns = append(columns, c)
	}
	return columns
}

// fieldFrom returns the field that keeps a constructor's parameter, or "": that of
// a record, or the one in "this.field = parameter;".
func (r *reading) fieldFrom(paren int, parameter string) string {
	if r.code.at(paren-2).Text == "record" {
		return parameter
	}
	for _, statement := range r.code.inside(r.closer(paren) + 1).split(";") {
		statement, _ = statement.trimPrefix("this .")
		if len(statement) == 3 && statement[1].Text == "=" && statement[2].Text == parameter {
			return statement[0].Text
		}
	}
	return ""
}

func javaTypedColumns(_ *reading, types []run) (columns []column) {
	for _, typ := range types {
		typ, _ = typ.trimPrefix("? extends")
		columns = append(columns, column{typ: typ, kind: javaTypeKind(typ)})
	}
	return columns
}

var javaModifiers = newWordSet("public protected private static final transient volatile")

// describeJavaStorage says how the lookup can read a list's values.
func (r *reading) describeJavaStorage(head, value run, elements []run) {
	if len(head) == 0 {
		return // it is returned, and has no name
	}
	typ := head[:len(head)-1]
	for i := 0; i < len(head); i = head.after(i) {
		if javaModifiers.has(head[i].Text) {
			typ = head[i+1:]
		}
	}
	typ = withoutWord(typ, r.Name)
	s := storage{selector: func(column int) (string, bool) {
		selector := r.columnAt(column).selector
		return selector, selector != ""
	}}
	_, listed := typeArguments(typ, newWordSet("List ArrayList ImmutableList"))
	var row run
	switch {
	case typ.last().Text == "]":
		s.container, row = source.Indexed, typ[:len(typ)-2]
	case listed != nil && !value.mentions("Set"):
		s.container, row = source.JavaList, listed[0]
	case r.IsMap && r.hasRecords && len(r.columns) == 2 && !typ.mentions("Set"):
		s.container, s.selector, r.HasValues = source.Map, r.mapSelector, true
	default:
		return
	}
	s.rowType = spell(row)
	switch {
	case row.last().Text == "]":
		r.columns = nil
		for i := range r.Columns() {
			r.columns = append(r.columns, column{typ: row[:len(row)-2], selector: "[" + strconv.Itoa(i) + "]"})
		}
	case row.mentions("Entry") && len(r.columns) == 2:
		r.columns[0].selector, r.columns[1].selector = ".getKey()", ".getValue()"
	case row != nil && slices.ContainsFunc(elements, func(e run) bool { return compact(e.upTo("(")) != compact(elements[0].upTo("(")) }):
		s.selector = nil // the rows are of different classes
	}
	if r.isVisibleToLookup() {
		s.source = r.Variable
	}
	r.storage = s
}

// javaTypeKind can be sure of most types, since Java has no aliases.
func javaTypeKind(typ run) typeKind {
	switch name := typ.upTo("<").lastWord(); {
	case typ.index("[") >= 0:
		return recordType
	case name == "String" || name == "CharSequence":
		return stringType
	case javaPrimitives.has(name):
		return scalarType
	case len(name) <= 1 || name == "Object" || name == "Comparable" || name == "Serializable":
		return unknownType
	}
	return recordType
}

// widenJavaDefault spells 0 as 0L where it must be, since Java boxes no int as a Long.
func (r *reading) widenJavaDefault() {
	if r.ValueType == "Long" && smallInteger().MatchString(strings.TrimPrefix(r.Result.Default, "-")) {
		r.Result.Default += "L"
	}
}
