// Package dynamic is the perfect hash table of Cormack, Horspool and
// Kaiserswerth: keys come and go, and every lookup takes at most two probes,
// one of a header and one of the slot that the header leads to.
package dynamic

import (
	"cmp"
	"fmt"
	"hash/maphash"
	"iter"
	"math"

	"github.com/keyperf/keyperf/gen/internal/cormack"
)

// Options trade the time of an insertion against space.
type Options struct {
	// Rho is how many keys may share a header on average, from 0.1 to 4. When
	// there are more, the header table doubles. Zero means 1.
	Rho float64
	// C is the largest group of keys that has no empty slots; a group of r keys
	// beyond it takes r*r slots. Zero means 8, and math.MaxInt no limit.
	C int
	// Capacity is how many keys fit before the first doubling.
	Capacity int
}

// A Table maps strings to values. The zero value is an empty table with the
// default options. Any number of goroutines may read it while none writes.
type Table[V any] struct {
	opts    Options
	seed    maphash.Seed
	headers []header
	slots   []slot[V]
	// free holds the starts of the unused groups of each size.
	free      map[uint32][]uint32
	count     int
	separator cormack.Separator
}

// A header with no size has no keys.
type header struct{ start, size, divisor uint32 }

type slot[V any] struct {
	key   string
	value V
	sum   uint32 // from which the key's place in its group is computed
	used  bool
}

// maxTries is how many second hashes are tried for a dense group before it is
// made sparse after all, so that no insertion takes long whatever C is.
const maxTries = 1 << 18

// New returns an empty table.
func New[V any](opts Options) (*Table[V], error) {
	if math.IsNaN(opts.Rho) || opts.Rho != 0 && (opts.Rho < cormack.MinRho || opts.Rho > cormack.MaxRho) {
		return nil, fmt.Errorf("dynamic: Rho is %v; use %v to %v", opts.Rho, cormack.MinRho, cormack.MaxRho)
	}
	if opts.C < 0 || opts.Capacity < 0 {
		return nil, fmt.Errorf("dynamic: C is %d and Capacity %d; neither may be negative", opts.C, opts.Capacity)
	}
	return &Table[V]{opts: opts}, nil
}

// Len returns the number of keys.
func (t *Table[V]) Len() int { return t.count }

// Get returns the value of a key, and whether the table has it.
func (t *Table[V]) Get(key string) (value V, ok bool) {
	if _, s, _ := t.probe(key); s.holds(key) {
		return s.value, true
	}
	return value, false
}

// probe returns a key's header, the only slot that could hold it, and its sum.
// The slot is nil if the header has no keys.
func (t *Table[V]) probe(key string) (*header, *slot[V], uint32) {
	if t.headers == nil {
		return nil, nil, 0
	}
	hash := maphash.String(t.seed, key)
	h, sum := &t.headers[uint32(hash>>32)%uint32(len(t.headers))], uint32(hash)
	if h.size == 0 {
		return h, nil, sum
	}
	return h, &t.slots[h.start+cormack.Offset(sum, h.divisor, h.size)], sum
}

func (s *slot[V]) holds(key string) bool { return s != nil && s.used && s.key == key }

// Insert sets the value of a key, in constant time on average.
func (t *Table[V]) Insert(key string, value V) {
	if _, s, _ := t.probe(key); s.holds(key) {
		s.value = value
		return
	}
	rho := cmp.Or(t.opts.Rho, cormack.DefaultRho)
	if float64(t.count+1) > rho*float64(len(t.headers)) {
		t.rebuild(cormack.HeaderSize(max(2*t.count, t.opts.Capacity, 8), rho))
	}
	for !t.add(key, value) {
		t.rebuild(len(t.headers))
	}
}

// add fails, changing nothing, if the key's hashes equal another key's.
func (t *Table[V]) add(key string, value V) bool {
	h, s, sum := t.probe(key)
	entry := slot[V]{key, value, sum, true}
	if s != nil && !s.used {
		t.separator.Evaluations++
		*s = entry // a sparse group had room just there
	} else if !t.regroup(h, append(t.members(h), entry)) {
		return false
	}
	t.count++
	return true
}

// Delete removes a key, and reports whether the table had it.
func (t *Table[V]) Delete(key string) bool {
	h, s, _ := t.probe(key)
	if !s.holds(key) {
		return false
	}
	*s = slot[V]{}
	t.count--
	t.regroup(h, t.members(h)) // should that fail, the old group still serves
	return true
}

func (t *Table[V]) members(h *header) (members []slot[V]) {
	for _, s := range t.slots[h.start : h.start+h.size] {
		if s.used {
			members = append(members, s)
		}
	}
	return members
}

// regroup moves a header's keys to a group of the size that suits their number.
func (t *Table[V]) regroup(h *header, members []slot[V]) bool {
	sums := make([]uint32, len(members))
	for i, m := range members {
		sums[i] = m.sum
	}
	size := cormack.GroupSize(len(members), cmp.Or(t.opts.C, cormack.DefaultC))
	divisor := t.separator.Separate(sums, size, maxTries)
	if divisor == 0 {
		size = cormack.GroupSize(len(members), 1)
		divisor = t.separator.Separate(sums, size, maxTries)
		if divisor == 0 {
			return false
		}
	}
	if h.size > 0 {
		clear(t.slots[h.start : h.start+h.size])
		t.free[h.size] = append(t.free[h.size], h.start)
	}
	*h = header{t.allocate(uint32(size)), uint32(size), divisor}
	for _, m := range members {
		t.slots[h.start+cormack.Offset(m.sum, divisor, h.size)] = m
	}
	return true
}

func (t *Table[V]) allocate(size uint32) (start uint32) {
	if list := t.free[size]; len(list) > 0 {
		start, t.free[size] = list[len(list)-1], list[:len(list)-1]
		return start
	}
	t.slots = append(t.slots, make([]slot[V], size)...)
	return uint32(len(t.slots)) - size
}

// rebuild inserts every key again under a new seed, which also drops the free lists.
func (t *Table[V]) rebuild(headers int) {
	old := t.slots
	for complete := false; !complete; {
		t.seed, t.headers, t.slots, t.free, t.count = maphash.MakeSeed(), make([]header, headers), nil, map[uint32][]uint32{}, 0
		complete = true
		for i := 0; complete && i < len(old); i++ {
			complete = !old[i].used || t.add(old[i].key, old[i].value)
		}
	}
}

// All yields the keys and values in no set order. The table must not change meanwhile.
func (t *Table[V]) All() iter.Seq2[string, V] {
	return func(yield func(string, V) bool) {
		for _, s := range t.slots {
			if s.used && !yield(s.key, s.value) {
				return
			}
		}
	}
}

// Stats are a table's size, and the work that has gone into it.
type Stats struct {
	Headers int
	// Slots includes the empty ones, in sparse groups and on the free lists.
	Slots int
	// Evaluations counts the second hashes computed by insertions and deletions.
	Evaluations int64
}

// Stats returns the table's figures.
func (t *Table[V]) Stats() Stats { return Stats{len(t.headers), len(t.slots), t.separator.Evaluations} }
