package gen

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/keyperf/keyperf/gen/internal/advise"
	"github.com/keyperf/keyperf/gen/internal/budget"
	"github.com/keyperf/keyperf/gen/internal/form"
	"github.com/keyperf/keyperf/gen/internal/letter"
)

const (
	// trialSteps is the budget of a short search at one set of positions.
	trialSteps = 4_000_000
	// With positions=auto, trialsPerSize sets of positions get a short search, for
	// each of the trialSizes smallest sizes of set that are feasible.
	trialsPerSize = 3
	trialSizes    = 4
)

// A letterBuilder runs a letter method over the parts and positions that the
// options call for. Its keys are distinct, and folded under ignore-case.
type letterBuilder struct {
	method
	meter budget.Meter
}

func (b letterBuilder) build(keys []string, opts Options) (*form.Letters, error) {
	hash, err := b.buildParts(keys, opts)
	if noTable, ok := errors.AsType[*NoTableError](err); ok {
		noTable.Blanks, noTable.Steps, noTable.Budget = opts.blanksFor(len(keys)), b.meter.Spent(), opts.steps()
		if b.name == Letters && noTable.Proof == "" && noTable.Blanks == 0 && opts.Partition == nil && opts.MaxSteps == 0 {
			if part, found := b.sprint(keys, opts.FixedPositions()); found {
				hash, err = &form.Letters{Parts: []form.Part{part}}, nil
			}
		}
	}
	if err == nil && opts.IgnoreCase {
		hash.AddCapitals()
	}
	return hash, err
}

func (b letterBuilder) buildParts(keys []string, opts Options) (*form.Letters, error) {
	if collisions := Collisions(keys, opts); collisions != nil {
		return nil, &CollisionError{collisions}
	}
	switch p := opts.Partition; {
	case p == nil || len(keys) == 0:
		part, err := b.solve(keys, opts.FixedPositions(), opts.blanksFor(len(keys)))
		return &form.Letters{Parts: []form.Part{part}}, err
	case p.isAuto():
		for offer := range b.partitions(keys, opts) {
			return offer.hash, nil
		}
		// No partition was found, so try the list as a whole. Only a few partitions
		// were tried, and a proof or a collision here says nothing of the others.
		opts.Partition = nil
		hash, err := b.buildParts(keys, opts)
		if err != nil {
			return nil, &NoTableError{}
		}
		return hash, nil
	case p.ByLength && opts.AsPublished && b.name == Cichelli:
		return b.byLengthAsPublished(keys, opts)
	case p.ByLength:
		return b.join(&form.Letters{ByLength: true}, keys, lengthParts(keys), opts)
	default:
		parts, err := p.rangeParts(keys, opts.IgnoreCase)
		if err != nil {
			return nil, err
		}
		return b.join(&form.Letters{Selector: p.selector(), Ranges: p.formRanges(opts.IgnoreCase)}, keys, parts, opts)
	}
}

// byLengthAsPublished gives each length the smallest set of positions that tells its keys apart.
func (b letterBuilder) byLengthAsPublished(keys []string, opts Options) (*form.Letters, error) {
	blanks := opts.blanksFor(len(keys))
	hash, table := &form.Letters{ByLength: true}, letter.NewLengthTable(len(keys), blanks)
	for _, indexes := range lengthParts(keys) {
		members := pick(keys, indexes)
		positions := b.positionsForLength(members, opts.Positions)
		if positions == nil {
			positions = advise.NewFinder(members, false, blanks).Smallest(b.meter)
		}
		if positions == nil || len(members) > maxPartKeys {
			return nil, &NoTableError{}
		}
		part, ok := table.Add(letter.NewProblem(members, positions, false), b.meter)
		if !ok {
			return nil, &NoTableError{}
		}
		hash.Parts = append(hash.Parts, part)
	}
	return hash, nil
}

func lengthParts(keys []string) [][]int {
	byLength := map[int][]int{}
	for i, key := range keys {
		byLength[len(key)] = append(byLength[len(key)], i)
	}
	var parts [][]int
	for _, length := range slices.Sorted(maps.Keys(byLength)) {
		parts = append(parts, byLength[length])
	}
	return parts
}

