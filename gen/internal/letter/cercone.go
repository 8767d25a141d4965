package letter

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/keyperf/keyperf/gen/internal/budget"
)

const (
	// farthestPromotion is how many places a letter moves up after a dead end.
	// Short moves undo little, and measured better than long ones.
	farthestPromotion = 6
	// maxTighteningSteps bound the work on a table that is already good enough.
	maxTighteningSteps = 60_000_000
)

// Cercone takes its form and its first order of letters from [CerconeAsPublished], and the
// rest is ours. The table is bounded, and values may be negative. A value is refused as soon
// as it gives two words the same partial sum. At a dead end a letter moves up a few places
// at random, and the search goes on from there. A table that is found is then tightened.
func Cercone(p *Problem, blanks int, meter budget.Meter) Result {
	n := len(p.words)
	if proof := p.refutePlain(n+blanks, meter.Slice(proofSteps)); proof != "" {
		return Result{Proof: proof}
	}
	if !meter.Spend(8 * p.cost()) {
		return Result{}
	}
	if p.Difficulty(blanks) >= Hopeless {
		meter = meter.Slice(patternSteps)
	}
	s := p.newCerconeSearch(n + blanks)
	best := s.fit(n+blanks, meter)
	// Tightening has an allowance of its own, so that the caller's budget has
	// no say in which table comes out.
	extra := meter.Extra(min(200*int64(n)*int64(n)+100_000, maxTighteningSteps))
	for found := best; found != nil && blanks > n/10; {
		best = found
		slots := p.Part(best).Count
		if slots == n {
			break
		}
		found = s.fit(slots-1-(slots-n)/16, extra)
	}
	return Result{Solution: best}
}

// cerconeOrder takes the words by the product of their letters' frequencies,
// and the letters as those words bring them in.
func (p *Problem) cerconeOrder() []int {
	frequency := p.frequencies()
	_, newLetters := p.settledFirst(descending(len(p.words), nil, func(w int) float64 {
		product := 1.0
		for _, letter := range p.words[w].letters {
			if frequency[letter] == 1 {
				return 0
			}
			product *= float64(frequency[letter])
		}
		return product
	}))
	for _, letters := range newLetters {
		slices.SortStableFunc(letters, func(a, b int) int { return frequency[b] - frequency[a] })
	}
	return slices.Concat(newLetters...)
}

type cerconeSearch struct {
	*Problem
	random *rand.Rand
	order  []int
	depth  int // the letters before it have values
	values []int
	table  bitboard
	size   int
	states []cerconeWord
	// waiting holds the partial sums of unfinished words. Words that lack the same
	// letters form a class, and must not have equal sums. The classes change with
	// the order, so they share one bitboard. Each has a random offset in it: the
	// sum of the tags of the letters that it lacks.
	waiting bitboard
	tags    []int
	group   []int // scratch: the sums of the words that a letter completes
}

type cerconeWord struct {
	sum     int // less the shortest length, so that the table starts at 0
	lacking int
	class   int
}

func (p *Problem) newCerconeSearch(size int) *cerconeSearch {
	s := &cerconeSearch{
		Problem: p, random: rand.New(rand.NewPCG(8, 0)), order: p.cerconeOrder(), values: make([]int, len(p.symbols)),
		table: make(bitboard, size/64+2), states: make([]cerconeWord, len(p.words)),
		waiting: make(bitboard, 1<<bits.Len(uint(len(p.words)*len(p.positions)))+1),
	}
	for range p.symbols {
		s.tags = append(s.tags, s.random.IntN(1<<24))
	}
	shortest := p.shortest()
	for w, word := range p.words {
		s.states[w] = cerconeWord{word.length - shortest, len(word.letters), word.sum(s.tags) - word.length}
		if len(word.letters) == 0 {
			s.table.flip(0)
		}
	}
	return s
}

