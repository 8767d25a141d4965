package report

import (
	"fmt"
	"strings"
	"testing"
	"time"
)

func TestBarWaitsAndThenMakesWayForOutput(t *testing.T) {
	var screen strings.Builder
	NewBar(&screen, time.Hour).Update("waiting", 0.1)
	bar := NewBar(&screen, 0)
	bar.Update("placing keys", 0.5)
	fmt.Fprint(bar.Before(&screen), "done")
	if want := "\r[###############...............]  50% placing keys\x1b[K\r\x1b[Kdone"; screen.String() != want {
		t.Errorf("got %q", screen.String())
	}
}
