package gen

import (
	"cmp"
	"slices"

	"github.com/keyperf/keyperf/gen/internal/advise"
	"github.com/keyperf/keyperf/gen/internal/form"
	"github.com/keyperf/keyperf/gen/internal/letter"
)

const (
	// sprintSteps is about a second, on each of two processors.
	sprintSteps = 240_000_000
	// mostSprintWork is where a sprint has about one chance in twenty.
	mostSprintWork = 7e8
	// plannedSets is how many of the best sets of positions get an order of letters worked out.
	plannedSets = 4
)

// sprint is the last resort of the letters method for a minimal table of about a hundred
// keys. With nil positions, it weighs every set of two or three.
func (b letterBuilder) sprint(keys []string, positions Positions) (form.Part, bool) {
	if len(keys) > letter.MaxSprintKeys {
		return form.Part{}, false
	}
	meter := b.meter.Extra(sprintSteps)
	sets := []advise.Set{{Positions: positions}}
	if positions == nil {
		sets = advise.NewFinder(keys, false, 0).EveryPairAndTriple(meter)
	}
	var plans []letter.Plan
	for _, set := range sets[:min(len(sets), plannedSets)] {
		if problem := letter.NewProblem(keys, set.Positions, false); problem.SuitsSprint() {
			plans = append(plans, problem.Plan(meter))
		}
	}
	slices.SortStableFunc(plans, func(x, y letter.Plan) int { return cmp.Compare(x.Work, y.Work) })
	if plans == nil || plans[0].Work > mostSprintWork {
		return form.Part{}, false
	}
	// An estimate can be far out, so the second processor tries other positions if they are nearly as good.
	lanes := []letter.Plan{plans[0], plans[0]}
	if len(plans) > 1 && plans[1].Work < 3*plans[0].Work {
		lanes[1] = plans[1]
	}
	problem, solution := letter.Sprint(lanes, meter)
	if solution == nil {
		return form.Part{}, false
	}
	return problem.Part(solution), true
}
