package programs

import (
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/keyperf/keyperf/internal/testenv"
	"github.com/keyperf/keyperf/internal/testkeys"
)

// A program reports through its probe, in lines of tab-separated fields:
//
//	program ID
//	made ID ROW         when the value of a row is evaluated, which may be before main
//	row KEY RESULT      for each row of its list, with what the lookup should give
//	hit QUERY RESULT    for each query that the lookup finds; only those after the rows count
//
// A result is a number. The probe gives equal values the same one, and each object its own.
type report struct {
	rows, hits map[string]int
	made       []int
}

// asWritten is the result of a row whose position the running program cannot know.
const asWritten = -2

func readReports(t *testing.T, output string) (reports map[string]report, last string) {
	t.Helper()
	reports = map[string]report{}
	made := map[string][]int{}
	for line := range strings.Lines(output) {
		fields := strings.Split(strings.TrimRight(line, "\r\n"), "\t")
		if fields[0] == "program" {
			last = fields[1]
			reports[last] = report{rows: map[string]int{}, hits: map[string]int{}}
			continue
		}
		number, err := strconv.Atoi(fields[len(fields)-1])
		testenv.Check(t, err)
		switch {
		case fields[0] == "made":
			made[fields[1]] = append(made[fields[1]], number)
		case fields[0] == "hit":
			reports[last].hits[fields[1]] = number
		case !strings.HasPrefix(fields[1], outsideKey):
			reports[last].rows[fields[1]] = number
			clear(reports[last].hits)
		}
	}
	for id, r := range reports {
		r.made = made[id]
		reports[id] = r
	}
	return reports, last
}

func (r report) repeatsEvaluation() bool {
	return len(slices.Compact(slices.Sorted(slices.Values(r.made)))) < len(r.made)
}

// disagreement returns how a lookup differs from its list, or "".
func (r report) disagreement(p *program, written []row) string {
	if len(r.rows) == 0 {
		return "the program reported no rows"
	}
	results := map[string]int{}
	for key, result := range r.rows {
		if i := slices.Index(keysOf(written), key); i >= 0 {
			if result == asWritten {
				result = i
			}
			if p.has(switched) {
				result += written[i].mark()
			}
		}
		results[testkeys.Normal(key, p.has(ignoresCase))] = result
	}
	want := map[string]int{}
	for _, query := range slices.AppendSeq(slices.Clone(queryPool), maps.Keys(r.rows)) {
		if result, found := results[testkeys.Normal(query, p.has(ignoresCase))]; found {
			want[query] = result
		}
	}
	return cmp.Diff(want, r.hits)
}
