// Package auto finds the word-at-a-time hash of the auto method.
package auto

import (
	"context"
	"math/bits"
	"math/rand/v2"

	"github.com/keyperf/keyperf/gen/internal/form"
)

const (
	// maxDirectKeys is the longest list tried without pilots. A direct table
	// grows with the square of the key count, but saves a dependent load.
	maxDirectKeys = 128
	maxDirectBits = 10
	directTries   = 20_000
	// triesPerReach is how many sets of multipliers may give two keys the same
	// sum before we conclude that the hash must read more of the key.
	triesPerReach = 4
)

// Search returns a perfect hash for distinct keys. It fails only if ctx ends.
func Search(ctx context.Context, keys []string) (*form.Words, error) {
	random := rand.New(rand.NewPCG(1, uint64(len(keys))))
	hash := &form.Words{}
	_, hash.Longest = form.Lengths(keys)
	sums := make([]uint64, len(keys))
	for try := 0; ctx.Err() == nil; try++ {
		hash.WholeFrom = reach(try, hash.Longest)
		reseed(hash, random)
		for i, key := range keys {
			sums[i] = hash.Sum(key)
		}
		if len(keys) <= maxDirectKeys && distinct(sums) {
			direct := *hash
			if searchDirect(&direct, keys, random) {
				return &direct, nil
			}
		}
		if placeBuckets(ctx, hash, sums, try/(3*triesPerReach)) {
			return hash, nil
		}
	}
	return nil, ctx.Err()
}

// reach returns the length from which keys are hashed whole on a given try:
// at first none, then those that the words only sample, then all with a word.
// The last is for keys that differ only in the top bytes of both words, where
// a multiplication leaves too few bits to tell them apart.
func reach(try, longest int) int {
	switch {
	case try < triesPerReach || longest < 4:
		return 0
	case try < 2*triesPerReach && longest > form.TwoWords:
		return form.TwoWords + 1
	}
	return 4
}

func reseed(hash *form.Words, random *rand.Rand) {
	for i := range hash.Multipliers {
		hash.Multipliers[i] = random.Uint64() | 1
	}
}

func distinct(sums []uint64) bool {
	seen := make(map[uint64]bool, len(sums))
	for _, sum := range sums {
		seen[sum] = true
	}
	return len(seen) == len(sums)
}

// searchDirect tries multipliers until the top bits alone separate the keys,
// in the smallest table where that is likely to happen within directTries.
func searchDirect(hash *form.Words, keys []string, random *rand.Rand) bool {
	n := len(keys)
	for hash.SlotBits = max(1, bits.Len(uint(n))); hash.SlotBits <= maxDirectBits; hash.SlotBits++ {
		// A try succeeds with a chance of about exp(-n*n / 2 / slots).
		if n*n > 20<<hash.SlotBits {
			continue
		}
		takenOnTry := make([]int, 1<<hash.SlotBits)
	tries:
		for try := 1; try <= directTries; try++ {
			reseed(hash, random)
			for _, key := range keys {
				slot := hash.Slot(key)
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
