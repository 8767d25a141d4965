package gen

import (
	"context"
	"iter"
	"slices"

	"github.com/keyperf/keyperf/gen/internal/advise"
	"github.com/keyperf/keyperf/gen/internal/budget"
	"github.com/keyperf/keyperf/gen/internal/form"
	"github.com/keyperf/keyperf/gen/internal/letter"
)

// Partitions returns tables for distinct keys that are cut by letter ranges or
// by length, into as few and as even parts as yield one. Each table's options
// name its partition, its positions and whatever else it takes.
func Partitions(ctx context.Context, keys []string, opts Options) ([]*Table, error) {
	opts = asLetters(opts)
	folded := fold(keys, opts.IgnoreCase)
	builder := letterBuilder{opts.method(), budget.New(ctx, 4*offerSteps)}
	var tables []*Table
	for offer := range builder.partitions(folded, opts) {
		if opts.IgnoreCase {
			offer.hash.AddCapitals()
		}
		tables = append(tables, newTable(keys, folded, offer.opts, offer.hash))
	}
	return tables, ctx.Err()
}

type partitioned struct {
	opts Options
	hash *form.Letters
}

// partitions yields the best cut by letter ranges, and then the cut by length.
func (b letterBuilder) partitions(keys []string, opts Options) iter.Seq[partitioned] {
	return func(yield func(partitioned) bool) {
		if len(keys) < 2 || len(keys) > maxParts*maxPartKeys {
			return
		}
		if offer, ok := (letterBuilder{b.method, b.meter.Slice(2 * offerSteps)}).cutByRanges(keys, opts); ok && !yield(offer) {
			return
		}
		opts.Partition, opts.Positions, opts.AutoPositions = &Partition{ByLength: true}, nil, false
		parts := lengthParts(keys)
		if len(parts) > 1 && !slices.ContainsFunc(parts, func(part []int) bool { return len(part) > maxSameLength+opts.blanksFor(len(keys)) }) {
			if hash, err := b.buildParts(keys, opts); err == nil {
				yield(partitioned{opts, hash})
			}
		}
	}
}

// cutByRanges keeps the positions of opts if it can, and otherwise takes those
// that leave the fewest collisions to separate.
func (b letterBuilder) cutByRanges(keys []string, opts Options) (partitioned, bool) {
	opts.AutoPositions, opts.Partition = false, nil
	opts.Positions = opts.FixedPositions()
	if offer, ok := (letterBuilder{b.method, b.meter.Slice(offerSteps)}).cutAt(keys, opts); ok {
		return offer, true
	}
	opts.Positions = advise.NewFinder(keys, b.perPosition, 0).Closest(b.meter)
	return b.cutAt(keys, opts)
}

func (b letterBuilder) cutAt(keys []string, opts Options) (partitioned, bool) {
	cutter := advise.NewCutter(keys, advise.Collisions(keys, opts.Positions, b.perPosition))
	for parts := max(2, len(keys)/maxPartKeys); parts <= min(maxParts, len(keys)) && !b.meter.Exhausted(); parts++ {
		var all, readable []*Partition
		for _, cut := range cutter.Cuts(parts) {
			partition := &Partition{Position: cut.Position}
			for _, r := range cut.Ranges {
				partition.Ranges = append(partition.Ranges, Range(r))
			}
			all = append(all, partition)
			if partition.readsWell() {
				readable = append(readable, partition)
			}
		}
		offer, ok := b.firstThatBuilds(keys, opts, all)
		if !ok {
			continue
		}
		// This has an allowance of its own, so that the budget has no say in which table comes out.
		if !offer.opts.Partition.readsWell() {
			if nicer, ok := (letterBuilder{b.method, b.meter.Extra(offerSteps)}).firstThatBuilds(keys, opts, readable); ok {
				return nicer, true
			}
		}
		return offer, true
	}
	return partitioned{}, false
}

func (b letterBuilder) firstThatBuilds(keys []string, opts Options, partitions []*Partition) (partitioned, bool) {
	for _, partition := range partitions[:min(len(partitions), trialsPerSize)] {
		opts.Partition = partition
		if !b.partsAreEasy(keys, opts) {
			continue
		}
		steps := trialSteps + int64(len(partition.Ranges))*trialSteps/8
		if hash, err := (letterBuilder{b.method, b.meter.Slice(steps)}).buildParts(keys, opts); err == nil {
			return partitioned{opts, hash}, true
		}
	}
	return partitioned{}, false
}

func (b letterBuilder) partsAreEasy(keys []string, opts Options) bool {
	parts, err := opts.Partition.rangeParts(keys, opts.IgnoreCase)
	slices.SortFunc(parts, func(x, y []int) int { return len(y) - len(x) })
	return err == nil && b.meter.Spend(4*len(keys)) && !slices.ContainsFunc(parts, func(part []int) bool {
		b.meter.Spend(10 * len(part) * len(opts.Positions))
		blanks := opts.blanksFor(len(keys)) / len(parts)
		return letter.NewProblem(pick(keys, part), opts.Positions, b.perPosition).Difficulty(blanks) > letter.Easy
	})
}
