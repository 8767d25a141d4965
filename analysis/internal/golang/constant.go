package golang

import (
	"go/ast"
	"go/constant"
	"go/token"
	"slices"
	"strconv"

	"github.com/keyperf/keyperf/analysis/internal/source"
)

// An evaluator works out string and integer constants. Whatever it is unsure
// of comes out as unknown.
type evaluator struct {
	*file
	known map[*ast.Object]constant.Value
}

func newEvaluator(f *file) *evaluator { return &evaluator{f, map[*ast.Object]constant.Value{}} }

// text returns the value of a constant string, or of []byte of one.
func (ev *evaluator) text(e ast.Expr) (string, bool) {
	if lit, ok := e.(*ast.BasicLit); ok && lit.Kind == token.STRING {
		text, err := strconv.Unquote(lit.Value)
		return text, err == nil
	}
	if call, ok := e.(*ast.CallExpr); ok && len(call.Args) == 1 {
		if slice, ok := call.Fun.(*ast.ArrayType); ok && slice.Len == nil && ev.isPredeclared(slice.Elt, "byte") {
			e = call.Args[0]
		}
	}
	if v := ev.value(e, 0); v.Kind() == constant.String {
		return constant.StringVal(v), true
	}
	return "", false
}

func (ev *evaluator) value(e ast.Expr, iotaValue int) constant.Value {
	switch e := ast.Unparen(e).(type) {
	case *ast.BasicLit:
		return constant.MakeFromLiteral(e.Value, e.Kind, 0)
	case *ast.Ident:
		object := ev.declarationOf(e)
		if object == nil && e.Name == "iota" {
			return constant.MakeInt64(int64(iotaValue))
		}
		if object != nil && object.Kind == ast.Con {
			return ev.named(object)
		}
	case *ast.BinaryExpr:
		return combine(ev.value(e.X, iotaValue), e.Op, ev.value(e.Y, iotaValue))
	case *ast.CallExpr:
		if len(e.Args) == 1 && ev.isBasicType(e.Fun) {
			v := ev.value(e.Args[0], iotaValue)
			if code, exact := constant.Int64Val(constant.ToInt(v)); exact && v.Kind() == constant.Int && ev.isPredeclared(e.Fun, "string") {
				return constant.MakeString(string(rune(min(max(code, -1), 1<<30))))
			}
			return v
		}
	}
	return constant.MakeUnknown()
}

func combine(x constant.Value, op token.Token, y constant.Value) constant.Value {
	switch {
	case x.Kind() == constant.String && y.Kind() == constant.String && op == token.ADD:
		// Constants that double each other could fill the memory. Keeping one
		// byte too many lets the key be reported as too long.
		joined := constant.StringVal(x) + constant.StringVal(y)
		return constant.MakeString(joined[:min(len(joined), source.MaxKeyBytes+1)])
	case x.Kind() != constant.Int || y.Kind() != constant.Int || constant.BitLen(x) > 64 || constant.BitLen(y) > 64:
	case op == token.ADD || op == token.SUB || op == token.MUL:
		return constant.BinaryOp(x, op, y)
	case op == token.SHL && constant.Sign(y) >= 0 && constant.BitLen(y) <= 6:
		bits, _ := constant.Uint64Val(y)
		return constant.Shift(x, op, uint(bits))
	}
	return constant.MakeUnknown()
}

func (ev *evaluator) named(object *ast.Object) constant.Value {
	if v, ok := ev.known[object]; ok {
		return v
	}
	ev.known[object] = constant.MakeUnknown() // for a constant defined by itself
	spec, ok := object.Decl.(*ast.ValueSpec)
	if ok {
		iotaValue, _ := object.Data.(int)
		values := ev.repeatedSpec(spec).Values
		if i := slices.IndexFunc(spec.Names, func(name *ast.Ident) bool { return name.Name == object.Name }); i < len(values) {
			ev.known[object] = ev.value(values[i], iotaValue)
		}
	}
	return ev.known[object]
}
