// Package report prints findings and explanations.
package report

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis"
)

// Formats holds the writers for "check --format".
var Formats = map[string]func(io.Writer, []Finding) error{
	"text": Text, "github": GitHub, "sarif": SARIF,
	"json": func(out io.Writer, findings []Finding) error { return WriteJSON(out, append([]Finding{}, findings...)) },
}

// A Finding is a diagnostic with its place in lines and columns.
type Finding struct {
	Path string `json:"path"`
	Place
	Code     analysis.Code     `json:"code"`
	Severity analysis.Severity `json:"severity"`
	Message  string            `json:"message"`
	Keys     []string          `json:"keys"`
	Fixes    []Fix             `json:"fixes"`
	Related  []Related         `json:"related"`

	// lastOfList says that no later finding has the same fixes.
	lastOfList bool
	lines      *lines
}

// A Place is where a finding starts. Both numbers count from 1, and columns
// count bytes, as compilers do.
type Place struct {
	Line   int `json:"line"`
	Column int `json:"column"`

	span  analysis.Span
	text  string // of the line
	width int    // in bytes, within the line
}

// A Fix names a way to resolve a finding.
type Fix struct {
	Title string `json:"title"`
	fix   analysis.Fix
}

// Related is another place that takes part in a finding.
type Related struct {
	Place
	Message string `json:"message"`
}

// Collect returns the findings of an analyzed file.
func Collect(ctx context.Context, path, text string, file *analysis.File) ([]Finding, error) {
	diagnostics, err := file.Diagnostics(ctx)
	if err != nil {
		return nil, err
	}
	findings := Locate(path, text, diagnostics)
	for i, d := range diagnostics {
		if i > 0 && d.SharesFixes(diagnostics[i-1]) {
			findings[i].Fixes, findings[i-1].lastOfList = findings[i-1].Fixes, false
			continue
		}
		fixes, err := file.Fixes(ctx, d)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		for _, fix := range fixes {
			findings[i].Fixes = append(findings[i].Fixes, Fix{fix.Title, fix})
		}
	}
	return findings, nil
}

// Locate returns diagnostics as findings with no fixes.
func Locate(path, text string, diagnostics []analysis.Diagnostic) []Finding {
	if len(diagnostics) == 0 {
		return nil
	}
	lines := newLines(text)
	findings := make([]Finding, len(diagnostics))
	for i, d := range diagnostics {
		f := Finding{
			lines: lines, Path: path, Place: lines.place(d.Span), Code: d.Code, Severity: d.Severity(), Message: d.Message,
			Keys: append([]string{}, d.Keys...), Fixes: []Fix{}, Related: []Related{}, lastOfList: true,
		}
		for _, related := range d.Related {
			f.Related = append(f.Related, Related{lines.place(related.Span), related.Message})
		}
		findings[i] = f
	}
	return findings
}

// lines finds the line of an offset. Lines end in LF, CRLF or CR.
type lines struct {
	text   string
	starts []int32 // the size limit keeps offsets within 32 bits
}

func newLines(text string) *lines {
	l := &lines{text, make([]int32, 1, 1+strings.Count(text, "\n"))}
	// The first line starts after a byte-order mark.
	l.starts[0] = int32(len(text) - len(strings.TrimPrefix(text, "\ufeff")))
	for i := range len(text) {
		if text[i] == '\n' || text[i] == '\r' && !strings.HasPrefix(text[i+1:], "\n") {
			l.starts = append(l.starts, int32(i+1))
		}
	}
	return l
}

func (l *lines) place(span analysis.Span) Place {
	start := max(span.Start, int(l.starts[0]))
	line, _ := slices.BinarySearch(l.starts, int32(start+1))
	from, to := int(l.starts[line-1]), len(l.text)
	if line < len(l.starts) {
		to = int(l.starts[line])
	}
	text := strings.TrimRight(l.text[from:to], "\r\n")
	column := min(start-from, len(text))
	width := max(0, min(span.End-start, len(text)-column))
	return Place{Line: line, Column: column + 1, span: span, text: text, width: width}
}

// WriteJSON prints a value as indented JSON.
func WriteJSON(out io.Writer, value any) error {
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}
