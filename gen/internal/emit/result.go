package emit

import (
	"fmt"
	"go/token"
	"strconv"
)

// A ResultKind is a sort of thing that a lookup can return.
type ResultKind int

// The kinds of result, which package gen documents.
const (
	IndexResult ResultKind = iota
	ValueResult
)

// An Index mirrors gen.Index.
type Index struct {
	Base   string
	Offset int
}

// A Result says what a lookup returns for a key.
type Result struct {
	Kind ResultKind
	// Expressions, if not nil, holds the source text of each key's result.
	// Otherwise an index is the key's row plus First, and a value is read from
	// the list at start-up.
	Expressions []string
	First       int
	// Indexes, if not nil, become the Expressions before any code is written.
	Indexes []Index
	// Type and KeyType are the source text of a map's types.
	Type, KeyType string
}

// IsValue reports whether the lookup returns values rather than indexes.
func (r Result) IsValue() bool { return r.Kind == ValueResult }

// IsStored reports whether the code holds an expression for each key.
func (r Result) IsStored() bool { return r.Expressions != nil }

// ReadsList reports whether the code copies the values from the list at start-up.
func (r Result) ReadsList() bool { return r.IsValue() && !r.IsStored() }

// validate reports a result that does not suit the language or the keys.
func (r Result) validate(l Language, keys int) error {
	traits := l.Traits()
	switch {
	case r.IsStored() && len(r.Expressions) != keys:
		return fmt.Errorf("%d results for %d keys", len(r.Expressions), keys)
	case r.Indexes != nil && len(r.Indexes) != keys:
		return fmt.Errorf("%d indexes for %d keys", len(r.Indexes), keys)
	case r.IsValue() && !traits.ReturnsValues, r.IsStored() && !traits.NamedIndexes:
		return fmt.Errorf("a lookup in %s can only return an index", l.Name)
	case r.Indexes != nil && !traits.NamedIndexes:
		return fmt.Errorf("a lookup in %s can only number its keys in order: set Result.First, not Result.Indexes", l.Name)
	}
	return nil
}

// spellIndexes turns Indexes into Expressions, given the format of a cast to int.
func (r *Result) spellIndexes(intCast string) {
	if r.Indexes == nil {
		return
	}
	r.Expressions = make([]string, len(r.Indexes))
	for i, index := range r.Indexes {
		r.Expressions[i] = index.spell(intCast)
	}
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

// indexOf returns the index of the key in a row, when results are not stored.
func (r Result) indexOf(row code) code {
	if r.First == 0 {
		return row
	}
	return infix(row, token.ADD, atom("%d", r.First))
}
