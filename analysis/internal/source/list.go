package source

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

	// KeyType and ValueType are set if the lookup returns a map's values.
	KeyType, ValueType string
	// CopiesValues says that the lookup cannot read the map, and holds the
	// entries' values itself.
	CopiesValues bool

	// Lookup and IgnoreCase are what a gperf file declares in its own way.
	Lookup     string
	IgnoreCase bool

	// Condition is what the whole list is compiled under.
	Condition Condition
	// Shape and Length say how the compiler can check that the table is fresh.
	// Length is 0 if it cannot.
	Shape  Shape
	Length int
	// Avoid holds the file's names that generated code must keep clear of.
	Avoid []string
	// FaultInV1, if not empty, says why a table of format v1 is wrong here.
	FaultInV1 string

	Placement Placement
	File      FileContext
	// Problems keep the list from having a table.
	Problems []Problem

	// The entries are stored by column, because a key file may have millions
	// that are only a key and a span. Files are small enough for 32 bits.
	Keys    []string
	spans   [][2]int32
	details []details
	first   int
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
	Row   Span
	Index Index
	// Value is the source text of a map's value.
	Value string
}

type details struct {
	row   Span
	index Index
	value string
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

// Add appends an entry.
func (l *List) Add(e Entry) {
	if l.AddKey(e.Key, e.Span) {
		l.details = append(l.details, details{e.Row, e.Index, e.Value})
	}
}

// Narrow keeps only the keys from first up to end, of those added by AddKey.
func (l *List) Narrow(first, end int) {
	l.Keys, l.spans, l.first = l.Keys[first:end], l.spans[first:end], first
}

// Entry returns the entry of the key with the given index.
func (l *List) Entry(key int) Entry {
	span := l.SpanOf(key)
	if l.details == nil {
		return Entry{Key: l.Keys[key], Span: span, Row: span, Index: Index{Offset: l.first + key}}
	}
	d := l.details[key]
	if !l.Keyed {
		d.index = Index{Offset: l.first + key}
	}
	return Entry{l.Keys[key], span, d.row, d.index, d.value}
}

// SpanOf returns where a key is written.
func (l *List) SpanOf(key int) Span { return Span{int(l.spans[key][0]), int(l.spans[key][1])} }

// FirstIndex returns the index of the first entry, or 0 if the list is Keyed.
func (l *List) FirstIndex() int {
	if l.Keyed || l.ValueType != "" {
		return 0
	}
	return l.first
}

// Values returns the value of each entry, or nil if the lookup returns none.
func (l *List) Values() (values []string) {
	if l.ValueType == "" {
		return nil
	}
	for _, d := range l.details {
		values = append(values, d.value)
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
