package form

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/keyperf/keyperf/internal/wording"
)

// LetterAt returns the byte at a position: 1 is the first and -1 the last.
// Past either end it is the nearest byte. The key must not be empty.
func LetterAt(key string, position int) byte { return key[IndexAt(len(key), position)] }

// IndexAt returns the index that a position stands for in a key of some length.
func IndexAt(length, position int) int {
	if position > 0 {
		return min(position, length) - 1
	}
	return max(length+position, 0)
}

// FormatPositions returns positions as a directive spells them: "1,-1".
func FormatPositions(positions []int) string {
	numbers := make([]string, len(positions))
	for i, position := range positions {
		numbers[i] = strconv.Itoa(position)
	}
	return strings.Join(numbers, ",")
}

// A Range is the bytes from First to Last, both included.
type Range struct{ First, Last byte }

// A Selector says which letter of a key picks its part: the one at Position, or at Short,
// unless that is 0, if the key does not reach beyond Position.
type Selector struct{ Position, Short int }

// LongestShort returns the length of the longest key that is read at Short.
func (s Selector) LongestShort() int { return max(s.Position, -s.Position) }

// Letter returns that of a key, which must not be empty.
func (s Selector) Letter(key string) byte {
	if s.Short != 0 && len(key) <= s.LongestShort() {
		return LetterAt(key, s.Short)
	}
	return LetterAt(key, s.Position)
}

func (s Selector) String() string {
	if s.Short != 0 {
		return fmt.Sprintf("%d/%d", s.Position, s.Short)
	}
	return strconv.Itoa(s.Position)
}

// RangeOf returns the index of the range that holds the key's selecting letter, or -1.
// The empty key belongs to the first range.
func RangeOf(key string, selector Selector, ranges []Range) int {
	if key == "" {
		return 0
	}
	c := selector.Letter(key)
	return slices.IndexFunc(ranges, func(r Range) bool { return r.First <= c && c <= r.Last })
}

// Letters is the hash of every letter method: the key's length plus a value
// for each letter read. A partitioned list has one such sum for each part.
type Letters struct {
	// ByLength selects the part whose Length is the key's.
	ByLength bool
	// Ranges, if any, select a part by the letter that Selector picks; one for each part.
	Selector Selector
	Ranges   []Range
	Parts    []Part
}

// A Part is one letter sum.
type Part struct {
	Keys      int
	Length    int
	Positions []int
	// Values is one table for all positions, or one for each.
	Values  []map[byte]int
	Modulus int // zero for none
	Offset  int // added last
	// First and Count are the part's run of slots, Offset included. Runs may overlap.
	First, Count int
}

// Table returns the index in Values of the table for the i'th position.
func (p *Part) Table(i int) int { return min(i, len(p.Values)-1) }

// Slot returns the part's sum for key.
func (p *Part) Slot(key string) int {
	sum := len(key)
	if key != "" {
		for i, position := range p.Positions {
			sum += p.Values[p.Table(i)][LetterAt(key, position)]
		}
	}
	if p.Modulus > 0 {
		sum %= p.Modulus
	}
	return sum + p.Offset
}

// Formula returns the part's sum for people to read.
func (p *Part) Formula() string {
	sum := "length"
	for _, position := range p.Positions {
		sum += fmt.Sprintf(" + value[letter %d]", position)
	}
	return p.withModulusAndOffset(sum)
}

func (p *Part) withModulusAndOffset(sum string) string {
	if p.Modulus > 0 {
		sum = fmt.Sprintf("(%s) mod %d", sum, p.Modulus)
	}
	if p.Offset != 0 {
		sum += fmt.Sprintf(" %+d", p.Offset)
	}
	return sum
}

// PartOf returns the part that a key would be in, or nil.
func (l *Letters) PartOf(key string) *Part {
	part := 0
	switch {
	case l.ByLength:
		part = slices.IndexFunc(l.Parts, func(p Part) bool { return p.Length == len(key) })
	case l.Ranges != nil:
		part = RangeOf(key, l.Selector, l.Ranges)
	}
	if part < 0 {
		return nil
	}
	return &l.Parts[part]
}

// Slot implements [Hash].
func (l *Letters) Slot(key string) int {
	if part := l.PartOf(key); part != nil {
		return part.Slot(key)
	}
	return -1
}

// Span implements [Hash].
func (l *Letters) Span() (first, count int) {
	first, end := l.Parts[0].First, l.Parts[0].First
	for _, part := range l.Parts {
		first, end = min(first, part.First), max(end, part.First+part.Count)
	}
	return first, end - first
}

// Formula implements [Hash].
func (l *Letters) Formula() string {
	if len(l.Parts) > 1 {
		return fmt.Sprintf("slot = the letter sum of the key's part, one of %d", len(l.Parts))
	}
	return "slot = " + l.Parts[0].Formula()
}

// Trace implements [Hash].
func (l *Letters) Trace(key string) []string {
	part := l.PartOf(key)
	var read []string
	sum := fmt.Sprint("length ", len(key))
	for i := 0; i < len(part.Positions) && key != ""; i++ {
		c := LetterAt(key, part.Positions[i])
		read = append(read, fmt.Sprintf("%s at %d", wording.Letter(c), part.Positions[i]))
		sum += fmt.Sprintf(" + %d (%s)", part.Values[part.Table(i)][c], wording.Letter(c))
	}
	if read == nil {
		read = []string{"no letter"}
	}
	return []string{
		"reads " + strings.Join(read, ", "),
		fmt.Sprintf("%s = slot %d", part.withModulusAndOffset(sum), part.Slot(key)),
	}
}

// AddCapitals gives each capital the value of its small letter, so that a hash
// built for folded keys needs no folding to look one up.
func (l *Letters) AddCapitals() {
	for _, part := range l.Parts {
		for _, table := range part.Values {
			for c := byte('a'); c <= 'z'; c++ {
				if value, ok := table[c]; ok {
					table[c-'a'+'A'] = value
				}
			}
		}
	}
}
