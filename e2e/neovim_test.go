package e2e

import (
	"cmp"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/keyperf/keyperf/internal/testenv"
)

// inNeovim runs a scenario with the plugin installed as a native package, and
// the binary in Go's bin folder but not on PATH. $NEOVIM names another Neovim to run.
func inNeovim(t *testing.T, dir testenv.Dir, file, scenario, choice string) string {
	t.Helper()
	home := t.TempDir()
	packages := filepath.Join(home, "pack", "tools", "start")
	testenv.Check(t, os.MkdirAll(packages, 0o777))
	testenv.Check(t, os.Symlink(filepath.Join(testenv.Root(), "editors", "nvim"), filepath.Join(packages, "keyperf")))
	return dir.With("GOBIN="+filepath.Dir(keyperf), "SCENARIO="+scenario, "CHOICE="+choice, "XDG_CACHE_HOME="+home, "XDG_STATE_HOME="+home).
		Run(testenv.Need(t, cmp.Or(os.Getenv("NEOVIM"), "nvim")), "--headless", "--clean", "-n", "--cmd", "set packpath^="+home,
			"-c", "luafile "+filepath.Join(testenv.Root(), "e2e", "testdata", "scenarios.lua"), file)
}

func expectStates(t *testing.T, dir testenv.Dir, want string) {
	t.Helper()
	dir.Run(keyperf, "check")
	expect(t, dir.Run("go", "run", "."), "found "+want+" of "+want+" states\n")
}

func TestNeovimTakesAQuickFix(t *testing.T) {
	for _, test := range []struct{ choice, lineEnd, options string }{
		{"positions=1,-3", "\n", ""}, {"positions=3,-2", "\r\n", ""}, {"partition=length", "\n", ""}, {"method=auto", "\n", ""},
		{"positions=1,-3", "\n", " output=states_gen.go"},
	} {
		// A comma would get into the temporary folder's name, and split packpath.
		t.Run(strings.ReplaceAll(test.choice, ",", "")+test.options, func(t *testing.T) {
			t.Parallel()
			dir := example(t, "states")
			dir.Write("states.go", strings.NewReplacer("\n", test.lineEnd, "=1,-1", "=1,-1"+test.options).Replace(dir.Read("states.go")))
			if shown := inNeovim(t, dir, "states.go", "quick_fix", test.choice); !strings.HasPrefix(shown, `collision on "ALABAMA": "ALABAMA" and "ARIZONA" collide`) {
				t.Errorf("Neovim showed %s", shown)
			}
			expectStates(t, dir, "50")
			if saved := dir.Read("states.go"); strings.Count(saved, test.lineEnd) != strings.Count(saved, "\n") || strings.Contains(saved, "\r\r") {
				t.Error("the line ends are mixed")
			}
		})
	}
}

func TestNeovimFixesOnSave(t *testing.T) {
	t.Parallel()
	dir := example(t, "states")
	inNeovim(t, dir, "states.go", "fix_on_save", "")
	expectStates(t, dir, "50")
}

// withTable returns the example with a table that is up to date.
func withTable(t *testing.T, options string) testenv.Dir {
	t.Helper()
	dir := example(t, "states")
	dir.Write("states.go", strings.Replace(dir.Read("states.go"), "positions=1,-1", options, 1))
	dir.Run(keyperf, "fix")
	return dir
}

func TestNeovimKeepsOutputsRight(t *testing.T) {
	for scenario, keys := range map[string]string{"fixed_in_a_terminal": "51", "open_output": "52", "deleted_output": "51", "write_a_copy": "50"} {
		t.Run(scenario, func(t *testing.T) {
			t.Parallel()
			dir := withTable(t, "output=states_gen.go")
			inNeovim(t, dir, "states.go", scenario, "")
			expectStates(t, dir, keys)
		})
	}
}

func TestNeovimFixesOnEveryKindOfSave(t *testing.T) {
	for scenario, keys := range map[string]string{"write_at_once": "50", "save_as": "51", "restart": "51"} {
		t.Run(scenario, func(t *testing.T) {
			t.Parallel()
			dir := example(t, "states")
			dir.Write("states.go", strings.Replace(dir.Read("states.go"), " positions=1,-1", "", 1))
			inNeovim(t, dir, "states.go", scenario, "")
			expectStates(t, dir, keys)
		})
	}
}

func TestNeovimOpensTheFixesOfALens(t *testing.T) {
	t.Parallel()
	dir := example(t, "states")
	inNeovim(t, dir, "states.go", "collision_lens", "")
	expectStates(t, dir, "50")
}

func TestNeovimKeepsTheUsersConfig(t *testing.T) {
	t.Parallel()
	expect(t, inNeovim(t, example(t, "states"), "states.go", "users_config", ""), "true")
}

func TestNeovimListsLookups(t *testing.T) {
	t.Parallel()
	expect(t, inNeovim(t, example(t, "switch"), "lexer.go", "scan", ""), "switch with 12 keys: switch s {")
}

func TestNeovimHealth(t *testing.T) {
	t.Parallel()
	dir := example(t, "states")
	for path, want := range map[string]string{keyperf: "keyperf v", dir.Join("absent"): `keyperf was not found: run "go install`} {
		if report := inNeovim(t, dir, "states.go", "health", path); !strings.Contains(report, want) {
			t.Errorf("got %s", report)
		}
	}
}

func TestNeovimConfigForKeyFiles(t *testing.T) {
	t.Parallel()
	dir := testenv.NewDir(t)
	dir.Write("a.keys", "if\nif\n")
	expect(t, inNeovim(t, dir, "a.keys", "lsp_file", ""), "duplicate-key")
}
