package auto

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/keyperf/keyperf/gen/internal/advise"
	"github.com/keyperf/keyperf/gen/internal/budget"
	"github.com/keyperf/keyperf/gen/internal/form"
)

const (
	// maxSampledKeys is the most that 32 bits of hash separate with ease.
	maxSampledKeys = 20_000
	positionSteps  = 60_000_000
)

// searchSampled returns a perfect hash of distinct keys that reads at most so many
// letters, or nil.
func searchSampled(ctx context.Context, keys []string, most int, utf16 bool) *form.Units {
	positions, samples := sample(ctx, keys, most, utf16)
	if positions == nil {
		return nil
	}
	hash := &form.Units{Spread: form.Spread{Ignored: 32}, UTF16: utf16, Positions: positions, Multipliers: make([]uint32, len(positions)+1)}
	f := family{
		spread: &hash.Spread,
		sum: func(key int) uint64 {
			var h uint32
			for i, unit := range samples[key] {
				h += unit * hash.Multipliers[i]
			}
			return uint64(h)<<32 | uint64(h)
		},
		reseed: func(random *rand.Rand) {
			for i := range hash.Multipliers {
				hash.Multipliers[i] = random.Uint32() | 1
			}
		},
	}
	if !f.search(ctx, len(keys), 2*triesPerRound, 0, newRandom(keys)) {
		return nil
	}
	return hash
}

// searchMixed returns a perfect hash of distinct keys that reads all their UTF-16
// units. It fails only if ctx ends.
func searchMixed(ctx context.Context, keys []string) (*form.Units, error) {
	random := newRandom(keys)
	hash := &form.Units{Spread: form.Spread{Ignored: 32}, UTF16: true, Whole: &form.Mix{}}
	f := family{
		spread:      &hash.Spread,
		sum:         func(key int) uint64 { return hash.Sum(keys[key]) },
		reseed:      func(random *rand.Rand) { *hash.Whole = form.RandomMix(random, true) },
		needsPilots: true,
	}
	for slack := 0; ctx.Err() == nil; slack++ {
		if f.search(ctx, len(keys), 2*triesPerRound, slack, random) {
			return hash, nil
		}
	}
	return nil, ctx.Err()
}

// sample returns a few positions that tell the keys apart, or nil, and for each
// key its units there and then its length.
func sample(ctx context.Context, keys []string, most int, utf16 bool) (positions []int, samples [][]uint32) {
	if len(keys) > maxSampledKeys {
		return nil, nil
	}
	// Package advise reads bytes, so each code unit is reduced to one. Positions that
	// tell the reduced keys apart also tell the real ones apart.
	units, standIns := make([][]uint16, len(keys)), make([]string, len(keys))
	for i, key := range keys {
		units[i] = form.CodeUnits(key, utf16)
		standIn := make([]byte, len(units[i]))
		for j, unit := range units[i] {
			standIn[j] = byte(unit + 31*(unit>>8))
		}
		standIns[i] = string(standIn)
	}
	if len(slices.Compact(slices.Sorted(slices.Values(standIns)))) < len(keys) {
		return nil, nil
	}
	positions = advise.NewFinder(standIns, true, 0).Fewest(most, budget.New(ctx, positionSteps))
	for _, key := range units {
		picked := make([]uint32, len(positions)+1)
		for i := 0; i < len(positions) && len(key) > 0; i++ {
			picked[i] = uint32(key[form.IndexAt(len(key), positions[i])])
		}
		picked[len(positions)] = uint32(len(key))
		samples = append(samples, picked)
	}
	return positions, samples
}
