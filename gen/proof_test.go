package gen_test

import (
	"errors"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/keyperf/keyperf/gen"
	"github.com/keyperf/keyperf/internal/testenv"
	"github.com/keyperf/keyperf/internal/testkeys"
)

// bruteForce tries every value of the letters a, b and c, read first and last.
// With wrap, sums are taken modulo each allowed size; without, they must lie
// in a row, and values range far enough for keys of up to 6 bytes.
func bruteForce(keys []string, blanks int, wrap bool) bool {
	n := len(keys)
	for size := n; size <= n+blanks; size++ {
		lowest, count := -2*size-6, 4*size+13
		if wrap {
			lowest, count = 0, size
		}
		for choice := range count * count * count {
			values := [3]int{lowest + choice%count, lowest + choice/count%count, lowest + choice/count/count}
			if !wrap && values[0] != 0 && keys[0] != "" {
				continue // adding a constant to every value moves all slots alike, but the empty key's
			}
			slots := make([]int, n)
			for i, key := range keys {
				if key != "" {
					slots[i] = len(key) + values[key[0]-'a'] + values[key[len(key)-1]-'a']
				}
				if wrap {
					slots[i] %= size
				}
			}
			slices.Sort(slots)
			if slots[n-1]-slots[0] < size && len(slices.Compact(slots)) == n {
				return true
			}
		}
	}
	return false
}

func TestProofsAgreeWithBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	kinds := map[string]int{"share their letters": 0, "in pairs": 0, "add up": 0, "every choice": 0}
	for range 1500 {
		distinct := map[string]bool{}
		for range 2 + random.IntN(7) {
			ends := []byte{'a' + byte(random.IntN(3)), 'a' + byte(random.IntN(3))}
			distinct[string(slices.Min(ends))+strings.Repeat("-", random.IntN(5))+string(slices.Max(ends))] = true
		}
		if random.IntN(8) == 0 {
			distinct[""] = true
		}
		keys, blanks := slices.Sorted(maps.Keys(distinct)), random.IntN(4)/3
		for method, wrap := range map[gen.Method]bool{gen.Letters: true, gen.Trono: true, gen.Cook: false, gen.Cichelli: false, gen.Series: false} {
			_, err := gen.Build(t.Context(), keys, gen.Options{Method: method, Blanks: &gen.Blanks{Amount: blanks}, MaxSteps: 400_000})
			noTable, _ := errors.AsType[*gen.NoTableError](err)
			exists, proved := bruteForce(keys, blanks, wrap), noTable != nil && noTable.Proof != ""
			// Our own search settles every small case; the papers' may give up.
			if exists && proved || !exists && err == nil || method == gen.Letters && err != nil && !proved {
				t.Fatalf("%s, %d blanks, %q: a table exists: %v; got %v", method, blanks, keys, exists, err)
			}
			for kind := range kinds {
				if proved && strings.Contains(noTable.Proof, kind) {
					kinds[kind]++
				}
			}
		}
	}
	for kind, count := range kinds {
		if count == 0 {
			t.Errorf("no proof of the kind %q was checked", kind)
		}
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
