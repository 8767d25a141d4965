package letter

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/keyperf/keyperf/internal/testkeys"
)

// countTables tries every value of every letter but the first, modulo the size.
func countTables(p *Problem, size int) (count int) {
	values := make([]int, len(p.symbols))
	for choice := range int(math.Pow(float64(size), float64(len(values)-1))) {
		for i, rest := 1, choice; i < len(values); i, rest = i+1, rest/size {
			values[i] = rest % size
		}
		taken := 0
		if !slices.ContainsFunc(p.words, func(w word) bool {
			before := taken
			taken |= 1 << (w.sum(values) % size)
			return taken == before
		}) {
			count++
		}
	}
	return count
}

func randomProblem(random *rand.Rand, letters, keys int) *Problem {
	var list []string
	for len(list) < keys {
		pair := []byte{byte('a' + random.IntN(letters)), byte('a' + random.IntN(letters))}
		key := string(slices.Min(pair)) + "-----------"[:random.IntN(11)] + string(slices.Max(pair))
		if !slices.Contains(list, key) {
			list = append(list, key)
		}
	}
	return NewProblem(list, ends, false)
}

func TestTheEstimateAgreesWithExhaustiveCounts(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, shape := range []struct{ letters, keys, blanks int }{{4, 11, 0}, {5, 11, 0}, {5, 13, 0}, {4, 13, 4}, {4, 17, 2}} {
		var counted, expected float64
		for range 200 {
			p, size := randomProblem(random, shape.letters, shape.keys), shape.keys+shape.blanks
			counts := p.expectedCounts(size)
			counted, expected = counted+float64(countTables(p, size)), expected+math.Exp2(counts[len(counts)-1])
		}
		t.Logf("%+v: %.0f tables, estimated %.1f", shape, counted, expected)
		if counted > 1.5*expected+3 || expected > 1.5*counted+3 {
			t.Errorf("%+v: %.0f tables, estimated %.1f", shape, counted, expected)
		}
	}
}

func TestWhatIsUnlikelyIsRare(t *testing.T) {
	random, unlikely, withTables := rand.New(rand.NewPCG(2, 2)), 0, 0
	for range 400 {
		if p := randomProblem(random, 4, 19); p.ExpectedTables(0) < -7 {
			unlikely++
			withTables += min(1, countTables(p, 19))
		}
	}
	if unlikely < 200 || withTables > unlikely/100 {
		t.Errorf("%d of %d lists with less than a chance in 128 have a table", withTables, unlikely)
	}
}

func TestASprintFindsAMinimalTable(t *testing.T) {
	for _, keys := range [][]string{testkeys.Paper("pascal75"), append(testkeys.Paper("pascal75"), "", "AAAA")} {
		p := NewProblem(keys, []int{1, 2, -1}, false)
		plan := p.Plan(ample(t))
		_, found := Sprint([]Plan{plan, plan}, ample(t))
		part, slots := p.Part(found), map[int]bool{}
		for _, key := range keys {
			slots[part.Slot(key)] = true
		}
		if len(slots) != len(keys) || part.Count != len(keys) || plan.Work > p.workOf(p.rarestLast(nil)) {
			t.Errorf("%d of %d slots are used, with work %g", len(slots), part.Count, plan.Work)
		}
	}
}
