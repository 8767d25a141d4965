package analysis_test

import (
	"path"
	"regexp"
	"strings"
	"testing"

	"github.com/keyperf/keyperf/analysis"
	"github.com/keyperf/keyperf/internal/testenv"
)

// renamings are the ways to give something another name.
var renamings = map[string]func(text, old, name string) string{
	"by sed": strings.ReplaceAll,
	"by a refactoring tool": func(text, old, name string) string {
		return regexp.MustCompile(`//.*|/\*.*|"(\\.|[^"\n])*"|\w+`).ReplaceAllStringFunc(text, func(token string) string {
			if token == old {
				return name
			}
			return token
		})
	},
}

func (f folder) renamed(rename func(text, old, name string) string, old, name string) folder {
	renamed := folder{}
	for file, text := range f {
		renamed[file] = rename(text, old, name)
	}
	return renamed
}

func expectAtMostStale(t *testing.T, files folder, name, how string) folder {
	t.Helper()
	for _, d := range diagnose(t, parseAmong(files, name)) {
		if d.Code != analysis.StaleTable {
			t.Fatalf("%s, renamed %s: %s", name, how, d.Message)
		}
	}
	fixed := files.fixed(t, name, analysis.FixOptions{})
	fixed.expect(t, name)
	return fixed
}

func TestRenamingAList(t *testing.T) {
	forEachSample(t, func(t *testing.T, s sample) {
		for _, options := range []string{"", "name=find method=chm", "output=" + s.output} {
			fresh := s.generated(t, options, someKeys)
			want := folder{s.name: s.head + s.declare("terms", options, someKeys) + s.tail}.fixed(t, s.name, analysis.FixOptions{})
			changes := map[string]folder{"only where it is declared": fresh.replace(t, s.name, "words", "terms")}
			for how, rename := range renamings {
				changes[how] = fresh.renamed(rename, "words", "terms")
			}
			for how, files := range changes {
				fixed := expectAtMostStale(t, files, s.name, how)
				for name, text := range want {
					if fixed[name] != text {
						t.Errorf("renamed %s:\n%s", how, fixed[name])
					}
					if statement := firstReturn.FindString(files[name]); statement != "" {
						files.replace(t, name, statement, statement+"1 + ").expect(t, s.name, analysis.EditedTable)
					}
				}
			}
		}
	})
}

func TestRenamingTheLookupIsAnEdit(t *testing.T) {
	files := samples[0].generated(t, "", someKeys)
	files.renamed(strings.ReplaceAll, "lookupWords", "find").expect(t, "a.go", analysis.EditedTable)
}

func TestRenamingConstantsAndTypes(t *testing.T) {
	for name, text := range map[string]string{
		"map.go":   "package p\n\ntype Kind int\n\nconst If, Else Kind = 1, 2\n\n//keyperf:table\nvar words = map[string]Kind{\"if\": If, \"else\": Else}\n",
		"array.go": "package p\n\nconst If, Else = 1, 2\n\n//keyperf:table\nvar words = [...]string{If: \"if\", Else: \"else\"}\n",
		"a.c":      "enum { If, Else };\n\n//keyperf:table output=a.h\nconst char *const words[] = {[If] = \"if\", [Else] = \"else\"};\n",
	} {
		fresh := folder{name: text}.fixed(t, name, analysis.FixOptions{})
		for how, rename := range renamings {
			expectAtMostStale(t, fresh.renamed(rename, "Else", "Otherwise").renamed(rename, "Kind", "Sort"), name, how)
		}
	}
}

// TestRenamingInReleasedTables renames each list, and the constants and types in them.
func TestRenamingInReleasedTables(t *testing.T) {
	released := releasedFiles(t)
	for name, text := range released {
		if path.Ext(name) != ".go" && path.Ext(name) != ".c" {
			continue
		}
		for _, list := range parseAmong(released, name).Lists() {
			names := []string{list.Function.List, list.Function.Result.Type}
			for _, index := range list.Function.Result.Indexes {
				names = append(names, index.Base)
			}
			names = append(names, list.Function.Result.Values...)
			for _, old := range names[:min(len(names), 4)] {
				isDeclaredHere := regexp.MustCompile(`^[A-Z]\w*$`).MatchString(old) || old != "" && old == list.Function.List
				if !isDeclaredHere || strings.Contains(text, "keyperf:output") || hasDoubts(t, released, name) {
					continue
				}
				files := folder(released).with(name, text)
				for _, output := range append(parseAmong(released, name).Outputs(), path.Base(name)) {
					output = path.Join(path.Dir(name), output)
					files[output] = renamings["by a refactoring tool"](files[output], old, old+"Renamed")
				}
				expectAtMostStale(t, files, name, "from "+old)
			}
		}
	}
}

// hasDoubts reports whether a released file would not get new tables as it is.
func hasDoubts(t *testing.T, files folder, name string) bool {
	t.Helper()
	stale := files.with(name, regexp.MustCompile(`list=\w{12}`).ReplaceAllString(files[name], "list=000000000000"))
	found, _ := parseAmong(stale, name).Provisional()
	for _, d := range found {
		if d.Code == analysis.UnreadableList {
			return true
		}
	}
	return false
}

func TestGoFixIsNoEdit(t *testing.T) {
	dir, released := testenv.NewDir(t), releasedFiles(t)
	dir.Write("go.mod", "module example.com/test\n\ngo 1.22\n")
	const name = "testdata/released/v1/go.txtar/methods.go"
	dir.Write("old/a.go", released[name])
	dir.Write("new/a.go", fixAll(t, "a.go", variousTables(samples[0]), analysis.FixOptions{}))
	dir.Run(testenv.Need(t, "go"), "fix", "./...")
	if dir.Read("old/a.go") == released[name] {
		t.Fatal("go fix changed nothing")
	}
	files := folder{"old.go": dir.Read("old/a.go"), "new.go": dir.Read("new/a.go")}.clean(t)
	files.replace(t, "old.go", "range n {", "range n - 1 {").expect(t, "old.go", analysis.EditedTable)
}
