package gen

import (
	"cmp"
	"context"
	"slices"

	"github.com/keyperf/keyperf/gen/internal/auto"
	"github.com/keyperf/keyperf/gen/internal/budget"
	"github.com/keyperf/keyperf/gen/internal/chm"
	"github.com/keyperf/keyperf/gen/internal/cormack"
	"github.com/keyperf/keyperf/gen/internal/form"
	"github.com/keyperf/keyperf/gen/internal/letter"
)

// A Method is a way to hash keys.
type Method string

// The methods.
const (
	// Auto is whatever looks up fastest for the keys. It always succeeds.
	Auto Method = "auto"
	// Letters is the length plus a value for each letter read, modulo the
	// table size if that helps.
	Letters Method = "letters"
	// Cichelli, Cook and Series find the same sum without a modulus, each by
	// its paper's search. Series has no limit on blanks by default.
	Cichelli Method = "cichelli"
	Cook     Method = "cook"
	Series   Method = "series"
	// Trono finds the same sum modulo the table size.
	Trono Method = "trono"
	// Cercone gives each position its own letter values, so that only the same
	// letters in the same order collide.
	Cercone Method = "cercone"
	// CHM is order-preserving and minimal: key i lands in slot i.
	CHM Method = "chm"
	// Cormack has a header table and dense groups; see Options.Rho and C.
	Cormack Method = "cormack"
)

// Methods returns every method.
func Methods() []Method {
	names := make([]Method, len(methods))
	for i, m := range methods {
		names[i] = m.name
	}
	return names
}

// Summary says in a sentence what m is.
func (m Method) Summary() string { return m.info().summary }

// ReadsLetters reports whether m reads only some letters of a key, and so
// takes positions, a partition and blanks.
func (m Method) ReadsLetters() bool { return m.info().search != nil }

// A method has either a letter search or a builder for whole keys.
type method struct {
	name        Method
	summary     string
	search      letter.Search
	published   letter.Search // the search without our additions, if it is a paper's
	perPosition bool          // each position has its own letter values
	anyBlanks   bool          // blanks are unlimited by default
	build       func(ctx context.Context, keys []string, opts Options) (form.Hash, error)
}

var methods = []method{
	{name: Auto, build: buildAuto,
		summary: "Whatever looks up fastest for these keys. It always succeeds."},
	{name: Letters, search: letter.Letters,
		summary: "The length plus a value for each letter read, modulo the table size if that helps."},
	{name: Cichelli, search: letter.Cichelli, published: letter.CichelliAsPublished,
		summary: "The letter sum without a modulus, by Cichelli's backtracking over words."},
	{name: Cook, search: letter.Cook(letter.VariantD), published: letter.CookAsPublished(letter.VariantD),
		summary: "The letter sum without a modulus, by Cook and Oldehoeft's backtracking over letters."},
	{name: Trono, search: letter.Trono, published: letter.TronoAsPublished,
		summary: "The letter sum modulo the table size, by Trono's clusters, pairs and wildcards."},
	{name: Series, search: letter.Series, published: letter.SeriesAsPublished, anyBlanks: true,
		summary: "The letter sum without a modulus, lowered from a series without backtracking. By default it may leave any number of blanks."},
	{name: Cercone, search: letter.Cercone, published: letter.CerconeAsPublished, perPosition: true,
		summary: "A letter sum with separate values for each position, which tells anagrams apart."},
	{name: CHM, build: buildCHM,
		summary: "Czech, Havas and Majewski's random graph: minimal, and key i lands in slot i."},
	{name: Cormack, build: buildCormack,
		summary: "Cormack, Horspool and Kaiserswerth's header table and dense groups."},
}

// info returns the zero method for an unknown name.
func (m Method) info() method {
	for _, known := range methods {
		if known.name == m {
			return known
		}
	}
	return method{}
}

// variants holds the letters of Options.Variant, in the order of letter.Variant.
var variants = []string{"a", "b", "c", "d"}

// method returns the effective method, with the search that the options ask for.
func (o Options) method() method {
	m := o.EffectiveMethod().info()
	if variant := letter.Variant(slices.Index(variants, o.Variant)); variant >= 0 && m.name == Cook {
		m.search, m.published = letter.Cook(variant), letter.CookAsPublished(variant)
	}
	if o.AsPublished && m.published != nil {
		// Algorithm 3 takes what room it needs, as algorithm 2 does.
		m.search, m.anyBlanks = m.published, m.anyBlanks || m.name == Cercone
	}
	return m
}

func buildAuto(ctx context.Context, keys []string, opts Options) (form.Hash, error) {
	traits := opts.Language.traits()
	// memcmp cannot ignore case.
	return auto.Search(ctx, keys, traits.UTF16, traits.HasMemcmp && !opts.IgnoreCase)
}

func buildCHM(ctx context.Context, keys []string, opts Options) (form.Hash, error) {
	return chm.Search(ctx, keys, opts.Language.isUTF16())
}

func buildCormack(ctx context.Context, keys []string, opts Options) (form.Hash, error) {
	steps := opts.steps()
	if opts.MaxSteps == 0 {
		steps += 100 * int64(len(keys)) // the work is linear, so the default must be too
	}
	meter := budget.New(ctx, steps)
	if hash := cormack.Search(keys, opts.Language.isUTF16(), cmp.Or(opts.Rho, cormack.DefaultRho), cmp.Or(opts.C, cormack.DefaultC), meter); hash != nil {
		return hash, nil
	}
	return nil, &NoTableError{Blanks: maxBlanks, Steps: meter.Spent(), Budget: steps}
}
