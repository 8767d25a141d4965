package reader

import (
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/region"
	"github.com/keyperf/keyperf/analysis/internal/source"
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
		if r[i-1].Text == ";" || i == len(r) || slices.Contains(f.afterMarkers, r[i].Start) || f.endsItem(r[:i], r[i:]) {
			return r[:i]
		}
	}
	return r
}

// endsWithBlock is endsItem for languages in which a block can end an item.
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

func (f *file) declarationsIn(scope run, id, depth int) (all []source.Declaration) {
	for len(scope) > 0 {
		item := f.firstItem(scope)
		scope = scope[len(item):]
		if name, ok := f.declared(item); ok && name.Kind == lexer.Word {
			all = append(all, source.Declaration{Name: name.Text, Span: run{name}.span(), Scope: id})
		}
		if brace, ok, _ := f.body(item); ok && depth < maxScopeDepth {
			all = append(all, f.declarationsIn(item.inside(brace), item[brace].End(), depth+1)...)
		}
	}
	return all
}

// declaredFunction is declared for languages that put a type before the name.
func declaredFunction(item run) (lexer.Token, bool) {
	for i := 0; i < len(item) && item[i].Text != "=" && item[i].Text != "{"; i = item.after(i) {
		decorates := strings.HasPrefix(item.at(i-1).Text, "__") || item.at(i-2).Text == "@"
		if item[i].Text == "(" && i > 1 && !decorates {
			return item[i-1], item[i-2].Text != "::" && item[i-2].Text != ","
		}
	}
	return lexer.Token{}, false
}

// wordAfter is declared for languages that put a keyword before the name.
func wordAfter(item run, keywords ...string) (lexer.Token, bool) {
	i, stop := item.index(keywords...), item.index("{", "=")
	return item.at(i + 1), i >= 0 && (stop < 0 || i < stop)
}

// A place is where a list stands.
type place struct {
	// enclosing is the inside of the innermost bracket around the list, and
	// declaration its tokens from the list on.
	enclosing, declaration run
	// item is the member of the scope that is the list, or has it within.
	item   run
	direct bool
	// outermost is the item at the top level of the file.
	outermost run
	scope     int
	nested    bool
}

// placeOf returns the place of the token at an offset.
func (f *file) placeOf(offset int) (p place) {
	for scope, depth := f.tokens, 0; len(scope) > 0; {
		item := f.firstItem(scope)
		if item.last().Start < offset {
			scope = scope[len(item):]
			continue
		}
		p.item = item
		if p.outermost == nil {
			p.outermost = item
		}
		brace, ok, nested := f.body(item)
		depth++
		if !ok || !item.inside(brace).span().Contains(offset) || depth > maxScopeDepth {
			break
		}
		scope, p.scope, p.nested = item.inside(brace), item[brace].End(), p.nested || nested
	}
	p.enclosing = f.tokens
	for i := 0; i < len(p.enclosing) && p.declaration == nil; {
		switch r := p.enclosing; {
		case r[i].Start >= offset:
			p.declaration = r[i:]
		case r[i].Width > 0 && r[r.after(i)-1].Start >= offset:
			p.enclosing, i = r.inside(i), 0
		default:
			i = r.after(i)
		}
	}
	p.direct = len(p.declaration) > 0 && p.enclosing[0].Start <= p.item.at(0).Start
	return p
}

// endOfLine returns where a region can follow an offset: at the end of its
// line if only comments are left on that, and otherwise right there.
func (f *file) endOfLine(offset int) int {
	end := offset
	for _, c := range f.Result.Comments {
		if c.Start >= end && strings.TrimLeft(f.text[end:c.Start], " \t") == "" {
			end = c.End
		}
	}
	if lineEnd := source.LineEnd(f.text, end); source.IsBlank(f.text[end:max(end, lineEnd)]) {
		return max(end, lineEnd)
	}
	return offset
}

// before returns where a region can stand before an item and its comments.
func (f *file) before(item run) int {
	start := item[0].Start
	if line := source.LineStart(f.text, start); strings.TrimSpace(f.text[line:start]) == ";" {
		start = line // as in ";(function () {", where the semicolon goes with what follows
	}
	for _, c := range slices.Backward(f.Result.Comments) {
		attached := c.End <= start && source.IsBlank(f.text[c.End:start]) && strings.Count(f.text[c.End:start], "\n") <= 1
		if attached && source.IsBlank(f.text[source.LineStart(f.text, c.Start):c.Start]) && !region.IsMarker(f.text[c.Body.Start:c.Body.End]) {
			start = c.Start
		}
	}
	end := len(strings.TrimRight(f.text[:start], " \t\r\n"))
	if source.IsBlank(f.text[:end]) {
		return end
	}
	return f.endOfLine(end)
}
