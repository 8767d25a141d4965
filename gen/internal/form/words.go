package form

const (
	// OneWord is the longest key that a single 64-bit word holds whole.
	OneWord = 8
	// TwoWords is the longest key that both words hold whole. Of longer keys
	// the words are a sample, and the lookup compares the text as well.
	TwoWords = 16
)

// Words is the hash of the auto method: it loads the key as one or two 64-bit
// words without reading past either end, multiplies, and keeps the top bits.
type Words struct {
	Spread
	Longest int
	// Multipliers are odd, and apply to the two words and the length.
	Multipliers [3]uint64
	// Keys of at least WholeFrom bytes also have every byte mixed in, because
	// the words alone do not tell them apart. Zero means none.
	WholeFrom int
}

// Load returns the key's words: its two ends, and two pieces of its middle.
func (w *Words) Load(key string) (ends, middle uint64) {
	n := len(key)
	switch {
	case n == 0:
		return 0, 0
	case n < 4:
		return uint64(key[0]) | uint64(key[n/2])<<8 | uint64(key[n-1])<<16, 0
	}
	ends = load32(key, 0) | load32(key, n-4)<<32
	if w.Longest <= OneWord {
		return ends, 0
	}
	step := n / 8 * 4
	if w.Longest > TwoWords {
		step = (n - 2) / 3 // slower to compute, but spreads the sample evenly
	}
	return ends, load32(key, step) | load32(key, n-4-step)<<32
}

func load32(s string, i int) uint64 {
	s = s[i : i+4]
	return uint64(s[0]) | uint64(s[1])<<8 | uint64(s[2])<<16 | uint64(s[3])<<24
}

// Sum returns the 64-bit hash from which the slot is taken.
func (w *Words) Sum(key string) uint64 {
	n := len(key)
	ends, middle := w.Load(key)
	h := ends*w.Multipliers[0] + middle*w.Multipliers[1] + uint64(n)*w.Multipliers[2]
	if w.WholeFrom > 0 && n >= w.WholeFrom {
		for i := 0; i < n-4; i += 4 {
			h = (h ^ h>>32 ^ load32(key, i)) * w.Multipliers[0]
		}
		h = (h ^ h>>32 ^ ends>>32) * w.Multipliers[0]
	}
	return h
}

// Slot implements [Hash].
func (w *Words) Slot(key string) int { return w.SlotOf(w.Sum(key)) }
