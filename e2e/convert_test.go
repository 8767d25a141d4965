package e2e

import (
	"encoding/json"
	"flag"
	"go/build"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/keyperf/keyperf/internal/testenv"
)

func TestConvertingPageRunsAsShown(t *testing.T) {
	t.Parallel()
	dir := example(t, "switch")
	words := []string{"run", ".", "while", "nil", "whilst"}
	before := dir.Run("go", words...)
	for _, step := range strings.Split(fenced(t, "docs/converting.md", "$ keyperf scan"), "$ keyperf ")[1:] {
		command, want, _ := strings.Cut(step, "\n")
		expect(t, dir.Run(keyperf, strings.Fields(command)...), want)
	}
	expect(t, dir.Run("go", words...), before)
}

var wholeLibrary = flag.Bool("whole-library", false, "convert all of Go's library and commands, and not a few packages")

// TestConvertingGosLibrary converts a copy of the sources. An overlay puts the changed
// files in place of the originals, and their packages' own tests must still pass.
func TestConvertingGosLibrary(t *testing.T) {
	testenv.SkipIfShort(t, "recompiles parts of the standard library")
	t.Parallel()
	library, dir := filepath.Join(build.Default.GOROOT, "src"), testenv.NewDir(t)
	folders := []string{"go/build/constraint", "go/constant", "go/doc", "html/template", "mime", "net/mail", "text/template"}
	if *wholeLibrary {
		folders = []string{"."}
	}
	for _, folder := range folders {
		testenv.Check(t, os.CopyFS(dir.Join(folder), os.DirFS(filepath.Join(library, folder))))
	}
	converted := dir.Run(keyperf, "convert", "--all", "--min-keys", "3")
	dir.Run(keyperf, "check")

	replaced, touched := map[string]string{}, map[string]bool{}
	testenv.Check(t, fs.WalkDir(os.DirFS(dir.Path), ".", func(name string, _ fs.DirEntry, err error) error {
		// The FIPS module checks its own data at start-up, and fails on any array of structs with strings.
		if strings.HasSuffix(name, ".go") && strings.Contains(converted, name+":") && !strings.HasPrefix(name, "crypto/internal/fips140/") {
			replaced[filepath.Join(library, name)], touched[filepath.ToSlash(filepath.Dir(name))] = dir.Join(name), true
		}
		return err
	}))
	overlay, err := json.Marshal(map[string]any{"Replace": replaced})
	testenv.Check(t, err)
	tests := testenv.NewDir(t)
	tests.Write("overlay.json", string(overlay))
	existing := strings.Fields(tests.Run("go", "list", "std", "cmd"))
	packages := slices.DeleteFunc(slices.Sorted(maps.Keys(touched)), func(name string) bool { return !slices.Contains(existing, name) })
	if len(packages) < 4 {
		t.Fatalf("only these were converted:\n%s", converted)
	}
	t.Logf("%d lookups in %d files, and %d packages for this platform", strings.Count(converted, "\n"), len(replaced), len(packages))
	if *wholeLibrary {
		for _, platform := range [][]string{{}, {"GOOS=windows"}, {"GOOS=darwin", "GOARCH=arm64"}} {
			tests.With(platform...).Run("go", "build", "-overlay", "overlay.json", "std", "cmd")
		}
	}
	stdout, stderr, code := tests.Try("go", append([]string{"test", "-short", "-vet=off", "-overlay", "overlay.json"}, packages...)...)
	failed := regexp.MustCompile(`(?m)^FAIL\t(\S+)`).FindAllStringSubmatch(stdout, -1)
	if code != 0 && failed == nil {
		t.Fatal(stdout, stderr)
	}
	for _, match := range failed {
		// Some tests need a network, or not to be root.
		if _, _, code := tests.Try("go", "test", "-short", "-vet=off", match[1]); code != 0 {
			t.Logf("%s fails without the conversions too", match[1])
			continue
		}
		t.Errorf("%s fails:\n%s\n%s", match[1], stdout, stderr)
	}
}
