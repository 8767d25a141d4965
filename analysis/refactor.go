package analysis

import (
	"context"
	"strconv"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/convert"
	"github.com/keyperf/keyperf/analysis/internal/directive"
	"github.com/keyperf/keyperf/analysis/internal/source"
	"github.com/keyperf/keyperf/gen"
	"github.com/keyperf/keyperf/internal/lazy"
	"github.com/keyperf/keyperf/internal/wording"
)

// Refactorings returns what can be done at an offset without anything being
// wrong: give a list a table, convert a switch, change a directive's
// method, or remove it.
func (f *File) Refactorings(ctx context.Context, offset int) ([]Fix, error) {
	for _, t := range f.tables {
		switch {
		case t.isOnDirective(offset) && f.editable():
			fixes, err := t.switchMethod(ctx)
			return append(fixes, t.removal()...), err
		case t.list != nil && t.comment.Start <= offset && offset <= t.list.Span.End:
			return nil, nil
		}
	}
	fixes, err := f.makeTable(ctx, offset)
	site := f.siteAround(offset)
	// Only in Go does converting a map do more than make its table.
	isOffered := site != nil && f.directiveOf(*site) == nil && (!site.Form.IsList() || site.Form == convert.Map && f.language.HasPackages)
	if !isOffered || err != nil {
		return fixes, err
	}
	conversions, err := f.conversionFix(ctx, *site)
	return append(fixes, conversions...), err
}

func (t *table) isOnDirective(offset int) bool {
	return t.comment.Start < t.comment.End && source.LineStart(t.file.src.Text, t.comment.Start) <= offset && offset <= max(t.comment.End, t.directive.Span.End)
}

func (t *table) switchMethod(ctx context.Context) (fixes []Fix, err error) {
	if t.search == nil || t.blocked || t.status == EditedTable || t.doubts != nil || !t.canReplaceAlone() {
		return nil, nil
	}
	// Few want to leave the default, and a row for each method would crowd their menu.
	current := t.directive.Options.EffectiveMethod()
	if current == gen.Auto {
		return nil, nil
	}
	tables, err := t.search.otherMethods(ctx)
	for _, built := range tables {
		opts := built.Options()
		if !current.ReadsLetters() && opts.EffectiveMethod() != gen.Auto {
			continue
		}
		title := "Switch to " + gen.Options{Method: opts.Method, Positions: opts.Positions, Blanks: opts.Blanks}.String() + " (" + wording.Count(built.Slots(), "slot") + ")"
		fixes = append(fixes, t.file.newFix(title, retuning, func(c *change) error { return c.put(t, t.directive.With(opts), built) }))
	}
	return fixes, err
}

// removal leaves an output file alone: that then says for itself that it can go.
func (t *table) removal() []Fix {
	f := t.file
	if f.src.Format.IsList() || t.region != nil && (t.region.isEdited() || !t.canReplaceAlone()) {
		return nil
	}
	return []Fix{f.newFix("Remove the table and its directive", discarding, func(c *change) error {
		c.edits = append(c.edits, Edit{Span: Span(t.directiveLines())})
		if t.region != nil {
			c.remove(t.region)
		}
		return nil
	})}
}

// directiveLines returns what goes when the directive is removed.
func (t *table) directiveLines() source.Span {
	text := t.file.src.Text
	span := t.file.wholeLines(source.Span{Start: t.comment.Start, End: max(t.comment.End, t.directive.Span.End)})
	// gofmt puts a bare // between a doc comment and a directive.
	if above := source.LineStart(text, max(span.Start-1, 0)); strings.TrimSpace(text[above:span.Start]) == "//" {
		span.Start = above
	}
	return span
}

// wholeLines widens a span to its lines, line break included, if it has them to itself.
func (f *File) wholeLines(span source.Span) source.Span {
	text := f.src.Text
	start := len(strings.TrimRight(text[:span.Start], " \t"))
	rest := strings.TrimLeft(text[span.End:], " \t")
	if start > 0 && !strings.ContainsAny(text[start-1:start], "\r\n") || rest != "" && !strings.ContainsAny(rest[:1], "\r\n") {
		return span
	}
	return source.Span{Start: start, End: len(text) - len(strings.TrimPrefix(strings.TrimPrefix(rest, "\r"), "\n"))}
}

// makeTable offers a directive and a table for the list around an offset.
func (f *File) makeTable(ctx context.Context, offset int) ([]Fix, error) {
	if f.src.Format.IsList() || f.isGenerated(offset) || f.origin != nil {
		return nil, nil
	}
	start, list := f.listLineAround(offset)
	if list == nil {
		return nil, nil
	}
	// An index into a map or a set is of no use, so try what is, best first.
	for _, options := range convert.UsefulResults(list) {
		comment := f.withLineEnds(f.directiveAbove(start, strings.Join(append([]string{directive.Marker}, options...), " ")))
		if fixes, err := f.afterEdits(ctx, "Make a lookup table", []Edit{{Span{start, start}, comment}}, start+len(comment)-1); fixes != nil || err != nil {
			return fixes, err
		}
	}
	return nil, nil
}

