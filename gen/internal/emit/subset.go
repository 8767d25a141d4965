package emit

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// A subsetChecker rejects valid Go that the printer cannot translate into every
// language with the same meaning. A hash template may hold only:
//
//	func lookup() int { ... }              // returns only miss and hit(row)
//	// A helper has a comment.
//	func helper(a, b int) uint32 { ... }
//
//	x := value
//	x = value
//	key := &keys[row]                      // then key.length and key.w0
//	var x int                              // if the next statement sets it
//	if condition { ... } else if ... else { ... }
//	for i := 0; i < limit; i += 4 { ... }
//	switch value { case 1: ...; default: ... }
//	return value
//
// Variables are int, uint32 or uint64, and shadow nothing. Values are decimal
// and hex literals, variables, binary operations, conversions, s[i], elements
// of the hash's arrays, and calls of helpers and of the prelude's functions.
// Languages with UTF-16 strings allow less: see checkUTF16.
type subsetChecker struct {
	*program
	lines    []string
	function *ast.FuncDecl
	// err is the first construct that was rejected.
	err error
}

// checkSubset checks the type-checked functions that will be printed.
func (p *program) checkSubset(source string) error {
	c := &subsetChecker{program: p, lines: strings.Split(source, "\n")}
	for _, decl := range p.file.Decls {
		if fn, ok := decl.(*ast.FuncDecl); !ok || fn.Body == nil || fn.Recv != nil {
			c.reject(decl, "a top-level declaration other than a function with a body")
		}
	}
	for _, group := range p.file.Comments {
		for _, comment := range group.List {
			if strings.HasPrefix(comment.Text, "/*") {
				c.reject(comment, "a block comment")
			}
		}
	}
	lookup, helpers := p.functions()
	if lookup == nil {
		return fmt.Errorf("%s: there is no func lookup() int", p.template)
	}
	for _, fn := range append(helpers, lookup) {
		if c.err == nil {
			c.checkFunction(fn)
		}
	}
	return c.err
}

// reject quotes the line, since its number is that in the expanded template.
func (c *subsetChecker) reject(node ast.Node, construct string) {
	if c.err == nil {
		line := c.fset.PositionFor(node.Pos(), false).Line
		c.err = fmt.Errorf("%s:%d: %s is outside the subset of Go that hash templates may use: %s",
			c.template, line, construct, strings.TrimSpace(c.lines[line-1]))
	}
}

func (c *subsetChecker) inLookup() bool { return c.function.Name.Name == "lookup" }

func (c *subsetChecker) checkFunction(fn *ast.FuncDecl) {
	c.function = fn
	params, results := fn.Type.Params, fn.Type.Results
	switch {
	case fn.Type.TypeParams != nil:
		c.reject(fn, "a generic function")
	case results.NumFields() != 1 || results.List[0].Names != nil:
		c.reject(fn, "a function without exactly one unnamed result")
	case c.inLookup() && (params.NumFields() > 0 || c.kindOf(results.List[0].Type) != types.Int):
		c.reject(fn, "a lookup that is not func lookup() int")
	case !c.inLookup() && fn.Doc == nil:
		c.reject(fn, "a helper without a comment")
	default:
		c.checkType(results.List[0].Type)
	}
	for _, field := range params.List {
		if field.Names == nil {
			c.reject(field, "an unnamed parameter")
		}
		for _, name := range field.Names {
			c.checkNewName(name)
			c.checkType(name)
			if assigns(fn.Body, name.Name) {
				c.reject(name, "a parameter that is assigned to")
			}
		}
	}
	c.checkBlock(fn.Body.List)
}

// spellingNames are declared by the code that some language puts around the
// lookup's statements.
var spellingNames = []string{"p", "start", "end", "input", "text", "starts", "lengths", "results"}

// checkNewName forbids shadowing, because languages disagree on where a
// variable's scope starts and ends.
func (c *subsetChecker) checkNewName(name *ast.Ident) {
	object := c.types.Defs[name]
	if name.Name == "_" || object == nil {
		c.reject(name, "the blank identifier")
		return
	}
	_, outer := object.Parent().Parent().LookupParent(name.Name, token.NoPos)
	isTaken := c.inLookup() && slices.Contains(spellingNames, name.Name) ||
		name.Name == "start" && c.readsQuery(c.function.Name.Name)
	if outer != nil || isTaken {
		c.reject(name, "shadowing the name "+name.Name)
	}
}

