package golang

import (
	"cmp"
	"go/ast"
	"go/token"
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/source"
)

// This file reads the lists that are not a literal.

// readConstants reads a block of string constants, or with bare their names:
//
//	const ( If Keyword = "if"; Do Keyword = "do" )
func (r reading) readConstants(block *ast.GenDecl) {
	var rows []source.Row
	var first ast.Expr
	for _, spec := range block.Specs {
		for _, name := range spec.(*ast.ValueSpec).Names {
			if name.Name != "_" {
				rows = append(rows, source.Row{Span: r.span(spec), IsShared: true, Cells: []source.Cell{r.cell(name)}})
				first = cmp.Or[ast.Expr](first, name)
			}
		}
	}
	if first == nil {
		r.Misuse("this block declares no constant: move the directive above a list")
		return
	}
	r.Name, r.HasValues = cmp.Or(r.typeOf(first), r.source(first)), true
	r.Variable = r.Name
	if !r.request.Bare && !slices.ContainsFunc(rows, func(row source.Row) bool { return row.Cells[0].IsKnown() }) {
		r.Misuse("these constants are not strings: add bare if their names are the keys")
		return
	}
	r.take(rows)
	want := r.request.Result
	r.Result.Returns = want.Returns
	switch want.Returns {
	case source.ReturnsRow:
		r.Misuse("constants have no rows: use returns=value")
	case source.ReturnsValue:
		r.request.Result.Type = cmp.Or(want.Type, r.typeOf(first), r.basicTypeOf(first))
		r.setValueType(nil, 0)
		r.copyValues(0, nil)
	}
}

// readSplit reads a list that is one string:
//
//	"if do"    strings.Fields("if do")    strings.Split("if,do", ",")    set("if do")
func (r reading) readSplit() {
	cut, value := source.CutLoosely, ast.Unparen(r.value)
	for !r.cell(value).IsKnown() {
		call, ok := value.(*ast.CallExpr)
		if !ok || len(call.Args) == 0 {
			r.Fail(r.Span, "split= needs one constant string, and this is none: %s", keyRemedy)
			return
		}
		switch name := r.libraryName(call); {
		case name == "strings.Split" && len(call.Args) == 2 && r.cell(call.Args[1]).Text == r.request.Split:
			cut = source.CutExactly
		case name == "strings.Split", name == "strings.Fields" && !source.IsBlank(r.request.Split):
			r.Problems = append(r.Problems, *source.OtherSeparator(r.span(call)))
			return
		case len(call.Args) > 1 || name != "strings.Fields" && strings.Contains(name, ".") || source.SoundsLikeChange(r.source(call.Fun)):
			r.Problems = append(r.Problems, *source.Computed(r.Span, "changed by "+r.source(call.Fun), "a string that is only split"))
			return
		}
		value = ast.Unparen(call.Args[0])
	}
	list := r.cell(value)
	r.take(source.SplitRows(list, r.text[list.Span.Start:list.Span.End], r.request.Split, cut))
	r.Result.Returns = r.request.Result.Returns
	if returns := r.Result.Returns; returns == source.ReturnsValue || returns == source.ReturnsRow {
		r.NeedValues()
	}
	if name := r.name; name != nil && name.Obj != nil && name.Obj.Kind == ast.Con {
		r.Placement.SeesList = false // a constant has no address
	}
}

// keyAssignment matches "m[key] = value", and returns the map.
func keyAssignment(node ast.Node) (m *ast.Ident, ok bool) {
	statement, ok := node.(*ast.AssignStmt)
	if !ok || statement.Tok != token.ASSIGN || len(statement.Lhs) != 1 || len(statement.Rhs) != 1 {
		return nil, false
	}
	target, ok := statement.Lhs[0].(*ast.IndexExpr)
	if !ok {
		return nil, false
	}
	m, ok = target.X.(*ast.Ident)
	return m, ok
}

// writesTo returns the assignments to a map that some statements start with.
func writesTo(name *ast.Ident, statements []ast.Stmt) (writes []*ast.AssignStmt) {
	for _, statement := range statements {
		if m, ok := keyAssignment(statement); !ok || m.Name != name.Name || m.Obj != name.Obj {
			break
		}
		writes = append(writes, statement.(*ast.AssignStmt))
	}
	return writes
}

