package convert

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/keyperf/keyperf/analysis/internal/source"
)

// A Label is a key as an arm tests for it.
type Label struct {
	Key string
	// Code is the key as the list is to spell it.
	Code string
	// Span is the label, or the whole comparison.
	Span source.Span
}

// An Arm is some keys and what they give. The default has no labels.
type Arm struct {
	Span   source.Span
	Labels []Label
	Value  string
}

// A Row is an element of the new list.
type Row struct {
	Key, Value string
	// Above and After are the comments that go with it.
	Above []string
	After string
}

// Keys returns the distinct keys of some labels, and a row for each.
func Keys(labels []Label) (keys []string, rows []Row) {
	seen := map[string]bool{}
	for _, label := range labels {
		if !seen[label.Key] {
			seen[label.Key] = true
			keys, rows = append(keys, label.Key), append(rows, Row{Key: label.Code})
		}
	}
	return keys, rows
}

// Rows returns a row for each label of code that is replaced as a whole, with the
// comments that stood by it. Those that belong to no key are left over.
func (t *Text) Rows(replaced source.Span, arms []Arm) (rows []Row, leftOver []string) {
	firstRow := make([]int, len(arms))
	for i, arm := range arms {
		firstRow[i] = len(rows)
		for _, label := range arm.Labels {
			rows = append(rows, Row{Key: label.Code, Value: arm.Value})
		}
	}
	for _, comment := range t.CommentsIn(replaced) {
		text, trails := t.At(comment.Span), !t.StartsLine(comment.Start)
		arm := t.armOf(comment, arms)
		if arm < 0 || len(arms[arm].Labels) == 0 {
			leftOver = append(leftOver, text)
			continue
		}
		labels := arms[arm].Labels
		next := slices.IndexFunc(labels, func(l Label) bool { return l.Span.Start > comment.Start })
		// A comment on a line of its own goes with the next label, or in the body with
		// the first. One that ends a line goes with the label before it.
		label := max(next, 0)
		if trails && next < 0 {
			label = len(labels) - 1
		} else if trails {
			label = max(next-1, 0)
		}
		row := &rows[firstRow[arm]+label]
		if trails && row.After == "" && !strings.Contains(text, "\n") {
			row.After = text
			continue
		}
		if row.After != "" { // to keep them in order
			row.Above, row.After = append(row.Above, row.After), ""
		}
		row.Above = append(row.Above, text)
	}
	return rows, leftOver
}

// armOf returns the arm that a comment is in or at the end of, or else the next
// one. It returns -1 for a comment after all of them, or at the end of the header.
func (t *Text) armOf(comment source.Comment, arms []Arm) int {
	next := slices.IndexFunc(arms, func(a Arm) bool { return a.Span.End > comment.Start })
	if t.StartsLine(comment.Start) || next >= 0 && arms[next].Span.Contains(comment.Start) {
		return next
	}
	if next < 0 && source.LineEnd(t.Source, arms[len(arms)-1].Span.End) >= comment.Start {
		return len(arms) - 1
	}
	return max(next-1, -1)
}

// A Layout says how a language's formatter would write a list.
type Layout struct {
	// Open and Close stand around the elements. Open may have several lines.
	Open, Close string
	// Pair spells a row with a value, given the key and the value.
	Pair func(key, value string) string
	// Width is that of a line. Keys stay on the line of Open if they fit. With a
	// ShortWidth, pairs do too, but only if all together are no wider than that.
	Width, ShortWidth int
	// BreaksBefore, if set, is the end of Open that goes on a line with short elements,
	// if they do not fit on the first.
	BreaksBefore string
	// WidestFilled is the widest key that may share its line with others.
	WidestFilled int
}

// List writes a list's declaration at a margin.
func (t *Text) List(layout Layout, margin string, rows []Row) string {
	elements, widest, hasComments := make([]string, len(rows)), 0, false
	for i, row := range rows {
		elements[i] = row.Key
		if layout.Pair != nil {
			elements[i] = layout.Pair(row.Key, row.Value)
		}
		widest, hasComments = max(widest, width(elements[i])), hasComments || row.After != "" || row.Above != nil
	}
	open := margin + strings.ReplaceAll(layout.Open, "\n", "\n"+margin)
	joined := strings.Join(elements, ", ")
	isShort := !hasComments && (layout.ShortWidth == 0 && layout.Pair == nil || width(joined) <= layout.ShortWidth)
	switch {
	case isShort && width(open+joined+layout.Close) <= layout.Width:
		return open + joined + layout.Close
	case isShort && layout.BreaksBefore != "":
		return strings.TrimSuffix(open, " "+layout.BreaksBefore) + "\n" + margin + t.Indent + layout.BreaksBefore + joined + layout.Close
	}
	fills := layout.Pair == nil && !hasComments && widest <= layout.WidestFilled
	lines, inner := []string{open}, margin+t.Indent
	for i, row := range rows {
		last := &lines[len(lines)-1]
		if fills && i > 0 && width(*last+" "+elements[i]+",") <= layout.Width {
			*last += " " + elements[i] + ","
			continue
		}
		for _, comment := range row.Above {
			lines = append(lines, inner+Realigned(comment, inner))
		}
		lines = append(lines, strings.TrimRight(inner+elements[i]+", "+row.After, " "))
	}
	return strings.Join(append(lines, margin+layout.Close), "\n")
}

// Realigned returns a comment whose later lines suit a new margin.
func Realigned(comment, margin string) string {
	lines := strings.Split(comment, "\n")
	for i := 1; i < len(lines); i++ {
		if text := strings.TrimLeft(lines[i], " \t"); strings.HasPrefix(text, "*") {
			lines[i] = margin + " " + text
		} else if text != "" {
			lines[i] = margin + "   " + text
		}
	}
	return strings.Join(lines, "\n")
}

// CommentsAbove returns the edits that put comments on lines of their own before an offset.
func (t *Text) CommentsAbove(offset int, comments []string) (edits []Edit) {
	margin := t.Margin(offset)
	for _, comment := range comments {
		edits = append(edits, Insert(offset, Realigned(comment, margin)+"\n"+margin))
	}
	return edits
}

// width counts a tab as a formatter would.
func width(line string) int { return utf8.RuneCountInString(line) + 3*strings.Count(line, "\t") }