func (c *subsetChecker) checkBlock(statements []ast.Stmt) {
	for i, statement := range statements {
		rest := statements[i+1:]
		switch s := statement.(type) {
		case *ast.DeclStmt:
			c.checkVar(s, rest)
		case *ast.AssignStmt:
			c.checkAssignment(s)
		case *ast.ReturnStmt:
			c.checkReturn(s)
			if len(rest) > 0 {
				c.reject(rest[0], "a statement after return")
			}
		case *ast.IfStmt:
			c.checkIf(s)
		case *ast.ForStmt:
			c.checkLoop(s)
		case *ast.SwitchStmt:
			c.checkSwitch(s)
		default:
			c.reject(s, describeNode(s))
		}
	}
}

// describeNode names a statement or an expression that has no place in the subset.
func describeNode(node ast.Node) string {
	switch n := node.(type) {
	case *ast.IncDecStmt:
		return "the statement " + n.Tok.String()
	case *ast.BranchStmt:
		return "the statement " + n.Tok.String()
	case *ast.RangeStmt:
		return "a range loop"
	case *ast.BlockStmt:
		return "a bare block"
	case *ast.ExprStmt:
		return "an expression as a statement"
	case *ast.UnaryExpr:
		return "the unary operator " + n.Op.String()
	case *ast.SliceExpr:
		return "slicing"
	}
	return strings.Replace(fmt.Sprintf("%T", node), "*ast.", "the construct ", 1)
}

func (c *subsetChecker) checkVar(s *ast.DeclStmt, rest []ast.Stmt) {
	decl := s.Decl.(*ast.GenDecl)
	if decl.Tok != token.VAR {
		c.reject(s, "a "+decl.Tok.String()+" declaration")
		return
	}
	if len(decl.Specs) != 1 || len(decl.Specs[0].(*ast.ValueSpec).Names) != 1 {
		c.reject(s, "a var without exactly one name")
		return
	}
	if decl.Specs[0].(*ast.ValueSpec).Values != nil {
		c.reject(s, "a var with a value")
	}
	name := variableOf(s)
	c.checkNewName(name)
	c.checkType(name)
	// Only Go starts the variable at zero.
	if len(rest) == 0 || !alwaysSets(rest[:1], name.Name) || reads(rest[0], name.Name) {
		c.reject(s, "a var that the next statement does not set on every path")
	}
}

// alwaysSets reports whether every path through the statements has an assignment to
// the name, or a return.
func alwaysSets(statements []ast.Stmt, name string) bool {
	return slices.ContainsFunc(statements, func(statement ast.Stmt) bool {
		switch s := statement.(type) {
		case *ast.ReturnStmt:
			return true
		case *ast.AssignStmt:
			return assigns(s, name)
		case *ast.BlockStmt:
			return alwaysSets(s.List, name)
		case *ast.IfStmt:
			return alwaysSets(s.Body.List, name) && alwaysSets([]ast.Stmt{s.Else}, name)
		case *ast.SwitchStmt: // checkSwitch requires a default
			return !slices.ContainsFunc(s.Body.List, func(clause ast.Stmt) bool { return !alwaysSets(clause.(*ast.CaseClause).Body, name) })
		}
		return false
	})
}

// assigns reports whether a node holds an assignment to the name.
func assigns(root ast.Node, name string) bool {
	for node := range ast.Preorder(root) {
		if s, ok := node.(*ast.AssignStmt); ok && isName(s.Lhs[0], name) {
			return true
		}
	}
	return false
}

// reads reports whether a node uses the name other than to assign to it.
func reads(root ast.Node, name string) bool {
	var target ast.Node
	for node := range ast.Preorder(root) {
		if s, ok := node.(*ast.AssignStmt); ok {
			target = s.Lhs[0] // the next node to be visited
		} else if node != target && isName(node, name) {
			return true
		}
	}
	return false
}

func isName(node ast.Node, name string) bool {
	id, ok := node.(*ast.Ident)
	return ok && id.Name == name
}

func (c *subsetChecker) checkAssignment(s *ast.AssignStmt) {
	name, isIdent := s.Lhs[0].(*ast.Ident)
	switch {
	case s.Tok != token.ASSIGN && s.Tok != token.DEFINE:
		c.reject(s, "the compound assignment "+s.Tok.String())
	case len(s.Lhs) != 1:
		c.reject(s, "an assignment of several values")
	case !isIdent || !c.isLocal(name):
		c.reject(s, "an assignment to something other than a local variable")
	case s.Tok == token.DEFINE:
		c.checkNewName(name)
		if row := keysIndex(s.Rhs[0]); row != nil {
			c.checkWordAccess(s)
			c.checkInt(row)
			return
		}
	}
	c.checkValue(s.Rhs[0])
}

// keysIndex returns i from &keys[i], and nil for any other expression.
func keysIndex(e ast.Expr) ast.Expr {
	if address, ok := e.(*ast.UnaryExpr); ok && address.Op == token.AND {
		if element, ok := address.X.(*ast.IndexExpr); ok && isName(element.X, "keys") {
			return element.Index
		}
	}
	return nil
}

