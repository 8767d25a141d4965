package analysis

import (
	"context"
	"slices"
	"sort"

	"github.com/keyperf/keyperf/analysis/internal/source"
)

// A trial is the analysis of a file as it would be after edits to the user's text.
type trial struct {
	next  *File
	edits []Edit
	// starts holds where each edit's text starts in the new text.
	starts []int
	// proposals holds, for a trial of many, each one by the start of its directive.
	proposals map[int]proposal
}

// A proposal is the edits for one list, and its table after them.
type proposal struct {
	edits []Edit
	table *table
}

func (f *File) try(edits []Edit) *trial {
	tr, shift := &trial{next: f.Update(Apply(f.src.Text, edits)), edits: edits}, 0
	for _, edit := range edits {
		tr.starts = append(tr.starts, edit.Span.Start+shift)
		shift += len(edit.Text) - (edit.Span.End - edit.Span.Start)
	}
	return tr
}

// offsetBefore takes an offset in the new text back to the original.
func (tr *trial) offsetBefore(offset int) int {
	i := sort.SearchInts(tr.starts, offset) - 1
	if i < 0 {
		return offset
	}
	return tr.edits[i].Span.End + offset - tr.starts[i] - len(tr.edits[i].Text)
}

// tryAllProposals makes every list's proposal at once, since a trial parses the whole
// file, and check asks for the fixes of every finding. That shows what each would do
// alone, as lists depend on each other only through their names.
func (f *File) tryAllProposals() *trial {
	const fewProposals = 4
	var edits []Edit
	byTable := map[int][]Edit{}
	for i, t := range f.tables {
		if t.search != nil || !t.isFixable() {
			continue
		}
		// Two directives may stand above one list.
		if _, own := t.proposal(); own != nil && (edits == nil || edits[len(edits)-1].Span.End <= own[0].Span.Start) {
			edits, byTable[i] = append(edits, own...), own
		}
	}
	if len(byTable) <= fewProposals {
		return &trial{}
	}
	tr := f.try(edits)
	if len(tr.next.tables) != len(f.tables) || !tr.next.editable() {
		return tr
	}
	changedNames := map[string]int{}
	for i, t := range f.tables {
		if after := tr.next.tables[i]; after.name != t.name {
			changedNames[t.name]++
			changedNames[after.name]++
		}
	}
	tr.proposals = map[int]proposal{}
	for i, own := range byTable {
		t, after := f.tables[i], tr.next.tables[i]
		if others := changedNames[after.name]; others == 0 || others == 1 && after.name != t.name {
			tr.proposals[t.comment.Start] = proposal{own, after}
		}
	}
	return tr
}

// tableAfter returns a trial of the edits, and in it the table whose directive is on
// the line of an offset, or nil.
func (f *File) tableAfter(edits []Edit, offset int) (*trial, *table) {
	if len(f.tables) > 0 {
		if p := f.trialOfAll().proposals[offset]; slices.Equal(p.edits, edits) {
			return f.trialOfAll(), p.table
		}
	}
	tr := f.try(edits)
	line := source.Span{Start: source.LineStart(tr.next.src.Text, offset), End: source.LineEnd(tr.next.src.Text, offset)}
	for _, t := range tr.next.tables {
		if line.Start <= t.comment.Start && t.comment.Start <= max(line.End, offset) {
			return tr, t
		}
	}
	return tr, nil
}

// afterEdits returns a fix that makes edits to the user's text, and then gives
// the list whose directive is on the line of an offset in the new text its
// table. There is none if that list would still have a finding.
func (f *File) afterEdits(ctx context.Context, title string, edits []Edit, offset int) ([]Fix, error) {
	tr, t := f.tableAfter(edits, offset)
	if t == nil || !tr.next.editable() || t.search == nil || t.status == EditedTable || !t.canReplaceAlone() {
		return nil, nil
	}
	built, err := t.search.build(ctx)
	if built.table == nil {
		return nil, err
	}
	return []Fix{f.newFix(title, guessing, func(c *change) error {
		later := tr.next.newChange()
		if err := later.put(t, "", built.table); err != nil {
			return err
		}
		for _, edit := range later.sortedEdits() {
			c.edits = append(c.edits, Edit{Span{tr.offsetBefore(edit.Span.Start), tr.offsetBefore(edit.Span.End)}, edit.Text})
		}
		c.edits, c.outputs = append(c.edits, edits...), later.outputs
		return nil
	})}, nil
}
