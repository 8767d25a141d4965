package reader

import (
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// Rust reads arrays and slices of strings, byte strings, tuples and structs.
var Rust = &Language{
	syntax: lexer.Syntax{NestedComments: true, Lifetimes: true, Quotes: []lexer.Quote{
		{Prefixes: []string{"r", "br", "cr"}, Fence: rustFence, Multiline: true},
		{Prefixes: []string{"", "b", "c"}, Open: `"`, Close: `"`, Multiline: true},
		{Prefixes: []string{"", "b"}, Open: `'`, Close: `'`, IsChar: true},
	}},
	// Strings are joined only by concat!, whose commas unwrapRust lays bare.
	read: readRust, decode: decodeRust, joiner: ",", unwrap: unwrapRust, isNotString: isNotStringInRust,
	mayKeepString: func(path string) bool { return endsIn(path, "Some Borrowed UniCase.ascii UniCase.new") },
	splitCut:      source.CutExactly, typedColumns: rustTypedColumns, spellType: spellRustType, literalTypes: literalTypes{text: "&'static str", truth: "bool"},
	holdsFunctions: rustHoldsFunctions, endsItem: endsWithBlock, declared: declaredInRust, itemCondition: rustItemCondition,
	hasVariants: true, finish: finishRust, bind: bindRust, ownerName: rustOwnerName, changes: rustChanges, conversion: rustConversion,
}

var rustChanges = &changeRules{
	model: borrows,
	mutators: newWordSet(`append clear clone_from clone_from_slice copy_from_slice copy_within dedup dedup_by dedup_by_key drain extend extend_from_slice
		fill fill_with insert pop push remove resize retain retain_mut reverse rotate_left rotate_right select_nth_unstable shuffle sort sort_by
		sort_by_cached_key sort_by_key sort_unstable sort_unstable_by sort_unstable_by_key splice split_off swap swap_remove truncate entry`),
	accessors:     newWordSet("get_mut first_mut last_mut"),
	views:         newWordSet("as_mut as_mut_slice iter_mut rev skip take"),
	iterators:     newWordSet("for_each"),
	functions:     map[string]int{"swap": anyArgument, "replace": 0, "take": 0},
	viewFunctions: newWordSet("addr_of_mut"),
}

// rustHoldsFunctions matches "mod name {" and "impl Type {". A trait and its
// impls take no other functions than their own.
func rustHoldsFunctions(header run) (ok, nested bool) {
	if header.index("fn") >= 0 {
		return false, false
	}
	inherent := header.index("impl") >= 0 && header.upTo("where").index("for") < 0
	return inherent || header.index("mod") >= 0, inherent
}

func readRust(r *reading, declaration run) *source.Problem {
	item, _ := r.skipAttributes(r.firstItem(declaration))
	if name, rows, ok := rustMacroCall(item.upTo(";")); ok {
		r.Name, r.Variable, r.endsWithBrace = name, name, true
		return r.readRustMacro(item, rows)
	}
	if rows, ok := r.macroSection(item); ok {
		r.Name, r.Variable = item[0].Text, item[0].Text
		return r.readRustMacro(item, rows)
	}
	keyword, equals := item.index("const", "static", "let"), item.index("=")
	if r.isReturnedRustList(item) {
		return r.readRustValue(run{{Text: "let"}}, r.returnType(), item)
	}
	if keyword < 0 || equals < keyword || item[:equals].upTo(":").index("fn") >= 0 {
		return r.noList()
	}
	name, _ := item[keyword+1:].trimPrefix("mut")
	r.setName(name.at(0))
	if r.Name == "ref" && r.nameAt >= 0 {
		r.nameAt++ // lazy_static's "static ref NAME", whose lookup has always been lookup_ref
	}
	head, value := item[keyword:equals], item[equals+1:].upTo(";")
	return r.readRustValue(head, head.from(head.index(":")+1), value)
}

// isReturnedRustList matches a list that is the value of its function or closure.
func (r *reading) isReturnedRustList(item run) bool {
	list, _ := rustLiteral(item)
	_, isList := list.group("[")
	return isList && !r.direct && len(item) == len(r.declaration) && r.code.at(r.parent(r.start)).Text == "{"
}

// returnType returns that of the function whose body the list is directly in, or nil.
func (r *reading) returnType() run {
	header := r.header(r.parent(r.start)).upTo("where")
	if arrow := header.index("->"); arrow >= 0 {
		return header[arrow+1:]
	}
	return nil
}

// readRustValue reads a list's value. The head runs from its keyword to its equals sign.
func (r *reading) readRustValue(head, typ, value run) *source.Problem {
	if r.request.Split != "" {
		problem := r.readSplit(value)
		r.describeRust(head, typ, false)
		return problem
	}
	r.columns = r.rustColumns(typ)
	list, isArray := rustLiteral(value)
	elements, ok := list.group("[")
	if macro, rows, isMacro := rustMacroCall(list); isMacro {
		r.IsMap = strings.HasSuffix(macro, "map") || strings.HasSuffix(macro, "set")
		problem := r.readRustMacro(value, rows)
		r.storage.isMacro = !r.IsMap
		r.describeRust(head, typ, false)
		return problem
	} else if !ok {
		return r.notAList(value, "an array or a slice")
	}
	var rows []source.Row
	for _, element := range elements.split(",") {
		rows = append(rows, r.rustRow(element))
	}
	r.IsMap = slices.ContainsFunc(slices.Concat(typ, value.upTo("(", "[")), func(t lexer.Token) bool { return mapTypes.has(t.Text) || strings.HasSuffix(t.Text, "Set") })
	r.HasValues = r.IsMap && r.hasRecords
	r.take(value, rows)
	r.describeRust(head, typ, isArray)
	r.describeRustStorage(head, typ, isArray)
	return nil
}

// finishRust notes the visibility of a list of any form.
func finishRust(r *reading) {
	item, _ := r.skipAttributes(r.firstItem(r.declaration))
	if item.at(0).Text == "pub" {
		r.Placement.Visibility = r.source(item.upTo("const", "static", "enum"))
	}
}

// withoutLazy returns the value in "LazyLock::new(|| value)", or what it is given.
func withoutLazy(value run) run {
	if name, closure, ok := value.call("("); ok && endsIn(name, "Lazy.new LazyLock.new") && closure.at(0).Text == "||" {
		return closure[1:].trimComma()
	}
	return value
}

var rustCollectors = newWordSet("into into_iter iter copied cloned collect to_vec")

// rustLiteral strips what keeps a list's keys and their order:
//
//	&[...]    vec![...]    HashMap::from([...])    [...].into_iter().collect()
func rustLiteral(value run) (list run, isArray bool) {
	list, _ = value.trimPrefix("&")
	if list.at(0).Text == "[" && list.after(0) == len(list) {
		return list, true
	}
	list = withoutLazy(list)
	if block, ok := list.group("{"); ok {
		list = block
	}
	for range maxExpressionDepth {
		receiver, method, arguments := cutLastCall(list)
		if (method == "from" || method == "from_iter") && isPath(receiver) {
			list = arguments.trimComma()
			continue
		}
		if !rustCollectors.has(method) || len(arguments) > 0 {
			break
		}
		list = receiver
	}
	list, _ = list.trimPrefix("vec !")
	return list, false
}

// describeRust says whether a list can change, and whether the lookup can
// measure it. The head runs from its keyword to its equals sign.
func (r *reading) describeRust(head, typ run, isArray bool) {
	isMutable := head.at(1).Text == "mut"
	r.traits = listTraits{isImmutable: !isMutable && head[0].Text != "let", cannotGrow: !isMutable || isArray && typ.at(0).Text != "&"}
	isSized := typ.at(0).Text == "["
	if !r.direct || r.Name == "_" || r.itemAt(r.start).upTo("=").mentions("deprecated") {
		return
	}
	r.Placement.SeesList = true
	if isGeneric := r.header(r.scope).index("<") >= 0; isGeneric || isMutable || !r.isCounted || !isArray {
		return
	}
	if isSized {
		r.Shape, r.Length = source.Array, r.Rows
	} else if typ.at(0).Text == "&" {
		r.Shape, r.Length = source.Slice, r.Rows
	}
}

// isNotStringInRust matches a closure, and a variant by its case: Kind::If or
// Kind::Op(Op::Add), where a constant would be Kind::IF.
func isNotStringInRust(e run) bool {
	path, _ := e.path()
	last := path[strings.LastIndexByte(path, '.')+1:]
	return e[0].Text == "|" || e[0].Text == "||" || startsWithCapital(last) && strings.ToUpper(last) != last && !e.hasString()
}

// rustRow reads any of these:
//
//	"if"    ("if", Kind::If)    Keyword("if", 1)    &Keyword { name: "if" }
func (r *reading) rustRow(element run) source.Row {
	bare, condition := r.skipAttributes(element)
	row := r.rustElement(element, bare)
	row.Condition = condition
	return row
}

func (r *reading) rustElement(element, bare run) source.Row {
	bare, _ = bare.trimPrefix("&")
	name, rest := bare.path()
	// A capital marks a struct or a variant, rather than a function.
	last := name[strings.LastIndexByte(name, '.')+1:]
	if name == "" || startsWithCapital(last) {
		for _, bracket := range []string{"(", "[", "{"} {
			if fields, ok := rest.group(bracket); ok && !slices.ContainsFunc(fields.split(","), func(f run) bool { return f.at(0).Text == "#" }) {
				r.columnsAreShifted = r.columnsAreShifted || strings.Contains(name, ".") && bracket == "("
				return r.record(element, fields.split(","), namedByColon)
			}
		}
	}
	row := r.plain(bare)
	row.Span = r.spanOf(element)
	return row
}
