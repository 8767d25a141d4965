package golang

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/token"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/keyperf/keyperf/analysis/internal/convert"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// findList adds the site of a declared list or map.
func (w *finder) findList(node ast.Node, pathTo func() nodePath) {
	if !w.mayDeclareList(node) {
		return
	}
	path := pathTo()
	if group, ok := path.parent().(*ast.GenDecl); ok && !group.Lparen.IsValid() {
		path = path.up()
	}
	start := w.offset(path.node().Pos())
	if !w.layout.StartsLine(start) {
		return
	}
	site, list, ok := convert.ListSite(w.file, source.LineStart(w.text, start))
	if !ok || site.Count < w.minKeys {
		return
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	b, problem := w.bindingAt(start, source.Request{})
	if problem != nil || !b.variable && b.writes == nil {
		return
	}
	if !list.IsMap && (!b.global || isTest(w.fileName)) && !strings.Contains(w.text, "("+b.name.Name+", ") {
		return
	}
	m := &mapSite{finder: w, binding: b, list: list, site: site, declaration: path.node()}
	// A local is used only in its function, which is much quicker to search.
	var named []nodePath
	if w.isPackageLevel(b.name) || b.name.Obj == nil {
		named = slices.Clone(w.occurrences(b.name.Name))
	} else {
		named = pathsTo(b.top, b.name.Name)
	}
	m.uses = slices.DeleteFunc(named, func(use nodePath) bool {
		return use.node().(*ast.Ident).Obj != b.name.Obj || use.node().Pos() == b.name.Pos() || isFieldName(use) || list.Span.Contains(w.offset(use.node().Pos()))
	})
	// A local slice is mostly data, such as a command's arguments, and so is a test's table.
	if list.IsMap || b.global && !isTest(w.fileName) || slices.ContainsFunc(m.uses, w.isSearch) {
		site.Plan = m.plan
		w.sites = append(w.sites, site)
	}
}

// mayDeclareList is the quick test: a literal with enough elements, or an empty map.
func (w *finder) mayDeclareList(node ast.Node) bool {
	var values []ast.Expr
	switch n := node.(type) {
	case *ast.ValueSpec:
		values = n.Values
	case *ast.AssignStmt:
		values = n.Rhs
	}
	if len(values) != 1 {
		return false
	}
	lit := literalOf(values[0])
	return lit != nil && len(lit.Elts) >= max(convert.FewestListKeys, w.minKeys) || w.emptyMapType(values[0]) != nil
}

func pathsTo(top ast.Decl, name string) (paths []nodePath) {
	ast.PreorderStack(top, nil, func(node ast.Node, stack []ast.Node) bool {
		if id, ok := node.(*ast.Ident); ok && id.Name == name {
			paths = append(paths, append(slices.Clone(stack), node))
		}
		return true
	})
	return paths
}

func isFieldName(use nodePath) bool {
	selector, ok := use.parent().(*ast.SelectorExpr)
	return ok && selector.Sel == use.node()
}

func (w *finder) isSearch(use nodePath) bool {
	call, ok := use.parent().(*ast.CallExpr)
	return ok && slices.Contains([]string{"slices.Contains", "slices.Index"}, w.libraryName(call))
}

// A mapSite is a list that gets a directive. If it is a map, its reads become calls.
type mapSite struct {
	*finder
	binding
	list        *source.List
	site        convert.Site
	declaration ast.Node
	uses        []nodePath
}

func (m *mapSite) plan(request convert.Request) (*convert.Plan, error) {
	if err := cmp.Or(m.checkOtherFiles(), m.checkSiblingsHideNothing()); err != nil {
		return nil, err
	}
	var mapType *ast.MapType
	if lit := literalOf(m.value); lit != nil && !m.isPointer() {
		mapType, _ = m.underlying(lit.Type).(*ast.MapType)
	}
	reads := m.reads()
	if mapType == nil || m.list.KeyType == "" || len(reads) == 0 || m.name.Obj == nil {
		return m.site.Plan(request)
	}
	if doubt := m.whyReadsStay(mapType); doubt != "" {
		plan, err := m.site.Plan(request)
		if err == nil {
			plan.Note = doubt + ", " + plan.Note
		}
		return plan, err
	}
	if request.Attempt > 0 {
		return nil, convert.ErrNoOtherPlan
	}
	if err := m.checkLocalMap(mapType); err != nil {
		return nil, err
	}
	return m.rewriteReads(request, mapType, reads), nil
}

func (m *mapSite) whyReadsStay(mapType *ast.MapType) string {
	keyType := m.factOf(mapType.Key).Type
	const ifFixed = ": if it never changes"
	switch i := slices.IndexFunc(m.uses, func(use nodePath) bool { return !m.onlyReads(use) }); {
	case m.writes != nil:
		return m.name.Name + " is filled at run time: if nothing reads it before that"
	case i >= 0:
		return fmt.Sprintf("line %d may change %s", 1+strings.Count(m.text[:m.offset(m.uses[i].node().Pos())], "\n"), m.name.Name) + ": if its keys stay the same"
	case m.global && m.name.IsExported() && m.syntax.Name.Name != "main":
		return "other packages can change " + m.name.Name + ifFixed
	case keyType == nil || !isString(keyType):
		return "the keys of " + m.name.Name + " may not all be strings" + ifFixed
	}
	return ""
}

var readingFunctions = []string{"maps.Keys", "maps.Values", "maps.All", "maps.Clone", "slices.Contains", "slices.Index", "slices.Clone", "slices.BinarySearch", "strings.Join"}

// onlyReads matches m[k] where it is not assigned, len(m) and range m.
func (f *file) onlyReads(use nodePath) bool {
	switch parent := use.parent().(type) {
	case *ast.RangeStmt:
		return parent.X == use.node()
	case *ast.CallExpr:
		return f.isPredeclared(parent.Fun, "len") || slices.Contains(readingFunctions, f.libraryName(parent))
	case *ast.IndexExpr:
		return parent.X == use.node() && !isWritten(use.up())
	}
	return false
}

func isWritten(path nodePath) bool {
	switch parent := path.parent().(type) {
	case *ast.ParenExpr:
		return isWritten(path.up())
	case *ast.AssignStmt:
		return slices.Contains(parent.Lhs, path.node().(ast.Expr))
	case *ast.RangeStmt:
		return parent.X != path.node()
	case *ast.UnaryExpr:
		return parent.Op == token.AND
	case *ast.IncDecStmt:
		return true
	}
	return false
}

// checkOtherFiles refuses a variable that the rest of its package may change.
func (m *mapSite) checkOtherFiles() error {
	if !m.isPackageLevel(m.name) && m.name.Obj != nil {
		return nil
	}
	for _, sibling := range m.siblings() {
		text := sibling.text()
		if !hasWord(text, m.name.Name) {
			continue
		}
		other := parse(text, 0, "")
		for _, use := range other.occurrences(m.name.Name) {
			field, _ := use.parent().(*ast.KeyValueExpr)
			if use.node().(*ast.Ident).Obj == nil && !isFieldName(use) && !other.onlyReads(use) && (field == nil || field.Key != use.node()) {
				line := 1 + strings.Count(text[:other.offset(use.node().Pos())], "\n")
				return fmt.Errorf("%s:%d may change %s: if it does not, put a directive above the list by hand", sibling.name, line, m.name.Name)
			}
		}
	}
	return nil
}

func hasWord(text, word string) bool {
	for {
		before, after, found := strings.Cut(text, word)
		last, _ := utf8.DecodeLastRuneInString(before)
		next, _ := utf8.DecodeRuneInString(after)
		if !found || !token.IsIdentifier("_"+string(last)) && !token.IsIdentifier("_"+string(next)) {
			return found
		}
		text = after
	}
}

// A read is m[k], with a key that is not constant.
type read struct {
	path nodePath
	// targets are what a statement assigns it to, if it is all that is assigned.
	targets []ast.Expr
}

func (r read) index() *ast.IndexExpr { return r.path.node().(*ast.IndexExpr) }

func (r read) isCommaOK() bool { return len(r.targets) == 2 }

func (r read) asksOnlyPresence() bool {
	if !r.isCommaOK() {
		return false
	}
	name, ok := r.targets[0].(*ast.Ident)
	return ok && name.Name == "_"
}

func (m *mapSite) reads() (reads []read) {
	for _, use := range m.uses {
		index, ok := use.parent().(*ast.IndexExpr)
		if !ok || !m.onlyReads(use) || m.checkFunction(use[0].(ast.Decl)) != nil || m.mustStay(use.up()) {
			continue
		}
		r := read{path: use.up()}
		outer := r.path
		for _, ok := outer.parent().(*ast.ParenExpr); ok; _, ok = outer.parent().(*ast.ParenExpr) {
			outer = outer.up()
		}
		switch parent := outer.parent().(type) {
		case *ast.AssignStmt:
			if len(parent.Rhs) == 1 && (parent.Tok == token.ASSIGN || parent.Tok == token.DEFINE) {
				r.targets = parent.Lhs
			}
		case *ast.ValueSpec:
			if len(parent.Values) == 1 && len(parent.Names) == 2 {
				r.targets = []ast.Expr{parent.Names[0], parent.Names[1]}
			}
		}
		if _, isConstant := m.constants.text(index.Index); !isConstant && (!r.isCommaOK() || !m.isNamedBool(r.targets[1])) {
			reads = append(reads, r)
		}
	}
	return reads
}

// mustStay matches a read that a call cannot stand for: one in a constant, one with a comment
// in it, and one whose key a later call may change, since the compiler makes that call first.
func (m *mapSite) mustStay(index nodePath) bool {
	read, rewritten := index.node().(*ast.IndexExpr), m.span(index.node())
	if assignment, ok := index.parent().(*ast.AssignStmt); ok && len(assignment.Lhs) == 2 {
		rewritten.Start = m.offset(assignment.Pos())
	}
	name, isName := read.Index.(*ast.Ident)
	isLocal := isName && name.Obj != nil && !m.isPackageLevel(name)
	for at := index; len(at) > 1; at = at.up() {
		if group, ok := at.parent().(*ast.GenDecl); ok && group.Tok == token.CONST {
			return true
		}
		if _, isExpression := at.node().(ast.Expr); isExpression && !isLocal && m.callsAfter(at) {
			return true
		}
	}
	return len(m.layout.CommentsIn(rewritten)) > 0
}

// callsAfter reports whether a later operand beside an expression has an effect.
func (f *file) callsAfter(operand nodePath) bool {
	var operands []ast.Expr
	switch parent := operand.parent().(type) {
	case *ast.CallExpr:
		operands = parent.Args
	case *ast.CompositeLit:
		operands = parent.Elts
	case *ast.ReturnStmt:
		operands = parent.Results
	case *ast.AssignStmt:
		operands = parent.Rhs
	case *ast.ValueSpec:
		operands = parent.Values
	case *ast.BinaryExpr:
		if parent.Op != token.LAND && parent.Op != token.LOR {
			operands = []ast.Expr{parent.Y}
		}
	}
	return slices.ContainsFunc(operands, func(e ast.Expr) bool { return e.Pos() > operand.node().Pos() && !f.isPure(e) })
}

// rewriteReads gives the lookup the result that serves the reads.
func (m *mapSite) rewriteReads(request convert.Request, mapType *ast.MapType, reads []read) *convert.Plan {
	elements := literalOf(m.value).Elts
	isSet := m.source(mapType.Value) == "bool" && !slices.ContainsFunc(elements, func(e ast.Expr) bool { return m.source(valueOf(e)) != "true" })
	zero, hasZero := convert.Option("default", m.zeroOf(mapType.Value))
	count := len(reads)
	var options []string
	var rewrite func(r read, call string) []convert.Edit
	switch {
	case !slices.ContainsFunc(reads, func(r read) bool { return !r.asksOnlyPresence() && (!isSet || r.isCommaOK()) }):
		options, rewrite = []string{"returns=bool"}, m.asPresence
	case !slices.ContainsFunc(reads, read.isCommaOK) && hasZero && m.zeroOf(mapType.Value) != "":
		options, rewrite = []string{zero}, m.asCall
	default:
		reads = slices.DeleteFunc(reads, func(r read) bool { return r.targets == nil })
		rewrite = m.asCommaOK
	}
	moves := m.canMoveOut(reads)
	hint := convert.Hint{List: m.list.Name}
	if moves {
		hint = convert.Hint{Subject: m.name.Name}
		if function, ok := m.top.(*ast.FuncDecl); ok {
			hint.Function = qualifiedName(function)
		}
	}
	names := request.Name(hint)
	plan := &convert.Plan{Lookup: names.Lookup, Options: append(names.Options, options...), Anchor: m.site.Statement}
	if len(reads) < count {
		plan.Note = "reads of " + m.name.Name + " within expressions stay, since " + names.Lookup + " gives two results"
	}
	// A read within another's key stays, as their edits would overlap.
	end := 0
	for _, r := range reads {
		if m.offset(r.index().Pos()) >= end {
			plan.Edits, end = append(plan.Edits, rewrite(r, m.callOf(names.Lookup, r.index().Index))...), m.offset(r.index().End())
		}
	}
	if moves {
		m.moveOut(plan, names.List, mapType)
	}
	return plan
}

func (m *mapSite) asCall(r read, call string) []convert.Edit {
	return []convert.Edit{{Span: m.span(r.index()), Text: call}}
}

// asCommaOK turns "v := m[k]" into "v, _ := lookup(k)".
func (m *mapSite) asCommaOK(r read, call string) []convert.Edit {
	if r.isCommaOK() {
		return m.asCall(r, call)
	}
	return append(m.asCall(r, call), convert.Insert(m.offset(r.targets[0].End()), ", _"))
}

// asPresence turns "_, ok := m[k]" into "ok := lookup(k)", and
// "if _, ok := m[k]; !ok" into "if !lookup(k)".
func (m *mapSite) asPresence(r read, call string) []convert.Edit {
	if !r.isCommaOK() {
		return m.asCall(r, call)
	}
	ok := m.source(r.targets[1])
	assignment, _ := r.path.parent().(*ast.AssignStmt)
	if s, isIf := r.path.up().parent().(*ast.IfStmt); isIf && assignment != nil && assignment.Tok == token.DEFINE && countName(s, ok) == 2 {
		header := source.Span{Start: m.offset(assignment.Pos()), End: m.offset(s.Cond.End())}
		if negation, isTested := strings.CutSuffix(m.source(s.Cond), ok); isTested && (negation == "" || negation == "!") && len(m.layout.CommentsIn(header)) == 0 {
			return []convert.Edit{{Span: header, Text: negation + call}}
		}
	}
	return append(m.asCall(r, call), convert.Replace(m.offset(r.targets[0].Pos()), m.offset(r.targets[1].Pos()), ""))
}
