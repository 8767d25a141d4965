package auto

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/keyperf/keyperf/gen/internal/form"
)

// SearchPrefix returns the hash for ranges of a text, or nil if most of the distinct
// keys are too long for it, or differ only where a multiplication cannot tell.
func SearchPrefix(keys []string) *form.Prefix {
	hash := &form.Prefix{Count: countPrefixWords(keys)}
	var held []int32
	for i, key := range keys {
		if hash.Holds(key) {
			held = append(held, int32(i))
		}
	}
	if 2*len(held) <= len(keys) {
		return nil
	}
	f := family{
		spread: &hash.Spread,
		sum:    func(i int) uint64 { return hash.Sum(keys[held[i]]) },
		reseed: func(random *rand.Rand) {
			for i := range hash.Multipliers {
				hash.Multipliers[i] = random.Uint64() | 1
			}
		},
	}
	// Each step costs the lookup another multiplication.
	for step := range 2 * hash.Count {
		hash.Hashed, hash.HashesLength = 1+step/2, step%2 == 1
		tries := 1
		if hash.Hashed == hash.Count {
			tries = triesPerRound
		}
		if f.search(context.Background(), len(held), tries, 0, newRandom(keys)) {
			// An empty slot holds a key too, which no string that hashes there can equal.
			hash.Rows = slices.Repeat(held[:1], 1<<hash.SlotBits)
			for _, i := range held {
				hash.Rows[hash.SlotOf(hash.Sum(keys[i]))] = i
			}
			return hash
		}
	}
	return nil
}

// countPrefixWords weighs what each word costs every lookup against a mispredicted
// branch to the plain lookup, for the keys and the other words that are longer.
func countPrefixWords(keys []string) (best int) {
	const perWord, perFallback = 1.5, 35
	// longerWords is the share of the words in source code that are longer than each count.
	longerWords := [form.MaxPrefixWords + 1]float64{1, 0.2, 0.025, 0.004, 0.001}
	cost := func(count int) float64 {
		longer := 0.0
		for _, key := range keys {
			if len(key) > 8*count {
				longer++
			}
		}
		if longer == 0 {
			return perWord * float64(count)
		}
		return perWord*float64(count) + perFallback*(longerWords[count]+longer/float64(2*len(keys)))
	}
	best = 1
	for count := 2; count <= form.MaxPrefixWords; count++ {
		if cost(count) < cost(best) {
			best = count
		}
	}
	return best
}
