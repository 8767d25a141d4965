package analysis

import (
	"context"
	"errors"
	"fmt"

	"github.com/keyperf/keyperf/analysis/internal/convert"
)

// reportNeedsConversion is the finding of a directive above a switch or the like.
func (t *table) reportNeedsConversion() {
	t.report(NeedsConversion, t.directive.Span, "this %s must become a list to have a table: take the quick fix, or run keyperf convert", t.site.Form.Phrase())
	t.findings[len(t.findings)-1].Scope.End = t.site.Span.End
}

func (t *table) awaitsConversion() bool { return t.site != nil && len(t.directive.Problems) == 0 }

// conversionFindings gives the reason, if the file alone shows that it cannot be converted.
func (t *table) conversionFindings(ctx context.Context) ([]Diagnostic, error) {
	refusal, err := t.file.refusalOf(ctx, *t.site)
	if refusal == nil || err != nil {
		return t.findings, err
	}
	finding := t.findings[0]
	finding.Message = fmt.Sprintf("this %s cannot be converted: %v", t.site.Form.Phrase(), refusal)
	return []Diagnostic{finding}, nil
}

// refusalOf tries a site without reading other files, which would take too long for a
// menu. Sites with a directive are tried together, since check asks for them all.
func (f *File) refusalOf(ctx context.Context, site convert.Site) (refusal, err error) {
	var outcomes []Outcome
	if f.directiveOf(site) == nil {
		outcomes, err = f.Try(ctx, []Candidate{f.candidate(site)})
	} else {
		outcomes, err = f.waitingOutcomes.get(ctx, func() ([]Outcome, error) { return f.Try(ctx, f.Waiting()) })
	}
	for _, o := range outcomes {
		if o.Span == Span(site.Span) && (f.src.Workspace == nil || !errors.Is(o.Refusal, convert.ErrUnknownType)) {
			return o.Refusal, err
		}
	}
	return nil, err
}

// Waiting returns the candidates that stand under a directive.
func (f *File) Waiting() (waiting []Candidate) {
	for _, t := range f.tables {
		if t.site != nil && f.directiveOf(*t.site) == t {
			waiting = append(waiting, f.candidate(*t.site))
		}
	}
	return waiting
}

// conversionFix offers to convert a site, unless that is known to fail.
func (f *File) conversionFix(ctx context.Context, site convert.Site) ([]Fix, error) {
	if refusal, err := f.refusalOf(ctx, site); refusal != nil || err != nil {
		return nil, err
	}
	ctx = context.WithoutCancel(ctx) // the fix may be taken after the request has ended
	return []Fix{f.newFix(conversionTitle(site), converting, func(c *change) error {
		file := f
		if f.src.Workspace != nil {
			file = NewProject(f.src.Workspace).Parse(f.src)
		}
		var same []Candidate
		for _, other := range file.allSites() {
			if other.Span == site.Span {
				same = append(same, file.candidate(other))
			}
		}
		change, outcomes, err := file.Convert(ctx, same)
		if len(outcomes) > 0 && outcomes[0].Refusal != nil {
			return fmt.Errorf("this %s cannot be converted: %w", site.Form.Phrase(), outcomes[0].Refusal)
		}
		c.edits, c.outputs = append(c.edits, change.Edits...), append(c.outputs, change.Outputs...)
		return err
	})}, nil
}

func conversionTitle(site convert.Site) string {
	if site.Form.IsList() {
		return "Make a lookup table, and call it where the " + site.Form.Phrase() + " is read"
	}
	return "Convert this " + site.Form.Phrase() + " to a lookup table"
}

// siteAround returns the innermost site that holds an offset, or whose statement starts
// before it on its line.
func (f *File) siteAround(offset int) (found *convert.Site) {
	sites := f.allSites()
	for i, site := range sites {
		isOnLine := site.Statement <= offset || f.lineNumber(site.Statement) == f.lineNumber(offset)
		if isOnLine && site.Count > 0 && offset <= site.Span.End && (found == nil || site.Span.Start <= offset) {
			found = &sites[i]
		}
	}
	return found
}

// Refusal returns the title of the conversion at an offset, and why it is not among
// the [File.Refactorings]. Both are empty if it is, or if there is nothing to convert.
func (f *File) Refusal(ctx context.Context, offset int) (title, reason string) {
	site := f.siteAround(offset)
	if site == nil || site.Form.IsList() {
		return "", ""
	}
	if refusal, _ := f.refusalOf(ctx, *site); refusal != nil { // a request that has ended needs no reason
		return conversionTitle(*site), refusal.Error()
	}
	return "", ""
}
