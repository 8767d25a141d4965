package golang

import (
	"cmp"
	"go/ast"
	"slices"

	"github.com/keyperf/keyperf/analysis/internal/source"
)

func (r reading) readMap(lit *ast.CompositeLit, t *ast.MapType) {
	if r.isNameMap(lit, t) {
		r.readNameMap(lit, t)
		return
	}
	rows := make([]source.Row, len(lit.Elts))
	for i, element := range lit.Elts {
		rows[i] = source.Row{Span: r.span(element)}
		if pair, ok := element.(*ast.KeyValueExpr); ok {
			rows[i].Cells = []source.Cell{r.cell(pair.Key), r.valueCell(pair.Value)}
		}
	}
	r.takeMap(rows, t)
}

// isNameMap matches a map whose strings are its values:
//
//	map[Token]string{If: "if", Do: "do"}
func (r reading) isNameMap(lit *ast.CompositeLit, t *ast.MapType) bool {
	mayHaveStringKey := func(element ast.Expr) bool {
		pair, ok := element.(*ast.KeyValueExpr)
		return !ok || r.cell(pair.Key).IsKnown()
	}
	return !r.request.Bare && len(lit.Elts) > 0 && r.isPredeclared(t.Value, "string") && !r.isPredeclared(r.underlying(t.Key), "string") &&
		!slices.ContainsFunc(lit.Elts, mayHaveStringKey)
}

// readNameMap reads such a map backwards: the lookup of "if" gives If.
func (r reading) readNameMap(lit *ast.CompositeLit, t *ast.MapType) {
	rows := make([]source.Row, len(lit.Elts))
	for i, element := range lit.Elts {
		pair := element.(*ast.KeyValueExpr)
		token := r.cell(pair.Key)
		if r.holdsNoString(t.Key) {
			token.Kind = source.NotString
		}
		rows[i] = source.Row{Span: r.span(element), Cells: []source.Cell{token, r.cell(pair.Value)}}
	}
	r.IsMap, r.HasValues = true, true
	r.take(rows)
	want := r.request.Result
	r.Result.Returns = cmp.Or(want.Returns, source.ReturnsValue)
	switch {
	case want.Returns == source.ReturnsRow || want.Column > 1:
		r.Misuse("the lookup of this map's strings can give only the map's keys: use returns=value")
	case r.Result.Returns == source.ReturnsValue:
		r.setValueType(t.Key, 0)
		r.copyValues(0, t.Key)
	}
}

// valueCell returns a cell that is never taken for a key.
func (r reading) valueCell(e ast.Expr) source.Cell {
	cell := r.cell(e)
	return source.Cell{Span: cell.Span, Kind: source.NotString, Expression: cell.Expression}
}

// takeMap makes entries of a map's rows. Unless the directive asks for something
// else, the lookup gives what the map does.
func (r reading) takeMap(rows []source.Row, t *ast.MapType) {
	r.IsMap, r.HasValues = true, true
	r.take(rows)
	want := r.request.Result
	r.Result.Returns = want.Returns
	switch {
	case want.Returns == source.ReturnsRow || want.Column > 0 && want.Column != 2:
		r.Misuse("a map has no rows or columns, only values: use returns=value")
		return
	case want.Returns == source.ReturnsIndex || want.Returns == source.ReturnsBool:
		return
	}
	r.KeyType = r.source(t.Key)
	readable := r.Placement.SeesList && (r.value == nil || !r.isPointer()) && !r.isInterface(t.Key)
	// A map that is filled later cannot be read at start-up. A copy of constant
	// values is quicker than reading it on each hit.
	if readable && r.writes != nil && r.areCopyable(1, t.Value) {
		readable = false
	}
	// The same goes for one that a function assigns whole.
	isAssigned := !r.global && r.writes == nil && r.isPackageLevel(r.name) && !r.isPointer() && !r.isInterface(t.Key) && !r.areCopyable(1, t.Value)
	if isAssigned {
		readable, r.Placement.SeesList = true, true
	}
	r.setValueType(t.Value, 1)
	if !readable {
		r.copyValues(1, t.Value)
		return
	}
	r.Result.Live = r.writes != nil || isAssigned
	r.setValues(1, t.Value)
}

func (r reading) isInterface(t ast.Expr) bool {
	_, declared := r.underlying(t).(*ast.InterfaceType)
	return declared || r.isPredeclared(t, "any")
}

func (f *file) isPackageLevel(name *ast.Ident) bool {
	return name != nil && name.Obj != nil && f.syntax.Scope.Lookup(name.Name) == name.Obj
}
