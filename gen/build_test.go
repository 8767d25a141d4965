package gen_test

import (
	"context"
	"errors"
	"runtime"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/keyperf/keyperf/gen"
	"github.com/keyperf/keyperf/internal/testenv"
	"github.com/keyperf/keyperf/internal/testkeys"
)

func TestMain(m *testing.M) {
	testenv.SeedRapid()
	m.Run()
}

// tb is what both testing.T and rapid.T provide.
type tb interface {
	Helper()
	Fatal(...any)
	Fatalf(string, ...any)
	Context() context.Context
}

func options(t tb, text string) (opts gen.Options) {
	t.Helper()
	for word := range strings.FieldsSeq(text) {
		name, value, _ := strings.Cut(word, "=")
		testenv.Check(t, opts.Set(name, value))
	}
	return opts
}

func build(t tb, keys []string, text string) *gen.Table {
	t.Helper()
	table, err := gen.Build(t.Context(), keys, options(t, text))
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	checkAnswers(t, table, keys)
	return table
}

func checkAnswers(t tb, table *gen.Table, keys []string) {
	t.Helper()
	want := testkeys.Oracle(keys, table.Options().IgnoreCase)
	for _, query := range testkeys.Queries(keys) {
		if got, ok := table.Lookup(query); got != want(query) || ok != (got >= 0) {
			t.Fatalf("%s: Lookup(%q) = %d, %v; want %d", table.Options(), query, got, ok, want(query))
		}
	}
}

func TestAutoTakesAnyDistinctKeys(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.SampledFrom([]string{"", "ignore-case"}).Draw(t, "options")
		build(t, testkeys.Distinct(300, text != "").Draw(t, "keys"), text)
	})
}

// A multiplication keeps only eight bits of a difference in a word's top byte.
func TestAutoTakesKeysThatDifferOnlyInTopBytes(t *testing.T) {
	var keys []string
	for i := range 1 << 16 {
		key := []byte("0123456789abcdef")
		key[7], key[15] = byte(i), byte(i>>8)
		keys = append(keys, string(key))
	}
	build(t, keys, "")
}

func TestAutoStaysSmall(t *testing.T) {
	lists := append(testkeys.Awkward(), testkeys.List{Name: "words", Keys: testkeys.Words(31_000)}, testkeys.List{Name: "numbers", Keys: testkeys.Numbers(100_000)})
	for _, list := range lists {
		if slots, most := build(t, list.Keys, "").Slots(), max(512, 3*len(list.Keys)); slots > most {
			t.Errorf("%s: %d slots, want at most %d", list.Name, slots, most)
		}
	}
}

func TestLetterTablesAreRightOrRefused(t *testing.T) {
	var methods []string
	for _, method := range gen.Methods() {
		if method.ReadsLetters() {
			methods = append(methods, "method="+string(method))
		}
	}
	rapid.Check(t, func(t *rapid.T) {
		pick := func(choices ...string) string { return rapid.SampledFrom(choices).Draw(t, "option") + " " }
		opts := options(t, pick(methods...)+pick("", "positions=auto", "positions=2,-3,9")+pick("", "ignore-case")+
			pick("blanks=0", "blanks=3", "blanks=100%")+pick("", "partition=length", "partition=auto", `partition=1:\x00-a,b-\xff`))
		opts.MaxSteps = 2_000_000
		keys := testkeys.Distinct(25, opts.IgnoreCase).Draw(t, "keys")
		table, err := gen.Build(t.Context(), keys, opts)
		if err != nil {
			_, collided := errors.AsType[*gen.CollisionError](err)
			if _, noTable := errors.AsType[*gen.NoTableError](err); !collided && !noTable {
				t.Fatal(err)
			}
			return
		}
		checkAnswers(t, table, keys)
		allowed := opts.Blanks.Amount
		if opts.Blanks.Percent {
			allowed = len(keys)
		}
		if table.Slots() > len(keys)+allowed {
			t.Fatalf("%d slots for %d keys with %s", table.Slots(), len(keys), opts)
		}
	})
}

