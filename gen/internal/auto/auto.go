// Package auto finds the hashes of the auto method. Each starts from the least
// that could tell the keys apart, and reads more of them only if that fails.
package auto

import (
	"context"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/keyperf/keyperf/gen/internal/budget"
	"github.com/keyperf/keyperf/gen/internal/form"
)

const (
	// maxDirectKeys is the longest list tried without pilots. A direct table
	// grows with the square of the key count, but saves a dependent load.
	maxDirectKeys = 128
	maxDirectBits = 10
	directTries   = 20_000
)

// Search returns the hash that looks distinct keys up fastest. It fails only
// if ctx ends.
//
// Hashing a few letters is the quickest way to reject most strings that are not
// keys, but the others must then be compared as text. That pays only where memcmp
// can do it. In other languages whose strings are bytes, reading words is faster.
func Search(ctx context.Context, keys []string, utf16, hasMemcmp bool) (form.Hash, error) {
	switch {
	case utf16:
		if hash := searchSampled(ctx, keys, 8, true); hash != nil {
			return hash, nil
		}
		return searchMixed(ctx, keys)
	case hasMemcmp && len(keys) <= maxDirectKeys:
		if hash := searchSampled(ctx, keys, 4, false); hash != nil {
			return hash, nil
		}
	}
	return searchWords(ctx, keys)
}

func newRandom(keys []string) *rand.Rand { return rand.New(rand.NewPCG(1, uint64(len(keys)))) }

// A family is a hash with multipliers still to be drawn.
type family struct {
	spread *form.Spread
	reseed func(*rand.Rand)
	sum    func(key int) uint64
	// needsPilots says that half of the sum is used only to pick a pilot, so a
	// table without pilots is not tried.
	needsPilots bool
}

// search draws multipliers up to tries times, and reports whether it made the
// hash perfect for n keys. Each step of slack doubles a table with pilots.
func (f family) search(ctx context.Context, n, tries, slack int, random *rand.Rand) bool {
	sums := make([]uint64, n)
	for ; tries > 0 && ctx.Err() == nil; tries-- {
		f.reseed(random)
		fill := func() {
			budget.InParallel(n, func(from, to int) {
				for i := from; i < to; i++ {
					sums[i] = f.sum(i)
				}
			})
		}
		fill()
		if n <= maxDirectKeys && !f.needsPilots {
			slices.Sort(sums)
			if len(slices.Compact(sums)) < n {
				continue // two keys have the same sum
			}
			if f.searchDirect(n, random) {
				return true
			}
			fill() // searchDirect has drawn other multipliers
		}
		if placeBuckets(ctx, f.spread, sums, slack) {
			return true
		}
	}
	return false
}

// searchDirect tries multipliers until the top bits alone separate the keys,
// in the smallest table where that is likely to happen within directTries.
func (f family) searchDirect(n int, random *rand.Rand) bool {
	f.spread.Pilots = nil
	for slotBits := max(1, bits.Len(uint(n))); slotBits <= maxDirectBits; slotBits++ {
		// A try succeeds with a chance of about exp(-n*n / 2 / slots).
		if n*n > 20<<slotBits {
			continue
		}
		f.spread.SlotBits = slotBits
		// A slot holds the number of the try that took it, so nothing needs clearing.
		takenOnTry := make([]int, 1<<slotBits)
	tries:
		for try := 1; try <= directTries; try++ {
			f.reseed(random)
			for key := range n {
				slot := f.spread.SlotOf(f.sum(key))
				if takenOnTry[slot] == try {
					continue tries
				}
				takenOnTry[slot] = try
			}
			return true
		}
	}
	return false
}
