package gen_test

import (
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/keyperf/keyperf/gen"
	"github.com/keyperf/keyperf/internal/testenv"
	"github.com/keyperf/keyperf/internal/testkeys"
)

// A sumForm is what a method's tables may be.
type sumForm struct{ wraps, perPosition bool }

// fewestBlanksByForce tries every value of the letters a, b and c, read first and last, and
// returns the fewest blanks up to 1 that give a table, or 2. Sums are taken modulo the size,
// or else must lie in a row, and then values range far enough for keys of up to 6 bytes.
func fewestBlanksByForce(keys []string, form sumForm) int {
	for blanks := range 2 {
		size := len(keys) + blanks
		lowest, highest := -2*size-6, 2*size+6
		if form.wraps {
			lowest, highest = 0, size-1
		}
		var values [6]int
		var try func(letter int) bool
		try = func(letter int) bool {
			// The keys whose letters all have values must fit already.
			var slots []int
			for _, key := range keys {
				slot, latest := 0, -1
				if key != "" {
					first, last := int(key[0]-'a'), int(key[len(key)-1]-'a')
					if form.perPosition {
						first, last = 2*first, 2*last+1
					}
					slot, latest = len(key)+values[first]+values[last], max(first, last)
				}
				if form.wraps {
					slot %= size
				}
				if latest < letter {
					slots = append(slots, slot)
				}
			}
			slices.Sort(slots)
			if count := len(slots); count > 0 && (slots[count-1]-slots[0] >= size || len(slices.Compact(slots)) < count) {
				return false
			}
			if letter == len(values) || letter == 3 && !form.perPosition {
				return true
			}
			for step := range highest - lowest + 1 {
				values[letter] = lowest + (step-lowest)%(highest-lowest+1) // from 0 up, and then the rest
				if try(letter + 1) {
					return true
				}
				// Adding a constant to all of a table's values moves all slots alike, but the empty key's.
				isFirst := !readsLetter(keys, func(other int) bool { return other < letter && (!form.perPosition || other%2 == letter%2) }, form)
				if isFirst && form.perPosition && (keys[0] != "" || letter%2 == 0) || !readsLetter(keys, func(other int) bool { return other == letter }, form) {
					break
				}
			}
			return false
		}
		if len(keys) == 0 || try(0) {
			return blanks
		}
	}
	return 2
}

// readsLetter reports whether some key has one of the letters.
func readsLetter(keys []string, isMeant func(letter int) bool, form sumForm) bool {
	return slices.ContainsFunc(keys, func(key string) bool {
		if key == "" {
			return false
		}
		first, last := int(key[0]-'a'), int(key[len(key)-1]-'a')
		if form.perPosition {
			return isMeant(2*first) || isMeant(2*last+1)
		}
		return isMeant(first) || isMeant(last)
	})
}

func TestProofsAgreeWithBruteForce(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(1, 1))
	kinds := map[string]int{"share their letters": 0, "in pairs": 0, "add up": 0, "every choice": 0, "in a part of": 0}
	forms := map[gen.Method]sumForm{gen.Letters: {wraps: true}, gen.Trono: {wraps: true}, gen.Cook: {}, gen.Cichelli: {}, gen.Series: {}, gen.Cercone: {perPosition: true}}
	for range 1200 {
		distinct := map[string]bool{}
		for range 2 + random.IntN(7) {
			ends := []byte{'a' + byte(random.IntN(3)), 'a' + byte(random.IntN(3))}
			distinct[string(slices.Min(ends))+strings.Repeat("-", random.IntN(5))+string(slices.Max(ends))] = true
		}
		if random.IntN(8) == 0 {
			distinct[""] = true
		}
		keys := slices.Sorted(maps.Keys(distinct))
		opts, parts := gen.Options{Blanks: &gen.Blanks{Amount: random.IntN(4) / 3}, MaxSteps: 400_000}, [][]string{keys}
		if random.IntN(3) == 0 {
			cut, _ := slices.BinarySearch(keys, "b")
			opts.Partition, parts = options(t, "partition=1:a,b-c").Partition, [][]string{keys[:cut], keys[cut:]}
		}
		needed := map[sumForm]int{}
		for _, form := range []sumForm{{}, {wraps: true}, {perPosition: true}} {
			for _, part := range parts {
				needed[form] += fewestBlanksByForce(part, form)
			}
		}
		isPublished := random.IntN(2) == 0
		for method, form := range forms {
			opts.Method, opts.AsPublished = method, isPublished && method != gen.Letters
			_, err := gen.Build(t.Context(), keys, opts)
			noTable, _ := errors.AsType[*gen.NoTableError](err)
			exists, proved := needed[form] <= opts.Blanks.Amount, noTable != nil && noTable.Proof != ""
			// Our own search settles every small list as a whole; the papers' may give up.
			if exists && proved || !exists && err == nil || method == gen.Letters && opts.Partition == nil && err != nil && !proved {
				t.Fatalf("%s, %q: a table exists: %v; got %v", opts, keys, exists, err)
			}
			for _, kind := range []string{string(method), "share their letters", "in pairs", "add up", "every choice", "in a part of"} {
				if proved && (kind == string(method) || strings.Contains(noTable.Proof, kind)) {
					kinds[kind]++
				}
			}
		}
	}
	if len(kinds) != 5+len(forms) || slices.Contains(slices.Collect(maps.Values(kinds)), 0) {
		t.Errorf("some kind of proof, or some method's, was not checked: %v", kinds)
	}
}