func TestSlotsFollowTheStatedFormula(t *testing.T) {
	keys := testkeys.Paper("pascal75")
	table := build(t, keys, "positions=1,2,-1")
	part := table.Parts()[0]
	for i, key := range keys {
		sum := len(key) + part.Values[0][key[0]] + part.Values[0][key[1]] + part.Values[0][key[len(key)-1]]
		if part.Modulus > 0 {
			sum %= part.Modulus
		}
		if sum != table.SlotOf(i) {
			t.Errorf("%s: the formula gives %d, SlotOf %d", key, sum, table.SlotOf(i))
		}
	}
}

func TestDuplicatesAreErrors(t *testing.T) {
	_, err := gen.Build(t.Context(), []string{"if", "If", "é", "É", "if"}, gen.Options{IgnoreCase: true})
	got, _ := errors.AsType[*gen.DuplicateError](err)
	if diff := cmp.Diff(&gen.DuplicateError{Duplicates: []gen.Duplicate{{First: 0, Repeat: 1}, {First: 0, Repeat: 4}}}, got); diff != "" {
		t.Error(diff)
	}
}

func TestSameKeysGiveSameBytes(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for text, keys := range map[string][]string{"": testkeys.Words(70_000), "positions=auto": testkeys.Paper("pascal75"), "partition=auto": testkeys.Words(200)} {
		sources := map[string]bool{}
		for _, procs := range []int{1, 4} {
			runtime.GOMAXPROCS(procs)
			source, err := build(t, keys, text).Source(gen.Function{Name: "lookup"})
			testenv.Check(t, err)
			sources[source] = true
		}
		if len(sources) != 1 {
			t.Errorf("%q gave different code on two runs", text)
		}
	}
}

func TestEverySearchStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, method := range gen.Methods() {
		if _, err := gen.Build(ctx, testkeys.Paper("valwds"), gen.Options{Method: method}); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v, want context.Canceled", method, err)
		}
	}
}

func TestLetterSearchesStopOnTheirBudget(t *testing.T) {
	for _, method := range gen.Methods() {
		if !method.ReadsLetters() {
			continue
		}
		_, err := gen.Build(t.Context(), testkeys.Paper("valwds"), gen.Options{Method: method, MaxSteps: 50})
		if noTable, ok := errors.AsType[*gen.NoTableError](err); !ok || noTable.Proof != "" || !strings.Contains(err.Error(), "gave up at its budget of 50 steps") {
			t.Errorf("%s: got %v", method, err)
		}
	}
}

func TestOptionsRoundTrip(t *testing.T) {
	for typed, want := range map[string]string{
		"positions=1,$":                     "positions=1,-1",
		"blanks=10% method=LETTERS":         "method=letters blanks=10%",
		`partition=-2:!-9,A,\x61-\xff`:      `partition=-2:\x21-9,A,a-\xff`,
		"ignore-case partition=Length":      "partition=length ignore-case",
		"ignore-case=false positions=auto":  "positions=auto",
		"partition=auto positions=+3,-1,20": "partition=auto positions=3,-1,20",
	} {
		if got := options(t, typed).String(); got != want || options(t, got).String() != want {
			t.Errorf("%s is spelled %s, want %s", typed, got, want)
		}
	}
}

func TestBadOptionsAreRefused(t *testing.T) {
	for _, opts := range []gen.Options{
		{Method: "fast"},
		{Language: "cobol"},
		{Positions: gen.Positions{}},
		{Positions: gen.Positions{0, 1}},
		{Positions: gen.Positions{2, 2}},
		{Blanks: &gen.Blanks{Amount: -1}},
		{Method: gen.Auto, Positions: gen.Positions{1}},
		{Partition: &gen.Partition{Position: 1, Ranges: []gen.Range{{First: 'm', Last: 'z'}, {First: 'a', Last: 'm'}}}},
	} {
		if _, err := gen.Build(t.Context(), []string{"a"}, opts); err == nil {
			t.Errorf("%+v was accepted", opts)
		}
	}
}
