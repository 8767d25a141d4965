package form

import "fmt"

// Graph is the hash of Czech, Havas and Majewski: a key is an edge between two
// vertices, whose values add up to the key's index.
type Graph struct {
	Mix
	Keys   int
	Values []uint32
	// Tries is how many graphs were drawn until one had no cycle.
	Tries int
}

// Edge returns the key's two vertices.
func (g *Graph) Edge(key string) (u, v uint32) {
	a, b := g.Sum(key)
	return a % uint32(len(g.Values)), b % uint32(len(g.Values))
}

// Slot implements [Hash].
func (g *Graph) Slot(key string) int {
	u, v := g.Edge(key)
	return int(g.Values[u]+g.Values[v]) % max(g.Keys, 1)
}

// Span implements [Hash].
func (g *Graph) Span() (first, count int) { return 0, g.Keys }

// Formula implements [Hash].
func (g *Graph) Formula() string {
	return fmt.Sprintf("slot = (value[first hash] + value[second hash]) mod %d, over %d vertices", g.Keys, len(g.Values))
}

// Trace implements [Hash].
func (g *Graph) Trace(key string) []string {
	u, v := g.Edge(key)
	return []string{
		fmt.Sprintf("reads every letter, for vertices %d and %d", u, v),
		fmt.Sprintf("(%d + %d) mod %d = slot %d", g.Values[u], g.Values[v], g.Keys, g.Slot(key)),
	}
}
