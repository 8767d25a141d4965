package golang

import (
	"cmp"
	"go/ast"
	"go/constant"
	"slices"
	"strconv"

	"github.com/keyperf/keyperf/analysis/internal/source"
)

// expression returns a cell's expression, or nil if its row leaves it out.
func (r reading) expression(e source.Entry, column int) ast.Expr {
	if column >= len(e.Cells) || e.Cells[column].Expression == 0 {
		return nil
	}
	return r.shape.expressions[e.Cells[column].Expression-1]
}

// describeSequenceResult works out how the lookup of a slice or an array gets at
// what it returns. It reads the list if it can, and otherwise copies the values.
func (r reading) describeSequenceResult(element ast.Expr) {
	want := r.request.Result
	r.Result.Returns = want.Returns
	if r.global {
		r.Result.Source, r.Result.Container = r.Variable, source.Indexed
	}
	_, isSlice := r.underlying(literalOf(r.value).Type).(*ast.ArrayType)
	if r.global && r.isPointer() && isSlice && !r.shape.isArray {
		r.Result.Source = "(*" + r.Variable + ")"
	}
	switch {
	case want.Returns == source.ReturnsRow && !r.global:
		r.Misuse("returns=row needs a list that the lookup can refer to: make it a package-level variable, or use returns=value")
	case want.Returns == source.ReturnsRow:
		r.ValueType = cmp.Or(want.Type, r.source(element))
	case want.Returns == source.ReturnsValue && want.Column == 0 && r.Keyed && r.Columns() == 1:
		r.describeIndexValues()
	case want.Returns == source.ReturnsValue:
		r.describeColumn(element)
	default:
		r.Result = source.Result{Returns: want.Returns}
	}
}

// describeIndexValues has the lookup of "if" give If in [...]string{If: "if"}.
func (r reading) describeIndexValues() {
	want := r.request.Result
	r.Result = source.Result{Returns: want.Returns}
	r.TakeIndexesAsValues()
	first := literalOf(r.value).Elts[slices.IndexFunc(literalOf(r.value).Elts, isKeyed)].(*ast.KeyValueExpr).Key
	r.ValueType = cmp.Or(want.Type, r.typeOf(first))
	if r.ValueType == "" && r.foreignNameIn(first) != nil {
		r.NeedType("values")
	}
	r.ValueType = cmp.Or(r.ValueType, "int")
	r.SetDefault(want, false)
}

func (r reading) describeColumn(element ast.Expr) {
	want := r.request.Result
	if want.Column == 0 && r.request.Bare && r.Columns() == 1 {
		want.Column = 1 // the name itself
	}
	column, ok := r.ValueColumn(want)
	if !ok {
		return
	}
	r.shape.valueColumn = column
	var typ ast.Expr
	selector, readable := "", r.global
	switch row, isArray := r.underlying(element).(*ast.ArrayType); {
	case !r.shape.hasRecords:
		typ = element
	case isArray:
		typ, selector = row.Elt, "["+strconv.Itoa(column)+"]"
	case column < len(r.shape.columns):
		typ, selector = r.shape.columns[column].typ, "."+r.shape.columns[column].name
	default:
		readable = false
	}
	r.setValueType(typ, column)
	if readable {
		r.Result.Field = selector
		return
	}
	r.Result.Source, r.Result.Container = "", source.Map
	r.copyValues(column, typ)
}

// setValueType takes the type from the directive, the declaration, or the values.
func (r reading) setValueType(declared ast.Expr, column int) {
	want, allStrings := r.request.Result, len(r.Keys) > 0
	inferred := ""
	for i, e := range r.Entries() {
		value := r.expression(e, column)
		typ := r.typeOf(value)
		if i > 0 && typ != inferred {
			typ = ""
		}
		inferred, allStrings = typ, allStrings && value != nil && r.cell(value).IsKnown()
	}
	if declared != nil {
		inferred = r.source(declared)
		if local := r.localIn(declared); local != nil && want.Type == "" {
			r.Fail(r.span(declared), "the lookup stands at package level and cannot see the type %s: give the values a type that is declared at package level", local.Name)
		}
	}
	r.ValueType = cmp.Or(want.Type, inferred)
	if r.ValueType == "" {
		r.NeedType("values")
	}
	r.SetDefault(want, allStrings)
}

// typeOf returns the declared type of a constant of this file, or "". That of a
// literal depends on where it stands.
func (r reading) typeOf(value ast.Expr) string {
	name, ok := value.(*ast.Ident)
	if !ok || name.Obj == nil || name.Obj.Kind != ast.Con {
		return ""
	}
	if spec, ok := name.Obj.Decl.(*ast.ValueSpec); ok && r.repeatedSpec(spec).Type != nil {
		return r.source(r.repeatedSpec(spec).Type)
	}
	return ""
}

// basicTypeOf returns the type that an untyped constant takes by default.
func (r reading) basicTypeOf(value ast.Expr) string {
	if r.constants.value(value, 0).Kind() == constant.String {
		return "string"
	}
	return "int"
}
