package handwritten

import (
	"go/format"
	"maps"
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// Keep returns new code with the notes of the old in it: on or above the same line
// of code if that is still there, and otherwise at the top. The code has LF line ends,
// and ends with one.
func Keep(familyName, code string, place Place, margin string, notes []Note) string {
	if len(notes) == 0 {
		return code
	}
	fresh := Read(familyName, code)
	// The values of a map are copied with their comments.
	copied := map[string]int{}
	for _, comment := range fresh.comments {
		copied[code[comment.Start:comment.End]]++
	}
	target := fresh.lines(place.Output)
	sources := map[*Code]*lines{}
	inserts := map[int]string{}
	var atTop, atBottom string
	for _, note := range without(notes, copied) {
		if sources[note.code] == nil {
			sources[note.code] = note.code.lines(place.Output)
		}
		old := sources[note.code]
		index := old.indexOf(note)
		switch match := target.find(old, index); {
		case index == len(old.all) && index > 0:
			atBottom += note.line(margin)
		case match == nil:
			atTop += note.line(margin)
		case note.trails && !strings.Contains(note.Text, "\n"):
			inserts[source.LineEnd(code, match[len(match)-1].End())] += " " + note.Text
		default:
			inserts[source.LineStart(code, match[0].Start)] += note.line(marginAt(code, match[0].Start))
		}
	}
	if atTop != "" {
		top := 0
		if place.Output {
			top = source.LineEnd(code, 0) + len("\n\n") // the first line must stay first
		}
		inserts[top] = atTop + "\n" + inserts[top]
	}
	if atBottom != "" {
		inserts[len(code)] += "\n" + atBottom
	}
	return fresh.withInserts(inserts)
}

func (c *Code) withInserts(inserts map[int]string) string {
	var out strings.Builder
	done := 0
	for _, at := range slices.Sorted(maps.Keys(inserts)) {
		out.WriteString(c.text[done:at] + inserts[at])
		done = at
	}
	out.WriteString(c.text[done:])
	if c.family == families["go"] {
		// gofmt aligns comments, and sets a directive apart from a doc comment.
		if formatted, err := format.Source([]byte(out.String())); err == nil {
			return string(formatted)
		}
	}
	return out.String()
}

func (n Note) line(margin string) string {
	if strings.HasPrefix(n.Text, "#") {
		margin = ""
	}
	return margin + n.Text + "\n"
}

// Leave returns the lines that stay where generated code is removed. Doc comments
// and Go's pragmas become plain comments, since they would apply to other code.
func Leave(margin string, notes []Note) string {
	var out strings.Builder
	for _, note := range notes {
		if strings.HasPrefix(note.Text, "///") || strings.HasPrefix(note.Text, "//go:") {
			note.Text = "// " + strings.TrimLeft(note.Text, "/ ")
		}
		if note.Text != "//" {
			out.WriteString(note.line(margin))
		}
	}
	return strings.TrimSuffix(out.String(), "\n")
}

// lines holds the lines of some code, indexed by each way to recognize them.
type lines struct {
	*Code
	all     []item
	lookup  string
	indexes map[int]map[string][]int
}

func (c *Code) lines(isOutput bool) *lines {
	l, start := &lines{Code: c, indexes: map[int]map[string][]int{}}, 0
	l.lookup = c.Lookup(Place{Output: isOutput}, func(string) bool { return false })
	for i := 1; i <= len(c.tokens); i++ {
		if i == len(c.tokens) || c.tokens[i].FirstOnLine {
			l.all, start = append(l.all, c.tokens[start:i]), i
		}
	}
	return l
}

// indexOf returns the line that a note is about. It is -1 for one that stands apart
// at the top, and len(l.all) for one below all code.
func (l *lines) indexOf(note Note) int {
	next := sort.Search(len(l.all), func(i int) bool { return l.all[i][0].Start > note.offset })
	if note.trails {
		return next - 1
	}
	if next == 0 && len(l.all) > 0 {
		for line := range strings.Lines(l.text[note.offset:source.LineStart(l.text, l.all[0][0].Start)]) {
			if source.IsBlank(line) {
				return -1
			}
		}
	}
	return next
}

// likenesses are the ways to recognize a line, from the strictest. The numbers
// change with the keys, and a formatter may have wrapped the line.
var likenesses = []func(l *lines, i int) string{
	func(l *lines, i int) string { return l.keyOf(i) },
	func(l *lines, i int) string {
		return l.outline(i-1, 0) + "\n" + l.outline(i, 0) + "\n" + l.outline(i+1, 0)
	},
	func(l *lines, i int) string { return l.outline(i-1, 0) + "\n" + l.outline(i, 0) },
	func(l *lines, i int) string { return l.outline(i, 0) },
	func(l *lines, i int) string { return l.outline(i, 5) },
	func(l *lines, i int) string { return l.outline(i, 3) },
}

// keyOf returns the key that a row is for, or else the line as it is.
func (l *lines) keyOf(i int) string {
	line := l.all[i]
	end := line[len(line)-1].End()
	comment := strings.TrimSpace(l.text[end:max(end, source.LineEnd(l.text, end))])
	if key, err := strconv.QuotedPrefix(strings.TrimPrefix(comment, "// ")); err == nil {
		return key
	}
	if line.text(0) == "{" && len(line) > 1 && line[1].Kind == lexer.String {
		return line[1].Text
	}
	return shapeOf(line)
}

// outline returns a line without its numbers and the lookup's name: all of it, or so many tokens.
func (l *lines) outline(i, limit int) string {
	if i < 0 || i >= len(l.all) {
		return ""
	}
	line := l.all[i]
	if limit > 0 {
		line = line[:min(len(line), limit)]
	}
	var outline strings.Builder
	for _, t := range line {
		switch {
		case t.Kind == lexer.Number, t.Text == ",", t.Text == ";":
		case l.lookup != "" && l.family.owns(l.lookup, t.Text):
			outline.WriteString(strings.Replace(strings.ToLower(t.Text), strings.ToLower(l.lookup), "@", 1))
		default:
			outline.WriteString(plainName(t.Text))
		}
	}
	return outline.String()
}

func (l *lines) alike(likeness int, key string) []int {
	if l.indexes[likeness] == nil {
		l.indexes[likeness] = map[string][]int{}
		for i := range l.all {
			key := likenesses[likeness](l, i)
			l.indexes[likeness][key] = append(l.indexes[likeness][key], i)
		}
	}
	return l.indexes[likeness][key]
}

// find returns the line that stands for one of older code, or nil. Lines that are
// alike are taken in order, if there are as many as before.
func (l *lines) find(old *lines, index int) item {
	if index < 0 || index == len(old.all) {
		return nil
	}
	for likeness, keyOf := range likenesses {
		key := keyOf(old, index)
		before, now := old.alike(likeness, key), l.alike(likeness, key)
		if len(before) == len(now) {
			return l.all[now[sort.SearchInts(before, index)]]
		}
		if strings.HasPrefix(key, `"`) && likeness == 0 && len(now) == 0 && key != shapeOf(old.all[index]) {
			return nil // the row's key is gone
		}
	}
	return nil
}
