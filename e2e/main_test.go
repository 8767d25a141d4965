// Package e2e tests the built binary with real editors, compilers and linters.
package e2e

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/keyperf/keyperf/internal/testenv"
)

const module = "github.com/keyperf/keyperf"

// keyperf is the path of the binary under test.
var keyperf string

func TestMain(m *testing.M) {
	dir, err := os.MkdirTemp("", "keyperf-e2e")
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(dir)
	keyperf = filepath.Join(dir, "keyperf")
	if output, err := exec.Command("go", "build", "-o", keyperf, "../cmd/keyperf").CombinedOutput(); err != nil {
		panic(fmt.Sprintf("%v\n%s", err, output))
	}
	m.Run()
}

// example returns a copy of one of the examples.
func example(t *testing.T, name string) testenv.Dir {
	t.Helper()
	dir := testenv.NewDir(t)
	dir.Copy(filepath.Join(testenv.Root(), "examples", name))
	return dir
}

func expect(t *testing.T, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("got:\n%s\nwant:\n%s", got, want)
	}
}
