package form

import (
	"fmt"
	"unicode/utf16"
	"unicode/utf8"
)

// Units is the hash of the auto method that multiplies the length and a few
// letters. Where strings are UTF-16 and cannot be read as words, it mixes the
// whole key if a few letters cannot tell the keys apart.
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

// Formula implements [Hash].
func (u *Units) Formula() string {
	if u.Whole != nil {
		return u.formula("all letters, mixed")
	}
	return u.formula("the length and the letters at " + FormatPositions(u.Positions) + ", each times a constant")
}

// Trace implements [Hash].
func (u *Units) Trace(key string) []string {
	read := "reads every letter"
	if u.Whole == nil {
		read = "reads the letters at " + FormatPositions(u.Positions)
	}
	return []string{read, fmt.Sprintf("hash %#x gives slot %d", uint32(u.Sum(key)), u.Slot(key))}
}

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
