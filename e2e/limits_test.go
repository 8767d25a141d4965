package e2e

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/keyperf/keyperf/analysis"
	"github.com/keyperf/keyperf/internal/testenv"
)

func TestFixKeepsAFileReadable(t *testing.T) {
	testenv.SkipIfShort(t, "writes files at the size limit")
	t.Parallel()
	const list = "//keyperf:table\nconst char *const words[] = {\"if\"};\n"
	padded := func(size int) string { return list + "//" + strings.Repeat("x", size-len(list)-200) + "\n" }
	limit := analysis.FormatOf("a.c").MaxBytes()
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(padded(limit / 2))
	testenv.Check(t, err)
	for name, content := range map[string]string{"full.c": padded(limit), "wide.c": wide} {
		dir := testenv.NewDir(t)
		dir.Write(name, content)
		dir.Write("small.c", list)
		out, errs, code := dir.Try(keyperf, "fix")
		expect(t, fmt.Sprint(out, code), "fixed small.c\n2")
		if strings.Count(errs, name) != 1 || !strings.Contains(errs, "output=") || dir.Read(name) != content {
			t.Errorf("%s was changed, or the message is unclear: %s", name, errs)
		}
	}
}

// A filter's output replaces the editor's buffer, so it must never be cut short.
func TestFixPrintsNoPieceOfAFile(t *testing.T) {
	testenv.SkipIfShort(t, "pipes a file past the size limit")
	dir := testenv.NewDir(t)
	dir.Stdin = strings.Repeat("\n", analysis.FormatOf("a.c").MaxBytes()+2<<20)
	out, _, code := dir.Try(keyperf, "fix", "--stdin-filename", "a.c")
	expect(t, fmt.Sprint(len(out), code), "0 2")
}

// TestLittleMemory runs lists on both sides of what fits under a cap. It fails
// if writing code comes to take more memory than the command expects.
func TestLittleMemory(t *testing.T) {
	testenv.SkipIfShort(t, "generates long lists")
	if runtime.GOOS != "linux" {
		t.Skip("memory limits are read only on Linux")
	}
	t.Parallel()
	dir := testenv.NewDir(t).With("GOMAXPROCS=2")
	list := func(count int, format string) string {
		var text strings.Builder
		for i := range count {
			fmt.Fprintf(&text, format, i)
		}
		return text.String()
	}
	dir.Write("fits.keys", list(250_000, "k%014d\n"))
	dir.Write("long.keys", list(700_000, "k%014d\n"))
	dir.Write("long.gperf", list(350_000, "k%d\n"))
	dir.Write("long.c", "//keyperf:table output=long.h\nconst char *const words[] = {"+list(350_000, `"k%d",`)+"};\n")
	dir.Write("readable.c", "//keyperf:table output=readable.h\nconst char *const words[] = {"+list(200_000, `"k%d",`)+"};\n")
	dir.Write("rows.c", "//keyperf:table\nconst struct row words[] = {"+list(200_000, `{"k%d",1,2,3},`)+"};\n")
	dir.Write("longer.c", "//keyperf:table\nconst char *const words[] = {"+list(1_000_000, `"k%d",`)+"};\n")
	for command, fits := range map[string]bool{
		"gen --lang c fits.keys": true, "gen --lang go fits.keys": true, "check long.keys long.gperf": true, "explain --json long.keys": true,
		"gen --lang c long.keys": false, "gperf long.gperf": false, "fix readable.c": false, "fix long.c": false, "check longer.c": false, "check rows.c": false,
	} {
		out, errs, code := dir.Try("sh", "-c", `ulimit -d 415000; "$0" `+command, keyperf)
		if refused := code == 1 && strings.Contains(out+errs, "[too-large]"); fits && code != 0 || !fits && !refused {
			t.Errorf("%s: exit %d\n%.300s", command, code, errs)
		}
	}
}
