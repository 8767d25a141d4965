// Package git says which files of a work tree are tracked, ignored or deleted.
// It asks git, and can read the index and the ignore files where git is missing
// or refuses the repository.
package git

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/go-git/go-git/v5/plumbing/filemode"
	"github.com/go-git/go-git/v5/plumbing/format/index"
)

// A Repository is a work tree. All paths are absolute, with links resolved.
type Repository struct {
	Top    string
	gitDir string
	// fromEnvironment says that only GIT_DIR leads to gitDir.
	fromEnvironment bool
}

// An Entry is a file, a submodule or a nested repository. It may be absent from
// the work tree, and may be listed more than once during a merge.
type Entry struct {
	// Path has slashes, and starts at the folder that was listed.
	Path                  string
	Tracked, IsRepository bool
}

// Containing returns the innermost work tree that holds a folder.
func Containing(folder string) (r Repository, found bool) {
	for {
		r, found = At(folder)
		if found || filepath.Dir(folder) == folder {
			return r, found
		}
		folder = filepath.Dir(folder)
	}
}

// At returns the work tree whose top is a folder.
func At(folder string) (r Repository, found bool) {
	if top, gitDir := os.Getenv("GIT_WORK_TREE"), os.Getenv("GIT_DIR"); top != "" && gitDir != "" && isSameFile(top, folder) {
		gitDir, err := filepath.Abs(gitDir)
		return Repository{Top: folder, gitDir: gitDir, fromEnvironment: true}, err == nil
	}
	dotGit := filepath.Join(folder, ".git")
	if _, err := os.Lstat(dotGit); err != nil {
		return Repository{}, false
	}
	// In a submodule or a linked work tree, .git is a file that names the folder.
	return Repository{Top: folder, gitDir: pathIn(dotGit, "gitdir: ", dotGit)}, true
}

// commonDir returns the folder that linked work trees share.
func (r Repository) commonDir() string {
	return pathIn(filepath.Join(r.gitDir, "commondir"), "", r.gitDir)
}

// pathIn returns the path that a file holds after a prefix, or else otherwise.
func pathIn(file, prefix, otherwise string) string {
	if info, err := os.Stat(file); err != nil || !info.Mode().IsRegular() {
		return otherwise
	}
	text, _ := os.ReadFile(file)
	path, found := strings.CutPrefix(strings.TrimRight(string(text), "\r\n"), prefix)
	switch {
	case !found || path == "":
		return otherwise
	case filepath.IsAbs(path):
		return path
	}
	return filepath.Join(filepath.Dir(file), path)
}

// indexFile returns the index in use. A hook is given the one that is being
// committed, which says nothing about any other repository that a walk enters.
func (r Repository) indexFile() string {
	if named := os.Getenv("GIT_INDEX_FILE"); named != "" && isSameFile(filepath.Dir(named), r.gitDir) {
		return filepath.Join(r.gitDir, filepath.Base(named))
	}
	return filepath.Join(r.gitDir, "index")
}

func isSameFile(a, b string) bool {
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(first, second)
}

// ReadIndex returns the tracked entries under a folder, without running git.
func (r Repository) ReadIndex(folder string) ([]Entry, error) {
	file, err := os.Open(r.indexFile())
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil // nothing has been added yet
	}
	if err != nil {
		return nil, err
	}
	defer file.Close()
	var decoded index.Index
	if err := index.NewDecoder(file).Decode(&decoded); err != nil {
		return nil, fmt.Errorf("%s: %w", file.Name(), err)
	}
	relative, err := filepath.Rel(r.Top, folder)
	if err != nil {
		return nil, err
	}
	prefix := strings.TrimPrefix(filepath.ToSlash(relative)+"/", "./")
	var entries []Entry
	for _, e := range decoded.Entries {
		if path, inside := strings.CutPrefix(e.Name, prefix); inside {
			entries = append(entries, Entry{Path: path, Tracked: true, IsRepository: e.Mode == filemode.Submodule})
		}
	}
	return entries, nil
}
