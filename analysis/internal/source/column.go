package source

import (
	"slices"
	"strconv"

	"github.com/keyperf/keyperf/internal/wording"
)

// A Cell is an expression that may be a key. A column that a row leaves out is
// the zero Cell.
type Cell struct {
	Span Span
	Kind CellKind
	// Text is the string, for the kinds that have one.
	Text string
	// Expression numbers the cell among those that its reader has made, from 1.
	Expression int
	// DeclaredString says that the column has a string type, whatever the Kind.
	DeclaredString bool
}

// A CellKind says how much is known of a cell.
type CellKind uint8

// The kinds of cell.
const (
	// Empty is a cell that is left out, or null.
	Empty CellKind = iota
	// Unknown may be a string: a constant of another file, or a call.
	Unknown
	// NotString is a number, a function, an enum member or the like.
	NotString
	// Wrapped is a string within something that cannot be seen, as in N_("if").
	Wrapped
	// Member is a string constant of this file with a qualifier, as in Colour.Red.
	Member
	// Constant is a string literal, or an unqualified constant of this file.
	Constant
)

// IsKnown reports whether Text is the cell's value for certain.
func (c Cell) IsKnown() bool { return c.Kind == Constant || c.Kind == Member }

// FieldOption returns the option that makes a column the key.
func FieldOption(column int) string { return "field=" + strconv.Itoa(column+1) }

// chooseKeyColumn picks one column for the whole list: the one that field names,
// or else the first column of strings. A column before it that may hold strings
// too is a doubt, since the user may well mean that one:
//
//	{K_IF, "a condition"}    // K_IF is in another file
func (l *List) chooseKeyColumn(rows []Row, field int) *Problem {
	columns := 0
	for _, row := range rows {
		columns = max(columns, len(row.Cells))
	}
	if field > columns && columns > 0 {
		return Problemf(BadDirective, Span{}, "field=%d is past the end of the rows, which have %s: count from 1", field, wording.Count(columns, "column"))
	}
	if field > 0 {
		l.KeyColumn = field - 1
		return nil
	}
	var rival Cell
	for column := range columns {
		cell := mostTelling(rows, column)
		switch {
		case cell.Kind == Constant || cell.DeclaredString || cell.Kind == Member && l.IsMap && column == 0:
			if rival.Kind != Empty {
				l.doubtKeyColumn(rival, column)
			}
			l.KeyColumn = column
			return nil
		case rival.Kind == Empty && cell.Kind != Empty && cell.Kind != NotString:
			rival, l.KeyColumn = cell, column
		}
	}
	return nil
}

// mostTelling returns the cell that says most about whether a column has strings.
func mostTelling(rows []Row, column int) (best Cell) {
	for _, row := range rows {
		cell := row.Cell(column)
		if cell.Kind == Constant || cell.DeclaredString {
			return cell
		}
		if cell.Kind > best.Kind {
			best = cell
		}
	}
	return best
}

// doubtKeyColumn is called while KeyColumn is still that of the rival cell.
func (l *List) doubtKeyColumn(rival Cell, column int) {
	if rival.Kind == Unknown {
		l.Doubt(rival.Span, FieldOption(column), "keyperf cannot tell whether this is a string, so it cannot tell which column holds the keys: add %s if they are the strings in column %d, or else write this column's keys as literals",
			FieldOption(column), column+1)
		return
	}
	l.Doubt(rival.Span, FieldOption(l.KeyColumn), "the keys may be in this column or in column %d: say which with %s or %s", column+1, FieldOption(l.KeyColumn), FieldOption(column))
}

// BareRemedy says what to write for a key under the option bare.
const BareRemedy = "with bare, write a plain identifier"

// SpellNames makes keys of the identifiers in the column that field names, or
// else in the first that starts with one. It returns that column, from 1.
func SpellNames(rows []Row, field int, nameIn func(Cell) (string, bool)) int {
	isName := func(cell Cell) bool {
		if cell.Expression == 0 {
			return false
		}
		_, ok := nameIn(cell)
		return ok
	}
	for i := 0; field == 0 && i < len(rows); i++ {
		field = 1 + slices.IndexFunc(rows[i].Cells, isName)
	}
	field = max(field, 1)
	for i, row := range rows {
		if field <= len(row.Cells) && isName(row.Cells[field-1]) {
			cell := &row.Cells[field-1]
			cell.Text, _ = nameIn(*cell)
			cell.Kind, rows[i].Shifts = Constant, row.Problem != ""
		}
	}
	return field
}
