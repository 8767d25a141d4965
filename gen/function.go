package gen

import "github.com/keyperf/keyperf/gen/internal/emit"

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
	// impl. The caller must then see to [Language.ImportsFor].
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

	// Constants, if not empty, is the prefix of a constant for each key's index.
	// [Language.ConstantNames] gives their names.
	Constants string
	// Const makes the lookup constexpr in C++, and a const fn in Rust.
	Const bool
	// Range adds a lookup of a stretch of a larger text, where the language has none anyway.
	Range bool
	// Inputs holds further kinds of text for the lookup to take.
	Inputs []Input
}

// An Input is a kind of text that a lookup takes on request. [Language.Inputs]
// lists those of a language.
type Input string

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

// model returns the function as the emitter takes it.
func (fn Function) model() emit.Function {
	model := emit.Function{
		Name: fn.Name, List: fn.List, ListInScope: fn.ListInScope, Result: fn.result(),
		Visibility: fn.Visibility, Indent: fn.Indent, Margin: fn.Margin, Nested: fn.Nested,
		Shape: emit.ListShape(fn.Shape), Length: fn.Length, Condition: conditionModel(fn.Condition), Avoid: fn.Avoid,
		Constants: fn.Constants, Const: fn.Const, Range: fn.Range,
	}
	for _, input := range fn.Inputs {
		model.Inputs = append(model.Inputs, string(input))
	}
	return model
}

func conditionModel(condition []Term) (terms []emit.Term) {
	for _, term := range condition {
		terms = append(terms, emit.Term(term))
	}
	return terms
}

// result is the only place that reads the deprecated fields.
func (fn Function) result() emit.Result {
	switch {
	case fn.FirstIndex == 0 && fn.Results == nil && fn.MapKey == "" && fn.MapValue == "":
		return fn.Result.model()
	case fn.MapValue != "":
		return emit.Result{Kind: emit.ValueResult, First: fn.FirstIndex, Type: fn.MapValue, KeyType: fn.MapKey, Values: fn.Results}
	}
	return emit.Result{First: fn.FirstIndex, SpelledIndexes: fn.Results}
}
