package golang

import (
	"errors"
	"go/ast"
	"go/token"
	"maps"
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/convert"
	"github.com/keyperf/keyperf/analysis/internal/region"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// ParseAt is Parse for a file whose code may be converted. The place may be nil.
func ParseAt(name, text string, place *Place) source.File {
	f := Parse(name, text).(*file)
	f.place = place
	return f
}

// A finder walks a file for the code that could be a table.
type finder struct {
	*file
	layout    *convert.Text
	constants *evaluator
	minKeys   int
	sites     []convert.Site
	// claimed holds the statements and comparisons that are part of a site.
	claimed map[ast.Node]bool
}

func (f *file) Sites(minKeys int) []convert.Site {
	w := &finder{file: f, constants: newEvaluator(f), minKeys: minKeys, claimed: map[ast.Node]bool{}}
	w.layout = &convert.Text{Source: f.text, Comments: f.comments, Indent: "\t"}
	regions, _ := region.Find(f.text, f.comments) // the analyzer reports the damage
	for _, decl := range f.syntax.Decls {
		if !slices.ContainsFunc(regions, func(r *region.Region) bool { return r.Span.Contains(f.offset(decl.Pos())) }) {
			ast.PreorderStack(decl, nil, w.visit)
		}
	}
	return w.sites
}

func (w *finder) visit(node ast.Node, stack []ast.Node) bool {
	if w.claimed[node] {
		return true
	}
	path := func() nodePath { return append(slices.Clone(stack), node) }
	switch n := node.(type) {
	case *ast.BasicLit:
		if strings.Contains(n.Value, "\n") {
			// The parser drops carriage returns, so the node's own end may be too early.
			start := w.offset(n.Pos())
			w.layout.Literals = append(w.layout.Literals, source.Span{Start: start, End: start + 2 + strings.IndexByte(w.text[start+1:], '`')})
		}
	case *ast.SwitchStmt:
		w.add(w.readSwitch(n, path))
	case *ast.IfStmt:
		w.add(w.readChain(n, path))
	case *ast.BinaryExpr:
		w.findMemberships(n, path)
	case *ast.ValueSpec, *ast.AssignStmt:
		w.findList(node, path)
	}
	return true
}

func (w *finder) add(d *dispatch) {
	if d == nil {
		return
	}
	keys, _ := convert.Keys(d.labels())
	if len(keys) >= w.minKeys {
		w.sites = append(w.sites, convert.Site{Form: d.form, Span: d.extent, Statement: d.statementStart(), Declaration: w.offset(d.top().Pos()), Count: len(keys), Plan: d.plan})
	}
}

func (f *file) Mentions(name string) bool { return f.mentioned()[name] }

// findMentioned returns the names in this file, and those that its package declares.
func (f *file) findMentioned() map[string]bool {
	names := maps.Clone(f.namesOfSiblings())
	for node := range ast.Preorder(f.syntax) {
		switch n := node.(type) {
		case *ast.Ident:
			names[n.Name] = true
		case *ast.ImportSpec:
			names[importName(n).Name] = true
		}
	}
	return names
}

func mentionsName(node ast.Node, name string) bool { return countName(node, name) > 0 }

func countName(node ast.Node, name string) (count int) {
	for inner := range ast.Preorder(node) {
		if id, ok := inner.(*ast.Ident); ok && id.Name == name {
			count++
		}
	}
	return count
}

// beforeDecl returns the end of the code above a declaration and its comments.
func (f *file) beforeDecl(top ast.Decl) int {
	i := slices.Index(f.syntax.Decls, top)
	start := f.offset(top.Pos())
	for _, c := range slices.Backward(f.comments[:source.CommentFrom(f.comments, start)]) {
		gap := f.text[c.End:start]
		isOwnLine := source.IsBlank(f.text[source.LineStart(f.text, c.Start):c.Start])
		if !source.IsBlank(gap) || strings.Count(gap, "\n") > 1 || !isOwnLine || region.IsMarker(f.text[c.Body.Start:c.Body.End]) {
			break
		}
		start = c.Start
	}
	end := len(strings.TrimRight(f.text[:start], " \t\r\n"))
	if i > 0 && source.LineEnd(f.text, end) > start { // the two share a line
		return f.anchor(top)
	}
	return end
}

// checkFunction refuses a function from which a lookup cannot be called.
func (f *file) checkFunction(top ast.Decl) error {
	fn, ok := top.(*ast.FuncDecl)
	if ok && fn.Doc != nil && slices.ContainsFunc(fn.Doc.List, func(c *ast.Comment) bool { return c.Text == "//go:nosplit" }) {
		return errors.New("the function is go:nosplit, and a lookup needs stack")
	}
	if ok && declares(fn, "string") {
		return errors.New("the function declares its own string, which hides the type: rename it")
	}
	return nil
}

func hasGoto(node ast.Node) bool {
	for inner := range ast.Preorder(node) {
		if branch, ok := inner.(*ast.BranchStmt); ok && branch.Tok == token.GOTO {
			return true
		}
	}
	return false
}
