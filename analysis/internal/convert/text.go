package convert

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/keyperf/keyperf/analysis/internal/source"
	"github.com/keyperf/keyperf/internal/lazy"
)

// An Edit replaces the bytes of a span. Its text has plain line breaks.
type Edit struct {
	Span source.Span
	Text string
}

// Insert returns the edit that adds text at an offset.
func Insert(at int, text string) Edit { return Edit{source.Span{Start: at, End: at}, text} }

// Replace returns the edit that puts text between two offsets.
func Replace(start, end int, text string) Edit {
	return Edit{source.Span{Start: start, End: end}, text}
}

// Sort puts edits in order. Insertions at one place keep theirs, and go before a
// replacement that starts there.
func Sort(edits []Edit) {
	slices.SortStableFunc(edits, func(a, b Edit) int { return a.Span.Start + a.Span.End - b.Span.Start - b.Span.End })
}

// A Text is a file, with what it takes to move its code about.
type Text struct {
	Source   string
	Comments []source.Comment
	// Literals are the strings that span lines, in order. No indentation may
	// change within them.
	Literals []source.Span
	// Indent is one level of indentation.
	Indent string
}

// At returns the text of a span, with plain line breaks.
func (t *Text) At(span source.Span) string {
	return strings.ReplaceAll(t.Source[span.Start:span.End], "\r\n", "\n")
}

// Margin returns the indentation of the line that holds an offset.
func (t *Text) Margin(offset int) string {
	line := t.Source[source.LineStart(t.Source, offset):]
	return line[:len(line)-len(strings.TrimLeft(line, " \t"))]
}

// StartsLine reports whether only white space comes before an offset on its line.
func (t *Text) StartsLine(offset int) bool {
	return source.IsBlank(t.Source[source.LineStart(t.Source, offset):offset])
}

// CommentsIn returns the comments that start within a span.
func (t *Text) CommentsIn(span source.Span) []source.Comment {
	return t.Comments[source.CommentFrom(t.Comments, span.Start):source.CommentFrom(t.Comments, max(span.Start, span.End))]
}

// WithTrailingComment returns the end of a comment that follows an offset on its
// line, or else the offset.
func (t *Text) WithTrailingComment(offset int) int {
	rest := t.CommentsIn(source.Span{Start: offset, End: source.LineEnd(t.Source, offset)})
	if len(rest) > 0 && source.IsBlank(t.Source[offset:rest[0].Start]) && source.IsBlank(t.Source[rest[0].End:max(rest[0].End, source.LineEnd(t.Source, rest[0].End))]) {
		return rest[0].End
	}
	return offset
}

// Moved returns the text of a span after the edits within it, with one margin in
// place of another on each line but the first.
func (t *Text) Moved(span source.Span, from, to string, edits ...Edit) string {
	edits = slices.Clone(edits)
	for i := range edits {
		edits[i].Text = strings.ReplaceAll(edits[i].Text, "\n"+from, "\n"+to)
	}
	own := edits
	for at := span.Start; from != to && at < span.End; at++ {
		if t.Source[at] != '\n' {
			continue
		}
		line := t.Source[at+1 : max(at+1, source.LineEnd(t.Source, at+1))]
		isKept := source.IsBlank(line) || !strings.HasPrefix(line, from) || line[0] == '#' || at+1+len(from) > span.End ||
			slices.ContainsFunc(t.Literals, func(s source.Span) bool { return s.Contains(at) }) ||
			slices.ContainsFunc(own, func(e Edit) bool { return e.Span.Contains(at) })
		if !isKept {
			edits = append(edits, Replace(at+1, at+1+len(from), to))
		}
	}
	Sort(edits)
	var out strings.Builder
	done := span.Start
	for _, edit := range edits {
		out.WriteString(t.At(source.Span{Start: done, End: max(done, edit.Span.Start)}) + edit.Text)
		done = max(done, edit.Span.End)
	}
	return out.String() + t.At(source.Span{Start: done, End: max(done, span.End)})
}

// InBlock returns the edit that puts a statement into braces of its own, after
// the edits within it and below some lines.
func (t *Text) InBlock(statement source.Span, above []string, edits ...Edit) Edit {
	outer := t.Margin(statement.Start)
	inner := outer + t.Indent
	lines := append(slices.Clone(above), t.Moved(statement, outer, inner, edits...))
	return Edit{statement, "{\n" + inner + strings.Join(lines, "\n"+inner) + "\n" + outer + "}"}
}

// Option spells an option whose value is code. It fails if no directive can hold it.
func Option(name, code string) (option string, ok bool) {
	switch {
	case strings.ContainsAny(code, "\n\r") || strings.Contains(code, "*/") || strings.Contains(code, `\u`):
		return "", false
	case !strings.ContainsAny(code, " \t\"'`,"):
		return name + "=" + code, true
	case strings.ContainsAny(code, `"\`) && !strings.Contains(code, "`"):
		return name + "=`" + code + "`", true
	}
	return name + "=" + strconv.Quote(code), true
}

var plainString = lazy.Regexp(`^"[\w -]*"$`)

// DefaultOption spells default=. Where all the values are strings, a plain one needs no
// second pair of quotes.
func DefaultOption(miss string, arms []Arm) (option string, ok bool) {
	if plainString().MatchString(miss) && !slices.ContainsFunc(arms, func(a Arm) bool { return !plainString().MatchString(a.Value) }) {
		return "default=" + miss, true
	}
	return Option("default", miss)
}

// Excerpt returns the start of some code, for a message.
func Excerpt(code string) string {
	const longest = 40
	words := []rune(strings.Join(strings.Fields(code), " "))
	if len(words) > longest {
		return string(words[:longest]) + "..."
	}
	return string(words)
}

func hasSpace(text string) bool { return strings.ContainsFunc(text, unicode.IsSpace) }

// FreeName returns the first of some names that is not taken, or else the first
// with a number.
func FreeName(isTaken func(string) bool, names ...string) string {
	for _, name := range names {
		if !isTaken(name) {
			return name
		}
	}
	for number := 2; ; number++ {
		if name := names[0] + strconv.Itoa(number); !isTaken(name) {
			return name
		}
	}
}
