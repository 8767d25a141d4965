package e2e

import (
	"slices"
	"strings"
	"testing"

	"github.com/keyperf/keyperf/internal/testenv"
)

// TestImportsRunOneWay guards the rules of docs/architecture.md.
func TestImportsRunOneWay(t *testing.T) {
	layers := []string{"gen", "analysis", "lsp", "cmd"}
	layerOf := func(path string) int {
		if path == module+"/internal/server" {
			return slices.Index(layers, "lsp")
		}
		top, _, _ := strings.Cut(strings.TrimPrefix(path, module+"/"), "/")
		return slices.Index(layers, top)
	}
	listing := testenv.NewDir(t).Run("go", "list", "-C", testenv.Root(), "-f", `{{.ImportPath}} {{join .Imports " "}}`, "./...")
	for line := range strings.Lines(listing) {
		paths := strings.Fields(line)
		from := layerOf(paths[0])
		for _, imported := range paths[1:] {
			upward := layerOf(imported) > from
			protocol := strings.HasPrefix(imported, "go.lsp.dev/") && from != slices.Index(layers, "lsp")
			files := (imported == "os" || imported == "os/exec") && from <= slices.Index(layers, "analysis")
			if from >= 0 && (upward || protocol || files) {
				t.Errorf("%s must not import %s", paths[0], imported)
			}
		}
	}
}