func (c *subsetChecker) isLocal(name *ast.Ident) bool {
	variable, ok := c.types.ObjectOf(name).(*types.Var)
	return ok && variable.Parent() != variable.Pkg().Scope()
}

// checkReturn keeps miss and hit to themselves, since in some languages they
// are not integers.
func (c *subsetChecker) checkReturn(s *ast.ReturnStmt) {
	if len(s.Results) != 1 {
		c.reject(s, "a return without exactly one value")
		return
	}
	result := s.Results[0]
	call, isCall := result.(*ast.CallExpr)
	switch {
	case !c.inLookup():
		c.checkValue(result)
	case isCall && isName(call.Fun, "hit"):
		c.checkValue(call.Args[0])
	case !isName(result, "miss"):
		c.reject(s, "a result of lookup other than miss or hit(row)")
	}
}

func (c *subsetChecker) checkIf(s *ast.IfStmt) {
	if s.Init != nil {
		c.reject(s, "an if with an init statement")
	}
	c.checkExpression(s.Cond)
	c.checkBlock(s.Body.List)
	switch otherwise := s.Else.(type) {
	case *ast.IfStmt:
		c.checkIf(otherwise)
	case *ast.BlockStmt:
		c.checkBlock(otherwise.List)
	}
}

func (c *subsetChecker) checkLoop(s *ast.ForStmt) {
	counter, limit := countedLoop(s)
	if counter == nil {
		c.reject(s, `a loop other than "for i := 0; i < limit; i += literal"`)
		return
	}
	c.checkNewName(counter)
	c.checkValue(limit)
	c.checkValue(s.Post.(*ast.AssignStmt).Rhs[0])
	// Rust's range is evaluated once, before the loop.
	for node := range ast.Preorder(s.Cond) {
		if name, ok := node.(*ast.Ident); ok && assigns(s.Body, name.Name) {
			c.reject(s, "a loop that changes its counter or its limit")
		}
	}
	if mentions(limit, counter.Name) {
		c.reject(s, "a loop whose limit depends on its counter")
	}
	c.checkBlock(s.Body.List)
}

// countedLoop returns the parts of "for counter := 0; counter < limit; counter
// += literal", or nil for a loop of another shape.
func countedLoop(s *ast.ForStmt) (counter *ast.Ident, limit ast.Expr) {
	start, ok := s.Init.(*ast.AssignStmt)
	if !ok || start.Tok != token.DEFINE || len(start.Lhs) != 1 || types.ExprString(start.Rhs[0]) != "0" {
		return nil, nil
	}
	counter = start.Lhs[0].(*ast.Ident)
	test, ok := s.Cond.(*ast.BinaryExpr)
	if !ok || test.Op != token.LSS || !isName(test.X, counter.Name) {
		return nil, nil
	}
	step, ok := s.Post.(*ast.AssignStmt)
	if !ok || step.Tok != token.ADD_ASSIGN || !isName(step.Lhs[0], counter.Name) || !isLiteral(step.Rhs[0]) {
		return nil, nil
	}
	return counter, test.Y
}

func isLiteral(e ast.Expr) bool {
	_, ok := e.(*ast.BasicLit)
	return ok
}

func (c *subsetChecker) checkSwitch(s *ast.SwitchStmt) {
	clauses := s.Body.List
	switch {
	case s.Init != nil:
		c.reject(s, "a switch with an init statement")
	case s.Tag == nil:
		c.reject(s, "a switch without a tag")
	case len(clauses) == 0 || clauses[len(clauses)-1].(*ast.CaseClause).List != nil:
		// Rust needs a default, and in C it has no break.
		c.reject(s, "a switch that does not end with a default")
	default:
		c.checkInt(s.Tag)
	}
	for _, statement := range clauses {
		clause := statement.(*ast.CaseClause)
		switch {
		case clause.List == nil:
			// In C, the default has no braces to hold a declaration.
			if slices.ContainsFunc(clause.Body, declares) {
				c.reject(clause, "a default that declares a variable")
			}
		case len(clause.List) > 1:
			c.reject(clause, "a case with several values")
		case !isLiteral(clause.List[0]):
			c.reject(clause, "a case that is not a literal")
		default:
			c.checkValue(clause.List[0])
		}
		c.checkBlock(clause.Body)
	}
}

func declares(statement ast.Stmt) bool {
	switch s := statement.(type) {
	case *ast.DeclStmt, *ast.ForStmt:
		return true
	case *ast.AssignStmt:
		return s.Tok == token.DEFINE
	}
	return false
}
