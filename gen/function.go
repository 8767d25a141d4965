package gen

import (
	"errors"
	"fmt"

	"github.com/keyperf/keyperf/gen/internal/emit"
)

// A Function says what to call a lookup and what it returns. With only a Name,
// it returns the key's index among the table's keys.
type Function struct {
	Name string
	// List names the list in comments.
	List string
	// ListInScope says that the code may refer to List, which then counts as used.
	// Except in Go, a whole file never does.
	ListInScope bool

	// FirstIndex is added to the index. If it or any of the next three fields
	// is set, Result is ignored.
	//
	// Deprecated: Use Result.First.
	FirstIndex int
	// Results, if not nil, holds the source text of what to return for each key,
	// in Go, C or C++.
	//
	// Deprecated: Use Result.Indexes or Result.Values.
	Results []string
	// MapKey and MapValue are set when the list is a Go map, to the source text
	// of its types. Without Results, the values are read from List at start-up.
	//
	// Deprecated: Use Result.KeyType and Result.Type.
	MapKey, MapValue string

	// Visibility goes before the lookup: "pub", "public" or "export".
	Visibility string
	// Indent is one level of indentation. Go always has tabs.
	Indent string
	// Nested says that the code stands in a C++ class or namespace, or a Rust
	// impl. The caller must then see to the language's Imports.
	Nested bool

	// Result says what the lookup returns for a key.
	Result Result
	// Margin goes before each line of [Table.Source], except blank lines and
	// the preprocessor's. A whole file has no margin.
	Margin string

	// Shape says how List is declared.
	Shape ListShape
	// Length, if not 0, is the number of List's elements, keys or not. With
	// ListInScope, the code from [Table.Source] does not compile once the list has
	// another length, where the language and the Shape allow.
	Length int
	// Condition holds the terms that must all be true for the code to be
	// compiled. It needs C, C++ or Rust.
	Condition []Term
	// Avoid holds the names, declared around the code, for which
	// [Language.MustAvoid] is true. The code is written so as not to meet them.
	Avoid []string
}

// A ListShape is a way in which a list is declared.
type ListShape int

// The shapes of list.
const (
	// OpaqueList is a list whose length the compiler cannot be asked for. That
	// includes a static mut in Rust, which only unsafe code may look at.
	OpaqueList ListShape = iota
	// ArrayList is an array in Go, C or Rust, a std::array, or a TypeScript tuple.
	ArrayList
	// SliceList is a const or static slice in Rust.
	SliceList
	// XMacroList is a C macro with one parameter, which it calls for each row,
	// with nothing between the calls.
	XMacroList
)

// A Term is one test in a condition.
type Term struct {
	// Test is a preprocessor expression, such as defined(A) or X > 1, or a Rust
	// cfg predicate.
	Test    string
	Negated bool
}

// A ResultKind is a sort of thing that a lookup can return.
type ResultKind int

// The kinds of result.
const (
	// IndexResult is the key's index in its list.
	IndexResult ResultKind = iota
	// ValueResult is the key's value in a Go map.
	ValueResult
)

// A Result says what a lookup returns for a key. The zero Result is the key's
// place among the table's keys. Fields for another Kind are ignored.
type Result struct {
	Kind ResultKind

	// First is added to a key's place, for keys that are a run of a longer list.
	First int
	// Indexes, if not nil, holds each key's index, and First is ignored. It
	// needs Go, C or C++.
	Indexes []Index

	// Type and KeyType are the source text of the types of a ValueResult and of
	// the map's keys.
	Type, KeyType string
	// Values holds the source text of each key's value. If it is nil, the values
	// are read from Function.List at start-up.
	Values []string
}

// An Index is Base plus Offset. The compiler evaluates Base, so a lookup stays
// right when the constants in it are renumbered.
type Index struct {
	// Base is the source text of a constant expression, or "" for zero.
	Base   string
	Offset int
}

// model returns the function as the emitter takes it.
func (fn Function) model() (emit.Function, error) {
	result, err := fn.result()
	var condition []emit.Term
	for _, term := range fn.Condition {
		condition = append(condition, emit.Term(term))
	}
	return emit.Function{
		Name: fn.Name, List: fn.List, ListInScope: fn.ListInScope, Result: result,
		Visibility: fn.Visibility, Indent: fn.Indent, Margin: fn.Margin, Nested: fn.Nested,
		Shape: emit.ListShape(fn.Shape), Length: fn.Length, Condition: condition, Avoid: fn.Avoid,
	}, err
}

// result is the only place that reads the deprecated fields.
func (fn Function) result() (emit.Result, error) {
	if fn.FirstIndex == 0 && fn.Results == nil && fn.MapKey == "" && fn.MapValue == "" {
		return fn.Result.model()
	}
	result := emit.Result{Kind: emit.IndexResult, First: fn.FirstIndex, Type: fn.MapValue, KeyType: fn.MapKey, Expressions: fn.Results}
	if fn.MapValue != "" {
		result.Kind = emit.ValueResult
	}
	return result, nil
}

func (r Result) model() (emit.Result, error) {
	switch r.Kind {
	case IndexResult:
		result := emit.Result{Kind: emit.IndexResult, First: r.First}
		if r.Indexes != nil {
			result.Indexes = make([]emit.Index, len(r.Indexes))
		}
		for i, index := range r.Indexes {
			result.Indexes[i] = emit.Index(index)
		}
		return result, nil
	case ValueResult:
		if r.Type == "" {
			return emit.Result{}, errors.New("a lookup that returns values needs their type: set Result.Type")
		}
		return emit.Result{Kind: emit.ValueResult, Type: r.Type, KeyType: r.KeyType, Expressions: r.Values}, nil
	}
	return emit.Result{}, fmt.Errorf("unknown kind of result %d: use IndexResult or ValueResult", r.Kind)
}