// fit looks for a table of size slots. It starts from the order of letters that
// the last call ended with.
func (s *cerconeSearch) fit(size int, meter budget.Meter) *Solution {
	s.size = size
	s.retreat(0, meter)
	for s.depth < len(s.order) && !meter.Exhausted() {
		letter := s.order[s.depth]
		if value, ok := s.firstFit(letter, meter); ok {
			s.values[letter] = value
			s.move(letter, 1, meter)
			s.depth++
			continue
		}
		from := s.blame(letter)
		to := max(0, from-1-s.random.IntN(farthestPromotion))
		if from == 0 { // it cannot move up, so let another go before it
			from = s.random.IntN(len(s.order))
		}
		s.retreat(to, meter)
		promoted := s.order[from]
		copy(s.order[to+1:], s.order[to:from])
		s.order[to] = promoted
	}
	if meter.Exhausted() {
		return nil
	}
	return &Solution{values: slices.Clone(s.values)}
}

func (s *cerconeSearch) retreat(depth int, meter budget.Meter) {
	for ; s.depth > depth; s.depth-- {
		s.move(s.order[s.depth-1], -1, meter)
	}
}

// move adds a letter's value to its words, or with sign -1 takes it back.
func (s *cerconeSearch) move(letter, sign int, meter budget.Meter) {
	meter.Spend(len(s.users[letter]))
	for _, w := range s.users[letter] {
		word := &s.states[w]
		before := *word
		*word = cerconeWord{word.sum + sign*s.values[letter], word.lacking - sign, word.class - sign*s.tags[letter]}
		// Undoing a move must flip the bit that the move flipped, so use the state in
		// which the letter has its value.
		if sign > 0 {
			before = *word
		}
		if before.lacking == 0 {
			s.table.flip(before.sum)
		} else {
			s.waiting.flip(s.waitingBit(before.class + before.sum))
		}
	}
}

func (s *cerconeSearch) waitingBit(place int) int { return place & ((len(s.waiting)-1)*64 - 1) }

// firstFit returns the lowest value that places the letter's group.
func (s *cerconeSearch) firstFit(letter int, meter budget.Meter) (value int, ok bool) {
	s.group = s.group[:0]
	for _, w := range s.users[letter] {
		if s.states[w].lacking == 1 {
			s.group = append(s.group, s.states[w].sum)
		}
	}
	meter.Spend(4 + len(s.users[letter]))
	lowest, highest := 0, s.size
	if len(s.group) > 0 {
		lowest, highest = -slices.Min(s.group), s.size-1-slices.Max(s.group)
	}
	for first := lowest; first <= highest; first += 64 {
		fits := ^uint64(0) >> max(0, first+63-highest)
		for _, sum := range s.group {
			fits &^= s.table.window(sum + first)
		}
		for i := 0; fits != 0 && i < len(s.users[letter]); i++ {
			if word := s.states[s.users[letter][i]]; word.lacking > 1 {
				fits &^= s.waiting.window(s.waitingBit(word.class - s.tags[letter] + word.sum + first))
			}
		}
		meter.Spend(1 + len(s.group))
		if fits != 0 {
			// Classes that overlap on the shared bitboard can let two equal sums through,
			// so check that the group has none.
			size := len(s.group)
			slices.Sort(s.group)
			return first + bits.TrailingZeros64(fits), len(slices.Compact(s.group)) == size
		}
	}
	return 0, false
}

// blame returns the depth of the letter to move up when one cannot be placed:
// that letter, or the one that lifts the highest word of its group the most.
func (s *cerconeSearch) blame(stuck int) int {
	highest := -1
	for _, w := range s.users[stuck] {
		if s.states[w].lacking == 1 && (highest < 0 || s.states[w].sum > s.states[highest].sum) {
			highest = w
		}
	}
	if highest < 0 || s.random.IntN(2) == 0 {
		return s.depth
	}
	culprit, lift := stuck, 0
	for _, letter := range s.words[highest].letters {
		if letter != stuck && s.values[letter] > lift {
			culprit, lift = letter, s.values[letter]
		}
	}
	return slices.Index(s.order, culprit)
}
