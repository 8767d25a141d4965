package server

import (
	"context"
	"encoding/json"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"go.lsp.dev/protocol"

	"github.com/keyperf/keyperf/internal/progress"
)

// progressInterval is how long work goes on before it is shown, and between reports.
const progressInterval = 400 * time.Millisecond

// A workReporter shows long searches. Several requests wait for the same one, so all
// work that overlaps shares one report.
type workReporter struct {
	server *server
	// latest is what a search has last said of itself.
	latest atomic.Pointer[workReport]

	mu      sync.Mutex
	running int
	// idle ends the report, and count makes its token.
	idle  context.CancelFunc
	count int
}

type workReport struct {
	Kind       string `json:"kind"`
	Title      string `json:"title,omitempty"`
	Message    string `json:"message,omitempty"`
	Percentage *int   `json:"percentage,omitempty"`
}

// begin returns the context for a piece of work, and what to call at its end.
func (w *workReporter) begin(ctx context.Context) (_ context.Context, done func()) {
	if !w.server.can.progress {
		return ctx, func() {}
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	w.running++
	if w.running == 1 {
		busy, idle := context.WithCancel(w.server.ctx)
		w.idle, w.count = idle, w.count+1
		w.latest.Store(nil)
		token := protocol.String(fmt.Sprint("keyperf ", w.count))
		w.server.background(func() error { return w.show(busy, token) })
	}
	return progress.With(ctx, func(stage string, share float64) {
		w.latest.Store(&workReport{Kind: "report", Message: stage, Percentage: new(int(100 * share))})
	}), w.end
}

func (w *workReporter) end() {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.running--
	if w.running == 0 {
		w.idle()
	}
}

// show reports until busy ends, unless that is soon.
func (w *workReporter) show(busy context.Context, token protocol.ProgressToken) error {
	s := w.server
	stillBusy := func() bool {
		select {
		case <-busy.Done():
			return false
		case <-time.After(progressInterval):
			return true
		}
	}
	send := func(report *workReport) error {
		value, _ := json.Marshal(report) // it has only strings and numbers
		return s.client.Progress(s.ctx, &protocol.ProgressParams{Token: token, Value: value})
	}
	if !stillBusy() {
		return nil
	}
	err := s.client.WorkDoneProgressCreate(s.ctx, &protocol.WorkDoneProgressCreateParams{Token: token})
	if err != nil {
		return err
	}
	err = send(&workReport{Kind: "begin", Title: "keyperf", Message: "searching for a table", Percentage: new(0)})
	for err == nil && stillBusy() {
		if report := w.latest.Swap(nil); report != nil {
			err = send(report)
		}
	}
	if err != nil {
		return err
	}
	return send(&workReport{Kind: "end"})
}
