package letter

import (
	"slices"

	"github.com/keyperf/keyperf/gen/internal/budget"
	"github.com/keyperf/keyperf/gen/internal/form"
)

// A LengthTable is algorithm 1 of Cercone, Krause and Boates. The keys of each length get
// letter values of their own by Cichelli's search, none above their number. They start
// at the first open slot past as many as are taken, and so may fill the gaps that the
// shorter keys have left.
type LengthTable struct {
	table  *window
	blanks int
}

// NewLengthTable returns an empty table for so many keys in all.
func NewLengthTable(keys, blanks int) *LengthTable {
	return &LengthTable{emptyWindow(keys + blanks), blanks}
}

// Add places the keys of the next length. A single key needs no positions.
func (t *LengthTable) Add(p *Problem, meter budget.Meter) (part form.Part, ok bool) {
	placed, start := len(t.table.history), 0
	if placed > 0 {
		start = t.table.lowest + placed
	}
	for t.table.has(start) {
		start++
	}
	t.table.size = placed + len(p.words) + t.blanks
	s := &wordSearch{Problem: p, table: t.table, highestValue: len(p.words), offset: start - p.words[0].length, meter: meter}
	solution := s.run(p.mostSettlingFirst(p.byFrequencySum(nil)))
	if solution == nil || len(p.symbols) == 0 && !t.table.take(start) {
		return part, false
	}
	part = p.Part(solution)
	part.Length, part.Offset, part.First = p.words[0].length, s.offset, part.First+s.offset
	return part, true
}

// mostSettlingFirst is Slingerland and Waugh's refinement of the first ordering: among
// words with equal sums of frequencies, the one that settles most others goes first.
func (p *Problem) mostSettlingFirst(order []int) (refined []int) {
	frequency, settled := p.frequencies(), make([]bool, len(p.symbols))
	weight := func(w int) int { return p.words[w].sum(frequency) - p.words[w].length }
	settles := func(w, other int) bool {
		return !slices.ContainsFunc(p.words[other].letters, func(l int) bool { return !settled[l] && p.words[w].times(l) == 0 })
	}
	for len(order) > 0 {
		var best []int
		for i := 0; i < len(order) && weight(order[i]) == weight(order[0]); i++ {
			others := slices.DeleteFunc(slices.Clone(order), func(other int) bool { return other == order[i] || !settles(order[i], other) })
			if len(others) >= len(best) {
				best = append([]int{order[i]}, others...)
			}
		}
		for _, letter := range p.words[best[0]].letters {
			settled[letter] = true
		}
		refined = append(refined, best...)
		order = slices.DeleteFunc(slices.Clone(order), func(w int) bool { return slices.Contains(best, w) })
	}
	return refined
}
