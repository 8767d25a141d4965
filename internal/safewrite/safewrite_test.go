package safewrite

import (
	"errors"
	"os"
	"runtime"
	"testing"

	"github.com/keyperf/keyperf/internal/testenv"
)

func TestAnEditMadeMeanwhileIsKept(t *testing.T) {
	dir := testenv.NewDir(t)
	dir.Write("a", "edited")
	if err := Replace(dir.Join("a"), "as read", "ours"); !errors.Is(err, ErrChanged) || dir.Read("a") != "edited" {
		t.Errorf("got %v and %q", err, dir.Read("a"))
	}
	if entries, _ := os.ReadDir(dir.Path); len(entries) != 1 {
		t.Errorf("left %v", entries)
	}
}

func TestHardLinksStayTogether(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("hard links are kept only on Unix")
	}
	dir := testenv.NewDir(t)
	dir.Write("a", "old and long")
	testenv.Check(t, os.Link(dir.Join("a"), dir.Join("b")))
	testenv.Check(t, Replace(dir.Join("a"), "old and long", "new"))
	if entries, _ := os.ReadDir(dir.Path); dir.Read("b") != "new" || len(entries) != 2 {
		t.Errorf("the link has %q; the folder %v", dir.Read("b"), entries)
	}
}
