package reader

import (
	"slices"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/internal/lazy"
)

var (
	cSequences = newWordSet("array vector list deque span initializer_list to_array set unordered_set")
	cMaps      = newWordSet("map unordered_map multimap unordered_multimap")
	cTuples    = newWordSet("pair tuple map unordered_map multimap unordered_multimap")
	cScalar    = lazy.Regexp(`^(enum|char|short|int|long|signed|unsigned|bool|_Bool|float|double|s?size_t|u?int(8|16|32|64|ptr)_t)$`)
)

// cColumns returns the fields of an element type, as far as this file shows them.
func (r *reading) cColumns(typ run, depth int) []column {
	if name, arguments := typeArguments(typ, cTuples); name != "" {
		columns := cTypedColumns(r, arguments)
		if name != "tuple" && len(columns) >= 2 {
			columns[0].name, columns[1].name = "first", "second"
		}
		return columns
	}
	if brace := typ.index("{"); brace >= 0 {
		return r.cFields(typ.inside(brace), typ[:brace].index(":") >= 0)
	}
	if _, arguments := typeArguments(typ, cSequences); arguments != nil {
		return r.cColumns(arguments[0], depth+1)
	}
	definition := r.cDefinition(typ)
	if definition == nil || depth > maxExpressionDepth || definition.index("class", "enum", "union") >= 0 {
		return nil
	}
	return r.cColumns(definition, depth+1)
}

func cTypedColumns(r *reading, types []run) []column {
	columns := make([]column, len(types))
	for i, typ := range types {
		columns[i] = column{typ: typ, kind: r.cTypeKind(typ, 0)}
	}
	return columns
}

// spellCType returns the type of a field as that of a result:
//
//	char [8]  ->  const char *        const int  ->  int
func spellCType(typ run) string {
	if bracket := typ.index("["); bracket >= 0 {
		element, _ := typ[:bracket].trimPrefix("const")
		if element.index("*") >= 0 {
			return spell(typ[:bracket]) + " const *"
		}
		return "const " + spell(element) + " *"
	}
	if typ.last().Text == "const" {
		typ = typ[:len(typ)-1]
	}
	if typ.index("*", "&", "(") < 0 {
		typ, _ = typ.trimPrefix("const")
	}
	return spell(typ)
}

// cDefinition returns what this file defines a named type as, or nil:
//
//	struct name { ... }    typedef ... name;    using name = ...;
func (r *reading) cDefinition(typ run) run {
	for typ.last().Text == "const" || typ.last().Text == "constexpr" {
		typ = typ[:len(typ)-1]
	}
	b := r.typeNamed(typ)
	if b == nil {
		return nil
	}
	start, end := r.itemAround(b.at)
	switch brace := r.bodyOfType(b.at); {
	case r.code.at(b.at-1).Text == "using":
		return r.code[min(b.at+2, end):end].upTo(";")
	case typeWords.has(r.code.at(b.at-1).Text) && brace >= 0:
		return r.code[max(start, b.at-2) : r.closer(brace)+1]
	case r.code.at(b.at+1).Text == "[":
		return nil
	}
	return r.code[start:b.at]
}

// cFields returns a struct's fields. Their types count only if it is a plain
// aggregate, since a constructor or a base class may take other things.
func (r *reading) cFields(body run, hasBase bool) (columns []column) {
	isAggregate := !hasBase
	for _, member := range body.split(";") {
		var specifiers run
		for i, declarator := range member.split(",") {
			declarator = declarator.upTo("=", ":")
			c := column{name: declarator.lastWord(), kind: scalarType}
			if paren := declarator.index("("); paren >= 0 {
				c.name = declarator.inside(paren).lastWord()
				c.typ = withoutWord(declarator, c.name)
				isAggregate = isAggregate && declarator.at(paren+1).Text == "*"
			} else if name := declarator.lastIndex(c.name); name >= 0 {
				if i == 0 {
					specifiers = declarator[:name].upTo("*")
				}
				c.typ = declarator[:name]
				if i > 0 {
					c.typ = slices.Concat(specifiers, c.typ)
				}
				c.typ = slices.Concat(c.typ, declarator[name+1:])
				c.kind = r.cTypeKind(c.typ, 0)
			}
			isAggregate = isAggregate && member.index("static", "using", "typedef") < 0 && !member.mentionsKind(lexer.Directive)
			columns = append(columns, c)
		}
	}
	for i := 0; !isAggregate && i < len(columns); i++ {
		columns[i], r.columnsAreShifted = column{name: columns[i].name}, true
	}
	return columns
}

// withoutWord turns the declarator "int (*parse)(void)" into its type.
func withoutWord(declarator run, name string) run {
	typ := slices.DeleteFunc(slices.Clone(declarator), func(t lexer.Token) bool { return t.Text == name })
	lexer.PairBrackets(typ)
	return typ
}

func (r *reading) cTypeKind(typ run, depth int) typeKind {
	indirections, isScalar := 0, false
	for i := 0; i < len(typ); i = typ.afterTypeArguments(typ.after(i)) {
		if typ[i].Text == "*" || typ[i].Text == "[" {
			indirections++
		}
		isScalar = isScalar || cScalar().MatchString(typ[i].Text)
	}
	switch {
	case typ.index("(") >= 0, isScalar && indirections == 0:
		return scalarType
	case indirections == 1 && typ.index("char") >= 0 && typ.index("unsigned", "signed") < 0, indirections == 0 && endsIn(typ.lastWord(), cStringTypes):
		return stringType
	case typ.index("struct", "class", "union") >= 0:
		return recordType
	}
	if definition := r.cDefinition(typ); definition != nil && indirections == 0 && depth < maxExpressionDepth {
		return r.cTypeKind(definition, depth+1)
	}
	return unknownType
}

// isNotStringInC matches &address, sizeof(x) - 1 and a lambda.
func isNotStringInC(e run) bool {
	return e[0].Text == "&" || e[0].Text == "sizeof" || e[0].Text == "strlen" || e[0].Text == "offsetof" || e[0].Text == "[" && e.last().Text == "}"
}
