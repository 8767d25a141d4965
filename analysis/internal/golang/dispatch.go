package golang

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/keyperf/keyperf/analysis/internal/convert"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// A dispatch is code that chooses among arms by a string: a switch, a chain of if
// statements, or comparisons joined by || or &&.
type dispatch struct {
	*finder
	form convert.Form
	// path leads to the first statement, or to the expression.
	path   nodePath
	extent source.Span
	init   ast.Stmt
	// subject is what is compared with the keys.
	subject ast.Expr
	arms    []arm
	// statements holds those of a chain: several if each arm ends in a jump.
	statements []ast.Stmt
	// isNegated says that an expression is true for what is not a key.
	isNegated bool
	// refusal, if set, is why it cannot be converted.
	refusal error
}

// An arm with no labels and no conditions is the default.
type arm struct {
	// node is a case clause, an if statement, or what follows the last else.
	node   ast.Node
	labels []label
	// conditions must hold as well as one of the labels, or in place of them.
	conditions []ast.Expr
	body       []ast.Stmt
}

func (a arm) isDefault() bool { return a.labels == nil && a.conditions == nil }

type label struct {
	convert.Label
	key ast.Expr
}

func (d *dispatch) labels() (all []convert.Label) {
	for _, a := range d.arms {
		for _, l := range a.labels {
			all = append(all, l.Label)
		}
	}
	return all
}

func (d *dispatch) statementStart() int {
	for _, node := range slices.Backward(d.path) {
		if _, ok := node.(ast.Stmt); ok {
			return d.offset(node.Pos())
		}
	}
	return d.offset(d.path[0].Pos())
}

// labelOf returns the label of a key, which stands for all of a test.
func (w *finder) labelOf(key, test ast.Expr) (label, bool) {
	text, ok := w.constants.text(key)
	return label{convert.Label{Key: text, Code: w.source(key), Span: w.span(test)}, key}, ok
}

func (w *finder) readSwitch(s *ast.SwitchStmt, path func() nodePath) *dispatch {
	d := &dispatch{finder: w, form: convert.Switch, extent: w.span(s), init: s.Init, subject: s.Tag}
	for _, statement := range s.Body.List {
		clause, ok := statement.(*ast.CaseClause)
		if !ok {
			return nil
		}
		a := arm{node: clause, body: clause.Body}
		for _, e := range clause.List {
			if s.Tag == nil {
				d.addCondition(&a, e)
			} else if l, ok := w.labelOf(e, e); ok {
				a.labels = append(a.labels, l)
			} else {
				a.conditions, d.refusal = append(a.conditions, e), convert.NotConstant(w.source(e))
			}
		}
		d.arms = append(d.arms, a)
	}
	if count := len(d.labels()); count == 0 && d.refusal == nil || s.Tag == nil && count < 2 {
		return nil
	}
	d.path = path()
	d.claimTests()
	return d
}

// addCondition adds one condition of an arm, and reports whether it tests for keys:
//
//	s == "if" || s == "do"    (s == "if" || s == "do") && depth > 0
func (d *dispatch) addCondition(a *arm, condition ast.Expr) bool {
	parts := operands(condition, token.LAND)
	subject := d.subject
	var labels []label
	for _, test := range operands(parts[0], token.LOR) {
		l, compared := d.readTest(test, token.EQL)
		if compared == nil || subject != nil && !d.isSame(compared, subject) {
			a.conditions = append(a.conditions, condition)
			return false
		}
		if subject == nil {
			subject = compared
		}
		labels = append(labels, l)
	}
	d.subject, a.labels, a.conditions = subject, append(a.labels, labels...), append(a.conditions, parts[1:]...)
	return true
}

func (f *file) isSame(a, b ast.Expr) bool {
	return types.ExprString(ast.Unparen(a)) == types.ExprString(ast.Unparen(b))
}

// operands returns the pieces that an operator joins.
func operands(e ast.Expr, op token.Token) []ast.Expr {
	if binary, ok := ast.Unparen(e).(*ast.BinaryExpr); ok && binary.Op == op {
		return append(operands(binary.X, op), operands(binary.Y, op)...)
	}
	return []ast.Expr{e}
}

// readTest matches s == "if" in either order, and returns a nil subject otherwise.
func (d *dispatch) readTest(test ast.Expr, op token.Token) (l label, subject ast.Expr) {
	var sides []ast.Expr
	call, _ := ast.Unparen(test).(*ast.CallExpr)
	if binary, ok := ast.Unparen(test).(*ast.BinaryExpr); ok && binary.Op == op {
		sides = []ast.Expr{binary.X, binary.Y}
	} else if call != nil && op == token.EQL && len(call.Args) == 2 && d.libraryName(call) == "strings.EqualFold" {
		sides = call.Args
	}
	for i, key := range sides {
		l, isKey := d.labelOf(key, test)
		if _, isConstant := d.constants.text(sides[1-i]); !isKey || isConstant {
			continue
		}
		if call != nil {
			d.refusal = convert.FoldsUnicode("strings.EqualFold")
		}
		return l, sides[1-i]
	}
	return label{}, nil
}

