package analysis

import (
	"context"
	"sort"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/directive"
	"github.com/keyperf/keyperf/analysis/internal/region"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// merges holds the merge conflicts of a file in which they are all in generated code.
type merges struct {
	// masked is the text with only our side's markers left of the regions in
	// conflict. The readers could not parse the rest.
	masked string
	// blocks are by the start of those begin markers.
	blocks map[int]*block
}

func (m *merges) blockOf(r *region.Region) *block {
	if m == nil {
		return nil
	}
	return m.blocks[r.Begin.Start]
}

// A merge is a stretch of conflicts and of the regions that they touch. It has
// several regions if one conflict runs from one into the next.
type merge struct {
	span      source.Span
	conflicts []region.Conflict
	// sides holds the regions as our side and theirs have them.
	sides  [2][]*region.Region
	blocks []*block
}

// findMerges reports the conflicts that only the user can resolve. If there are
// none it returns the others, or nil.
func (f *File) findMerges() *merges {
	conflicts := f.findConflicts()
	if conflicts == nil {
		return nil
	}
	if f.language.IsList {
		f.reportConflicts(conflicts)
		return nil
	}
	var texts [2]string
	var regions [2][]*region.Region
	for side := range texts {
		texts[side] = region.ShowSide(f.src.Text, conflicts, side)
		var damage []source.Problem
		regions[side], damage = region.Find(texts[side], f.parseText(texts[side]).Comments())
		if damage != nil {
			f.reportConflicts(conflicts)
			return nil
		}
	}
	all, masked := &merges{blocks: map[int]*block{}}, []byte(texts[0])
	for _, m := range groupConflicts(conflicts, regions) {
		if unresolved := m.inUsersText(texts); unresolved != nil {
			f.reportConflicts(unresolved)
			continue
		}
		f.splitMerge(m)
		for i, r := range m.sides[0] {
			all.blocks[r.Begin.Start] = m.blocks[i]
			region.Blank(masked, r.Code)
		}
	}
	all.masked = string(masked)
	return all
}

// findConflicts returns the conflicts of a file that has a directive or a region.
// To tell them from text in a string or a comment, it has the reader look for
// comments in a copy where each marker has become one.
func (f *File) findConflicts() []region.Conflict {
	probe := region.CommentOutMarkers(f.src.Text)
	if probe == "" {
		return nil
	}
	if f.language.IsList {
		return region.FindConflicts(f.src.Text, func(int) bool { return true })
	}
	comments := f.parseText(probe).Comments()
	inRegion, isOurs, open := make([]bool, len(comments)), false, false
	for i, c := range comments {
		body := probe[c.Body.Start:c.Body.End]
		if region.IsMarker(body) {
			open = !strings.Contains(body, "keyperf:end")
		}
		inRegion[i], isOurs = open, isOurs || open || directive.Resembles(body)
	}
	return region.FindConflicts(f.src.Text, func(offset int) bool {
		i := sort.Search(len(comments), func(i int) bool { return comments[i].End > offset })
		// Our own block comments can conflict, once a formatter has wrapped them.
		return isOurs && i < len(comments) && (comments[i].Start == offset || comments[i].Start < offset && inRegion[i])
	})
}

func (f *File) reportConflicts(conflicts []region.Conflict) {
	message := "this merge conflict is not resolved: resolve it by hand, and then run keyperf fix, which resolves those in generated code"
	if f.language.IsList {
		message = "this merge conflict is not resolved: keep the lines that you want, and remove the markers"
	}
	for _, c := range conflicts {
		d := newDiagnostic(UnreadableList, source.Span{Start: c.Start, End: source.LineEnd(f.src.Text, c.Start)}, "%s", message)
		d.Scope = Span(c.Span)
		f.findings = append(f.findings, d)
	}
}

// groupConflicts puts together the conflicts and regions that overlap.
func groupConflicts(conflicts []region.Conflict, regions [2][]*region.Region) (all []*merge) {
	for len(conflicts) > 0 {
		m := &merge{span: conflicts[0].Span}
		cover := func(span source.Span) {
			m.span = source.Span{Start: min(m.span.Start, span.Start), End: max(m.span.End, span.End)}
		}
		for reached := -1; reached < m.span.End; {
			reached = m.span.End
			for ; len(conflicts) > 0 && conflicts[0].Start < m.span.End; conflicts = conflicts[1:] {
				m.conflicts = append(m.conflicts, conflicts[0])
				cover(conflicts[0].Span)
			}
			for side := range regions {
				for ; len(regions[side]) > 0 && regions[side][0].Span.Start < m.span.End; regions[side] = regions[side][1:] {
					if r := regions[side][0]; r.Span.End > m.span.Start {
						m.sides[side] = append(m.sides[side], r)
						cover(r.Span)
					}
				}
			}
		}
		all = append(all, m)
	}
	return all
}

// inUsersText returns the conflicts that have text outside the regions, or that are
// about whether there is a region at all. It takes the text of each side.
func (m *merge) inUsersText(texts [2]string) (conflicts []region.Conflict) {
	var outside [2][]byte
	for side, text := range texts {
		outside[side] = []byte(text[m.span.Start:m.span.End])
		for _, r := range m.sides[side] {
			region.Blank(outside[side], source.Span{Start: r.Span.Start - m.span.Start, End: r.Span.End - m.span.Start})
		}
	}
	hasText := func(span source.Span) bool {
		start, end := span.Start-m.span.Start, span.End-m.span.Start
		return !source.IsBlank(string(outside[0][start:end])) || !source.IsBlank(string(outside[1][start:end]))
	}
	for _, c := range m.conflicts {
		if hasText(c.Span) {
			conflicts = append(conflicts, c)
		}
	}
	if conflicts == nil && (len(m.sides[0]) == 0 || len(m.sides[0]) != len(m.sides[1]) || hasText(m.span)) {
		return m.conflicts
	}
	return conflicts
}

// splitMerge makes the blocks, which between them cover all of the merge.
func (f *File) splitMerge(m *merge) {
	text := f.src.Text
	for i, ours := range m.sides[0] {
		var versions []version
		for side := range m.sides {
			r := m.sides[side][i]
			code := region.TakeSide(text, r.Span, m.conflicts, side)
			versions = append(versions, version{code, region.ParseHeader(code)})
		}
		// With no header, the region is never taken to be fresh.
		r := &region.Region{Span: ours.Span, Begin: ours.Begin}
		if i == 0 {
			r.Span.Start = m.span.Start
		} else if previous := m.blocks[i-1]; !f.isBlankBetween(previous.Span.End, r.Span.Start) {
			r.Span.Start = min(r.Span.Start, len(text)-len(strings.TrimLeft(text[previous.Span.End:], "\r\n")))
		}
		if i == len(m.sides[0])-1 {
			r.Span.End = len(strings.TrimRight(text[:m.span.End], "\r\n"))
		}
		m.blocks = append(m.blocks, &block{Region: r, generated: f.newGenerated(false, versions...), merge: m})
	}
}

// sharesConflict reports whether a conflict runs from a region into another, so
// that neither can be replaced by itself.
func (r *block) sharesConflict() bool { return r != nil && r.merge != nil && len(r.merge.blocks) > 1 }

// withRestOfMerge returns the fixes for a region so that they also settle the regions
// that share a conflict with it. There are none if one of those takes a choice.
func (f *File) withRestOfMerge(ctx context.Context, r *block, fixes []Fix) ([]Fix, error) {
	if !r.sharesConflict() || len(fixes) == 0 {
		return fixes, nil
	}
	var parts []Fix
	needs := routine
	for _, member := range r.merge.blocks {
		options, err := f.fixesAlone(ctx, member)
		if len(options) == 0 || options[0].consent != routine && options[0].consent != discarding {
			return nil, err
		}
		parts, needs = append(parts, options[0]), max(needs, options[0].consent)
	}
	title := "Regenerate the tables in this merge conflict"
	if needs == discarding {
		title += ", discarding the edits made to their code"
	}
	return []Fix{f.newFix(title, needs, func(c *change) error {
		for _, part := range parts {
			if err := part.apply(c); err != nil {
				return err
			}
		}
		return nil
	})}, nil
}

func (f *File) fixesAlone(ctx context.Context, r *block) ([]Fix, error) {
	switch t := r.owner; {
	case t == nil:
		return f.removeOrphan(r), nil
	case t.search == nil || t.blocked:
		return nil, nil
	default:
		return t.regenerate(ctx, t.status)
	}
}
