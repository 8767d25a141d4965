package source

import (
	"strconv"
	"strings"

	"github.com/keyperf/keyperf/internal/wording"
)

// Returns is a kind of result, as returns= spells it. It is "" if the directive
// does not say.
type Returns string

// The kinds of result.
const (
	ReturnsIndex Returns = "index"
	ReturnsBool  Returns = "bool"
	ReturnsValue Returns = "value"
	ReturnsRow   Returns = "row"
)

// A ResultRequest is what a directive asks its lookup to return.
type ResultRequest struct {
	Returns Returns
	// Column is that of the values, from 1, or 0 for the only other one.
	Column int
	Type   string
	// Default is source text. If it was in quotes, Quoted is it as it was typed.
	Default, Quoted string
}

// A Result says what a lookup returns and, unless the list's CopiesValues is
// set, how it reads that from the list.
type Result struct {
	Returns Returns
	Default string
	// Source is an expression for the list, and Field what selects the value from
	// one of its rows: ".kind" or "[1]".
	Source, Field string
	Container     Container
	// Live says that the map is filled later, so that its values cannot be cached.
	Live bool
	// Clone says that a Rust value may not be Copy.
	Clone bool
}

// A Container is a way to get at a list's rows.
type Container int

// The containers, which gen.Container describes.
const (
	Map Container = iota
	Indexed
	JavaList
	Object
)

// Misuse records that the directive's options do not suit the list.
func (l *List) Misuse(format string, args ...any) {
	l.Problems = append(l.Problems, *Problemf(BadDirective, Span{}, format, args...))
}

// Columns returns the number of columns in the entries.
func (l *List) Columns() (columns int) {
	for _, e := range l.entries {
		columns = max(columns, len(e.Cells))
	}
	return columns
}

// ValueColumn returns the column that holds the values, from 0. If the request
// does not settle it, it records why and returns false.
func (l *List) ValueColumn(request ResultRequest) (column int, ok bool) {
	columns := l.Columns()
	switch {
	case len(l.entries) == 0:
		return max(request.Column-1, 1), true
	case request.Column > columns:
		l.Misuse("value=%d is past the end of the rows, which have %s: count from 1", request.Column, wording.Count(columns, "column"))
	case request.Column > 0:
		return request.Column - 1, true
	case columns == 2:
		return 1 - l.KeyColumn, true
	case columns < 2:
		l.NeedValues()
	default:
		l.Misuse("these rows have %d columns: say which is the value with value=N, counting from 1, or use returns=row", columns)
	}
	return 0, false
}

// SetDefault notes what a miss gives. Quotes only hold an option's value together,
// but where the values are strings, default="none" can only mean that string.
func (l *List) SetDefault(request ResultRequest, valuesAreStrings bool) {
	text := request.Default
	switch {
	case request.Quoted == "":
	case text == "" || valuesAreStrings && !strings.ContainsAny(text, "\"'`(+"):
		text = strconv.Quote(text)
	case len(request.Quoted) == len("'?'") && request.Quoted[0] == '\'':
		text = request.Quoted
	}
	l.Result.Default = text
}

// NeedValues reports a list that is asked for values and has none.
func (l *List) NeedValues() {
	l.Misuse("this list has only keys, and no values to return: use returns=bool, or constants= to name the indexes")
}

// NeedType reports a value whose type the file does not show.
func (l *List) NeedType(what string) {
	l.Misuse("this file does not show the type of the %s: give it with type=, in quotes if it has spaces", what)
}

// TakeIndexesAsValues has the lookup of a Keyed list return what places each row.
func (l *List) TakeIndexesAsValues() {
	l.CopiesValues = true
	for i, e := range l.entries {
		if e.Index.Base == "" || e.Index.Offset != 0 {
			l.Fail(e.Span, "this row has no constant of its own to return: give it one, or return the index")
		}
		l.entries[i].Value = e.Index.Base
	}
}
