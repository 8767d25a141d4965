package directive

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/keyperf/keyperf/internal/testenv"
)

// checkOptions holds for any text: problems lie within it, and a sound
// directive means the same after it is rewritten.
func checkOptions(t interface{ Fatalf(string, ...any) }, options string) {
	body := Marker + " " + options
	d := Parse(body, 0)
	for _, p := range d.Problems {
		if p.Span.Start > p.Span.End || p.Span.End > len(body) {
			t.Fatalf("%+v in %q", p, body)
		}
	}
	if len(d.Problems) > 0 {
		return
	}
	again := Parse(d.With(d.Options), 0)
	if len(again.Problems) > 0 || again.Options.String() != d.Options.String() || again.Name != d.Name {
		t.Fatalf("%q is rewritten as %q", body, d.With(d.Options))
	}
}

func TestAnyOptionsAreParsed(t *testing.T) {
	testenv.SeedRapid()
	pieces := append(strings.Split(`=|=| | |,|1|-1|$|auto|cook|10%|"|'|“|”|\|x|2:a-m|//|#|é`, "|"), names...)
	rapid.Check(t, func(t *rapid.T) {
		for _, options := range rapid.SliceOfN(rapid.SliceOfN(rapid.SampledFrom(pieces), 0, 9), 100, 100).Draw(t, "options") {
			checkOptions(t, strings.Join(options, ""))
		}
	})
}

func FuzzParse(f *testing.F) {
	f.Add(`name=a positions = 1, $ from="x y" partition=2:a-m,n-z ignore-case // why`)
	f.Fuzz(func(t *testing.T, options string) { checkOptions(t, options) })
}
