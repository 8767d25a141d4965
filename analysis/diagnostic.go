package analysis

import (
	"context"
	"fmt"
	"slices"

	"github.com/keyperf/keyperf/analysis/internal/source"
	"github.com/keyperf/keyperf/internal/gperf"
)

// A Span is the bytes from Start up to End.
type Span struct{ Start, End int }

// A Code names a kind of finding.
type Code string

// The codes. docs/diagnostics.md explains each.
const (
	Collision       Code = "collision"
	DuplicateKey    Code = "duplicate-key"
	NoTable         Code = "no-table"
	MissingTable    Code = "missing-table"
	StaleTable      Code = "stale-table"
	EditedTable     Code = "edited-table"
	OrphanTable     Code = "orphan-table"
	BadDirective    Code = "bad-directive"
	UnreadableList  Code = "unreadable-list"
	TooLarge        Code = "too-large"
	NeedsConversion Code = "needs-conversion"
)

var summaries = []struct {
	code Code
	text string
}{
	{Collision, "A letter method cannot separate some keys."},
	{DuplicateKey, "A key is in its list twice."},
	{NoTable, "There is no table within the options, or none was found."},
	{MissingTable, "A list has no table yet."},
	{StaleTable, "A list or its options have changed since its table was generated."},
	{EditedTable, "Generated code or one of its markers was changed by hand."},
	{OrphanTable, "A table's list is gone."},
	{BadDirective, "A directive is misspelled or misplaced."},
	{UnreadableList, "The keys cannot be known for certain."},
	{TooLarge, "Something is past a limit."},
	{NeedsConversion, "A directive stands above a switch or a chain of comparisons, which must first become a list."},
}

// Codes returns every code.
func Codes() (codes []Code) {
	for _, s := range summaries {
		codes = append(codes, s.code)
	}
	return codes
}

// Summary says in a sentence what findings with the code mean.
func (c Code) Summary() string {
	if i := slices.Index(Codes(), c); i >= 0 {
		return summaries[i].text
	}
	return ""
}

// A Severity says how much a finding matters.
type Severity string

// The severities.
const (
	// Error means that a lookup cannot be made, or may give wrong answers.
	Error Severity = "error"
	// Warning means that there is routine work to do.
	Warning Severity = "warning"
)

// Severity returns the usual severity of findings with the code.
func (c Code) Severity() Severity {
	if c == MissingTable || c == OrphanTable || c == NeedsConversion {
		return Warning
	}
	return Error
}

// A Diagnostic is a finding. [File.Fixes] gives the ways to resolve it.
type Diagnostic struct {
	Code    Code
	Span    Span
	Message string
	Keys    []string // those that the finding is about
	Related []Related
	// Scope is where a user would look for the fixes: the directive and its
	// list, or the region.
	Scope Span

	table    *table
	orphan   *block
	gperfFix *gperf.Fix
	doubtful bool
}

// Severity is that of the code, except that what gperf may accept is a warning.
func (d Diagnostic) Severity() Severity {
	if d.doubtful {
		return Warning
	}
	return d.Code.Severity()
}

// Related is another place that takes part in a finding.
type Related struct {
	Span    Span
	Message string
}

func newDiagnostic(code Code, span source.Span, format string, args ...any) Diagnostic {
	return Diagnostic{Code: code, Span: Span(span), Scope: Span(span), Message: fmt.Sprintf(format, args...)}
}

// Diagnostics returns every finding, in the order of the file. It searches for
// the letter tables that are missing or stale, and fails only if ctx ends.
func (f *File) Diagnostics(ctx context.Context) ([]Diagnostic, error) {
	all := slices.Clone(f.findings)
	for _, t := range f.tables {
		findings, err := t.finalFindings(ctx)
		if err != nil {
			return nil, err
		}
		all = append(all, findings...)
	}
	if f.origin != nil {
		findings, err := f.origin.finalFindings(ctx)
		return f.asOutputFindings(findings), err
	}
	return inOrder(all), nil
}

// Provisional returns the findings that take no search. If final, they are
// what Diagnostics would return.
func (f *File) Provisional() (findings []Diagnostic, final bool) {
	if f.origin != nil {
		return f.asOutputFindings(f.origin.findings), !f.origin.needsSearch()
	}
	findings, final = slices.Clone(f.findings), true
	for _, t := range f.tables {
		findings = append(findings, t.findings...)
		final = final && !t.needsSearch()
	}
	return inOrder(findings), final
}

func inOrder(findings []Diagnostic) []Diagnostic {
	slices.SortStableFunc(findings, func(a, b Diagnostic) int { return a.Span.Start - b.Span.Start })
	return findings
}
