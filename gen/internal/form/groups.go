package form

import "fmt"

// Groups is the hash of Cormack, Horspool and Kaiserswerth: the first hash
// picks a header, which says where the key's group of slots starts, how many
// there are, and which second hash tells the group's keys apart.
type Groups struct {
	Mix
	Starts, Sizes, Divisors []uint32
	Slots                   int
}

// Slot implements [Hash].
func (g *Groups) Slot(key string) int {
	a, b := g.Sum(key)
	x := a % uint32(len(g.Starts))
	if g.Sizes[x] == 0 {
		return -1
	}
	return int(g.Starts[x] + b%g.Divisors[x]%g.Sizes[x])
}

// Span implements [Hash].
func (g *Groups) Span() (first, count int) { return 0, g.Slots }

// Formula implements [Hash].
func (g *Groups) Formula() string {
	return "slot = start + (second hash mod divisor) mod size, from the header that the first hash picks"
}

// Trace implements [Hash].
func (g *Groups) Trace(key string) []string {
	a, b := g.Sum(key)
	x := a % uint32(len(g.Starts))
	return []string{
		fmt.Sprintf("reads every letter, for header %d", x),
		fmt.Sprintf("%d + (%d mod %d) mod %d = slot %d", g.Starts[x], b, g.Divisors[x], g.Sizes[x], g.Slot(key)),
	}
}
