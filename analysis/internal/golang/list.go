package golang

import (
	"go/ast"
	"go/constant"
	"slices"

	"github.com/keyperf/keyperf/analysis/internal/source"
)

const keyRemedy = "write a string literal or a constant declared in this file"

// A reading is the work of reading one list.
type reading struct {
	*file
	binding
	*source.List
	constants *evaluator
}

func (f *file) read(b binding, selection source.Selection) *source.List {
	lit := literalOf(b.value)
	r := reading{f, b, &source.List{Name: b.listName(), Span: f.span(b.value), Placement: source.Placement{Anchor: f.anchor(b.top)}}, newEvaluator(f)}
	if b.name != nil && b.name.Name != "_" {
		r.Variable, r.Placement.SeesList = b.name.Name, b.global
	}
	switch t := f.underlying(lit.Type).(type) {
	case *ast.ArrayType:
		r.readSequence(lit, t, selection)
	case *ast.MapType:
		r.readMap(lit, t, selection)
	default:
		r.Fail(r.Span, "this file does not declare the list's type, so keyperf cannot tell a slice from a map: spell the type out, as in []string{...}")
		r.Problems[0].Span.End = f.offset(lit.Lbrace)
	}
	if broken := f.errorIn(r.Span); broken != nil {
		r.Problems = []source.Problem{*source.Unparsed(broken)} // the others may only follow from it
		return r.List
	}
	r.describeFile()
	r.checkUnchanged()
	r.checkPredeclared()
	return r.List
}

// readSequence reads a slice or an array. In a keyed one, an element without
// an index follows the one before it:
//
//	[...]string{IF: "if", "else"}
func (r reading) readSequence(lit *ast.CompositeLit, t *ast.ArrayType, selection source.Selection) {
	rows := make([]source.Row, len(lit.Elts))
	columns := r.columnsOf(t.Elt, lit)
	// unknownBase holds, for each row, the index that it follows if that is unknown.
	unknownBase := make([]ast.Expr, len(rows))
	var next source.Index
	var unknown ast.Expr
	for i, element := range lit.Elts {
		if pair, keyed := element.(*ast.KeyValueExpr); keyed {
			next, unknown = r.index(pair.Key)
		}
		rows[i] = r.row(valueOf(element), columns)
		rows[i].Index, unknownBase[i] = next, unknown
		next.Offset++
	}
	first, end := r.Select(rows, selection, keyRemedy)
	r.Keyed = slices.ContainsFunc(lit.Elts[:end], isKeyed)
	for _, base := range unknownBase[first:end] {
		if base != nil {
			r.Fail(r.span(base), "keyperf cannot work out this index, and the lookup cannot see the function's constants: declare them at package level")
		}
	}
}

func isKeyed(element ast.Expr) bool {
	_, keyed := element.(*ast.KeyValueExpr)
	return keyed
}

func valueOf(element ast.Expr) ast.Expr {
	if pair, ok := element.(*ast.KeyValueExpr); ok {
		return pair.Value
	}
	return element
}

// index keeps a named index as a name if the lookup can see it, and otherwise
// evaluates it. If it cannot, it returns the expression as unknown.
func (r reading) index(e ast.Expr) (index source.Index, unknown ast.Expr) {
	if _, literal := e.(*ast.BasicLit); !literal && r.localIn(e) == nil {
		return source.Index{Base: r.source(e)}, nil
	}
	n, exact := constant.Int64Val(constant.ToInt(r.constants.value(e, 0)))
	if !exact {
		return source.Index{}, e
	}
	return source.Index{Offset: int(n)}, nil
}

// A column is a field of the rows.
type column struct {
	name     string
	isString bool
}

// columnsOf returns the fields of the element type. If another file declares
// it, they are taken in the order in which the rows name them.
func (r reading) columnsOf(elementType ast.Expr, list *ast.CompositeLit) (columns []column) {
	if pointer, ok := r.underlying(elementType).(*ast.StarExpr); ok {
		elementType = pointer.X
	}
	if declared, ok := r.underlying(elementType).(*ast.StructType); ok {
		for _, field := range declared.Fields.List {
			isString := r.isPredeclared(field.Type, "string")
			for _, name := range field.Names {
				columns = append(columns, column{name.Name, isString})
			}
			if len(field.Names) == 0 {
				columns = append(columns, column{embeddedName(field.Type), isString})
			}
		}
		return columns
	}
	for _, element := range list.Elts {
		row := literalOf(valueOf(element))
		for i := 0; row != nil && i < len(row.Elts); i++ {
			if name := fieldName(row.Elts[i]); name != "" && !slices.Contains(columns, column{name: name}) {
				columns = append(columns, column{name: name})
			}
		}
	}
	return columns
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

func (r reading) row(element ast.Expr, columns []column) source.Row {
	lit := literalOf(element)
	if lit == nil {
		if columns != nil {
			return source.Row{Span: r.span(element), Problem: "this row is not written out, so keyperf cannot read its key: write it as a literal"}
		}
		return source.Row{Span: r.span(element), Cells: []source.Cell{r.cell(element)}}
	}
	row := source.Row{Span: r.span(element), Cells: make([]source.Cell, max(len(columns), len(lit.Elts)))}
	for i, field := range lit.Elts {
		if isKeyed(field) {
			name := fieldName(field)
			i = slices.IndexFunc(columns, func(c column) bool { return c.name == name })
			if i < 0 {
				row.Problem = "keyperf cannot tell which column is which in this row: write its columns in order"
				break
			}
		}
		row.Cells[i] = r.cell(valueOf(field))
	}
	for i, c := range columns {
		row.Cells[i].Typed = c.isString
	}
	return row
}

func (r reading) cell(e ast.Expr) source.Cell {
	text, known := r.constants.text(e)
	return source.Cell{Span: r.span(e), Known: known, Text: text}
}
