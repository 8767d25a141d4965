package bench

import (
	"fmt"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/keyperf/keyperf/gen"
	"github.com/keyperf/keyperf/internal/gperf"
	"github.com/keyperf/keyperf/internal/testenv"
)

// A contest is keyperf and its peers in one program. The program runs them in
// turn on each stream, round after round, and prints a line for each pass:
// stream, peer, nanoseconds and checksum.
type contest struct {
	name string
	opts gen.Options
	// baseline is the peer to compare with; by default the best in each cell.
	baseline string
	// accepts says whether a list takes part; by default all do.
	accepts func(keys []string) bool
	// prepare builds the program and returns its command.
	prepare func(e entry) []string
}

func atMost(n int) func([]string) bool { return func(keys []string) bool { return len(keys) <= n } }

var contests = []contest{
	{name: "Go", prepare: prepareGo},
	{name: "Go ignore-case", opts: gen.Options{IgnoreCase: true}, prepare: prepareGo},
	{name: "Go letters", opts: gen.Options{AutoPositions: true}, accepts: atMost(100), prepare: prepareGo},
	{name: "C", opts: gen.Options{Language: gen.C}, baseline: "gperf", prepare: prepareC},
	{name: "C ignore-case", opts: gen.Options{Language: gen.C, IgnoreCase: true}, baseline: "gperf", prepare: prepareC},
	{name: "C letters", opts: gen.Options{Language: gen.C, AutoPositions: true}, baseline: "gperf", accepts: atMost(100), prepare: prepareC},
	{name: "gperf drop-in", prepare: prepareDropIn()},
	{name: "gperf -l drop-in", prepare: prepareDropIn("-l")},
	{name: "Rust", opts: gen.Options{Language: gen.Rust}, prepare: prepareRust},
	{name: "Java slice", opts: gen.Options{Language: gen.Java}, prepare: prepareJava("slice")},
	{name: "Java whole", opts: gen.Options{Language: gen.Java}, prepare: prepareJava("whole")},
	{name: "JS slice", opts: gen.Options{Language: gen.JavaScript}, prepare: prepareScript("slice")},
	{name: "JS whole", opts: gen.Options{Language: gen.JavaScript}, prepare: prepareScript("whole")},
}

// An entry is one list in one contest.
type entry struct {
	testenv.Dir
	b    *testing.B
	keys []string
	opts gen.Options
}

func (e entry) writeTable(name string) {
	table, err := gen.Build(e.b.Context(), e.keys, e.opts)
	testenv.Check(e.b, err)
	source, err := table.File(gen.Function{Name: "lookup"}, gen.File{Name: name})
	testenv.Check(e.b, err)
	e.Write(name, source)
}

// each returns a line for each key, from a format that takes it and its index.
func (e entry) each(format string) string {
	var lines strings.Builder
	for i, key := range e.keys {
		if e.opts.IgnoreCase {
			key = strings.ToLower(key)
		}
		fmt.Fprintf(&lines, format+"\n", key, i)
	}
	return lines.String()
}

func (e entry) writeDriver(driver, name string, rounds int, more ...string) {
	text, err := os.ReadFile("testdata/driver." + driver + ".txt")
	testenv.Check(e.b, err)
	e.Write(name, strings.NewReplacer(append(more, "@COUNT@", strconv.Itoa(len(e.keys)), "@ROUNDS@", strconv.Itoa(rounds),
		"@QUERIES@", strconv.Itoa(streamLength), "@KEYS@", e.each("%[1]q,"))...).Replace(string(text)))
}

func prepareGo(e entry) []string {
	folded := "s"
	if e.opts.IgnoreCase {
		folded = "strings.ToLower(s)"
	}
	e.Write("go.mod", "module bench\n\ngo 1.22\n")
	e.writeTable("table.go")
	e.writeDriver("go", "main.go", 9, "@MAP@", e.each("%q: %d,"), "@CASES@", e.each("case %q: return %d, true"), "@FOLDED@", folded)
	e.Run("go", "build", "-o", "main", "main.go", "table.go")
	return []string{"./main"}
}

// gperfIterations returns a value for gperf's -m that keeps it to a few seconds.
func (e entry) gperfIterations() string { return strconv.Itoa(max(1, min(20, 4000/len(e.keys)))) }

// gperfInput has a struct, so that gperf too gives the key's index.
func (e entry) gperfInput() string {
	return "%{\n#include <string.h>\n%}\nstruct row { const char *name; int index; };\n%%\n" + e.each("%q, %d") +
		"%%\nint via_gperf(const char *s, size_t len) { const struct row *row = in_word_set(s, len); return row ? row->index : -1; }\n"
}

