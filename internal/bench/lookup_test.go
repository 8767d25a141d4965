package bench

import (
	"flag"
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
	"text/tabwriter"

	"github.com/keyperf/keyperf/gen"
	"github.com/keyperf/keyperf/internal/testenv"
	"github.com/keyperf/keyperf/internal/testkeys"
)

var chartPath = flag.String("chart", "", "draw the ratios into this SVG file")

// A cell is one list on one stream: nanoseconds a lookup for each peer.
type cell struct {
	list, stream string
	peers        []string
	times        map[string]float64
}

// ratio returns how many times faster keyperf is than a peer, or than the best.
func (c cell) ratio(peer string) float64 {
	best := math.Inf(1)
	for name, time := range c.times {
		if name == peer || peer == "" && name != "floor" && name != "keyperf" {
			best = min(best, time)
		}
	}
	return best / c.times["keyperf"]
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
			for _, list := range append(testkeys.Folder(b), longKeys()) {
				if (c.accepts == nil || c.accepts(list.Keys)) && gen.Duplicates(list.Keys, c.opts.IgnoreCase) == nil {
					cells = append(cells, c.run(b, list)...)
				}
			}
			rows = append(rows, c.report(b, cells))
		})
	}
	if *chartPath != "" {
		testenv.Check(b, os.WriteFile(*chartPath, []byte(drawChart(rows)), 0o666))
	}
}

// run keeps each peer's fastest pass, which is the one least disturbed.
func (c contest) run(b *testing.B, list testkeys.List) []cell {
	b.Helper()
	e := entry{testenv.NewDir(b), b, list.Keys, c.opts}
	checksums := writeStreams(b, e.Dir, list.Keys, c.opts.IgnoreCase)
	command := c.prepare(e)
	cells := make([]cell, len(streamNames))
	for line := range strings.Lines(e.Run(command[0], append(command[1:], streamNames...)...)) {
		fields := strings.Fields(line)
		stream, peer, checksum := fields[0], fields[1], fields[3]
		if peer == "absent" {
			continue
		}
		if peer != "floor" && checksum != checksums[stream] {
			b.Fatalf("%s gave wrong answers on %s, %s", peer, list.Name, stream)
		}
		took, err := strconv.ParseFloat(fields[2], 64)
		testenv.Check(b, err)
		at := &cells[slices.Index(streamNames, stream)]
		if at.times == nil {
			*at = cell{list: list.Name, stream: stream, times: map[string]float64{}}
		}
		if _, seen := at.times[peer]; !seen {
			at.peers, at.times[peer] = append(at.peers, peer), took
		}
		at.times[peer] = min(at.times[peer], took/streamLength)
	}
	return cells
}

func (c contest) report(b *testing.B, cells []cell) chartRow {
	b.Helper()
	row := chartRow{name: c.name, baseline: c.baseline, mean: geometricMean(cells, func(at cell) float64 { return at.ratio(c.baseline) })}
	out := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintf(out, "\n%s: keyperf's ns, and times faster\t%s\n", c.name, strings.Join(streamNames, "\t"))
	for line := range slices.Chunk(cells, len(streamNames)) {
		fmt.Fprint(out, line[0].list)
		for _, at := range line {
			fmt.Fprintf(out, "\t%4.1f %.2fx", at.times["keyperf"], at.ratio(c.baseline))
			row.ratios = append(row.ratios, at.ratio(c.baseline))
		}
		fmt.Fprintln(out)
	}
	testenv.Check(b, out.Flush())
	for _, peer := range cells[0].peers {
		b.ReportMetric(geometricMean(cells, func(at cell) float64 { return at.times[peer] }), peer+"-ns")
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(row.mean, "x-mean")
	b.ReportMetric(slices.Min(row.ratios), "x-worst")
	return row
}
