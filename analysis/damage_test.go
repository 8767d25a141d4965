package analysis_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/keyperf/keyperf/analysis"
)

// TestDamageLosesNoLine drops and repeats lines of a stale table, and adds conflict
// markers and a comment anywhere. Whatever fix makes of that, the user's lines stay.
func TestDamageLosesNoLine(t *testing.T) {
	forEachSample(t, func(t *testing.T, s sample) {
		text := s.generated(t, "", someKeys[:3]).replace(t, s.name, `"break"`, `"brake"`)[s.name]
		start, end := strings.Index(text, "keyperf:begin"), len(text)-len(s.tail)
		start = strings.LastIndex(text[:start+1], "\n") + 1
		rapid.Check(t, func(t *rapid.T) {
			lines := slices.Collect(strings.Lines(text[start:end]))
			place := func() int { return rapid.IntRange(0, len(lines)-1).Draw(t, "line") }
			for range rapid.IntRange(0, 2).Draw(t, "changes") {
				lines[place()] = lines[place()]
			}
			at := place()
			lines = slices.Insert(lines, at, "/* mine */\n")
			if rapid.Bool().Draw(t, "conflict") {
				places := []int{place(), place(), place()}
				slices.Sort(places)
				for i, marker := range slices.Backward([]string{"<<<<<<< ours\n", "=======\n", ">>>>>>> theirs\n"}) {
					lines = slices.Insert(lines, places[i], marker)
				}
			}
			fixed := fixAll(t, s.name, text[:start]+strings.Join(lines, "")+text[end:], analysis.FixOptions{Force: true})
			if !strings.HasPrefix(fixed, text[:start-1]) || !strings.HasSuffix(fixed, s.tail) || strings.Count(fixed, "/* mine */") != 1 {
				t.Fatal(fixed)
			}
		})
	})
}
