package source

import "slices"

// A List is what a reader yields for a directive: the entries, as far as they
// could be read, and the placement of their table.
type List struct {
	// Name is what the lookup's name is derived from. Variable is the list's
	// name in the code, if it has one.
	Name, Variable string
	Span           Span
	// Rows is the number of the list's elements. With from= and to=, only some
	// of them are entries.
	Rows int
	// KeyColumn is the column of the rows that holds the keys, from 0.
	KeyColumn int
	// IsMap says that the list is a map or a set, whose rows have no order.
	IsMap bool
	// Keyed says that rows are placed by constants, as in [IF] = "if".
	Keyed bool

	// HasValues says that it is a map or an enum, whose keys stand for something.
	HasValues bool

	Result Result
	// ValueType is that of a value or a row that is returned, if it is known.
	// KeyType is set for a Go map whose values are.
	KeyType, ValueType string
	// CopiesValues says that the lookup holds the entries' values itself, and
	// does not read the list.
	CopiesValues bool
	// HasFunctions says that those values name functions, which may call the lookup.
	HasFunctions bool

	// Lookup and IgnoreCase are what a gperf file declares in its own way.
	Lookup     string
	IgnoreCase bool

	// Condition is what the whole list is compiled under.
	Condition Condition
	// Shape and Length say how the compiler can check that the table is fresh.
	// Length is 0 if it cannot.
	Shape  Shape
	Length int
	// GrewSinceV1 says that format v1 read fewer rows; see Request.AsV1.
	GrewSinceV1 bool
	// IsCPP says that the file is C++, whatever its name suggests.
	IsCPP bool
	// Avoid holds the file's names that generated code must keep clear of.
	Avoid []string
	// FaultInV1, if not empty, says why a table of format v1 is wrong here.
	FaultInV1 string

	Placement Placement
	File      FileContext
	// Problems keep the list from having a table.
	Problems []Problem

	// Keys are distinct where they are compiled. A key file may have millions
	// that are only a key and a span, and files are small enough for 32 bits.
	Keys  []string
	spans [][2]int32
	// entries is nil for such a list. firstEntry holds the first of each key.
	entries    []Entry
	firstEntry []int32
	first      int
}

// A Shape is a kind of list, as far as generated code can measure it.
type Shape int

// The shapes, which gen.ListShape describes.
const (
	Opaque Shape = iota
	Array
	Slice
	XMacro
)

// An Entry is a key and what goes with it.
type Entry struct {
	Key  string
	Span Span
	// Row is the whole element that the key is in, or empty if a macro makes it.
	Row Span
	// Index is set in a Keyed list.
	Index Index
	// Value is the source text of its value, if the lookup depends on that.
	Value string
	// Condition is what the row is compiled under, beyond the list's. A key may
	// have several entries whose conditions exclude each other.
	Condition Condition
	// KeyIndex is the key's place in the list's Keys.
	KeyIndex int
	Cells    []Cell
}

// An Index is the place of a row in its list: Offset after the source text Base.
// Base is left for the compiler to evaluate, so that the table stays right when
// constants are renumbered. It is "" for the start of the list.
type Index struct {
	Base   string
	Offset int
}

// A Placement says where a table belongs, and how it fits in there.
type Placement struct {
	// Anchor is the end of the code after which the region goes, in Scope.
	Anchor, Scope int
	// Margin is the indentation there, and Indent one level more.
	Margin, Indent string
	// Nested says that the scope is a class, a namespace or an impl.
	Nested     bool
	Visibility string
	// SeesList says that the code can refer to the list's Variable, and
	// OnlyBelow that it can do so only if it stands below the list.
	SeesList, OnlyBelow bool
	// Condition holds the terms of the list's condition that do not already
	// hold at Anchor, and that the code must repeat.
	Condition Condition
	// Imports are those that the table can count on. More go after ImportAnchor.
	Imports      []string
	ImportAnchor int
	// NeedsOutput says that no function can stand in the list's file.
	NeedsOutput bool
}

