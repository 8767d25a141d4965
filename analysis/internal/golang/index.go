package golang

import (
	"cmp"
	"go/ast"
	"go/token"
	"slices"
	"sort"

	"github.com/keyperf/keyperf/analysis/internal/region"
)

// An index answers questions about a file without a pass over all of it, so
// that reading a thousand lists takes a thousand times as long as reading one.
type index struct {
	// paths holds the occurrences of each name, once walks have been made for a few.
	paths map[string][]nodePath
	walks int
	// repeated holds the spec that each constant with no expression repeats.
	repeated  map[*ast.ValueSpec]*ast.ValueSpec
	functions map[string][]*ast.FuncDecl
	avoid     []string
}

// A nodePath leads from a declaration down to a node, which is its last.
type nodePath []ast.Node

func (p nodePath) node() ast.Node { return p[len(p)-1] }

// parent returns the node around the last, or nil.
func (p nodePath) parent() ast.Node {
	if len(p) < 2 {
		return nil
	}
	return p[len(p)-2]
}

func (p nodePath) up() nodePath { return p[:len(p)-1] }

// occurrences returns where the user's code has a name. The first few calls walk
// the file, which for a file with one list is quicker than building a map.
func (f *file) occurrences(name string) []nodePath {
	const mostWalks = 8
	f.walks++
	if f.walks <= mostWalks {
		return f.findNames(func(other string) bool { return other == name })[name]
	}
	if f.paths == nil {
		f.paths = f.findNames(func(string) bool { return true })
	}
	return f.paths[name]
}

func (f *file) findNames(wanted func(string) bool) map[string][]nodePath {
	paths := map[string][]nodePath{}
	regions, _ := region.Find(f.text, f.comments) // the analyzer reports the damage
	for _, decl := range f.syntax.Decls {
		start := f.offset(decl.Pos())
		for len(regions) > 0 && regions[0].Span.End <= start {
			regions = regions[1:]
		}
		if len(regions) > 0 && regions[0].Span.Contains(start) {
			continue
		}
		ast.PreorderStack(decl, nil, func(node ast.Node, stack []ast.Node) bool {
			if name, ok := node.(*ast.Ident); ok && wanted(name.Name) {
				paths[name.Name] = append(paths[name.Name], append(slices.Clip(stack), node))
			}
			return true
		})
	}
	return paths
}

// functionsNamed returns this file's functions and methods of a name.
func (f *file) functionsNamed(name string) []*ast.FuncDecl {
	if f.functions == nil {
		f.functions = map[string][]*ast.FuncDecl{}
		for _, decl := range f.syntax.Decls {
			if fn, ok := decl.(*ast.FuncDecl); ok && fn.Body != nil {
				f.functions[fn.Name.Name] = append(f.functions[fn.Name.Name], fn)
			}
		}
	}
	return f.functions[name]
}

// repeatedSpec returns the spec that gives a constant its type and expressions:
// its own, or else the last above that has any.
func (f *file) repeatedSpec(spec *ast.ValueSpec) *ast.ValueSpec {
	if spec.Values != nil {
		return spec
	}
	if f.repeated == nil {
		f.repeated = map[*ast.ValueSpec]*ast.ValueSpec{}
		for node := range ast.Preorder(f.syntax) {
			if group, ok := node.(*ast.GenDecl); ok && group.Tok == token.CONST {
				f.noteRepeats(group)
			}
		}
	}
	return cmp.Or(f.repeated[spec], spec)
}

func (f *file) noteRepeats(group *ast.GenDecl) {
	var latest *ast.ValueSpec
	for _, spec := range group.Specs {
		if s := spec.(*ast.ValueSpec); s.Values != nil {
			latest = s
		} else {
			f.repeated[s] = latest
		}
	}
}

// pathTo returns the nodes that hold an offset, from the outermost in. After a
// syntax error, nodes may lie outside their parents, and are not found.
func (f *file) pathTo(offset int) (path nodePath) {
	for node := lastBefore(f, f.syntax.Decls, offset); node != nil; node = f.childAt(node, offset) {
		path = append(path, node)
	}
	return path
}

func (f *file) childAt(parent ast.Node, offset int) (child ast.Node) {
	switch n := parent.(type) {
	case *ast.GenDecl:
		return lastBefore(f, n.Specs, offset)
	case *ast.BlockStmt:
		return lastBefore(f, n.List, offset)
	case *ast.CompositeLit:
		return lastBefore(f, n.Elts, offset)
	}
	ast.Inspect(parent, func(node ast.Node) bool {
		if _, isComment := node.(*ast.CommentGroup); node != nil && node != parent && !isComment && f.offset(node.Pos()) <= offset {
			child = node
		}
		return node == parent
	})
	return child
}

// lastBefore returns the last of some nodes that starts at or before an offset.
func lastBefore[N ast.Node](f *file, nodes []N, offset int) ast.Node {
	next := sort.Search(len(nodes), func(i int) bool { return f.offset(nodes[i].Pos()) > offset })
	if next == 0 {
		return nil
	}
	return nodes[next-1]
}
