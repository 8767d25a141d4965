package gen

import (
	"context"
	"errors"
	"slices"

	"github.com/keyperf/keyperf/gen/internal/advise"
	"github.com/keyperf/keyperf/gen/internal/budget"
	"github.com/keyperf/keyperf/gen/internal/letter"
)

const (
	// offerSteps is the budget of each alternative. It is small because a user waits.
	offerSteps        = 12_000_000
	maxPositionOffers = 3
	maxParts          = 64
	// maxPartKeys is more keys than a minimal letter table can be expected to hold,
	// so larger parts are not tried.
	maxPartKeys = 250
	// maxSameLength is that limit for keys of one length, which are harder to separate.
	maxSameLength = 120
)

// asLetters returns opts for a letter method, since advice is about those.
func asLetters(opts Options) Options {
	if !opts.EffectiveMethod().ReadsLetters() {
		opts = Options{IgnoreCase: opts.IgnoreCase, Language: opts.Language, Positions: opts.FixedPositions()}
	}
	return opts
}

// FeasiblePositions returns sets of positions at which distinct keys do not
// collide, best first. It holds every feasible single position and pair within
// eight bytes of either end, and larger sets if none of those solves readily
// and there are no more than 20,000 keys.
func FeasiblePositions(ctx context.Context, keys []string, opts Options) ([]Positions, error) {
	var feasible []Positions
	sets := feasibleSets(ctx, keys, asLetters(opts))
	slices.SortStableFunc(sets, advise.CompareByProspect)
	for _, set := range sets {
		feasible = append(feasible, set.Positions)
	}
	return feasible, ctx.Err()
}

func feasibleSets(ctx context.Context, keys []string, opts Options) []advise.Set {
	finder := advise.NewFinder(fold(keys, opts.IgnoreCase), opts.EffectiveMethod().info().perPosition, opts.blanksFor(len(keys)))
	var all []advise.Set
	sizes := 0
	for sets := range finder.BySize(true, budget.New(ctx, defaultSteps/4)) {
		size := len(sets[0].Positions)
		if size > 2 && len(all) > 0 && all[0].Difficulty <= letter.Easy {
			break
		}
		all = append(all, sets...)
		slices.SortStableFunc(all, advise.Compare)
		sizes++
		// More positions help a hard list a little, and a hopeless one not at all.
		isHard := letter.Easy < all[0].Difficulty && all[0].Difficulty < letter.Hopeless*letter.Hopeless
		if size >= 2 && (!isHard || sizes == trialSizes) {
			break
		}
	}
	return all
}

// Alternatives returns tables for distinct keys on which Build failed with
// the given error, the one nearest to opts first. Each was really built, and
// Build gives the same table for its options. The last is the auto method's.
func Alternatives(ctx context.Context, keys []string, opts Options, failure error) ([]*Table, error) {
	var tables []*Table
	offer := func(o Options) *Table {
		o.MaxSteps = offerSteps
		table, err := Build(ctx, keys, o)
		if err != nil {
			return nil
		}
		table.opts.MaxSteps = opts.MaxSteps
		return table
	}
	if opts.EffectiveMethod().ReadsLetters() {
		partitions := make(chan []*Table, 1)
		go func() {
			found, _ := Partitions(ctx, keys, opts) // its only error is ctx's
			partitions <- found
		}()
		if _, ok := errors.AsType[*NoTableError](failure); ok {
			tables = append(tables, fewestBlanks(opts, len(keys), offer))
			if ours := opts; opts.AsPublished {
				ours.Method, ours.AsPublished = opts.EffectiveMethod(), false
				table, _ := Build(ctx, keys, ours) // without a table there is no offer
				tables = append(tables, table)
			}
		}
		failed := opts.FixedPositions()
		if opts.Partition != nil {
			failed = nil // the same positions may work without the partition
		}
		moved := otherPositions(ctx, keys, opts, offer, failed)
		if len(moved) == 0 && opts.Method != Cercone {
			// Letters in another order may be all that tells the keys apart.
			ordered := opts
			ordered.Method, ordered.Variant = Cercone, ""
			moved = otherPositions(ctx, keys, ordered, offer, nil)
			moved = moved[:min(1, len(moved))]
		}
		tables = slices.Concat(tables, moved, <-partitions)
	}
	tables = append(tables, offer(Options{IgnoreCase: opts.IgnoreCase, Language: opts.Language}))
	return slices.DeleteFunc(tables, func(t *Table) bool { return t == nil }), ctx.Err()
}

