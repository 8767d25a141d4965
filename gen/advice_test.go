package gen_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/keyperf/keyperf/gen"
	"github.com/keyperf/keyperf/internal/testenv"
	"github.com/keyperf/keyperf/internal/testkeys"
)

func TestFeasibleHoldsExactlyThePairsWithoutCollisions(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		keys := rapid.SliceOfNDistinct(rapid.StringMatching(`[a-f]{3,10}`), 1, 25, rapid.ID).Draw(t, "keys")
		feasible, err := gen.FeasiblePositions(t.Context(), keys, gen.Options{})
		testenv.Check(t, err)
		for _, positions := range feasible {
			if gen.Collisions(keys, gen.Options{Positions: positions}) != nil {
				t.Fatalf("%s is offered but collides", positions)
			}
		}
		within := []int{1, 2, 3, -3, -2, -1}
		for i, a := range within {
			for _, b := range within[i+1:] {
				offered := slices.ContainsFunc(feasible, func(p gen.Positions) bool { return slices.Equal(p, gen.Positions{a, b}) })
				if !offered && gen.Collisions(keys, gen.Options{Positions: gen.Positions{a, b}}) == nil {
					t.Fatalf("%d,%d is feasible but not offered", a, b)
				}
			}
		}
	})
}

func TestEveryAlternativeBuildsTheSameAgain(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		keys := rapid.SliceOfNDistinct(rapid.StringMatching(`[a-dA*]{0,5}`), 8, 40, func(key string) string { return testkeys.Normal(key, true) }).Draw(t, "keys")
		opts := options(t, rapid.SampledFrom([]string{"positions=1,-1", "positions=2 ignore-case", "partition=1:a,b-z blanks=2"}).Draw(t, "options"))
		_, failure := gen.Build(t.Context(), keys, opts)
		if failure == nil {
			return
		}
		offers, err := gen.Alternatives(t.Context(), keys, opts, failure)
		testenv.Check(t, err)
		if last := offers[len(offers)-1].Options(); last.EffectiveMethod() != gen.Auto {
			t.Fatalf("the last offer is %s", last)
		}
		for _, offer := range offers {
			offered, err := offer.Source(gen.Function{Name: "lookup"})
			testenv.Check(t, err)
			if rebuilt, _ := build(t, keys, offer.Options().String()).Source(gen.Function{Name: "lookup"}); rebuilt != offered {
				t.Fatalf("%s builds another table than was offered", offer.Options())
			}
		}
	})
}

func TestPartitionsAreFewAndEven(t *testing.T) {
	keys := testkeys.Paper("states")
	tables, err := gen.Partitions(t.Context(), keys, options(t, "positions=1,-1"))
	testenv.Check(t, err)
	if len(tables) != 2 || !tables[1].Options().Partition.ByLength {
		t.Fatalf("got %d offers, want ranges and length", len(tables))
	}
	if parts := tables[0].Parts(); len(parts) != 2 || max(parts[0].Keys, parts[1].Keys) > 30 || strings.Contains(tables[0].Options().String(), `\x`) {
		t.Errorf("%s has parts %+v", tables[0].Options(), parts)
	}
	for _, table := range tables {
		checkAnswers(t, table, keys)
		if table.Slots() != len(keys) {
			t.Errorf("%s has %d slots", table.Options(), table.Slots())
		}
	}
}

func TestKeyOutsideTheRanges(t *testing.T) {
	_, err := gen.Build(t.Context(), []string{"if", "_x", "or"}, options(t, "partition=1:a-m,n-z"))
	if outside, ok := errors.AsType[*gen.RangeError](err); !ok || !slices.Equal(outside.Keys, []int{1}) {
		t.Errorf("got %v", err)
	}
}

func TestKeysWithAPatternBeatTheEstimate(t *testing.T) {
	var registers, runs []string
	for i := range 100 {
		registers, runs = append(registers, fmt.Sprintf("r%02d", i)), append(runs, strings.Repeat("a", 1+i))
	}
	for text, keys := range map[string][]string{
		"method=cercone positions=2,3": registers, "positions=1": runs, "method=cichelli positions=1": runs, "method=trono positions=1": runs,
	} {
		if table, err := gen.Build(t.Context(), keys, options(t, text)); err != nil || table.Slots() != len(keys) {
			t.Errorf("%s: no minimal table: %v", text, err)
		}
	}
}
