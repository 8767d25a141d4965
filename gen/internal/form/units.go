package form

import (
	"unicode/utf16"
	"unicode/utf8"
)

// Units is the hash of the auto method where strings are UTF-16 and cannot be
// read a word at a time. It multiplies the length and a few code units, or if
// no few tell the keys apart, mixes them all.
type Units struct {
	Spread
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
	units := UTF16(key)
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

// IsASCII reports whether a key's bytes are also its code units.
func IsASCII(key string) bool {
	for i := range len(key) {
		if key[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}
