package report

import (
	"bufio"
	"fmt"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"

	"github.com/keyperf/keyperf/internal/wording"
)

const (
	// maxRelatedShown is how many other places are quoted for one finding.
	maxRelatedShown = 3
	// surroundings is how many bytes of a long line are shown around a place.
	surroundings = 60
)

// Text prints findings for people: each with its source line and a caret, and
// the fixes after the last finding of their list.
func Text(w io.Writer, findings []Finding) error {
	out := bufio.NewWriter(w)
	for _, f := range findings {
		fmt.Fprintf(out, "%s:%d:%d: %s: %s [%s]\n", wording.Printable(f.Path), f.Line, f.Column, f.Severity, wording.Printable(f.Message), f.Code)
		quote(out, f.Place, "^", "")
		for _, related := range f.Related[:min(len(f.Related), maxRelatedShown)] {
			quote(out, related.Place, "-", " "+wording.Printable(related.Message))
		}
		for i := 0; f.lastOfList && i < len(f.Fixes); i++ {
			fmt.Fprintf(out, "  fix: %s\n", wording.Printable(f.Fixes[i].Title))
		}
	}
	return out.Flush()
}

func quote(out io.Writer, p Place, mark, label string) {
	before, marked, after := p.text[:p.Column-1], p.text[p.Column-1:][:p.width], p.text[p.Column-1+p.width:]
	if len(before) > surroundings {
		before = "..." + before[runeStart(before, len(before)-surroundings):]
	}
	if len(marked) > 2*surroundings {
		marked, after = marked[:runeStart(marked, 2*surroundings)], "..."
	}
	if len(after) > surroundings {
		after = after[:runeStart(after, surroundings)] + "..."
	}
	before, marked, after = displayed(before), displayed(marked), displayed(after)
	fmt.Fprintf(out, "%5d | %s\n      | %s%s%s\n", p.Line, before+marked+after,
		strings.Repeat(" ", cells(before)), strings.Repeat(mark, max(1, cells(marked))), label)
}

func runeStart(text string, at int) int {
	for back := 0; back < utf8.UTFMax && at > 0 && !utf8.RuneStart(text[at]); back++ {
		at--
	}
	return at
}

func displayed(text string) string { return strings.ReplaceAll(wording.Printable(text), "\t", "    ") }

// cells returns how wide text is on a terminal.
func cells(text string) (n int) {
	for _, r := range text {
		switch kind := width.LookupRune(r).Kind(); {
		case unicode.Is(unicode.Mn, r):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			n += 2
		default:
			n++
		}
	}
	return n
}
