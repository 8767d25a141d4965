package analysis

import (
	"context"
	"hash/maphash"

	"github.com/keyperf/keyperf/gen"
)

// A search remembers what was found for some keys and options, so that the
// diagnostics, the fixes and later versions of the file share the work.
type search struct {
	keys           []string
	opts           gen.Options
	built          *memo[outcome]
	offers, others *memo[[]*gen.Table]
}

// An outcome is a table, or the reason why there is none.
type outcome struct {
	table   *gen.Table
	failure error
}

func newSearch(keys []string, opts gen.Options) *search {
	return &search{keys, opts, newMemo[outcome](), newMemo[[]*gen.Table](), newMemo[[]*gen.Table]()}
}

// A searchKey is the same for searches with the same keys and options.
type searchKey struct {
	options  string
	language gen.Language
	keysHash uint64
}

var keysSeed = maphash.MakeSeed()

func (s *search) key() searchKey {
	key := searchKey{options: s.opts.String(), language: s.opts.Language}
	for _, text := range s.keys {
		key.keysHash = 31*key.keysHash + maphash.String(keysSeed, text)
	}
	return key
}

func (s *search) build(ctx context.Context) (outcome, error) {
	return s.built.get(ctx, func() (outcome, error) {
		table, failure := gen.Build(ctx, s.keys, s.opts)
		return outcome{table, failure}, ctx.Err()
	})
}

func (s *search) alternatives(ctx context.Context, failure error) ([]*gen.Table, error) {
	return s.offers.get(ctx, func() ([]*gen.Table, error) { return gen.Alternatives(ctx, s.keys, s.opts, failure) })
}

func (s *search) otherMethods(ctx context.Context) ([]*gen.Table, error) {
	return s.others.get(ctx, func() ([]*gen.Table, error) { return gen.OtherMethods(ctx, s.keys, s.opts) })
}

// A memo computes a value once. Unlike with sync.Once, a caller that is
// cancelled stops waiting, and leaves the work for the next.
type memo[T any] struct {
	turn  chan struct{}
	value *T
}

func newMemo[T any]() *memo[T] { return &memo[T]{turn: make(chan struct{}, 1)} }

func (m *memo[T]) get(ctx context.Context, compute func() (T, error)) (value T, err error) {
	select {
	case m.turn <- struct{}{}:
		defer func() { <-m.turn }()
	case <-ctx.Done():
		return value, ctx.Err()
	}
	if m.value != nil {
		return *m.value, nil
	}
	value, err = compute()
	if err == nil {
		m.value = &value
	}
	return value, err
}
