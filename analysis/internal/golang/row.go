package golang

import (
	"cmp"
	"go/ast"
	"go/constant"
	"go/token"
	"slices"

	"github.com/keyperf/keyperf/analysis/internal/source"
)

// A column is a field of the rows. Its type is nil if another file declares it.
type column struct {
	name string
	typ  ast.Expr
}

// findColumns notes the fields of the element type. If another file declares
// it, they are taken in the order in which the rows name them.
func (r reading) findColumns(elementType ast.Expr, list *ast.CompositeLit) {
	shape := r.shape
	switch t := r.underlying(elementType).(type) {
	case *ast.StarExpr:
		elementType, shape.rowsAreShared = t.X, true
	case *ast.ArrayType:
		shape.rowsAreShared = t.Len == nil
	}
	if declared, ok := r.underlying(elementType).(*ast.StructType); ok {
		for _, field := range declared.Fields.List {
			for _, name := range field.Names {
				shape.columns = append(shape.columns, column{name.Name, field.Type})
			}
			if len(field.Names) == 0 {
				shape.columns = append(shape.columns, column{embeddedName(field.Type), field.Type})
			}
		}
		return
	}
	var positional *ast.CompositeLit
	for _, element := range list.Elts {
		row := literalOf(valueOf(element))
		for i := 0; row != nil && i < len(row.Elts); i++ {
			if name := fieldName(row.Elts[i]); name == "" {
				positional = cmp.Or(positional, row)
			} else if !slices.Contains(shape.columns, column{name: name}) {
				shape.columns = append(shape.columns, column{name: name})
			}
		}
	}
	if positional != nil && shape.columns != nil {
		r.Doubt(r.span(positional), "", "some rows name their fields and some do not, and this file does not declare the struct: write them all one way")
	}
}

func (r reading) row(element ast.Expr) source.Row {
	lit, columns := literalOf(element), r.shape.columns
	if lit == nil {
		if columns != nil {
			return source.Row{Span: r.span(element), Problem: "this row is not written out, so keyperf cannot read its key: write it as a literal"}
		}
		return source.Row{Span: r.span(element), Cells: []source.Cell{r.cell(element)}}
	}
	r.shape.hasRecords = true
	row := source.Row{Span: r.span(element), Cells: make([]source.Cell, max(len(columns), len(lit.Elts)))}
	for i, field := range lit.Elts {
		if isKeyed(field) {
			name := fieldName(field)
			i = slices.IndexFunc(columns, func(c column) bool { return c.name == name })
		}
		if i < 0 {
			row.Problem = "keyperf cannot tell which column is which in this row: write its columns in order"
			break
		}
		row.Cells[i] = r.cell(valueOf(field))
	}
	for i, c := range columns {
		row.Cells[i].DeclaredString = c.typ != nil && r.isPredeclared(c.typ, "string")
		if row.Cells[i].Kind == source.Unknown && c.typ != nil && r.holdsNoString(c.typ) {
			row.Cells[i].Kind = source.NotString
		}
	}
	return row
}

// holdsNoString reports whether this file shows that a type is no string.
func (f *file) holdsNoString(t ast.Expr) bool {
	switch t := f.underlying(t).(type) {
	case *ast.Ident:
		return f.isBasicType(t) && t.Name != "string" && t.Name != "any"
	case *ast.ArrayType:
		return !f.isPredeclared(t.Elt, "byte")
	case *ast.StarExpr, *ast.FuncType, *ast.MapType, *ast.ChanType, *ast.StructType:
		return true
	}
	return false
}

func (r reading) cell(e ast.Expr) source.Cell {
	r.shape.expressions = append(r.shape.expressions, e)
	cell := source.Cell{Span: r.span(e), Kind: source.Unknown, Expression: len(r.shape.expressions)}
	if text, known := r.constants.text(e); known {
		cell.Kind, cell.Text = source.Constant, text
	} else if r.isPredeclared(e, "nil") {
		cell.Kind = source.Empty
	} else if r.isNotString(e) {
		cell.Kind = source.NotString
	}
	return cell
}

// isNotString matches these, where IF is an integer constant of this file:
//
//	12    true    IF    A | B    &x    Point{1, 2}    parseIf    func() {}
func (r reading) isNotString(e ast.Expr) bool {
	switch e := ast.Unparen(e).(type) {
	case *ast.BasicLit, *ast.FuncLit, *ast.UnaryExpr, *ast.CompositeLit:
		return true
	case *ast.BinaryExpr:
		return e.Op != token.ADD || r.isNotString(e.X) || r.isNotString(e.Y)
	case *ast.CallExpr:
		return r.holdsNoString(e.Fun) || r.isPredeclared(e.Fun, "len")
	case *ast.Ident:
		if e.Obj == nil {
			return e.Name == "true" || e.Name == "false"
		}
		spec, _ := e.Obj.Decl.(*ast.ValueSpec)
		return e.Obj.Kind == ast.Fun || spec != nil && (spec.Type != nil && r.holdsNoString(spec.Type) || r.countsWithIota(spec)) ||
			r.constants.value(e, 0).Kind() != constant.Unknown
	}
	return false
}

func (f *file) countsWithIota(spec *ast.ValueSpec) bool {
	for _, value := range f.repeatedSpec(spec).Values {
		for node := range ast.Preorder(value) {
			if name, ok := node.(*ast.Ident); ok && name.Name == "iota" {
				return true
			}
		}
	}
	return false
}

func embeddedName(t ast.Expr) string {
	switch t := t.(type) {
	case *ast.StarExpr:
		return embeddedName(t.X)
	case *ast.SelectorExpr:
		return t.Sel.Name
	case *ast.Ident:
		return t.Name
	}
	return ""
}

func fieldName(element ast.Expr) string {
	if pair, ok := element.(*ast.KeyValueExpr); ok {
		if name, ok := pair.Key.(*ast.Ident); ok {
			return name.Name
		}
	}
	return ""
}
