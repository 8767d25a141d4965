package form

// MaxPrefixWords is the most words that a range of a text is read as.
const MaxPrefixWords = 4

// Prefix is the hash of a lookup that has the whole text at hand. It reads whole words
// from the key's start, whatever its length, and masks off what follows the key.
type Prefix struct {
	Spread
	// Count is the number of words that are read and compared. Longer keys are left
	// to the plain lookup.
	Count int
	// Hashed is how many of them it takes to tell the keys apart, and HashesLength
	// whether it takes the length too.
	Hashed       int
	HashesLength bool
	// Multipliers are odd. The last is for the length.
	Multipliers [MaxPrefixWords + 1]uint64
	// Rows holds the index of the key in each slot.
	Rows []int32
}

// Covered returns the length of the longest key that the words hold.
func (p *Prefix) Covered() int { return 8 * p.Count }

// Holds reports whether a key is looked up by its words.
func (p *Prefix) Holds(key string) bool { return key != "" && len(key) <= p.Covered() }

// PrefixWords returns the start of a key as little-endian words, padded with zeros.
func PrefixWords(key string) (words [MaxPrefixWords]uint64) {
	for i := range min(len(key), 8*MaxPrefixWords) {
		words[i/8] |= uint64(key[i]) << (i % 8 * 8)
	}
	return words
}

// Sum returns the hash from which the slot is taken.
func (p *Prefix) Sum(key string) (h uint64) {
	words := PrefixWords(key)
	for i := range p.Hashed {
		h += words[i] * p.Multipliers[i]
	}
	if p.HashesLength {
		h += uint64(len(key)) * p.Multipliers[MaxPrefixWords]
	}
	return h
}
