package auto

import (
	"context"
	"math/rand/v2"

	"github.com/keyperf/keyperf/gen/internal/form"
)

// triesPerRound is how many sets of multipliers may fail before we conclude
// that the hash must read more of the key.
const triesPerRound = 4

// searchWords returns a perfect hash of distinct keys, for a language whose strings
// are bytes. It fails only if ctx ends.
func searchWords(ctx context.Context, keys []string) (*form.Words, error) {
	random := newRandom(keys)
	_, longest := form.Lengths(keys)
	hash, f := wordsFamily(keys)
	for round := 0; ctx.Err() == nil; round++ {
		hash.WholeFrom = wholeKeyThreshold(round, longest, hash.Covered())
		if f.search(ctx, len(keys), triesPerRound, round/3, random) {
			return hash, nil
		}
	}
	return nil, ctx.Err()
}

// FirstTry returns what Search would for a long list of bytes, if its first
// multipliers work, and otherwise nil. The keys need not be distinct.
func FirstTry(ctx context.Context, keys []string) *form.Words {
	if hash, f := wordsFamily(keys); f.search(ctx, len(keys), 1, 0, newRandom(keys)) {
		return hash
	}
	return nil
}

func wordsFamily(keys []string) (*form.Words, family) {
	hash := form.NewWords(keys)
	return hash, family{
		spread: &hash.Spread,
		sum:    func(key int) uint64 { return hash.Sum(keys[key]) },
		reseed: func(random *rand.Rand) {
			for i := range hash.Multipliers {
				hash.Multipliers[i] = random.Uint64() | 1
			}
		},
	}
}

// wholeKeyThreshold returns the length from which keys are hashed whole in a given round:
// at first none, then those that the words only sample, then all with a word.
// The last is for keys that differ only in the top bytes of both words, where
// a multiplication leaves too few bits to tell them apart.
func wholeKeyThreshold(round, longest, covered int) int {
	switch {
	case round == 0 || longest < 4:
		return 0
	case round == 1 && longest > covered:
		return covered + 1
	}
	return 4
}
