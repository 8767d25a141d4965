package gen_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/keyperf/keyperf/gen"
	"github.com/keyperf/keyperf/gen/internal/chm"
	"github.com/keyperf/keyperf/gen/internal/form"
	"github.com/keyperf/keyperf/internal/testenv"
	"github.com/keyperf/keyperf/internal/testkeys"
)

func TestPapersCollisions(t *testing.T) {
	const plOne = "ACTIVATE/ALLOCATE COMPLETION/CONVERSION COL/CTL CPLN/CONN NOSTRINGSIZE/NOZERODIVIDE NOOFL/NOUFL PREC/PROC NOZDIV/NOCONV UNFL/UNAL"
	tests := []struct {
		keys            []string
		positions, want string
	}{
		{append(testkeys.Paper("pdefwds"), "ODD"), "1,-1", "ORD/ODD"},
		{append(testkeys.Paper("valwds"), "REML", "TRUE", "FALSE"), "1,-1", "TYPE/TRUE REAL/REML"},
		{strings.Fields(strings.ReplaceAll(plOne, "/", " ")), "1,-1", plOne},
		{testkeys.Paper("states"), "1,-1", "ALABAMA/ARIZONA"},
		{testkeys.Paper("states"), "1,-2", "ALASKA/KANSAS"},
		{testkeys.Paper("pascal75"), "1,-1", "TYPE/TRUE WHILE/WRITE CONST/TRUNC"},
	}
	for _, test := range tests {
		var groups []string
		for _, collision := range gen.Collisions(test.keys, options(t, "positions="+test.positions)) {
			var group []string
			for _, key := range collision.Keys {
				group = append(group, test.keys[key])
			}
			groups = append(groups, strings.Join(group, "/"))
		}
		if got := strings.Join(groups, " "); got != test.want {
			t.Errorf("at %s: got %s, want %s", test.positions, got, test.want)
		}
	}
}

func TestPapersSetsHaveMinimalTables(t *testing.T) {
	check := func(set, text string) {
		if table := build(t, testkeys.Paper(set), text); table.Slots() != table.Len() {
			t.Errorf("%s %s: %d slots for %d keys", set, text, table.Slots(), table.Len())
		}
	}
	for _, method := range []string{"letters", "cichelli", "cook", "trono", "cercone"} {
		for _, set := range testkeys.CookSets {
			check(set, "method="+method)
		}
		check("states", "positions=1,-3 method="+method)
		check("pascal75", "partition=length method="+method)
	}
	check("pascal75", "positions=auto")
	check("pascal75", "positions=1,2,4 method=cercone")
}

func TestStatesHaveTwoFeasiblePairs(t *testing.T) {
	feasible, err := gen.FeasiblePositions(t.Context(), testkeys.Paper("states"), gen.Options{})
	testenv.Check(t, err)
	within := slices.DeleteFunc(slices.Clone(feasible), func(p gen.Positions) bool { return slices.Max(p) > 4 || slices.Min(p) < -4 })
	if diff := cmp.Diff([]gen.Positions{{1, -3}, {3, -2}}, within); diff != "" || !slices.Equal(feasible[0], within[0]) {
		t.Errorf("got %v", feasible)
	}
}

// letterValues reads a paper's table, such as "A18 B49".
func letterValues(t *testing.T, table string) map[byte]int {
	t.Helper()
	values := map[byte]int{}
	for entry := range strings.FieldsSeq(table) {
		var value int
		_, err := fmt.Sscan(entry[1:], &value)
		testenv.Check(t, err)
		values[entry[0]] = value
	}
	return values
}

func TestTronosWeights(t *testing.T) {
	part := form.Part{Positions: []int{1, -3}, Modulus: 50, Values: []map[byte]int{
		letterValues(t, "C32 D6 F11 G18 H7 I30 K14 L18 M4 N9 O21 P26 R24 T7 U11 V43 W9 X17"),
	}}
	slots := map[int]bool{}
	for _, state := range testkeys.Paper("states") {
		slots[part.Slot(state)] = true
	}
	if len(slots) != 50 {
		t.Errorf("%d distinct slots", len(slots))
	}
}