// hardKeys have no minimal table as a whole, and the search for a partition gives
// up on them. Yet the letter at position 30 cuts them into parts that have one.
func hardKeys() (keys []string) {
	for last := 'A'; last <= 'K'; last++ {
		for first := 'a'; first <= 'k'; first++ {
			keys = append(keys, string(first)+"mm"+string(last))
		}
	}
	stem := strings.Repeat("m", 20)
	return append(keys, "z"+stem+"Z", "z"+stem+strings.Repeat("-", 200)+stem+"Z")
}

func TestNoProofWhileAChoiceIsOpen(t *testing.T) {
	keys := hardKeys()
	build(t, keys, `method=cook partition=30:\x2d,A-C,D-F,G-I,J-K,Z`)
	for text, isProved := range map[string]bool{
		"": true, "partition=1:a-z": true,
		"partition=auto": false, "positions=auto": false, "partition=1:a-y,z positions=auto": false, "partition=length": false,
	} {
		opts := options(t, "method=cook "+text)
		opts.MaxSteps = 3_000_000
		if _, err := gen.Build(t.Context(), keys, opts); isProved != (err != nil && strings.Contains(err.Error(), "proved")) {
			t.Errorf("%q: got %v", text, err)
		}
	}
}

func TestACollisionIsNoVerdictOnOtherPartitions(t *testing.T) {
	// Only position 20 tells these keys apart.
	stem := strings.Repeat("m", 19)
	keys := []string{stem + "a" + stem, stem + "b" + stem}
	build(t, keys, "partition=20:a,b")
	opts := options(t, "partition=auto")
	opts.MaxSteps = 1
	if _, err := gen.Build(t.Context(), keys, opts); err != nil && !strings.Contains(err.Error(), "gave up") {
		t.Errorf("got %v", err)
	}
}

func alternatives(t *testing.T, keys []string, text string) (offers []string, failure error) {
	t.Helper()
	_, failure = gen.Build(t.Context(), keys, options(t, text))
	tables, err := gen.Alternatives(t.Context(), keys, options(t, text), failure)
	testenv.Check(t, err)
	for _, table := range tables {
		checkAnswers(t, table, keys)
		offers = append(offers, table.Options().String())
	}
	return offers, failure
}

func TestFewestBlanksAreOffered(t *testing.T) {
	offers, failure := alternatives(t, []string{"aa", "a-a", "a----------a"}, "method=cook")
	const reason = `proved impossible: there is no minimal table, because "aa" and "a----------a" share their letters and their lengths differ by 10, more than a table of 3 slots allows`
	if failure.Error() != reason || offers[0] != "method=cook blanks=8" {
		t.Errorf("got %v; offers %q", failure, offers)
	}
}

func TestAHopelessSearchSaysThatItGaveUp(t *testing.T) {
	_, err := gen.Build(t.Context(), testkeys.Words(600), options(t, "positions=auto"))
	if err == nil || !strings.Contains(err.Error(), "gave up") || strings.Contains(err.Error(), "proved") {
		t.Errorf("got %v", err)
	}
}

func TestAnEstimateSaysWhatItWouldTake(t *testing.T) {
	keys := testkeys.Dictionary(t, 200, 1)
	_, err := gen.Build(t.Context(), keys, options(t, "positions=auto"))
	noTable, _ := errors.AsType[*gen.NoTableError](err)
	if noTable == nil || noTable.Estimate == nil || noTable.Steps > noTable.Budget/3 || !strings.Contains(err.Error(), "an estimate, which is not a proof") {
		t.Fatalf("got %v", err)
	}
	build(t, keys, fmt.Sprint("positions=auto blanks=", noTable.Estimate.Blanks))
	if parts := len(build(t, keys, "partition=auto").Parts()); parts > 2*noTable.Estimate.Parts {
		t.Errorf("it takes %d parts, and not %d", parts, noTable.Estimate.Parts)
	}
}

func TestAnagramsAreOfferedCerconeAndAPartition(t *testing.T) {
	keys := []string{"abc", "acb", "bac", "bca", "cab", "cba"}
	if feasible, _ := gen.FeasiblePositions(t.Context(), keys, gen.Options{}); feasible != nil {
		t.Errorf("feasible: %v", feasible)
	}
	offers, _ := alternatives(t, keys, "positions=1,-1")
	if !strings.HasPrefix(offers[0], "method=cercone") || !strings.HasPrefix(offers[1], "partition=") {
		t.Errorf("offers: %q", offers)
	}
}
