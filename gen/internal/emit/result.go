package emit

import (
	"fmt"
	"go/token"
	"slices"
	"strconv"
)

// A ResultKind is a sort of thing that a lookup can return.
type ResultKind int

// The kinds of result, which package gen documents.
const (
	IndexResult ResultKind = iota
	ValueResult
	BoolResult
	RowResult
)

// A Container is a way in which a list gives out its values or rows.
type Container int

// The containers, which package gen documents.
const (
	MapContainer Container = iota
	ArrayContainer
	ListContainer
	ObjectContainer
)

var (
	onlyArrays    = []Container{ArrayContainer}
	arraysAndMaps = []Container{ArrayContainer, MapContainer}
)

// An Index mirrors gen.Index.
type Index struct {
	Base   string
	Offset int
}

// A Row mirrors gen.Row.
type Row struct {
	Key       int
	Condition []Term
}

// A Result mirrors gen.Result.
type Result struct {
	Kind    ResultKind
	First   int
	Indexes []Index
	// SpelledIndexes, if not nil, holds the source text of each index. Indexes are
	// turned into these before any code is written.
	SpelledIndexes []string
	Type, KeyType  string
	Values         []string
	HasFunctions   bool
	Default        string
	Source         string
	Container      Container
	Field          string
	Live, Clone    bool
	Rows           []Row
}

// IsIndex reports whether the lookup returns indexes.
func (r Result) IsIndex() bool { return r.Kind == IndexResult }

// IsValue reports whether the lookup returns values.
func (r Result) IsValue() bool { return r.Kind == ValueResult }

// IsBool reports whether the lookup only says if there is such a key.
func (r Result) IsBool() bool { return r.Kind == BoolResult }

// IsRow reports whether the lookup returns rows.
func (r Result) IsRow() bool { return r.Kind == RowResult }

// IsOptional reports whether the lookup returns values, and none on a miss.
func (r Result) IsOptional() bool { return r.IsValue() && r.Default == "" }

// HasValues reports whether the code holds the values.
func (r Result) HasValues() bool { return r.IsValue() && r.Values != nil }

// ReadsSource reports whether the results come from the user's list.
func (r Result) ReadsSource() bool { return r.IsRow() || r.IsValue() && r.Values == nil }

// ReadsMap reports whether the results are found in the user's list by their keys.
func (r Result) ReadsMap() bool {
	return r.ReadsSource() && (r.Container == MapContainer || r.Container == ObjectContainer)
}

// ReadsArray reports whether the results are found in the user's list by their indexes.
func (r Result) ReadsArray() bool { return r.ReadsSource() && !r.ReadsMap() }

// CachesMap reports whether the code keeps what a map has given.
func (r Result) CachesMap() bool { return r.ReadsMap() && !r.Live }

// Stored returns the expression that the code holds for each row, or nil. It is
// the row's value, or else its index if that is needed and cannot be counted.
func (r Result) Stored() []string {
	switch {
	case r.HasFunctions:
		return nil
	case r.HasValues():
		return r.Values
	case r.IsIndex() || r.ReadsArray():
		return r.SpelledIndexes
	}
	return nil
}

// IsStored reports whether the code holds an expression for each row.
func (r Result) IsStored() bool { return r.Stored() != nil }

// normalize spells the indexes, and clears the fields that are for another Kind.
func (r *Result) normalize(l Language) {
	if r.Indexes != nil {
		r.SpelledIndexes = make([]string, len(r.Indexes))
	}
	for i, index := range r.Indexes {
		r.SpelledIndexes[i] = index.spell(l.intCast)
	}
	if !r.IsValue() {
		r.Values, r.Default, r.Field, r.Clone = nil, "", "", false
	}
	r.HasFunctions = r.HasFunctions && r.HasValues() && l.hasInitCycles
	if !r.IsValue() && !r.IsRow() {
		r.Type = ""
	}
	if !r.ReadsSource() {
		r.Source, r.Field, r.Clone = "", "", false
	}
}

// userTexts returns all of the user's source text that the code may hold.
func (r Result) userTexts() []string {
	return slices.Concat([]string{r.Type, r.KeyType, r.Default, r.Source, r.Field}, r.Values, r.SpelledIndexes)
}

func (index Index) spell(intCast string) string {
	if index.Base == "" {
		return strconv.Itoa(index.Offset)
	}
	base := fmt.Sprintf(intCast, index.Base)
	if index.Offset == 0 {
		return base
	}
	return fmt.Sprintf("%s + %d", base, index.Offset)
}

// indexOf returns the index of the key in a row, when indexes are not stored.
func (r Result) indexOf(row code) code {
	if r.First == 0 {
		return row
	}
	return infix(row, token.ADD, atom("%d", r.First))
}
