package golang

import (
	"go/ast"
	"go/constant"
	"go/token"
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/source"
)

// This file looks for code that changes a list after it is declared, which a
// table that is fixed at compile time could not follow. It starts from each use
// of the list, and follows the expression outwards for as long as that still
// reaches the keys.

// The levels of a reference.
const (
	listLevel = iota
	rowLevel
)

// A reference is an expression that reaches the list's keys.
type reference struct {
	path  nodePath
	level int
	// isPlace says that assigning to it writes into the list, and not merely to
	// another name for it. isShared says that a copy of it reaches the keys too.
	isPlace, isShared bool
	// isAddress and isPrefix say that it is &x, or x[:n].
	isAddress, isPrefix bool
	sure                bool
}

type changeFinder struct {
	reading
	// keyLevel is rowLevel if a row is just a key, and otherwise one more.
	keyLevel int
	followed map[followedName]bool
}

type followedName struct {
	*ast.Object
	level int
}

func (r reading) checkUnchanged() {
	c := &changeFinder{reading: r, keyLevel: rowLevel, followed: map[followedName]bool{}}
	if r.shape.hasRecords {
		c.keyLevel++
	}
	list := reference{isPlace: true, isShared: !r.shape.isArray || r.isPointer(), sure: true}
	switch {
	case r.name == nil || r.name.Name == "_":
		return
	case r.variable:
		c.followName(r.name, list)
	default:
		c.followField(list)
	}
	if !r.shape.isArray && r.request.Split == "" {
		r.CheckNotEmpty()
	}
}

func (c *changeFinder) report(ref reference, at ast.Node) {
	const mostReported = 20
	span := c.span(at)
	if c.writes != nil && (c.Span.Contains(span.Start) || c.makesMap(at)) {
		return
	}
	span.End = min(span.End, source.LineEnd(c.text, span.Start))
	switch {
	case len(c.Problems) >= mostReported || slices.ContainsFunc(c.Problems, func(p source.Problem) bool { return p.Span == span }):
	case ref.sure:
		c.Changed(span, c.name.Name)
	default:
		c.MayChange(span, c.name.Name)
	}
}

// makesMap matches "m = map[K]V{}" above the assignments that fill it.
func (c *changeFinder) makesMap(node ast.Node) bool {
	statement, ok := node.(*ast.AssignStmt)
	return ok && len(statement.Rhs) == 1 && rootOf(statement.Lhs[0]) != nil &&
		c.emptyMapType(statement.Rhs[0]) != nil && c.offset(node.Pos()) < c.Span.Start
}

// matters reports whether a write to a column would make the lookup wrong: it is
// the key, or a value of which the lookup has a copy.
func (c *changeFinder) matters(column int) bool {
	return column == c.KeyColumn || column == c.shape.valueColumn && c.CopiesValues
}

func (c *changeFinder) suspect(ref reference, at ast.Node) {
	ref.sure = false
	c.report(ref, at)
}

// followName follows each use of the list, or of another name for a part of it.
// A name with no Obj is declared in another file of the package.
func (c *changeFinder) followName(name *ast.Ident, ref reference) {
	if name.Name == "_" || c.followed[followedName{name.Obj, ref.level}] {
		return
	}
	c.followed[followedName{name.Obj, ref.level}] = true
	var uses []nodePath
	for _, path := range c.occurrences(name.Name) {
		selector, _ := path.parent().(*ast.SelectorExpr)
		if use := path.node().(*ast.Ident); use != name && use.Obj == name.Obj && (selector == nil || selector.Sel != use) {
			if !ref.isPlace && c.takesCopy(path) {
				break
			}
			uses = append(uses, path)
			// A name that is given other values too may not be the list where it is changed.
			ref.sure = ref.sure && (ref.isPlace || !isAssigned(path))
		}
	}
	for _, path := range uses {
		ref.path = path
		c.follow(ref)
	}
}

// takesCopy matches "list = slices.Clone(list)" where it always runs.
func (c *changeFinder) takesCopy(path nodePath) bool {
	statement, ok := path.parent().(*ast.AssignStmt)
	const depthInBody = 4 // the function, its body, the statement and the name
	if !ok || !isAssigned(path) || len(statement.Rhs) != 1 || len(path) != depthInBody {
		return false
	}
	call, ok := statement.Rhs[0].(*ast.CallExpr)
	if !ok || len(call.Args) == 0 {
		return false
	}
	appendsToOther := c.libraryName(call) == "append" && !strings.HasPrefix(c.source(call.Args[0]), c.source(path.node()))
	return appendsToOther || strings.HasSuffix(c.libraryName(call), ".Clone")
}

// followField follows x.words, for a list that is a field. Types are not known,
// so that is the list for sure only if x is the variable that it was put into.
func (c *changeFinder) followField(ref reference) {
	for _, path := range c.occurrences(c.name.Name) {
		selector, _ := path.parent().(*ast.SelectorExpr)
		if selector == nil || selector.Sel != path.node() || selector.Sel == c.name {
			continue
		}
		root := rootOf(selector)
		ref.path, ref.sure = path.up(), root != nil && c.owner != nil && root.Name == c.owner.Name && root.Obj == c.owner.Obj
		c.follow(ref)
	}
}

// rootOf returns the a of a.b.c, or nil.
func rootOf(e ast.Expr) *ast.Ident {
	for {
		selector, ok := e.(*ast.SelectorExpr)
		if !ok {
			name, _ := e.(*ast.Ident)
			return name
		}
		e = selector.X
	}
}

