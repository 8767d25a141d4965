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
	// all has a bit for each value, and start is the table before any letter has one.
	all   [2]uint64
	start slotSet
	steps int
}

// A slotSet has a bit for each taken slot, and the same again after them, so that a shifted read wraps around.
type slotSet [4]uint64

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
	for value := range s.size {
		s.all[value>>6] |= 1 << (value & 63)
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
			s.take(&s.start, 0)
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
		if s.descend(0, &s.start) {
			return true
		}
	}
	return false
}

func (s *sprint) descend(depth int, taken *slotSet) bool {
	if depth == len(s.levels) {
		return true
	}
	level := &s.levels[depth]
	low, high := s.all[0], s.all[1]
	for i := range level.once {
		sum := s.sum(&level.once[i])
		level.sums[i&127] = uint8(sum)
		at, shift := sum>>6&1, sum&63
		low &^= taken[at]>>shift | taken[at+1]<<1<<(63-shift)
		high &^= taken[at+1]>>shift | taken[at+2]<<1<<(63-shift)
	}
	s.steps -= 1 + len(level.once)
	// Each lap starts elsewhere. Later letters have few values, and try them all anyway.
	turn := 0
	if depth < s.crowded {
		turn = s.random.IntN(128)
	}
	if turn >= 64 {
		return s.tryEach(depth, taken, high, 64, turn) || s.tryEach(depth, taken, low, 0, turn)
	}
	return low != 0 && s.tryEach(depth, taken, low, 0, turn) || high != 0 && s.tryEach(depth, taken, high, 64, turn)
}

// tryEach tries the values whose bits are set, counted from first.
func (s *sprint) tryEach(depth int, taken *slotSet, values uint64, first, turn int) bool {
	for rest := bits.RotateLeft64(values, -turn); rest != 0 && s.steps > 0; rest &= rest - 1 {
		s.values[depth&255] = uint8(first + (bits.TrailingZeros64(rest)+turn)&63)
		next := *taken
		if s.place(depth, &next) && s.descend(depth+1, &next) {
			return true
		}
	}
	return false
}

// place takes the slots of the words that a letter completes, now that it has a value.
func (s *sprint) place(depth int, taken *slotSet) bool {
	level, value := &s.levels[depth], uint(s.values[depth&255])
	s.steps -= 1 + len(level.repeated)
	for i := range level.repeated {
		if !s.take(taken, s.sum(&level.repeated[i])) {
			return false
		}
	}
	s.steps -= len(level.once)
	for _, sum := range level.sums[:len(level.once)] {
		if !s.take(taken, uint(s.residues[uint(sum)+value])) {
			return false
		}
	}
	s.steps -= len(level.rivals)
	return !slices.ContainsFunc(level.rivals, func(pair [2]partialSum) bool { return s.sum(&pair[0]) == s.sum(&pair[1]) })
}

func (s *sprint) sum(p *partialSum) uint {
	total := uint(p.length) + uint(s.values[p.letters[0]]) + uint(s.values[p.letters[1]]) + uint(s.values[p.letters[2]]) + uint(s.values[p.letters[3]])
	return uint(s.residues[total&1023])
}

// take reports whether the slot was free.
func (s *sprint) take(taken *slotSet, slot uint) bool {
	wasFree, again := taken[slot>>6&1]>>(slot&63)&1 == 0, slot+uint(s.size)
	taken[slot>>6&1] |= 1 << (slot & 63)
	taken[again>>6&3] |= 1 << (again & 63)
	return wasFree
}