func TestCerconesTable(t *testing.T) {
	part := form.Part{Positions: []int{1, 2, 4}, Values: []map[byte]int{
		letterValues(t, "A18 B49 C3 D12 F11 G40 I19 L28 M31 N31 O9 P1 S3 T1 U35 V51 W20"),
		letterValues(t, "A15 B25 F2 H21 I24 L67 N11 O6 Q48 R11 T60 U17 X32 Y67"),
		letterValues(t, "A22 C17 D3 F27 G58 H25 I9 K37 N1 O4 P33 R1 S20 T9 U40 V28 W35"),
	}}
	table := strings.Fields(`REAL RESET REPEAT READ REWRITE READLN RECORD EOLN ROUND TO TEXT SET TRUE END TRUNC PRED PAGE FOR CASE OR DO
		DOWNTO ORD THEN CHR CHAR PUT SIN COS IN CONST AND EOF INTEGER PROCEDURE FILE OF SUCC LN MOD ARCTAN WRITE WHILE WRITELN LABEL NOT IF
		FALSE GET FUNCTION GOTO SQR ARRAY PACK NIL PACKED UNTIL MAXINT BOOLEAN BEGIN SQRT OUTPUT ABS DIV EXP NEW VAR ELSE TYPE WITH UNPACK
		INPUT DISPOSE PROGRAM OTHERWISE`)
	for _, key := range testkeys.Paper("pascal75") {
		if got, want := part.Slot(key), 4+slices.Index(table, key); got != want {
			t.Errorf("%s is in slot %d, want %d", key, got, want)
		}
	}
}

func TestCerconeFillsFourFifths(t *testing.T) {
	if fill := build(t, testkeys.Dictionary(t, 500, 1), "method=cercone positions=auto blanks=64%").Fill(); fill < 80 {
		t.Errorf("%d%% full", fill)
	}
}

func TestEachLetterMethodHasItsOwnForm(t *testing.T) {
	for _, method := range []gen.Method{gen.Cichelli, gen.Cook, gen.Trono, gen.Series, gen.Cercone} {
		for _, mode := range []string{"", " as-published"} {
			part := build(t, testkeys.Paper("preswds"), "method="+string(method)+mode).Parts()[0]
			if (part.Modulus == 36) != (method == gen.Trono) || (len(part.Values) == 2) != (method == gen.Cercone) {
				t.Errorf("%s%s: modulus %d, %d value tables", method, mode, part.Modulus, len(part.Values))
			}
		}
	}
}

// The tests of package letter hold each search to its paper's printed orders and values.
func TestThePapersSearchesHaveThePapersResults(t *testing.T) {
	for _, set := range testkeys.CookSets {
		for _, text := range []string{"variant=a", "variant=b", "variant=c", "variant=d", "method=trono", "partition=length"} {
			if table := build(t, testkeys.Paper(set), text+" as-published"); table.Slots() != table.Len() {
				t.Errorf("%s %s: %d slots", set, text, table.Slots())
			}
		}
	}
	// Cook and Oldehoeft's run of Cichelli's search also needed 15 blanks for this set.
	opts := options(t, "method=cichelli as-published")
	_, err := gen.Build(t.Context(), testkeys.Paper("valwds"), opts)
	offers, _ := gen.Alternatives(t.Context(), testkeys.Paper("valwds"), opts, err)
	if err == nil || !slices.ContainsFunc(offers, func(offer *gen.Table) bool { return offer.Options().String() == "method=cichelli" }) {
		t.Errorf("got %v, and no offer without as-published", err)
	}
	build(t, testkeys.Paper("valwds"), "method=cichelli as-published blanks=15")
}

func TestCooksPartitionReadsALetterThatDependsOnTheLength(t *testing.T) {
	keys := strings.Fields("ACTIVATE ALLOCATE COMPLETION CONVERSION COL CTL CPLN CONN NOSTRINGSIZE NOZERODIVIDE NOOFL NOUFL PREC PROC NOZDIV NOCONV UNFL UNAL")
	table := build(t, keys, "method=cook as-published partition=3/2:A-E,F-M,N-S,T-Z blanks=20")
	checkAnswers(t, table, keys)
	// At the third letter alone, COL and CTL fall together.
	if collisions := gen.Collisions(keys, options(t, "partition=3:A-E,F-M,N-S,T-Z")); len(collisions) != 1 || len(table.Parts()) != 4 {
		t.Errorf("%d parts; at position 3: %v", len(table.Parts()), collisions)
	}
}

func TestCooksEndGameUsesNegativeValues(t *testing.T) {
	// The long key can reach the one slot that is left only from above.
	values := build(t, []string{"a", "aa", "aaaa", "a-long-key"}, "method=cook").Parts()[0].Values[0]
	if values['y'] >= 0 {
		t.Errorf("got %v", values)
	}
}

func TestPartitionByLengthReadsFewestPositions(t *testing.T) {
	table := build(t, []string{"a", "on", "no", "his", "has", "hat"}, "partition=length")
	var counts []int
	for _, part := range table.Parts() {
		counts = append(counts, len(part.Positions))
	}
	if !slices.Equal(counts, []int{0, 1, 2}) || table.Slots() != 6 {
		t.Errorf("%v positions, %d slots", counts, table.Slots())
	}
}

