package letter

import (
	"math/rand/v2"

	"github.com/keyperf/keyperf/gen/internal/budget"
)

// An attempt is one run of a paper's search for a table of at most size slots.
// The first gets a nil random, and must break ties in the order of the list.
type attempt func(size int, random *rand.Rand, meter budget.Meter) *Solution

// A driver runs an attempt: once, as the papers do, or with our restarts.
type driver func(p *Problem, blanks int, meter budget.Meter, run attempt) *Solution

func (p *Problem) once(blanks int, meter budget.Meter, run attempt) *Solution {
	if !meter.Spend(4*p.cost() + blanks/8) {
		return nil
	}
	return run(len(p.words)+blanks, nil, meter)
}

// retry is our addition. It repeats an attempt with ever more steps. The papers leave ties open,
// and all of them note that a slightly different order changes the running
// time greatly, so each repeat breaks ties anew. Within a round, tight tables
// are tried before loose ones.
func (p *Problem) retry(blanks int, meter budget.Meter, run attempt) *Solution {
	n := len(p.words)
	groups := p.usualGroups()
	var sizes []int
	for extra := 0; ; extra = min(blanks, max(1+n/10, 2*extra)) {
		if difficulty(groups, n, n+extra) < Hopeless {
			sizes = append(sizes, n+extra)
		}
		if extra == blanks {
			break
		}
	}
	if sizes == nil {
		return p.once(blanks, meter.Slice(patternSteps), run)
	}
	var random *rand.Rand
	for steps := int64(firstRunSteps + 20*p.cost()); ; steps += steps / 16 {
		for _, size := range sizes {
			if !meter.Spend(4*p.cost() + size/8) {
				return nil
			}
			if found := run(size, random, meter.Slice(steps)); found != nil {
				return found
			}
		}
		if random == nil {
			random = rand.New(rand.NewPCG(4, 0))
		}
	}
}

// searchPlain is for the methods without a modulus. It first looks for a proof that
// there is nothing to find.
func (p *Problem) searchPlain(blanks int, meter budget.Meter, drive driver, run attempt) Result {
	if proof := p.refutePlain(len(p.words)+blanks, meter.Slice(proofSteps)); proof != "" {
		return Result{Proof: proof}
	}
	return Result{Solution: drive(p, blanks, meter, run)}
}
