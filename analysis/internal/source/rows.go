package source

import (
	"slices"

	"github.com/keyperf/keyperf/internal/wording"
)

// A Selection is the directive's say in which strings of a list are keys.
type Selection struct {
	Field    int // from 1; 0 for the first column of strings
	From, To *string
	// IgnoresIndexes says that the result does not depend on the rows' places, so
	// that rows with no key can be left out.
	IgnoresIndexes bool
}

// A Row is one element of a list: a single cell, or several columns.
type Row struct {
	Span  Span
	Cells []Cell
	// Index is needed only in a Keyed list, and Value in a map.
	Index Index
	Value string
	// Condition is what it is compiled under, beyond the list's.
	Condition Condition
	// IsShared says that a macro makes this row together with others, so that it
	// has no text of its own.
	IsShared bool
	// Problem, if not empty, says why the row cannot be a key.
	Problem string
	// Shifts says that the row may stand for any number of elements, so that
	// the indexes after it are unknown.
	Shifts bool
}

// Cell returns one of the row's cells, which it may have left out.
func (r Row) Cell(column int) Cell {
	if column < len(r.Cells) {
		return r.Cells[column]
	}
	return Cell{}
}

// hasNoKey matches a row with nothing in the key's column, and no string elsewhere
// that could be its key:
//
//	null    {NULL, "unused"}    EOF()    // a member of an enum
func (r Row) hasNoKey(column int) bool {
	cell := r.Cell(column)
	return cell.Kind == Empty && (cell.Span != Span{} || !slices.ContainsFunc(r.Cells, Cell.IsKnown))
}

func (r Row) entry(key Cell) Entry {
	entry := Entry{Key: key.Text, Span: key.Span, Index: r.Index, Value: r.Value, Condition: r.Condition, Cells: r.Cells}
	if !r.IsShared {
		entry.Row = r.Span
	}
	return entry
}

// Select makes entries of the rows, and returns the run of rows that they came
// from. A row in that run with no constant key is a problem.
func (l *List) Select(rows []Row, selection Selection, remedy string) (first, end int) {
	l.Rows = len(rows)
	problem := l.chooseKeyColumn(rows, selection.Field)
	key := func(row int) (Cell, bool) {
		cell := rows[row].Cell(l.KeyColumn)
		return cell, cell.IsKnown() || cell.Kind == Wrapped && selection.Field > 0
	}
	if problem == nil {
		first, end, problem = selection.Run(len(rows), func(row int, text string) bool {
			cell, known := key(row)
			return known && cell.Text == text
		})
	}
	if problem != nil {
		l.Problems = append(l.Problems, *problem)
		return 0, 0
	}
	l.first = first
	conditional := map[string][]int{}
	mayLeaveOut := selection.IgnoresIndexes && mostTelling(rows, l.KeyColumn).IsKnown()
	for i, row := range rows[:end] {
		switch cell, known := key(i); {
		case i < first && row.Condition != nil && !l.Keyed:
			l.Fail(row.Span, "this row is not in every build, so keyperf cannot know the indexes after it: start from= above it")
		case i < first && !row.Shifts:
		case row.Problem != "":
			l.Fail(row.Span, "%s", row.Problem)
		case known:
			l.add(row.entry(cell), conditional)
		case mayLeaveOut && row.hasNoKey(l.KeyColumn):
			// A null may end the list, and a constructor may make up a string.
			if selection.Field == 0 {
				l.Fail(row.Span, "this row has no string: add %s if the keys are just the strings in column %d", FieldOption(l.KeyColumn), l.KeyColumn+1)
				l.Problems[len(l.Problems)-1].Option = FieldOption(l.KeyColumn)
			}
		case cell.Kind == Wrapped:
			l.Fail(cell.Span, "keyperf cannot see what becomes of this string: if it is the key as it stands, add %s", FieldOption(l.KeyColumn))
			l.Problems[len(l.Problems)-1].Option = FieldOption(l.KeyColumn)
		case cell.Span == Span{}:
			l.Fail(row.Span, "this row has no key in column %d: give it one, or leave it out with from= and to=", l.KeyColumn+1)
		default:
			l.Fail(cell.Span, "this key is not a constant string that keyperf can read: %s, or leave it out with from= and to=", remedy)
		}
	}
	return first, end
}

// Run returns the rows from the one whose key is From to the next whose key is
// To, both included.
func (s Selection) Run(rows int, hasKey func(row int, key string) bool) (first, end int, problem *Problem) {
	find := func(key string, row int) int {
		for row < rows && !hasKey(row, key) {
			row++
		}
		return row
	}
	if s.From != nil {
		first = find(*s.From, 0)
		if first == rows {
			return 0, 0, Problemf(BadDirective, Span{}, "from=%s is not a key of this list: name the first key of the run", wording.Quote(*s.From))
		}
	}
	if s.To == nil {
		return first, rows, nil
	}
	if last := find(*s.To, first); last < rows {
		return first, last + 1, nil
	}
	if find(*s.To, 0) < rows {
		return 0, 0, Problemf(BadDirective, Span{}, "to=%s comes before from=%s in this list: swap them", wording.Quote(*s.To), wording.Quote(*s.From))
	}
	return 0, 0, Problemf(BadDirective, Span{}, "to=%s is not a key of this list: name the last key of the run", wording.Quote(*s.To))
}
