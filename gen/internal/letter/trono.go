package letter

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/keyperf/keyperf/gen/internal/budget"
)

// TronoAsPublished is Trono's search, modulo the table size. The common letters come
// first, in three clusters with evenly spaced values; then the letters that
// are read twice, as pairs of open slots; and last the wildcards, each of which
// sends its one key to any slot that is left.
func TronoAsPublished(p *Problem, blanks int, meter budget.Meter) Result {
	return p.trono(blanks, meter, (*Problem).once)
}

// Trono starts that search again and again, with its ties and its spacing shuffled.
func Trono(p *Problem, blanks int, meter budget.Meter) Result {
	return p.trono(blanks, meter, (*Problem).retry)
}

func (p *Problem) trono(blanks int, meter budget.Meter, drive driver) Result {
	if proof := Letters(p, blanks, meter.Slice(proofSteps)).Proof; proof != "" {
		return Result{Proof: proof}
	}
	frequency := p.frequencies()
	return Result{Solution: drive(p, blanks, meter, func(size int, random *rand.Rand, meter budget.Meter) *Solution {
		order := descending(len(frequency), random, func(letter int) int { return frequency[letter] })
		s := &tronoSearch{Problem: p, frequency: frequency, lookahead: newLookahead(p, order, size, true), meter: meter}
		if s.lookahead == nil {
			return nil
		}
		s.chooseTargets(order, random)
		if !s.placeCommon(0) {
			return nil
		}
		return &Solution{values: s.values, modulus: size}
	})}
}

type tronoSearch struct {
	*Problem
	// lookahead refuses a value that gives two keys the same partial sum when
	// they lack the same letters.
	*lookahead
	frequency []int
	// targets holds the ideal value of each common letter, by depth. The pairs
	// follow them, up to the depth of the first wildcard.
	targets       []int
	firstWildcard int
	meter         budget.Meter
}

// chooseTargets spreads the first cluster over the table, and each later one half as far.
func (s *tronoSearch) chooseTargets(order []int, random *rand.Rand) {
	var common []int
	for _, letter := range order {
		if s.frequency[letter] > 2 {
			common = append(common, s.frequency[letter])
		}
		if s.frequency[letter] > 1 {
			s.firstWildcard++
		}
	}
	sizes := clusterSizes(common)
	spacing := s.size / (sizes[0] + 1)
	for _, members := range sizes {
		places := upTo(members)
		if random != nil {
			shuffle(random, places)
		}
		for _, place := range places {
			s.targets = append(s.targets, place*max(spacing, 1)%s.size)
		}
		spacing /= 2
	}
}

// clusterSizes cuts descending frequencies into the three runs that lie
// closest to their means. A run may be empty only if there are too few.
func clusterSizes(frequencies []int) [3]int {
	n := len(frequencies)
	if n <= 3 {
		return [3]int{min(n, 1), min(n, 2) / 2, n / 3}
	}
	totals := make([]int64, n+1)
	for i, f := range frequencies {
		totals[i+1] = totals[i] + int64(f)
	}
	// The spread is least where the sum of these is greatest.
	tightness := func(from, to int) int64 {
		return 256 * (totals[to] - totals[from]) * (totals[to] - totals[from]) / int64(to-from)
	}
	best, tightest := [3]int{}, int64(math.MinInt64)
	for a := 1; a < n-1; a++ {
		for b := a + 1; b < n; b++ {
			if t := tightness(0, a) + tightness(a, b) + tightness(b, n); t > tightest {
				best, tightest = [3]int{a, b - a, n - b}, t
			}
		}
	}
	return best
}

// placeCommon tries a letter's target, then one more, one less, and so on.
func (s *tronoSearch) placeCommon(depth int) bool {
	if depth == len(s.targets) {
		return s.everyPairHasRoom() && s.placeRare(depth)
	}
	l := &s.levels[depth]
	s.meter.Spend(s.findFits(l))
	for step := 1; step <= s.size && s.meter.Spend(1); step++ {
		value := s.targets[depth] + step/2
		if step%2 == 1 {
			value = s.targets[depth] - step/2 + s.size
		}
		value %= s.size
		if bitboard(l.fits).has(value) && s.try(l, value, s.meter, func() bool { return s.placeCommon(depth + 1) }) {
			return true
		}
	}
	return false
}

// everyPairHasRoom looks, for each paired letter whose two keys lack nothing
// else, for two open slots as far apart as their partial sums.
func (s *tronoSearch) everyPairHasRoom() bool {
	for depth := len(s.targets); depth < s.firstWildcard; depth++ {
		l := &s.levels[depth]
		if s.waitsOnAnotherPair(l) {
			continue // backtracking in placeRare sorts those out
		}
		s.meter.Spend(s.findFits(l))
		if !slices.ContainsFunc(l.fits, func(fits uint64) bool { return fits != 0 }) {
			return false
		}
	}
	return true
}

func (s *tronoSearch) waitsOnAnotherPair(l *level) bool {
	return slices.ContainsFunc(l.moves, func(m move) bool {
		return slices.ContainsFunc(s.words[m.word].letters, func(letter int) bool { return letter != l.letter && s.frequency[letter] == 2 })
	})
}

// placeRare picks pairs of slots that do not overlap, and then the wildcards.
// A key that has its paired letter twice moves two slots for each unit, which
// try takes into account. A key that also has a wildcard waits for that.
func (s *tronoSearch) placeRare(depth int) bool {
	if depth == len(s.levels) {
		return true
	}
	l := &s.levels[depth]
	s.meter.Spend(s.findFits(l))
	// If all its keys wait for a wildcard, one value is as good as another.
	indifferent := depth < s.firstWildcard && !slices.ContainsFunc(l.moves, func(m move) bool {
		return !slices.ContainsFunc(s.words[m.word].letters, func(letter int) bool { return s.frequency[letter] == 1 })
	})
	for value := range l.values(0) {
		if s.try(l, value, s.meter, func() bool { return s.placeRare(depth + 1) }) {
			return true
		}
		if indifferent || s.meter.Exhausted() {
			break
		}
	}
	return false
}
