// Package chm is the order-preserving minimal perfect hash of Czech, Havas and
// Majewski: key i lands in slot i.
package chm

import (
	"context"
	"math/rand/v2"

	"github.com/keyperf/keyperf/gen/internal/form"
	"github.com/keyperf/keyperf/internal/progress"
)

// verticesPerKey is the paper's choice: a graph is then acyclic with a chance
// of 1/sqrt(3).
const verticesPerKey = 3

// A vertex needs no list of edges. Once only one is left, the XOR of all that
// were ever added and removed is that one.
type vertex struct {
	degree, edges, neighbours uint32
}

// Search draws random graphs until one is acyclic, and gives its vertices their
// values. It takes linear time, and for distinct keys fails only if ctx ends.
func Search(ctx context.Context, keys []string, utf16 bool) (*form.Graph, error) {
	random := rand.New(rand.NewPCG(6, uint64(len(keys))))
	g := &form.Graph{Keys: len(keys), Values: make([]uint32, max(verticesPerKey*len(keys), 1))}
	vertices := make([]vertex, len(g.Values))
	leaves := make([]uint32, 0, len(keys))
	for ctx.Err() == nil {
		g.Mix = form.RandomMix(random, utf16)
		g.Tries++
		if !connect(ctx, g, keys, vertices) {
			continue
		}
		leaves = peel(vertices, leaves[:0])
		if len(leaves) == len(keys) {
			assign(g, vertices, leaves)
			return g, nil
		}
	}
	return nil, ctx.Err()
}

// connect is the mapping step. It stops at a loop, which is a cycle.
func connect(ctx context.Context, g *form.Graph, keys []string, vertices []vertex) bool {
	clear(vertices)
	// Hashing a batch first lets the cache misses of its updates overlap.
	var batch [256][2]uint32
	for start := 0; start < len(keys); start += len(batch) {
		if start%(1<<16) == 0 && progress.Report(ctx, "drawing a graph", start, len(keys)) != nil {
			return false
		}
		edges := batch[:min(len(batch), len(keys)-start)]
		for i := range edges {
			edges[i][0], edges[i][1] = g.Edge(keys[start+i])
		}
		for i, edge := range edges {
			if edge[0] == edge[1] {
				return false
			}
			for end, at := range edge {
				v := &vertices[at]
				*v = vertex{v.degree + 1, v.edges ^ uint32(start+i), v.neighbours ^ edge[1-end]}
			}
		}
	}
	return true
}

// peel removes leaves until none is left, and returns them in that order. Every
// edge goes with one, unless it is on a cycle.
func peel(vertices []vertex, leaves []uint32) []uint32 {
	for start := range vertices {
		for at := uint32(start); vertices[at].degree == 1; at = vertices[at].neighbours {
			leaf := &vertices[at]
			parent := &vertices[leaf.neighbours]
			*parent = vertex{parent.degree - 1, parent.edges ^ leaf.edges, parent.neighbours ^ at}
			leaf.degree = 0
			leaves = append(leaves, at)
		}
	}
	return leaves
}

// assign walks each tree from its root, without recursion: in reverse, the
// peeling order visits a parent before its children.
func assign(g *form.Graph, vertices []vertex, leaves []uint32) {
	keys := uint32(g.Keys)
	for i := len(leaves) - 1; i >= 0; i-- {
		leaf := vertices[leaves[i]]
		g.Values[leaves[i]] = (leaf.edges + keys - g.Values[leaf.neighbours]) % keys
	}
}
