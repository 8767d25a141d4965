package files

import (
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/keyperf/keyperf/cmd/keyperf/internal/git"
)

// Deletions are the files that a commit deletes. pre-commit passes none of them
// to a hook, though each may be a list's output, or an output's source.
type Deletions struct {
	repository git.Repository
	// names holds the deleted files by their folder, which starts at the top.
	names map[string][]string
}

// FindDeletions asks git what is being deleted in the current work tree: by the
// commits that pre-commit was told to look at, or else by the staged changes.
func FindDeletions() (*Deletions, error) {
	repository, found := git.Containing(Resolve("."))
	if !found {
		return nil, fmt.Errorf("%s is not in a git work tree", Resolve("."))
	}
	commits := ""
	if from, to := os.Getenv("PRE_COMMIT_FROM_REF"), os.Getenv("PRE_COMMIT_TO_REF"); from != "" && to != "" {
		commits = from + "..." + to
	}
	deleted, err := repository.Deleted(commits)
	if err != nil && commits != "" {
		// Unrelated histories have no merge base. pre-commit then compares their ends.
		deleted, err = repository.Deleted(strings.Replace(commits, "...", "..", 1))
	}
	d := &Deletions{repository, map[string][]string{}}
	for _, file := range deleted {
		if isWanted(git.Entry{Path: file, Tracked: true}) {
			d.names[path.Dir(file)] = append(d.names[path.Dir(file)], path.Base(file))
		}
	}
	return d, err
}

// Affected returns the tracked files that stand beside a deleted one, and that
// mention both it and keyperf.
func (d *Deletions) Affected() (paths []string, err error) {
	if len(d.names) == 0 {
		return nil, nil
	}
	tracked, err := d.repository.Tracked()
	here := Resolve(".")
	for _, name := range tracked {
		deleted := d.names[path.Dir(name)]
		if deleted == nil || !isWanted(git.Entry{Path: name, Tracked: true}) {
			continue
		}
		sibling := filepath.Join(d.repository.Top, name)
		if relative, err := filepath.Rel(here, sibling); err == nil {
			sibling = relative
		}
		if info, err := os.Lstat(sibling); err == nil && info.Mode().IsRegular() && mentionsAny(sibling, deleted) {
			paths = append(paths, sibling)
		}
	}
	return paths, err
}

// mentionsAny is true for a file that cannot be read, so that it gets reported.
func mentionsAny(path string, names []string) bool {
	file, err := Read(path, "")
	return err != nil || slices.ContainsFunc(names, func(name string) bool { return strings.Contains(file.Text, name) })
}

// LeavesUntracked reports whether the commit deletes a file that is still in the
// work tree, where it would pass for present. If git ignores the file, the user
// has chosen to stop tracking it.
func (d *Deletions) LeavesUntracked(file string) bool {
	resolved := Resolve(file)
	folder, err := filepath.Rel(d.repository.Top, filepath.Dir(resolved))
	if err != nil || !slices.Contains(d.names[filepath.ToSlash(folder)], filepath.Base(resolved)) {
		return false
	}
	_, err = os.Lstat(resolved)
	return err == nil && !d.repository.Ignores(resolved)
}
