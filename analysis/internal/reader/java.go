package reader

import (
	"regexp"
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// Java reads arrays, and the collections that are made from a list of arguments.
var Java = &Language{
	syntax: lexer.Syntax{Quotes: []lexer.Quote{
		{Prefixes: []string{""}, Open: `"""`, Close: `"""`, Multiline: true},
		{Prefixes: []string{""}, Open: `"`, Close: `"`},
		{Prefixes: []string{""}, Open: `'`, Close: `'`, IsChar: true},
	}},
	read: readJava, decode: decodeJava, joiner: "+", unwrap: func(e run) run { return e }, isNotString: isNotStringInJava,
	holdsFunctions: javaHoldsFunctions, refusesLookups: javaRefusesLookups, endsItem: endsWithBlock, declared: declaredInJava,
	bind: bindTyped, ownerName: typedOwnerName, inheritsNames: true, changes: javaChanges,
}

var javaChanges = &changeRules{
	model: sharedObjects, lambdaArrow: "->",
	mutators: newWordSet(`add addAll addFirst addLast clear putAll putFirst putLast remove removeAll removeFirst removeIf removeLast replaceAll retainAll set sort
		computeIfPresent pollFirst pollLast`),
	keyWriters: newWordSet("put putIfAbsent compute computeIfAbsent merge"),
	accessors:  newWordSet("get getFirst getLast next"),
	views:      newWordSet("iterator listIterator subList reversed keySet entrySet values"),
	iterators:  newWordSet("forEach"),
	functions: map[string]int{
		"Arrays.sort": 0, "Arrays.parallelSort": 0, "Arrays.fill": 0, "Arrays.setAll": 0, "Arrays.parallelSetAll": 0, "System.arraycopy": 2,
		"Collections.sort": 0, "Collections.reverse": 0, "Collections.shuffle": 0, "Collections.swap": 0, "Collections.rotate": 0, "Collections.fill": 0,
		"Collections.addAll": 0, "Collections.copy": 0, "Collections.replaceAll": 0, "sort": 0,
	},
	viewFunctions: newWordSet("Arrays.asList asList Collections.synchronizedList"),
}

func javaHoldsFunctions(header run) (ok, nested bool) {
	_, ok = javaType(header)
	return ok, false
}

// javaRefusesLookups matches the types that can have no static method:
//
//	@interface Names {    class Outer { class Inner {    // the latter before Java 16
func javaRefusesLookups(header, outer run) bool {
	isInner := len(outer) > 0 && header.index("class") >= 0 && header.index("static") < 0 && outer.index("interface") < 0
	return isInner || isAnnotation(header)
}

func isAnnotation(header run) bool { return header.at(header.index("interface")-1).Text == "@" }

func declaredInJava(_ *file, item run) []lexer.Token {
	if name, ok := javaType(item.upTo("{")); ok {
		return run{name}
	}
	return declaredFunction(item)
}

// isNotStringInJava matches x -> y, Type::method, Type.class and new Type().
func isNotStringInJava(e run) bool {
	return e.index("->", "::") >= 0 || e.last().Text == "class" || e[0].Text == "new" && !e.hasString() && e.at(1).Text != "String"
}

// javaType returns the name in "public static class Name extends Base".
func javaType(header run) (name lexer.Token, ok bool) {
	i := header.index("class", "interface", "enum", "record")
	name = header.at(i + 1)
	return name, i >= 0 && name.Kind == lexer.Word && header.index("=") < 0
}

// escapedLineEnd ends a comment for the compiler, though not for the eye.
var escapedLineEnd = regexp.MustCompile(`\\u+00(0[aAdD]|2[aA])`)

func readJava(r *reading, declaration run) *source.Problem {
	item := r.firstItem(declaration)
	equals := item.index("=")
	if equals < 0 || item[:equals].index("{") >= 0 {
		return source.NoList()
	}
	r.setName(item[:equals].lastWordToken())
	if i := item[:equals].index("public", "protected"); i >= 0 {
		r.Placement.Visibility = item[i].Text
	}
	value := item[equals+1:].upTo(";")
	elements, pairs, ok := javaElements(value, 0)
	if !ok {
		return computed(value, "an array, List.of, Set.of, Map.of or Map.ofEntries")
	}
	r.describeJava(item[:equals], value, elements)
	var rows []source.Row
	for i := 0; i < len(elements); i++ {
		if !pairs {
			rows = append(rows, r.javaRow(elements[i]))
		} else if i%2 == 0 {
			rows = append(rows, r.record(slices.Concat(elements[i:min(i+2, len(elements))]...), elements[i:min(i+2, len(elements))], unnamed))
		}
	}
	r.take(value, rows)
	if first := r.itemAt(0); first.index("package") >= 0 {
		r.File.Package, _ = first[first.index("package")+1:].path()
	}
	for _, c := range r.Result.Comments[source.CommentFrom(r.Result.Comments, r.Span.Start):source.CommentFrom(r.Result.Comments, r.Span.End)] {
		if escapedLineEnd.MatchString(r.text[c.Start:c.End]) {
			r.Fail(c.Span, "a Unicode escape may end this comment early: remove it")
		}
	}
	if r.request.Output == "" {
		r.checkJavaPlace()
	}
	return nil
}

// checkJavaPlace reports a list with no class around it that can take a method.
func (r *reading) checkJavaPlace() {
	if r.scope == topLevel && isAnnotation(r.item.upTo("{")) {
		r.Problems = append(r.Problems, *source.Problemf(source.BadDirective, source.Span{}, "an annotation can have no static method: add output=NAME.java to put the lookup in a class of its own"))
	}
	if r.header(r.scope).index("enum") >= 0 && r.item[0].Start == r.code[r.scope+1].Start && r.item.last().Text != ";" && !r.direct {
		r.Fail(run{r.item.last()}.span(), "the lookup must follow the constants of this enum: end them with a semicolon")
	}
}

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
	r.traits.cannotGrow = isFinal && (isArray || name != "new")

	if _, arguments := typeArguments(head, javaPairs); arguments != nil {
		for _, argument := range arguments {
			r.columns = append(r.columns, column{typ: argument, kind: javaTypeKind(argument)})
		}
	} else if len(elements) > 0 {
		r.columns = r.constructorColumns(elements[0])
	}
}

