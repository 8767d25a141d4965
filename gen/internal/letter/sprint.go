package letter

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/keyperf/keyperf/gen/internal/budget"
)

const (
	// MaxSprintKeys is the most slots that two words of bits hold.
	MaxSprintKeys      = 128
	maxSprintPositions = 4
	// noLetter is a depth whose value stays 0, for the letters that a sum lacks.
	noLetter = 255
	// lapSteps bound one descent. Some first values leave no table at all, so laps are short.
	lapSteps = 50_000
	// lapsTogether is how many laps the plans run before they compare notes.
	lapsTogether = 40
)

// Sprint looks for a minimal table modulo its size, where that takes millions of tries. It is
// the backtracking of [Letters] with less foresight and a far quicker step. The plans run side
// by side, and the first in the list wins a tie, so that every machine finds the same table.
func Sprint(plans []Plan, meter budget.Meter) (*Problem, *Solution) {
	lanes := make([]*sprint, len(plans))
	for i, plan := range plans {
		lanes[i] = newSprint(plan, uint64(i))
	}
	for meter.Spend(lapsTogether * lapSteps) {
		found := make([]bool, len(lanes))
		var group sync.WaitGroup
		for i, lane := range lanes {
			group.Go(func() { found[i] = lane.run() })
		}
		group.Wait()
		if i := slices.Index(found, true); i >= 0 {
			solution := &Solution{values: make([]int, len(plans[i].order)), modulus: lanes[i].size}
			for depth, letter := range plans[i].order {
				solution.values[letter] = int(lanes[i].values[depth])
			}
			return plans[i].problem, solution
		}
	}
	return nil, nil
}

type sprint struct {
	size   int
	random *rand.Rand
	levels []sprintLevel
	// crowded is the depth from which most values lead nowhere within a letter or two.
	crowded int
	// values is by depth.
	values [noLetter + 1]uint8
	// residues holds each sum modulo the size.
	residues [1024]uint8
	// single has the set of each sum's slot alone, all that of every slot, and start
	// that of the slots which are taken before any letter has a value.
	single     [2 * MaxSprintKeys]slotSet
	all, start slotSet
	steps      int
}

// A slotSet has a bit for each slot, or for each value of a letter.
type slotSet struct{ low, high uint64 }

func (a slotSet) meets(b slotSet) bool   { return a.low&b.low|a.high&b.high != 0 }
func (a slotSet) with(b slotSet) slotSet { return slotSet{a.low | b.low, a.high | b.high} }

// A partialSum is a length and the depths of some letters.
type partialSum struct {
	length  uint8
	letters [maxSprintPositions]uint8
}

type sprintLevel struct {
	// once holds the words that the letter completes, without it, and sums is scratch for
	// them. The words in repeated have it more than once, and hold it too.
	once, repeated []partialSum
	sums           [MaxSprintKeys]uint8
	// rivals are pairs that lack the same letters after this one, and so must differ by now.
	// Where it is crowded, checking them would cost more than it saves.
	rivals [][2]partialSum
}

func newSprint(plan Plan, lane uint64) *sprint {
	p, rank := plan.problem, ranks(plan.order)
	s := &sprint{size: len(p.words), random: rand.New(rand.NewPCG(10, lane)), levels: make([]sprintLevel, len(rank))}
	tries := p.triesByDepth(plan.order)
	s.crowded = slices.Index(tries, slices.Max(tries)) - 2
	for sum := range s.residues {
		s.residues[sum] = uint8(sum % s.size)
	}
	for sum := range s.single {
		slot := uint(sum % s.size)
		s.single[sum] = slotSet{1 << slot, 1 << (slot - 64)}
		s.all = s.all.with(s.single[sum])
	}
	// depths holds those of each word's letters, latest first.
	depths := make([][]int, len(p.words))
	sumOf := func(w, without int) partialSum {
		sum := partialSum{uint8(p.words[w].length % s.size), [maxSprintPositions]uint8{noLetter, noLetter, noLetter, noLetter}}
		for i, depth := range depths[w][without:] {
			sum.letters[i] = uint8(depth)
		}
		return sum
	}
	for w, word := range p.words {
		for _, letter := range word.letters {
			depths[w] = append(depths[w], rank[letter])
		}
		slices.SortFunc(depths[w], func(x, y int) int { return y - x })
		switch own := depths[w]; {
		case len(own) == 0:
			s.start = s.single[0]
			continue
		case len(own) > 1 && own[0] == own[1]:
			s.levels[own[0]].repeated = append(s.levels[own[0]].repeated, sumOf(w, 0))
		default:
			s.levels[own[0]].once = append(s.levels[own[0]].once, sumOf(w, 1))
		}
		for other := range w {
			shared := 0
			for shared < len(depths[other]) && depths[w][shared] == depths[other][shared] {
				shared++
			}
			if shared == 0 || shared == len(depths[w]) {
				continue
			}
			if depth := max(depths[w][shared], depths[other][shared]); depth < s.crowded {
				s.levels[depth].rivals = append(s.levels[depth].rivals, [2]partialSum{sumOf(w, shared), sumOf(other, shared)})
			}
		}
	}
	return s
}

