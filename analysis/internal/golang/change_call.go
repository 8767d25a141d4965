package golang

import (
	"go/ast"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/source"
)

var (
	// mutators change their first argument. They go by the last element of their
	// package's path, so that x/exp's count too.
	mutators = strings.Fields(`delete clear copy maps.Clear maps.Copy maps.DeleteFunc maps.Insert
		sort.Strings sort.Slice sort.SliceStable slices.Sort slices.SortFunc slices.SortStableFunc slices.Reverse
		slices.Compact slices.CompactFunc slices.Delete slices.DeleteFunc slices.Replace reflect.Swapper`)
	// sorters do so through an interface, which the list is converted to.
	sorters = strings.Fields("sort.Sort sort.Stable heap.Init heap.Fix heap.Pop heap.Push heap.Remove")
	// views give the same rows as their argument.
	views = strings.Fields("sort.StringSlice sort.Reverse slices.Clip")
	// printers are packages whose functions only read what they are given.
	printers = strings.Fields("fmt log slog")
)

// libraryName returns "sort.Strings" for a call of that, under whatever name it
// is imported, and the bare name of a function that this file does not declare.
func (f *file) libraryName(call *ast.CallExpr) string {
	switch fun := withoutTypeArguments(call.Fun).(type) {
	case *ast.Ident:
		if fun.Obj == nil {
			return fun.Name
		}
	case *ast.SelectorExpr:
		qualifier, ok := fun.X.(*ast.Ident)
		if !ok || qualifier.Obj != nil {
			return ""
		}
		if spec := f.importNamed(qualifier.Name); spec != nil {
			importPath, _ := strconv.Unquote(spec.Path.Value) // a broken path names nothing
			return path.Base(importPath) + "." + fun.Sel.Name
		}
	}
	return ""
}

func withoutTypeArguments(e ast.Expr) ast.Expr {
	switch generic := ast.Unparen(e).(type) {
	case *ast.IndexExpr:
		return generic.X
	case *ast.IndexListExpr:
		return generic.X
	}
	return ast.Unparen(e)
}

func (c *changeFinder) sortsInterface(call *ast.CallExpr) bool {
	name := c.libraryName(call)
	return slices.Contains(sorters, name) || name == "sort.Reverse"
}

// passToCall judges a reference that is an argument. It reports whether the call
// is itself a reference, as a conversion is.
func (c *changeFinder) passToCall(ref *reference, call *ast.CallExpr) bool {
	position := slices.IndexFunc(call.Args, func(e ast.Expr) bool { return e == ref.path.node() })
	if position < 0 || !ref.isShared {
		return false
	}
	library, outer := c.libraryName(call), ref.path.up().parent()
	qualifier, function, isQualified := strings.Cut(library, ".")
	_, isStatement := outer.(*ast.ExprStmt)
	outerCall, _ := outer.(*ast.CallExpr)
	switch {
	case slices.Contains(mutators, library) || slices.Contains(sorters, library) || ref.isPrefix && (library == "append" || library == "slices.Insert"):
		if position == 0 {
			c.report(*ref, call)
		}
	case slices.Contains(views, library) || c.isType(call.Fun):
		ref.isPlace = false
		return true
	case c.followCallees(call, position, *ref):
	case outerCall != nil && c.sortsInterface(outerCall):
		ref.sure = false // probably a conversion to a type of another file
		return true
	case isQualified && slices.Contains(printers, qualifier):
	case ref.isAddress && (ref.level == listLevel && !c.shape.isArray || ref.level == c.keyLevel):
		c.suspect(*ref, call) // as in json.Unmarshal(data, &words)
	case position == 0 && ref.level == listLevel && isStatement && (source.SoundsLikeChange(function) || !isQualified && source.SoundsLikeChange(library)):
		c.suspect(*ref, call)
	}
	return false
}

func (f *file) isType(e ast.Expr) bool {
	switch e := withoutTypeArguments(e).(type) {
	case *ast.ArrayType, *ast.MapType:
		return true
	case *ast.Ident:
		return e.Obj != nil && e.Obj.Kind == ast.Typ
	}
	return false
}

// followCallees follows an argument into the functions of this file that a call
// may mean, and reports whether there are any.
func (c *changeFinder) followCallees(call *ast.CallExpr, position int, ref reference) bool {
	var signatures []*ast.FuncType
	switch fun := withoutTypeArguments(call.Fun).(type) {
	case *ast.FuncLit:
		signatures = append(signatures, fun.Type)
	case *ast.Ident:
		if signature := signatureOf(fun); signature != nil {
			signatures = append(signatures, signature)
		}
	case *ast.SelectorExpr:
		for _, method := range c.functionsNamed(fun.Sel.Name) {
			if method.Recv != nil && c.libraryName(call) == "" {
				signatures = append(signatures, method.Type)
			}
		}
	}
	ref.isPlace = false
	for _, signature := range signatures {
		var parameters []*ast.Ident
		for _, field := range signature.Params.List {
			// A variadic parameter is a new slice, unless the call spreads one.
			if _, variadic := field.Type.(*ast.Ellipsis); !variadic || call.Ellipsis.IsValid() {
				parameters = append(parameters, field.Names...)
			}
		}
		if position < len(parameters) {
			c.followName(parameters[position], ref)
		}
	}
	return signatures != nil
}

// signatureOf returns that of "func name(...)" or "name := func(...)", or nil.
func signatureOf(name *ast.Ident) *ast.FuncType {
	if name.Obj == nil {
		return nil
	}
	var values []ast.Expr
	switch decl := name.Obj.Decl.(type) {
	case *ast.FuncDecl:
		return decl.Type
	case *ast.AssignStmt:
		values = decl.Rhs
	case *ast.ValueSpec:
		values = decl.Values
	}
	if len(values) != 1 {
		return nil
	}
	if lit, ok := values[0].(*ast.FuncLit); ok {
		return lit.Type
	}
	return nil
}

// callMethod judges a reference that is the receiver of a call.
func (c *changeFinder) callMethod(ref reference, name string, call nodePath) {
	seen := false
	for _, method := range c.functionsNamed(name) {
		if method.Recv == nil || len(method.Recv.List) == 0 {
			continue
		}
		seen = true
		receiver := method.Recv.List[0]
		if _, byPointer := receiver.Type.(*ast.StarExpr); len(receiver.Names) > 0 && (byPointer || ref.isShared) {
			c.followName(receiver.Names[0], reference{level: ref.level, isShared: true, sure: ref.sure && len(c.functionsNamed(name)) == 1})
		}
	}
	if _, isStatement := call.parent().(*ast.ExprStmt); !seen && isStatement && ref.level == listLevel && source.SoundsLikeChange(name) {
		// Only a conversion, such as sort.StringSlice(words), gives a list a method that is not seen here.
		c.report(ref, call.node())
	}
}
