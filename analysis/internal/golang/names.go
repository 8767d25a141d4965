package golang

import (
	"go/ast"
	"go/build/constraint"
	"go/token"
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

// localIn returns a name in e that a function declares outside of e, or nil.
func (f *file) localIn(e ast.Expr) *ast.Ident {
	for node := range ast.Preorder(e) {
		if name, ok := node.(*ast.Ident); ok && name.Obj != nil && f.syntax.Scope.Lookup(name.Name) != name.Obj {
			if at := name.Obj.Pos(); at < e.Pos() || at >= e.End() {
				return name
			}
		}
	}
	return nil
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

// reorderers are the functions that change the list that they are given.
var reorderers = []string{
	"delete", "clear", "copy", "maps.Copy", "maps.DeleteFunc", "maps.Insert",
	"sort.Strings", "sort.Slice", "sort.SliceStable",
	"slices.Sort", "slices.SortFunc", "slices.SortStableFunc", "slices.Reverse",
}

// checkUnchanged reports where this file changes the list after declaring it,
// which a table that is fixed at compile time could not follow.
func (r reading) checkUnchanged() {
	if !r.variable || r.name.Obj == nil {
		return
	}
	isList := func(e ast.Expr) bool {
		for {
			switch x := ast.Unparen(e).(type) {
			case *ast.IndexExpr:
				e = x.X
			case *ast.SliceExpr:
				e = x.X
			default:
				name, ok := x.(*ast.Ident)
				return ok && name != r.name && name.Obj == r.name.Obj
			}
		}
	}
	ast.Inspect(r.syntax, func(node ast.Node) bool {
		changed := false
		switch n := node.(type) {
		case *ast.AssignStmt:
			changed = n.Tok != token.DEFINE && slices.ContainsFunc(n.Lhs, isList)
		case *ast.IncDecStmt:
			changed = isList(n.X)
		case *ast.CallExpr:
			changed = len(n.Args) > 0 && isList(n.Args[0]) && slices.Contains(reorderers, r.source(n.Fun))
		}
		if changed {
			span := r.span(node)
			span.End = min(span.End, source.LineEnd(r.text, span.Start))
			r.Changed(span, r.name.Name)
		}
		return true
	})
}

// describeFile notes what an output file must share with this one to compile.
func (r reading) describeFile() {
	r.File.Package = r.syntax.Name.Name
	for _, c := range r.comments {
		if line := r.text[c.Start:c.End]; c.Start < r.offset(r.syntax.Package) && constraint.IsGoBuild(line) {
			r.File.Constraint = line
		}
	}
	used := []string{r.KeyType, r.ValueType}
	for i := range r.Keys {
		entry := r.Entry(i)
		used = append(used, entry.Index.Base)
		if r.CopiesValues {
			used = append(used, entry.Value)
		}
	}
	qualifiers := qualifiersIn(strings.Join(used, " "))
	for _, spec := range r.syntax.Imports {
		if qualifiers[importName(spec).Name] {
			r.File.Imports = append(r.File.Imports, r.source(spec))
		}
	}
}

// qualifiersIn returns the names that stand before a dot in some code.
func qualifiersIn(code string) map[string]bool {
	qualifiers, previous := map[string]bool{}, 0
	for at, tok := range scan(code) {
		if tok == token.PERIOD {
			qualifiers[strings.TrimSpace(code[previous:at])] = true
		}
		previous = at
	}
	return qualifiers
}
