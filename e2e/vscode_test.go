package e2e

import (
	"cmp"
	"os"
	"path/filepath"
	"testing"

	"github.com/keyperf/keyperf/internal/testenv"
)

// TestVSCode runs the packaged extension in real VS Code. To keep its
// screenshots, name a folder in $SCREENSHOTS.
func TestVSCode(t *testing.T) {
	node, browser := testenv.Need(t, "node"), testenv.Need(t, "chromium")
	extension, codeServer := filepath.Join(testenv.Root(), "editors", "vscode"), filepath.Join(testenv.Root(), ".tools", "code-server")
	for _, needed := range []string{filepath.Join(codeServer, "installed"), filepath.Join(extension, "node_modules")} {
		if _, err := os.Stat(needed); err != nil {
			testenv.Missing(t, needed+", which make test sets up,")
		}
	}
	dir, packages := testenv.NewDir(t), t.TempDir()
	dir.Path = dir.Join("states") // the name shows in the screenshots
	dir.Copy(filepath.Join(testenv.Root(), "examples", "states"))
	testenv.Check(t, os.CopyFS(dir.Join("switch"), os.DirFS(filepath.Join(testenv.Root(), "examples", "switch"))))
	dir.Write("outputs/words.go", "package outputs\n\n//keyperf:table output=words_gen.go\nvar words = []string{\n\t\"if\",\n\t\"else\",\n}\n")
	dir.Write("outputs/tokens.gperf", "%{\n#include <string.h>\n%}\nstruct row { const char *name; int id; };\n%%\nif, 1\nelse, 2\n%%\nint one(void) { return 1; }\nint two(void) { return 2; }\n")
	testenv.Need(t, "pgrep")
	dir.Run(node, filepath.Join(extension, "scripts", "package.mjs"), packages)
	vsix, err := filepath.Glob(filepath.Join(packages, "*.vsix"))
	testenv.Check(t, err)
	dir.Run(node, filepath.Join(extension, "test", "e2e.mjs"), filepath.Join(codeServer, "node_modules", "code-server", "out", "node", "entry.js"),
		browser, vsix[0], dir.Path, cmp.Or(os.Getenv("SCREENSHOTS"), t.TempDir()), keyperf)
	expectStates(t, dir, "51")
}