// join solves each part and lays their slots end to end. A part may use its
// share of the blanks that are left, or all of them if it must.
func (b letterBuilder) join(hash *form.Letters, keys []string, parts [][]int, opts Options) (*form.Letters, error) {
	blanks, unplaced, next := opts.blanksFor(len(keys)), len(keys), 0
	var collisions []Collision
	for _, indexes := range parts {
		members := pick(keys, indexes)
		positions := opts.FixedPositions()
		if hash.ByLength {
			positions = b.positionsForLength(members, opts.Positions)
		}
		share := int(int64(blanks) * int64(len(members)) / int64(max(unplaced, 1)))
		var part form.Part
		var err error
		if share < blanks {
			part, err = letterBuilder{b.method, b.meter.Slice(4 * trialSteps)}.solve(members, positions, share)
		}
		if share == blanks || err != nil {
			part, err = b.solve(members, positions, blanks)
		}
		if collided, ok := errors.AsType[*CollisionError](err); ok {
			// Go on, so that the error lists the collisions of every part.
			collisions = mergeCollisions(collisions, collided.Collisions, indexes)
			continue
		}
		if err != nil {
			return nil, partFailure(err, len(members), blanks == opts.blanksFor(len(keys)), hash.ByLength)
		}
		if hash.ByLength {
			part.Length = len(members[0])
		}
		// Shift the part so that its slots follow those of the part before.
		part.Offset, part.First = next-part.First, next
		hash.Parts = append(hash.Parts, part)
		next += part.Count
		unplaced -= len(members)
		blanks -= part.Count - len(members)
	}
	if collisions != nil {
		return nil, &CollisionError{collisions}
	}
	return hash, nil
}

// partFailure keeps a proof about one part only if it holds for the list: the
// part had every blank to itself, and no choice of positions.
func partFailure(err error, keys int, hadAllBlanks, choosesPositions bool) error {
	if noTable, ok := errors.AsType[*NoTableError](err); ok && noTable.Proof != "" && hadAllBlanks && !choosesPositions {
		return &NoTableError{Proof: fmt.Sprintf("in a part of %d keys, %s", keys, noTable.Proof)}
	}
	return &NoTableError{}
}

// positionsForLength returns the positions for keys of one length, or nil to search.
func (b letterBuilder) positionsForLength(keys []string, preferred Positions) Positions {
	switch {
	case len(keys) == 1:
		return Positions{}
	case preferred != nil && len(advise.Collisions(keys, preferred, b.perPosition)) == 0:
		return preferred
	}
	return nil
}

// solve finds letter values for the positions, at which no keys may collide. If
// positions is nil, it chooses them too.
func (b letterBuilder) solve(keys []string, positions Positions, blanks int) (form.Part, error) {
	if len(keys) == 0 {
		return form.Part{}, nil
	}
	if positions == nil {
		return b.solveAnywhere(keys, blanks)
	}
	problem := letter.NewProblem(keys, positions, b.perPosition)
	result := b.search(problem, blanks, b.meter)
	switch {
	case result.Solution != nil:
		return problem.Part(result.Solution), nil
	case result.Proof != "":
		return form.Part{}, &NoTableError{Proof: result.Proof}
	}
	return form.Part{}, &NoTableError{Estimate: estimateFor(problem, blanks)}
}

// allButImpossible is one table in 65,000, which leaves a margin for other positions.
const allButImpossible = -16

func estimateFor(problem *letter.Problem, blanks int) *Estimate {
	expected := problem.ExpectedTables(blanks)
	if expected > allButImpossible {
		return nil
	}
	return &Estimate{Odds: int(-expected * math.Ln2 / math.Ln10), Blanks: problem.BlanksNeeded(), Parts: problem.PartsNeeded()}
}

// solveAnywhere gives the best few sets of each size a short search, and then
// the rest of the budget to the most promising of them.
func (b letterBuilder) solveAnywhere(keys []string, blanks int) (form.Part, error) {
	finder := advise.NewFinder(keys, b.perPosition, blanks)
	var promising, likeliest *advise.Set
	sizes := 0
	for sets := range finder.BySize(false, b.meter) {
		if best := slices.MinFunc(sets, advise.CompareByProspect); likeliest == nil || advise.CompareByProspect(best, *likeliest) < 0 {
			likeliest = &best
		}
		for _, set := range sets[:min(len(sets), trialsPerSize)] {
			if promising == nil || set.Difficulty < promising.Difficulty || set.Difficulty == 1 && len(set.Positions) > len(promising.Positions) {
				promising = &set
			}
			if set.Difficulty > letter.Easy*10 {
				break
			}
			if part, err := (letterBuilder{b.method, b.meter.Slice(trialSteps)}).solve(keys, set.Positions, blanks); err == nil {
				return part, nil
			}
		}
		sizes++
		if sizes == trialSizes {
			break
		}
	}
	if promising != nil {
		if part, err := b.solve(keys, promising.Positions, blanks); err == nil {
			return part, nil
		}
		// A proof for one set says nothing of the others.
		return form.Part{}, &NoTableError{Estimate: estimateFor(letter.NewProblem(keys, likeliest.Positions, b.perPosition), blanks)}
	}
	if collisions := collisionsAt(keys, finder.Closest(b.meter), b.perPosition); collisions != nil && !b.meter.Exhausted() {
		return form.Part{}, &CollisionError{collisions}
	}
	return form.Part{}, &NoTableError{}
}
