package analysis

import (
	"cmp"
	"context"
	"errors"

	"golang.org/x/sync/errgroup"

	"github.com/keyperf/keyperf/gen"
)

// An Explanation says how a list hashes, and how else it could.
type Explanation struct {
	List
	// Collisions are at the positions in force; for a method that reads no
	// letters, at the first and the last.
	Collisions []gen.Collision
	Feasible   []gen.Positions
	Partitions []*gen.Table
	// Built is the table, or nil if the file's diagnostics say why there is none.
	Built *gen.Table
}

// Explain returns the list's explanation. It fails only if ctx ends.
func (l List) Explain(ctx context.Context) (*Explanation, error) {
	e := &Explanation{List: l}
	if l.table.search == nil {
		return e, nil
	}
	var advice errgroup.Group
	advice.Go(func() (err error) {
		e.Collisions = gen.Collisions(l.Keys, l.Options)
		e.Feasible, err = gen.FeasiblePositions(ctx, l.Keys, l.Options)
		if err == nil {
			e.Partitions, err = gen.Partitions(ctx, l.Keys, l.Options)
		}
		return err
	})
	built, err := l.table.search.build(ctx)
	if err := cmp.Or(advice.Wait(), err); err != nil {
		return nil, err
	}
	if collided, ok := errors.AsType[*gen.CollisionError](built.failure); ok {
		e.Collisions = collided.Collisions
	}
	e.Built = built.table
	return e, nil
}