func (s *sprint) run() bool {
	for range lapsTogether {
		s.steps = lapSteps
		if s.descend(0, s.start) {
			return true
		}
	}
	return false
}

func (s *sprint) descend(depth int, taken slotSet) bool {
	if depth == len(s.levels) {
		return true
	}
	// The taken slots and the same again after them, so that a shifted read wraps around.
	size := uint(s.size)
	twice := [4]uint64{
		taken.low | taken.low<<size,
		taken.high | taken.high<<size | taken.low>>(64-size) | taken.low<<(size-64),
		taken.high<<(size-64) | taken.low>>(128-size),
		taken.high >> (128 - size),
	}
	level, fits := &s.levels[depth], s.all
	for i := range level.once {
		sum := s.sum(&level.once[i])
		level.sums[i&127] = uint8(sum)
		at, shift := sum>>6&1, sum&63
		fits.low &^= twice[at]>>shift | twice[at+1]<<1<<(63-shift)
		fits.high &^= twice[at+1]>>shift | twice[at+2]<<1<<(63-shift)
	}
	s.steps -= 2 + len(level.once)
	// Each lap starts elsewhere. Later letters have few values, and try them all anyway.
	turn := 0
	if depth < s.crowded {
		turn = s.random.IntN(64)
		fits = slotSet{bits.RotateLeft64(fits.low, -turn), bits.RotateLeft64(fits.high, -turn)}
	}
	for fits.low|fits.high != 0 && s.steps > 0 {
		// A word with no bit counts 64, so this needs no branch.
		low := bits.TrailingZeros64(fits.low)
		isHigh := low >> 6
		bit := low&63 + isHigh*bits.TrailingZeros64(fits.high)
		fits = slotSet{fits.low & (fits.low - 1), fits.high & (fits.high - uint64(isHigh))}
		if next, ok := s.place(depth, uint8(isHigh<<6+(bit+turn)&63), taken); ok && s.descend(depth+1, next) {
			return true
		}
	}
	return false
}

// place gives a letter its value, and takes the slots of the words that it completes.
func (s *sprint) place(depth int, value uint8, taken slotSet) (slotSet, bool) {
	level := &s.levels[depth]
	s.values[depth&255] = value
	s.steps -= 1 + len(level.repeated)
	for _, sum := range level.sums[:len(level.once)] {
		slot := s.single[sum+value]
		if taken.meets(slot) {
			return taken, false
		}
		taken = taken.with(slot)
	}
	for i := range level.repeated {
		slot := s.single[s.sum(&level.repeated[i])&255]
		if taken.meets(slot) {
			return taken, false
		}
		taken = taken.with(slot)
	}
	s.steps -= len(level.rivals)
	for i := range level.rivals {
		if s.sum(&level.rivals[i][0]) == s.sum(&level.rivals[i][1]) {
			return taken, false
		}
	}
	return taken, true
}

func (s *sprint) sum(p *partialSum) uint {
	total := uint(p.length) + uint(s.values[p.letters[0]]) + uint(s.values[p.letters[1]]) + uint(s.values[p.letters[2]]) + uint(s.values[p.letters[3]])
	return uint(s.residues[total&1023])
}
