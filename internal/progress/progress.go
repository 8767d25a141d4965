// Package progress lets long work say how far it is, to whoever is listening.
package progress

import "context"

type listenerKey struct{}

// A Listener is told the stage of the work and how much of it is done, from 0
// to 1. It may be called from several goroutines.
type Listener func(stage string, done float64)

// With returns a context whose reports go to listener.
func With(ctx context.Context, listener Listener) context.Context {
	return context.WithValue(ctx, listenerKey{}, listener)
}

// Report says that done of total steps of a stage are done. It returns
// ctx.Err(), so that one call in a loop also checks for cancellation.
func Report[N int | int64](ctx context.Context, stage string, done, total N) error {
	if listener, ok := ctx.Value(listenerKey{}).(Listener); ok && total > 0 {
		listener(stage, min(1, float64(done)/float64(total)))
	}
	return ctx.Err()
}
