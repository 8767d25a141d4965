package letter

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/keyperf/keyperf/gen/internal/budget"
)

// A lookahead tracks partial sums while letters get their values in a fixed
// order, and refuses a value as soon as it makes a collision certain.
//
// Words that still lack the same letters will move in step, so their partial
// sums must differ already. Each such class has a bitboard of taken sums; the
// table itself is the bitboard of the words that lack nothing. The values that
// suit a letter are then the intersection of a few shifted bitboards, which is
// computed 64 values at a time.
type lookahead struct {
	size   int
	wrap   bool
	levels []level
	sums   []int // for each word, below size
	values []int
}

// A level is one letter of the order, and the words that have it.
type level struct {
	letter int
	moves  []move
	fits   []uint64 // scratch: the values that may suit
}

// A move is what giving a letter its value does to one word.
type move struct {
	word, times int
	to          bitboard // nil if the word is alone in its class
	from        int      // the word's sum before the move
}

// A bitboard has a bit for each taken sum, and the same bits again after them so
// that a shifted read wraps around. Without wrap, the second half is all taken.
type bitboard []uint64

func (b bitboard) has(i int) bool { return b[i>>6]>>(i&63)&1 != 0 }
func (b bitboard) flip(i int)     { b[i>>6] ^= 1 << (i & 63) }

// window returns the 64 bits from bit i on.
func (b bitboard) window(i int) uint64 { return b[i>>6]>>(i&63) | b[i>>6+1]<<1<<(63-i&63) }

// newLookahead returns nil if the lengths alone rule the table out.
func newLookahead(p *Problem, order []int, size int, wrap bool) *lookahead {
	d := &lookahead{
		size: size, wrap: wrap, levels: make([]level, len(order)),
		sums: make([]int, len(p.words)), values: make([]int, len(order)),
	}
	for i, letter := range order {
		d.levels[i] = level{letter: letter, fits: make([]uint64, (size+63)/64), moves: make([]move, 0, len(p.users[letter]))}
	}
	classes, paths := classify(p, ranks(order))
	bitboards := make([]bitboard, len(classes))
	for class, members := range classes {
		if members > 1 {
			bitboards[class] = d.newBitboard()
		}
	}
	shortest := p.shortest()
	for w, path := range paths {
		sum := p.words[w].length - shortest
		if wrap {
			sum = p.words[w].length % size
		}
		if !d.take(bitboards[path[len(path)-1].class], sum) {
			return nil
		}
		d.sums[w] = sum
		for i, step := range path[1:] {
			moves := &d.levels[step.rank].moves
			*moves = append(*moves, move{word: w, times: step.times, to: bitboards[path[i].class]})
		}
	}
	return d
}

// A stage is the class of a word that lacks the letter of some rank and all
// of its later letters.
type stage struct{ rank, times, class int }

// classify returns the number of words that pass through each class, and each
// word's stages from complete (class 0) back to lacking every letter.
func classify(p *Problem, rank []int) (members []int, paths [][]stage) {
	members, paths = []int{len(p.words)}, make([][]stage, len(p.words))
	classAfter := make(map[stage]int, len(p.words))
	pool := make([]stage, 0, len(p.words)*(len(p.positions)+1))
	for w, word := range p.words {
		start := len(pool)
		pool = append(pool, stage{})
		for i, letter := range word.letters {
			if i == 0 || letter != word.letters[i-1] {
				pool = append(pool, stage{rank: rank[letter], times: word.times(letter)})
			}
		}
		path := pool[start:]
		slices.SortFunc(path[1:], func(a, b stage) int { return b.rank - a.rank })
		for i := 1; i < len(path); i++ {
			edge := stage{path[i].rank, path[i].times, path[i-1].class}
			if classAfter[edge] == 0 {
				classAfter[edge] = len(members)
				members = append(members, 0)
			}
			path[i].class = classAfter[edge]
			members[path[i].class]++
		}
		paths[w] = path
	}
	return members, paths
}

func (d *lookahead) newBitboard() bitboard {
	b := make(bitboard, 2*d.size/64+3)
	for i := d.size; i < 2*d.size && !d.wrap; i++ {
		b.flip(i)
	}
	return b
}

func (d *lookahead) take(b bitboard, sum int) bool {
	if sum >= d.size || b != nil && b.has(sum) {
		return false
	}
	d.toggle(b, sum)
	return true
}

func (d *lookahead) toggle(b bitboard, sum int) {
	if b != nil {
		b.flip(sum)
		if d.wrap {
			b.flip(sum + d.size)
		}
	}
}

// values yields the values that findFits left open, starting at a place that
// rotation selects, or in ascending order if it is 0.
func (l *level) values(rotation uint64) iter.Seq[int] {
	return func(yield func(int) bool) {
		firstWord, firstBit := int(rotation>>33)%len(l.fits), int(rotation&63)
		for i := range l.fits {
			at := (firstWord + i) % len(l.fits)
			for fits := bits.RotateLeft64(l.fits[at], -firstBit); fits != 0; fits &= fits - 1 {
				if !yield(at*64 + (bits.TrailingZeros64(fits)+firstBit)&63) {
					return
				}
			}
		}
	}
}

// try gives a level's letter a value, and keeps it if the rest then succeeds.
func (d *lookahead) try(l *level, value int, meter budget.Meter, rest func() bool) bool {
	moved := d.apply(l.moves, value)
	d.values[l.letter] = value
	if meter.Spend(1+2*moved) && moved == len(l.moves) && rest() {
		return true
	}
	d.undo(l.moves[:moved])
	return false
}

// findFits fills l.fits and returns the steps that took. Words that have the
// letter more than once are left for apply to check.
func (d *lookahead) findFits(l *level) (steps int) {
	for i := range l.fits {
		fits := ^uint64(0) >> max(0, (i+1)*64-d.size)
		for j := 0; j < len(l.moves) && fits != 0; j++ {
			if m := &l.moves[j]; m.times == 1 && m.to != nil {
				fits &^= m.to.window(d.sums[m.word] + i*64)
			}
			steps++
		}
		l.fits[i] = fits
	}
	return steps
}

// apply makes the moves until one fails, and returns how many it made.
func (d *lookahead) apply(moves []move, value int) int {
	for i := range moves {
		m := &moves[i]
		m.from = d.sums[m.word]
		sum := m.from + m.times*value
		for d.wrap && sum >= d.size {
			sum -= d.size
		}
		if !d.take(m.to, sum) {
			return i
		}
		d.sums[m.word] = sum
	}
	return len(moves)
}

func (d *lookahead) undo(moves []move) {
	for i := range moves {
		m := &moves[i]
		d.toggle(m.to, d.sums[m.word])
		d.sums[m.word] = m.from
	}
}
