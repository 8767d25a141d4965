package analysis_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/keyperf/keyperf/analysis"
	"github.com/keyperf/keyperf/internal/testenv"
)

func (s sample) many(count int, options string) string {
	var text strings.Builder
	for i := range count {
		text.WriteString(s.declare(fmt.Sprint("words", i), options, []string{"if", "else", fmt.Sprint("key", i)}))
	}
	return s.head + text.String() + s.tail
}

// With many lists, names are indexed and proposals are tried all at once.
func TestFixesAmongManyLists(t *testing.T) {
	s := samples[0]
	text := s.many(20, "metod=chm") + s.declare("twice", "", []string{"a", "a"}) + "\nvar _lookupWords7Keys int\n"
	// The second directive's fix would work only together with the first's.
	text += "\n" + s.declare("first", "nme=other", someKeys) + s.declare("second", "name=lookupFirst metod=chm", someKeys) + "var last int\n"
	file := parse(s.name, text)
	var unfixable []string
	for _, d := range diagnose(t, file) {
		if len(fixesOf(t, file, d)) == 0 {
			unfixable = append(unfixable, strings.Fields(text[d.Scope.Start:d.Scope.End])[slices.Index(strings.Fields(text[d.Scope.Start:d.Scope.End]), "var")+1])
		}
	}
	if !slices.Equal(unfixable, []string{"words7", "second"}) {
		t.Errorf("no fixes for %v", unfixable)
	}
	checkEveryFix(t, s.name, strings.NewReplacer("nme=other", "name=other").Replace(text))
}

func BenchmarkManyLists(b *testing.B) {
	check := func(name, text string) {
		file := parse(name, text)
		for _, d := range diagnose(b, file) {
			fixesOf(b, file, d)
		}
	}
	for _, s := range samples {
		for _, count := range []int{1000, 10000} {
			b.Run(fmt.Sprint(s.name, "/", count), func(b *testing.B) {
				testenv.SkipIfShort(b, "has thousands of lists")
				missing, misspelled := s.many(count, ""), s.many(count, "metod=auto")
				fresh := fixAll(b, s.name, missing, analysis.FixOptions{})
				stale := strings.ReplaceAll(fresh, "keyperf:table", "keyperf:table method=chm")
				for _, step := range []struct {
					name string
					run  func()
				}{
					{"check missing", func() { check(s.name, missing) }},
					{"check misspelled", func() { check(s.name, misspelled) }},
					{"check fresh", func() { check(s.name, fresh) }},
					{"fix missing", func() { fixAll(b, s.name, missing, analysis.FixOptions{}) }},
					{"fix stale", func() { fixAll(b, s.name, stale, analysis.FixOptions{}) }},
				} {
					b.Run(step.name, func(b *testing.B) {
						for b.Loop() {
							step.run()
						}
					})
				}
			})
		}
	}
}
