package analysis

import (
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/handwritten"
	"github.com/keyperf/keyperf/analysis/internal/source"
	"github.com/keyperf/keyperf/gen"
)

// An Edit replaces the bytes of a span.
type Edit struct {
	Span Span
	Text string
}

// Apply returns text with the edits made. They must be in order and must not
// overlap, as those of one [Change] are.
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

// A Change is all that a fix does.
type Change struct {
	Edits   []Edit // to the source, in order
	Outputs []Output
}

// IsEmpty reports whether there is nothing to do.
func (c Change) IsEmpty() bool { return len(c.Edits)+len(c.Outputs) == 0 }

// A change is a Change being put together.
type change struct {
	file    *File
	edits   []Edit
	outputs []Output
	// inserts and imports hold the new text for each place, which tables may share.
	inserts, imports map[int][]string
	// settled holds the regions that the change already replaces or removes.
	settled map[*block]bool
}

func (f *File) newChange() *change {
	return &change{file: f, inserts: map[int][]string{}, imports: map[int][]string{}, settled: map[*block]bool{}}
}

// put makes the directive say text, and the region hold the built table.
func (c *change) put(t *table, text string, built *gen.Table) error {
	if text != "" {
		c.edits = append(c.edits, Edit{Span(t.directive.Span), text})
	}
	if c.file.src.Format.IsList() || c.settled[t.region] {
		return nil
	}
	if t.output != nil {
		if t.region != nil {
			c.remove(t.region)
		}
		output, err := t.writeOutput(built)
		c.outputs = append(c.outputs, output)
		return err
	}
	code, err := t.code(built)
	if err != nil {
		return err
	}
	margin, codeDigest := t.list.Placement.Margin, c.file.codeDigest(code)
	if t.region != nil {
		code = handwritten.Keep(c.file.language.Family, code, t.region.place, margin, t.region.notes())
	}
	marked := t.markerStyle().Text(code, margin, t.listDigest(built.Options()), codeDigest)
	c.addImports(t)
	switch {
	case t.region == nil:
	case t.isMisplaced(t.region):
		c.replace(t.region, "")
	default:
		c.replace(t.region, marked)
		return nil
	}
	c.inserts[t.insertAt] = append(c.inserts[t.insertAt], marked)
	return nil
}

func (c *change) addImports(t *table) {
	for _, line := range t.directive.Options.Language.ImportsFor(t.function()) {
		at := t.list.Placement.ImportAnchor
		if t.list.Placement.Nested && !slices.Contains(t.list.Placement.Imports, line) && !slices.Contains(c.imports[at], line) {
			c.imports[at] = append(c.imports[at], line)
		}
	}
}

// remove deletes a region, and leaves the user's comments and includes in its place.
func (c *change) remove(r *block) { c.replace(r, handwritten.Leave(r.margin(), r.notes())) }

// replace puts text in place of a region. With no text, the blank line before the
// region goes too.
func (c *change) replace(r *block, replacement string) {
	if c.settled[r] {
		return
	}
	c.settled[r] = true
	if replacement != "" {
		c.edits = append(c.edits, Edit{Span(r.Span), c.file.withLineEnds(replacement)})
		return
	}
	text := c.file.src.Text
	if source.IsBlank(text[:r.Span.Start]) { // with nothing before it, the blank line is after
		next := len(text) - len(strings.TrimLeft(text[r.Span.End:], " \t\r\n"))
		c.edits = append(c.edits, Edit{Span: Span{r.Span.Start, max(r.Span.End, source.LineStart(text, next))}})
		return
	}
	start := source.LineEnd(text, len(strings.TrimRight(text[:r.Span.Start], " \t\r\n")))
	c.edits = append(c.edits, Edit{Span: Span{min(start, r.Span.Start), r.Span.End}})
}

// finish returns the change, unless keyperf could not read its result.
func (c *change) finish() (Change, error) {
	edits := c.sortedEdits()
	if err := c.file.checkSizeAfter(edits); err != nil {
		return Change{}, err
	}
	return Change{edits, c.outputs}, nil
}

func (c *change) sortedEdits() []Edit {
	edits := slices.Clone(c.edits)
	for at, lines := range c.imports {
		block := strings.Join(lines, "\n")
		if above := c.file.src.Text[source.LineStart(c.file.src.Text, at):at]; strings.HasPrefix(above, "#include") && c.inserts[at] == nil {
			edits = append(edits, Edit{Span{at, at}, c.file.withLineEnds("\n" + block)})
		} else {
			c.inserts[at] = append([]string{block}, c.inserts[at]...)
		}
	}
	for at, blocks := range c.inserts {
		edits = append(edits, Edit{Span{at, at}, c.file.withLineEnds(c.file.withBlankLines(at, strings.Join(blocks, "\n\n")))})
	}
	slices.SortFunc(edits, func(a, b Edit) int { return a.Span.Start + a.Span.End - b.Span.Start - b.Span.End })
	// Two regions that are removed may both take the blank line between them.
	for i := 1; i < len(edits); i++ {
		span := &edits[i].Span
		span.Start = max(span.Start, edits[i-1].Span.End)
		span.End = max(span.End, span.Start)
	}
	return edits
}

// withBlankLines adds what it takes for text at an offset to have a blank line on
// either side.
func (f *File) withBlankLines(at int, text string) string {
	if !source.IsBlank(f.src.Text[:at]) {
		text = "\n\n" + text
	}
	rest := f.src.Text[at:]
	switch breaks := strings.Count(rest[:len(rest)-len(strings.TrimLeft(rest, " \t\r\n"))], "\n"); {
	case source.IsBlank(rest):
		return text + strings.Repeat("\n", max(0, 1-breaks))
	default:
		return text + strings.Repeat("\n", max(0, 2-breaks))
	}
}

// withLineEnds gives text the line ends that most of the file has.
func (f *File) withLineEnds(text string) string {
	if f.usesCRLF() {
		return strings.ReplaceAll(text, "\n", "\r\n")
	}
	return text
}
