package bench

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/keyperf/keyperf/internal/testkeys"
)

// breakEvens holds the rivals that a conversion replaces, and the keywords to sample. In
// Java and JavaScript the runtime has the word's hash, which is where a table does worst.
var breakEvens = []struct {
	contest, list, caller, ours string
	rivals                      []string
}{
	{"Go", "c11-keywords", "branches", "keyperf", []string{"switch", "chain", "map"}},
	{"C", "c11-keywords", "branches", "strlen", []string{"chain"}},
	{"Rust", "rust-keywords", "branches", "keyperf", []string{"match", "chain", "HashMap", "phf"}},
	{"Java", "java-keywords", "whole", "keyperf", []string{"switch", "chain", "HashMap"}},
	{"JavaScript", "typescript-keywords", "whole", "keyperf", []string{"switch", "chain", "Map"}},
}

// BenchmarkBreakEven finds where a table starts to win, which sets language.MinKeys. Each
// figure is the lower of two ratios: that on real text, and the mean of all streams.
func BenchmarkBreakEven(b *testing.B) {
	for _, e := range breakEvens {
		b.Run(e.contest, func(b *testing.B) {
			c := contests[slices.IndexFunc(contests, func(c contest) bool { return c.name == e.contest })]
			c.hasChain = true
			keys := keyLists[slices.IndexFunc(keyLists, func(l keyList) bool { return l.name == e.list })].keys(b)
			lines := make([]string, len(e.rivals))
			for _, count := range []int{2, 3, 4, 6, 8, 12, 16, 24, 40} {
				var cells []cell
				for seed := range uint64(2) {
					rand.New(rand.NewPCG(seed, uint64(count))).Shuffle(len(keys), func(i, j int) { keys[i], keys[j] = keys[j], keys[i] })
					cells = append(cells, c.run(b, testkeys.List{Name: e.list, Keys: keys[:count]})...)
				}
				for i, rival := range e.rivals {
					ratio := func(at cell) float64 { return at.ratio(comparison{caller: e.caller, rivals: []string{rival}}, e.ours) }
					lines[i] += fmt.Sprintf("  %d: %.2fx", count, min(geometricMean(onRealText(cells), ratio), geometricMean(cells, ratio)))
				}
			}
			for i, rival := range e.rivals {
				fmt.Printf("%s, against %s:%s\n", e.contest, rival, lines[i])
			}
			b.ReportMetric(0, "ns/op")
		})
	}
}

func onRealText(cells []cell) []cell {
	return slices.DeleteFunc(slices.Clone(cells), func(at cell) bool { return at.stream != realStream })
}
