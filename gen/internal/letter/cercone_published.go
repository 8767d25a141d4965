package letter

import (
	"math/rand/v2"
	"slices"

	"github.com/keyperf/keyperf/gen/internal/budget"
)

// CerconeAsPublished is algorithm 3 of Cercone, Krause and Boates, for a problem with a
// value table for each position. Words go in by groups that share a letter, common letters
// first, each group at the first value from 0 that fits. Words with a letter of their own
// go in last, and fill gaps. Where two words of a group have equal sums, the latest letter
// that only one of them has moves on to its next value. The table has no bound while it is
// built, and nothing makes it smaller afterwards.
func CerconeAsPublished(p *Problem, blanks int, meter budget.Meter) Result {
	return p.searchPlain(blanks, meter, (*Problem).once, func(size int, _ *rand.Rand, meter budget.Meter) *Solution {
		order := p.cerconeOrder()
		s := &groupSearch{Problem: p, order: order, rank: ranks(order), groups: p.groups(order), values: make([]int, len(order)), meter: meter}
		found := &Solution{values: s.values}
		if !s.fillUnbounded() || p.Part(found).Count > size {
			return nil
		}
		return found
	})
}

func (s *groupSearch) fillUnbounded() bool {
	// The empty key has no letter, and so is in no group.
	taken := []bool{slices.Contains(s.keys, "")}
	// sums holds those of each group's words, without the value of its own letter.
	sums := make([][]int, len(s.order))
	mark := func(depth int, isTaken bool) {
		for _, sum := range sums[depth] {
			slot := sum + s.values[s.order[depth]]
			taken = append(taken, make([]bool, max(0, slot+1-len(taken)))...)
			taken[slot] = isTaken
		}
	}
	for depth, value := 0, 0; depth < len(s.order); {
		letter, group := s.order[depth], s.groups[depth]
		s.values[letter], sums[depth] = 0, sums[depth][:0]
		culprit := depth
		for _, w := range group {
			sum := s.words[w].sum(s.values)
			if twin := slices.Index(sums[depth], sum); twin >= 0 {
				culprit = s.latestDifference(w, group[twin])
				break
			}
			sums[depth] = append(sums[depth], sum)
		}
		if !s.meter.Spend(4 + len(group)*(len(s.positions)+len(group)/8)) {
			return false
		}
		if culprit < depth {
			for undone := culprit; undone < depth; undone++ {
				mark(undone, false)
			}
			depth, value = culprit, s.values[s.order[culprit]]+1
			continue
		}
		for slices.ContainsFunc(sums[depth], func(sum int) bool { return sum+value < len(taken) && taken[sum+value] }) {
			s.meter.Spend(4)
			value++
		}
		s.values[letter] = value
		mark(depth, true)
		depth, value = depth+1, 0
	}
	return true
}
