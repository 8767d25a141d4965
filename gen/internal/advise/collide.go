// Package advise works out which letters a hash should read and where a list
// should be cut, from the keys alone. It builds no tables.
package advise

import (
	"slices"

	"github.com/keyperf/keyperf/gen/internal/form"
)

// Letters appends what a letter hash sees of key, apart from its length. When
// all positions share one value table their order is lost, so they are sorted.
func Letters(dst []byte, key string, positions []int, perPosition bool) []byte {
	if key == "" {
		return dst
	}
	start := len(dst)
	for _, position := range positions {
		dst = append(dst, form.LetterAt(key, position))
	}
	if !perPosition {
		slices.Sort(dst[start:])
	}
	return dst
}

// Collisions returns the groups of keys that have the same length and the
// same letters, as indexes, in the order of their first keys.
func Collisions(keys []string, positions []int, perPosition bool) [][]int {
	groupOf := make(map[string]int)
	var groups [][]int
	var seen []byte
	for i, key := range keys {
		n := len(key)
		seen = Letters(append(seen[:0], byte(n), byte(n>>8), byte(n>>16), byte(n>>24)), key, positions, perPosition)
		group, ok := groupOf[string(seen)]
		if !ok {
			group = len(groups)
			groupOf[string(seen)] = group
			groups = append(groups, nil)
		}
		groups[group] = append(groups[group], i)
	}
	return slices.DeleteFunc(groups, func(group []int) bool { return len(group) < 2 })
}
