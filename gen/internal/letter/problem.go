// Package letter searches for letter values: numbers such that a key's length
// plus the values of the letters read from it is different for every key.
// There is one file for each method; all of them solve a [Problem].
package letter

import (
	"slices"

	"github.com/keyperf/keyperf/gen/internal/budget"
	"github.com/keyperf/keyperf/gen/internal/form"
)

// A Problem is a list of keys reduced to what a letter hash sees of them.
type Problem struct {
	keys      []string
	positions []int
	tables    int
	words     []word
	symbols   []symbol
	// users lists, for each letter, the words that have it, once each.
	users [][]int
	// sameLetters and cachedGroups hold the results of sameLetterGroups and usualGroups.
	sameLetters, cachedGroups [][]int
}

// A word is a key's length and its letters, which are indexes into symbols,
// sorted, and repeated when the key has the same letter at two positions.
type word struct {
	length  int
	letters []int
}

// A symbol is a byte in one of the value tables.
type symbol struct {
	table int
	char  byte
}

// NewProblem reads the keys at the positions. With perPosition, each position
// has a value table of its own.
func NewProblem(keys []string, positions []int, perPosition bool) *Problem {
	p := &Problem{keys: keys, positions: positions, tables: min(1, len(positions)), words: make([]word, len(keys))}
	if perPosition {
		p.tables = len(positions)
	}
	numbers := make([][256]int32, p.tables) // a symbol's index plus one
	pool := make([]int, 0, len(keys)*len(positions))
	for w, key := range keys {
		start := len(pool)
		for i := 0; i < len(positions) && key != ""; i++ {
			s := symbol{min(i, p.tables-1), form.LetterAt(key, positions[i])}
			number := &numbers[s.table][s.char]
			if *number == 0 {
				p.symbols, p.users = append(p.symbols, s), append(p.users, nil)
				*number = int32(len(p.symbols))
			}
			letter := int(*number - 1)
			if !slices.Contains(pool[start:], letter) {
				p.users[letter] = append(p.users[letter], w)
			}
			pool = append(pool, letter)
		}
		slices.Sort(pool[start:])
		p.words[w] = word{len(key), pool[start:len(pool):len(pool)]}
	}
	return p
}

// times returns how often the word has the letter.
func (w word) times(letter int) int {
	count := 0
	for _, l := range w.letters {
		if l == letter {
			count++
		}
	}
	return count
}

// frequencies returns how often each letter is read, over all keys.
func (p *Problem) frequencies() []int {
	frequency := make([]int, len(p.symbols))
	for _, word := range p.words {
		for _, letter := range word.letters {
			frequency[letter]++
		}
	}
	return frequency
}

func (p *Problem) shortest() int {
	shortest, _ := form.Lengths(p.keys)
	return shortest
}

// upTo returns the numbers 0 to n-1.
func upTo(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}

// cost is the steps it takes to go over the whole problem once.
func (p *Problem) cost() int { return 4*len(p.words)*len(p.positions) + len(p.symbols)*len(p.symbols) }

// A Solution is a value for each letter of a problem.
type Solution struct {
	values  []int
	modulus int
}

// A Result is how a search ended: with a solution, with a proof in words that
// there is none, or with neither because it gave up.
type Result struct {
	Solution *Solution
	Proof    string
}

// A Search looks for a table with at most blanks empty slots.
// The problem must have some keys, and no collision.
type Search func(p *Problem, blanks int, meter budget.Meter) Result

// Part returns the solution as a hash function.
func (p *Problem) Part(s *Solution) form.Part {
	part := form.Part{Keys: len(p.keys), Positions: p.positions, Modulus: s.modulus, Count: s.modulus}
	for range p.tables {
		part.Values = append(part.Values, map[byte]int{})
	}
	for letter, sym := range p.symbols {
		part.Values[sym.table][sym.char] = s.values[letter]
	}
	if s.modulus == 0 && len(p.keys) > 0 {
		lowest, highest := part.Slot(p.keys[0]), 0
		for _, key := range p.keys {
			slot := part.Slot(key)
			lowest, highest = min(lowest, slot), max(highest, slot)
		}
		part.First, part.Count = lowest, highest-lowest+1
	}
	return part
}
