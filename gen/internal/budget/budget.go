// Package budget bounds searches by steps rather than by the clock, so that
// the same input gives the same table on every machine.
package budget

import (
	"context"

	"github.com/keyperf/keyperf/internal/progress"
)

// pollEvery is the number of steps between looks at the context.
const pollEvery = 1 << 14

// A Meter counts the steps of one search. A step is a few nanoseconds of work.
// It is not safe for concurrent use.
type Meter struct {
	*tally
	limit int64
}

type tally struct {
	ctx                    context.Context
	spent, nextPoll, total int64
	err                    error
}

// New returns a meter that runs out after steps steps, or when ctx ends.
func New(ctx context.Context, steps int64) Meter {
	return Meter{&tally{ctx: ctx, total: steps}, steps}
}

// Slice returns a meter for one attempt: it draws on m and allows at most steps.
func (m Meter) Slice(steps int64) Meter {
	return Meter{m.tally, min(m.limit, m.spent+steps)}
}

// Extra returns a meter that does not draw on m, but is cancelled with it.
func (m Meter) Extra(steps int64) Meter { return New(m.ctx, steps) }

// Spend records work and reports whether the search may go on.
func (m Meter) Spend(steps int) bool {
	m.spent += int64(steps)
	if m.spent >= m.nextPoll {
		m.nextPoll = m.spent + pollEvery
		m.err = progress.Report(m.ctx, "searching", m.spent, m.total)
	}
	return !m.Exhausted()
}

// Exhausted reports whether the search must stop.
func (m Meter) Exhausted() bool { return m.spent > m.limit || m.err != nil }

// Spent returns the steps taken so far, those of slices included.
func (m Meter) Spent() int64 { return m.spent }
