package files

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/keyperf/keyperf/internal/testenv"
)

// A workTree is a folder for git to run in, apart from the user's own config.
type workTree struct {
	testenv.Dir
	t   *testing.T
	exe string
}

func newWorkTree(t *testing.T) workTree {
	t.Helper()
	exe := testenv.Need(t, "git")
	home := t.TempDir()
	t.Setenv("HOME", home)
	t.Setenv("XDG_CONFIG_HOME", home)
	t.Setenv("GIT_CONFIG_NOSYSTEM", "1")
	for _, name := range []string{"GIT_DIR", "GIT_INDEX_FILE", "GIT_WORK_TREE", "GIT_CONFIG_GLOBAL"} {
		t.Setenv(name, "") // restores it afterwards
		testenv.Check(t, os.Unsetenv(name))
	}
	w := workTree{testenv.NewDir(t), t, exe}
	t.Chdir(w.Path)
	return w
}

func (w workTree) git(args ...string) string {
	w.t.Helper()
	return w.Run(w.exe, append([]string{"-c", "user.name=test", "-c", "user.email=test@example.com", "-c", "protocol.file.allow=always"}, args...)...)
}

func (w workTree) touch(names ...string) {
	w.t.Helper()
	for _, name := range names {
		w.Write(name, "")
	}
}

// commit makes a folder a repository, with the named files in its first commit.
func (w workTree) commit(folder string, names ...string) {
	w.t.Helper()
	w.git("init", "-q", folder)
	for _, name := range names {
		w.touch(filepath.Join(folder, name))
	}
	w.git("-C", folder, "add", "--force", ".")
	w.git("-C", folder, "commit", "-qm", "Start")
}

func walked(t *testing.T, paths ...string) (found []string) {
	t.Helper()
	for path, err := range Walk(paths) {
		testenv.Check(t, err)
		found = append(found, filepath.ToSlash(path))
	}
	return found
}

func hideGit(t *testing.T) { t.Setenv("PATH", t.TempDir()) }

// expectWalk checks that a walk finds the same files with git and without it.
func expectWalk(t *testing.T, path string, want ...string) {
	t.Helper()
	compare := func(t *testing.T) {
		got := slices.Sorted(slices.Values(walked(t, path)))
		if diff := cmp.Diff(slices.Sorted(slices.Values(want)), got); diff != "" {
			t.Errorf("walk of %s (-want +got):\n%s", path, diff)
		}
	}
	t.Run("with git", compare)
	t.Run("without git", func(t *testing.T) {
		hideGit(t)
		compare(t)
	})
}

func TestTrackedFilesAreAlwaysWalked(t *testing.T) {
	w := newWorkTree(t)
	odd := []string{"a b.c", "new\nline.c", "tab\t.c", "? q.c", "日本.c", "\xff.c", "-x.c", `quo"te.c`, ":(top)/a.c"}
	w.commit(".", append(odd, "build/kept.c", ".github/tool.go", "gone.c", "vendor/v.c", "sub/testdata/t.c", "linked/a.c", "now_file/a.c", "notes.txt")...)
	w.Write(".gitignore", "/build/\n*.tmp.c\n")
	w.touch("new.c", "new.tmp.c", "build/new.c", "build/deep/new.c", ".cache/new.c", "node_modules/m/index.js")
	testenv.Check(t, errors.Join(os.Remove("gone.c"), os.RemoveAll("linked"), os.Symlink("build/deep", "linked"), os.Symlink("new.tmp.c", "link.c"), os.RemoveAll("now_file")))
	w.touch("now_file", "build/deep/a.c")

	expectWalk(t, ".", append(odd, "build/kept.c", ".github/tool.go", "new.c")...)
	expectWalk(t, ":(top)", ":(top)/a.c")
	// A folder that is named is read, though it is ignored, hidden or skipped.
	expectWalk(t, "build", "build/kept.c", "build/new.c", "build/deep/new.c", "build/deep/a.c")
	expectWalk(t, "build/deep", "build/deep/new.c", "build/deep/a.c")
	expectWalk(t, ".cache", ".cache/new.c")
	expectWalk(t, "vendor", "vendor/v.c")
	expectWalk(t, "node_modules/m", "node_modules/m/index.js")
}

func TestGitGivesTheOrderOfAWalk(t *testing.T) {
	w := newWorkTree(t)
	w.touch("b.c", "a.c", "a/z.c", "a-b/a.c")
	plain := walked(t, ".")
	w.git("init", "-q")
	w.git("add", "a.c")
	if diff := cmp.Diff(plain, walked(t, ".")); diff != "" {
		t.Error(diff)
	}
}

