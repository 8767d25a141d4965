package golang

import (
	"go/ast"

	"github.com/keyperf/keyperf/analysis/internal/source"
)

func (r reading) readMap(lit *ast.CompositeLit, t *ast.MapType) {
	rows := make([]source.Row, len(lit.Elts))
	for i, element := range lit.Elts {
		rows[i] = source.Row{Span: r.span(element)}
		if pair, ok := element.(*ast.KeyValueExpr); ok {
			rows[i].Cells = []source.Cell{r.cell(pair.Key), r.valueCell(pair.Value)}
		}
	}
	r.takeMap(rows, t)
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
	r.setValueType(t.Value, 1)
	if !readable {
		r.copyValues(1, t.Value)
		return
	}
	r.Result.Live = r.writes != nil
	r.setValues(1, t.Value)
}

func (r reading) isInterface(t ast.Expr) bool {
	_, declared := r.underlying(t).(*ast.InterfaceType)
	return declared || r.isPredeclared(t, "any")
}
