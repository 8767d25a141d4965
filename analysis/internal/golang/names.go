package golang

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/types"
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/source"
)

// maxTypeDepth stops at type declarations that refer to themselves.
const maxTypeDepth = 32

// declarationOf returns what this file declares a name as, or nil.
func (f *file) declarationOf(name *ast.Ident) *ast.Object {
	if name.Obj == nil && f.outer != nil && f.outer.syntax.Scope != nil {
		return f.outer.syntax.Scope.Lookup(name.Name)
	}
	return name.Obj
}

// underlying follows the names of types that this file declares.
func (f *file) underlying(t ast.Expr) ast.Expr {
	for range maxTypeDepth {
		name, ok := ast.Unparen(t).(*ast.Ident)
		if !ok || name.Obj == nil {
			break
		}
		spec, ok := name.Obj.Decl.(*ast.TypeSpec)
		if !ok {
			break
		}
		t = spec.Type
	}
	return ast.Unparen(t)
}

func (f *file) isPredeclared(t ast.Expr, name string) bool {
	id, ok := f.underlying(t).(*ast.Ident)
	return ok && id.Obj == nil && id.Name == name
}

func (f *file) isBasicType(t ast.Expr) bool {
	id, ok := f.underlying(t).(*ast.Ident)
	if !ok || id.Obj != nil {
		return false
	}
	_, isType := types.Universe.Lookup(id.Name).(*types.TypeName)
	return isType
}

// localIn returns a name in e that the lookup cannot see, or nil: one that the
// function around the list declares outside of e, or a type parameter.
func (r reading) localIn(e ast.Expr) *ast.Ident {
	for node := range ast.Preorder(e) {
		name, ok := node.(*ast.Ident)
		if !ok {
			continue
		}
		if name.Obj == nil && r.isReceiverParameter(name.Name) {
			return name
		}
		if name.Obj != nil && !r.isPackageLevel(name) && (name.Obj.Pos() < e.Pos() || name.Obj.Pos() >= e.End()) {
			return name
		}
	}
	return nil
}

// isReceiverParameter matches the T of "func (s Set[T]) f()", which the parser
// does not resolve.
func (r reading) isReceiverParameter(name string) bool {
	fn, ok := r.top.(*ast.FuncDecl)
	if !ok || fn.Recv == nil || len(fn.Recv.List) == 0 {
		return false
	}
	_, parameters, _ := strings.Cut(types.ExprString(fn.Recv.List[0].Type), "[")
	return slices.Contains(strings.Split(strings.TrimSuffix(parameters, "]"), ", "), name)
}

// predeclaredInUse are the names that generated code takes for granted.
var predeclaredInUse = []string{"bool", "byte", "false", "int", "len", "string", "true", "uint", "uint8", "uint16", "uint32", "uint64"}

func (r reading) checkPredeclared() {
	for _, name := range predeclaredInUse {
		if object := r.syntax.Scope.Lookup(name); object != nil {
			at := r.offset(object.Pos())
			r.Fail(source.Span{Start: at, End: at + len(name)}, "the lookup needs Go's own %s, which this declaration hides: rename it", name)
		}
	}
}

// checkSiblingsHideNothing is that check for the package's other files, which only a conversion reads.
func (f *file) checkSiblingsHideNothing() error {
	for _, name := range predeclaredInUse {
		if f.namesOfSiblings()[name] {
			return fmt.Errorf("the lookup needs Go's own %s, which another file of the package hides: rename that", name)
		}
	}
	return nil
}

// namesToAvoid returns the declarations that generated code must keep clear of.
func (f *file) namesToAvoid(mustAvoid func(string) bool) []string {
	if f.avoid == nil {
		f.avoid = []string{}
		for _, d := range f.declarations {
			if mustAvoid(d.Name) {
				f.avoid = append(f.avoid, d.Name)
			}
		}
		slices.Sort(f.avoid)
	}
	return f.avoid
}

// checkOptionsSeeNames refuses a default= or a type= that names something which is
// declared within the list's function.
func (r reading) checkOptionsSeeNames() {
	fn, ok := r.top.(*ast.FuncDecl)
	if !ok {
		return
	}
	for _, text := range []string{r.Result.Default, r.request.Result.Type} {
		e, err := parser.ParseExpr(text)
		if err != nil {
			continue // it is empty, or reported with the directive
		}
		for _, name := range rootNames(e) {
			if r.syntax.Scope.Lookup(name) == nil && declares(fn, name) {
				r.Misuse("the lookup stands at package level and cannot see %s: declare that at package level", name)
			}
		}
	}
}

// rootNames returns the names in an expression that are not selected from another.
func rootNames(e ast.Expr) (names []string) {
	ast.Inspect(e, func(node ast.Node) bool {
		switch n := node.(type) {
		case *ast.SelectorExpr:
			names = append(names, rootNames(n.X)...)
		case *ast.KeyValueExpr:
			names = append(names, rootNames(n.Value)...)
		case *ast.Ident:
			names = append(names, n.Name)
		default:
			return true
		}
		return false
	})
	return names
}

func declares(fn *ast.FuncDecl, name string) bool {
	for node := range ast.Preorder(fn) {
		if id, ok := node.(*ast.Ident); ok && id.Name == name && id.Obj != nil && id.Obj.Pos() == id.Pos() && id != fn.Name {
			return true
		}
	}
	return false
}
