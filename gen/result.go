package gen

import "github.com/keyperf/keyperf/gen/internal/emit"

// A ResultKind is a sort of thing that a lookup can return.
type ResultKind int

// The kinds of result.
const (
	// IndexResult is the key's index in its list.
	IndexResult ResultKind = iota
	// ValueResult is the key's value. Without a Default it is optional: (V, bool)
	// in Go, std::optional in C++, Option in Rust, null in Java and undefined in
	// JavaScript. C needs a Default.
	ValueResult
	// BoolResult is whether the text is a key.
	BoolResult
	// RowResult is a pointer or a reference to the key's row in the list.
	RowResult
)

// A Container is a way in which a list gives out its values or rows.
type Container int

// The containers.
const (
	// MapContainer is a map in Go, C++, Java or JavaScript. It is asked for a key
	// as the list spells it.
	MapContainer Container = iota
	// ArrayContainer is anything that takes an index in brackets.
	ArrayContainer
	// ListContainer is a java.util.List.
	ListContainer
	// ObjectContainer is a JavaScript object with a property for each key.
	ObjectContainer
)

// A Result says what a lookup returns for a key. The zero Result is the key's
// place among the table's keys. Fields for another Kind are ignored. All strings
// are source text.
type Result struct {
	Kind ResultKind

	// First is added to a key's place, for keys that are a run of a longer list.
	First int
	// Indexes, if not nil, holds each key's index, and First is ignored. It
	// needs Go, C or C++.
	Indexes []Index

	// Type is that of a value or a row. JavaScript and TypeScript can do without it,
	// and so can C++ if Values is nil. KeyType is that of a Go map's keys.
	Type, KeyType string
	// Values holds each key's value, which must have no side effects. If it is nil,
	// the values are read from Source.
	Values []string
	// HasFunctions says that Values name functions. Go code then returns them from a
	// switch: a variable that held one which calls the lookup would not compile.
	HasFunctions bool
	// Default is evaluated on a miss, and makes a ValueResult a plain value.
	Default string

	// Source is what holds the values or rows. The default is Function.List.
	Source    string
	Container Container
	// Field selects the value from a row of an array or a list: ".kind" or "[1]".
	Field string
	// Live says that a map is filled by statements, and must be asked on every hit.
	// Otherwise it is asked once for each key.
	Live bool
	// Clone says that a value in a Rust list is not Copy.
	Clone bool

	// Rows, if not nil, holds the list's rows in order, and Indexes and Values have
	// an element for each. A key is found only in builds that have one of its rows,
	// and its place counts only the rows that are compiled. It needs C, C++ or Rust.
	Rows []Row
}

// An Index is Base plus Offset. The compiler evaluates Base, so a lookup stays
// right when the constants in it are renumbered.
type Index struct {
	// Base is the source text of a constant expression, or "" for zero.
	Base   string
	Offset int
}

// A Row is an element of a list that some builds may leave out.
type Row struct {
	// Key is an index among the table's keys. Rows with the same Key must have
	// conditions that exclude each other.
	Key int
	// Condition holds the terms that must all be true for the row to be compiled.
	Condition []Term
}

func (r Result) model() emit.Result {
	result := emit.Result{
		Kind: emit.ResultKind(r.Kind), First: r.First, Type: r.Type, KeyType: r.KeyType, Values: r.Values, Default: r.Default,
		Source: r.Source, Container: emit.Container(r.Container), Field: r.Field, Live: r.Live, Clone: r.Clone, HasFunctions: r.HasFunctions,
	}
	if r.Indexes != nil {
		result.Indexes = make([]emit.Index, len(r.Indexes))
	}
	for i, index := range r.Indexes {
		result.Indexes[i] = emit.Index(index)
	}
	if r.Rows != nil {
		result.Rows = make([]emit.Row, len(r.Rows))
	}
	for i, row := range r.Rows {
		result.Rows[i] = emit.Row{Key: row.Key, Condition: conditionModel(row.Condition)}
	}
	return result
}
