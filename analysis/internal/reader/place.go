package reader

import (
	"slices"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
)

// maxScopeDepth bounds the recursion into namespaces and classes.
const maxScopeDepth = 200

// firstItem returns the declaration or statement that a run starts with.
func (f *file) firstItem(r run) run {
	if r.at(0).Kind == lexer.Directive {
		return r[:1]
	}
	for i := 0; i < len(r); {
		i = r.after(i)
		if r[i-1].Text == ";" || i == len(r) || r[i].FirstOnLine && f.afterMarkers[r[i].Start] || f.endsItem(r[:i], r[i:]) {
			return r[:i]
		}
	}
	return r
}

// endsWithBlock is endsItem for languages in which a block can end an item:
//
//	void f() {}  int x;    // ends at the brace
//	if (a) {} else {}      // goes on
func endsWithBlock(item, rest run) bool {
	if item.last().Text != "}" {
		return false
	}
	if next := rest[0]; next.Kind == lexer.Punct {
		return slices.Contains([]string{"#", "@", "[", "~", "::", "<"}, next.Text)
	}
	return !slices.Contains([]string{"else", "catch", "finally", "as"}, rest[0].Text)
}

// body returns the index of the first brace of an item, and whether it opens a
// place for functions.
func (f *file) body(item run) (brace int, ok, nested bool) {
	brace = item.index("{")
	if brace >= 0 {
		ok, nested = f.holdsFunctions(item[:brace])
	}
	return brace, ok, nested
}

// A place is where a list stands.
type place struct {
	// start is the list's first token, and declaration the rest of its block.
	start       int
	declaration run
	// scope is the brace of the innermost block that can hold the lookup, or
	// topLevel. nested is as for source.Placement.
	scope  int
	nested bool
	// item is the member of that scope that is the list, or has it within.
	item run
	// direct says that the list is that member.
	direct bool
	// isMember says that the list is declared in a class or the like, even if
	// the lookup cannot be.
	isMember bool
	// outermost is the item at the top level of the file.
	outermost run
}

// placeOf returns the place of the list that starts at a token.
func (f *file) placeOf(start int) place {
	// path leads from the top level, through each open bracket, to the list.
	var path []int
	for at := start; at != topLevel; at = f.parent(at) {
		path = append(path, at)
	}
	slices.Reverse(path)
	p := place{start: start, scope: topLevel, outermost: f.itemAt(path[0]), isMember: true}
	p.declaration = f.tokens[start:]
	if block := f.parent(start); block != topLevel {
		p.declaration = f.tokens[start:f.endOfBlock(block)]
	}
	depth := 0
	for i, bracket := range path[:len(path)-1] {
		first, end := f.itemAround(bracket)
		header := f.code[first:bracket]
		brace, ok, nested := f.body(f.code[first:end])
		if !ok || first+brace != bracket || i >= maxScopeDepth {
			p.isMember = false
			break
		}
		if depth == i && (f.refusesLookups == nil || !f.refusesLookups(header, f.header(p.scope))) {
			depth, p.scope, p.nested = depth+1, bracket, p.nested || nested
		}
	}
	p.item, p.direct = f.itemAt(path[depth]), depth == len(path)-1
	return p
}

// memberAround returns the item of the lookup's scope that holds an offset, or nil.
func (r *reading) memberAround(offset int) run {
	for at := r.tokenFrom(offset+1) - 1; at != topLevel; at = r.parent(at) {
		if r.parent(at) == r.scope {
			return r.itemAt(at)
		}
	}
	return nil
}
