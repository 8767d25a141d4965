package reader

import (
	"slices"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
	"github.com/keyperf/keyperf/internal/lazy"
)

// Java reads arrays, and the collections that are made from a list of arguments.
var Java = &Language{
	syntax: lexer.Syntax{Quotes: []lexer.Quote{
		{Prefixes: []string{""}, Open: `"""`, Close: `"""`, Multiline: true},
		{Prefixes: []string{""}, Open: `"`, Close: `"`},
		{Prefixes: []string{""}, Open: `'`, Close: `'`, IsChar: true},
	}},
	read: readJava, decode: decodeJava, joiner: "+", unwrap: func(e run) run { return e }, isNotString: isNotStringInJava,
	splitCut: source.CutLikeJava, typedColumns: javaTypedColumns, spellType: spell, literalTypes: literalTypes{"String", "int", "boolean"},
	holdsFunctions: javaHoldsFunctions, refusesLookups: javaRefusesLookups, endsItem: endsWithBlock, declared: declaredInJava, finish: (*reading).checkJavaPlace,
	needsClasses: true, finishValues: (*reading).widenJavaDefault, bind: bindTyped, ownerName: typedOwnerName, inheritsNames: true, changes: javaChanges, conversion: javaConversion,
}

var javaChanges = &changeRules{
	model: sharedObjects, lambdaArrow: "->",
	mutators: newWordSet(`add addAll addFirst addLast clear putAll putFirst putLast remove removeAll removeFirst removeIf removeLast replaceAll retainAll set sort
		computeIfPresent pollFirst pollLast`),
	keyWriters: newWordSet("put putIfAbsent compute computeIfAbsent merge"),
	accessors:  newWordSet("get getFirst getLast next"),
	views:      newWordSet("iterator listIterator subList reversed keySet entrySet values"),
	copiers:    newWordSet("stream clone filter"),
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

func skipAnnotations(item run) run {
	for item.at(0).Text == "@" && item.at(1).Text != "interface" {
		_, item = item[1:].path()
		if item.at(0).Text == "(" {
			item = item[item.after(0):]
		}
	}
	return item
}

func isAnnotation(header run) bool { return header.at(header.index("interface")-1).Text == "@" }

func declaredInJava(_ *file, item run) []lexer.Token {
	if name, ok := javaType(item.upTo("{")); ok {
		return run{name}
	}
	// A field can meet only a generated constant, whose name is in capitals.
	if field := item.upTo("=", ";").last(); macroName().MatchString(field.Text) {
		return run{field}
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
var escapedLineEnd = lazy.Regexp(`\\u+00(0[aAdD]|2[aA])`)

func readJava(r *reading, declaration run) *source.Problem {
	item := r.firstItem(declaration)
	equals := item.index("=")
	switch {
	case item[0].Text == "return":
		equals = 0
	case equals < 0 || item[:equals].index("{") >= 0:
		return r.noList()
	default:
		r.setName(item[:equals].lastWordToken())
	}
	if i := item[:equals].index("public", "protected"); i >= 0 {
		r.Placement.Visibility = item[i].Text
	}
	value := item[equals+1:].upTo(";")
	if r.request.Split != "" {
		return r.readSplit(value)
	}
	elements, pairs, ok := javaElements(value, 0)
	if !ok {
		return r.notAList(value, "an array, List.of, Set.of, Map.of or Map.ofEntries")
	}
	head := item[:equals]
	if variable := r.variable(); r.ownBinding() == nil && variable != nil && len(variable.bindings) == 1 && isPath(head) {
		at := variable.bindings[0].at
		head = slices.Concat(r.header(at), r.code[at:at+1]) // it is declared apart from its value
	}
	r.describeJava(head, value, elements)
	var rows []source.Row
	for i := 0; i < len(elements); i++ {
		if !pairs {
			rows = append(rows, r.javaRow(elements[i]))
		} else if i%2 == 0 {
			rows = append(rows, r.record(slices.Concat(elements[i:min(i+2, len(elements))]...), elements[i:min(i+2, len(elements))], unnamed))
		}
	}
	r.take(value, rows)
	r.describeJavaStorage(head, value, elements)
	for _, c := range r.Lexed.Comments[source.CommentFrom(r.Lexed.Comments, r.Span.Start):source.CommentFrom(r.Lexed.Comments, r.Span.End)] {
		if escapedLineEnd().MatchString(r.text[c.Start:c.End]) {
			r.Fail(c.Span, "a Unicode escape may end this comment early: remove it")
		}
	}
	return nil
}

// checkJavaPlace notes the package, and reports a list with no class around it that can take a method.
func (r *reading) checkJavaPlace() {
	if first := r.itemAt(0); first.index("package") >= 0 {
		r.File.Package, _ = first[first.index("package")+1:].path()
	}
	if r.request.Output != "" {
		return
	}
	if r.scope == topLevel && isAnnotation(r.item.upTo("{")) {
		r.Misuse("an annotation can have no static method: add output=NAME.java to put the lookup in a class of its own")
	}
	if r.header(r.scope).index("enum") >= 0 && r.item[0].Start == r.code[r.scope+1].Start && r.item.last().Text != ";" && !r.direct {
		r.Fail(run{r.item.last()}.span(), "the lookup must follow the constants of this enum: end them with a semicolon")
	}
}

const (
	javaLists    = "List.of Set.of Arrays.asList Map.ofEntries ofEntries asList ImmutableList.of ImmutableSet.of Sets.newHashSet Lists.newArrayList"
	javaWrappers = `HashSet LinkedHashSet ArrayList HashMap LinkedHashMap List.copyOf Set.copyOf Map.copyOf
		unmodifiableList unmodifiableSet unmodifiableMap`
)

// javaElements returns a list's elements; with pairs, keys and values in turn:
//
//	new String[] {"if"}    new HashSet<>(List.of("if"))    Map.of("if", IF)
func javaElements(value run, depth int) (elements []run, pairs, ok bool) {
	if collected, ok := collectedStream(value); ok {
		return collected.split(","), false, true
	}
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

// collectedStream returns the elements in Stream.of("if", "do").collect(toSet()).
func collectedStream(value run) (elements run, ok bool) {
	stream, method, arguments := cutLastCall(value)
	collector, _, _ := arguments.call("(")
	name, elements, ok := stream.call("(")
	isKept := method == "toList" || method == "collect" && endsIn(collector, "toSet toList toUnmodifiableSet toUnmodifiableList")
	return elements, ok && isKept && endsIn(name, "Stream.of") && elements.index(",") >= 0
}

// javaRow reads any of these:
//
//	"if"    new Keyword("if", IF)    Map.entry("if", IF)    {"if", "a condition"}
func (r *reading) javaRow(element run) source.Row {
	bare, constructs := element.trimPrefix("new")
	if body := bare.index("{"); constructs && bare.at(body-1).Text == ")" && bare.after(body) == len(bare) {
		bare = bare[:body] // an anonymous subclass
	}
	if name, arguments, ok := bare.call("("); ok && (constructs && name != "String" || endsIn(name, "entry")) {
		return r.record(element, arguments.split(","), unnamed)
	}
	if fields, pairs, ok := javaElements(element, 0); ok && !pairs && !slices.ContainsFunc(fields, func(f run) bool { return len(f) == 0 }) {
		return r.record(element, fields, unnamed)
	}
	return r.plain(element)
}
