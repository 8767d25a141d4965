package files

import (
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis"
)

// skippedFolders hold code that is not the user's to change.
var skippedFolders = []string{"vendor", "node_modules", "testdata"}

// Walk yields, once each, the files that keyperf can read among the paths and
// under them; with no paths, under the current folder. In folders it leaves
// out what git ignores. It yields an error for what cannot be read, and goes on.
func Walk(paths []string) iter.Seq2[string, error] {
	if len(paths) == 0 {
		paths = []string{"."}
	}
	return func(yield func(string, error) bool) {
		w := &walker{yield: yield, seen: map[string]bool{}}
		for _, path := range paths {
			path = filepath.Clean(strings.TrimSuffix(path, "...")) // as in ./...
			info, err := os.Stat(path)
			switch {
			case err != nil:
				w.emit("", describe(path, "read", err))
			case info.IsDir():
				w.folder(path, resolve(path), ignoreRulesAbove(resolve(path)))
			default:
				w.file(path, resolve(path))
			}
		}
	}
}

// resolve returns one name for a file, however it was reached.
func resolve(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	return path
}

type walker struct {
	yield   func(string, error) bool
	seen    map[string]bool
	stopped bool
}

func (w *walker) emit(path string, err error) {
	if !w.stopped {
		w.stopped = !w.yield(path, err)
	}
}

func (w *walker) file(path, resolved string) {
	if analysis.FormatOf(path) != "" && !w.seen[resolved] {
		w.seen[resolved] = true
		w.emit(path, nil)
	}
}

// folder follows no links, so it cannot loop or leave the tree.
func (w *walker) folder(path, resolved string, rules ignoreRules) {
	entries, err := os.ReadDir(path)
	if err != nil {
		w.emit("", describe(path, "read", err))
	}
	if slices.ContainsFunc(entries, func(entry fs.DirEntry) bool { return entry.Name() == ".gitignore" }) {
		rules = rules.read(filepath.Join(path, ".gitignore"))
	}
	for _, entry := range entries {
		switch name := entry.Name(); {
		case w.stopped:
			return
		case !entry.IsDir() && analysis.FormatOf(name) == "", rules.ignores(name, entry.IsDir()):
			continue
		case entry.IsDir() && name[0] != '.' && !slices.Contains(skippedFolders, name):
			w.folder(filepath.Join(path, name), filepath.Join(resolved, name), rules.enter(name))
		case entry.Type().IsRegular():
			w.file(filepath.Join(path, name), filepath.Join(resolved, name))
		}
	}
}
