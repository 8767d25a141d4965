package golang

import (
	"go/ast"
	"go/token"

	"github.com/keyperf/keyperf/analysis/internal/source"
)

const hoistRemedy = "make the map a package-level variable"

func (r reading) readMap(lit *ast.CompositeLit, t *ast.MapType, selection source.Selection) {
	rows := make([]source.Row, len(lit.Elts))
	for i, element := range lit.Elts {
		rows[i] = source.Row{Span: r.span(element), Value: r.valueText(valueOf(element), t)}
		if pair, ok := element.(*ast.KeyValueExpr); ok {
			rows[i].Cells = []source.Cell{r.cell(pair.Key)}
		}
	}
	first, end := r.Select(rows, selection, keyRemedy)
	r.KeyType, r.ValueType = r.source(t.Key), r.source(t.Value)
	_, isPointer := ast.Unparen(r.value).(*ast.UnaryExpr)
	if r.global && !isPointer && !r.isInterface(t.Key) {
		return
	}
	// The lookup cannot read this map, so it needs its own copy of the values.
	r.CopiesValues = true
	if local := r.localIn(t.Value); local != nil {
		r.Fail(r.span(t.Value), "the lookup stands at package level and cannot see the type %s: declare it at package level", local.Name)
	}
	for _, element := range lit.Elts[first:end] {
		if value := valueOf(element); !r.copyable(value, t.Value) {
			r.Fail(r.span(value), "the lookup cannot read this map and would have to evaluate this value again: %s", hoistRemedy)
		}
	}
}

func (r reading) isInterface(t ast.Expr) bool {
	_, declared := r.underlying(t).(*ast.InterfaceType)
	return declared || r.isPredeclared(t, "any")
}

// valueText spells out the type that a map's values may leave out.
func (r reading) valueText(value ast.Expr, t *ast.MapType) string {
	lit, ok := value.(*ast.CompositeLit)
	if !ok || lit.Type != nil {
		return r.source(value)
	}
	if pointer, ok := t.Value.(*ast.StarExpr); ok {
		return "&" + r.source(pointer.X) + r.source(value)
	}
	return r.source(t.Value) + r.source(value)
}

// copyable reports whether evaluating e at package level gives the same value:
// it uses no variable and nothing local, calls nothing and allocates nothing.
// A name from another file is taken for a constant or a function.
func (r reading) copyable(e, elidedType ast.Expr) bool {
	switch e := ast.Unparen(e).(type) {
	case *ast.BasicLit:
		return true
	case *ast.Ident:
		return e.Obj == nil || e.Obj.Kind != ast.Var && r.localIn(e) == nil
	case *ast.SelectorExpr:
		return r.copyable(e.X, nil)
	case *ast.UnaryExpr:
		return e.Op != token.AND && e.Op != token.ARROW && r.copyable(e.X, nil)
	case *ast.BinaryExpr:
		return r.copyable(e.X, nil) && r.copyable(e.Y, nil)
	case *ast.CallExpr:
		return len(e.Args) == 1 && r.isBasicType(e.Fun) && r.localIn(e.Fun) == nil && r.copyable(e.Args[0], nil)
	case *ast.CompositeLit:
		if e.Type != nil {
			elidedType = e.Type
		}
		_, isStruct := r.underlying(elidedType).(*ast.StructType)
		for _, field := range e.Elts {
			isStruct = isStruct && r.copyable(valueOf(field), nil)
		}
		return isStruct && r.localIn(elidedType) == nil
	}
	return false
}
