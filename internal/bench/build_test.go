package bench

import (
	"fmt"
	"math"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/keyperf/keyperf/gen"
	"github.com/keyperf/keyperf/internal/testenv"
	"github.com/keyperf/keyperf/internal/testkeys"
)

// dirWithBinary returns a folder with the keyperf binary in it.
func dirWithBinary(b *testing.B) testenv.Dir {
	b.Helper()
	dir := testenv.NewDir(b)
	dir.With("CGO_ENABLED=0").Run("go", "build", "-C", testenv.Root(), "-o", dir.Join("keyperf"), "./cmd/keyperf")
	return dir
}

// A usage is the time and peak memory of a command's fastest run.
type usage struct{ seconds, megabytes float64 }

func secondsFor(b *testing.B, cmd *exec.Cmd) float64 {
	b.Helper()
	start := time.Now()
	if err := cmd.Run(); err != nil {
		b.Fatalf("%s: %v", cmd, err)
	}
	return time.Since(start).Seconds()
}

// measureCommands runs the commands in turn for some rounds, and returns the usage of each.
func measureCommands(b *testing.B, dir testenv.Dir, rounds int, commands ...string) []usage {
	b.Helper()
	usages := make([]usage, len(commands))
	for round := range rounds {
		for i, command := range commands {
			// GNU time measures the child alone, without the memory of this process.
			cmd := dir.Command(testenv.Need(b, "/usr/bin/time"), append([]string{"-f", "%M", "-o", "peak"}, strings.Fields(command)...)...)
			took := secondsFor(b, cmd)
			kilobytes, err := strconv.ParseFloat(strings.TrimSpace(dir.For(b).Read("peak")), 64)
			testenv.Check(b, err)
			if round == 0 || took < usages[i].seconds {
				usages[i] = usage{took, kilobytes / 1000}
			}
		}
	}
	b.ReportMetric(0, "ns/op")
	return usages
}

func writeKeys(dir testenv.Dir, name string, keys []string) {
	dir.Write(name, strings.Join(keys, "\n")+"\n")
}

func BenchmarkBuild(b *testing.B) {
	dir := dirWithBinary(b)
	b.Run("5000-words", func(b *testing.B) {
		writeKeys(dir, "words.keys", testkeys.Dictionary(b, 5000, 1))
		ours, theirs := measureCommands(b, dir, 20, "./keyperf gen --lang c words.keys")[0], measureCommands(b, dir, 1, testenv.Need(b, "gperf")+" words.keys")[0]
		b.ReportMetric(ours.seconds*1000, "keyperf-ms")
		b.ReportMetric(theirs.seconds/ours.seconds, "x-gperf")
	})
	b.Run("start-up", func(b *testing.B) {
		dir.Write("empty/main.go", "package main\n\nimport \"fmt\"\n\nfunc main() { fmt.Println(1) }\n")
		dir.With("CGO_ENABLED=0").Run("go", "build", "-o", "prints", "empty/main.go")
		ours, theirs := math.Inf(1), math.Inf(1)
		for range 200 {
			ours, theirs = min(ours, secondsFor(b, dir.Command("./keyperf", "version"))), min(theirs, secondsFor(b, dir.Command("./prints")))
		}
		b.ReportMetric(0, "ns/op")
		b.ReportMetric(ours*1000, "keyperf-ms")
		b.ReportMetric(ours/theirs, "times-as-long-as-a-program-that-prints")
	})
	// Both tools write their tables. Ours is source code that holds the keys, and cmph's is only the hash.
	b.Run("million-keys", func(b *testing.B) {
		writeKeys(dir, "million.keys", testkeys.Words(1_000_000))
		cmph, write := testenv.Need(b, "cmph"), "./keyperf gen --lang c -o million.h million.keys"
		u := measureCommands(b, dir, 5, cmph+" -g -a chd million.keys", write, "./keyperf explain million.keys", cmph+" -g -a chm -s 1 million.keys", write+" method=chm")
		b.ReportMetric(u[1].seconds, "gen-s")
		b.ReportMetric(u[1].megabytes, "gen-MB")
		b.ReportMetric(u[2].seconds, "explain-s")
		b.ReportMetric(u[0].seconds/u[1].seconds, "x-chd")
		b.ReportMetric(u[3].seconds/u[4].seconds, "chm-x-chm")
	})
	for _, n := range []int{100_000, 1_000_000, 10_000_000} {
		b.Run(fmt.Sprint("scaling/", n), func(b *testing.B) {
			var text []byte
			for i := range uint64(n) {
				// The high bits vary the length; the low 24 make each key distinct.
				text = append(strconv.AppendUint(text, i*0x9e3779b97f4a7c15>>(i%4*8)<<24|i, 36), '\n')
			}
			dir.Write("scale.keys", string(text))
			u := measureCommands(b, dir, 2, "./keyperf explain scale.keys")[0]
			b.ReportMetric(u.seconds*1e9/float64(n), "ns/key")
			b.ReportMetric(u.megabytes*1e6/float64(n), "B/key")
		})
	}
	b.Run("compile-100000-keys", func(b *testing.B) {
		writeKeys(dir, "many.keys", testkeys.Words(100_000))
		dir.Write("table.go", dir.Run("./keyperf", "gen", "--lang", "go", "many.keys"))
		dir.Write("use.c", dir.Run("./keyperf", "gen", "--lang", "c", "many.keys")+"int use(const char *s, size_t n) { return lookup_many(s, n); }\n")
		u := measureCommands(b, dir, 1, "go tool compile -p main table.go", "gcc -O2 -c use.c")
		b.ReportMetric(u[0].seconds, "go-s")
		b.ReportMetric(u[1].seconds, "gcc-s")
	})
}

