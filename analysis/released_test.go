package analysis_test

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/keyperf/keyperf/analysis"
	"github.com/keyperf/keyperf/internal/testenv"
)

// releasedFiles returns the fixtures by path. An archive counts as a folder.
func releasedFiles(t *testing.T) map[string]string {
	t.Helper()
	paths, err := filepath.Glob("testdata/released/*/*")
	testenv.Check(t, err)
	files := map[string]string{}
	for _, name := range paths {
		text, err := os.ReadFile(name)
		testenv.Check(t, err)
		name = filepath.ToSlash(name)
		if path.Ext(name) != ".txtar" {
			files[name] = string(text)
			continue
		}
		for _, member := range txtar.Parse(text).Files {
			files[path.Join(name, member.Name)] = string(member.Data)
		}
	}
	if len(files) == 0 {
		t.Fatal("the fixtures are gone")
	}
	return files
}

// parseAmong analyzes one of the files, and lets it read the others.
func parseAmong(files map[string]string, name string) *analysis.File {
	return analysis.Parse(analysis.Source{Name: name, Text: files[name], ReadSibling: func(sibling string) (string, error) {
		text, exists := files[path.Join(path.Dir(name), sibling)]
		if !exists {
			return "", fs.ErrNotExist
		}
		return text, nil
	}})
}

// TestReleasedTablesAreAccepted reads what users have in their repositories.
// If it fails, mend the code: these files are never regenerated.
func TestReleasedTablesAreAccepted(t *testing.T) {
	files := releasedFiles(t)
	for name, text := range files {
		file := parseAmong(files, name)
		tables := len(file.Regions()) + len(file.Outputs())
		found, final := file.Provisional()
		if len(found) > 0 || !final || len(file.Lists()) != tables || len(file.Regions()) != strings.Count(text, "keyperf:begin") {
			t.Errorf("%s: %d lists, %d tables, findings %+v", name, len(file.Lists()), tables, found)
		}
		if found := diagnose(t, file.Update(strings.ReplaceAll(text, "\n", "\r\n"))); len(found) > 0 {
			t.Errorf("%s with CRLF: %+v", name, found)
		}
	}
}

func TestChangesToReleasedTablesAreNoticed(t *testing.T) {
	files := releasedFiles(t)
	for name, text := range files {
		file := parseAmong(files, name)
		expect := func(change, text string, code analysis.Code) {
			// Once a table must be generated again, the reader's doubts come first.
			found, _ := file.Update(text).Provisional()
			if len(found) != 1 || found[0].Code != code && !strings.Contains(found[0].Message, "this list is empty") {
				t.Errorf("%s with %s: %+v", name, change, found)
			}
		}
		for _, span := range file.Regions() {
			at := span.Start + strings.LastIndex(text[span.Start:span.End], "return ") + len("return ")
			expect("other code", text[:at]+"1 + "+text[at:], analysis.EditedTable)
		}
		lists, _, _ := strings.Cut(text, "keyperf:begin")
		if strings.Contains(lists, `"else"`) && strings.Contains(lists, "keyperf:table") {
			expect("another key", strings.Replace(text, `"else"`, `"elif"`, 1), analysis.StaleTable)
		}
	}
}
