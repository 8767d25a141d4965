package files

import (
	"fmt"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis"
	"github.com/keyperf/keyperf/cmd/keyperf/internal/git"
)

// skippedFolders hold code that is not the user's to change, tracked or not.
var skippedFolders = []string{"vendor", "node_modules", "testdata"}

func isSkipped(folder string) bool { return slices.Contains(skippedFolders, folder) }

func isHidden(folder string) bool { return strings.HasPrefix(folder, ".") }

// A Warning is an error of a walk that does not make the command fail.
type Warning struct{ error }

// Walk yields, once each, the named files, and those in the named folders whose
// names say that keyperf can read them. In folders it leaves out the untracked
// files that git ignores. It yields an error for what cannot be read, and goes on.
func Walk(paths []string) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		w := &walker{yield: yield, seen: map[string]bool{}, realFolders: map[string]bool{}}
		for _, path := range paths {
			path = filepath.Clean(strings.TrimSuffix(path, "...")) // as in ./...
			info, err := os.Stat(path)
			named := location{path, Resolve(path)}
			switch {
			case err != nil:
				w.emit("", describe(path, "read", err))
			case info.IsDir():
				w.namedFolder(named)
			case analysis.FormatOf(path) == "" && analysis.FormatOf(named.resolved) != "":
				w.file(location{named.resolved, named.resolved}) // only the link's target says what it is
			case analysis.FormatOf(path) != "" || info.Mode().IsRegular():
				w.file(named)
			}
		}
	}
}

// Resolve returns one name for a file, however it was reached.
func Resolve(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	return path
}

// A location is a path as the user would write it, and as Resolve returns it.
type location struct{ path, resolved string }

func (l location) join(name string) location {
	return location{filepath.Join(l.path, name), filepath.Join(l.resolved, name)}
}

// A walker follows no links, so it cannot loop or leave the tree.
type walker struct {
	yield func(string, error) bool
	// seen holds the files that were yielded, and the folders that git has listed.
	seen map[string]bool
	// realFolders remembers the answers of isRealFolder.
	realFolders map[string]bool
	stopped     bool
}

func (w *walker) emit(path string, err error) {
	if !w.stopped {
		w.stopped = !w.yield(path, err)
	}
}

func (w *walker) file(l location) {
	if !w.seen[l.resolved] {
		w.seen[l.resolved] = true
		w.emit(l.path, nil)
	}
}

func (w *walker) namedFolder(folder location) {
	if repository, found := git.Containing(folder.resolved); found {
		w.workTree(repository, folder)
	} else {
		w.search(folder, git.IgnoreRules{})
	}
}

// workTree walks a folder of a work tree.
func (w *walker) workTree(repository git.Repository, folder location) {
	if w.seen[folder.resolved] {
		return
	}
	w.seen[folder.resolved] = true
	entries, gitErr := repository.List(folder.resolved, skippedFolders)
	hasUntracked := slices.ContainsFunc(entries, func(e git.Entry) bool { return !e.Tracked })
	switch {
	case gitErr != nil:
		var err error
		entries, err = repository.ReadIndex(folder.resolved)
		if err != nil {
			w.emit("", Warning{fmt.Errorf("tracked files in %s are skipped if they are ignored or in hidden folders; name them to check them (%w; %w)", folder.path, gitErr, err)})
		}
		w.search(folder, repository.IgnoreRulesAbove(folder.resolved))
	case !hasUntracked && repository.Ignores(folder.resolved):
		w.search(folder, git.IgnoreRules{}) // the user named an ignored folder, so read it anyway
	}
	w.listed(folder, entries)
}

// listed walks the entries that git knows in a folder.
func (w *walker) listed(folder location, entries []git.Entry) {
	entries = slices.DeleteFunc(entries, func(e git.Entry) bool { return !isWanted(e) })
	slices.SortFunc(entries, func(a, b git.Entry) int { return comparePaths(a.Path, b.Path) })
	for _, entry := range entries {
		l := folder.join(entry.Path)
		if w.stopped || w.seen[l.resolved] || !w.isRealFolder(filepath.Dir(l.resolved)) {
			continue
		}
		info, err := os.Lstat(l.path)
		switch {
		case os.IsNotExist(err):
			// The file was deleted, or is outside a sparse checkout.
		case err != nil:
			w.emit("", describe(l.path, "read", err))
		case entry.IsRepository && info.IsDir():
			w.subfolder(l, git.IgnoreRules{})
		case info.Mode().IsRegular() && analysis.FormatOf(l.path) != "":
			w.file(l)
		}
	}
}

func isWanted(entry git.Entry) bool {
	if !entry.IsRepository && analysis.FormatOf(entry.Path) == "" || !filepath.IsLocal(entry.Path) {
		return false
	}
	folders := strings.Split(entry.Path, "/")
	if !entry.IsRepository {
		folders = folders[:len(folders)-1]
	}
	return !slices.ContainsFunc(folders, isSkipped) && (entry.Tracked || !slices.ContainsFunc(folders, isHidden))
}

// comparePaths gives the order of a walk, in which a/b comes before a.go.
func comparePaths(a, b string) int {
	for i := range min(len(a), len(b)) {
		switch {
		case a[i] == b[i]:
			continue
		case a[i] == '/', b[i] != '/' && a[i] < b[i]:
			return -1
		default:
			return 1
		}
	}
	return len(a) - len(b)
}

// isRealFolder reports whether a tracked folder has not been replaced by a link
// or a file, and neither has any above it.
func (w *walker) isRealFolder(resolved string) bool {
	isReal, known := w.realFolders[resolved]
	if parent := filepath.Dir(resolved); !known {
		info, err := os.Lstat(resolved)
		// What cannot be read is reported with its files.
		isReal = (os.IsPermission(err) || err == nil && info.IsDir()) && (parent == resolved || w.isRealFolder(parent))
		w.realFolders[resolved] = isReal
	}
	return isReal
}

// subfolder walks a folder that may be the top of another work tree.
func (w *walker) subfolder(folder location, rules git.IgnoreRules) {
	if repository, found := git.At(folder.resolved); found {
		w.workTree(repository, folder)
	} else {
		w.search(folder, rules)
	}
}

// search walks a folder without git's help.
func (w *walker) search(folder location, rules git.IgnoreRules) {
	entries, err := os.ReadDir(folder.path)
	if err != nil {
		w.emit("", describe(folder.path, "read", err))
	}
	if slices.ContainsFunc(entries, func(entry fs.DirEntry) bool { return entry.Name() == ".gitignore" }) {
		rules = rules.Read(filepath.Join(folder.path, ".gitignore"))
	}
	for _, entry := range entries {
		switch name := entry.Name(); {
		case w.stopped:
			return
		case !entry.IsDir() && analysis.FormatOf(name) == "", rules.Ignores(name, entry.IsDir()):
			continue
		case entry.IsDir() && !isHidden(name) && !isSkipped(name):
			w.subfolder(folder.join(name), rules.Enter(name))
		case entry.Type().IsRegular():
			w.file(folder.join(name))
		}
	}
}
