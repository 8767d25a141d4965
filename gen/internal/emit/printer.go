package emit

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// A printer writes a program's functions in one spelling. It assumes that they
// have passed checkSubset, so a new construct must be added to both.
type printer struct {
	*program
	spelling
	syntax   blocks
	comments ast.CommentMap
	out      strings.Builder
	depth    int
}

// queryHelpers returns those of print's helpers that read the query, and so are
// needed again for each type of text.
func (p *program) queryHelpers(helpers []string) (reading []string) {
	_, decls := p.functions()
	for i, fn := range decls {
		if p.readsQuery(fn.Name.Name) {
			reading = append(reading, helpers[i])
		}
	}
	return reading
}

// print returns the statements of the lookup, indented once, and the helpers.
func (p *program) print(sp spelling) (body string, helpers []string) {
	lookup, helperDecls := p.functions()
	newPrinter := func() *printer {
		return &printer{program: p, spelling: sp, syntax: sp.blocks(), comments: ast.NewCommentMap(p.fset, p.file, p.file.Comments)}
	}
	for _, fn := range helperDecls {
		pr := newPrinter()
		pr.helper(fn)
		helpers = append(helpers, strings.TrimSuffix(pr.out.String(), "\n"))
	}
	pr := newPrinter()
	statements := lookup.Body.List
	if pr.syntax.isPredicate {
		statements = returningLastTest(statements)
	}
	pr.block(statements, pr.syntax.opening...)
	return strings.TrimSuffix(pr.out.String(), "\n"), helpers
}

// returningLastTest turns "if x != y { return miss }; return hit(row)" at the end of
// a lookup into "return x == y", and likewise if the test is for a hit.
func returningLastTest(statements []ast.Stmt) []ast.Stmt {
	last := len(statements) - 2
	if last < 0 || !isIf(statements[last]) || last > 0 && isIf(statements[last-1]) {
		return statements // linters allow a series of tests
	}
	test := statements[last].(*ast.IfStmt).Cond
	if mentions(statements[last+1], "hit") {
		test = &ast.UnaryExpr{Op: token.NOT, X: test}
	}
	return append(slices.Clone(statements[:last]), &ast.ReturnStmt{Results: []ast.Expr{test}})
}

func isIf(statement ast.Stmt) bool {
	_, ok := statement.(*ast.IfStmt)
	return ok
}

func (pr *printer) line(format string, args ...any) {
	if format != "" {
		pr.out.WriteString(strings.Repeat("\t", pr.depth) + fmt.Sprintf(format, args...) + "\n")
	}
}

// queryParams pass the query to a helper that reads it. Only the helpers for
// UTF-16 strings do.
var queryParams = []param{{"s", types.String}, {"start", types.Int}, {"n", types.Int}}

func (pr *printer) helper(fn *ast.FuncDecl) {
	var params []param
	if pr.readsQuery(fn.Name.Name) {
		params = slices.Clone(queryParams)
	}
	for _, field := range fn.Type.Params.List {
		for _, name := range field.Names {
			params = append(params, param{pr.local(name), pr.kindOf(name)})
		}
	}
	name := pr.global(fn.Name.Name)
	pr.line("%s", pr.syntax.comments.paragraph(capitalize(fn.Doc.Text())))
	pr.line("%s", pr.function(name, params, pr.kindOf(fn.Type.Results.List[0].Type)))
	pr.block(fn.Body.List)
	pr.line("}")
}

// local returns the name of a variable or a parameter.
func (pr *printer) local(name *ast.Ident) string { return pr.syntax.localPrefix + name.Name }

func (pr *printer) block(statements []ast.Stmt, opening ...string) {
	pr.depth++
	if pr.syntax.declareAhead != nil {
		pr.declarations(statements)
	}
	for _, line := range opening {
		pr.line("%s", line)
	}
	for _, statement := range statements {
		for _, group := range pr.comments[statement] {
			for _, comment := range group.List {
				pr.line("%s", pr.syntax.comments.line(strings.TrimSpace(strings.TrimPrefix(comment.Text, "//"))))
			}
		}
		pr.statement(statement)
	}
	pr.depth--
}

