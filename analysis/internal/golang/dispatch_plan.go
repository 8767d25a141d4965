package golang

import (
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/convert"
)

// plan prefers one call, and otherwise keeps the arms.
func (d *dispatch) plan(request convert.Request) (*convert.Plan, error) {
	if d.refusal != nil {
		return nil, d.refusal
	}
	if err := cmp.Or(d.checkFunction(d.top()), d.checkSiblingsHideNothing(), d.checkSubject(), d.spellKeys()); err != nil {
		return nil, err
	}
	var plans []func(convert.Request) (*convert.Plan, error)
	if _, isExpression := d.path.node().(ast.Expr); isExpression {
		plans = append(plans, d.planMembership)
	} else {
		if values := d.readValues(); values != nil && !request.WantsConstants {
			plans = append(plans, values.plan)
		}
		plans = append(plans, d.planArms)
	}
	if request.Attempt >= len(plans) {
		return nil, convert.ErrNoOtherPlan
	}
	plan, err := plans[request.Attempt](request)
	if err == nil {
		plan.Anchor = d.listAnchor(d.top())
	}
	return plan, err
}

func (d *dispatch) top() ast.Decl { return d.path[0].(ast.Decl) }

// scope answers which names the package level can see.
func (d *dispatch) scope() reading { return reading{file: d.file, binding: binding{top: d.top()}} }

// comparesRepeatedly reports whether the subject is written once for each key.
func (d *dispatch) comparesRepeatedly() bool {
	s, isSwitch := d.path.node().(*ast.SwitchStmt)
	return !isSwitch || s.Tag == nil
}

func (d *dispatch) checkSubject() error {
	fact, subject := d.factOf(d.subject), convert.Excerpt(d.source(d.subject))
	switch {
	case d.comparesRepeatedly() && !d.isPure(d.subject):
		return convert.Repeated(subject)
	case d.comparesRepeatedly() && d.isGuarded():
		return fmt.Errorf("an earlier condition may be what makes %s safe to read: test that in a statement of its own", subject)
	case d.comparesRepeatedly() && !d.staysTheSame():
		return convert.ChangedBetween(subject)
	case fact.Type == nil:
		return fmt.Errorf("%w of %s, which could be an interface: if it is a string, write string(%[2]s)", convert.ErrUnknownType, subject)
	case fact.Value != nil:
		return fmt.Errorf("%s is a constant, so the compiler already makes this choice", subject)
	case !isString(fact.Type) && !isTypeParameter(fact.Type):
		return fmt.Errorf("%s may hold something other than a string: assert its type first", subject)
	}
	return nil
}

var pureFunctions = []string{"strings.ToLower", "strings.ToUpper", "strings.TrimSpace", "path.Ext", "path.Base", "filepath.Ext", "filepath.Base"}

// isPure reports whether evaluating an expression changes nothing.
func (f *file) isPure(e ast.Expr) bool {
	for node := range ast.Preorder(e) {
		switch n := node.(type) {
		case *ast.UnaryExpr:
			if n.Op == token.ARROW {
				return false
			}
		case *ast.CallExpr:
			if !f.isBasicType(n.Fun) && !f.isPredeclared(n.Fun, "len") && !slices.Contains(pureFunctions, f.libraryName(n)) {
				return false
			}
		}
	}
	return true
}

// isGuarded reports whether a condition comes before the first comparison, as p != nil does.
func (d *dispatch) isGuarded() bool {
	_, isName := ast.Unparen(d.subject).(*ast.Ident)
	first := d.arms[slices.IndexFunc(d.arms, func(a arm) bool { return !a.isDefault() })]
	return !isName && (first.labels == nil || len(first.conditions) > 0 && first.conditions[0].Pos() < first.labels[0].key.Pos())
}

// staysTheSame reports whether the subject can be read once, before all of the conditions.
func (d *dispatch) staysTheSame() bool {
	name, isName := ast.Unparen(d.subject).(*ast.Ident)
	tested := slices.DeleteFunc(slices.Clone(d.arms), arm.isDefault)
	for _, a := range tested {
		if slices.ContainsFunc(a.conditions, func(e ast.Expr) bool { return !d.isPure(e) }) {
			return isName && d.isPrivate(name)
		}
	}
	return true
}

// isPrivate reports whether no call can change a variable.
func (d *dispatch) isPrivate(name *ast.Ident) bool {
	private := name.Obj != nil && !d.isPackageLevel(name)
	ast.PreorderStack(d.top(), nil, func(node ast.Node, stack []ast.Node) bool {
		if use, ok := node.(*ast.Ident); ok && use.Obj == name.Obj {
			isCaptured := slices.ContainsFunc(stack, func(n ast.Node) bool {
				_, isClosure := n.(*ast.FuncLit)
				return isClosure && private && n.Pos() > name.Obj.Pos()
			})
			// A method may take the address too.
			switch stack[len(stack)-1].(type) {
			case *ast.UnaryExpr, *ast.SelectorExpr:
				private = false
			}
			private = private && !isCaptured
		}
		return private
	})
	return private
}

// spellKeys converts the keys that have a named type, as the list holds strings.
func (d *dispatch) spellKeys() error {
	for _, a := range d.arms {
		for i, l := range a.labels {
			if _, isLiteral := l.key.(*ast.BasicLit); isLiteral {
				continue
			}
			if d.scope().localIn(l.key) != nil {
				return convert.Unseen(d.source(l.key))
			}
			if d.isTyped(l.key, 0) {
				a.labels[i].Code = "string(" + d.source(l.key) + ")"
			}
		}
	}
	return nil
}

