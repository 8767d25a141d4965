package letter

import (
	"math/rand/v2"
	"slices"

	"github.com/keyperf/keyperf/gen/internal/budget"
)

// A Plan is an order of letters for a minimal table, with the work that it is expected to take.
type Plan struct {
	problem *Problem
	order   []int
	Work    float64
}

// SuitsSprint reports whether the problem is within the limits of [Sprint], and is likely to have a minimal table.
func (p *Problem) SuitsSprint() bool {
	fits := len(p.words) <= MaxSprintKeys && len(p.positions) <= maxSprintPositions && len(p.symbols) > 0 && len(p.symbols) <= noLetter
	return fits && p.ExpectedTables(0) > 0 && p.refuteModular(len(p.words)) == ""
}

// Plan improves the order of letters by local search: it moves one at a time, and keeps
// each move that is expected to leave fewer dead ends.
func (p *Problem) Plan(meter budget.Meter) Plan {
	const moves = 1500
	random, best := rand.New(rand.NewPCG(9, 0)), Plan{problem: p, order: p.rarestLast(nil)}
	best.Work = p.workOf(best.order)
	for i := 0; i < moves && meter.Spend(4*len(p.words)); i++ {
		from, to := random.IntN(len(best.order)), random.IntN(len(best.order))
		order := slices.Insert(slices.Delete(slices.Clone(best.order), from, from+1), to, best.order[from])
		if work := p.workOf(order); work <= best.Work {
			best.order, best.Work = order, work
		}
	}
	return best
}

func (p *Problem) workOf(order []int) (work float64) {
	for _, tries := range p.triesByDepth(order) {
		work += tries
	}
	return work
}

// triesByDepth returns how often each letter is expected to be reached for one table.
func (p *Problem) triesByDepth(order []int) []float64 {
	const fewSlots = 12
	rank, sizes, all := ranks(order), make([]int, len(order)), make([]float64, len(order))
	for _, word := range p.words {
		last := 0
		for _, letter := range word.letters {
			last = max(last, rank[letter])
		}
		sizes[last]++
	}
	size, free, tries := float64(len(p.words)), 0.0, 1.0
	for depth, words := range slices.Backward(sizes) {
		fits := size
		for range words {
			free++
			fits *= free / size
		}
		// Such a letter's values only shuffle the same few slots, and give the later letters no new chances.
		if words <= 1 || free <= fewSlots {
			fits = min(fits, 1)
		}
		// One letter's many values come only together, and so do not make up for another's few.
		tries = max(1, tries/fits)
		all[depth] = tries
	}
	return all
}
