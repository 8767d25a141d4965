package analysis

import (
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/region"
	"github.com/keyperf/keyperf/analysis/internal/source"
	"github.com/keyperf/keyperf/gen"
)

// An Edit replaces the bytes of a span.
type Edit struct {
	Span Span
	Text string
}

// Apply returns text with the edits made. They must be in order and must not
// overlap, as those of one [Fix] are.
func Apply(text string, edits []Edit) string {
	var out strings.Builder
	done := 0
	for _, edit := range edits {
		out.WriteString(text[done:edit.Span.Start])
		out.WriteString(edit.Text)
		done = edit.Span.End
	}
	out.WriteString(text[done:])
	return out.String()
}

// A change collects edits to a file.
type change struct {
	file  *File
	edits []Edit
	// inserts holds the new regions for each place, since several may share one.
	inserts map[int][]string
}

func (f *File) newChange() *change { return &change{file: f, inserts: map[int][]string{}} }

// put makes the directive say text, and the region hold the built table.
func (c *change) put(t *table, text string, built *gen.Table) error {
	if text != "" {
		c.edits = append(c.edits, Edit{Span(t.directive.Span), text})
	}
	if c.file.src.Format == Keys {
		return nil
	}
	code, err := built.Source(t.function())
	if err != nil {
		return err
	}
	marked := region.Text(code, t.listDigest(built.Options()), c.file.codeDigest(code))
	if t.region != nil {
		c.edits = append(c.edits, Edit{Span(t.region.Span), c.file.withLineEnds(marked)})
		return nil
	}
	// Tables that share a declaration stand in the order of their lists.
	at := t.list.Anchor
	for _, earlier := range c.file.tables {
		if r := earlier.region; earlier.comment.Start < t.comment.Start && r != nil && r.Span.Start >= at && source.IsBlank(c.file.src.Text[at:r.Span.Start]) {
			at = r.Span.End
		}
	}
	c.inserts[at] = append(c.inserts[at], marked)
	return nil
}

// remove deletes a region with the blank line before it.
func (c *change) remove(r *region.Region) {
	text := c.file.src.Text
	start := source.LineEnd(text, len(strings.TrimRight(text[:r.Span.Start], " \t\r\n")))
	c.edits = append(c.edits, Edit{Span: Span{min(start, r.Span.Start), r.Span.End}})
}

func (c *change) finish() []Edit {
	edits := slices.Clone(c.edits)
	for at, regions := range c.inserts {
		text := "\n\n" + strings.Join(regions, "\n\n")
		_, below, hasLineEnd := strings.Cut(c.file.src.Text[at:], "\n")
		if !hasLineEnd || !source.IsBlank(below[:source.LineEnd(below, 0)]) {
			text += "\n"
		}
		edits = append(edits, Edit{Span{at, at}, c.file.withLineEnds(text)})
	}
	slices.SortFunc(edits, func(a, b Edit) int { return a.Span.Start + a.Span.End - b.Span.Start - b.Span.End })
	return edits
}

// withLineEnds gives text the line ends that most of the file has.
func (f *File) withLineEnds(text string) string {
	if 2*strings.Count(f.src.Text, "\r\n") > strings.Count(f.src.Text, "\n") {
		return strings.ReplaceAll(text, "\n", "\r\n")
	}
	return text
}