// withWrites finds the run of assignments that starts at a node, or that follows
// the declaration of an empty map there, in its block or in an init function:
//
//	m := map[string]Token{}
//	m["if"] = If
func (f *file) withWrites(path nodePath) (binding, bool) {
	var following []ast.Stmt
	if block, ok := path.parent().(*ast.BlockStmt); ok {
		following = block.List[slices.Index(block.List, path.node().(ast.Stmt)):]
	}
	if m, ok := keyAssignment(path.node()); ok {
		writes := writesTo(m, following)
		isLiteral := len(writes) == 1 && literalOf(writes[0].Rhs[0]) != nil
		return binding{name: m, variable: true, top: path[0].(ast.Decl), writes: writes, isConditional: isConditional(path, m)}, writes != nil && !isLiteral
	}
	declaration := path
	if statement, ok := path.node().(*ast.DeclStmt); ok {
		declaration = append(slices.Clip(path), statement.Decl)
	}
	b, ok := bind(declaration)
	if !ok || !b.variable || f.emptyMapType(b.value) == nil {
		return b, false
	}
	if next := slices.Index(f.syntax.Decls, b.top) + 1; b.global && next < len(f.syntax.Decls) {
		if fn, ok := f.syntax.Decls[next].(*ast.FuncDecl); ok && fn.Name.Name == "init" && fn.Body != nil {
			b.top, b.writes = fn, writesTo(b.name, fn.Body.List)
		}
	} else if following != nil {
		b.writes = writesTo(b.name, following[1:])
	}
	return b, b.writes != nil
}

// isConditional reports whether a statement is under an if or a case that the
// declaration of a name is not under.
func isConditional(path nodePath, name *ast.Ident) bool {
	return slices.ContainsFunc(path, func(node ast.Node) bool {
		switch node.(type) {
		case *ast.IfStmt, *ast.CaseClause:
			return name.Obj == nil || name.Obj.Pos() < node.Pos() || name.Obj.Pos() > node.End()
		}
		return false
	})
}

// emptyMapType returns the type in "map[K]V{}" or "make(map[K]V)", or nil.
func (f *file) emptyMapType(e ast.Expr) *ast.MapType {
	var typ ast.Expr
	if lit := literalOf(e); lit != nil && len(lit.Elts) == 0 {
		typ = lit.Type
	} else if call, ok := e.(*ast.CallExpr); ok && f.libraryName(call) == "make" && len(call.Args) > 0 {
		typ = call.Args[0]
	}
	m, _ := f.underlying(typ).(*ast.MapType)
	return m
}

// declaredMapType returns the type of a map that is declared empty, or nil.
func (f *file) declaredMapType(name *ast.Ident) *ast.MapType {
	if name.Obj == nil {
		return nil
	}
	switch decl := name.Obj.Decl.(type) {
	case *ast.ValueSpec:
		if len(decl.Values) == 0 {
			m, _ := f.underlying(decl.Type).(*ast.MapType)
			return m
		}
		if len(decl.Values) == 1 {
			return f.emptyMapType(decl.Values[0])
		}
	case *ast.AssignStmt:
		if len(decl.Rhs) == 1 {
			return f.emptyMapType(decl.Rhs[0])
		}
	}
	return nil
}

// readWrites reads a map that a run of assignments fills.
func (r reading) readWrites() {
	r.Span = source.Span{Start: r.offset(r.writes[0].Pos()), End: r.offset(r.writes[len(r.writes)-1].End())}
	t := r.declaredMapType(r.name)
	if t == nil {
		r.Fail(r.span(r.name), "keyperf cannot see that %s is a map which starts empty: declare it in this file, with make or {}", r.name.Name)
		return
	}
	if r.isConditional && !r.request.AssumeFixed {
		r.Doubt(r.span(r.writes[0]), source.AssumeFixed, "these keys are added only under a condition: add them always, or add %s if they are there whenever the lookup is used", source.AssumeFixed)
	}
	var rows []source.Row
	for _, write := range r.writes {
		key := write.Lhs[0].(*ast.IndexExpr).Index
		rows = append(rows, source.Row{Span: r.span(write), IsShared: true, Cells: []source.Cell{r.cell(key), r.valueCell(write.Rhs[0])}})
	}
	if r.isPackageLevel(r.name) {
		r.Name, r.Placement.SeesList = r.name.Name, true
	}
	r.takeMap(rows, t)
}
