package reader

import (
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/source"
)

// A column is a field of the rows, as far as this file declares or names it.
type column struct {
	name string
	typ  run
	kind typeKind
	// selector reads it from a row in Java, where that is not by its name.
	selector string
}

// A typeKind says whether a declared type holds strings.
type typeKind uint8

const (
	unknownType typeKind = iota
	stringType
	// A scalarType is a number, an enum or a function. A recordType is a class or
	// a struct, which is no string but may be made from one.
	scalarType
	recordType
)

// columnNamed returns the index of a field, which it adds if it is new.
func (r *reading) columnNamed(name string) int {
	if i := slices.IndexFunc(r.columns, func(c column) bool { return c.name == name }); i >= 0 {
		return i
	}
	r.columns = append(r.columns, column{name: name})
	return len(r.columns) - 1
}

// columnAt returns a column, or the zero column if nothing is known of it.
func (r *reading) columnAt(i int) column {
	if i < len(r.columns) {
		return r.columns[i]
	}
	return column{}
}

// applyColumnTypes settles by their declared types the cells that their own
// text leaves open, such as K_IF here:
//
//	struct kw { const char *name; enum kind kind; } rows[] = {{K_IF, T_IF}};
func (r *reading) applyColumnTypes(rows []source.Row) {
	for _, row := range rows {
		for i := range min(len(row.Cells), len(r.columns)) {
			cell, c := &row.Cells[i], r.columns[i]
			switch {
			case cell.Kind != source.Unknown && cell.Kind != source.Wrapped:
			case c.kind == stringType:
				cell.DeclaredString = true
			case c.kind == scalarType, cell.Kind == source.Unknown && (c.kind == recordType || r.isMemberOf(c.typ, cell.Span)):
				cell.Kind = source.NotString
			}
		}
	}
}

// isMemberOf matches Kind::If in a column of type Kind, which must then be an
// enum or a class, and not another name for a string.
func (r *reading) isMemberOf(typ run, cell source.Span) bool {
	name := typ.lastWord()
	return name != "" && strings.Contains("::"+r.text[cell.Start:cell.End], "::"+name+"::")
}

// typeArguments returns the arguments of the first of the named generic types,
// as K and V in "static const std::map<K, V>".
func typeArguments(typ run, names wordSet) (name string, arguments []run) {
	for i, t := range typ {
		if !names.has(t.Text) || typ.at(i+1).Text != "<" {
			continue
		}
		depth, start := 0, i+2
		for j := i + 1; j < len(typ); j = typ.after(j) {
			switch typ[j].Text {
			case "<":
				depth++
			case ">":
				depth--
			}
			if depth == 0 || depth == 1 && typ[j].Text == "," {
				arguments, start = append(arguments, typ[start:j]), j+1
			}
			if depth == 0 {
				return t.Text, arguments
			}
		}
	}
	return "", nil
}

// typeNamed returns this file's declaration of the type that a path ends in, or nil.
func (f *file) typeNamed(typ run) *binding {
	word := typ.lastWord()
	if word == "" {
		return nil
	}
	var found *binding
	for _, b := range f.name(word).bindings {
		if b.kind != typeBinding {
			continue
		}
		// With several of a name, only one that is in scope can be meant.
		if b.scope.Contains(typ[0].Start) || found == nil && len(f.name(word).bindings) == 1 {
			found = b
		}
	}
	return found
}
