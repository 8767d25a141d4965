package bench

import (
	"cmp"
	"flag"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"
	"text/tabwriter"

	"github.com/keyperf/keyperf/gen"
	"github.com/keyperf/keyperf/internal/testenv"
	"github.com/keyperf/keyperf/internal/testkeys"
)

var chartPath = flag.String("chart", "", "draw the ratios into this SVG file")

// A cell is one list on one stream: nanoseconds a lookup for each caller and peer.
type cell struct {
	list, stream string
	times        map[[2]string]float64
}

// ratio returns how many times faster a peer is than the best of a comparison's rivals.
func (c cell) ratio(m comparison, peer string) float64 {
	best := math.Inf(1)
	for _, rival := range m.rivals {
		if took, ok := c.times[[2]string{m.caller, rival}]; ok {
			best = min(best, took)
		}
	}
	return best / c.times[[2]string{m.caller, peer}]
}

func geometricMean(cells []cell, of func(cell) float64) float64 {
	sum, count := 0.0, 0.0
	for _, c := range cells {
		if value := of(c); value > 0 && !math.IsInf(value, 0) {
			sum, count = sum+math.Log(value), count+1
		}
	}
	return math.Exp(sum / count)
}

// longKeys are 17 to 64 bytes long, and much alike, as qualified names are.
func longKeys() testkeys.List {
	words, list := testkeys.Words(200), testkeys.List{Name: "long-keys"}
	for i, word := range words[:120] {
		key := "org.example." + strings.Join(words[120+i%20:][:1+i%5], ".") + "." + word + ".id"
		list.Keys = append(list.Keys, key[max(0, len(key)-64):])
	}
	return list
}

func BenchmarkLookup(b *testing.B) {
	var rows []chartRow
	for _, c := range contests {
		b.Run(c.name, func(b *testing.B) {
			var cells []cell
			for _, list := range append(lists(b), longKeys()) {
				if (c.accepts == nil || c.accepts(list.Keys)) && gen.Duplicates(list.Keys, c.opts.IgnoreCase) == nil {
					cells = append(cells, c.run(b, list)...)
				}
			}
			for _, m := range c.comparisons {
				rows = append(rows, m.report(b, c.name, cells))
			}
			b.ReportMetric(0, "ns/op")
		})
	}
	if *chartPath != "" {
		testenv.Check(b, os.WriteFile(*chartPath, []byte(drawChart(rows)), 0o666))
	}
}

// run keeps each peer's fastest pass, which is the one least disturbed.
func (c contest) run(b *testing.B, list testkeys.List) []cell {
	b.Helper()
	e := entry{testenv.NewDir(b), b, list.Keys, c.opts, c.hasChain}
	checksums := writeStreams(b, e.Dir, list, c.opts.IgnoreCase)
	command := c.prepare(e)
	cells := make([]cell, len(streamNames))
	for i, stream := range streamNames {
		cells[i] = cell{list.Name, stream, map[[2]string]float64{}}
	}
	for line := range strings.Lines(e.Run(command[0], append(command[1:], streamNames...)...)) {
		var stream, caller, peer, checksum string
		var took float64
		_, err := fmt.Sscan(line, &stream, &caller, &peer, &took, &checksum)
		testenv.Check(b, err)
		if checksum != checksums[stream] {
			b.Fatalf("%s gave wrong answers on %s, %s", peer, list.Name, stream)
		}
		times, key := cells[slices.Index(streamNames, stream)].times, [2]string{caller, peer}
		times[key] = min(cmp.Or(times[key], math.Inf(1)), took/streamLength)
	}
	return cells
}

// report prints a comparison's cells if the run is verbose, and then its means.
func (m comparison) report(b *testing.B, contest string, cells []cell) chartRow {
	b.Helper()
	ratio := func(at cell) float64 { return at.ratio(m, m.ours) }
	time := func(at cell) float64 { return at.times[[2]string{m.caller, m.ours}] }
	row := chartRow{name: strings.TrimSuffix(contest+", "+m.name, ", "), mean: geometricMean(cells, ratio)}
	out := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	for line := range slices.Chunk(cells, len(streamNames)) {
		text := line[0].list
		for _, at := range line {
			text += fmt.Sprintf("\t%s %4.1f ns %.2fx", at.stream, time(at), ratio(at))
			row.ratios = append(row.ratios, ratio(at))
		}
		if testing.Verbose() {
			fmt.Fprintln(out, text)
		}
	}
	testenv.Check(b, out.Flush())
	floor := func(at cell) float64 { return at.ratio(m, "floor") }
	means := func(cells []cell) string {
		text := fmt.Sprintf("%.1f ns, %.2fx", geometricMean(cells, time), geometricMean(cells, ratio))
		if mean := geometricMean(cells, floor); !math.IsNaN(mean) {
			text += fmt.Sprintf(" (floor %.2fx)", mean)
		}
		return text
	}
	fmt.Printf("%s: real text %s; all streams %s; worst cell %.2fx\n", row.name, means(onRealText(cells)), means(cells), slices.Min(row.ratios))
	return row
}
