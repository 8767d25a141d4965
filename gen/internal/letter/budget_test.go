package letter

import (
	"slices"
	"testing"

	"github.com/keyperf/keyperf/gen/internal/budget"
	"github.com/keyperf/keyperf/internal/testkeys"
)

func TestSearchesStopOnceTheirStepsAreSpent(t *testing.T) {
	const steps = 1_000_000
	keys, positions := testkeys.Words(1000), []int{1, 2, 3, 4, 5, -5, -4, -3, -2, -1}
	// Keys with the same letters would give a proof, and no search.
	for _, group := range NewProblem(keys, positions, false).sameLetterGroups() {
		for _, w := range group {
			keys[w] = ""
		}
	}
	keys = slices.DeleteFunc(keys, func(key string) bool { return key == "" })
	for name, search := range map[string]func(*Problem, int, budget.Meter) Result{
		"letters": Letters, "cichelli": Cichelli, "trono": Trono, "series": Series, "cercone": Cercone,
	} {
		meter := budget.New(t.Context(), steps)
		result := search(NewProblem(keys, positions, name == "cercone"), len(keys), meter)
		if meter.Spent() > 3*steps || result.Proof != "" {
			t.Errorf("%s took %d steps of the %d that it had, with the proof %q", name, meter.Spent(), steps, result.Proof)
		}
	}
}
