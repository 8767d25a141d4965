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
	// Beyond maxSampled units, or maxSampledKeys keys on 32 bits, a loop over
	// the whole key does better.
	maxSampled     = 8
	maxSampledKeys = 20_000
	positionSteps  = 60_000_000
)

// Units returns a perfect hash of distinct keys, for a language whose strings
// are UTF-16. It fails only if ctx ends.
func Units(ctx context.Context, keys []string) (*form.Units, error) {
	random := rand.New(rand.NewPCG(1, uint64(len(keys))))
	hash := &form.Units{Spread: form.Spread{Ignored: 32}}
	if positions, samples := sample(ctx, keys); positions != nil {
		hash.Positions, hash.Multipliers = positions, make([]uint32, len(positions)+1)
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
		if f.search(ctx, len(keys), 2*triesPerReach, 0, random) {
			return hash, nil
		}
	}
	hash.Positions, hash.Multipliers, hash.Whole = nil, nil, &form.Mix{}
	f := family{
		spread:      &hash.Spread,
		sum:         func(key int) uint64 { return hash.Sum(keys[key]) },
		reseed:      func(random *rand.Rand) { *hash.Whole = form.RandomMix(random, true) },
		needsPilots: true,
	}
	for slack := 0; ctx.Err() == nil; slack++ {
		if f.search(ctx, len(keys), 2*triesPerReach, slack, random) {
			return hash, nil
		}
	}
	return nil, ctx.Err()
}

// sample returns a few positions that tell the keys apart, or nil, and for each
// key its units there and then its length.
func sample(ctx context.Context, keys []string) (positions []int, samples [][]uint32) {
	if len(keys) > maxSampledKeys {
		return nil, nil
	}
	// The advisor reads bytes. Keys that differ in these stand-ins differ in units.
	units, standIns := make([][]uint16, len(keys)), make([]string, len(keys))
	for i, key := range keys {
		units[i] = form.UTF16(key)
		standIn := make([]byte, len(units[i]))
		for j, unit := range units[i] {
			standIn[j] = byte(unit + 31*(unit>>8))
		}
		standIns[i] = string(standIn)
	}
	if len(slices.Compact(slices.Sorted(slices.Values(standIns)))) < len(keys) {
		return nil, nil
	}
	positions = advise.NewFinder(standIns, true, 0).Fewest(maxSampled, budget.New(ctx, positionSteps))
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
