package letter

import (
	"math/rand/v2"
	"slices"

	"github.com/keyperf/keyperf/gen/internal/budget"
)

// A Variant is one of Cook and Oldehoeft's searches, LHASHA to LHASHD. Each has all that
// those before it have.
type Variant int

// The variants.
const (
	// VariantA orders the letters by frequency.
	VariantA Variant = iota
	// VariantB does not count words that have a letter of their own.
	VariantB
	// VariantC breaks ties by the frequencies of a letter's partners.
	VariantC
	// VariantD lets a letter of one word be negative.
	VariantD
)

// CookAsPublished is the letter-oriented search of Cook and Oldehoeft.
func CookAsPublished(variant Variant) Search {
	return func(p *Problem, blanks int, meter budget.Meter) Result {
		return p.searchPlain(blanks, meter, (*Problem).once, func(size int, _ *rand.Rand, meter budget.Meter) *Solution {
			return p.placeGroups(p.cookOrder(variant), variant, size, meter)
		})
	}
}

// Cook starts that search again and again with its ties shuffled, and keeps the letters
// of only one word for last.
func Cook(variant Variant) Search {
	return func(p *Problem, blanks int, meter budget.Meter) Result {
		keys := p.cookSortKeys(variant)
		for letter, frequency := range p.frequencies() {
			if frequency == 1 {
				keys[letter] = 0
			}
		}
		return p.searchPlain(blanks, meter, (*Problem).retry, func(size int, random *rand.Rand, meter budget.Meter) *Solution {
			return p.placeGroups(descending(len(keys), random, func(letter int) int { return keys[letter] }), variant, size, meter)
		})
	}
}

// cookOrder leaves ties in the order of the alphabet, as the paper's figure does.
func (p *Problem) cookOrder(variant Variant) []int {
	keys := p.cookSortKeys(variant)
	return descending(len(keys), nil, func(letter int) int { return 256*keys[letter] - int(p.symbols[letter].char) })
}

// cookSortKeys returns a key for each letter; the highest is valued first.
func (p *Problem) cookSortKeys(variant Variant) []int {
	frequency := p.frequencies()
	weight, partners := slices.Clone(frequency), make([]int, len(frequency))
	for _, word := range p.words {
		hasWildcard := slices.ContainsFunc(word.letters, func(letter int) bool { return frequency[letter] == 1 })
		for i, letter := range word.letters {
			// A word with a letter of its own can reach any slot.
			if variant >= VariantB && hasWildcard && frequency[letter] > 1 {
				weight[letter]--
			}
			for j, partner := range word.letters {
				if variant >= VariantC && j != i {
					partners[letter] += frequency[partner]
				}
			}
		}
	}
	keys := make([]int, len(frequency))
	for letter, users := range p.users {
		// A letter that makes up a whole word moves it in strides, which is only
		// possible while the table is nearly empty.
		if slices.ContainsFunc(users, func(w int) bool { return len(p.positions) > 1 && p.words[w].times(letter) == len(p.positions) }) {
			weight[letter] += len(p.words) * len(p.positions)
		}
		keys[letter] = weight[letter]*1000 + min(partners[letter], 999)
	}
	return keys
}

// A groupSearch gives the letters their values in a fixed order, each time
// placing the whole group of words that the letter completes.
type groupSearch struct {
	*Problem
	variant     Variant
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

func (p *Problem) placeGroups(order []int, variant Variant, size int, meter budget.Meter) *Solution {
	s := &groupSearch{
		Problem: p, variant: variant, order: order, rank: ranks(order), groups: p.groups(order),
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
	if s.variant == VariantD && len(s.users[letter]) == 1 && members[0].times == 1 {
		lowest = -members[0].partial
		// Gaps are filled before the table grows downwards.
		first = max(first, min(s.table.lowest, s.table.highest-len(s.words)+1))
	}
	for _, m := range members {
		lowest, highest = max(lowest, (first-m.partial)/m.times), min(highest, (last-m.partial)/m.times)
	}
	return lowest, highest
}
