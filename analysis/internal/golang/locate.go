package golang

import (
	"go/ast"
	"go/token"
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/source"
)

// A binding is the expression under a directive and what it is called.
type binding struct {
	name  *ast.Ident // nil for a list that is returned
	value ast.Expr
	// variable says that name is a variable, rather than a field.
	variable bool
	// global says that name is a package variable initialised to value.
	global bool
	// owner is the variable that a field belongs to, if that is known.
	owner *ast.Ident
	top   ast.Decl // the declaration that holds it

	// A list that is not an expression is a block of constants, or a run of writes
	// to the map name. isConditional says that those may not run.
	block         *ast.GenDecl
	writes        []*ast.AssignStmt
	isConditional bool
}

func (f *file) ListBelow(directive source.Comment, request source.Request) (*source.List, *source.Problem) {
	if len(f.errors) > 0 && f.errors[0].Kind == source.TooLarge {
		return nil, &f.errors[0]
	}
	at, problem := source.Below(f.text, f.comments, directive)
	if problem != nil {
		return nil, problem
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	b, problem := f.bindingAt(at, request)
	if problem == nil {
		return f.read(b, request), nil
	}
	broken := f.SyntaxError()
	if broken == nil {
		return nil, problem
	}
	// An earlier error may have made the parser skip this list: start at it.
	for _, prefix := range []string{"package p;", "package p;var ", "package p;func _(){"} {
		tail := parse(f.text, at, prefix)
		tail.outer, tail.fileName = f, f.fileName
		if b, problem := tail.bindingAt(at, request); problem == nil && b.value != nil && tail.errorIn(source.Span{End: tail.offset(b.value.Pos())}) == nil {
			return tail.read(b, request), nil
		}
	}
	return nil, source.Unparsed(broken)
}

// bindingAt returns the declaration, assignment or field that starts at offset.
func (f *file) bindingAt(offset int, request source.Request) (binding, *source.Problem) {
	path := f.pathTo(offset)
	for i, node := range path {
		if f.offset(node.Pos()) != offset {
			continue
		}
		if b, ok := f.withWrites(path[:i+1]); ok {
			return b, nil
		}
		if block, ok := node.(*ast.GenDecl); ok && block.Tok == token.CONST && block.Lparen.IsValid() && request.Split == "" {
			return binding{top: path[0].(ast.Decl), block: block}, nil
		}
		if b, ok := bind(path[:i+1]); ok && request.Split != "" {
			return b, nil
		} else if ok {
			return b, f.checkIsList(b)
		}
		if form := formOf(node); form != "" {
			return binding{}, source.NotAList(form)
		}
	}
	return binding{}, source.NoList()
}

// formOf names a statement or a declaration that is no list, or returns "".
func formOf(node ast.Node) string {
	switch node.(type) {
	case *ast.SwitchStmt:
		return "a switch"
	case *ast.IfStmt:
		return "an if statement"
	case *ast.FuncDecl, *ast.FuncLit:
		return "a function"
	case *ast.BinaryExpr:
		return "a chain of comparisons"
	}
	return ""
}

func (b binding) isPointer() bool {
	_, isAddress := ast.Unparen(b.value).(*ast.UnaryExpr)
	return isAddress
}

// bind matches the list in each of these:
//
//	var words = list    words := list    x.words = list    words: list,    return list
func bind(path nodePath) (binding, bool) {
	b := binding{top: path[0].(ast.Decl)}
	switch n := path.node().(type) {
	case *ast.GenDecl:
		if n.Tok != token.TYPE && len(n.Specs) == 1 {
			return bind(append(slices.Clip(path), n.Specs[0]))
		}
	case *ast.ValueSpec:
		if len(n.Names) == 1 && len(n.Values) == 1 {
			b.name, b.value, b.variable = n.Names[0], n.Values[0], true
			b.global = len(path) == 2 && b.name.Name != "_"
		}
	case *ast.AssignStmt:
		if len(n.Lhs) == 1 && len(n.Rhs) == 1 {
			b.value = n.Rhs[0]
			b.name, b.variable = n.Lhs[0].(*ast.Ident)
			if field, ok := n.Lhs[0].(*ast.SelectorExpr); ok {
				b.name, b.owner = field.Sel, rootOf(field)
			}
		}
	case *ast.KeyValueExpr:
		b.value = n.Value
		b.name, _ = n.Key.(*ast.Ident)
		for i := len(path) - 2; i >= 0 && b.owner == nil; i-- {
			if _, isField := path[i].(*ast.KeyValueExpr); isField {
				continue
			}
			if outer, ok := bind(path[:i+1]); ok && outer.variable {
				b.owner = outer.name
			}
		}
	case *ast.ReturnStmt:
		if len(n.Results) == 1 {
			b.value = n.Results[0]
		}
	}
	return b, b.value != nil
}

func (f *file) checkIsList(b binding) *source.Problem {
	const shapes = "a slice, array or map literal"
	value := ast.Unparen(b.value)
	if text, isString := newEvaluator(f).text(value); isString {
		return source.NotSplit(f.span(value), text)
	}
	if form := formOf(value); form != "" {
		return source.NotAList(form)
	}
	switch value := value.(type) {
	case *ast.BasicLit, *ast.BadExpr:
		return source.NoList()
	case *ast.CallExpr:
		name := f.libraryName(value)
		if name == "strings.Fields" {
			return source.OneString(f.span(value), " ")
		}
		if name == "strings.Split" && len(value.Args) == 2 {
			separator, _ := newEvaluator(f).text(value.Args[1])
			return source.OneString(f.span(value), separator)
		}
		return source.Computed(f.span(value), "the result of a call to "+firstLine(f.source(value.Fun)), shapes)
	}
	lit := literalOf(value)
	if lit == nil {
		return source.Computed(f.span(value), "taken from "+firstLine(f.source(value))+" when the program runs", shapes)
	}
	if _, isStruct := f.underlying(lit.Type).(*ast.StructType); isStruct {
		return source.NotAList("one struct")
	}
	return nil
}

func firstLine(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return line
}

// literalOf returns the composite literal that e is or points to, or nil.
func literalOf(e ast.Expr) *ast.CompositeLit {
	e = ast.Unparen(e)
	if address, ok := e.(*ast.UnaryExpr); ok && address.Op == token.AND {
		e = ast.Unparen(address.X)
	}
	lit, _ := e.(*ast.CompositeLit)
	return lit
}

// listName qualifies a local list by its function, since the lookups of a
// whole package share one scope.
func (b binding) listName() string {
	var parts []string
	if fn, ok := b.top.(*ast.FuncDecl); ok {
		name := qualifiedName(fn)
		parts = append(parts, strings.ToLower(name[:1])+name[1:])
	}
	if b.name != nil {
		parts = append(parts, b.name.Name)
	}
	return strings.Join(parts, " ")
}

// anchor returns the end of the line on which a top-level declaration ends,
// and of whatever else starts on that line.
func (f *file) anchor(top ast.Decl) int {
	anchor := source.LineEnd(f.text, f.offset(top.End()))
	for moved := true; moved; {
		moved = false
		pass := func(span source.Span) {
			if span.Start < anchor && anchor < span.End {
				anchor, moved = source.LineEnd(f.text, span.End), true
			}
		}
		if decl := lastBefore(f, f.syntax.Decls, anchor-1); decl != nil {
			pass(f.span(decl))
		}
		if next := source.CommentFrom(f.comments, anchor); next > 0 {
			pass(f.comments[next-1].Span)
		}
	}
	return anchor
}