// otherPositions offers the best feasible positions that give a table. If none
// does within the blanks allowed, it offers the best with more blanks.
func otherPositions(ctx context.Context, keys []string, opts Options, offer func(Options) *Table, failed Positions) (tables []*Table) {
	sets := feasibleSets(ctx, keys, opts)
	opts.Partition, opts.AutoPositions = nil, false
	failures := 0
	for _, set := range sets {
		if len(tables) == maxPositionOffers || failures == trialsPerSize || set.Difficulty > letter.Easy*100 {
			break
		}
		opts.Positions = set.Positions
		if slices.Equal(set.Positions, failed) {
			continue
		}
		if table := offer(opts); table != nil {
			tables = append(tables, table)
		} else {
			failures++
		}
	}
	if len(tables) == 0 && len(sets) > 0 && len(keys) <= maxPartKeys && !slices.Equal(sets[0].Positions, failed) {
		opts.Positions = sets[0].Positions
		if table := fewestBlanks(opts, len(keys), offer); table != nil {
			tables = append(tables, table)
		}
	}
	return tables
}

// fewestBlanks doubles the blanks until there is a table, and then bisects.
func fewestBlanks(opts Options, keys int, offer func(Options) *Table) *Table {
	with := func(blanks int) *Table {
		opts.Blanks = &Blanks{Amount: blanks}
		return offer(opts)
	}
	failed := opts.blanksFor(keys)
	var best *Table
	for step := 1 + keys/50; best == nil; step *= 2 {
		if failed > min(16*keys+1024, maxBlanks/4) {
			return nil
		}
		best = with(failed + step)
		if best == nil {
			failed += step
		}
	}
	for worked := best.opts.Blanks.Amount; worked-failed > 1; {
		middle := (failed + worked) / 2
		if table := with(middle); table != nil {
			best, worked = table, middle
		} else {
			failed = middle
		}
	}
	return best
}

// maxSwitchKeys is the longest list on which OtherMethods tries letter methods.
const maxSwitchKeys = 150

// OtherMethods returns a table by each method but that of opts, if a short search
// finds one. Letter methods keep the positions of opts where they can.
func OtherMethods(ctx context.Context, keys []string, opts Options) ([]*Table, error) {
	var tables []*Table
	for _, m := range methods {
		trial := Options{Method: m.name, IgnoreCase: opts.IgnoreCase, Language: opts.Language, MaxSteps: trialSteps / 4}
		if m.name == opts.EffectiveMethod() || m.search != nil && len(keys) > maxSwitchKeys {
			continue
		}
		if m.search == nil {
			trial.MaxSteps = 0
		} else {
			trial.Positions = opts.FixedPositions()
		}
		if m.search != nil && (trial.Positions == nil || Collisions(keys, trial) != nil) {
			sets := feasibleSets(ctx, keys, trial)
			if len(sets) == 0 {
				continue
			}
			trial.Positions = sets[0].Positions
		}
		table, err := Build(ctx, keys, trial)
		if err != nil && m.search != nil {
			trial.Blanks = &Blanks{Amount: 100, Percent: true}
			table, err = Build(ctx, keys, trial)
		}
		if err == nil {
			table.opts.MaxSteps = opts.MaxSteps
			tables = append(tables, table)
		}
	}
	return tables, ctx.Err()
}
