package letter

import (
	"math/rand/v2"
	"slices"

	"github.com/keyperf/keyperf/gen/internal/budget"
)

// CichelliAsPublished is the original search, as Cook and Oldehoeft describe it (WHASH):
// order the words twice, then place them one at a time, backing up one word
// whenever no values of its new letters lead to a free slot.
func CichelliAsPublished(p *Problem, blanks int, meter budget.Meter) Result {
	return p.searchPlain(blanks, meter, (*Problem).once, p.placeWords)
}

// Cichelli starts that search again and again, with noise in its first ordering.
func Cichelli(p *Problem, blanks int, meter budget.Meter) Result {
	return p.searchPlain(blanks, meter, (*Problem).retry, p.placeWords)
}

func (p *Problem) placeWords(size int, random *rand.Rand, meter budget.Meter) *Solution {
	s := &wordSearch{Problem: p, table: p.newWindow(size), highestValue: size - 1, meter: meter}
	return s.run(p.byFrequencySum(random))
}

// byFrequencySum is the first ordering: words with common letters go first.
// On a repeat, each sum is raised at random by up to a half.
func (p *Problem) byFrequencySum(random *rand.Rand) []int {
	frequency := p.frequencies()
	return descending(len(p.words), random, func(w int) int {
		sum := p.words[w].sum(frequency) - p.words[w].length
		if random != nil {
			sum += random.IntN(1 + sum/2)
		}
		return sum
	})
}

// settledFirst is the second ordering: a word moves up to just after the one
// that settles its last letter, so that a collision shows early. It also
// returns the letters that each word in the new order is the first to have.
func (p *Problem) settledFirst(order []int) (reordered []int, newLetters [][]int) {
	settled, placed := make([]bool, len(p.symbols)), make([]bool, len(p.words))
	isOpen := func(letter int) bool { return !settled[letter] }
	for _, w := range order {
		letters := slices.Compact(slices.Clone(p.words[w].letters))
		letters = slices.DeleteFunc(letters, func(letter int) bool { return settled[letter] })
		if len(letters) == 0 {
			continue
		}
		for _, letter := range letters {
			settled[letter] = true
		}
		reordered, newLetters, placed[w] = append(reordered, w), append(newLetters, letters), true
		for _, letter := range letters {
			for _, other := range p.users[letter] {
				if !placed[other] && !slices.ContainsFunc(p.words[other].letters, isOpen) {
					reordered, newLetters, placed[other] = append(reordered, other), append(newLetters, nil), true
				}
			}
		}
	}
	return reordered, newLetters
}

type wordSearch struct {
	*Problem
	order      []int
	newLetters [][]int
	table      *window
	values     []int
	// highestValue bounds each letter's, and offset is added to each word's sum.
	highestValue, offset int
	meter                budget.Meter
}

// run takes the words in their first ordering.
func (s *wordSearch) run(order []int) *Solution {
	s.values = make([]int, len(s.symbols))
	s.order, s.newLetters = s.settledFirst(order)
	if !s.place(0, 0) {
		return nil
	}
	return &Solution{values: s.values}
}

// place places the words from the i'th on. The first valued of that word's new
// letters already have their values.
func (s *wordSearch) place(i, valued int) bool {
	if i == len(s.order) {
		return true
	}
	word := s.words[s.order[i]]
	if valued == len(s.newLetters[i]) {
		if !s.table.take(s.offset + word.sum(s.values)) {
			return false
		}
		if s.place(i+1, 0) {
			return true
		}
		s.table.release(1)
		return false
	}
	letter := s.newLetters[i][valued]
	_, last := s.table.reach()
	for value := 0; value <= s.highestValue && s.meter.Spend(6); value++ {
		s.values[letter] = value
		if s.offset+word.sum(s.values) > last {
			break
		}
		if s.place(i, valued+1) {
			return true
		}
	}
	s.values[letter] = 0
	return false
}
