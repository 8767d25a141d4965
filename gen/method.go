package gen

import (
	"context"

	"github.com/keyperf/keyperf/gen/internal/auto"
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
	perPosition bool // each position has its own letter values
	build       func(ctx context.Context, keys []string, opts Options) (form.Hash, error)
}

var methods = []method{
	{name: Auto, build: buildAuto,
		summary: "Whatever looks up fastest for these keys. It always succeeds."},
	{name: Letters, search: letter.Letters,
		summary: "The length plus a value for each letter read, modulo the table size if that helps."},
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

func buildAuto(ctx context.Context, keys []string, _ Options) (form.Hash, error) {
	return auto.Search(ctx, keys)
}
