package golang

import (
	"go/ast"
	"go/token"
	"slices"
)

// listAnchor returns where the list goes that a declaration is to use. Go delays an
// initializer until all that it needs is ready, so a list below one would change their order.
func (f *file) listAnchor(user ast.Decl) int {
	for _, decl := range f.syntax.Decls[:slices.Index(f.syntax.Decls, user)] {
		group, ok := decl.(*ast.GenDecl)
		if ok && group.Tok == token.VAR && f.callsAtStartUp(group) && f.reaches(decl, user, map[ast.Decl]bool{}) {
			return f.beforeDecl(decl)
		}
	}
	return f.beforeDecl(user)
}

func (f *file) callsAtStartUp(group *ast.GenDecl) (calls bool) {
	ast.Inspect(group, func(node ast.Node) bool {
		if call, ok := node.(*ast.CallExpr); ok && !f.isBasicType(call.Fun) {
			calls = true
		}
		_, isFunction := node.(*ast.FuncLit)
		return !isFunction
	})
	return calls
}

// reaches follows the names of this file's functions and methods from one declaration to another.
func (f *file) reaches(from, to ast.Decl, seen map[ast.Decl]bool) bool {
	if from == to {
		return true
	}
	seen[from] = true
	names := map[string]bool{}
	for node := range ast.Preorder(from) {
		if name, ok := node.(*ast.Ident); ok {
			names[name.Name] = true
		}
	}
	return slices.ContainsFunc(f.syntax.Decls, func(next ast.Decl) bool {
		function, ok := next.(*ast.FuncDecl)
		return ok && !seen[next] && names[function.Name.Name] && f.reaches(next, to, seen)
	})
}