func TestEachRepositoryHasItsOwnRules(t *testing.T) {
	w := newWorkTree(t)
	w.commit("library", "lib.gen.c")
	w.commit("outer", "a.gen.c")
	w.git("-C", "outer", "submodule", "-q", "add", w.Join("library"), "module")
	w.git("-C", "outer", "worktree", "add", "-q", "../linked")
	w.commit("outer/nested", "n.c", ".hidden/h.c")
	w.Write("outer/.git/info/exclude", "*.gen.c\n")
	w.Write("outer/nested/.gitignore", "n.c\nother.c\n")
	w.touch("outer/b.gen.c", "outer/module/new.gen.c", "outer/nested/new.gen.c", "outer/nested/other.c", "linked/b.gen.c", "loose.c")
	want := []string{
		"loose.c", "library/lib.gen.c", "linked/a.gen.c", "outer/a.gen.c", "outer/module/lib.gen.c", "outer/module/new.gen.c",
		"outer/nested/n.c", "outer/nested/.hidden/h.c", "outer/nested/new.gen.c",
	}
	expectWalk(t, ".", want...)

	// A hook's environment describes one repository, and must not reach the others.
	t.Setenv("GIT_DIR", w.Join("outer/.git"))
	t.Setenv("GIT_INDEX_FILE", w.Join("outer/.git/next-index.lock"))
	w.git("-C", "outer", "add", "--force", "a.gen.c", "b.gen.c")
	expectWalk(t, ".", append(want, "outer/b.gen.c")...)
}

func TestRelativeIndexOfAHook(t *testing.T) {
	w := newWorkTree(t)
	w.commit(".", "sub/a.c")
	w.Write(".gitignore", "*.c\n")
	t.Setenv("GIT_INDEX_FILE", ".git/index")
	expectWalk(t, "sub", "sub/a.c")
	t.Chdir("sub")
	expectWalk(t, ".", "a.c")
}

func TestWorkTreeNamedByTheEnvironment(t *testing.T) {
	w := newWorkTree(t)
	w.commit("tree", ".config/a.c")
	testenv.Check(t, os.Rename("tree/.git", "store"))
	t.Setenv("GIT_DIR", "store")
	t.Setenv("GIT_WORK_TREE", "tree")
	expectWalk(t, "tree", "tree/.config/a.c")
}

func TestMergesAndSparseCheckouts(t *testing.T) {
	w := newWorkTree(t)
	w.commit(".", "in/a.c", "out/b.c")
	for _, branch := range []string{"left", "right"} {
		w.git("checkout", "-qb", branch)
		w.Write("in/a.c", branch)
		w.git("commit", "-qam", branch)
		w.git("checkout", "-q", "HEAD~")
	}
	w.git("sparse-checkout", "set", "in")
	w.git("checkout", "-q", "left")
	w.Try(w.exe, "-c", "user.name=test", "-c", "user.email=test@example.com", "merge", "right")
	if stages := strings.Count(w.git("ls-files", "--unmerged"), "\n"); stages != 3 {
		t.Fatalf("%d stages, want a conflict", stages)
	}
	expectWalk(t, ".", "in/a.c")
}

func TestGlobalExcludesApply(t *testing.T) {
	w := newWorkTree(t)
	w.commit(".", "a.c")
	w.touch("scratch.c")
	w.Write("excludes", "*.c\n")
	w.git("config", "--global", "core.excludesFile", w.Join("excludes"))
	if diff := cmp.Diff([]string{"a.c"}, walked(t, ".")); diff != "" {
		t.Error(diff)
	}
}

func TestNothingFromTheConfigRuns(t *testing.T) {
	w := newWorkTree(t)
	w.commit(".", "a.c", "b.c")
	w.git("rm", "-q", "b.c")
	w.git("config", "core.fsmonitor", "echo >ran; false")
	expectWalk(t, ".", "a.c")
	deletions, err := FindDeletions()
	testenv.Check(t, err)
	_, err = deletions.Affected()
	testenv.Check(t, err)
	if _, err := os.Stat("ran"); err == nil {
		t.Fatal("core.fsmonitor was run")
	}
	w.git("ls-files")
	w.Read("ran") // so the setting does work
}

func TestRepositoryThatGitRefuses(t *testing.T) {
	w := newWorkTree(t)
	w.commit(".", "kept.c")
	w.Write(".gitignore", "*.c\n")
	w.touch("ignored.c", "new.go")
	t.Setenv("GIT_TEST_ASSUME_DIFFERENT_OWNER", "1")
	if _, stderr, _ := w.Try(w.exe, "ls-files"); !strings.Contains(stderr, "safe.directory") {
		t.Skip("this git cannot be made to doubt the owner")
	}
	expectWalk(t, ".", "kept.c", "new.go")

	w.Write(".git/index", "not an index")
	for _, err := range Walk([]string{"."}) {
		if _, warned := errors.AsType[Warning](err); warned {
			return
		}
	}
	t.Error("no warning that tracked files may be missed")
}

