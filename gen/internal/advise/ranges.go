package advise

import (
	"cmp"
	"math"
	"slices"

	"github.com/keyperf/keyperf/gen/internal/form"
)

// A Cut divides a list by the letter at one position.
type Cut struct {
	Position int
	Ranges   []form.Range
	Sizes    []int
	// squares is the sum of the squared sizes: lowest when they are even.
	squares int64
}

// A Cutter finds letter ranges that keep colliding keys apart.
type Cutter struct {
	selectors []*selector
}

// NewCutter prepares to cut keys, given their groups of collisions.
func NewCutter(keys []string, collisions [][]int) *Cutter {
	c := &Cutter{}
	shortest, longest := form.Lengths(keys)
	for _, position := range Ends(longest) {
		if s := newSelector(keys, collisions, position); s != nil {
			s.clamped = max(position, -position) > max(shortest, 1)
			c.selectors = append(c.selectors, s)
		}
	}
	return c
}

// Cuts returns each position's most even cut into that many parts, best first.
func (c *Cutter) Cuts(parts int) []Cut {
	var cuts []Cut
	for _, s := range c.selectors {
		if cut, ok := s.cut(parts); ok {
			if s.clamped {
				cut.squares += cut.squares / 16 // slower to select by, so it must be clearly more even
			}
			cuts = append(cuts, cut)
		}
	}
	slices.SortStableFunc(cuts, func(a, b Cut) int { return cmp.Compare(a.squares, b.squares) })
	return cuts
}

// A selector holds the best cuts at one position, found by dynamic programming.
type selector struct {
	position int
	clamped  bool   // some key is too short for the position
	letters  []byte // those that occur, ascending
	before   []int  // before[i] keys have a letter below letters[i]
	// earliest[i] is the first letter that may share a part with letters[i].
	earliest []int
	// best[k][i] is the best cut of the first i letters into k parts.
	best [][]prefixCut
}

type prefixCut struct {
	squares   int64
	lastStart int
}

const impossible = math.MaxInt64

// newSelector returns nil if two colliding keys share the letter at position.
func newSelector(keys []string, collisions [][]int, position int) *selector {
	var counts, index [256]int
	empty := 0
	for _, key := range keys {
		if key == "" {
			empty++
		} else {
			counts[form.LetterAt(key, position)]++
		}
	}
	s := &selector{position: position, before: []int{0}}
	for c, count := range counts {
		if count > 0 {
			index[c] = len(s.letters)
			s.before = append(s.before, s.before[len(s.letters)]+count+empty)
			s.letters, empty = append(s.letters, byte(c)), 0
		}
	}
	s.earliest = make([]int, len(s.letters))
	for _, group := range collisions {
		at := make([]int, len(group))
		for i, key := range group {
			at[i] = index[form.LetterAt(keys[key], position)]
		}
		slices.Sort(at)
		for i := 1; i < len(at); i++ {
			if at[i] == at[i-1] {
				return nil
			}
			s.earliest[at[i]] = max(s.earliest[at[i]], at[i-1]+1)
		}
	}
	for i := 1; i < len(s.earliest); i++ {
		s.earliest[i] = max(s.earliest[i], s.earliest[i-1])
	}
	s.best = [][]prefixCut{slices.Repeat([]prefixCut{{squares: impossible}}, len(s.letters)+1)}
	s.best[0][0].squares = 0
	return s
}

func (s *selector) addPart() {
	previous := s.best[len(s.best)-1]
	row := slices.Repeat([]prefixCut{{squares: impossible}}, len(previous))
	for end := 1; end < len(row); end++ {
		for start := s.earliest[end-1]; start < end; start++ {
			size := int64(s.before[end] - s.before[start])
			if before := previous[start].squares; before != impossible && before+size*size < row[end].squares {
				row[end] = prefixCut{before + size*size, start}
			}
		}
	}
	s.best = append(s.best, row)
}

func (s *selector) cut(parts int) (Cut, bool) {
	for len(s.best) <= parts {
		s.addPart()
	}
	end := len(s.letters)
	cut := Cut{s.position, make([]form.Range, parts), make([]int, parts), s.best[parts][end].squares}
	if cut.squares == impossible {
		return Cut{}, false
	}
	for part := parts - 1; part >= 0; part-- {
		start := s.best[part+1][end].lastStart
		cut.Ranges[part] = form.Range{First: s.letters[start], Last: s.letters[end-1]}
		cut.Sizes[part] = s.before[end] - s.before[start]
		end = start
	}
	widen(cut.Ranges)
	return cut, true
}

// widen stretches ranges over the rest of their alphabets, so that a key
// added later still falls into one.
func widen(ranges []form.Range) {
	for i := range ranges {
		r := &ranges[i]
		r.First, r.Last = alphabetOf(r.First).First, alphabetOf(r.Last).Last
		if i > 0 {
			r.First = max(r.First, ranges[i-1].Last+1)
		}
		if i+1 < len(ranges) {
			r.Last = min(r.Last, ranges[i+1].First-1)
		}
	}
}

func alphabetOf(c byte) form.Range {
	for _, alphabet := range []form.Range{{First: '0', Last: '9'}, {First: 'A', Last: 'Z'}, {First: 'a', Last: 'z'}} {
		if alphabet.First <= c && c <= alphabet.Last {
			return alphabet
		}
	}
	return form.Range{First: c, Last: c}
}