// claimTests keeps the arms' comparisons from being sites of their own.
func (d *dispatch) claimTests() {
	for _, a := range d.arms {
		var conditions []ast.Expr
		switch n := a.node.(type) {
		case *ast.CaseClause:
			conditions = n.List
		case *ast.IfStmt:
			conditions = []ast.Expr{n.Cond}
		}
		if a.labels == nil {
			continue
		}
		d.claimed[a.node] = true
		for _, condition := range conditions {
			for node := range ast.Preorder(condition) {
				d.claimed[node] = true
			}
		}
	}
}

// readChain reads if statements that test one subject, in either of these ways:
//
//	if s == "a" { ... } else if s == "b" { ... } else { ... }
//	if s == "a" { return 1 }; if s == "b" { return 2 }
func (w *finder) readChain(first *ast.IfStmt, path func() nodePath) *dispatch {
	d := &dispatch{finder: w, form: convert.Chain, init: first.Init, statements: []ast.Stmt{first}}
	last := first
	for next := ast.Stmt(first); next != nil; {
		s, isIf := next.(*ast.IfStmt)
		a, refusal := arm{node: next}, d.refusal
		if !isIf || s != first && s.Init != nil || !d.addCondition(&a, s.Cond) {
			d.refusal = refusal
			break
		}
		if d.path == nil {
			d.path = path()
		}
		if s != first && last.Else == nil {
			d.statements = append(d.statements, s)
		}
		a.body = s.Body.List
		d.arms, last, next = append(d.arms, a), s, s.Else
		if next == nil && first.Init == nil && !slices.ContainsFunc(d.arms, func(a arm) bool { return !endsInJump(a.body) }) {
			next = d.following(d.statements[len(d.statements)-1])
		}
	}
	if len(d.arms) < 2 {
		return nil
	}
	d.claimTests()
	if block, ok := last.Else.(*ast.BlockStmt); ok {
		d.arms = append(d.arms, arm{node: block, body: block.List})
	} else if last.Else != nil {
		d.arms = append(d.arms, arm{node: last.Else, body: []ast.Stmt{last.Else}})
	}
	d.extent = source.Span{Start: w.offset(first.Pos()), End: w.offset(last.End())}
	return d
}

// neighbours returns the sequence of statements that the dispatch is in, or nil.
func (d *dispatch) neighbours() []ast.Stmt {
	switch n := d.path.parent().(type) {
	case *ast.BlockStmt:
		return n.List
	case *ast.CaseClause:
		return n.Body
	case *ast.CommClause:
		return n.Body
	}
	return nil
}

// following returns the statement after one of the dispatch's own, or nil.
func (d *dispatch) following(statement ast.Node) ast.Stmt {
	list := d.neighbours()
	if i := slices.IndexFunc(list, func(s ast.Stmt) bool { return s == statement }); i >= 0 && i+1 < len(list) {
		return list[i+1]
	}
	return nil
}

func endsInJump(body []ast.Stmt) bool {
	if len(body) == 0 {
		return false
	}
	switch body[len(body)-1].(type) {
	case *ast.ReturnStmt, *ast.BranchStmt:
		return true
	}
	return false
}

// findMemberships finds each run of comparisons among an operator's operands:
//
//	done || s == "if" || s == "do"    s != "if" && s != "do"
func (w *finder) findMemberships(e *ast.BinaryExpr, path func() nodePath) {
	comparison, ok := map[token.Token]token.Token{token.LOR: token.EQL, token.LAND: token.NEQ}[e.Op]
	if !ok {
		return
	}
	// Operands in parentheses stay whole, so that a run can be cut out of the text.
	tests := []ast.Expr{e.Y}
	rest := e.X
	for inner, ok := rest.(*ast.BinaryExpr); ok && inner.Op == e.Op; inner, ok = rest.(*ast.BinaryExpr) {
		w.claimed[inner], tests, rest = true, append(tests, inner.Y), inner.X
	}
	tests = append(tests, rest)
	slices.Reverse(tests)
	for len(tests) > 0 {
		d := &dispatch{finder: w, form: convert.Chain, isNegated: comparison == token.NEQ, arms: []arm{{}}}
		for _, test := range tests {
			l, subject := d.readTest(test, comparison)
			if subject == nil || d.subject != nil && !w.isSame(subject, d.subject) {
				break
			}
			d.subject, d.arms[0].labels = subject, append(d.arms[0].labels, l)
		}
		count := len(d.arms[0].labels)
		if count >= 2 {
			d.path, d.extent = path(), source.Span{Start: w.offset(tests[0].Pos()), End: w.offset(tests[count-1].End())}
			w.add(d)
		}
		tests = tests[max(1, count):]
	}
}
