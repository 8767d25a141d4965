package golang

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/keyperf/keyperf/analysis/internal/source"
)

const hoistRemedy = "make the list a package-level variable"

// setValues gives each entry the source text of its value.
func (r reading) setValues(column int, typ ast.Expr) {
	for i, e := range r.Entries() {
		if value := r.expression(e, column); value != nil {
			r.Entries()[i].Value = r.valueText(value, typ)
		}
	}
}

// valueText spells out the type that a literal's values may leave out.
func (r reading) valueText(value, typ ast.Expr) string {
	lit, ok := value.(*ast.CompositeLit)
	if !ok || lit.Type != nil || typ == nil {
		return r.source(value)
	}
	if pointer, ok := typ.(*ast.StarExpr); ok {
		return "&" + r.source(pointer.X) + r.source(value)
	}
	return r.source(typ) + r.source(value)
}

// copyValues has the lookup hold the values' expressions, if it safely can.
func (r reading) copyValues(column int, typ ast.Expr) {
	r.CopiesValues = true
	r.setValues(column, typ)
	var doubted ast.Expr
	_, r.HasFunctions = r.underlying(typ).(*ast.FuncType)
	for _, e := range r.Entries() {
		r.HasFunctions = r.HasFunctions || namesFunction(r.expression(e, column))
		switch value := r.expression(e, column); {
		case value == nil:
			r.Fail(e.Span, "the lookup cannot read this list, and this row leaves its value out: write it, or %s", hoistRemedy)
		case !r.copyable(value, typ):
			r.Fail(r.span(value), "the lookup cannot read this list and would have to evaluate this value again: %s", hoistRemedy)
		case doubted == nil:
			doubted = r.foreignNameIn(value)
		}
	}
	if doubted != nil && !r.request.AssumeFixed {
		r.Doubt(r.span(doubted), source.AssumeFixed, "the lookup cannot read this list and takes its values at start-up, so it would be wrong if %s is a variable: %s, or add %s if all its values are constants",
			r.source(doubted), hoistRemedy, source.AssumeFixed)
	}
}

func namesFunction(value ast.Expr) bool {
	if value == nil {
		return false
	}
	for node := range ast.Preorder(value) {
		if name, ok := node.(*ast.Ident); ok && name.Obj != nil && name.Obj.Kind == ast.Fun {
			return true
		}
	}
	return false
}

// areCopyable reports whether copyValues would find nothing to object to.
func (r reading) areCopyable(column int, typ ast.Expr) bool {
	return !slices.ContainsFunc(r.Entries(), func(e source.Entry) bool {
		value := r.expression(e, column)
		return value == nil || !r.copyable(value, typ) || r.foreignNameIn(value) != nil && !r.request.AssumeFixed
	})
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
