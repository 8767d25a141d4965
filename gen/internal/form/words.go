package form

import (
	"fmt"

	"github.com/keyperf/keyperf/internal/wording"
)

// MaxWords is the most 64-bit words that a key is read as.
const MaxWords = 8

// Words is the hash of the auto method where strings are bytes. It reads a key
// as a fixed number of overlapping loads, spaced by its length. That covers
// every key up to some length with no loop and no branch to mispredict, and
// never reads past either end.
type Words struct {
	Spread
	// Count is the number of words. Each is one load of 8 bytes if Wide, and
	// otherwise two of 4, at the same distance from either end.
	Count int
	Wide  bool
	// Shares say where each load lies, counted from the nearer end: that many
	// 1024ths of the way from the first possible offset to the last.
	Shares [MaxWords]uint32
	// Multipliers are odd. The one after those of the words is for the length.
	Multipliers [MaxWords + 1]uint64
	// Keys of at least WholeFrom bytes also have every byte mixed in, because
	// the words alone do not tell them apart. Zero means none.
	WholeFrom int
}

// Covered returns the length of the longest key that the words hold whole. Of
// longer keys they are a sample, and the lookup compares the text as well.
func (w *Words) Covered() int { return 8 * w.Count }

// NewWords chooses the loads that suit the keys' lengths.
func NewWords(keys []string) *Words {
	shortest, longest := Lengths(keys)
	wide := shortest >= 8 && longest > 16
	return spaced(countWords(keys, wide), wide)
}

func spaced(count int, wide bool) *Words {
	w := &Words{Count: count, Wide: wide}
	gaps := 2*w.Count - 1
	if w.Wide {
		gaps = w.Count - 1
	}
	for i := range w.Count {
		w.Shares[i] = uint32((1024*i + gaps/2) / gaps)
	}
	return w
}

// countWords weighs what each word costs every lookup against what a key that
// they do not cover costs: a comparison of text, and a branch that is hard to
// predict. The costs are in cycles.
func countWords(keys []string, wide bool) int {
	const perWord, perMisprediction, perComparison = 3, 25, 30
	var longerThan [MaxWords + 1]int64
	for _, key := range keys {
		longerThan[min(max(len(key)-1, 0)/8, MaxWords)]++
	}
	for count := MaxWords - 1; count > 0; count-- {
		longerThan[count] += longerThan[count+1]
	}
	n := int64(len(keys))
	cost := func(count int) int64 {
		longer := longerThan[count]
		return perWord*int64(count)*n + perMisprediction*min(longer, n-longer) + perComparison*longer
	}
	// One word is too few if any key is longer, because the table would then have
	// to store the text of every key.
	best := 1
	if wide || longerThan[1] > 0 {
		best = 2
	}
	for count := best + 1; count <= MaxWords; count++ {
		if cost(count) < cost(best) {
			best = count
		}
	}
	return best
}

// IsCommon reports whether the loads are four of 4 bytes, the usual case, for
// which there is a quicker way to space them.
func (w *Words) IsCommon() bool { return w.Count == 2 && !w.Wide }

// offset returns where a load starts. Should the product wrap around, the
// result is smaller, and so still within the string.
func (w *Words) offset(load, n, last int) int {
	if w.IsCommon() {
		return load * (n >> 3 << 2)
	}
	return int((uint32(last)*w.Shares[load] + 512) >> 10)
}

// Load reads a key into words, which must be zero. For a key of under 4 bytes,
// the first word holds its first, middle and last bytes.
func (w *Words) Load(key string, words *[MaxWords]uint64) {
	switch n := len(key); {
	case w.Wide && n >= 8:
		for i := range w.Count {
			at := w.offset(i/2, n, n-8)
			if i%2 == 1 {
				at = n - 8 - at
			}
			words[i] = load32(key, at) | load32(key, at+4)<<32
		}
	case n >= 4:
		for i := range w.Count {
			at := w.offset(i, n, n-4)
			words[i] = load32(key, at) | load32(key, n-4-at)<<32
		}
	case n > 0:
		words[0] = uint64(key[0]) | uint64(key[n/2])<<8 | uint64(key[n-1])<<16
	}
}

func load32(s string, i int) uint64 {
	s = s[i : i+4]
	return uint64(uint32(s[0]) | uint32(s[1])<<8 | uint32(s[2])<<16 | uint32(s[3])<<24)
}

// Sum returns the 64-bit hash from which the slot is taken.
func (w *Words) Sum(key string) uint64 {
	var words [MaxWords]uint64
	w.Load(key, &words)
	h := uint64(len(key)) * w.Multipliers[w.Count]
	for i := range w.Count {
		h += words[i] * w.Multipliers[i]
	}
	if n := len(key); w.WholeFrom > 0 && n >= w.WholeFrom {
		for i := 0; i < n-4; i += 4 {
			h = (h ^ h>>32 ^ load32(key, i)) * w.Multipliers[0]
		}
		h = (h ^ h>>32 ^ load32(key, n-4)) * w.Multipliers[0]
	}
	return h
}

// Slot implements [Hash].
func (w *Words) Slot(key string) int { return w.SlotOf(w.Sum(key)) }

// Formula implements [Hash].
func (w *Words) Formula() string {
	return w.formula("the length and the key, read as " + wording.Count(w.Count, "word") + ", each times a constant")
}

// Trace implements [Hash].
func (w *Words) Trace(key string) []string {
	return []string{
		"reads its letters as " + wording.Count(w.Count, "word"),
		fmt.Sprintf("hash %#x gives slot %d", w.Sum(key), w.Slot(key)),
	}
}
