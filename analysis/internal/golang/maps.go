package golang

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"

	"github.com/keyperf/keyperf/analysis/internal/source"
)

const hoistRemedy = "make the map a package-level variable"

func (r reading) readMap(lit *ast.CompositeLit, t *ast.MapType) {
	rows := make([]source.Row, len(lit.Elts))
	for i, element := range lit.Elts {
		rows[i] = source.Row{Span: r.span(element), Value: r.valueText(valueOf(element), t)}
		if pair, ok := element.(*ast.KeyValueExpr); ok {
			rows[i].Cells = []source.Cell{r.cell(pair.Key)}
		}
	}
	r.IsMap = true
	first, end := r.Select(rows, r.request.Selection, keyRemedy)
	r.KeyType, r.ValueType = r.source(t.Key), r.source(t.Value)
	if r.global && !r.isPointer() && !r.isInterface(t.Key) {
		return
	}
	// The lookup cannot read this map, so it needs its own copy of the values.
	r.CopiesValues = true
	if local := r.localIn(t.Value); local != nil {
		r.Fail(r.span(t.Value), "the lookup stands at package level and cannot see the type %s: give the values a type that is declared at package level", local.Name)
	}
	var doubted ast.Expr
	for _, element := range lit.Elts[first:end] {
		if value := valueOf(element); !r.copyable(value, t.Value) {
			r.Fail(r.span(value), "the lookup cannot read this map and would have to evaluate this value again: %s", hoistRemedy)
		} else if name := r.foreignNameIn(value); name != nil && doubted == nil {
			doubted = name
		}
	}
	if doubted != nil && !r.request.AssumeFixed {
		r.Doubt(r.span(doubted), source.AssumeFixed, "the lookup cannot read this map and takes its values at start-up, so it would be wrong if %s is a variable: %s, or add %s if all its values are constants",
			r.source(doubted), hoistRemedy, source.AssumeFixed)
	}
}

func (b binding) isPointer() bool {
	_, isAddress := ast.Unparen(b.value).(*ast.UnaryExpr)
	return isAddress
}

// foreignNameIn returns a part of a value that another file declares, or nil.
func (r reading) foreignNameIn(e ast.Expr) ast.Expr {
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		if e.Obj == nil && types.Universe.Lookup(e.Name) == nil {
			return e
		}
	case *ast.SelectorExpr:
		if r.foreignNameIn(e.X) != nil {
			return e
		}
	case *ast.UnaryExpr:
		return r.foreignNameIn(e.X)
	case *ast.BinaryExpr:
		return cmp.Or(r.foreignNameIn(e.X), r.foreignNameIn(e.Y))
	case *ast.CallExpr:
		return r.foreignNameIn(e.Args[0])
	case *ast.CompositeLit:
		for _, field := range e.Elts {
			if name := r.foreignNameIn(valueOf(field)); name != nil {
				return name
			}
		}
	}
	return nil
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
// Names from other files are left to foreignNameIn.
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