// prepareC compiles each peer by itself, with the same alignment so that none
// gains from where its code happens to lie.
func prepareC(e entry) []string {
	gperf := []string{"-t", "-l", "-C", "-m", e.gperfIterations(), "in.gperf"}
	triehash, re2c := []string{"--function-name=trie", "in.trie"}, []string{"in.re"}
	if e.opts.IgnoreCase {
		gperf, triehash, re2c = append(gperf, "--ignore-case"), append(triehash, "--ignore-case"), append(re2c, "--case-insensitive")
	}
	e.writeTable("table.h")
	e.Write("keyperf.c", "#include \"table.h\"\nint via_keyperf(const char *s, size_t len) { return lookup(s, len); }\n")
	e.Write("floor.c", "#include <stddef.h>\nint via_floor(const char *s, size_t len) { return -1; }\n")
	e.Write("in.gperf", e.gperfInput())
	e.Write("gperf.c", strings.Replace(e.Run(testenv.Need(e.b, "gperf"), gperf...), "const struct row *\nin_word_set", "static const struct row *\nin_word_set", 1))
	e.Write("in.trie", e.each("K%[2]d ~ %[1]s = %[2]d")+"= -1\n")
	var absent []string
	if strings.ContainsAny(strings.Join(e.keys, ""), " \t") { // which triehash cannot take
		e.Write("triehash.c", "int via_triehash(void) { return -1; }\n")
		absent = []string{`"triehash"`, `"absent"`}
	} else {
		e.Write("triehash.c", e.Run(testenv.Need(e.b, "triehash"), triehash...)+"\nint via_triehash(const char *s, size_t len) { return trie(s, len); }\n")
	}
	e.Write("in.re", "#include <stddef.h>\nint via_re2c(const char *s, size_t len) {\nconst unsigned char *YYCURSOR = (const unsigned char *)s, *YYMARKER;\n"+
		"/*!re2c\nre2c:define:YYCTYPE = \"unsigned char\";\nre2c:yyfill:enable = 0;\n"+e.each(`%q "\x00" { return %d; }`)+"* { return -1; }\n*/\n}\n")
	e.Write("re2c.c", e.Run(testenv.Need(e.b, "re2c"), re2c...))
	e.writeDriver("c", "main.c", 9, absent...)
	e.Run(testenv.Need(e.b, "gcc"), "-O2", "-w", "-falign-functions=64", "-o", "main", "main.c", "floor.c", "keyperf.c", "gperf.c", "triehash.c", "re2c.c")
	return []string{"./main"}
}

// prepareDropIn gives both tools the same file and flags.
func prepareDropIn(flags ...string) func(entry) []string {
	return func(e entry) []string {
		e.Write("in.gperf", e.gperfInput())
		settings, _, err := gperf.ParseFlags(append([]string{"-tC"}, flags...))
		testenv.Check(e.b, err)
		ours, err := gperf.Parse(e.gperfInput(), settings).Write(e.b.Context(), "", gen.Options{})
		testenv.Check(e.b, err)
		theirs := e.Run(testenv.Need(e.b, "gperf"), append([]string{"-tC", "in.gperf"}, flags...)...)
		const lookup = "const struct row *\nin_word_set"
		e.Write("keyperf.c", strings.NewReplacer(lookup, "static "+lookup, "via_gperf", "via_keyperf").Replace(ours))
		e.Write("gperf.c", strings.Replace(theirs, lookup, "static "+lookup, 1))
		e.Write("floor.c", "int via_floor(void) { return -1; }\nint via_triehash(void) { return -1; }\nint via_re2c(void) { return -1; }\n")
		e.writeDriver("c", "main.c", 9, `"triehash"`, `"absent"`, `"re2c"`, `"absent"`)
		e.Run(testenv.Need(e.b, "gcc"), "-O2", "-w", "-falign-functions=64", "-o", "main", "main.c", "floor.c", "keyperf.c", "gperf.c")
		return []string{"./main"}
	}
}

func prepareRust(e entry) []string {
	e.writeTable("table.rs")
	e.writeDriver("rs", "main.rs", 7, "@CASES@", e.each("%q => Some(%d),"))
	e.Run(testenv.Need(e.b, "rustc"), "--edition=2021", "-Copt-level=3", "main.rs")
	return []string{"./main"}
}

func prepareJava(mode string) func(entry) []string {
	return func(e entry) []string {
		cases := []string{"@CASES@", e.each("case %q: return %d;")}
		if len(e.keys) > 1000 { // past the 64 KB of a method
			cases = []string{"@CASES@", "", `"switch"`, `"absent"`}
		}
		e.writeTable("Table.java")
		e.Write("keys", e.each("%[1]s"))
		e.writeDriver("java", "Main.java", 7, cases...)
		e.Run(testenv.Need(e.b, "javac"), "-encoding", "utf8", "Main.java")
		return []string{"java", "-Xms512m", "-Xmn64m", "-XX:+AlwaysPreTouch", "Main", mode} // so that allocating peers do not pay for fresh pages
	}
}

func prepareScript(mode string) func(entry) []string {
	return func(e entry) []string {
		e.writeTable("table.mjs")
		e.writeDriver("mjs", "main.mjs", 5, "@CASES@", e.each("case %q: return %d;"))
		return []string{testenv.Need(e.b, "node"), "main.mjs", mode}
	}
}
