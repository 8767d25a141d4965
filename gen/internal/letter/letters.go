package letter

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/keyperf/keyperf/gen/internal/budget"
)

const (
	// plainSteps is the budget for a table without a modulus, which is quicker
	// to look up.
	plainSteps = 100_000
	// smallerSteps is the budget for each size below the largest that the blanks allow.
	smallerSteps = 2_000_000
	// firstRunSteps bound the first run; each restart gets a quarter more.
	firstRunSteps = 20_000
)

// Letters is our own search. It takes the smallest table that solves readily,
// and spends what is left of its budget on the largest that is allowed.
func Letters(p *Problem, blanks int, meter budget.Meter) Result {
	n := len(p.words)
	groups := p.usualGroups()
	if difficulty(groups, n, n) < Easy {
		if found, _ := p.restart(n, false, meter.Slice(plainSteps)); found != nil {
			return Result{Solution: found}
		}
	}
	for extra := 0; extra < blanks && meter.Spend(n); extra += 1 + extra/4 {
		if size := n + extra; difficulty(groups, n, size) < Easy && p.refuteModular(size) == "" {
			if found, _ := p.restart(size, true, meter.Slice(smallerSteps)); found != nil {
				return Result{Solution: found}
			}
		}
	}
	// The largest size is the easiest. Smaller ones are tried only once it is ruled
	// out, which need not rule them out, since sums wrap around differently.
	var proof string
	for size := n + blanks; size >= n; size-- {
		proof = p.refuteModular(size)
		if !meter.Spend(p.cost()) {
			return Result{}
		}
		if proof != "" {
			continue
		}
		if difficulty(groups, n, size) > Hopeless {
			found, _ := p.restart(size, true, meter.Slice(patternSteps))
			return Result{Solution: found}
		}
		found, exhausted := p.restart(size, true, meter)
		if !exhausted {
			return Result{Solution: found}
		}
		proof = exhaustedProof
	}
	if blanks > 0 {
		proof = fmt.Sprintf("every size from %d to %d slots is ruled out; at %d, %s", n, n+blanks, n, proof)
	}
	return Result{Proof: proof}
}

// restart runs ever longer descents, each with other ties and first guesses,
// so that an early bad choice cannot hold the search for long. It reports
// exhausted if a descent tried every value.
func (p *Problem) restart(size int, wrap bool, meter budget.Meter) (found *Solution, exhausted bool) {
	random := rand.New(rand.NewPCG(2, uint64(size)))
	for steps := int64(firstRunSteps + 20*p.cost()); meter.Spend(4 * p.cost()); steps += steps / 4 {
		run := meter.Slice(steps)
		d := newLookahead(p, p.rarestLast(random), size, wrap)
		if d != nil && descend(d, 0, random, run) {
			if !wrap {
				size = 0
			}
			return &Solution{values: slices.Clone(d.values), modulus: size}, false
		}
		if !run.Exhausted() {
			return nil, true
		}
	}
	return nil, false
}

// descend gives the letters from depth on their values, by backtracking.
func descend(d *lookahead, depth int, random *rand.Rand, meter budget.Meter) bool {
	if depth == len(d.levels) {
		return true
	}
	l := &d.levels[depth]
	meter.Spend(2 + d.findFits(l))
	// Without wrap, small values must come first or the sums leave the table.
	var rotation uint64
	if d.wrap {
		rotation = random.Uint64()
	}
	for value := range l.values(rotation) {
		if d.try(l, value, meter, func() bool { return descend(d, depth+1, random, meter) }) {
			return true
		}
		if meter.Exhausted() {
			break
		}
	}
	return false
}