// declarations declares all of a block's variables, for a language that wants
// them before its statements. Two loops may share a counter.
func (pr *printer) declarations(statements []ast.Stmt) {
	var declared []string
	for _, statement := range statements {
		if loop, ok := statement.(*ast.ForStmt); ok {
			statement = loop.Init
		}
		var name *ast.Ident
		if s, ok := statement.(*ast.DeclStmt); ok {
			name = variableOf(s)
		} else if s, ok := statement.(*ast.AssignStmt); ok && s.Tok == token.DEFINE {
			name = s.Lhs[0].(*ast.Ident)
		}
		if name == nil || slices.Contains(declared, name.Name) {
			continue
		}
		declared = append(declared, name.Name)
		if _, isRow := pr.types.TypeOf(name).(*types.Pointer); isRow {
			pr.line("%s%s", pr.syntax.declareAhead(pr.local(name), types.Invalid, true), pr.syntax.end)
		} else {
			pr.line("%s%s", pr.syntax.declareAhead(pr.local(name), pr.kindOf(name), false), pr.syntax.end)
		}
	}
}

func variableOf(s *ast.DeclStmt) *ast.Ident {
	return s.Decl.(*ast.GenDecl).Specs[0].(*ast.ValueSpec).Names[0]
}

func (pr *printer) statement(statement ast.Stmt) {
	switch s := statement.(type) {
	case *ast.DeclStmt:
		if name := variableOf(s); pr.syntax.declareAhead == nil {
			pr.line("%s%s", pr.declare(pr.local(name), pr.kindOf(name), "", true), pr.syntax.end)
		}
	case *ast.AssignStmt:
		pr.line("%s%s", pr.assignment(s), pr.syntax.end)
	case *ast.ReturnStmt:
		if pr.syntax.bareResult && pr.depth == 1 {
			pr.line("%s", pr.expression(s.Results[0]))
		} else {
			pr.line("return %s%s", pr.expression(s.Results[0]), pr.syntax.end)
		}
	case *ast.IfStmt:
		pr.ifStatement(s, "")
		pr.line("}")
	case *ast.ForStmt:
		pr.loop(s)
	case *ast.SwitchStmt:
		pr.switchStatement(s)
	default:
		panic(fmt.Sprintf("emit: %T is not in the subset of hash templates", s))
	}
}

// loop spells "for i := 0; i < limit; i += step {", and its body.
func (pr *printer) loop(s *ast.ForStmt) {
	counter := pr.expression(s.Init.(*ast.AssignStmt).Lhs[0])
	limit := pr.expression(s.Cond.(*ast.BinaryExpr).Y)
	step := pr.expression(s.Post.(*ast.AssignStmt).Rhs[0])
	if precedence(limit.op) < additive {
		limit = atom("%s", limit.tight()) // in C, i < a & b means (i < a) & b
	}
	pr.line(pr.syntax.loopCounter, counter)
	pr.line("%s", pr.syntax.loopOpen(counter.text, limit.text, step.text))
	pr.block(s.Body.List)
	pr.line(pr.syntax.loopStep, counter, step)
	pr.line("}")
}

