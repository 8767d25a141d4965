package switches

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/keyperf/keyperf/analysis"
	"github.com/keyperf/keyperf/internal/testenv"
)

var (
	seed   = flag.Uint64("seed", 1, "the seed of the programs")
	rounds = flag.Int("rounds", 1, "how many programs to try in each language")
)

const functionsInProgram = 80

func TestConvertedProgramsPrintTheSame(t *testing.T) {
	testenv.SkipIfShort(t, "runs compilers")
	for _, l := range languages {
		t.Run(l.file, func(t *testing.T) {
			t.Parallel()
			for round := range uint64(*rounds) {
				tryProgram(t, l, *seed+round)
			}
		})
	}
}

func tryProgram(t *testing.T, l language, seed uint64) {
	t.Helper()
	var functions, calls, queries []string
	comments, steps, random := 0, 0, rand.New(rand.NewPCG(seed, 0))
	for i := range functionsInProgram {
		w := &writer{language: l, Rand: random, comments: &comments, steps: &steps}
		functions, calls = append(functions, fmt.Sprintf(l.function, i, w.body())), append(calls, fmt.Sprintf(l.call, i))
	}
	for _, query := range append(slices.Clone(keys), "other", "i") {
		queries = append(queries, strconv.Quote(query))
	}
	before := fmt.Sprintf(l.program, strings.Join(functions, "\n"), strings.Join(calls, "\n"), strings.Join(queries, ", "))

	file := analysis.Parse(analysis.Source{Name: l.file, Text: before})
	candidates := slices.DeleteFunc(file.Candidates(2), func(c analysis.Candidate) bool { return c.Form == "list" })
	change, outcomes, err := file.Convert(t.Context(), candidates)
	testenv.Check(t, err)
	if len(outcomes) < functionsInProgram {
		t.Errorf("seed %d: only %d lookups were found in %d functions", seed, len(outcomes), functionsInProgram)
	}
	for _, o := range outcomes {
		if o.Refusal != nil {
			t.Errorf("seed %d: refused, since %v:\n%s", seed, o.Refusal, before[o.Span.Start:o.Span.End])
		}
	}
	after := analysis.Apply(before, change.Edits)
	for i := range comments {
		if note := fmt.Sprintf("note%d.", i+1); strings.Count(after, note) != min(1, strings.Count(before, note)) {
			t.Errorf("seed %d: %s is there %d times, from:\n%s", seed, note, strings.Count(after, note), functions[slices.IndexFunc(functions, func(f string) bool { return strings.Contains(f, note) })])
		}
	}
	want, got := run(t, l, before), run(t, l, after)
	for i := range want {
		if i >= len(got) || got[i] != want[i] {
			number, _ := strconv.Atoi(strings.Fields(want[i])[0]) // each line starts with that of its function
			t.Fatalf("seed %d: got %q, want %q from:\n%s", seed, got[min(i, len(got)-1)], want[i], functions[number])
		}
	}
}

func run(t *testing.T, l language, program string) (lines []string) {
	t.Helper()
	dir := testenv.NewModule(t)
	dir.Write(l.file, program)
	for _, command := range []string{l.build, l.run} {
		if words := strings.Fields(command); len(words) > 0 {
			if !strings.HasPrefix(command, "./") {
				words[0] = testenv.Need(t, words[0])
			}
			lines = strings.Split(dir.Run(words[0], words[1:]...), "\n")
		}
	}
	return lines
}
