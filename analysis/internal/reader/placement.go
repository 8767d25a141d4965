package reader

import (
	"maps"
	"slices"
	"sort"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/region"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// placeTable decides where the table goes: below its list if a function can
// stand there, and otherwise next to the member that has the list within.
func (r *reading) placeTable() {
	p := &r.Placement
	if r.direct {
		r.item = r.firstItem(r.declaration)
		last := r.item.last()
		if r.lastItem != nil {
			last = r.lastItem.last()
		}
		r.item = r.declaration[:r.tokenFrom(last.Start)+1-r.start]
		if last.Text != ";" && !isDirective(last) && !r.optionalSemicolons && !p.NeedsOutput && (last.Text != "}" || !r.endsWithBrace && !r.traits.isFilled) {
			r.Fail(run{last}.span(), "this declaration is not finished: end it with a semicolon")
		}
	}
	if r.scope != topLevel {
		p.Scope = r.code[r.scope].End()
	}
	p.Nested, p.Indent = r.nested, r.indentUnit()
	p.Margin = r.indentAt(r.item[r.item.afterLabel()].Start)
	p.Anchor = r.endOfLine(r.item.last().End())
	if !r.isMember {
		p.Visibility = ""
	}
	if !r.direct && r.declaresFirst || r.firstUser != nil {
		r.placeBefore()
	}
	r.findImports()
}

func (r *reading) placeBefore() {
	r.Placement.Anchor = r.before(r.item)
	if r.firstUser != nil {
		r.Placement.Anchor = r.before(r.firstUser)
	}
	header := r.item[:max(0, r.item.index("{"))]
	if len(header) == 0 && r.item[0].Text == "{" && r.syntax.Preprocessor || slices.ContainsFunc(header, isDirective) {
		r.Fail(r.item[:1].span(), "keyperf cannot tell where this function starts, to put the lookup before it: move the list out of the function")
	}
}

// findImports notes the includes that the table can count on, and where more go.
func (r *reading) findImports() {
	p, limit := &r.Placement, r.outermost[0].Start
	last := -1
	for _, header := range slices.Sorted(maps.Keys(r.includes)) {
		places := r.includes[header]
		for _, at := range slices.Backward(places[:sort.Search(len(places), func(i int) bool { return r.tokens[places[i]].Start >= limit })]) {
			if r.isActiveAt(r.tokens[at].Start, r.Span.Start) {
				p.Imports, last = append(p.Imports, header), max(last, at)
				break
			}
		}
	}
	p.ImportAnchor = r.before(r.outermost)
	if last >= 0 {
		p.ImportAnchor = r.endOfLine(r.tokens[last].End())
	}
}

// afterLabel passes over a label, which is not indented like a member:
//
//	public:
//	    static constexpr ...
func (r run) afterLabel() int {
	if r.at(1).Text == ":" && len(r) > 2 && r[2].FirstOnLine {
		return 2
	}
	return 0
}

// plainInclude spells an include of a C header, or its C++ twin, as we do:
//
//	#  include <cstring>  ->  #include <string.h>
func plainInclude(t lexer.Token) string {
	_, rest := t.Keyword()
	header := strings.Trim(rest, " \t<>")
	if twin, ok := strings.CutPrefix(header, "c"); ok {
		header = twin + ".h"
	}
	return "#include <" + header + ">"
}

// endOfLine returns where a region can follow an offset: at the end of its
// line if only comments are left on that, and otherwise right there.
func (f *file) endOfLine(offset int) int {
	end := offset
	for _, c := range f.Lexed.Comments[source.CommentFrom(f.Lexed.Comments, offset):] {
		if strings.TrimLeft(f.text[end:c.Start], " \t") != "" {
			break
		}
		end = c.End
	}
	if lineEnd := source.LineEnd(f.text, end); source.IsBlank(f.text[end:max(end, lineEnd)]) {
		return max(end, lineEnd)
	}
	return offset
}

// before returns where a region can stand before an item and its comments.
func (f *file) before(item run) int {
	start := item.afterInnerAttributes()[0].Start
	if line := source.LineStart(f.text, start); strings.TrimSpace(f.text[line:start]) == ";" {
		start = line // as in ";(function () {", where the semicolon goes with what follows
	}
	attached := f.commentsAbove(start)
	if own := attached[f.countFileComments(attached):]; len(own) > 0 {
		start = own[0].Start
	}
	end := len(strings.TrimRight(f.text[:start], " \t\r\n"))
	if source.IsBlank(f.text[:end]) {
		return end
	}
	return f.endOfLine(end)
}

// commentsAbove returns those on the lines directly above an offset, back to a gap or a region.
func (f *file) commentsAbove(start int) []source.Comment {
	above := f.Lexed.Comments[:source.CommentFrom(f.Lexed.Comments, start)]
	for i, c := range slices.Backward(above) {
		gap := f.text[min(c.End, start):start]
		attached := source.IsBlank(gap) && strings.Count(gap, "\n") <= 1
		if !attached || !source.IsBlank(f.text[source.LineStart(f.text, c.Start):c.Start]) || region.IsMarker(f.text[c.Body.Start:c.Body.End]) {
			return above[i+1:]
		}
		start = c.Start
	}
	return above
}

// findIndentUnit returns the step by which most of the file's lines are indented
// after one that opens a block, or "" if there is none.
func (f *file) findIndentUnit() string {
	votes, best := map[string]int{}, ""
	for i := 1; i < len(f.tokens); i++ {
		opener := f.tokens[i-1]
		if !f.tokens[i].FirstOnLine || opener.Width <= 1 || opener.Text == "(" {
			continue
		}
		if step, deeper := strings.CutPrefix(f.indentAt(f.tokens[i].Start), f.indentAt(opener.Start)); deeper && step != "" && len(step) <= 8 {
			votes[step]++
			if votes[step] > votes[best] {
				best = step
			}
		}
	}
	return best
}

// indentAt returns the indentation of the line that holds an offset.
func (f *file) indentAt(offset int) string {
	line := f.text[source.LineStart(f.text, offset):]
	return line[:len(line)-len(strings.TrimLeft(line, " \t"))]
}