// TestIgnoreRulesAgreeWithGit puts each set of patterns in a folder of its own,
// above the same files.
func TestIgnoreRulesAgreeWithGit(t *testing.T) {
	patternSets := []string{
		"a.c", "/a.c", "*.c", "/*.c", "*", "/*", "a", "a/", "/a", "/a/", "b/", "a/b", "a/b/", "b/a.c", "a/a.c", "a.c/", "dir.c", "dir.c/",
		"a/*", "a/*/", "*/", "*/a.c", "a/*/a.c", "*/*", "?.c", "??.c", "a?b.c", "a*.c", "*a*b*", "A.c", "./a.c", "a//a.c", "/", "!", "a//",
		"**", "**/", "/**", "**/a.c", "**/b", "**/b/", "**/b/a.c", "a/**", "a/**/", "a/**/a.c", "a/**/b/**", "**/a/**/a.c", "**/**/a.c",
		"a**.c", "**.c", "a/**.c", "***/a.c", "**/*.c", "a/**/*",
		"*.c\n!a.c", "!a.c\n*.c", "*.c\n!/a.c", "a/\n!a/a.c", "a\n!a/b/", "a/*\n!a/a.c", "a/*\n!a/b", "a/**\n!a/b/a.c", "a/**\n!a/b/\n!a/b/a.c",
		"*\n!*/\n!a.c", "*\n!a.c", "/*\n!/a\n/a/*\n!/a/b", "*.c\n!a", "*.c\n!a/", "a.c\n!b", "b\n!a/b", "*.c\n!a/**", "a/**\n!*.c", "**/b/**\n!**/a.c",
		"a.c  ", " a.c", "a.c\t", `sp\ `, "sp ", `sp\  `, "a/ ", "a b.c", `a\ b.c`, "a.c\r\nb.c\r", "\ufeffa.c", "\n\n  \na.c",
		"#a.c", `\#a.c`, " #a.c", `\!a.c`, "!a.c", "*.c\n!!a.c", `\a.c`, `\*.c`, `a.c\`, `\[a].c`, `a\\b.c`, "{a,b}.c",
		"[ab].c", "[a-b].c", "[!a].c", "[^a].c", "[]a].c", "[!]a].c", "[a-].c", "[-a].c", "[b-a].c", `[\]].c`, "[a.c", "[].c", "[*].c", "[a-b-1].c",
		"[[:digit:]].c", "[[:upper:][:digit:]].c", "[![:alpha:]].c", "[[:punct:]].c", "[[:nope:]a].c", "[[:a].c", "a[[:space:]]b.c", "é.c", "[é].c", "a[!x]a.c",
	}
	names := []string{
		"a.c", "b.c", "Z.c", "1.c", "-.c", "].c", "*.c", "é.c", "ab.c", "a b.c", `a\b.c`, " a.c", "#a.c", "!a.c", "[a].c", "[a.c", "sp /a.c", "sp/a.c",
		"dir.c/b.c", "a/a.c", "a/b.c", "a/b/a.c", "a/b/c/a.c", "b/a.c", "b/a/a.c", "c/a/b/a.c",
	}
	w := newWorkTree(t)
	w.git("init", "-q")
	w.git("config", "core.ignoreCase", "false")
	folderOf := func(i int) string { return "set" + strconv.Itoa(i) }
	for i, patterns := range patternSets {
		w.Write(folderOf(i)+"/.gitignore", patterns+"\n")
		for _, name := range names {
			w.touch(folderOf(i) + "/" + name)
		}
	}
	kept := strings.Split(w.git("ls-files", "-z", "--others", "--exclude-standard", "*.c"), "\x00")
	hideGit(t)
	for i, patterns := range patternSets {
		want := slices.DeleteFunc(slices.Clone(kept), func(path string) bool { return !strings.HasPrefix(path, folderOf(i)+"/") })
		got := walked(t, folderOf(i))
		slices.Sort(got)
		if diff := cmp.Diff(strings.Join(want, "\n"), strings.Join(got, "\n")); diff != "" {
			t.Errorf("%q (-git +ours):\n%s", patterns, diff)
		}
	}
}

func TestDeeperIgnoreFilesWin(t *testing.T) {
	w := newWorkTree(t)
	w.git("init", "-q")
	w.Write(".git/info/exclude", "*.h\n")
	w.Write(".gitignore", "*.c\n!kept.h\nsub/deep/x.go\n")
	w.Write("sub/.gitignore", "!a.c\n/y.go\n")
	w.touch("a.c", "a.h", "kept.h", "y.go", "sub/y.go", "sub/deep/a.c", "sub/deep/b.c", "sub/deep/x.go", "sub/deep/y.go")
	expectWalk(t, ".", "kept.h", "y.go", "sub/deep/a.c", "sub/deep/y.go")
	expectWalk(t, "sub/deep", "sub/deep/a.c", "sub/deep/y.go")
}
