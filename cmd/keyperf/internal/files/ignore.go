package files

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/go-git/go-git/v5/plumbing/format/gitignore"
)

// ignoring is the .gitignore rules that hold in a folder.
type ignoring struct {
	// folder is its path from the top of the repository.
	folder   []string
	patterns []gitignore.Pattern
}

// ignoringAbove returns the rules that reach an absolute folder from those
// above it, up to the top of its repository.
func ignoringAbove(folder string) ignoring {
	rules, _ := inherited(folder)
	if gitignore.NewMatcher(rules.patterns).Match(rules.folder, true) {
		return ignoring{} // it was asked for by name, and they would hide all of it
	}
	return rules
}

func inherited(folder string) (rules ignoring, inRepository bool) {
	if _, err := os.Lstat(filepath.Join(folder, ".git")); err == nil {
		return ignoring{}.read(filepath.Join(folder, ".git", "info", "exclude")), true
	}
	parent := filepath.Dir(folder)
	if parent == folder {
		return ignoring{}, false
	}
	if rules, inRepository = inherited(parent); !inRepository {
		return ignoring{}, false
	}
	return rules.read(filepath.Join(parent, ".gitignore")).enter(filepath.Base(folder)), true
}

// read adds the rules of a file, if it can be read.
func (g ignoring) read(path string) ignoring {
	text, _ := os.ReadFile(path)
	g.patterns = slices.Clip(g.patterns)
	for line := range strings.Lines(strings.TrimPrefix(string(text), "\ufeff")) {
		if line = strings.TrimRight(line, "\r\n"); strings.TrimSpace(line) != "" && line[0] != '#' {
			g.patterns = append(g.patterns, gitignore.ParsePattern(line, g.folder))
		}
	}
	return g
}

func (g ignoring) enter(name string) ignoring {
	g.folder = append(slices.Clip(g.folder), name)
	return g
}

func (g ignoring) ignores(name string, isFolder bool) bool {
	return len(g.patterns) > 0 && gitignore.NewMatcher(g.patterns).Match(g.enter(name).folder, isFolder)
}
