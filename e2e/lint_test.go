package e2e

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/keyperf/keyperf/internal/lsptest"
	"github.com/keyperf/keyperf/internal/testenv"
)

type finding struct {
	Path, Code, Message string
	Line, Column        int
}

func checkJSON(t *testing.T, dir testenv.Dir) (findings []finding) {
	t.Helper()
	out, _, _ := dir.Try(keyperf, "check", "--format", "json")
	testenv.Check(t, json.Unmarshal([]byte(out), &findings))
	return findings
}

func codesOf(findings []finding) string {
	var codes []string
	for _, f := range findings {
		codes = append(codes, f.Code)
	}
	return strings.Join(codes, " ")
}

// faultyModule returns a package with a file for each of several findings.
func faultyModule(t *testing.T) testenv.Dir {
	t.Helper()
	dir := testenv.NewModule(t)
	write := func(name, options, keys string) {
		dir.Write(name+".go", fmt.Sprintf("package p\n\n//keyperf:table%s\nvar %s = []string{%s}\n", options, name, keys))
	}
	write("stale", "", `"if"`)
	write("valid", "", `"if"`)
	dir.Run(keyperf, "fix")
	dir.Write("stale.go", strings.Replace(dir.Read("stale.go"), `{"if"}`, `{"if", "do"}`, 1))
	write("missing", "", `"if"`)
	write("collides", " positions=1,-1", `"TYPE", "TRUE", "ab", "ba"`)
	write("twice", "", `"a", "a"`)
	write("misspelled", " metod=chm", `"a"`)
	write("unknown", "", `"a", stale[0]`)
	return dir
}

// listed returns findings as a linter prints them, sorted.
func listed(findings []finding) string {
	var lines []string
	for _, f := range findings {
		lines = append(lines, fmt.Sprintf("%s:%d:%d: %s", filepath.Base(f.Path), f.Line, f.Column, f.Message))
	}
	slices.Sort(lines)
	return strings.Join(lines, "\n")
}

// printed returns the findings in a linter's output, without related places.
func printed(output string) string {
	lines := regexp.MustCompile(`(?m)^\w+\.go:\d+:\d+: \S.*`).FindAllString(strings.NewReplacer("./", "", " (keyperf)", "").Replace(output), -1)
	lines = slices.DeleteFunc(lines, func(line string) bool { return strings.Contains(line, "(related information)") })
	slices.Sort(lines)
	return strings.Join(lines, "\n")
}

func inTheEditor(t *testing.T, dir testenv.Dir) (findings []finding) {
	t.Helper()
	client, _ := lsptest.Launch(t, dir.Command(keyperf, "lsp"))
	client.Initialize("{}", nil)
	paths, err := filepath.Glob(dir.Join("*.go"))
	testenv.Check(t, err)
	for _, path := range paths {
		for _, d := range slices.CompactFunc(client.Open("file://"+path, "go", dir.Read(filepath.Base(path))).Diagnostics(), sameCollision) {
			findings = append(findings, finding{path, d.Code, d.Message, d.Range.Start.Line + 1, d.Range.Start.Character + 1})
		}
	}
	return findings
}

func TestCheckVetAndTheEditorAgree(t *testing.T) {
	t.Parallel()
	dir := faultyModule(t)
	found := checkJSON(t, dir)
	expect(t, codesOf(found), "collision collision missing-table bad-directive stale-table duplicate-key unreadable-list")
	expect(t, listed(inTheEditor(t, dir)), listed(found))
	_, vetted, code := dir.Try("go", "vet", "-vettool="+keyperf, "./...")
	expect(t, fmt.Sprint(printed(vetted), code), fmt.Sprint(listed(found), 1))

	dir.Try("go", "vet", "-vettool="+keyperf, "-fix", "./...")
	expect(t, codesOf(checkJSON(t, dir)), "unreadable-list")
	dir.Run("go", "build")
}

func TestGolangciPlugin(t *testing.T) {
	testenv.SkipIfShort(t, "downloads and builds golangci-lint")
	t.Parallel()
	build := testenv.NewDir(t)
	build.Run(filepath.Join(testenv.Root(), "scripts", "build-golangci"), build.Join("custom-gcl"))
	dir := faultyModule(t)
	dir.Write(".golangci.yml", fenced(t, "docs/linting.md", "# .golangci.yml"))
	out, _, _ := dir.With("GOLANGCI_LINT_CACHE="+t.TempDir()).Try(build.Join("custom-gcl"), "run", "--allow-parallel-runners", "--enable-only=keyperf", "--uniq-by-line=false")
	expect(t, printed(out), listed(checkJSON(t, dir)))
}

