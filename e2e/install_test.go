package e2e

import (
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/keyperf/keyperf/internal/testenv"
)

func expectItWorks(t *testing.T, installed string) {
	t.Helper()
	dir := example(t, "states")
	dir.Run(installed, "fix", "--retune", "./...")
	expectStates(t, dir, "50")
}

func TestInstallFromAnArchive(t *testing.T) {
	testenv.SkipIfShort(t, "builds a release")
	t.Parallel()
	dir, name := testenv.NewDir(t), "keyperf-"+runtime.GOOS+"-"+runtime.GOARCH
	dir.Run(filepath.Join(testenv.Root(), "scripts", "dist"), ".", runtime.GOOS+"/"+runtime.GOARCH)
	dir.Run(testenv.Need(t, "sha256sum"), "--check", "SHA256SUMS")
	dir.Run("tar", "-xzf", name+".tar.gz")
	expectItWorks(t, dir.Join(name+"/keyperf"))
}

func TestInstallFromAGitURL(t *testing.T) {
	t.Parallel()
	dir := testenv.NewDir(t)
	dir.Run(testenv.Need(t, "git"), "clone", "-q", "file://"+repository(t).Path, "clone")
	dir.With("GOBIN="+dir.Path).Run("go", "install", "-C", "clone", "./cmd/keyperf")
	expectItWorks(t, dir.Join("keyperf"))
}

func TestGoGenerate(t *testing.T) {
	testenv.SkipIfShort(t, "needs a shell, and may download modules")
	t.Parallel()
	dir := testenv.NewModule(t)
	dir.Run("sh", "-ec", strings.ReplaceAll(fenced(t, "docs/linting.md", "module="), "/path/to/keyperf", testenv.Root()))
	dir.Write("main.go", `package main

import "fmt"

//go:generate go tool keyperf fix $GOFILE

//keyperf:table output=words_gen.go
var words = map[string]rune{"if": 'i', "else": 'e'}

func main() { fmt.Println(lookupWords("else")) }
`)
	dir.Run("go", "generate")
	expect(t, dir.Run("go", "run", "."), "101 true\n")
}
