package letter

import (
	"math/rand/v2"
	"slices"

	"github.com/keyperf/keyperf/gen/internal/budget"
)

// Cook is the letter-oriented search of Cook and Oldehoeft in its last form,
// LHASHD, which includes the sort keys of LHASHB and LHASHC.
func Cook(p *Problem, blanks int, meter budget.Meter) Result {
	frequency := p.frequencies()
	keys := p.cookSortKeys(frequency)
	return p.searchPlain(blanks, meter, func(size int, random *rand.Rand, meter budget.Meter) *Solution {
		return p.placeGroups(descending(len(keys), random, func(letter int) int { return keys[letter] }), size, meter)
	})
}

// cookSortKeys returns a key for each letter; the highest is valued first.
func (p *Problem) cookSortKeys(frequency []int) []int {
	weight, partners := slices.Clone(frequency), make([]int, len(frequency))
	for _, word := range p.words {
		hasWildcard := slices.ContainsFunc(word.letters, func(letter int) bool { return frequency[letter] == 1 })
		for i, letter := range word.letters {
			// LHASHB: a word with a letter of its own can reach any slot, so it does not
			// count towards the weight of its other letters.
			if hasWildcard && frequency[letter] > 1 {
				weight[letter]--
			}
			// LHASHC: ties go to the letter whose partners matter more.
			for j, partner := range word.letters {
				if j != i {
					partners[letter] += frequency[partner]
				}
			}
		}
	}
	keys := make([]int, len(frequency))
	for letter, users := range p.users {
		// LHASHA: a letter that makes up a whole word moves it in strides, which
		// is only possible while the table is nearly empty.
		if slices.ContainsFunc(users, func(w int) bool { return len(p.positions) > 1 && p.words[w].times(letter) == len(p.positions) }) {
			weight[letter] += len(p.words) * len(p.positions)
		}
		keys[letter] = weight[letter]*1000 + min(partners[letter], 999)
		if frequency[letter] == 1 {
			keys[letter] = 0
		}
	}
	return keys
}

// A groupSearch gives the letters their values in a fixed order, each time
// placing the whole group of words that the letter completes.
type groupSearch struct {
	*Problem
	order, rank []int
	groups      [][]int
	table       *window
	values      []int
	members     [][]member // scratch, for each depth
	meter       budget.Meter
}

// A member is a word of a group: its slot is partial + times*value.
type member struct{ word, partial, times int }

// solved is what place returns when there is no depth to back up to.
const solved = 1 << 30

func (p *Problem) placeGroups(order []int, size int, meter budget.Meter) *Solution {
	s := &groupSearch{
		Problem: p, order: order, rank: ranks(order), groups: p.groups(order),
		table: p.newWindow(size), values: make([]int, len(order)), members: make([][]member, len(order)), meter: meter,
	}
	if s.place(0) != solved {
		return nil
	}
	return &Solution{values: s.values}
}

// place returns solved, or the depth of the letter that must change.
func (s *groupSearch) place(depth int) int {
	if depth == len(s.order) {
		return solved
	}
	letter := s.order[depth]
	s.values[letter] = 0
	members := s.members[depth][:0]
	for _, w := range s.groups[depth] {
		m := member{w, s.words[w].sum(s.values), s.words[w].times(letter)}
		// Equal partial sums collide whatever this letter's value is.
		if twin := slices.IndexFunc(members, func(o member) bool { return o.partial == m.partial && o.times == m.times }); twin >= 0 {
			s.meter.Spend(4 * len(members))
			return s.latestDifference(w, members[twin].word)
		}
		members = append(members, m)
	}
	s.members[depth] = members
	s.meter.Spend(4*len(members) + len(members)*len(members)/4)

	lowest, highest := s.valueRange(letter, members)
	for value := lowest; value <= highest; value++ {
		taken := 0
		for taken < len(members) && s.table.take(members[taken].partial+members[taken].times*value) {
			taken++
		}
		if !s.meter.Spend(1 + taken) {
			return -1
		}
		if taken == len(members) {
			s.values[letter] = value
			if back := s.place(depth + 1); back != depth {
				if back != solved {
					s.table.release(taken)
				}
				return back
			}
		}
		s.table.release(taken)
	}
	return depth - 1
}

// latestDifference returns the depth of the last letter that two words do not
// have equally often: the nearest whose value could part them.
func (s *groupSearch) latestDifference(a, b int) int {
	latest := -1
	for _, w := range []int{a, b} {
		for _, letter := range s.words[w].letters {
			if s.words[a].times(letter) != s.words[b].times(letter) {
				latest = max(latest, s.rank[letter])
			}
		}
	}
	return latest
}

// valueRange returns the values that could keep a group within the table.
func (s *groupSearch) valueRange(letter int, members []member) (lowest, highest int) {
	if len(members) == 0 || s.table.isEmpty() {
		return 0, s.table.size - 1
	}
	first, last := s.table.reach()
	highest = s.table.size + last
	// LHASHD's end game: a letter of only one word may be negative, so that the
	// word can reach a blank below its partial sum.
	if len(s.users[letter]) == 1 && members[0].times == 1 {
		lowest = -members[0].partial
		// Gaps are filled before the table grows downwards.
		first = max(first, min(s.table.lowest, s.table.highest-len(s.words)+1))
	}
	for _, m := range members {
		lowest, highest = max(lowest, (first-m.partial)/m.times), min(highest, (last-m.partial)/m.times)
	}
	return lowest, highest
}
