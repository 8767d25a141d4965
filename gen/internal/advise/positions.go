package advise

import (
	"cmp"
	"iter"
	"slices"

	"github.com/keyperf/keyperf/gen/internal/budget"
	"github.com/keyperf/keyperf/gen/internal/form"
	"github.com/keyperf/keyperf/gen/internal/letter"
)

const (
	// MaxPositions is the most letters that one hash reads.
	MaxPositions = 16
	// reach is how far from either end positions are tried.
	reach = 8
	// maxSets bounds the sets of three or more that are ranked; pairs are all kept.
	maxSets = 48
	// MaxRankedKeys is the longest list for which difficulty is estimated, and for
	// which positions deep inside the keys are tried.
	MaxRankedKeys = 20_000
	// sizeSteps bound the enumeration of the sets of one size.
	sizeSteps = 20_000_000
)

// A Set is positions at which no two keys collide.
type Set struct {
	Positions  []int
	Difficulty float64
	// Expected is the estimate of how many tables there are, as a power of two. Only
	// a set that is hard to solve has one.
	Expected float64
	// clamped counts positions past the shortest key; each costs a comparison.
	clamped int
}

// CompareByProspect orders sets for a user: as [Compare] does while a search is likely to
// succeed, and past that by how many tables each is expected to have.
func CompareByProspect(a, b Set) int {
	if min(a.Difficulty, b.Difficulty) > letter.Reachable {
		return cmp.Or(cmp.Compare(b.Expected, a.Expected), Compare(a, b))
	}
	return Compare(a, b)
}

// Compare orders sets best first: those that solve readily by what a lookup
// costs, then the others by how readily they solve.
func Compare(a, b Set) int {
	return cmp.Or(
		cmp.Compare(max(a.Difficulty, letter.Easy), max(b.Difficulty, letter.Easy)),
		len(a.Positions)-len(b.Positions),
		a.clamped-b.clamped,
		cmp.Compare(a.Difficulty, b.Difficulty))
}

// A Finder looks for feasible positions for distinct keys.
type Finder struct {
	*sieve
	blanks   int
	shortest int
	// byCostAlone skips estimating how readily letter values are found.
	byCostAlone bool
	// ends are the positions within reach of either end. useful leaves out
	// those that repeat another, and adds some deep inside long keys.
	ends, useful []int
}

// NewFinder returns a finder that ranks for a table with the given blanks.
func NewFinder(keys []string, perPosition bool, blanks int) *Finder {
	if perPosition {
		// That search goes on to fill its table as far as it can, so it wants
		// positions with room to spare however many blanks are allowed.
		blanks = min(blanks, len(keys)/8)
	}
	f := &Finder{sieve: newSieve(keys, perPosition), blanks: blanks}
	shortest, longest := form.Lengths(keys)
	f.shortest, f.ends = shortest, Ends(longest)
	f.useful = slices.Clone(f.ends)
	// With one length, a position from the back repeats one from the front.
	if shortest == longest && longest > 0 {
		for i, position := range f.useful {
			if position < 0 {
				f.useful[i] = longest + 1 + position
			}
		}
	}
	if longest > 2*reach && len(keys) <= MaxRankedKeys {
		f.useful = append(f.useful, f.deepPositions()...)
	}
	sortPositions(f.useful)
	f.useful = slices.Compact(f.useful)
	return f
}

// Ends returns the positions near either end of a key of the given length.
func Ends(length int) []int {
	var positions []int
	for p := 1; p <= min(reach, max(length, 1)); p++ {
		positions = append(positions, p, -p)
	}
	sortPositions(positions)
	return positions
}

// sortPositions puts positions in reading order: those from the front first.
func sortPositions(positions []int) {
	// As unsigned numbers, the negative positions sort last.
	slices.SortFunc(positions, func(a, b int) int { return cmp.Compare(uint(a), uint(b)) })
}

// deepPositions returns a few positions that tell apart keys with equal ends.
func (f *Finder) deepPositions() []int {
	var deep []int
	ordered := newSieve(f.keys, true)
	for len(deep) < reach {
		a, b, _ := ordered.firstCollision(slices.Concat(f.ends, deep))
		if a == b {
			break
		}
		i := 0
		for f.keys[a][i] == f.keys[b][i] {
			i++
		}
		deep = append(deep, i+1)
	}
	return deep
}