// directiveAbove returns the lines that put a directive above the line at start.
func (f *File) directiveAbove(start int, text string) string {
	line := f.src.Text[start:]
	margin := line[:len(line)-len(strings.TrimLeft(line, " \t"))]
	if above := f.src.Text[source.LineStart(f.src.Text, max(start-1, 0)):start]; f.language.SetsDirectivesApart && strings.HasPrefix(above, "// ") && margin == "" {
		return "//\n//" + text + "\n" // as gofmt would have it
	}
	return margin + f.asComment(text) + "\n"
}

// asComment keeps to block comments in a file that may be C89.
func (f *File) asComment(text string) string {
	if comments := f.parseOnce().Comments(); f.language.MayBeC89 && len(comments) > 0 && f.areBlockComments(comments) {
		return "/* " + text + " */"
	}
	return "//" + text
}

// listLineAround returns where the declaration of the list around an offset
// starts, and the list. On a key whose value is a list too, it means the outer one.
func (f *File) listLineAround(offset int) (line int, found *source.List) {
	for _, start := range enclosingLines(f.src.Text, offset) {
		parsed := f.parseOnce()
		if parsed == nil {
			break
		}
		list, _ := parsed.ListBelow(source.Comment{Span: source.Span{Start: start, End: start}}, source.Request{Lookup: f.src.Language.LookupName})
		if list == nil || len(list.Keys) == 0 || offset > source.LineEnd(f.src.Text, list.Span.End) {
			continue
		}
		line, found = start, list
		if offset >= list.Span.Start {
			break
		}
	}
	return line, found
}

var mayStartList = lazy.Regexp(`^\s*(#\s*define\b|return\b|export\b|const \(|[\w:]+!|[\w.]+\.\w+\(|[^"'\x60]*(=|:\s*[\[{\w]|\w\s*\{))`)

// enclosingLines returns the starts of the lines on which a list around offset
// could be declared: its own, and the next few above that are indented less.
func enclosingLines(text string, offset int) (starts []int) {
	const mostTried = 3
	least := len(text) + 1
	for start, tried := source.LineStart(text, offset), 0; tried < mostTried && least > 0; start = source.LineStart(text, start-1) {
		line := text[start:source.LineEnd(text, start)]
		code := strings.TrimLeft(line, " \t")
		if margin := len(line) - len(code); code != "" && margin < least {
			least = margin
			if strings.IndexByte("{}])", code[0]) >= 0 {
				least++ // the line that this bracket belongs to is indented alike
			} else {
				tried++
				if mayStartList().MatchString(line) {
					starts = append(starts, start)
				}
			}
		}
		if start == 0 {
			break
		}
	}
	return starts
}

var lengthInType = lazy.Regexp(`[\[;,]\s*(\d+)\s*[\]>]`)

// removeDuplicates deletes each element whose key is already in the list.
func (t *table) removeDuplicates() (title string, edits []Edit) {
	f := t.file
	duplicates := gen.Duplicates(t.list.Keys, t.directive.Options.IgnoreCase)
	// A length in the list's type, as in [&str; 3], has to follow.
	head := f.src.Text[t.comment.End:max(t.comment.End, t.list.Entry(0).Row.Start)]
	for _, m := range lengthInType().FindAllStringSubmatchIndex(head, -1) {
		if edits == nil && head[m[2]:m[3]] == strconv.Itoa(t.list.Rows) {
			edits = append(edits, Edit{Span{t.comment.End + m[2], t.comment.End + m[3]}, strconv.Itoa(t.list.Rows - len(duplicates))})
		}
	}
	for _, duplicate := range duplicates {
		span := t.list.Entry(duplicate.Repeat).Row
		if span.Start == span.End {
			return "", nil // a macro makes this row
		}
		// Taking the comma before it suits the last element as well as any other.
		before, after := strings.TrimRight(f.src.Text[:span.Start], " \t\r\n"), strings.TrimLeft(f.src.Text[span.End:], " \t")
		switch withComma := (source.Span{Start: span.Start, End: len(f.src.Text) - len(after) + 1}); {
		case f.language.IsList:
			span = f.wholeLines(span)
		case strings.HasPrefix(after, ",") && (!strings.HasSuffix(before, ",") || f.wholeLines(withComma) != withComma):
			span = f.wholeLines(withComma)
		case strings.HasSuffix(before, ",") && source.IsBlank(f.src.Text[min(t.list.Entry(duplicate.Repeat-1).Row.End, len(before)-1):len(before)-1]):
			span.Start = len(before) - 1
		}
		if len(edits) > 0 {
			span.Start = max(span.Start, edits[len(edits)-1].Span.End)
		}
		edits = append(edits, Edit{Span: Span(span)})
	}
	title = "Remove the duplicate " + wording.Quote(t.list.Keys[duplicates[0].Repeat])
	if len(duplicates) > 1 {
		title = "Remove " + wording.Count(len(duplicates), "duplicate key")
	}
	return title, edits
}