func (pr *printer) assignment(s *ast.AssignStmt) string {
	name := s.Lhs[0].(*ast.Ident)
	if address, ok := s.Rhs[0].(*ast.UnaryExpr); ok {
		return pr.row(pr.local(name), pr.expression(address.X.(*ast.IndexExpr).Index))
	}
	if update, ok := s.Rhs[0].(*ast.BinaryExpr); ok && types.ExprString(update.X) == name.Name {
		// x = x + y is shortened to x += y, unless that would trap where it must wrap.
		canAdd := pr.kindOf(name) == types.Int || !pr.syntax.checksOverflow
		if update.Op == token.XOR || update.Op == token.ADD && canAdd {
			return fmt.Sprintf("%s %s= %s", pr.local(name), update.Op, pr.expression(update.Y))
		}
	}
	value := pr.expression(s.Rhs[0]).text
	if s.Tok == token.DEFINE {
		return pr.declare(pr.local(name), pr.kindOf(name), value, pr.reassigned(name))
	}
	return pr.local(name) + " = " + value
}

func (pr *printer) reassigned(name *ast.Ident) bool {
	for node := range ast.Preorder(pr.file) {
		if s, ok := node.(*ast.AssignStmt); ok && pr.types.Uses[s.Lhs[0].(*ast.Ident)] == pr.types.Defs[name] {
			return true
		}
	}
	return false
}

func (pr *printer) ifStatement(s *ast.IfStmt, lead string) {
	pr.line(lead+pr.syntax.ifOpen, pr.expression(s.Cond))
	pr.block(s.Body.List)
	switch otherwise := s.Else.(type) {
	case *ast.IfStmt:
		pr.ifStatement(otherwise, "} else ")
	case *ast.BlockStmt:
		pr.line("} else {")
		pr.block(otherwise.List)
	}
}

func (pr *printer) switchStatement(s *ast.SwitchStmt) {
	pr.line(pr.syntax.switchOpen, pr.expression(s.Tag))
	outer := pr.depth
	if pr.syntax.indentCases {
		pr.depth++
	}
	for _, statement := range s.Body.List {
		clause, closing := statement.(*ast.CaseClause), pr.syntax.caseClose
		if clause.List == nil {
			pr.line("%s", pr.syntax.defaultOpen)
			closing = pr.syntax.defaultClose
		} else {
			pr.line(pr.syntax.caseOpen, pr.expression(clause.List[0]))
		}
		pr.block(clause.Body)
		for line := range strings.Lines(closing) {
			pr.line("%s", strings.TrimSuffix(line, "\n"))
		}
	}
	pr.depth = outer
	pr.line("}")
}

func (pr *printer) expression(expression ast.Expr) code {
	switch e := ast.Unparen(expression).(type) {
	case *ast.BasicLit:
		return pr.literal(e.Value, pr.kindOf(e))
	case *ast.Ident:
		if e.Name == "miss" {
			return pr.builtin(e.Name, nil)
		}
		return atom("%s", pr.local(e))
	case *ast.BinaryExpr:
		return pr.binary(pr.expression(e.X), e.Op, pr.expression(e.Y), pr.kindOf(e.X))
	case *ast.UnaryExpr:
		return negation(pr.expression(e.X))
	case *ast.SelectorExpr:
		return pr.field(pr.local(e.X.(*ast.Ident)), e.Sel.Name)
	case *ast.IndexExpr:
		if a := pr.arrayNamed(e.X.(*ast.Ident).Name); a != nil {
			return pr.element(a, pr.expression(e.Index), pr.kindOf(e.Index))
		}
		return pr.letter(pr.expression(e.Index))
	case *ast.CallExpr:
		return pr.call(e)
	}
	panic(fmt.Sprintf("emit: %T is not in the subset of hash templates", expression))
}

func (pr *printer) call(e *ast.CallExpr) code {
	var args []code
	for _, arg := range e.Args {
		args = append(args, pr.expression(arg))
	}
	if pr.types.Types[e.Fun].IsType() {
		return pr.convert(args[0], pr.kindOf(e.Args[0]), pr.kindOf(e))
	}
	name := e.Fun.(*ast.Ident).Name
	if isBuiltin(name) {
		return pr.builtin(name, args)
	}
	if pr.readsQuery(name) {
		args = append([]code{atom("s"), atom("start"), atom("n")}, args...)
	}
	return callOf(pr.global(name), args...)
}
