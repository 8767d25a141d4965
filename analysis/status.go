package analysis

import (
	"cmp"
	"context"

	"github.com/keyperf/keyperf/internal/wording"
)

// A Status is the state of one list's table.
type Status struct {
	Directive Span
	Summary   string
	// Fix generates or regenerates the table. It is nil if that takes a choice.
	Fix *Fix
}

var statusWords = map[Code]string{
	"": "up to date", MissingTable: "table missing", StaleTable: "table stale", EditedTable: "table edited by hand", Collision: "keys collide",
	DuplicateKey: "a key is there twice", BadDirective: "directive not understood", UnreadableList: "list not understood", TooLarge: "too large",
}

// Statuses returns the state of each list's table. While the file has a syntax error, as
// it has between most keystrokes, a table keeps the summary from before [File.Update].
func (f *File) Statuses(ctx context.Context) (statuses []Status, err error) {
	for i, t := range f.tables {
		if f.src.Format.IsList() {
			break
		}
		if last, ok := f.lastSummaries.Load(i); ok && f.syntaxError() != nil {
			statuses = append(statuses, Status{Directive: Span(t.directive.Span), Summary: last.(string)})
			continue
		}
		if t.list == nil {
			f.lastSummaries.Delete(i)
			continue
		}
		status, err := t.currentStatus(ctx)
		if err != nil {
			return nil, err
		}
		if f.syntaxError() == nil {
			f.lastSummaries.Store(i, status.Summary)
		}
		statuses = append(statuses, status)
	}
	return statuses, nil
}

func (t *table) currentStatus(ctx context.Context) (Status, error) {
	findings, err := t.finalFindings(ctx)
	var code Code
	if len(findings) > 0 {
		code = findings[0].Code
	}
	status := Status{Directive: Span(t.directive.Span), Summary: wording.Count(len(t.list.Keys), "key") + ", " + cmp.Or(statusWords[code], "no table")}
	if t.search != nil && t.doubts == nil && t.file.editable() && t.canReplaceAlone() && (code == "" || code == MissingTable || code == StaleTable) {
		status.Fix = new(t.generation(ctx))
	}
	return status, err
}
