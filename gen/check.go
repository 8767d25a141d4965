package gen

import (
	"hash/maphash"
	"math/bits"
	"slices"

	"github.com/keyperf/keyperf/gen/internal/advise"
	"github.com/keyperf/keyperf/gen/internal/form"
)

// Duplicates returns every key that repeats an earlier one, in order.
func Duplicates(keys []string, ignoreCase bool) []Duplicate {
	keys = fold(keys, ignoreCase)
	// A map would take five times the memory, which matters at millions of keys.
	firsts := make([]int32, 1<<bits.Len(uint(len(keys)*3/2+1))) // a key's index plus one
	seed, mask := maphash.MakeSeed(), uint64(len(firsts)-1)
	var duplicates []Duplicate
	for i, key := range keys {
		at := maphash.String(seed, key) & mask
		for firsts[at] != 0 && keys[firsts[at]-1] != key {
			at = (at + 1) & mask
		}
		if firsts[at] == 0 {
			firsts[at] = int32(i + 1)
		} else {
			duplicates = append(duplicates, Duplicate{int(firsts[at] - 1), i})
		}
	}
	return duplicates
}

// Collisions returns the groups of distinct keys that collide at
// opts.FixedPositions within one part, in the order of their first keys. It
// runs no search, so it returns nil when Build would choose the positions or
// the partition.
func Collisions(keys []string, opts Options) []Collision {
	positions := opts.FixedPositions()
	if positions == nil || opts.Partition.isAuto() {
		return nil
	}
	perPosition := opts.EffectiveMethod().info().perPosition
	keys = fold(keys, opts.IgnoreCase)
	if opts.Partition == nil {
		return collisionsAt(keys, positions, perPosition)
	}
	var all []Collision
	parts, _ := opts.Partition.rangeParts(keys, opts.IgnoreCase) // keys outside collide with nothing
	for _, part := range parts {
		all = mergeCollisions(all, collisionsAt(pick(keys, part), positions, perPosition), part)
	}
	return all
}

func collisionsAt(keys []string, positions Positions, perPosition bool) []Collision {
	var collisions []Collision
	for _, group := range advise.Collisions(keys, positions, perPosition) {
		collisions = append(collisions, Collision{group, positions, advise.Letters(nil, keys[group[0]], positions, perPosition)})
	}
	return collisions
}

// mergeCollisions adds the collisions found within a part to those of the list.
func mergeCollisions(all, found []Collision, part []int) []Collision {
	for _, c := range found {
		c.Keys = pick(part, c.Keys)
		all = append(all, c)
	}
	slices.SortFunc(all, func(a, b Collision) int { return a.Keys[0] - b.Keys[0] })
	return all
}

func fold(keys []string, ignoreCase bool) []string {
	if !ignoreCase {
		return keys
	}
	folded := make([]string, len(keys))
	for i, key := range keys {
		folded[i] = form.Fold(key)
	}
	return folded
}
