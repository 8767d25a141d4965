package letter

import (
	"math"
	"slices"
)

// ExpectedTables estimates how many tables have at most blanks empty slots, as a power of
// two. It takes slots to fall at random, modulo the size, which can only flatter the methods
// that have no modulus. Tables that differ only by a shift count as one. Far below zero, it
// is also the chance that there is any.
//
// The letters are taken in the order of a search, and the estimate is the lowest count once
// they start to run out of room. The last few can be set in many ways if at all, which
// would raise the mean without making a table more likely.
func (p *Problem) ExpectedTables(blanks int) float64 {
	counts := p.expectedCounts(len(p.words) + blanks)
	if len(counts) == 0 {
		return 0
	}
	return slices.Min(counts[slices.Index(counts, slices.Max(counts)):])
}

// expectedCounts returns, after each letter, the logarithm of how many values for the letters
// so far are expected to keep their words apart.
func (p *Problem) expectedCounts(size int) (counts []float64) {
	// Words with the same letters differ in length, and so cannot meet each other.
	apartFrom := make([]int, len(p.words))
	for _, group := range p.sameLetterGroups() {
		for i, w := range slices.Sorted(slices.Values(group)) {
			apartFrom[w] = i
		}
	}
	// It only multiplies and divides, which rounds alike on every CPU.
	fraction, exponent, free := 1.0, 0, size
	multiply := func(by float64) {
		product, more := math.Frexp(fraction * by)
		fraction, exponent = product, exponent+more
	}
	if slices.Contains(p.keys, "") {
		free--
	}
	for i, group := range p.usualGroups() {
		// In each value table, one letter's value only shifts the slots.
		if i >= p.tables {
			multiply(float64(size))
		}
		for _, w := range group {
			multiply(float64(free) / float64(size-apartFrom[w]))
			free--
		}
		counts = append(counts, float64(exponent-2)+(fraction+fraction))
	}
	return counts
}

// Reachable is the highest [Problem.Difficulty] that a search can be expected to get past.
const Reachable = 100 * Easy

// BlanksNeeded estimates the fewest blanks with which a search finds a table.
func (p *Problem) BlanksNeeded() int {
	n, groups := len(p.words), p.usualGroups()
	blanks := 1
	for difficulty(groups, n, n+blanks) > Reachable {
		blanks += 1 + blanks/16
	}
	return blanks
}

// PartsNeeded estimates the fewest even parts of which each has a minimal table that is easy to find.
func (p *Problem) PartsNeeded() int {
	for parts := 2; ; parts += 1 + parts/16 {
		var sample []string
		for i := 0; i < len(p.keys); i += parts {
			sample = append(sample, p.keys[i])
		}
		if NewProblem(sample, p.positions, p.tables > 1).Difficulty(0) <= Easy {
			return parts
		}
	}
}
