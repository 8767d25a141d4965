package git

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// List asks git for the entries under a folder that are tracked or not ignored.
// It does not look for untracked files in folders with the names in skipped.
func (r Repository) List(folder string, skipped []string) ([]Entry, error) {
	args := []string{"ls-files", "-z", "-t", "--stage", "--cached", "--others", "--exclude-standard"}
	above := strings.Split(strings.TrimPrefix(folder, r.Top), string(filepath.Separator))
	for _, name := range skipped {
		if !slices.Contains(above, name) { // or the pattern would exclude folder itself
			args = append(args, "--exclude="+name+"/")
		}
	}
	records, err := r.run(folder, args...)
	entries := make([]Entry, 0, len(records))
	for _, record := range records {
		// A record is "? PATH" if it is untracked, and else "TAG MODE HASH STAGE\tPATH".
		if path, untracked := strings.CutPrefix(record, "? "); untracked {
			path, isRepository := strings.CutSuffix(path, "/")
			entries = append(entries, Entry{Path: path, IsRepository: isRepository})
		} else if details, path, ok := strings.Cut(record, "\t"); ok {
			entries = append(entries, Entry{Path: path, Tracked: true, IsRepository: strings.Contains(details, " 160000 ")})
		}
	}
	return entries, err
}

// Ignores asks git whether an ignore rule matches a path or a folder above it,
// tracked or not.
func (r Repository) Ignores(path string) bool {
	if path == r.Top {
		return false
	}
	// The dot keeps a name that starts with a colon from being read as pathspec magic.
	_, err := r.run(filepath.Dir(path), "check-ignore", "--quiet", "--no-index", "--", "./"+filepath.Base(path))
	return err == nil
}

// Deleted asks git which files are deleted or renamed in a range of commits, or
// by the staged changes if commits is empty. The paths start at Top.
func (r Repository) Deleted(commits string) ([]string, error) {
	args := []string{"diff", "-z", "--name-only", "--diff-filter=D", "--no-renames", "--no-ext-diff", "--no-textconv", "--ignore-submodules"}
	if commits == "" {
		return r.run(r.Top, append(args, "--cached", "--")...)
	}
	return r.run(r.Top, append(args, "--end-of-options", commits, "--")...)
}

// Tracked asks git for the tracked files, from Top.
func (r Repository) Tracked() ([]string, error) { return r.run(r.Top, "ls-files", "-z") }

// run returns the NUL-terminated records that a git command prints.
func (r Repository) run(folder string, args ...string) ([]string, error) {
	// A repository's config can name a program as its fsmonitor. The empty value
	// turns that off in every version, while old ones would run "false".
	cmd := exec.Command("git", append([]string{"--no-pager", "-c", "core.fsmonitor="}, args...)...)
	var stderr strings.Builder
	cmd.Dir, cmd.Env, cmd.Stderr = folder, r.environment(), &stderr
	out, err := cmd.Output()
	// git only warns of a folder that it could not search.
	if err == nil && strings.Contains(stderr.String(), "could not open directory") {
		err = errors.New("incomplete listing")
	}
	if err != nil {
		if reason, _, _ := strings.Cut(stderr.String(), "\n"); reason != "" {
			err = errors.New(reason)
		}
		return nil, fmt.Errorf("git %s: %w", args[0], err)
	}
	return strings.FieldsFunc(string(out), func(c rune) bool { return c == 0 }), nil
}

// inheritedSettings are the variables that would point git at another repository,
// as they do in a hook, or change how it reads a path.
var inheritedSettings = []string{
	"GIT_DIR", "GIT_COMMON_DIR", "GIT_OBJECT_DIRECTORY", "GIT_PREFIX",
	"GIT_LITERAL_PATHSPECS", "GIT_GLOB_PATHSPECS", "GIT_NOGLOB_PATHSPECS", "GIT_ICASE_PATHSPECS",
}

func (r Repository) environment() []string {
	env := slices.DeleteFunc(os.Environ(), func(setting string) bool {
		name, _, _ := strings.Cut(setting, "=")
		return slices.Contains(inheritedSettings, name)
	})
	// Otherwise git finds the repository by itself, and so checks who owns it.
	if r.fromEnvironment {
		env = append(env, "GIT_DIR="+r.gitDir)
	}
	return append(env,
		"GIT_WORK_TREE="+r.Top, "GIT_INDEX_FILE="+r.indexFile(), "GIT_CEILING_DIRECTORIES="+filepath.Dir(r.Top),
		// A partial clone would fetch what it lacks, with programs that its config names.
		"GIT_NO_LAZY_FETCH=1", "GIT_ALLOW_PROTOCOL=none",
		"GIT_OPTIONAL_LOCKS=0", "LC_ALL=C",
	)
}
