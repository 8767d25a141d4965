package form

import (
	"unicode/utf16"
	"unicode/utf8"
)

// Units is the hash of the auto method that multiplies the length and a few
// letters. Where strings are UTF-16 and cannot be read as words, it mixes the
// whole key if no few letters will do.
type Units struct {
	Spread
	UTF16 bool
	// Positions count code units. Multipliers has one more, for the length.
	Positions   []int
	Multipliers []uint32
	Whole       *Mix
}

// Sum returns the hash from which the slot is taken: the bucket from its top
// half, and the pilot's multiplicand from the other.
func (u *Units) Sum(key string) uint64 {
	if u.Whole != nil {
		a, b := u.Whole.Sum(key)
		return uint64(a)<<33 | uint64(b)
	}
	units := CodeUnits(key, u.UTF16)
	h := uint32(len(units)) * u.Multipliers[len(u.Positions)]
	for i := 0; i < len(u.Positions) && key != ""; i++ {
		h += uint32(units[IndexAt(len(units), u.Positions[i])]) * u.Multipliers[i]
	}
	return uint64(h)<<32 | uint64(h)
}

// Slot implements [Hash].
func (u *Units) Slot(key string) int { return u.SlotOf(u.Sum(key)) }

// UTF16 returns a key's code units.
func UTF16(key string) []uint16 { return utf16.Encode([]rune(key)) }

// CodeUnits returns a key's units in UTF-16, or else its bytes.
func CodeUnits(key string, inUTF16 bool) []uint16 {
	if inUTF16 {
		return UTF16(key)
	}
	units := make([]uint16, len(key))
	for i := range units {
		units[i] = uint16(key[i])
	}
	return units
}

// IsASCII reports whether a key's bytes are also its code units.
func IsASCII(key string) bool {
	for i := range len(key) {
		if key[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}