// isTyped reports whether a constant has a named type wherever it stands. The
// checker cannot tell, as it gives an untyped one the type of the subject.
func (f *file) isTyped(e ast.Expr, depth int) bool {
	switch e := ast.Unparen(e).(type) {
	case *ast.BinaryExpr:
		return f.isTyped(e.X, depth) || f.isTyped(e.Y, depth)
	case *ast.CallExpr:
		return types.ExprString(e.Fun) != "string"
	case *ast.Ident:
		spec, ok := e.Obj.Decl.(*ast.ValueSpec)
		if !ok || depth > maxTypeDepth {
			return true
		}
		given := f.repeatedSpec(spec)
		if given.Type != nil {
			return types.ExprString(given.Type) != "string"
		}
		return f.isTyped(given.Values[slices.IndexFunc(spec.Names, func(name *ast.Ident) bool { return name.Name == e.Name })], depth+1)
	}
	return false
}

// callOf returns the call of a lookup on an expression of some string type.
func (f *file) callOf(lookup string, subject ast.Expr) string {
	subject = ast.Unparen(subject)
	if conversion, ok := subject.(*ast.CallExpr); ok && len(conversion.Args) == 1 && f.isPredeclared(conversion.Fun, "string") {
		switch t := f.factOf(conversion.Args[0]).Type; {
		case t != nil && isByteSlice(t):
			return lookup + "FromBytes(" + f.source(conversion.Args[0]) + ")"
		case t != nil && isPlainString(t):
			subject = conversion.Args[0]
		}
	}
	if t := f.factOf(subject).Type; t != nil && isPlainString(t) {
		return lookup + "(" + f.source(subject) + ")"
	}
	return lookup + "(string(" + f.source(subject) + "))"
}

func (d *dispatch) hint() convert.Hint {
	var hint convert.Hint
	if fn, ok := d.top().(*ast.FuncDecl); ok {
		hint.Function = qualifiedName(fn)
	}
	for e := d.subject; e != nil && hint.Subject == ""; {
		switch n := ast.Unparen(e).(type) {
		case *ast.Ident:
			hint.Subject = n.Name
		case *ast.SelectorExpr:
			hint.Subject = n.Sel.Name
		case *ast.CallExpr:
			e = nil // a method's name is mostly a verb
			if len(n.Args) == 1 {
				e = n.Args[0]
			}
		default:
			e = nil
		}
	}
	return hint
}

// goLineWidth is a convention, since gofmt breaks no lines.
const goLineWidth = 100

func (w *finder) pairList(name, valueType string, rows []convert.Row) string {
	return w.layout.List(convert.Layout{
		Open: "var " + name + " = []struct {\n\tkey   string\n\tvalue " + valueType + "\n}{", Close: "}",
		Pair: func(key, value string) string { return "{" + key + ", " + value + "}" },
	}, "", rows)
}

func (w *finder) keyList(name string, rows []convert.Row) string {
	return w.layout.List(convert.Layout{Open: "var " + name + " = []string{", Close: "}", Width: goLineWidth, WidestFilled: goLineWidth}, "", rows)
}

func (d *dispatch) planMembership(request convert.Request) (*convert.Plan, error) {
	labels := d.labels()
	if keys, _ := convert.Keys(labels); len(keys) < len(labels) {
		return nil, convert.ErrRepeatedKey
	}
	if d.isNamedBool(d.path.node().(ast.Expr)) {
		return nil, errors.New("the result has a named type, and a lookup gives a plain bool: store it in a bool first")
	}
	names := request.Name(d.hint())
	rows, leftOver := d.layout.Rows(d.extent, []convert.Arm{{Span: d.extent, Labels: labels}})
	call := d.callOf(names.Lookup, d.subject)
	if d.isNegated {
		call = "!" + call
	}
	replaced := d.extent
	if parens, ok := d.path.parent().(*ast.ParenExpr); ok && d.span(parens.X) == d.extent && len(d.layout.CommentsIn(d.span(parens))) == 0 {
		replaced = d.span(parens)
	}
	return &convert.Plan{
		Edits:  append(d.layout.CommentsAbove(d.statementStart(), leftOver), convert.Edit{Span: replaced, Text: call}),
		Lookup: names.Lookup, Options: append(names.Options, "returns=bool"), List: d.keyList(names.List, rows),
	}, nil
}

// withoutInit returns what the subject stands for if the init statement is there only
// to name it, as in "switch s := p.next(); s". Otherwise it returns nil.
func (d *dispatch) withoutInit() ast.Expr {
	if d.init == nil {
		return d.subject
	}
	assignment, ok := d.init.(*ast.AssignStmt)
	name, isName := d.subject.(*ast.Ident)
	if !ok || !isName || assignment.Tok != token.DEFINE || len(assignment.Lhs) != 1 || !d.isSame(assignment.Lhs[0], name) {
		return nil
	}
	expected := 2
	if d.comparesRepeatedly() {
		expected = 1 + len(d.labels())
	}
	if countName(d.path.node(), name.Name) != expected || strings.Contains(d.source(d.init), "/") {
		return nil
	}
	return assignment.Rhs[0]
}
