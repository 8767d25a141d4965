// Package advise works out which letters a hash should read and where a list
// should be cut, from the keys alone. It builds no tables.
package advise

import (
	"encoding/binary"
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
	classOf, sizes := classify(keys, positions, perPosition)
	// The groups share one array, so that a million keys take few allocations.
	pool, groupOf := make([]int, len(keys)), make([]int32, len(sizes))
	var groups [][]int
	for class, size := range sizes {
		if size > 1 {
			groupOf[class] = int32(len(groups))
			groups, pool = append(groups, pool[:0:size]), pool[size:]
		}
	}
	for key, class := range classOf {
		if sizes[class] > 1 {
			groups[groupOf[class]] = append(groups[groupOf[class]], key)
		}
	}
	return groups
}

// classify puts keys that a letter hash cannot tell apart into one class. It
// returns the class of each key, and the size of each class.
func classify(keys []string, positions []int, perPosition bool) (classOf, sizes []int32) {
	classOf = make([]int32, len(keys))
	// Both hold a class plus one. Two letters and a short length, the usual
	// case, can index an array, which pays on a long list.
	var byPair [64]*[1 << 16]int32
	byLetters := map[string]*int32{}
	var seen []byte
	for i, key := range keys {
		var class *int32
		if n := len(key); len(keys) > 1<<16 && len(positions) == 2 && 0 < n && n < len(byPair) {
			a, b := int(form.LetterAt(key, positions[0])), int(form.LetterAt(key, positions[1]))
			if !perPosition {
				a, b = min(a, b), max(a, b)
			}
			if byPair[n] == nil {
				byPair[n] = new([1 << 16]int32)
			}
			class = &byPair[n][a<<8|b]
		} else {
			seen = Letters(binary.LittleEndian.AppendUint32(seen[:0], uint32(n)), key, positions, perPosition)
			class = byLetters[string(seen)]
			if class == nil {
				class = new(int32)
				byLetters[string(seen)] = class
			}
		}
		if *class == 0 {
			sizes = append(sizes, 0)
			*class = int32(len(sizes))
		}
		classOf[i] = *class - 1
		sizes[*class-1]++
	}
	return classOf, sizes
}
