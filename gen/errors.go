package gen

import (
	"fmt"

	"github.com/keyperf/keyperf/internal/wording"
)

// A DuplicateError says that a list has the same key more than once.
type DuplicateError struct {
	Duplicates []Duplicate
}

// A Duplicate is the index of a key and of the first key that it repeats.
type Duplicate struct{ First, Repeat int }

func (e *DuplicateError) Error() string {
	return fmt.Sprintf("key %d repeats key %d", e.Duplicates[0].Repeat, e.Duplicates[0].First)
}

// A CollisionError says that no letter values can separate some keys.
type CollisionError struct {
	Collisions []Collision
}

// A Collision is keys with the same length and the same letters.
type Collision struct {
	Keys      []int // indexes, ascending
	Positions Positions
	Letters   []byte
}

func (e *CollisionError) Error() string {
	first := e.Collisions[0]
	return fmt.Sprintf("keys %v have the same length and the same letters at positions %s", first.Keys, first.Positions)
}

// A RangeError says that some keys fall into none of a partition's ranges.
type RangeError struct {
	Keys []int // indexes, ascending
}

func (e *RangeError) Error() string {
	return fmt.Sprintf("key %d is in none of the partition's ranges", e.Keys[0])
}

// A NoTableError says that a search ended without a table.
type NoTableError struct {
	// Blanks is how many empty slots were allowed.
	Blanks int
	// Proof says in words why there is no table. If it is empty the search
	// gave up, and there may be one.
	Proof string
	// Steps is how much searching was done, out of Budget.
	Steps, Budget int64
	// Estimate is nil unless there is no proof, and a table is all but impossible.
	Estimate *Estimate
}

// An Estimate says how unlikely a table is if slots fall at random. It proves nothing: keys
// with a pattern may beat the odds.
type Estimate struct {
	// Odds says that the chance of a table is about one in ten to this power.
	Odds int
	// Blanks and Parts are about what the letters method would take, either of them alone.
	Blanks, Parts int
}

func (e *NoTableError) Error() string {
	table := "minimal table"
	if e.Blanks >= maxBlanks {
		table = "table"
	} else if e.Blanks > 0 {
		table = "table with at most " + wording.Count(e.Blanks, "blank")
	}
	switch {
	case e.Proof != "":
		return fmt.Sprintf("proved impossible: there is no %s, because %s", table, e.Proof)
	case e.Estimate != nil:
		return fmt.Sprintf("a %s is all but impossible, so the search gave up: by an estimate, which is not a proof, the chance that there is one is 1 in 10^%d, "+
			"and method=letters would take about %s or %d parts", table, e.Estimate.Odds, wording.Count(e.Estimate.Blanks, "blank"), e.Estimate.Parts)
	case e.Steps < e.Budget:
		return fmt.Sprintf("no %s was found, though one may exist: the search gave up early, as these keys are unlikely to yield within its budget of %d steps", table, e.Budget)
	}
	return fmt.Sprintf("no %s was found, though one may exist: the search gave up at its budget of %d steps", table, e.Budget)
}
