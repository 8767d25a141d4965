package analysis

import (
	"context"
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/source"
)

// noteProblems reports what the reader found, unless it has only doubts. Those
// wait for checkDoubts, which knows whether there is a released table.
func (t *table) noteProblems(problems []source.Problem) {
	if slices.ContainsFunc(problems, func(p source.Problem) bool { return !p.Doubt }) {
		t.reportProblems(problems...)
	} else {
		t.doubts = problems
	}
}

// checkDoubts lets a table of format v1 stand for as long as it is fresh, since
// it was accepted when it was written and is not shown to be wrong.
func (t *table) checkDoubts() {
	if t.doubts == nil || t.hasFreshV1() && t.list.FaultInV1 == "" && (t.region == nil || !t.file.isEdited(t.region)) {
		return
	}
	t.reportProblems(t.doubts...)
	t.doubts = nil
}

// vouchingOptions returns the options that would settle all of the reader's
// problems, or nil if some have none.
func (t *table) vouchingOptions() (options []string) {
	for _, p := range t.list.Problems {
		if p.Option == "" {
			return nil
		}
		if !slices.Contains(options, p.Option) {
			options = append(options, p.Option)
		}
	}
	return options
}

// vouch offers to add those options. Only the user can know that they are true,
// so the fix is never the preferred one.
func (t *table) vouch(ctx context.Context) ([]Fix, error) {
	options := t.vouchingOptions()
	edit := Edit{Span(t.directive.Span), t.directive.Adding(options)}
	fixes, err := t.file.afterEdits(ctx, "Add "+strings.Join(options, " ")+" to the directive", []Edit{edit}, t.comment.Start)
	for i := range fixes {
		fixes[i].consent = vouching
	}
	return fixes, err
}
