package report

import (
	"bufio"
	"fmt"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"

	"github.com/keyperf/keyperf/analysis"
	"github.com/keyperf/keyperf/internal/wording"
)

const (
	// maxRelatedShown is how many other places are quoted for one finding.
	maxRelatedShown = 3
	// contextBytes is how many bytes of a long line are shown around a place.
	contextBytes = 60
)

// Colourful marks a writer as a terminal that Text may use colours on.
type Colourful struct{ io.Writer }

// A palette wraps text in an SGR style, or leaves it alone.
type palette func(style, text string) string

var severityStyles = map[analysis.Severity]string{analysis.Error: "1;31", analysis.Warning: "1;33"}

// Text prints findings for people: each with its source line and a caret, and
// the fixes after the last finding of their list.
func Text(w io.Writer, findings []Finding) error {
	out := bufio.NewWriter(w)
	paint := palette(func(_, text string) string { return text })
	if _, ok := w.(Colourful); ok {
		paint = func(style, text string) string { return "\x1b[" + style + "m" + text + "\x1b[0m" }
	}
	for _, f := range findings {
		style := severityStyles[f.Severity]
		fmt.Fprintf(out, "%s: %s: %s [%s]\n", paint("1", fmt.Sprintf("%s:%d:%d", displayedPath(f.Path), f.Line, f.Column)),
			paint(style, string(f.Severity)), wording.Printable(f.Message), f.Code)
		quote(out, f.Place, func(width int) string { return paint(style, strings.Repeat("^", width)) })
		for _, related := range f.Related[:min(len(f.Related), maxRelatedShown)] {
			quote(out, related.Place, func(width int) string {
				return paint("36", strings.Repeat("-", width)+" "+wording.Printable(related.Message))
			})
		}
		if f.lastOfList {
			for _, fix := range f.Fixes {
				fmt.Fprintf(out, "  %s %s\n", paint("32", "fix:"), wording.Printable(fix.Title))
			}
		}
	}
	return out.Flush()
}

func displayedPath(path string) string {
	return strings.ReplaceAll(wording.Printable(path), "\n", `\n`)
}

// quote prints the source line of a place, shortened if long, and underlines the place.
func quote(out io.Writer, p Place, underline func(width int) string) {
	before, marked, after := p.text[:p.Column-1], p.text[p.Column-1:][:p.width], p.text[p.Column-1+p.width:]
	if len(before) > contextBytes {
		before = "..." + before[runeStart(before, len(before)-contextBytes):]
	}
	if len(marked) > 2*contextBytes {
		marked, after = marked[:runeStart(marked, 2*contextBytes)], "..."
	}
	if len(after) > contextBytes {
		after = after[:runeStart(after, contextBytes)] + "..."
	}
	before, marked, after = displayed(before), displayed(marked), displayed(after)
	fmt.Fprintf(out, "%5d | %s\n      | %s%s\n", p.Line, before+marked+after,
		strings.Repeat(" ", cells(before)), underline(max(1, cells(marked))))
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
			// A combining mark takes no cell.
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			n += 2
		default:
			n++
		}
	}
	return n
}
