package git

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// IgnoreRules are the ignore patterns that apply in a folder. They stand in for
// git where it cannot be asked. The zero value ignores nothing.
type IgnoreRules struct {
	// folder is the path from where the first patterns were read.
	folder   []string
	patterns []pattern
}

// IgnoreRulesAbove returns the rules that reach a folder of the work tree from
// those above it. If they ignore the folder itself, it returns none.
func (r Repository) IgnoreRulesAbove(folder string) IgnoreRules {
	rules := IgnoreRules{}.Read(filepath.Join(r.commonDir(), "info", "exclude"))
	relative, err := filepath.Rel(r.Top, folder)
	if err != nil || relative == "." {
		return rules
	}
	parent := r.Top
	for name := range strings.SplitSeq(relative, string(filepath.Separator)) {
		rules = rules.Read(filepath.Join(parent, ".gitignore"))
		if rules.Ignores(name, true) {
			return IgnoreRules{}
		}
		rules, parent = rules.Enter(name), filepath.Join(parent, name)
	}
	return rules
}

// Read adds the patterns of a file. Like git, it passes over a link and a file
// that cannot be read.
func (g IgnoreRules) Read(path string) IgnoreRules {
	if info, err := os.Lstat(path); err != nil || !info.Mode().IsRegular() {
		return g
	}
	text, _ := os.ReadFile(path)
	g.patterns = slices.Clip(g.patterns) // sibling folders share the array
	for line := range strings.SplitSeq(strings.TrimPrefix(string(text), "\ufeff"), "\n") {
		if p, ok := parsePattern(strings.TrimSuffix(line, "\r")); ok {
			p.depth = len(g.folder)
			g.patterns = append(g.patterns, p)
		}
	}
	return g
}

// Enter returns the rules for a subfolder, less those of its own .gitignore.
func (g IgnoreRules) Enter(name string) IgnoreRules {
	g.folder = append(slices.Clip(g.folder), name)
	return g
}

// Ignores reports whether an entry of the folder is ignored. The last pattern
// that matches decides.
func (g IgnoreRules) Ignores(name string, isFolder bool) bool {
	if len(g.patterns) == 0 {
		return false
	}
	path := g.Enter(name).folder
	for _, p := range slices.Backward(g.patterns) {
		if p.matches(path[p.depth:], isFolder) {
			return !p.negated
		}
	}
	return false
}