// staticBytes returns the size of an object file's data and of its relocations.
func staticBytes(e entry, source string) (total float64) {
	e.Run("gcc", "-O2", "-w", "-fPIC", "-shared", "-nostdlib", "-o", "table.so", source)
	for line := range strings.Lines(e.Run("size", "-A", "table.so")) {
		if fields := strings.Fields(line); len(fields) == 3 && (strings.Contains(fields[0], "data") || fields[0] == ".rela.dyn") {
			size, _ := strconv.ParseFloat(fields[1], 64) // a heading counts as 0
			total += size
		}
	}
	return total
}

// BenchmarkSize compares with gperf at its smallest: no struct, and -m.
func BenchmarkSize(b *testing.B) {
	largest, largestWithRange := 0.0, 0.0
	for _, list := range lists(b) {
		if len(list.Keys) <= 100 {
			continue
		}
		e := entry{Dir: testenv.NewDir(b), b: b, keys: list.Keys, opts: gen.Options{Language: gen.C}}
		e.writeTable("table.h", gen.Function{Name: "lookup", Range: true})
		e.Write("keyperf.c", "#include \"table.h\"\nint use(const char *s, size_t n) { return lookup(s, n); }\n")
		e.Write("range.c", "#include \"table.h\"\nint use(const char *s, size_t size, size_t a, size_t b) { return lookup_at(s, size, a, b); }\n")
		e.Write("in.gperf", e.each("%[1]q"))
		e.Write("gperf.c", e.Run(testenv.Need(b, "gperf"), "-I", "-C", "-m", e.gperfIterations(), "in.gperf"))
		ours, ranges, theirs := staticBytes(e, "keyperf.c"), staticBytes(e, "range.c"), staticBytes(e, "gperf.c")
		fmt.Printf("%s: %.0f bytes, with range %.0f, gperf %.0f\n", list.Name, ours, ranges, theirs)
		largest, largestWithRange = math.Max(largest, ours/theirs), math.Max(largestWithRange, ranges/theirs)
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(largest, "worst-share-of-gperf")
	b.ReportMetric(largestWithRange, "worst-share-with-range")
}

var maxHashValue = regexp.MustCompile(`#define MAX_HASH_VALUE (\d+)`)

// BenchmarkDropIn compares the word array and the time to write it with gperf's.
func BenchmarkDropIn(b *testing.B) {
	dir := dirWithBinary(b)
	for _, list := range append(lists(b), testkeys.List{Name: "5000-words", Keys: testkeys.Dictionary(b, 5000, 1)}) {
		if len(list.Keys) <= 500 {
			continue
		}
		b.Run(list.Name, func(b *testing.B) {
			dir.Write("in.gperf", entry{keys: list.Keys}.gperfInput())
			u := measureCommands(b, dir, 3, "./keyperf gperf -t --output-file=ours.c in.gperf", testenv.Need(b, "gperf")+" -t --output-file=theirs.c in.gperf")
			entries := func(name string) float64 {
				highest, err := strconv.ParseFloat(maxHashValue.FindStringSubmatch(dir.Read(name))[1], 64)
				testenv.Check(b, err)
				return highest + 1
			}
			b.ReportMetric(float64(len(list.Keys)), "keys")
			b.ReportMetric(u[0].seconds*1000, "keyperf-ms")
			b.ReportMetric(u[1].seconds/u[0].seconds, "x-gperf")
			b.ReportMetric(entries("ours.c")/entries("theirs.c"), "share-of-gperf's-array")
		})
	}
}
