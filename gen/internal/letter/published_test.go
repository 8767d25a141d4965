package letter

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/keyperf/keyperf/gen/internal/budget"
	"github.com/keyperf/keyperf/internal/testkeys"
)

var ends = []int{1, -1}

// spell gives a solution as the papers print it: "A3 B15".
func spell(p *Problem, s *Solution) string {
	if s == nil {
		return "no table"
	}
	var tables []string
	for _, values := range p.Part(s).Values {
		var entries []string
		for _, c := range slices.Sorted(maps.Keys(values)) {
			entries = append(entries, fmt.Sprintf("%c%d", c, values[c]))
		}
		tables = append(tables, strings.Join(entries, " "))
	}
	return strings.Join(tables, " / ")
}

func spellOrder(p *Problem, order []int) (letters string) {
	for _, letter := range order {
		letters += string(rune(p.symbols[letter].char))
	}
	return letters
}

func expect(t *testing.T, what, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %s, want %s", what, got, want)
	}
}

func ample(t *testing.T) budget.Meter { return budget.New(t.Context(), 100_000_000) }

// The papers do not say in what order their programs had the words, and that breaks the ties.
// These tests take them in the order of the printed tables.

func TestCichelliGivesThePrintedTable(t *testing.T) {
	p := NewProblem(strings.Fields("I IT YOU THAT AT IS A THIS AS THE TO HIS ARE HE FROM HAVE BY BUT AND OF HAD IN NOT BE WAS HER WITH WHICH OR FOR ON"), ends, false)
	// Cichelli's program is given a bound on the values, and 20 is the highest that is printed.
	s := &wordSearch{Problem: p, table: p.newWindow(len(p.words)), highestValue: 20, meter: ample(t)}
	expect(t, "values", spell(p, s.run(p.byFrequencySum(nil))), "A3 B15 D13 E7 F9 H5 I0 M2 N20 O9 R18 S4 T0 U0 W18 Y0")
}

func TestSeriesGivesThePrintedTables(t *testing.T) {
	for words, want := range map[string]string{
		"I IT THAT AT IS A THIS AS THE TO HIS ARE HE OF HAVE IN NOT WAS FROM WITH WHICH FOR HER BUT ON OR BY YOU AND BE HAD": "A3 B22 D24 E7 F4 H5 I0 M12 N15 O9 R16 S4 T0 U22 W12 Y4",
		`DO END ELSE TO DOWNTO TYPE OR OTHERWISE NOT THEN RECORD NIL OF REPEAT FILE LABEL WHILE PACKED AND FOR PROCEDURE CASE FUNCTION MOD IN CONST GOTO DIV
		ARRAY UNTIL SET WITH IF VAR BEGIN PROGRAM`: "A17 B27 C19 D0 E0 F12 G24 H16 I20 L6 M22 N4 O0 P13 R6 S26 T3 U20 V26 W13 Y8",
	} {
		p := NewProblem(strings.Fields(words), ends, false)
		expect(t, "values", spell(p, SeriesAsPublished(p, 100, ample(t)).Solution), want)
	}
}

func TestCookGivesThePrintedOrder(t *testing.T) {
	p := NewProblem(testkeys.Paper("preswds"), ends, false)
	order := p.cookOrder(VariantA)
	expect(t, "letters", spellOrder(p, order[:7]), "ELDOTNF")
	var words []string
	for _, w := range slices.Concat(p.groups(order)...)[:8] {
		words = append(words, p.keys[w])
	}
	expect(t, "words", strings.Join(words, " "), "ELSE LABEL END DO DOWNTO OTHERWISE TO TYPE")
}

func TestEachOfCooksVariantsAddsItsRule(t *testing.T) {
	// a is common, but in two words whose other letter is free. b and c tie, and c has the commoner partners.
	p := NewProblem(strings.Fields("ax a-y ab a-b cd c-d de d-e d--e"), ends, false)
	for variant, want := range map[Variant]string{VariantA: "daebc", VariantB: "deabc", VariantC: "decba"} {
		expect(t, fmt.Sprint("variant ", variant), spellOrder(p, p.cookOrder(variant))[:5], want)
	}
	// The long key can reach the one slot that is left only from above.
	p = NewProblem([]string{"a", "aa", "aaaa", "a-long-key"}, ends, false)
	expect(t, "LHASHD", spell(p, CookAsPublished(VariantD)(p, 0, ample(t)).Solution), "a0 y-7")
	if without := spell(p, CookAsPublished(VariantC)(p, 0, ample(t)).Solution); strings.Contains(without, "-") {
		t.Errorf("LHASHC: got %s", without)
	}
}

func TestCerconeChangesTheLatestLetterThatTellsTwoWordsApart(t *testing.T) {
	// The letters go x, a, b, y. With b=1, b-y and a--y have equal sums whatever y is, so b moves on to 3, past the slot of a-x.
	p := NewProblem([]string{"ax", "a--x", "bx", "a-----x", "b-y", "a--y"}, ends, true)
	expect(t, "order", spellOrder(p, p.cerconeOrder()), "axby")
	expect(t, "values", spell(p, CerconeAsPublished(p, 10, ample(t)).Solution), "a0 b3 / x0 y2")
}

func TestCerconeAsPublishedIsAllButMinimalOnThePascalWords(t *testing.T) {
	p := NewProblem(testkeys.Paper("pascal75"), []int{1, 2, 4}, true)
	found := CerconeAsPublished(p, 1000, ample(t)).Solution
	// The printed table has the slots from 4 to 78, and starts with the words of the two commonest letters at no value.
	part := p.Part(found)
	if part.First != 4 || part.Count > 76 || slices.Min(found.values) < 0 || part.Slot("RESET") != 5 || part.Slot("REPEAT") != 6 {
		t.Errorf("slots %d to %d: %s", part.First, part.First+part.Count-1, spell(p, found))
	}
}

func TestSlingerlandAndWaughTakeTheWordThatSettlesMost(t *testing.T) {
	// All letters are equally common. Only cd settles other words.
	p := NewProblem(strings.Fields("ab ae bf ef cd c-d"), ends, false)
	var words []string
	for _, w := range p.mostSettlingFirst(p.byFrequencySum(nil)) {
		words = append(words, p.keys[w])
	}
	expect(t, "words", strings.Join(words, " "), "cd c-d ab ef ae bf")
}

func TestALengthMayFillTheGapsOfAShorterOne(t *testing.T) {
	table := NewLengthTable(5, 5)
	// Each letter twice gives only even sums.
	doubles, _ := table.Add(NewProblem([]string{"aa", "bb", "cc"}, ends, false), ample(t))
	singles, _ := table.Add(NewProblem([]string{"x--", "y--"}, []int{1}, false), ample(t))
	expect(t, "slots", fmt.Sprint(doubles.Slot("aa"), doubles.Slot("bb"), doubles.Slot("cc"), singles.Slot("x--"), singles.Slot("y--")), "0 2 4 3 5")
}