func commitAll(t *testing.T, dir testenv.Dir) {
	t.Helper()
	dir.Run(testenv.Need(t, "git"), "init", "-q")
	dir.Run("git", "add", "-A")
	dir.Run("git", "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-qm", "Start")
}

// repository returns a git repository with the product as it is in the checkout.
func repository(t *testing.T) testenv.Dir {
	t.Helper()
	repo := testenv.NewDir(t)
	for _, folder := range []string{"analysis", "analyzer", "cmd", "gen", "internal", "lsp"} {
		testenv.Check(t, os.CopyFS(repo.Join(folder), os.DirFS(filepath.Join(testenv.Root(), folder))))
	}
	for _, name := range []string{"go.mod", "go.sum", ".pre-commit-hooks.yaml"} {
		repo.Write(name, page(t, name))
	}
	commitAll(t, repo)
	return repo
}

func TestPreCommit(t *testing.T) {
	t.Parallel()
	preCommit, repo, dir := testenv.Need(t, "pre-commit"), repository(t), example(t, "lexer")
	dir.Write(".pre-commit-config.yaml", fmt.Sprintf("repos:\n- repo: file://%s\n  rev: %s  hooks:\n  - id: keyperf\n  - id: keyperf-fix\n", repo.Path, repo.Run("git", "rev-parse", "HEAD")))
	dir.Write("more.rs", "//keyperf:table\nconst WORDS: &[&str] = &[\"if\"];\n")
	dir.Write("c/words.c", "//keyperf:table output=table.h\nconst char *const words[] = {\"if\"};\n")
	commitAll(t, dir)
	// pre-commit has a GOPATH of its own, and would download every module again.
	dir = dir.With("PRE_COMMIT_HOME="+t.TempDir(), "GOMODCACHE="+strings.TrimSpace(dir.Run("go", "env", "GOMODCACHE")))
	run := func(wantCode int, wantOutput string, args ...string) {
		t.Helper()
		out, errs, code := dir.Try(preCommit, append([]string{"run"}, args...)...)
		if code != wantCode || !strings.Contains(out, wantOutput) {
			t.Fatalf("%s: exit %d, want %d and %q\n%s%s", args, code, wantCode, wantOutput, out, errs)
		}
	}
	run(1, "missing-table", "--all-files", "keyperf")
	run(1, "files were modified", "--all-files", "keyperf-fix")
	run(0, "Passed", "--all-files", "keyperf")
	commitAll(t, dir)

	// An untracked file is no part of a commit, even beside a deleted one.
	dir.Write("c/draft.c", "//keyperf:table\nconst char *const draft[] = {\"words.c\", \"table.h\"};\n")
	run(0, "Passed", "keyperf")
	for _, change := range []struct{ command, hook, output string }{
		{"rm c/table.h", "keyperf", "missing-table"},
		{"mv c/table.h c/other.txt", "keyperf", "missing-table"},
		{"rm --cached c/table.h", "keyperf", "git add c/table.h"},
		{"rm c/table.h", "keyperf-fix", "git add c/table.h"},
		{"rm c/words.c", "keyperf", "orphan-table"},
	} {
		dir.Run("git", strings.Fields(change.command)...)
		run(1, change.output, change.hook)
		dir.Run("git", "reset", "-q", "--hard")
	}
	dir.Write("c/table.h", strings.Replace(dir.Read("c/table.h"), "-1;", "-2;", 1))
	dir.Run("git", "add", "c/table.h")
	run(1, "edited-table", "keyperf")
	run(1, "edited-table", "keyperf-fix")
	dir.Run("git", "reset", "-q", "--hard")
	dir.Run("git", "rm", "c/table.h", "c/words.c")
	run(0, "Passed", "keyperf")
	dir.Run("git", "reset", "-q", "--hard")

	// The installed hook stops git, which gives it an index of its own for -a.
	dir.Run(preCommit, "install")
	commit := []string{"-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-am", "Change"}
	testenv.Check(t, os.Remove(dir.Join("c/table.h")))
	if _, errs, code := dir.With("SKIP=keyperf-fix").Try("git", commit...); code == 0 || !strings.Contains(errs, "missing-table") {
		t.Fatalf("git commit: exit %d\n%s", code, errs)
	}
	dir.Run("git", append(commit, "--no-verify")...)
	run(1, "missing-table", "--from-ref", "HEAD~", "--to-ref", "HEAD", "keyperf")
}

// sameCollision is for the editor, which repeats a collision on each of its keys.
func sameCollision(a, b lsptest.Diagnostic) bool {
	return a.Code == "collision" && a.Message == b.Message
}
