package reader

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// C reads C and C++ alike, since a header may be either.
var C = &Language{
	syntax: lexer.Syntax{Preprocessor: true, DigitSeparators: true, Quotes: []lexer.Quote{
		{Prefixes: []string{"R", "u8R", "LR", "uR", "UR"}, Fence: cFence, Multiline: true},
		{Prefixes: []string{"", "u8", "L", "u", "U"}, Open: `"`, Close: `"`},
		{Prefixes: []string{"", "u8", "L", "u", "U"}, Open: `'`, Close: `'`, IsChar: true},
	}},
	read: readC, decode: decodeC, unwrap: unwrapC, isNotString: isNotStringInC,
	mayKeepString:  func(path string) bool { return path == "_" || macroName.MatchString(path) },
	holdsFunctions: cHoldsFunctions, declaresFirst: true, declared: declaredInC,
	bind: bindTyped, ownerName: typedOwnerName, inheritsNames: true, changes: cChanges,
	endsItem: func(item, rest run) bool {
		return endsWithBlock(item, rest) && !declaresType(item[:max(0, item.index("{"))])
	},
}

var cChanges = &changeRules{
	model: pointers,
	mutators: newWordSet(`append append_range assign assign_range clear emplace emplace_back emplace_front emplace_hint erase extract fill insert insert_range
		merge pop_back pop_front push_back push_front remove remove_if resize reverse sort splice swap unique`),
	keyWriters:  newWordSet("insert_or_assign try_emplace"),
	keyMutators: newWordSet("append assign clear erase insert pop_back push_back remove_prefix remove_suffix replace resize swap"),
	accessors:   newWordSet("at front back"),
	views:       newWordSet("begin end rbegin rend data"),
	functions: map[string]int{
		"qsort": 0, "qsort_r": 0, "qsort_s": 0, "heapsort": 0, "mergesort": 0, "memcpy": 0, "memmove": 0, "memset": 0, "strcpy": 0, "strncpy": 0, "strcat": 0, "sprintf": 0, "snprintf": 0,
		"sort": 0, "stable_sort": 0, "partial_sort": 0, "nth_element": 0, "shuffle": 0, "random_shuffle": 0, "reverse": 0, "rotate": 0, "unique": 0,
		"partition": 0, "stable_partition": 0, "next_permutation": 0, "prev_permutation": 0, "make_heap": 0, "sort_heap": 0, "push_heap": 0, "pop_heap": 0,
		"fill": 0, "fill_n": 0, "generate": 0, "replace": 0, "replace_if": 0, "remove_if": 0, "erase": 0, "erase_if": 0, "exchange": 0,
		"back_inserter": 0, "front_inserter": 0, "inserter": 0, "copy": 2, "copy_n": 2, "copy_if": 2, "transform": 2, "swap_ranges": anyArgument,
		"swap": anyArgument, "iter_swap": anyArgument,
	},
	viewFunctions: newWordSet("begin end rbegin rend data next prev ref span find find_if lower_bound bsearch const_cast static_cast reinterpret_cast"),
}

var (
	cRawOpening = regexp.MustCompile(`^"([^\s()\\]{0,16})\(`)
	trigraph    = regexp.MustCompile(`\?\?[=/'()!<>-]`)
	macroName   = regexp.MustCompile(`^_?[A-Z][A-Z0-9_]*$`)
)

const cStringTypes = "string string_view"

// declaresType tells a type from a function that returns one:
//
//	struct kw {             // true
//	struct kw find(int) {   // false
func declaresType(header run) bool {
	i := header.index("struct", "class", "union", "enum")
	return i >= 0 && header[i:].index("(") < 0
}

// cHoldsFunctions matches these, and not the initializer in "struct kw rows[] = {":
//
//	extern "C" {    namespace n {    class Lexer {
func cHoldsFunctions(header run) (ok, nested bool) {
	if header.last().Kind == lexer.String && header.mentions("extern") {
		return true, false
	}
	ok = header.index("namespace") >= 0 || declaresType(header) && header.index("enum") < 0 && header.last().Text != "=" && header.last().Text != "]"
	return ok, ok
}

func readC(r *reading, declaration run) *source.Problem {
	if keyword, _ := declaration[0].Keyword(); keyword == "define" {
		return r.readXMacro(r.parseMacro(declaration[0]))
	}
	if name, _, isCall := declaration[:declaration.after(1)].call("("); isCall && macroName.MatchString(name) && declaration.inside(1).hasString() {
		return r.readMacroRows(declaration)
	}
	head, value := splitCDeclaration(r.firstItem(declaration))
	if len(value) == 0 {
		return source.NoList()
	}
	elements, ok := cInitializer(value)
	if !ok {
		return computed(value, "a list in braces")
	}
	r.setName(head.lastWordToken())
	typ, dimensions := cutDeclarator(head, value)
	r.columns = r.cColumns(typ, 0)
	r.IsMap = typ.mentions("set", "unordered_set") || slices.ContainsFunc(typ, func(t lexer.Token) bool { return cMaps.has(t.Text) })
	whole := slices.Concat(head, value.upTo("{"))
	if inner, doubled := elements.trimComma().group("{"); doubled && len(dimensions) == 0 && wrapsEverything(whole, inner) {
		elements = inner
	}
	count := r.takeC(value, elements)
	if whole.mentions(strings.Fields(cStringTypes)...) {
		r.checkNoNUL()
	}
	if len(dimensions) > 1 && typ.mentions("*") && !r.hasRecords && count > 0 {
		r.Fail(value[:1].span(), "the rows of this array have no braces, so its strings are not one to a row: give each row its own")
	}
	r.describeC(head, typ, dimensions, count)
	return nil
}

