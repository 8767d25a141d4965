package form

import "fmt"

// PilotBase turns a pilot p into the odd multiplier PilotBase + 2p.
const PilotBase = 0x9e3779b97f4a7c15

// A Spread is the second half of the auto method's hashes: it takes a 64-bit
// sum to a slot, by its top bits alone or by way of a pilot.
type Spread struct {
	SlotBits int
	// A long list has a pilot for each of 1<<BucketBits buckets, which
	// steers the bucket's keys to free slots. A short list has none.
	BucketBits int
	Pilots     []uint16
	// Ignored is how many top bits of the sum are dropped before it is multiplied
	// by a pilot: 32 for a hash with 32-bit arithmetic, and otherwise none.
	Ignored int
}

// Bucket returns the index of the pilot for a sum.
func (s *Spread) Bucket(sum uint64) int { return int(sum >> ((64 - s.BucketBits) & 63)) }

// PilotSlot returns the slot to which a pilot sends a sum.
func (s *Spread) PilotSlot(sum uint64, pilot uint16) int {
	return int(sum << (s.Ignored & 63) * (PilotBase + 2*uint64(pilot)) >> ((64 - s.SlotBits) & 63))
}

// SlotOf returns the slot for a sum.
func (s *Spread) SlotOf(sum uint64) int {
	if s.Pilots == nil {
		return int(sum >> (64 - s.SlotBits))
	}
	return s.PilotSlot(sum, s.Pilots[s.Bucket(sum)])
}

// Span implements [Hash].
func (s *Spread) Span() (first, count int) { return 0, 1 << s.SlotBits }

// formula returns the line for [Hash.Formula], given a description of the sum.
func (s *Spread) formula(sum string) string {
	if s.Pilots != nil {
		return fmt.Sprintf("slot = top %d bits of hash * pilot[top %d bits of hash]; hash = %s", s.SlotBits, s.BucketBits, sum)
	}
	return fmt.Sprintf("slot = top %d bits of hash; hash = %s", s.SlotBits, sum)
}
