package reader

import (
	"regexp"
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
	mayKeepString:  func(path string) bool { return endsIn(path, "Some Borrowed String.from") },
	holdsFunctions: rustHoldsFunctions, endsItem: endsWithBlock, declared: declaredInRust, itemCondition: rustItemCondition,
	bind: bindRust, ownerName: rustOwnerName, changes: rustChanges,
}

var rustChanges = &changeRules{
	model: borrows,
	mutators: newWordSet(`append clear clone_from clone_from_slice copy_from_slice copy_within dedup dedup_by dedup_by_key drain extend extend_from_slice
		fill fill_with insert pop push remove resize retain retain_mut reverse rotate_left rotate_right select_nth_unstable shuffle sort sort_by
		sort_by_cached_key sort_by_key sort_unstable sort_unstable_by sort_unstable_by_key splice split_off swap swap_remove truncate`),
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
	keyword, equals := item.index("const", "static", "let"), item.index("=")
	if keyword < 0 || equals < keyword || item[:equals].index("fn") >= 0 {
		return source.NoList()
	}
	name, _ := item[keyword+1:].trimPrefix("mut")
	r.setName(name.at(0))
	if r.Name == "ref" && r.nameAt >= 0 {
		r.nameAt++ // lazy_static's "static ref NAME", whose lookup has always been lookup_ref
	}
	if visibility := item[:keyword].span(); item[0].Text == "pub" {
		r.Placement.Visibility = r.text[visibility.Start:visibility.End]
	}
	value := item[equals+1:].upTo(";")
	list := value
	for _, prefix := range []string{"&", "vec !"} {
		list, _ = list.trimPrefix(prefix)
	}
	elements, ok := list.group("[")
	if !ok {
		return computed(value, "an array or a slice")
	}
	typ := item[:equals].from(item[:equals].index(":") + 1)
	r.columns = r.rustColumns(typ)
	var rows []source.Row
	for _, element := range elements.split(",") {
		rows = append(rows, r.rustRow(element))
	}
	r.take(value, rows)
	r.describeRust(item[keyword:equals], typ, list[0].Text == "[" && value[0].Text != "vec")
	return nil
}

// describeRust says whether a list can change, and whether the lookup can
// measure it. The head runs from its keyword to its equals sign.
func (r *reading) describeRust(head, typ run, isArray bool) {
	isMutable := head.at(1).Text == "mut"
	r.traits = listTraits{isImmutable: !isMutable, cannotGrow: isArray && typ.at(0).Text != "&"}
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

var rustScalar = regexp.MustCompile(`^([iu](8|16|32|64|128|size)|f32|f64|bool|char|fn)$`)

// rustColumns returns the columns of a list of tuples, as in &[(Kind, &str)].
func (r *reading) rustColumns(typ run) (columns []column) {
	tuple := slices.IndexFunc(typ, func(t lexer.Token) bool { return t.Text == "(" })
	if tuple < 1 || typ[tuple-1].Text != "[" && typ[tuple-1].Text != "<" {
		return nil
	}
	for _, field := range typ.inside(tuple).split(",") {
		c := column{typ: field}
		switch declared := r.typeNamed(field); {
		case field.at(0).Text == "&" && field.last().Text == "str":
			c.kind = stringType
		case rustScalar.MatchString(field.at(0).Text):
			c.kind = scalarType
		case declared != nil && r.code.at(declared.at-1).Text != "type":
			c.kind = recordType
		}
		columns = append(columns, c)
	}
	return columns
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
	if condition != nil {
		return r.uncertain(element, "this element is there only under a cfg")
	}
	bare, _ = bare.trimPrefix("&")
	name, rest := bare.path()
	// A capital marks a struct or a variant, rather than a function.
	last := name[strings.LastIndexByte(name, '.')+1:]
	if name == "" || startsWithCapital(last) {
		for _, bracket := range []string{"(", "[", "{"} {
			if fields, ok := rest.group(bracket); ok && !slices.ContainsFunc(fields.split(","), func(f run) bool { return f.at(0).Text == "#" }) {
				return r.record(element, fields.split(","), namedByColon)
			}
		}
	}
	return r.plain(bare)
}