// BySize yields the feasible sets of each size that has any, smallest size
// first and each best first. With everyPair, pairs are drawn from all ends,
// even those that read the same bytes in a list of equal lengths, and a very
// long list gets no more than pairs.
func (f *Finder) BySize(everyPair bool, meter budget.Meter) iter.Seq[[]Set] {
	return func(yield func([]Set) bool) {
		anyFound := false
		for size := 1; size <= min(MaxPositions, max(2, len(f.useful))) && !meter.Exhausted(); size++ {
			if size > 2 && everyPair && len(f.keys) > MaxRankedKeys {
				return
			}
			from := f.useful
			if size == 2 && everyPair {
				from = slices.Concat(f.ends, f.useful)
				sortPositions(from)
				from = slices.Compact(from)
			}
			sets, complete := f.enumerate(from, size, meter)
			if len(sets) == 0 && !complete {
				if anyFound {
					return
				}
				// There are too many sets to enumerate, so pick positions greedily.
				if best := f.Closest(meter); f.separates(best, meter) {
					yield([]Set{f.rank(best, meter)})
				}
				return
			}
			slices.SortStableFunc(sets, Compare)
			if len(sets) > 0 && !yield(sets) {
				return
			}
			anyFound = anyFound || len(sets) > 0
		}
	}
}

// EveryPairAndTriple returns all feasible sets of two or three positions, easiest first.
func (f *Finder) EveryPairAndTriple(meter budget.Meter) (sets []Set) {
	try := func(positions ...int) {
		if f.separates(positions, meter) {
			sets = append(sets, f.rank(positions, meter))
		}
	}
	for i, first := range f.useful {
		for j, second := range f.useful[:i] {
			try(first, second)
			for _, third := range f.useful[:j] {
				try(first, second, third)
			}
		}
	}
	slices.SortStableFunc(sets, func(a, b Set) int { return cmp.Compare(a.Difficulty, b.Difficulty) })
	return sets
}

// Smallest returns the best of the smallest feasible sets, or nil.
func (f *Finder) Smallest(meter budget.Meter) []int {
	for sets := range f.BySize(false, meter) {
		return sets[0].Positions
	}
	return nil
}

// Fewest returns the cheapest feasible positions to read, for a hash that needs
// no letter values. It returns nil if that takes more than most.
func (f *Finder) Fewest(most int, meter budget.Meter) []int {
	f.byCostAlone = true
	f.shortest = 1 // only the first and the last letter are free of clamping
	for size := 1; size <= most; size++ {
		sets, complete := f.enumerate(f.useful, size, meter)
		if len(sets) > 0 {
			return slices.MinFunc(sets, Compare).Positions
		}
		if !complete {
			if best := f.Closest(meter); len(best) <= most && f.separates(best, meter) {
				return best
			}
			break
		}
	}
	return nil
}

func (f *Finder) enumerate(from []int, size int, meter budget.Meter) (sets []Set, complete bool) {
	if size > 2 {
		meter = meter.Slice(sizeSteps)
		// The first sets found are the ones kept, so start with the positions
		// that every key has.
		from = slices.Clone(from)
		slices.SortStableFunc(from, func(a, b int) int { return max(a, -a) - max(b, -b) })
	}
	// Choosing the latest position first uses up the early ones before any later.
	chosen := make([]int, size)
	var choose func(missing, below int) bool
	choose = func(missing, below int) bool {
		if missing == 0 {
			if f.separates(chosen, meter) {
				sets = append(sets, f.rank(slices.Clone(chosen), meter))
			}
			return !meter.Exhausted() && (size <= 2 || len(sets) < maxSets)
		}
		for i := missing - 1; i < below; i++ {
			chosen[missing-1] = from[i]
			if !choose(missing-1, i) {
				return false
			}
		}
		return true
	}
	complete = choose(size, len(from))
	return sets, complete
}

func (f *Finder) rank(positions []int, meter budget.Meter) Set {
	sortPositions(positions)
	set := Set{Positions: positions, Difficulty: letter.Hopeless}
	if len(f.keys) <= MaxRankedKeys && !f.byCostAlone {
		meter.Spend(10 * len(f.keys) * len(positions))
		problem := letter.NewProblem(f.keys, positions, f.perPosition)
		set.Difficulty = problem.Difficulty(f.blanks)
		if set.Difficulty > letter.Reachable {
			set.Expected = problem.ExpectedTables(f.blanks)
		}
	}
	for _, position := range positions {
		if max(position, -position) > f.shortest {
			set.clamped++
		}
	}
	return set
}

// Closest returns positions that leave few keys colliding, or none: it adds
// the position that separates the most until no other helps.
func (f *Finder) Closest(meter budget.Meter) []int {
	var best []int
	fewest := len(f.keys) + 1
	for fewest > 0 && len(best) < MaxPositions {
		base := best
		for _, position := range f.useful {
			if slices.Contains(base, position) {
				continue
			}
			trial := append(slices.Clone(base), position)
			if colliding := f.countCollisions(trial); colliding < fewest {
				best, fewest = trial, colliding
			}
			if !meter.Spend(len(f.keys) * len(trial)) {
				break
			}
		}
		if len(best) == len(base) || meter.Exhausted() {
			break
		}
	}
	sortPositions(best)
	return best
}
