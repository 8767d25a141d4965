package analysis_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/keyperf/keyperf/analysis"
	"github.com/keyperf/keyperf/internal/testenv"
)

// TestReleasedTablesAreAccepted reads what users have in their repositories.
// If it fails, mend the code: these files are never regenerated.
func TestReleasedTablesAreAccepted(t *testing.T) {
	paths, err := filepath.Glob("testdata/released/*/*")
	if testenv.Check(t, err); len(paths) == 0 {
		t.Fatal("the fixtures are gone")
	}
	for _, path := range paths {
		read := func(name string) (string, error) {
			text, err := os.ReadFile(filepath.Join(filepath.Dir(path), name))
			return string(text), err
		}
		text, err := read(filepath.Base(path))
		testenv.Check(t, err)
		file := analysis.Parse(analysis.Source{Name: path, Text: text, ReadSibling: read})
		if found, final := file.Provisional(); len(found) > 0 || !final || len(file.Lists()) != strings.Count(text, "//keyperf:table") {
			t.Errorf("%s: %d lists, findings %+v", path, len(file.Lists()), found)
		}
		if changed := strings.Replace(text, `"else"`, `"elif"`, 1); len(file.Regions()) > 0 {
			if found := diagnose(t, file.Update(changed)); len(found) != 1 || found[0].Code != analysis.StaleTable {
				t.Errorf("%s with another key: %+v", path, found)
			}
		}
	}
}