// chmTries returns the mean number of graphs drawn for lists of about n keys.
func chmTries(t testing.TB, n, lists int) float64 {
	t.Helper()
	words, tries := testkeys.Words(n+lists), 0
	for i := range lists {
		graph, err := chm.Search(t.Context(), words[:n+i], false)
		testenv.Check(t, err)
		tries += graph.Tries
	}
	return float64(tries) / float64(lists)
}

func TestCHMPreservesOrder(t *testing.T) {
	for _, keys := range [][]string{testkeys.Paper("months"), testkeys.Numbers(524_288)} {
		table := build(t, keys, "method=chm")
		for i := range keys {
			if table.SlotOf(i) != i {
				t.Fatalf("key %d is in slot %d", i, table.SlotOf(i))
			}
		}
	}
	if tries := chmTries(t, 1000, 500); tries < 1.58 || tries > 1.88 {
		t.Errorf("%.2f tries on average, want about 1.73", tries)
	}
}

func TestCormacksParameters(t *testing.T) {
	keys := testkeys.Words(25_000)
	dense, sparse := build(t, keys, "rho=2 c=unbounded"), build(t, keys, "method=cormack rho=1 c=1")
	// With c=1 and rho=1 the paper expects twice the slots.
	if dense.Slots() != len(keys) || sparse.Fill() < 48 || sparse.Fill() > 52 {
		t.Errorf("%d slots when dense; %d%% full when sparse", dense.Slots(), sparse.Fill())
	}
}

// BenchmarkPapers gives the figures of docs/methods.md.
func BenchmarkPapers(b *testing.B) {
	measure := func(name string, keys []string, text string) {
		b.Run(name, func(b *testing.B) {
			fill := 0 // for a search that gave up
			for b.Loop() {
				if table, err := gen.Build(b.Context(), keys, options(b, text)); err == nil {
					fill = table.Fill()
				}
			}
			b.ReportMetric(float64(fill), "%full")
		})
	}
	methods := []string{"method=letters"}
	for _, text := range strings.Fields("method=cichelli variant=a variant=b variant=c variant=d method=trono method=series method=cercone") {
		methods = append(methods, text+" as-published", text)
	}
	for _, text := range append(methods, "method=cichelli partition=length as-published", "method=cichelli partition=length") {
		for _, set := range testkeys.CookSets {
			measure(text+"/"+set, testkeys.Paper(set), text)
		}
		measure(text+"/states", testkeys.Paper("states"), text+" positions=1,-3")
		measure(text+"/pascal75", testkeys.Paper("pascal75"), text+" positions=1,2,-1")
	}
	measure("method=cercone as-published/pascal75 at 1,2,4", testkeys.Paper("pascal75"), "method=cercone as-published positions=1,2,4")
	measure("method=cercone/pascal75 at 1,2,4", testkeys.Paper("pascal75"), "method=cercone positions=1,2,4")
	b.Run("letters/dictionary-100", func(b *testing.B) {
		const lists = 80
		minimal, slowest := 0, time.Duration(0)
		for seed := range uint64(lists) {
			keys, start := testkeys.Dictionary(b, 100, 100+seed), time.Now()
			if _, err := gen.Build(b.Context(), keys, options(b, "positions=auto")); err == nil {
				minimal++
			}
			slowest = max(slowest, time.Since(start))
		}
		b.ReportMetric(100*float64(minimal)/lists, "%minimal")
		b.ReportMetric(slowest.Seconds(), "slowest-s")
	})
	for _, list := range testkeys.Folder(b) {
		if len(list.Keys) <= 60 {
			measure("letters/keys/"+list.Name, list.Keys, "positions=auto")
		}
	}
	for seed := range uint64(5) {
		measure(fmt.Sprint("cercone/dictionary-500/", seed), testkeys.Dictionary(b, 500, seed), "method=cercone positions=auto blanks=64%")
		measure(fmt.Sprint("cercone as-published/dictionary-500/", seed), testkeys.Dictionary(b, 500, seed), "method=cercone as-published positions=auto")
		measure(fmt.Sprint("series/dictionary-200/", seed), testkeys.Dictionary(b, 200, seed), "method=series positions=auto")
		measure(fmt.Sprint("series as-published/dictionary-200/", seed), testkeys.Dictionary(b, 200, seed), "method=series as-published positions=auto")
	}
	for _, n := range []int{1 << 13, 1 << 16, 1 << 19, 1 << 22} {
		measure(fmt.Sprint("chm/", n), testkeys.Numbers(n), "method=chm")
	}
	b.Run("chm/tries", func(b *testing.B) {
		for b.Loop() {
			b.ReportMetric(chmTries(b, 4096, 1000), "tries")
		}
	})
}
