package analysis_test

import (
	"testing"

	"github.com/keyperf/keyperf/internal/testenv"
)

// compileAndRun builds a scenario's files with the real tools, as strictly as
// they allow, and returns what the program prints.
func compileAndRun(t *testing.T, dir testenv.Dir, _ []string) string {
	t.Helper()
	dir.Write("go.mod", "module example.com/test\n\ngo 1.22\n")
	dir.Run("go", "vet")
	output := dir.Run("go", "run", ".")
	t.Run("staticcheck", func(t *testing.T) { dir.For(t).Run(testenv.Need(t, "staticcheck")) })
	return output
}