// constructorColumns returns the parameters that "new Row(...)" is sure to be
// given to: those of this file's one constructor or record with that many.
func (r *reading) constructorColumns(element run) (columns []column) {
	call, _ := element.trimPrefix("new")
	name, arguments, ok := call.call("(")
	if !ok || len(call) == len(element) {
		return nil
	}
	var found run
	for _, paren := range r.constructorsOf(name[strings.LastIndexByte(name, '.')+1:]) {
		if parameters := r.code.inside(paren); len(parameters.split(",")) == len(arguments.split(",")) {
			if found != nil {
				return nil
			}
			found = parameters
		}
	}
	for _, parameter := range found.split(",") {
		typ := parameter[:max(0, len(parameter)-1)]
		columns = append(columns, column{name: parameter.lastWord(), typ: typ, kind: javaTypeKind(typ)})
	}
	return columns
}

// constructorsOf returns the parameter lists of a class's constructors.
func (f *file) constructorsOf(class string) []int {
	const prefix = "new " // keeps them apart from the functions
	lists, known := f.definitions[prefix+class]
	if known {
		return lists
	}
	for _, at := range f.occurrences(class) {
		paren := int(at) + 1
		if f.code.at(paren).Text != "(" || f.code.at(paren-2).Text == "new" {
			continue
		}
		if after := f.code.at(f.closer(paren) + 1).Text; after == "{" || after == "throws" || after == "implements" {
			lists = append(lists, paren)
		}
	}
	f.definitions[prefix+class] = lists
	return lists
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

const (
	javaLists    = "List.of Set.of Arrays.asList Map.ofEntries ofEntries asList ImmutableList.of ImmutableSet.of"
	javaWrappers = `HashSet LinkedHashSet ArrayList HashMap LinkedHashMap List.copyOf Set.copyOf Map.copyOf
		unmodifiableList unmodifiableSet unmodifiableMap`
)

// javaElements returns a list's elements; with pairs, keys and values in turn:
//
//	new String[] {"if"}    new HashSet<>(List.of("if"))    Map.of("if", IF)
func javaElements(value run, depth int) (elements []run, pairs, ok bool) {
	value, _ = value.trimPrefix("new")
	name, rest := value.path()
	for rest.at(0).Text == "[" && rest.at(1).Text == "]" {
		rest = rest[2:]
	}
	if inside, braced := rest.group("{"); braced {
		return inside.split(","), false, true
	}
	switch inside, called := rest.group("("); {
	case !called || depth > maxExpressionDepth:
		return nil, false, false
	case endsIn(name, javaWrappers):
		return javaElements(inside, depth+1)
	case endsIn(name, javaLists) && inside.at(0).Text == "new" && inside.index(",") < 0 && inside.index("[") >= 0:
		return javaElements(inside, depth+1) // a lone array is spread
	default:
		pairs = endsIn(name, "Map.of ImmutableMap.of")
		return inside.split(","), pairs, pairs || endsIn(name, javaLists)
	}
}

// javaRow reads any of these:
//
//	"if"    new Keyword("if", IF)    Map.entry("if", IF)    {"if", "a condition"}
func (r *reading) javaRow(element run) source.Row {
	bare, constructs := element.trimPrefix("new")
	if name, arguments, ok := bare.call("("); ok && (constructs && name != "String" || endsIn(name, "entry")) {
		return r.record(element, arguments.split(","), unnamed)
	}
	if fields, pairs, ok := javaElements(element, 0); ok && !pairs && !slices.ContainsFunc(fields, func(f run) bool { return len(f) == 0 }) {
		return r.record(element, fields, unnamed)
	}
	return r.plain(element)
}
