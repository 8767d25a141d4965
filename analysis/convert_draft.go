package analysis

import (
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/convert"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// A draft is the edits of one round of a conversion.
type draft struct {
	file  *File
	steps []*step
	edits []draftEdit
}

// A step is the part of a draft that converts one site.
type step struct {
	job       *job
	plan      *convert.Plan
	directive string
	// given is the directive that stood above the site, or nil.
	given *table
	// markerAt is where the new directive's marker is, once the text is made.
	markerAt int
}

type draftEdit struct {
	convert.Edit
	// holds lists the steps whose directives are in the text, in order.
	holds []*step
}

// add takes a step, unless it touches code that another has changed.
func (d *draft) add(s *step) bool {
	edits := slices.Clone(s.plan.Edits)
	if s.given != nil {
		edits = append(edits, convert.Edit{Span: s.given.directiveLines()})
	}
	touches := func(a, b source.Span) bool { return a.Start < b.End && b.Start < a.End }
	for _, old := range d.edits {
		if touches(old.Span, source.Span{Start: s.plan.Anchor, End: s.plan.Anchor}) || slices.ContainsFunc(edits, func(e convert.Edit) bool { return touches(e.Span, old.Span) }) {
			return false
		}
	}
	for _, edit := range edits {
		d.edits = append(d.edits, draftEdit{Edit: edit})
	}
	d.steps = append(d.steps, s)
	return true
}

// text returns the file after the draft's edits, with the new lists and directives.
func (d *draft) text() string {
	f, atAnchor := d.file, map[int][]*step{}
	var lists []draftEdit
	for _, s := range d.steps {
		if s.plan.List == "" {
			lists = append(lists, draftEdit{convert.Insert(s.plan.Anchor, f.directiveAbove(s.plan.Anchor, s.directive)), []*step{s}})
		} else {
			atAnchor[s.plan.Anchor] = append(atAnchor[s.plan.Anchor], s)
		}
	}
	for at, steps := range atAnchor {
		var blocks []string
		for _, s := range steps {
			margin := s.plan.List[:len(s.plan.List)-len(strings.TrimLeft(s.plan.List, " \t"))]
			blocks = append(blocks, margin+f.asComment(s.directive)+"\n"+s.plan.List)
		}
		text := f.withBlankLines(at, strings.Join(blocks, "\n\n"))
		if strings.HasSuffix(f.src.Text[:at], "{") && !f.language.HasDialects {
			text = text[1:] // formatters allow no blank line at the start of a block
		}
		lists = append(lists, draftEdit{convert.Insert(at, text), steps})
	}
	d.edits = append(lists, d.edits...)
	slices.SortStableFunc(d.edits, func(a, b draftEdit) int { return a.Span.Start + a.Span.End - b.Span.Start - b.Span.End })
	var out strings.Builder
	done := 0
	for i := range d.edits {
		edit := &d.edits[i]
		edit.Text = f.withLineEnds(edit.Text)
		// In return'if'===s, a call must not join the word before it.
		if before := f.src.Text[max(0, edit.Span.Start-1):edit.Span.Start]; identifier().MatchString(before) && identifier().MatchString(edit.Text[:min(1, len(edit.Text))]) {
			edit.Text = " " + edit.Text
		}
		out.WriteString(f.src.Text[done:max(done, edit.Span.Start)])
		next := 0
		for _, s := range edit.holds {
			next += strings.Index(edit.Text[next:], s.directive)
			s.markerAt, next = out.Len()+next, next+len(s.directive)
		}
		out.WriteString(edit.Text)
		done = max(done, edit.Span.End)
	}
	return out.String() + f.src.Text[done:]
}

// offsetAfter takes an offset of the file into the draft's text.
func (d *draft) offsetAfter(offset int) int {
	moved := offset
	for _, edit := range d.edits {
		if edit.Span.End <= offset {
			moved += len(edit.Text) - (edit.Span.End - edit.Span.Start)
		}
	}
	return moved
}
