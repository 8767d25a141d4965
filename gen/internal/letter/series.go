package letter

import (
	"math/rand/v2"
	"slices"

	"github.com/keyperf/keyperf/gen/internal/budget"
	"github.com/keyperf/keyperf/gen/internal/form"
)

// SeriesAsPublished is algorithm 2 of Cercone, Krause and Boates. It starts from values
// so far apart that nothing collides: the powers of two, times the longest length. Then
// it goes through the keys as they are listed, and lowers each new letter to the least
// value at which still nothing does. It never backtracks, so it leaves blanks.
func SeriesAsPublished(p *Problem, blanks int, meter budget.Meter) Result {
	return p.searchPlain(blanks, meter, (*Problem).once, func(size int, _ *rand.Rand, meter budget.Meter) *Solution {
		// The letters are numbered as the keys bring them in.
		found := p.lowerSeries(p.powersOfTwo(), upTo(len(p.symbols)), meter)
		if found == nil || p.Part(found).Count > size {
			return nil
		}
		return found
	})
}

func (p *Problem) powersOfTwo() []uint64 {
	frequency, random := p.frequencies(), rand.New(rand.NewPCG(6, 0))
	_, longest := form.Lengths(p.keys)
	values, term := make([]uint64, len(frequency)), uint64(longest)
	for _, letter := range descending(len(frequency), nil, func(letter int) int { return frequency[letter] }) {
		values[letter], term = term, 2*term
		if values[letter] >= 1<<62 {
			term = 1<<62 | random.Uint64() // past 64 bits, it is only there to be different
		}
	}
	return values
}

// Series is that search with a series that also suits three positions and more, and with
// the keys in Cichelli's order. If it leaves too many blanks, it starts again with noise
// in that order.
func Series(p *Problem, blanks int, meter budget.Meter) Result {
	size := len(p.words) + blanks
	if proof := p.refutePlain(size, meter.Slice(proofSteps)); proof != "" {
		return Result{Proof: proof}
	}
	var random *rand.Rand
	for try := 0; try < seriesTries && !meter.Exhausted(); try++ {
		values := p.seriesValues(random)
		_, newLetters := p.settledFirst(p.byFrequencySum(random))
		if found := p.lowerSeries(values, slices.Concat(newLetters...), meter); found != nil && p.Part(found).Count <= size {
			return Result{Solution: found}
		}
		if random == nil {
			random = rand.New(rand.NewPCG(5, 0))
		}
	}
	return Result{}
}

const seriesTries = 200

// seriesValues gives the commonest letter 0, and each next one more than any
// word could add up to from those before. Terms past 64 bits wrap around; they
// are only there to be different.
func (p *Problem) seriesValues(random *rand.Rand) []uint64 {
	frequency := p.frequencies()
	_, longest := form.Lengths(p.keys)
	unit := uint64(longest + 1)
	values, term := make([]uint64, len(frequency)), uint64(0)
	for _, letter := range descending(len(frequency), random, func(letter int) int { return frequency[letter] }) {
		values[letter] = term
		term = term*uint64(len(p.positions)|1) + unit
	}
	return values
}

// lowerSeries lowers the values in an order of letters. It fails if they collide at the start.
func (p *Problem) lowerSeries(values []uint64, order []int, meter budget.Meter) *Solution {
	if !meter.Spend(8 * p.cost()) {
		return nil
	}
	sum := func(w int) uint64 {
		sum := uint64(p.words[w].length)
		for _, letter := range p.words[w].letters {
			sum += values[letter]
		}
		return sum
	}
	taken := make(map[uint64]bool, len(p.words))
	// enter adds words up to the first that collides, and returns those it added.
	enter := func(words []int) []int {
		for i, w := range words {
			if taken[sum(w)] {
				return words[:i]
			}
			taken[sum(w)] = true
		}
		return words
	}
	leave := func(words []int) {
		for _, w := range words {
			delete(taken, sum(w))
		}
	}
	if len(enter(upTo(len(p.words)))) < len(p.words) {
		return nil
	}

	solution := &Solution{values: make([]int, len(values))}
	for _, letter := range order {
		users := p.users[letter]
		leave(users)
		// At the latest, the letter's term of the series fits again.
		for values[letter] = 0; ; values[letter]++ {
			entered := enter(users)
			if !meter.Spend(4 + 12*len(entered)) {
				return nil
			}
			if len(entered) == len(users) {
				break
			}
			leave(entered)
		}
		solution.values[letter] = int(values[letter])
	}
	return solution
}
