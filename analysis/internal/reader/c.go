package reader

import (
	"slices"
	"strconv"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
	"github.com/keyperf/keyperf/internal/language"
	"github.com/keyperf/keyperf/internal/lazy"
)

// C reads C and C++ alike, since a header may be either.
var C = &Language{
	syntax: lexer.Syntax{Preprocessor: true, DigitSeparators: true, Quotes: []lexer.Quote{
		{Prefixes: []string{"R", "u8R", "LR", "uR", "UR"}, Fence: cFence, Multiline: true},
		{Prefixes: []string{"", "u8", "L", "u", "U"}, Open: `"`, Close: `"`},
		{Prefixes: []string{"", "u8", "L", "u", "U"}, Open: `'`, Close: `'`, IsChar: true},
	}},
	read: readC, finish: (*reading).checkComparator, decode: decodeC, unwrap: unwrapC, isNotString: isNotStringInC,
	mayKeepString: func(path string) bool {
		return path == "_" || macroName().MatchString(path) || stringMaker().MatchString(path)
	},
	finishValues: (*reading).checkCValueType, typedColumns: cTypedColumns, spellType: spellCType, literalTypes: literalTypes{"const char *", "int", "bool"},
	holdsFunctions: cHoldsFunctions, declaresFirst: true, declared: declaredInC,
	bind: bindTyped, ownerName: typedOwnerName, inheritsNames: true, changes: cChanges, conversion: cConversion,
	endsItem: func(item, rest run) bool {
		return endsWithBlock(item, rest) && !declaresType(item[:max(0, item.index("{"))]) && !endsWithRequirements(item)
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
		"move": 0, "tie": anyArgument, "swap": anyArgument, "iter_swap": anyArgument,
	},
	viewFunctions: newWordSet("begin end rbegin rend data next prev ref span find find_if lower_bound bsearch const_cast static_cast reinterpret_cast"),
}

var (
	cRawOpening = lazy.Regexp(`^"([^\s()\\]{0,16})\(`)
	trigraph    = lazy.Regexp(`\?\?[=/'()!<>-]`)
	// stringMaker matches ngx_string and llvm::StringRef.
	stringMaker = lazy.Regexp(`^[a-z]+_str(ing)?$|String(Ref|Literal|View|Piece)$`)
	macroName   = lazy.Regexp(`^_?[A-Z][A-Z0-9_]*$`)
)

const cStringTypes = "string string_view"

// endsWithRequirements matches "template <class T> requires requires(T t) { ... }".
func endsWithRequirements(item run) bool {
	at := item.lastIndex("requires") + 1
	if item.at(at).Text == "(" {
		at = item.after(at)
	}
	return at > 0 && item.at(at).Text == "{" && item.after(at) == len(item) && item.index("requires") < item.lastIndex("requires")
}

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
	if keywordOf(declaration[0]) == "define" {
		m := r.parseMacro(declaration[0])
		if r.request.Split != "" {
			r.setName(m.name)
			return r.readSplit(m.body)
		}
		return r.readXMacro(m)
	}
	if startsWithMacroRow(declaration) && (r.request.Bare || declaration.inside(1).hasString()) {
		return r.readMacroRows(declaration)
	}
	head, value := splitCDeclaration(r.firstItem(declaration))
	if len(value) == 0 && startsWithMacroRow(declaration) {
		return needsBare()
	} else if len(value) == 0 {
		return r.noList()
	}
	r.setName(head.lastWordToken())
	typ, dimensions := cutDeclarator(head, value)
	value = value.firstPiece()
	elements, ok := cInitializer(value)
	if expanded, isWhole := r.expand(value); !ok && isWhole && r.request.Split == "" {
		elements, ok = expanded.group("{") // as in "words[] = WORDS"
	}
	if r.request.Split != "" {
		if !ok {
			elements = value
		}
		problem := r.readSplit(elements)
		r.describeC(head, typ, dimensions, 0)
		return problem
	}
	if !ok {
		return r.notAList(value, "a list in braces")
	}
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
	r.checkWholeStrings(typ)
	if len(dimensions) > 1 && typ.mentions("*") && !r.hasRecords && count > 0 {
		r.Fail(value[:1].span(), "the rows of this array have no braces, so its strings are not one to a row: give each row its own")
	}
	r.describeC(head, typ, dimensions, count)
	if r.isOnHeap() {
		r.traits, r.Shape, r.Length = listTraits{isImmutable: slices.Concat(head.upTo("*"), typ.upTo("<")).mentions("const")}, source.Opaque, 0
	}
	r.describeCStorage(head, typ, dimensions)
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

// checkWholeStrings refuses a C++ string that is made from part of a literal:
//
//	std::string_view words[] = {{"iffy", 2}};
func (r *reading) checkWholeStrings(typ run) {
	if _, arguments := typeArguments(typ, cSequences); arguments != nil {
		typ = arguments[0]
	}
	if !endsIn(typ.lastWord(), cStringTypes) || typ.index("<") >= 0 {
		return
	}
	for _, e := range r.Entries() {
		if length := r.expression(e, 1); length.at(0).Kind == lexer.Number && compact(length) != strconv.Itoa(len(e.Key)) {
			r.Fail(e.Span, "this string is made from only a part of its literal: write just that part")
		}
	}
}

func (r *reading) checkNoNUL() {
	for i, key := range r.Keys {
		span := r.SpanOf(i)
		if strings.Contains(key, "\x00") && strings.HasSuffix(strings.TrimRight(r.text[span.Start:span.End], ")}"), `"`) {
			r.Fail(span, `a C++ string made from this literal ends at its NUL: add the suffix sv, or remove the NUL`)
		}
	}
}

// declaredInC returns the name of a function, a macro or a variable, or the
// members of an enum. The last three are the user's only outside our regions.
func declaredInC(f *file, item run) (names []lexer.Token) {
	if function := declaredFunction(item); function != nil || f.isGenerated(item[0].Start) {
		return function
	}
	if keywordOf(item[0]) == "define" {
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
	} else if len(header) > 1 && item.at(len(header)).Text != "{" && header.index("(", "using") < 0 {
		// "int Lexer::count" defines what is declared elsewhere.
		if name := header.lastWordToken(); header.at(header.lastIndex("::")+1).Start != name.Start {
			names = append(names, name)
		}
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

// cInitializer returns the inside of {...}, T{...}, T({...}), (T[]){...} or to_array({...}).
func cInitializer(value run) (run, bool) {
	if value.at(0).Text == "(" && value.at(value.after(0)).Text == "{" {
		value = value[value.after(0):] // a compound literal
	}
	value, _ = value.trimPrefix("new")
	name, rest := value.path()
	if inside, called := rest.group("("); called && endsIn(name, "to_array array vector set unordered_set map unordered_map") {
		rest = inside
	}
	return rest.group("{")
}

// looksLikeCPP tells whether a file is C++, by its name or else by its code.
func looksLikeCPP(name string, tokens run) bool {
	if known := language.OfFile(name); known.Name == "cpp" || strings.HasSuffix(name, ".C") {
		return true
	}
	for i, t := range tokens {
		next := tokens.at(i + 1)
		if t.Text == "std" && next.Text == "::" || t.Text == "template" && next.Text == "<" || (t.Text == "namespace" || t.Text == "class") && next.Kind == lexer.Word {
			return true
		}
	}
	return false
}
