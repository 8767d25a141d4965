package e2e

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/keyperf/keyperf/internal/testenv"
)

func TestNeovimTakesAQuickFix(t *testing.T) {
	nvim := testenv.Need(t, "nvim")
	script := filepath.Join(testenv.Root(), "e2e", "testdata", "quickfix.lua")
	for _, test := range []struct{ choice, lineEnd string }{
		{"positions=1,-3", "\n"}, {"positions=3,-2", "\r\n"}, {"partition=length", "\n"}, {"method=auto", "\n"},
	} {
		t.Run(test.choice, func(t *testing.T) {
			t.Parallel()
			dir := example(t, "states").With("KEYPERF="+keyperf, "CHOICE="+test.choice, "XDG_CACHE_HOME="+t.TempDir())
			dir.Write("states.go", strings.ReplaceAll(dir.Read("states.go"), "\n", test.lineEnd))
			shown := dir.Run(nvim, "--headless", "--clean", "-n", "-c", "luafile "+script, "states.go")
			if !strings.HasPrefix(shown, `collision on "ALABAMA": "ALABAMA" and "ARIZONA" collide`) {
				t.Errorf("Neovim showed %s", shown)
			}
			dir.Env = nil
			dir.Run(keyperf, "check")
			expect(t, dir.Run("go", "run", "."), "found 50 of 50 states\n")
			if saved := dir.Read("states.go"); strings.Count(saved, test.lineEnd) != strings.Count(saved, "\n") || strings.Contains(saved, "\r\r") {
				t.Error("the line ends are mixed")
			}
		})
	}
}
