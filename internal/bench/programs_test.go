package bench

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/keyperf/keyperf/internal/testenv"
)

// BenchmarkPrograms gives real programs a table in the way that a user would.
func BenchmarkPrograms(b *testing.B) {
	keyperf := dirWithBinary(b).Join("keyperf")
	b.Run("go-scanner", func(b *testing.B) {
		dir, original := testenv.NewModule(b), filepath.Join(goLibrary, "go/token/token.go")
		content, err := os.ReadFile(original)
		testenv.Check(b, err)
		dir.Write("token/token.go", strings.NewReplacer(
			"\nvar tokens = ", "\n//keyperf:table name=lookupKeyword from=\"break\" to=\"var\" default=IDENT\nvar tokens = ",
			"if tok, is_keyword := keywords[ident]; is_keyword {\n\t\treturn tok\n\t}\n\treturn IDENT", "return lookupKeyword(ident)").Replace(string(content)))
		dir.Run(keyperf, "fix", "token")
		if !strings.Contains(dir.Read("token/token.go"), "return lookupKeyword(ident)") {
			b.Fatal("token.Lookup has changed")
		}
		entry{Dir: dir, b: b}.writeDriver("scanner", "main.go", 15)
		dir.Write("overlay.json", fmt.Sprintf(`{"Replace": {%q: "token/token.go"}}`, original))
		dir.Run("go", "build", "-o", "before", "main.go")
		dir.Run("go", "build", "-overlay", "overlay.json", "-o", "after", "main.go")
		compareBuilds(b, dir, filepath.Join(goLibrary, "go/types/*.go"))
	})
	b.Run("syn", func(b *testing.B) {
		dir := testenv.NewDir(b)
		found, _ := filepath.Glob(filepath.Join(crates, "syn-1.*")) // the pattern is well formed
		if found == nil {
			testenv.Missing(b, "librust-syn-dev")
		}
		testenv.Check(b, os.CopyFS(dir.Join("syn"), os.DirFS(found[0])))
		entry{Dir: dir, b: b}.writeDriver("syn", "main.rs", 5)
		const dependency = `syn = { path = "syn", features = ["full"] }`
		testenv.Check(b, os.Rename(buildCrate(b, dir, dependency), dir.Join("before")))
		if !strings.Contains(dir.Run(keyperf, "convert", "--all", "syn/src/ident.rs"), " is now ") {
			b.Fatal("syn's keywords have moved")
		}
		testenv.Check(b, os.Rename(buildCrate(b, dir, dependency), dir.Join("after")))
		compareBuilds(b, dir, filepath.Join(found[0], "src/*.rs"))
	})
}

// compareBuilds runs the programs "before" and "after" in turn on some files. Each prints
// the nanoseconds of its fastest pass, and a checksum.
func compareBuilds(b *testing.B, dir testenv.Dir, pattern string) {
	b.Helper()
	files, err := filepath.Glob(pattern)
	testenv.Check(b, err)
	fastest, checksums := map[string]float64{}, map[string]bool{}
	for round := range 12 {
		for _, build := range []string{"before", "after"} {
			nanoseconds, checksum, _ := strings.Cut(dir.Run("./"+build, files...), " ")
			took, err := strconv.ParseFloat(nanoseconds, 64)
			testenv.Check(b, err)
			if round == 0 || took < fastest[build] {
				fastest[build] = took
			}
			checksums[checksum] = true
		}
	}
	if len(checksums) != 1 {
		b.Fatalf("the builds disagree: %v", checksums)
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(fastest["before"]/1e6, "before-ms")
	b.ReportMetric(100*(1-fastest["after"]/fastest["before"]), "percent-less-time")
}
