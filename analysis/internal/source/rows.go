package source

import (
	"slices"

	"github.com/keyperf/keyperf/internal/wording"
)

// The limits, which docs/diagnostics.md lists under too-large.
const (
	MaxKeyBytes = 1 << 20
	MaxKeys     = 16_000_000
	MaxNesting  = 1000
)

var nestingSteps = [256]int8{'(': 1, '[': 1, '{': 1, ')': -1, ']': -1, '}': -1}

// NestingStep returns 1 for an opening bracket, -1 for a closing one, and else 0.
func NestingStep(c byte) int { return int(nestingSteps[c]) }

// TooDeep is the problem of brackets nested past MaxNesting at an offset.
func TooDeep(at int) Problem {
	return *Problemf(TooLarge, Span{at, at + 1}, "this is nested deeper than the limit of %d levels: flatten it, or move the list to another file", MaxNesting)
}

// A Selection is the directive's say in which strings of a list are keys.
type Selection struct {
	Field    int // from 1; 0 for the first column of strings
	From, To *string
}

// A Row is one element of a list: a single cell, or several columns.
type Row struct {
	Span  Span
	Cells []Cell
	// Index is needed only in a Keyed list, and Value in a map.
	Index Index
	Value string
	// Problem, if not empty, says why the row cannot be a key.
	Problem string
	// Shifts says that the row may stand for any number of elements, so that
	// the indexes after it are unknown.
	Shifts bool
}

// A Cell is an expression that may be a key. A column that a row leaves out is
// the zero Cell.
type Cell struct {
	Span Span
	// Known says that the cell is a constant string, Text.
	Known bool
	Text  string
	// Typed says that the cell is declared as a string, known or not.
	Typed bool
}

// Select sets the list's keys from its rows, and returns the run of rows that
// they came from. A row in that run with no constant key is a problem.
func (l *List) Select(rows []Row, selection Selection, remedy string) (first, end int) {
	l.Rows = len(rows)
	column, problem := keyColumn(rows, selection.Field)
	cell := func(row int) Cell {
		if column < len(rows[row].Cells) {
			return rows[row].Cells[column]
		}
		return Cell{}
	}
	if problem == nil {
		first, end, problem = selection.Run(len(rows), func(row int, key string) bool { return cell(row).Known && cell(row).Text == key })
	}
	if problem != nil {
		l.Problems = append(l.Problems, *problem)
		return 0, 0
	}
	l.first = first
	for row := range end {
		switch c := cell(row); {
		case row < first && !rows[row].Shifts:
		case rows[row].Problem != "":
			l.Fail(rows[row].Span, "%s", rows[row].Problem)
		case c.Known:
			l.Add(Entry{Key: c.Text, Span: c.Span, Row: rows[row].Span, Index: rows[row].Index, Value: rows[row].Value})
		case c.Span == Span{}:
			l.Fail(rows[row].Span, "this row has no key in column %d: give it one, or leave it out with from= and to=", column+1)
		default:
			l.Fail(c.Span, "this key is not a constant string that keyperf can read: %s, or leave it out with from= and to=", remedy)
		}
	}
	return first, end
}

// keyColumn picks one column for the whole list, so that a row whose key is
// not constant is reported rather than read from its next string.
func keyColumn(rows []Row, field int) (int, *Problem) {
	columns, first := 0, -1
	for _, row := range rows {
		columns = max(columns, len(row.Cells))
		if column := slices.IndexFunc(row.Cells, func(c Cell) bool { return c.Known || c.Typed }); column >= 0 && (first < 0 || column < first) {
			first = column
		}
	}
	switch {
	case field == 0:
		return max(first, 0), nil
	case field > columns && len(rows) > 0:
		return 0, Problemf(BadDirective, Span{}, "field=%d is past the end of the rows, which have %s: count from 1", field, wording.Count(columns, "column"))
	}
	return field - 1, nil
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
