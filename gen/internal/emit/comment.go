package emit

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/keyperf/keyperf/internal/wording"
)

// A commentStyle is how a language writes comments.
type commentStyle int

const (
	lineComments commentStyle = iota
	blockComments
)

// line returns one line of text as a comment.
func (style commentStyle) line(text string) string {
	if style == blockComments {
		return "/* " + strings.ReplaceAll(text, "*/", "* /") + " */"
	}
	return "// " + text
}

// paragraph wraps prose, and makes a comment of each line.
func (style commentStyle) paragraph(prose string) string {
	lines := strings.Split(wrap("", strings.Fields(prose)), "\n")
	for i, line := range lines {
		lines[i] = style.line(line)
	}
	return strings.Join(lines, "\n")
}

// appendKeyComment names a key at the end of a row. The key is escaped so that,
// however a formatter wraps the comment, no line looks like a keyperf directive.
func appendKeyComment(line []byte, key string) []byte {
	if len(key) > 40 || strings.ContainsAny(key, " ?") {
		return append(append(line, " // "...), commentEscapes.Replace(wording.Quote(key))...)
	}
	return strconv.AppendQuote(append(line, " // "...), key)
}

var commentEscapes = strings.NewReplacer(" keyperf", `\x20keyperf`, "??", `?\?`)

func (p *program) listName() string { return cmp.Or(p.List, "the list") }

// Purpose returns the sentences that say what a lookup returns. It is given what a
// miss is called, for an index and for a value or a row.
func (p *program) Purpose(query, noIndex, none string) string {
	var purpose string
	switch r, list := p.Result, p.listName(); {
	case r.IsIndex():
		purpose = fmt.Sprintf("returns the index of %s in %s, or %s", query, list, noIndex)
	case r.IsBool():
		purpose = fmt.Sprintf("reports whether it finds %s in %s", query, list)
	case r.IsRow():
		purpose = fmt.Sprintf("returns the row of %s in %s, or %s", query, list, none)
	case r.Default != "":
		purpose = fmt.Sprintf("returns the value of %s in %s, or the default", query, list)
	case none == "nil":
		purpose = fmt.Sprintf("returns the value of s in %s, and whether s is a key", list)
	default:
		purpose = fmt.Sprintf("returns the value of %s in %s, or %s", query, list, none)
	}
	if p.IgnoreCase {
		purpose += ". It ignores the case of A to Z"
	}
	return purpose + ". " + p.Summary
}
