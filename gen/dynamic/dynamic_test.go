package dynamic

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/keyperf/keyperf/internal/testenv"
	"github.com/keyperf/keyperf/internal/testkeys"
)

func Example() {
	var ports Table[int]
	ports.Insert("http", 80)
	ports.Insert("ssh", 22)
	ports.Delete("http")
	fmt.Println(ports.Get("ssh"))
	fmt.Println(ports.Get("http"))
	// Output:
	// 22 true
	// 0 false
}

func newTable(t testing.TB, opts Options) *Table[int] {
	t.Helper()
	table, err := New[int](opts)
	testenv.Check(t, err)
	return table
}

func TestAgreesWithAMap(t *testing.T) {
	keys := append(testkeys.Words(3000), "", "\x00", "a\x00")
	for _, opts := range []Options{{}, {Rho: 0.5, C: 1}, {Rho: 2, C: math.MaxInt}, {Rho: 4, C: 2, Capacity: 100}, {Rho: 0.1}} {
		table, want, random := newTable(t, opts), map[string]int{}, rand.New(rand.NewPCG(1, 1))
		for step := range 60_000 {
			key := keys[random.IntN(len(keys))]
			value, had := want[key]
			if got, ok := table.Get(key); got != value || ok != had {
				t.Fatalf("%+v: Get(%q) = %d, %v; want %d, %v", opts, key, got, ok, value, had)
			}
			// The table grows and shrinks in turns.
			if random.IntN(10) < 8-step/15_000%2*6 {
				table.Insert(key, step)
				want[key] = step
				continue
			}
			delete(want, key)
			if table.Delete(key) != had {
				t.Fatalf("%+v: Delete(%q) is not %v", opts, key, had)
			}
		}
		if table.Len() != len(want) || !maps.Equal(maps.Collect(table.All()), want) {
			t.Errorf("%+v: the contents differ", opts)
		}
	}
}

func TestFreedGroupsAreReused(t *testing.T) {
	table, keys := newTable(t, Options{Capacity: 1000}), testkeys.Words(1000)
	for range 30 {
		for _, key := range keys {
			table.Insert(key, 0)
		}
		for _, key := range keys {
			table.Delete(key)
		}
	}
	if slots := table.Stats().Slots; slots > 2*len(keys) {
		t.Errorf("%d slots after 30 rounds of %d keys", slots, len(keys))
	}
}

func TestHeadersDouble(t *testing.T) {
	table, sizes := newTable(t, Options{}), []int{}
	for _, key := range testkeys.Words(5000) {
		table.Insert(key, 0)
		sizes = append(sizes, table.Stats().Headers)
	}
	sizes = slices.Compact(sizes)
	for i, size := range sizes[1:] {
		if size < 2*sizes[i] || size > 3*sizes[i] {
			t.Fatalf("header sizes: %v", sizes)
		}
	}
	if last := sizes[len(sizes)-1]; last < 5000 {
		t.Errorf("%d headers for 5000 keys", last)
	}
}

// A lookup reads one header and one slot: with all others wiped it still works.
func TestTwoProbes(t *testing.T) {
	table, keys := newTable(t, Options{Rho: 2}), testkeys.Words(500)
	for i, key := range keys {
		table.Insert(key, i)
	}
	for i, key := range keys {
		h, s, _ := table.probe(key)
		bare := &Table[int]{seed: table.seed, headers: make([]header, len(table.headers)), slots: make([]slot[int], len(table.slots))}
		bare.headers[slices.Index(table.headers, *h)] = *h
		bare.slots[slices.Index(table.slots, *s)] = *s
		if got, ok := bare.Get(key); !ok || got != i {
			t.Fatalf("Get(%q) = %d, %v", key, got, ok)
		}
	}
}

func TestBadOptions(t *testing.T) {
	for _, opts := range []Options{{Rho: 9}, {Rho: -1}, {Rho: math.NaN()}, {C: -1}, {Capacity: -1}} {
		if _, err := New[int](opts); err == nil {
			t.Errorf("%+v was accepted", opts)
		}
	}
}

// slowestPercent returns the evaluations that 1% of insertions exceed.
func slowestPercent(t testing.TB, rho float64, c int) int64 {
	t.Helper()
	keys := testkeys.Words(25_000)
	table, costs := newTable(t, Options{Rho: rho, C: c, Capacity: len(keys)}), make([]int64, len(keys))
	for i, key := range keys {
		before := table.Stats().Evaluations
		table.Insert(key, i)
		costs[i] = table.Stats().Evaluations - before
	}
	slices.Sort(costs)
	return costs[len(costs)*99/100]
}

// The paper measures 7 and 250.
func TestInsertionCostsAreThePapers(t *testing.T) {
	if got := slowestPercent(t, 0.5, 1); got < 4 || got > 9 {
		t.Errorf("rho 0.5, c 1: %d evaluations", got)
	}
	if got := slowestPercent(t, 2, math.MaxInt); got < 150 || got > 400 {
		t.Errorf("rho 2, c unbounded: %d evaluations", got)
	}
}

func BenchmarkPaperCormack(b *testing.B) {
	for b.Loop() {
		b.ReportMetric(float64(slowestPercent(b, 0.5, 1)), "p99-evaluations/rho=0.5,c=1")
		b.ReportMetric(float64(slowestPercent(b, 2, math.MaxInt)), "p99-evaluations/rho=2,c=unbounded")
	}
}
