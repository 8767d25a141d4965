package bench

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/keyperf/keyperf/internal/lsptest"
	"github.com/keyperf/keyperf/internal/testenv"
	"github.com/keyperf/keyperf/internal/testkeys"
)

// longFile returns 5,000 lines of Go or C, with a list of 1,000 keys.
func longFile(b *testing.B, extension, options string) string {
	b.Helper()
	head, tail, function := "package p\n\n//keyperf:table"+options+"\nvar words = []string{\n", "}\n", "\nfunc f%d(x int) int {\n\treturn x*%[1]d + len(words)\n}\n"
	if extension == "c" {
		head, tail, function = "#include <stdio.h>\n\n//keyperf:table"+options+"\nconst char *words[] = {\n", "};\n", "\nint f%d(int x) {\n\treturn x*%[1]d + sizeof(words);\n}\n"
	}
	text := head + entry{keys: testkeys.Dictionary(b, 1000, 1)}.each("\t%[1]q,") + tail
	for i := range 999 {
		text += fmt.Sprintf(function, i)
	}
	return text
}

func milliseconds(work func()) float64 {
	start := time.Now()
	work()
	return time.Since(start).Seconds() * 1000
}

func residentMegabytes(b *testing.B, pid int) (megabytes float64) {
	b.Helper()
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
	testenv.Check(b, err)
	_, rest, _ := strings.Cut(string(status), "VmRSS:")
	_, err = fmt.Sscan(rest, &megabytes)
	testenv.Check(b, err)
	return megabytes / 1000
}

// typeInto adds a digit to the first key or takes it away again, and returns
// how long each keystroke's diagnostics took, shortest first.
func typeInto(buffer *lsptest.Buffer, keystrokes int) (times []float64) {
	at := lsptest.Position{Line: 4, Character: 2}
	edits := []lsptest.TextEdit{{Range: lsptest.Range{Start: at, End: at}, NewText: "7"}, {Range: lsptest.Range{Start: at, End: lsptest.Position{Line: 4, Character: 3}}}}
	for i := range keystrokes {
		times = append(times, milliseconds(func() {
			buffer.Edit(edits[i%2])
			buffer.Diagnostics()
		}))
	}
	slices.Sort(times)
	return times
}

// BenchmarkEditor talks to the server over stdio. Its client does not resolve
// actions, so the time for quick fixes includes writing the code of each.
func BenchmarkEditor(b *testing.B) {
	dir := dirWithBinary(b)
	open := func(b *testing.B, extension, options string) (*lsptest.Buffer, int) {
		b.Helper()
		client, pid := lsptest.Launch(b, dir.For(b).Command("./keyperf", "lsp"))
		client.Initialize(lsptest.Literals, nil)
		b.ReportMetric(0, "ns/op")
		return client.Open("file:///a."+extension, "", longFile(b, extension, options)), pid
	}
	for _, name := range []string{"go", "go positions=1,-1", "c", "c positions=1,-1"} {
		b.Run(name, func(b *testing.B) {
			extension := strings.Fields(name)[0]
			buffer, _ := open(b, extension, name[len(extension):])
			var actions []lsptest.Action
			b.ReportMetric(milliseconds(func() { actions = buffer.Actions(buffer.Find("keyperf:table"), "quickfix") }), "fixes-ms")
			if name == extension { // type beside a table, as users mostly do
				buffer.Apply(actions[0].Edit)
			}
			b.ReportMetric(typeInto(buffer, 500)[475], "keystroke-p95-ms")
		})
	}
	b.Run("memory", func(b *testing.B) {
		buffer, pid := open(b, "go", "")
		buffer.Apply(buffer.Actions(buffer.Find("keyperf:table"), "quickfix")[0].Edit)
		typeInto(buffer, 1000)
		b.ReportMetric(residentMegabytes(b, pid), "MB-at-1000-edits")
		typeInto(buffer, 9000)
		b.ReportMetric(residentMegabytes(b, pid), "MB-at-10000-edits")
		for i := range 1000 {
			other := buffer.Open(fmt.Sprintf("file:///%d.go", i), "", buffer.Text)
			other.Diagnostics()
			other.Close()
			other.Backlog()
		}
		b.ReportMetric(residentMegabytes(b, pid), "MB-after-1000-opens")
	})
}

// BenchmarkCheck walks Go's own source tree, in which there is nothing to find.
func BenchmarkCheck(b *testing.B) {
	dir := dirWithBinary(b)
	tree := strings.TrimSpace(dir.Run("go", "env", "GOROOT")) + "/src"
	dir.Write("grep.sh", "grep -r keyperf "+tree+"; test $? = 1\n")
	u := measureCommands(b, dir, 7, "./keyperf check "+tree, "sh grep.sh")
	b.ReportMetric(u[0].seconds, "check-s")
	b.ReportMetric(u[0].seconds/u[1].seconds, "times-grep's")
}
