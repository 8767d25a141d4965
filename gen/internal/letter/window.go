package letter

import (
	"math"
	"math/bits"
)

// A window is a table without a modulus. Any slots may be used, as long as the
// lowest and the highest are less than size apart.
type window struct {
	size  int
	taken []bool // by slot modulo its length, which is a power of two
	// history has an entry for each slot taken, for release to undo.
	history         []windowState
	lowest, highest int
}

type windowState struct{ slot, lowest, highest int }

// newWindow returns a table that holds only the empty key, if there is one:
// it has no letters, so nothing can move it.
func (p *Problem) newWindow(size int) *window {
	w := emptyWindow(size)
	for _, word := range p.words {
		if len(word.letters) == 0 {
			w.take(word.length)
		}
	}
	return w
}

func emptyWindow(size int) *window {
	return &window{size: size, taken: make([]bool, 1<<bits.Len(uint(size-1))), lowest: math.MaxInt32 / 2, highest: math.MinInt32 / 2}
}

func (w *window) has(slot int) bool {
	return w.lowest <= slot && slot <= w.highest && w.taken[slot&(len(w.taken)-1)]
}

func (w *window) isEmpty() bool { return len(w.history) == 0 }

// reach returns the lowest and the highest slot that could still be taken.
func (w *window) reach() (first, last int) {
	if w.isEmpty() {
		return 0, math.MaxInt32 / 2
	}
	return max(0, w.highest-w.size+1), w.lowest + w.size - 1
}

func (w *window) take(slot int) bool {
	lowest, highest := min(w.lowest, slot), max(w.highest, slot)
	if highest-lowest >= w.size || w.taken[slot&(len(w.taken)-1)] {
		return false
	}
	w.history = append(w.history, windowState{slot, w.lowest, w.highest})
	w.taken[slot&(len(w.taken)-1)], w.lowest, w.highest = true, lowest, highest
	return true
}

// release frees the last count slots that were taken.
func (w *window) release(count int) {
	for range count {
		last := w.history[len(w.history)-1]
		w.history = w.history[:len(w.history)-1]
		w.taken[last.slot&(len(w.taken)-1)], w.lowest, w.highest = false, last.lowest, last.highest
	}
}

// sum returns the word's slot under the values.
func (w word) sum(values []int) int {
	sum := w.length
	for _, letter := range w.letters {
		sum += values[letter]
	}
	return sum
}