func isAssigned(path nodePath) bool {
	switch parent := path.parent().(type) {
	case *ast.AssignStmt:
		return slices.ContainsFunc(parent.Lhs, func(e ast.Expr) bool { return e == path.node() })
	case *ast.RangeStmt:
		return parent.Key == path.node() || parent.Value == path.node()
	case *ast.IncDecStmt:
		return true
	}
	return false
}

func (c *changeFinder) follow(ref reference) {
	for len(ref.path) > 1 && c.extend(&ref) {
		ref.path = ref.path.up()
	}
}

// extend reports whether the expression around a reference still reaches the
// keys. If that is not an expression, it judges what is done with the reference.
func (c *changeFinder) extend(ref *reference) bool {
	node := ref.path.node()
	if isAssigned(ref.path) {
		if name, _ := node.(*ast.Ident); name != nil && name.Obj != nil && name.Obj.Decl == ref.path.parent() {
			ref.sure = false // the declaration of a list that is assigned below a directive later
		}
		if ref.isPlace {
			c.report(*ref, ref.path.parent())
		}
		return false
	}
	switch parent := ref.path.parent().(type) {
	case *ast.ParenExpr:
		return true
	case *ast.StarExpr:
		ref.isPlace, ref.isAddress = true, false
		return true
	case *ast.UnaryExpr:
		ref.isPlace, ref.isShared, ref.isAddress = false, true, true
		return parent.Op == token.AND
	case *ast.SliceExpr:
		ref.isPlace, ref.isShared, ref.isPrefix = false, ref.level < c.keyLevel, parent.High != nil && parent.Max == nil
		return parent.X == node
	case *ast.IndexExpr:
		return parent.X == node && c.index(ref, parent.Index)
	case *ast.SelectorExpr:
		return c.selectMember(ref, parent.Sel.Name)
	case *ast.CallExpr:
		return c.passToCall(ref, parent)
	case *ast.CompositeLit:
		// As in sort.Sort(byLength{words}).
		call, _ := ref.path.up().parent().(*ast.CallExpr)
		return call != nil && ref.isShared && c.sortsInterface(call)
	case *ast.AssignStmt:
		c.followAlias(parent.Lhs, parent.Rhs, *ref)
	case *ast.ValueSpec:
		c.declare(parent, *ref)
	case *ast.RangeStmt:
		if row, ok := parent.Value.(*ast.Ident); ok && ref.level == listLevel && !c.IsMap && c.shape.rowsAreShared {
			c.followName(row, reference{level: rowLevel, isShared: true, sure: ref.sure})
		}
	}
	return false
}

// declare judges "var alias = words", and the declaration of a list that is
// assigned below a directive later.
func (c *changeFinder) declare(spec *ast.ValueSpec, ref reference) {
	var names []ast.Expr
	for _, name := range spec.Names {
		names = append(names, name)
		if name == ref.path.node() && ref.isPlace && len(spec.Values) == 1 && literalOf(spec.Values[0]) != nil && len(literalOf(spec.Values[0]).Elts) > 0 {
			c.suspect(ref, spec)
		}
	}
	c.followAlias(names, spec.Values, ref)
}

func (c *changeFinder) followAlias(names, values []ast.Expr, ref reference) {
	i := slices.IndexFunc(values, func(e ast.Expr) bool { return e == ref.path.node() })
	if i < 0 || len(names) != len(values) || !ref.isShared {
		return
	}
	if alias, ok := names[i].(*ast.Ident); ok {
		ref.isPlace = false
		c.followName(alias, ref)
	}
}

// descend moves a reference from a list to a row, or from a row to its key.
func (c *changeFinder) descend(ref *reference) bool {
	*ref = reference{path: ref.path, level: ref.level + 1, isPlace: true, sure: ref.sure}
	ref.isShared = ref.level == rowLevel && c.shape.rowsAreShared
	return true
}

func (c *changeFinder) index(ref *reference, subscript ast.Expr) bool {
	if c.IsMap {
		// The lookup may hold the values, but what they point to is still shared.
		path, key := ref.path.up(), c.cell(subscript)
		keepsKeys := c.KeyType == "" && c.writes == nil && key.IsKnown() && slices.Contains(c.Keys, key.Text)
		if isAssigned(path) && !keepsKeys {
			c.report(*ref, path.parent())
		}
		return false
	}
	if ref.level == rowLevel && c.shape.hasRecords {
		column, isConstant := constant.Int64Val(constant.ToInt(c.constants.value(subscript, 0)))
		if isConstant && !c.matters(int(column)) {
			return false
		}
		ref.sure = ref.sure && isConstant
	}
	return c.descend(ref)
}

func (c *changeFinder) selectMember(ref *reference, member string) bool {
	selector := ref.path.up()
	if call, ok := selector.parent().(*ast.CallExpr); ok && call.Fun == selector.node() {
		c.callMethod(*ref, member, selector.up())
		return false
	}
	if ref.level != rowLevel || !c.shape.hasRecords {
		return false
	}
	if c.KeyColumn < len(c.shape.columns) {
		i := slices.IndexFunc(c.shape.columns, func(other column) bool { return other.name == member })
		return i >= 0 && c.matters(i) && c.descend(ref)
	}
	// Another file names the fields, so only a string gives the key away.
	if assignment, ok := selector.parent().(*ast.AssignStmt); ok && isAssigned(selector) && c.cell(assignment.Rhs[0]).IsKnown() {
		c.suspect(*ref, assignment)
	}
	return false
}
