package files

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/go-git/go-git/v5/plumbing/format/gitignore"
)

// ignoreRules are the .gitignore rules that apply in a folder.
type ignoreRules struct {
	// folder is its path from the top of the repository.
	folder   []string
	patterns []gitignore.Pattern
}

// ignoreRulesAbove returns the rules that reach an absolute folder from those
// above it, up to the top of its repository.
func ignoreRulesAbove(folder string) ignoreRules {
	rules, _ := inherited(folder)
	if gitignore.NewMatcher(rules.patterns).Match(rules.folder, true) {
		return ignoreRules{} // the user named an ignored folder, so read it anyway
	}
	return rules
}

// inherited collects the rules from the top of the repository down to the
// parent of folder.
func inherited(folder string) (rules ignoreRules, inRepository bool) {
	if _, err := os.Lstat(filepath.Join(folder, ".git")); err == nil {
		return ignoreRules{}.read(filepath.Join(folder, ".git", "info", "exclude")), true
	}
	parent := filepath.Dir(folder)
	if parent == folder {
		return ignoreRules{}, false
	}
	rules, inRepository = inherited(parent)
	if !inRepository {
		return ignoreRules{}, false
	}
	return rules.read(filepath.Join(parent, ".gitignore")).enter(filepath.Base(folder)), true
}

// read adds the rules of a file, if it can be read.
func (g ignoreRules) read(path string) ignoreRules {
	text, _ := os.ReadFile(path)
	g.patterns = slices.Clip(g.patterns) // sibling folders share the array
	for line := range strings.Lines(strings.TrimPrefix(string(text), "\ufeff")) {
		line = strings.TrimRight(line, "\r\n")
		if strings.TrimSpace(line) != "" && line[0] != '#' {
			g.patterns = append(g.patterns, gitignore.ParsePattern(line, g.folder))
		}
	}
	return g
}

func (g ignoreRules) enter(name string) ignoreRules {
	g.folder = append(slices.Clip(g.folder), name)
	return g
}

func (g ignoreRules) ignores(name string, isFolder bool) bool {
	return len(g.patterns) > 0 && gitignore.NewMatcher(g.patterns).Match(g.enter(name).folder, isFolder)
}
