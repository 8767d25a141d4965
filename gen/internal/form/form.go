// Package form describes finished hash functions as plain data. A search
// produces one and the emitter writes it as code, so neither needs to know the
// other. Each hash's Slot method is the reference that generated code must match.
package form

// A Hash sends every key of its list to a slot of its own.
// Under ignore-case, it is given keys that are already folded.
type Hash interface {
	// Slot returns where key would be. For a string that is not a key, it may
	// lie outside Span.
	Slot(key string) int
	// Span returns the run of slots that the generated table stores.
	Span() (first, count int)
	// Formula says in a line how a slot is computed.
	Formula() string
	// Trace returns lines that say what is read of a key of the list, and how
	// that leads to its slot.
	Trace(key string) []string
}

// Lengths returns the lengths of the shortest and the longest key.
func Lengths(keys []string) (shortest, longest int) {
	if len(keys) > 0 {
		shortest = len(keys[0])
	}
	for _, key := range keys {
		shortest, longest = min(shortest, len(key)), max(longest, len(key))
	}
	return shortest, longest
}