// A FileContext is what an output file must share with the list's to compile.
type FileContext struct {
	Package, Constraint string
	Imports             []string
	// Condition is what the output's lookup must stand under.
	Condition Condition
	// Platform is the build constraint that the name of a Go file implies.
	Platform string
}

// Reserve makes room for keys in an empty list.
func (l *List) Reserve(keys int) {
	l.Keys, l.spans = make([]string, 0, keys), make([][2]int32, 0, keys)
}

// AddKey appends an entry that is only a key, and reports whether it is within
// the limit. A list has either such entries or whole ones.
func (l *List) AddKey(key string, span Span) bool {
	if len(key) > MaxKeyBytes {
		l.Problems = append(l.Problems, *Problemf(TooLarge, span, "this key is longer than the limit of %d bytes: shorten it, or leave it out", MaxKeyBytes))
		return false
	}
	l.Keys, l.spans = append(l.Keys, key), append(l.spans, [2]int32{int32(span.Start), int32(span.End)})
	return true
}

// add appends an entry. byKey holds the entries so far that have a condition.
func (l *List) add(e Entry, byKey map[string][]int) {
	earlier := byKey[e.Key]
	isAlternative := len(earlier) > 0 && !slices.ContainsFunc(earlier, func(i int) bool { return !l.entries[i].Condition.Excludes(e.Condition) })
	if isAlternative {
		e.KeyIndex = l.entries[earlier[0]].KeyIndex
	} else {
		fits := l.AddKey(e.Key, e.Span)
		if !fits {
			return
		}
		e.KeyIndex, l.firstEntry = len(l.Keys)-1, append(l.firstEntry, int32(len(l.entries)))
	}
	if e.Condition != nil {
		byKey[e.Key] = append(earlier, len(l.entries))
	}
	l.entries = append(l.entries, e)
}

// Entries returns the entries in order, for a reader to give them values. A list
// of bare keys has none.
func (l *List) Entries() []Entry { return l.entries }

// HasConditions reports whether some entries are only in some builds.
func (l *List) HasConditions() bool {
	return slices.ContainsFunc(l.entries, func(e Entry) bool { return e.Condition != nil })
}

// Narrow keeps only the keys from first up to end, of those added by AddKey.
func (l *List) Narrow(first, end int) {
	l.Keys, l.spans, l.first = l.Keys[first:end], l.spans[first:end], first
}

// Entry returns the first entry of the key with the given index.
func (l *List) Entry(key int) Entry {
	if l.entries == nil {
		return Entry{Key: l.Keys[key], Span: l.SpanOf(key), Row: l.SpanOf(key), KeyIndex: key}
	}
	return l.entries[l.firstEntry[key]]
}

// SpanOf returns where a key is written.
func (l *List) SpanOf(key int) Span { return Span{int(l.spans[key][0]), int(l.spans[key][1])} }

// FirstIndex returns the index of the first entry, or 0 if the list is Keyed.
func (l *List) FirstIndex() int {
	if l.Keyed || l.KeyType != "" {
		return 0
	}
	return l.first
}

// Values returns the value of each entry, or nil if the code does not depend on them.
func (l *List) Values() (values []string) {
	if !l.CopiesValues && l.KeyType == "" {
		return nil
	}
	for _, e := range l.entries {
		values = append(values, e.Value)
	}
	return values
}

// Fail records that the list cannot be read at span.
func (l *List) Fail(span Span, format string, args ...any) {
	l.Problems = append(l.Problems, *Problemf(Unreadable, span, format, args...))
}

// Doubt records that the list may have been misread at span. The option, if not
// empty, lets the user vouch for the reading.
func (l *List) Doubt(span Span, option, format string, args ...any) {
	problem := Problemf(Unreadable, span, format, args...)
	problem.Doubt, problem.Option = true, option
	l.Problems = append(l.Problems, *problem)
}
