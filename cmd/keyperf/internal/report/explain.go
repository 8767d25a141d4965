package report

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/keyperf/keyperf/analysis"
	"github.com/keyperf/keyperf/gen"
	"github.com/keyperf/keyperf/internal/wording"
)

const (
	maxKeysShown   = 200
	maxGroupsShown = 12
	maxSetsShown   = 8
	maxPartsShown  = 8
	// maxSlotsDrawn is the largest table whose fill is drawn slot by slot.
	maxSlotsDrawn = 512
	// maxComparedKeys is the longest list that every method is tried on.
	maxComparedKeys = 20_000
	// compareSteps is each method's search budget in the comparison.
	compareSteps = 15_000_000
)

// Explain prints how each list hashes, for people.
func Explain(ctx context.Context, w io.Writer, explanations []*analysis.Explanation) error {
	out := bufio.NewWriter(w)
	for i, e := range explanations {
		if i > 0 {
			fmt.Fprintln(out)
		}
		s := summarize(e)
		search := strings.TrimSpace(fmt.Sprint("method=", s.Method, " ", gen.Options{Variant: e.Options.Variant, AsPublished: e.Options.AsPublished}))
		fmt.Fprintf(out, "%s: %s, %s\n", wording.Printable(s.Name), wording.Count(s.Count, "key"), search)
		printKeys(out, e.Keys)
		if e.Built == nil && gen.Duplicates(e.Keys, e.Options.IgnoreCase) != nil {
			continue // the findings name the duplicates
		}
		printCollisions(out, s, e)
		printFeasible(out, s, e.Keys)
		printPartitions(out, s)
		printTable(out, s, e.Built)
		if len(e.Keys) <= maxComparedKeys {
			printMethods(ctx, out, e.List)
		}
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	return out.Flush()
}

// printKeys shows the keys as they were read, in lines of about 80 columns.
func printKeys(out io.Writer, keys []string) {
	if len(keys) == 0 {
		return
	}
	fmt.Fprint(out, "\nKeys, in order\n ")
	const margin, lineWidth = 1, 80
	column := margin
	for _, key := range keys[:min(len(keys), maxKeysShown)] {
		item := " " + wording.Quote(key)
		if column > margin && column+cells(item) > lineWidth {
			fmt.Fprint(out, "\n ")
			column = margin
		}
		fmt.Fprint(out, item)
		column += cells(item)
	}
	fmt.Fprintln(out)
	if more := len(keys) - maxKeysShown; more > 0 {
		fmt.Fprintf(out, "  and %d more, ending in %s; --json lists them all\n", more, wording.Quote(keys[len(keys)-1]))
	}
}

func printCollisions(out io.Writer, s listSummary, e *analysis.Explanation) {
	fmt.Fprintf(out, "\nCollisions at positions=%s", s.Positions)
	if !s.Method.ReadsLetters() {
		fmt.Fprintf(out, " (under a letter hash; %s has none)", s.Method)
	}
	fmt.Fprintln(out)
	if len(e.Collisions) == 0 {
		fmt.Fprintln(out, "  none")
	}
	for _, collision := range e.Collisions[:min(len(e.Collisions), maxGroupsShown)] {
		fmt.Fprintf(out, "  %s\n", wording.Keys(appendKeys(nil, e.Keys, collision.Keys)))
	}
	if more := len(e.Collisions) - maxGroupsShown; more > 0 {
		fmt.Fprintf(out, "  and %d more\n", more)
	}
}

func printFeasible(out io.Writer, s listSummary, keys []string) {
	fmt.Fprintln(out, "\nFeasible positions, best first")
	if len(s.Feasible) == 0 {
		fmt.Fprintln(out, "  none found: keys are anagrams of each other, or too many; use method=cercone, a partition or method=auto")
		return
	}
	fmt.Fprintf(out, "  %s\n", strings.Join(s.Feasible[:min(len(s.Feasible), maxSetsShown)], "   "))
	if !slices.ContainsFunc(s.Feasible, func(set string) bool { return strings.Count(set, ",") == 1 }) {
		fmt.Fprintln(out, "  no pair is feasible")
		return
	}
	// Both axes run 1, 2, ..., -2, -1, as far as the longest key reaches.
	reach := min(8, len(slices.MaxFunc(keys, func(a, b string) int { return len(a) - len(b) })))
	var axis []int
	for p := 1; p <= reach; p++ {
		axis = slices.Insert(axis, p-1, p, -p)
	}
	fmt.Fprint(out, "\n  pairs (# is feasible)\n     ")
	for _, column := range axis[1:] {
		fmt.Fprintf(out, "%3d", column)
	}
	for i, row := range axis[:len(axis)-1] {
		fmt.Fprintf(out, "\n  %3d%s", row, strings.Repeat("   ", i))
		for _, column := range axis[i+1:] {
			mark := "."
			if slices.Contains(s.Feasible, gen.Positions{row, column}.String()) {
				mark = "#"
			}
			fmt.Fprintf(out, "%3s", mark)
		}
	}
	fmt.Fprintln(out)
}

func printPartitions(out io.Writer, s listSummary) {
	if len(s.Partitions) > 0 {
		fmt.Fprintln(out, "\nPartitions that build")
	}
	for _, p := range s.Partitions {
		fmt.Fprintf(out, "  %s   parts of %s\n", p.Option, strings.Trim(fmt.Sprint(p.Sizes), "[]"))
	}
}

func printTable(out io.Writer, s listSummary, table *gen.Table) {
	fmt.Fprintln(out, "\nTable")
	if table == nil {
		fmt.Fprintln(out, "  none with these options")
		return
	}
	fmt.Fprintf(out, "  %s, %d%% full, %s\n", wording.Count(s.Table.Slots, "slot"), table.Fill(), wording.Count(s.Table.Bytes, "byte"))
	if 0 < s.Table.Slots && s.Table.Slots <= maxSlotsDrawn {
		drawing, lowest := []byte(strings.Repeat(".", s.Table.Slots)), table.SlotOf(0)
		for key := range table.Len() {
			lowest = min(lowest, table.SlotOf(key))
		}
		for key := range table.Len() {
			drawing[table.SlotOf(key)-lowest] = '#'
		}
		for row := range slices.Chunk(drawing, 64) {
			fmt.Fprintf(out, "  %s\n", row)
		}
	}
	parts := table.Parts()
	for _, part := range parts[:min(len(parts), maxPartsShown)] {
		fmt.Fprintf(out, "\n  slot = %s", part.Formula())
		if len(parts) > 1 {
			fmt.Fprintf(out, "   (%s)", wording.Count(part.Keys, "key"))
		}
		fmt.Fprintln(out)
		printValues(out, part)
	}
	if more := len(parts) - maxPartsShown; more > 0 {
		fmt.Fprintf(out, "\n  and %d more parts\n", more)
	}
}

func printValues(out io.Writer, part gen.Part) {
	for i, values := range part.Values {
		if len(part.Values) > 1 {
			fmt.Fprintf(out, "  at position %d:\n", part.Positions[i])
		}
		for row := range slices.Chunk(slices.Sorted(maps.Keys(values)), 10) {
			line := "  "
			for _, letter := range row {
				line += fmt.Sprintf("  %-5s", fmt.Sprintf("%s=%d", wording.Letter(letter), values[letter]))
			}
			fmt.Fprintln(out, strings.TrimRight(line, " "))
		}
	}
}

// printMethods gives each method a short search: letter methods at positions
// of their own choice, and with ever more blanks until they find a table.
func printMethods(ctx context.Context, out io.Writer, list analysis.List) {
	fmt.Fprintln(out, "\nMethods side by side")
	grid := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(grid, "  method\tslots\tfull\tbytes\toptions")
	for _, method := range gen.Methods() {
		opts := gen.Options{Method: method, IgnoreCase: list.Options.IgnoreCase, Language: list.Options.Language, AutoPositions: method.ReadsLetters(), MaxSteps: compareSteps}
		table, _ := gen.Build(ctx, list.Keys, opts) // a failure is shown as such
		for _, percent := range []int{10, 100} {
			if table == nil && method.ReadsLetters() {
				opts.Blanks = &gen.Blanks{Amount: percent, Percent: true}
				table, _ = gen.Build(ctx, list.Keys, opts)
			}
		}
		if table == nil {
			fmt.Fprintf(grid, "  %s\t-\t-\t-\tnothing in a short search\n", method)
			continue
		}
		shown := gen.Options{Blanks: opts.Blanks}
		if parts := table.Parts(); parts != nil {
			shown.Positions = parts[0].Positions
		}
		fmt.Fprintf(grid, "  %s\t%d\t%d%%\t%d\t%s\n", method, table.Slots(), table.Fill(), table.Bytes(), cmp.Or(shown.String(), "-"))
	}
	_ = grid.Flush() // out is buffered, and keeps the error for its own Flush
}
