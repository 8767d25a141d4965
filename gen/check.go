package gen

import (
	"hash/maphash"
	"math/bits"
	"slices"

	"github.com/keyperf/keyperf/gen/internal/advise"
	"github.com/keyperf/keyperf/gen/internal/budget"
	"github.com/keyperf/keyperf/internal/ascii"
)

// Duplicates returns every key that repeats an earlier one, in order.
func Duplicates(keys []string, ignoreCase bool) []Duplicate {
	keys = fold(keys, ignoreCase)
	seed, hashes := maphash.MakeSeed(), make([]uint32, len(keys))
	budget.InParallel(len(keys), func(from, to int) {
		for i := from; i < to; i++ {
			hashes[i] = uint32(maphash.String(seed, keys[i]))
		}
	})
	// At millions of keys, a map would miss the cache on every one. Two small
	// bit sets first find the few whose hashes might repeat.
	size := 1 << min(bits.Len(uint(len(keys)))+4, 30)
	once, twice := make([]uint32, size/32+1), make([]uint32, size/32+1)
	for _, h := range hashes {
		at, bit := h&uint32(size-1)/32, uint32(1)<<(h%32)
		twice[at] |= once[at] & bit
		once[at] |= bit
	}
	// A suspect is a hash above its key's index, so sorting groups equal hashes.
	var suspects []uint64
	for i, h := range hashes {
		if twice[h&uint32(size-1)/32]>>(h%32)&1 != 0 {
			suspects = append(suspects, uint64(h)<<32|uint64(i))
		}
	}
	slices.Sort(suspects)
	var duplicates []Duplicate
	firsts := map[string]int{} // the index of each key's first use, plus one
	for at, suspect := range suspects {
		if (at == 0 || suspects[at-1]>>32 != suspect>>32) && (at+1 == len(suspects) || suspects[at+1]>>32 != suspect>>32) {
			continue // no other key has this hash
		}
		if i := int(uint32(suspect)); firsts[keys[i]] == 0 {
			firsts[keys[i]] = i + 1
		} else {
			duplicates = append(duplicates, Duplicate{firsts[keys[i]] - 1, i})
		}
	}
	slices.SortFunc(duplicates, func(a, b Duplicate) int { return a.Repeat - b.Repeat })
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
		folded[i] = ascii.Fold(key)
	}
	return folded
}
