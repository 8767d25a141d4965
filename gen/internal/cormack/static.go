package cormack

import (
	"math/rand/v2"
	"slices"

	"github.com/keyperf/keyperf/gen/internal/budget"
	"github.com/keyperf/keyperf/gen/internal/form"
)

// maxTries bounds the search for one group's second hash.
const maxTries = 1 << 22

// Search builds a table for distinct keys that are all known in advance, so the
// groups lie end to end. It returns nil if the meter runs out, which takes a
// high rho with a high c.
func Search(keys []string, utf16 bool, rho float64, c int, meter budget.Meter) *form.Groups {
	random := rand.New(rand.NewPCG(7, uint64(len(keys))))
	for meter.Spend(1) {
		if g := place(keys, form.RandomMix(random, utf16), HeaderSize(len(keys), rho), c, meter); g != nil {
			return g
		}
	}
	return nil
}

func place(keys []string, mix form.Mix, headers, c int, meter budget.Meter) *form.Groups {
	// Sorting puts each group's second hashes side by side.
	pairs := make([]uint64, len(keys))
	for i, key := range keys {
		a, b := mix.Sum(key)
		pairs[i] = uint64(a%uint32(headers))<<32 | uint64(b)
	}
	slices.Sort(pairs)
	if !meter.Spend(10*len(keys)) || len(slices.Compact(pairs)) < len(keys) {
		return nil // no divisor could tell two keys apart
	}
	g := &form.Groups{Mix: mix, Starts: make([]uint32, headers), Sizes: make([]uint32, headers), Divisors: make([]uint32, headers)}
	var separator Separator
	var sums []uint32
	for len(pairs) > 0 {
		x := pairs[0] >> 32
		for sums = sums[:0]; len(pairs) > 0 && pairs[0]>>32 == x; pairs = pairs[1:] {
			sums = append(sums, uint32(pairs[0]))
		}
		size := GroupSize(len(sums), c)
		separator.Evaluations = 0
		g.Starts[x], g.Sizes[x], g.Divisors[x] = uint32(g.Slots), uint32(size), separator.Separate(sums, size, maxTries)
		g.Slots += size
		if !meter.Spend(int(separator.Evaluations)) || g.Divisors[x] == 0 {
			return nil
		}
	}
	return g
}
