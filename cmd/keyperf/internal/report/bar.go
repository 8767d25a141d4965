package report

import (
	"fmt"
	"io"
	"strings"
	"sync"
	"time"
)

const barWidth = 30

// A Bar shows progress on a terminal, once the work has taken a while.
type Bar struct {
	terminal io.Writer
	mu       sync.Mutex
	next     time.Time // the earliest time to draw again
	drawn    bool
}

// NewBar returns a bar that stays hidden for the given time.
func NewBar(terminal io.Writer, delay time.Duration) *Bar {
	return &Bar{terminal: terminal, next: time.Now().Add(delay)}
}

// Update is a progress.Listener.
func (b *Bar) Update(stage string, done float64) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if now := time.Now(); !now.Before(b.next) {
		filled := int(done * barWidth)
		fmt.Fprintf(b.terminal, "\r[%s%s] %3.0f%% %s\x1b[K", strings.Repeat("#", filled), strings.Repeat(".", barWidth-filled), 100*done, stage)
		b.next, b.drawn = now.Add(time.Second/10), true
	}
}

// Erase takes the bar off the screen.
func (b *Bar) Erase() {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.drawn {
		fmt.Fprint(b.terminal, "\r\x1b[K")
		b.drawn = false
	}
}

// Before returns a writer that erases the bar before it writes to w.
func (b *Bar) Before(w io.Writer) io.Writer { return erasingWriter{b, w} }

type erasingWriter struct {
	bar *Bar
	w   io.Writer
}

func (e erasingWriter) Write(p []byte) (int, error) {
	e.bar.Erase()
	return e.w.Write(p)
}
