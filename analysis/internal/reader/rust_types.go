package reader

import (
	"slices"
	"strconv"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
	"github.com/keyperf/keyperf/internal/lazy"
)

var (
	rustScalar  = lazy.Regexp(`^([iu](8|16|32|64|128|size)|f32|f64|bool|char|fn)$`)
	rustMaps    = newWordSet("Map OrderedMap HashMap BTreeMap IndexMap FxHashMap")
	rustVectors = newWordSet("Vec")
)

// rustElementType returns the T of &[T], [T; N] or Vec<T>, or nil.
func rustElementType(typ run) run {
	if _, arguments := typeArguments(typ, rustVectors); arguments != nil {
		return arguments[0]
	}
	if bracket := typ.index("["); bracket >= 0 {
		return typ.inside(bracket).upTo(";")
	}
	return nil
}

// rustColumns returns the columns of a map, of tuples, or of this file's struct.
func (r *reading) rustColumns(typ run) []column {
	if _, arguments := typeArguments(typ, rustMaps); len(arguments) >= 2 {
		return rustTypedColumns(r, arguments[:2])
	}
	element := rustElementType(typ)
	if fields, ok := element.group("("); ok {
		return rustTypedColumns(r, fields.split(","))
	}
	if fields := r.rustFields(element); fields.at(0).Text == "(" {
		return rustTypedColumns(r, withoutVisibility(fields.inside(0).split(",")))
	}
	return nil // named fields count in the order in which the rows give them
}

// rustFields returns the bracket with the fields of this file's struct, and on.
func (r *reading) rustFields(typ run) run {
	declared := r.typeNamed(typ.upTo("<"))
	if declared == nil || r.code.at(declared.at-1).Text != "struct" {
		return nil
	}
	_, end := r.itemAround(declared.at)
	rest := r.code[declared.at+1 : end]
	return rest[len(rest.upTo("(", "{")):]
}

func withoutVisibility(fields []run) []run {
	for i, field := range fields {
		for field.at(0).Text == "#" {
			field = field.from(field.after(1))
		}
		if rest, ok := field.trimPrefix("pub"); ok && rest.at(0).Text == "(" && rest.after(0) < len(rest) {
			field = rest[rest.after(0):]
		} else if ok {
			field = rest
		}
		fields[i] = field
	}
	return fields
}

func rustTypedColumns(r *reading, types []run) (columns []column) {
	for _, typ := range types {
		c := column{typ: typ}
		switch declared := r.typeNamed(typ); {
		case typ.at(0).Text == "&" && typ.last().Text == "str":
			c.kind = stringType
		case rustScalar().MatchString(typ.at(0).Text):
			c.kind = scalarType
		case declared != nil && r.code.at(declared.at-1).Text != "type":
			c.kind = recordType
		}
		columns = append(columns, c)
	}
	return columns
}

// spellRustType writes out the lifetime that a constant's type may leave out.
func spellRustType(typ run) string {
	typ = slices.Clone(typ)
	for i := 0; i < len(typ) && !typ[:i].mentions("fn", "Fn"); i++ {
		switch next := typ.at(i + 1); {
		case typ[i].Text == "&" && !strings.HasPrefix(next.Text, "'"):
			typ[i].Text = "&'static "
		case typ[i].Kind == lexer.Other && typ[i].Text[0] == '\'':
			typ[i].Text = "'static"
		}
	}
	return spell(typ)
}

// describeRustStorage says how the lookup can read a list's values. The head runs
// from its keyword to its equals sign.
func (r *reading) describeRustStorage(head, typ run, isArray bool) {
	element := rustElementType(typ)
	s := storage{container: source.Indexed, isConstant: isArray && head[0].Text != "let", rowType: spellRustType(element) + r.elidedLifetime(element)}
	if isArray && r.Placement.SeesList && head.at(1).Text != "mut" {
		s.source = r.Variable
		if r.nested {
			s.source = "Self::" + r.Variable
		}
	}
	r.traits.isConst = head[0].Text == "const"
	fields := r.rustFields(element)
	for _, field := range withoutVisibility(fields.inside(0).split(",")) {
		if i := slices.IndexFunc(r.columns, func(c column) bool { return c.name == field.at(0).Text }); i >= 0 && fields[0].Text == "{" {
			r.columns[i].typ = field.from(2)
		}
	}
	s.selector = func(column int) (string, bool) {
		if name := r.columnAt(column).name; name != "" {
			return "." + name, true
		}
		return "." + strconv.Itoa(column), r.hasRecords && !r.columnsAreShifted && element.at(0).Text != "["
	}
	r.storage = s
}

// isCopy reports whether this file shows that a column's type is Copy.
func (r *reading) isCopy(column int) bool {
	typ := r.columnAt(column).typ
	if typ.at(0).Text == "&" || rustScalar().MatchString(typ.at(0).Text) {
		return true
	}
	declared := r.typeNamed(typ)
	return declared != nil && len(typ) == 1 && r.alwaysDerives(declared.at, "Copy")
}

// alwaysDerives reports whether a type derives a trait in every build, and not under cfg_attr.
func (r *reading) alwaysDerives(at int, trait string) bool {
	header := r.header(at)
	for i := 0; i < len(header); i = header.after(i) {
		if attribute := header.inside(i); attribute.at(0).Text == "derive" && attribute.mentions(trait) {
			return true
		}
	}
	return false
}

// movesValues reports whether reading a value out of the list might not compile.
// A const is evaluated at each use anyway, so its expressions serve as well.
func (r *reading) movesValues(column int) bool {
	return r.changes.model == borrows && (r.traits.isConst || r.lacksClone(column)) && !r.isCopy(column)
}

// lacksClone reports whether a column has a type of this file that does not derive Clone.
func (r *reading) lacksClone(column int) bool {
	declared := r.typeNamed(r.columnAt(column).typ.upTo("<"))
	return declared != nil && r.code.at(declared.at-1).Text != "type" && !r.alwaysDerives(declared.at, "Clone")
}

// elidedLifetime returns what a type of this file needs after it in a signature,
// and may leave out in a constant.
func (r *reading) elidedLifetime(typ run) string {
	declared := r.typeNamed(typ)
	if r.changes.model != borrows || declared == nil || typ.mentions("<", "fn") || r.code.at(declared.at+1).Text != "<" || r.code.at(declared.at+3).Text != ">" {
		return ""
	}
	if !strings.HasPrefix(r.code[declared.at+2].Text, "'") {
		return ""
	}
	return "<'static>"
}
