package form

import "math/rand/v2"

// Mix is two independent 32-bit hashes of a whole key, which every language can
// compute. Saved lexicons depend on it: what it yields must never change.
type Mix struct {
	// Multipliers are odd, and are also the starting states.
	Multipliers [2]uint32
	// UTF16 says that it goes over code units rather than bytes.
	UTF16 bool
}

// RandomMix draws the next pair of functions from the family.
func RandomMix(random *rand.Rand, utf16 bool) Mix {
	r := random.Uint64()
	return Mix{Multipliers: [2]uint32{uint32(r) | 1<<31 | 1, uint32(r>>32) | 1<<31 | 1}, UTF16: utf16}
}

// Sum returns both hashes.
func (m Mix) Sum(key string) (a, b uint32) {
	a, b = m.Multipliers[0], m.Multipliers[1]
	if m.UTF16 && !IsASCII(key) {
		for _, unit := range UTF16(key) {
			a, b = m.step(a, b, uint32(unit))
		}
	} else {
		for i := range len(key) {
			a, b = m.step(a, b, uint32(key[i]))
		}
	}
	return a * m.Multipliers[0] >> 1, b * m.Multipliers[1] >> 1
}

func (m *Mix) step(a, b, c uint32) (uint32, uint32) {
	a, b = (a^c)*m.Multipliers[0], (b^c)*m.Multipliers[1]
	return a ^ a>>15, b ^ b>>15
}
