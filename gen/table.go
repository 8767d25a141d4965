package gen

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"unicode/utf8"

	"github.com/keyperf/keyperf/gen/internal/auto"
	"github.com/keyperf/keyperf/gen/internal/budget"
	"github.com/keyperf/keyperf/gen/internal/emit"
	"github.com/keyperf/keyperf/gen/internal/form"
	"github.com/keyperf/keyperf/internal/ascii"
)

// A Table is a perfect hash function and the keys that it was built for.
// It never changes, and is safe for concurrent use.
type Table struct {
	keys []string
	opts Options
	hash form.Hash
	// rows holds the index of the key in each slot of the hash's span. An
	// empty slot holds 0: a string that hashes to it cannot equal key 0.
	rows   []int32
	slotOf []int32
}

// Build finds a table for keys, which must not change while it is in use.
// If there is none, the error is a [*DuplicateError], [*CollisionError],
// [*RangeError] or [*NoTableError]; if ctx ends first, it is ctx.Err().
func Build(ctx context.Context, keys []string, opts Options) (*Table, error) {
	if err := opts.Validate(); err != nil {
		return nil, err
	}
	if opts.Language.isUTF16() {
		if i := slices.IndexFunc(keys, func(key string) bool { return !utf8.ValidString(key) }); i >= 0 {
			return nil, fmt.Errorf("key %d is not UTF-8, so no %s string can equal it", i, opts.Language)
		}
	}
	folded := fold(keys, opts.IgnoreCase)
	method := opts.method()
	// Only distinct keys have a perfect hash, so on a long list a first try that
	// succeeds saves the check for duplicates.
	if method.name == Auto && !opts.Language.isUTF16() && len(keys) > 100_000 {
		if hash := auto.FirstTry(ctx, folded); hash != nil {
			return newTable(keys, folded, opts, hash), nil
		}
	}
	if duplicates := Duplicates(folded, false); duplicates != nil {
		return nil, &DuplicateError{duplicates}
	}
	var hash form.Hash
	var err error
	if method.search != nil {
		hash, err = letterBuilder{method, budget.New(ctx, opts.steps())}.build(folded, opts)
	} else {
		hash, err = method.build(ctx, folded, opts)
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err != nil {
		return nil, err
	}
	return newTable(keys, folded, opts, hash), nil
}

func newTable(keys, folded []string, opts Options, hash form.Hash) *Table {
	first, count := hash.Span()
	t := &Table{keys: keys, opts: opts, hash: hash, rows: make([]int32, count), slotOf: make([]int32, len(keys))}
	budget.InParallel(len(keys), func(from, to int) {
		for i := from; i < to; i++ {
			t.slotOf[i] = int32(hash.Slot(folded[i]))
		}
	})
	for i, slot := range t.slotOf {
		// In rows, key 0 looks like an empty slot, so it needs a test of its own.
		if i > 0 && (t.rows[int(slot)-first] != 0 || slot == t.slotOf[0]) {
			panic("gen: a search returned a hash that is not perfect") // never write out a wrong table
		}
		t.rows[int(slot)-first] = int32(i)
	}
	return t
}

// Lookup returns the index of s among the keys, or -1 and false. It computes
// what the generated code does, though not as fast.
func (t *Table) Lookup(s string) (int, bool) {
	normal := func(key string) string { return key }
	if t.opts.IgnoreCase {
		normal = ascii.Fold
	}
	s = normal(s)
	first, count := t.hash.Span()
	if slot := t.hash.Slot(s) - first; len(t.keys) > 0 && 0 <= slot && slot < count {
		if row := t.rows[slot]; normal(t.keys[row]) == s {
			return int(row), true
		}
	}
	return -1, false
}

// Options returns the options that the table was built with.
func (t *Table) Options() Options { return t.opts }

// Len returns the number of keys.
func (t *Table) Len() int { return len(t.keys) }

// SlotOf returns the slot of the key with the given index.
func (t *Table) SlotOf(index int) int { return int(t.slotOf[index]) }

// Slots returns the number of slots from the lowest in use to the highest.
func (t *Table) Slots() int {
	if len(t.keys) == 0 {
		return 0
	}
	return int(slices.Max(t.slotOf)-slices.Min(t.slotOf)) + 1
}

// Fill returns the percentage of Slots that hold a key.
func (t *Table) Fill() int {
	if len(t.keys) == 0 {
		return 100
	}
	return int(100 * int64(len(t.keys)) / int64(t.Slots()))
}

// Bytes returns the size of the data that a lookup reads: the hash function's,
// the slots and the keys. Languages differ a little in how they store keys.
func (t *Table) Bytes() int { return t.model().Bytes() }

func (t *Table) model() emit.Table {
	return emit.Table{Keys: t.keys, IgnoreCase: t.opts.IgnoreCase, Hash: t.hash, SlotOf: t.slotOf, Rows: t.rows, UTF16: t.opts.Language.isUTF16()}
}

// A Part describes one letter sum: a key's slot is its length plus the values
// of its letters at Positions, modulo Modulus unless that is 0, plus Offset.
type Part struct {
	Keys      int
	Positions Positions
	// Values is one table for all positions, or one for each. Under
	// IgnoreCase, both cases of a letter are in it.
	Values          []map[byte]int
	Modulus, Offset int
}

// Parts returns the sums of a letter table: one, unless it is partitioned.
// It returns nil for other methods.
func (t *Table) Parts() []Part {
	letters, ok := t.hash.(*form.Letters)
	if !ok {
		return nil
	}
	parts := make([]Part, len(letters.Parts))
	for i, p := range letters.Parts {
		parts[i] = Part{Keys: p.Keys, Positions: slices.Clone(p.Positions), Modulus: p.Modulus, Offset: p.Offset}
		for _, values := range p.Values {
			parts[i].Values = append(parts[i].Values, maps.Clone(values))
		}
	}
	return parts
}
