package golang

import (
	"cmp"
	"go/ast"
	"go/constant"
	"go/token"
	"slices"
	"strconv"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/convert"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// A valueDispatch is one in which every arm only gives a constant:
//
//	case "if": return If    case "if": kind = If    case "if": return If, true
type valueDispatch struct {
	*dispatch
	// head is "return ", or the start of the assignment.
	head string
	// replaced also takes in a return after the statement, if that is the default.
	replaced source.Span
	given    []convert.Arm
	miss     ast.Expr
	typ      string
	// isOptional says that a second result tells a hit from a miss.
	isOptional bool
}

// readValues returns nil unless the dispatch can be one call.
func (d *dispatch) readValues() *valueDispatch {
	keys, _ := convert.Keys(d.labels())
	_, isElse := d.path.parent().(*ast.IfStmt)
	if isElse || len(keys) < len(d.labels()) || d.withoutInit() == nil {
		return nil
	}
	v := &valueDispatch{dispatch: d, replaced: d.extent}
	arms := slices.DeleteFunc(slices.Clone(d.arms), func(a arm) bool { return a.isDefault() && len(a.body) == 0 })
	if !slices.ContainsFunc(arms, arm.isDefault) {
		last := d.path.node()
		if d.statements != nil {
			last = d.statements[len(d.statements)-1]
		}
		after, ok := d.following(last).(*ast.ReturnStmt)
		if !ok {
			return nil
		}
		arms, v.replaced.End = append(arms, arm{node: after, body: []ast.Stmt{after}}), d.offset(after.End())
	}
	for _, a := range arms {
		if !v.addArm(a) {
			return nil
		}
	}
	if last := v.given[len(v.given)-1]; last.Labels != nil && last.Span.End == v.replaced.End {
		v.replaced.End = d.layout.WithTrailingComment(v.replaced.End)
	}
	if v.typ == "" || v.isOptional && !isZero(d.factOf(v.miss).Value, v.miss) {
		return nil
	}
	return v
}

func (v *valueDispatch) addArm(a arm) bool {
	if len(a.conditions) > 0 || len(a.body) != 1 {
		return false
	}
	head, value := v.readStatement(a.body[0], a.isDefault())
	if value == nil || v.head != "" && head != v.head || !v.isConstant(value) {
		return false
	}
	v.head = head
	if a.isDefault() {
		v.miss = value
	}
	given := convert.Arm{Span: v.span(a.node), Value: v.source(value)}
	if s, ok := a.node.(*ast.IfStmt); ok {
		given.Span.End = v.offset(s.Body.End())
	}
	for _, l := range a.labels {
		given.Labels = append(given.Labels, l.Label)
	}
	v.given = append(v.given, given)
	return true
}

// readStatement returns the value that a statement returns or assigns, or nil.
func (v *valueDispatch) readStatement(statement ast.Stmt, isMiss bool) (head string, value ast.Expr) {
	switch s := statement.(type) {
	case *ast.ReturnStmt:
		results := v.resultTypes()
		if len(results) == 0 || len(results) > 2 || len(s.Results) != len(results) || v.scope().localIn(results[0]) != nil {
			return "", nil
		}
		found := strconv.FormatBool(!isMiss)
		v.typ, v.isOptional = v.source(results[0]), len(results) == 2
		if v.isOptional && (v.source(results[1]) != "bool" || v.source(s.Results[1]) != found) {
			return "", nil
		}
		return "return ", s.Results[0]
	case *ast.AssignStmt:
		if s.Tok != token.ASSIGN || len(s.Lhs) != 1 || !v.isPure(s.Lhs[0]) {
			return "", nil
		}
		// In one statement, the target would be evaluated before the subject.
		_, isVariable := s.Lhs[0].(*ast.Ident)
		if t := v.factOf(s.Lhs[0]).Type; t != nil && (isVariable || v.isPure(v.withoutInit())) {
			v.typ = v.spellType(t)
			return v.source(s.Lhs[0]) + " = ", s.Rhs[0]
		}
	}
	return "", nil
}

// resultTypes returns those of the innermost function.
func (d *dispatch) resultTypes() (types []ast.Expr) {
	var results *ast.FieldList
	for _, node := range d.path {
		switch n := node.(type) {
		case *ast.FuncDecl:
			results = n.Type.Results
		case *ast.FuncLit:
			results = n.Type.Results
		}
	}
	if results == nil {
		return nil
	}
	for _, field := range results.List {
		types = append(types, slices.Repeat([]ast.Expr{field.Type}, max(1, len(field.Names)))...)
	}
	return types
}

// isConstant reports whether a value can move to package level, on one line.
func (d *dispatch) isConstant(value ast.Expr) bool {
	fact := d.factOf(value)
	hasComment := len(d.layout.CommentsIn(d.span(value))) > 0
	return (fact.Value != nil || fact.IsNil()) && d.scope().localIn(value) == nil && !hasComment && !strings.Contains(d.source(value), "\n")
}

func isZero(value constant.Value, e ast.Expr) bool {
	if value == nil {
		name, ok := e.(*ast.Ident)
		return ok && name.Name == "nil"
	}
	return slices.Contains([]string{"0", `""`, "false"}, value.ExactString())
}

// truth returns "" or "!" if the keys all give one bool and the rest the other.
func (v *valueDispatch) truth() (negation string, ok bool) {
	miss := v.source(v.miss)
	hit := map[string]string{"true": "false", "false": "true"}[miss]
	if v.typ != "bool" || v.isOptional || slices.ContainsFunc(v.given, func(a convert.Arm) bool { return a.Labels != nil && a.Value != hit }) {
		return "", false
	}
	return map[string]string{"true": "!"}[miss], true
}

func (v *valueDispatch) plan(request convert.Request) (*convert.Plan, error) {
	rows, leftOver := v.layout.Rows(v.replaced, v.given)
	option, ok := convert.DefaultOption(v.source(v.miss), v.given)
	if !ok {
		return v.planArms(request)
	}
	names := request.Name(v.hint())
	// Unlike a map, a slice of constants is complete before any code runs.
	list := v.pairList(names.List, cmp.Or(request.Type, v.typ), rows)
	negation, isMembership := v.truth()
	switch {
	case isMembership:
		option, list = "returns=bool", v.keyList(names.List, rows)
	case v.isOptional:
		option = "returns=value"
	}
	call := convert.Edit{Span: v.replaced, Text: v.head + negation + v.callOf(names.Lookup, v.withoutInit())}
	if declaration := v.emptyDeclaration(); declaration != nil {
		call.Span.Start, call.Text = v.offset(declaration.Pos()), strings.Replace(call.Text, " = ", " := ", 1)
	}
	return &convert.Plan{Edits: append(v.layout.CommentsAbove(call.Span.Start, leftOver), call), Lookup: names.Lookup, Options: append(names.Options, option), List: list}, nil
}

// emptyDeclaration returns the "var kind Kind" just above an assignment to kind, or nil.
func (v *valueDispatch) emptyDeclaration() ast.Stmt {
	statements := v.neighbours()
	i := slices.IndexFunc(statements, func(s ast.Stmt) bool { return s == v.path.node() })
	if i < 1 {
		return nil
	}
	above, name := statements[i-1], strings.TrimSuffix(v.head, " = ")
	hasComment := len(v.layout.CommentsIn(source.Span{Start: v.offset(above.Pos()), End: v.extent.Start})) > 0
	if v.source(above) != "var "+name+" "+v.typ || hasComment || mentionsName(v.withoutInit(), name) {
		return nil
	}
	return above
}