// cutDeclarator returns the type and the bounds in "T Owner::name[2][]". For
// auto, the type is that of the value.
func cutDeclarator(head, value run) (typ run, dimensions []run) {
	name := head.lastIndex(head.lastWord())
	for i := name + 1; head.at(i).Text == "["; i = head.after(i) {
		dimensions = append(dimensions, head.inside(i))
	}
	for head.at(name-1).Text == "::" && name >= 2 {
		name -= 2
	}
	if head.index("auto") >= 0 {
		return value.upTo("{", "("), nil
	}
	return head[:max(0, name)], dimensions
}

func (r *reading) checkNoNUL() {
	for i, key := range r.Keys {
		span := r.SpanOf(i)
		if strings.Contains(key, "\x00") && strings.HasSuffix(strings.TrimRight(r.text[span.Start:span.End], ")}"), `"`) {
			r.Fail(span, `a C++ string made from this literal ends at its NUL: add the suffix sv, or remove the NUL`)
		}
	}
}

// describeC says whether a list can change, and whether the lookup can measure it.
func (r *reading) describeC(head, typ run, dimensions []run, count int) {
	_, arguments := typeArguments(typ, newWordSet("array"))
	isStdArray := len(dimensions) == 0 && typ.index("array", "to_array") >= 0
	// In "const char *words[]", it is the characters that are constant.
	outermost := head[head.lastIndex("*")+1:]
	r.traits = listTraits{
		isImmutable: head.index("constexpr") >= 0 || outermost.index("const") >= 0,
		isCArray:    len(dimensions) > 0,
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
	if r.traits.cannotGrow && r.isCounted && oneEach && !r.Keyed && (len(bound) == 0 || compact(bound) == strconv.Itoa(count)) {
		r.Shape, r.Length = source.Array, count
	}
}

// declaredInC returns the name of a function, a macro or a variable, or the
// members of an enum. The last three are the user's only outside our regions.
func declaredInC(f *file, item run) (names []lexer.Token) {
	if function := declaredFunction(item); function != nil || f.isGenerated(item[0].Start) {
		return function
	}
	if keyword, _ := item[0].Keyword(); keyword == "define" {
		// "#define lookup(s) lookup(s, strlen(s))" wraps the lookup, and is no clash.
		if m := f.parseMacro(item[0]); !m.body.mentions(m.name.Text) {
			return run{m.name}
		}
		return nil
	}
	header := item.upTo("{", "=", ";")
	if header.index("enum") >= 0 && header.index("class", "struct") < 0 && item.at(len(header)).Text == "{" {
		for _, member := range item.inside(len(header)).split(",") {
			names = append(names, member.at(0))
		}
	} else if len(header) > 1 && item.at(len(header)).Text != "{" && header.index("(", "::", "using") < 0 {
		names = append(names, header.lastWordToken())
	}
	return names
}

// wrapsEverything tells the second pair of braces of a std::array, which other
// containers accept too, from a list's only row:
//
//	std::array<std::string_view, 2> a{{"if", "do"}};    // two keys
//	std::map<std::string, std::string> m{{"if", "do"}}; // one row
func wrapsEverything(declaration, inner run) bool {
	if declaration.mentions("map", "unordered_map", "pair", "tuple") || !declaration.mentions("char", "string", "string_view") {
		first := inner.firstPiece()
		return first.at(0).Text == "{" || declaration.mentions("array") && len(first) > 1 && first.hasString()
	}
	return true
}

// splitCDeclaration cuts "T name[] = value;" or "T name{value};".
func splitCDeclaration(item run) (head, value run) {
	terminated := item.last().Text == ";"
	if terminated {
		item = item[:len(item)-1]
	}
	if equals := item.index("="); equals > 0 && item[equals-1].Text != "operator" {
		return item[:equals], item[equals+1:]
	}
	brace := item.index("{")
	if brace < 2 || !terminated || item[:brace].index("(", "namespace") >= 0 || declaresType(item[:brace]) && item[brace-1].Text != "]" {
		return nil, nil
	}
	return item[:brace], item[brace:]
}

// cInitializer returns the inside of {...}, T{...}, T({...}) or to_array({...}).
func cInitializer(value run) (run, bool) {
	name, rest := value.path()
	if inside, called := rest.group("("); called && endsIn(name, "to_array array vector set unordered_set map unordered_map") {
		rest = inside
	}
	return rest.group("{")
}
