package region

import (
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/source"
)

// A Conflict is a hunk that a merge has left unresolved. Its spans are whole lines.
type Conflict struct {
	source.Span
	// Sides are ours and theirs. The rest is git's markers and the common ancestor.
	Sides [2]source.Span
}

// markerLength is that of git's markers, unless it is configured to be greater.
const markerLength = 7

// marker returns the character and the length of a line's marker, or zeros.
func marker(line string) (kind byte, length int) {
	if len(line) < markerLength || strings.IndexByte("<|=>", line[0]) < 0 {
		return 0, 0
	}
	rest := strings.TrimLeft(line, line[:1])
	length = len(line) - len(rest)
	if length < markerLength || !source.IsBlank(rest) && (line[0] == '=' || rest[0] != ' ') {
		return 0, 0
	}
	return line[0], length
}

// CommentOutMarkers returns text with each line that looks like a conflict marker
// made a comment of the same length. It returns "" if no line opens a conflict.
func CommentOutMarkers(text string) string {
	if !strings.Contains(text, "<<<<<<<") {
		return ""
	}
	out, at, opens := []byte(text), 0, false
	for line := range strings.Lines(text) {
		if kind, _ := marker(line); kind != 0 {
			copy(out[at:], "//")
			opens = opens || kind == '<'
		}
		at += len(line)
	}
	if !opens {
		return ""
	}
	return string(out)
}

// FindConflicts returns the complete hunks that open where isCode holds.
func FindConflicts(text string, isCode func(offset int) bool) (conflicts []Conflict) {
	var open Conflict
	// Longer markers belong to a conflict within the common ancestor.
	openLength, end := 0, 0
	for line := range strings.Lines(text) {
		start := end
		end += len(line)
		kind, length := marker(line)
		switch oursEnded, theirsBegun := open.Sides[0].End > 0, open.Sides[1].Start > 0; {
		case kind == '<' && (openLength == 0 || length == openLength) && isCode(start):
			open, openLength = Conflict{}, length
			open.Start, open.Sides[0].Start = start, end
		case kind == 0 || length != openLength:
		case kind == '|' && !oursEnded:
			open.Sides[0].End = start
		case kind == '=' && !theirsBegun:
			open.Sides[1].Start = end
			if !oursEnded {
				open.Sides[0].End = start
			}
		case kind == '>' && theirsBegun:
			open.End, open.Sides[1].End = end, start
			conflicts, openLength = append(conflicts, open), 0
		}
	}
	return conflicts
}

// Blank overwrites a span with spaces, but for its line breaks.
func Blank(text []byte, span source.Span) {
	for i := span.Start; i < span.End; i++ {
		if text[i] != '\n' && text[i] != '\r' {
			text[i] = ' '
		}
	}
}

// ShowSide returns text with all but one side of each conflict blanked, so that
// offsets stay as they are.
func ShowSide(text string, conflicts []Conflict, side int) string {
	out := []byte(text)
	for _, c := range conflicts {
		Blank(out, source.Span{Start: c.Start, End: c.Sides[side].Start})
		Blank(out, source.Span{Start: c.Sides[side].End, End: c.End})
	}
	return string(out)
}

// TakeSide returns a span of text with each conflict resolved to one side.
func TakeSide(text string, span source.Span, conflicts []Conflict, side int) string {
	var out strings.Builder
	at := span.Start
	copyUpTo := func(end, next int) {
		out.WriteString(text[at:max(at, min(end, span.End))])
		at = min(max(at, next), span.End)
	}
	for _, c := range conflicts {
		copyUpTo(c.Start, c.Sides[side].Start)
		copyUpTo(c.Sides[side].End, c.End)
	}
	return out.String() + text[at:span.End]
}
