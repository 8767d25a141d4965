package bench

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/keyperf/keyperf/gen"
	"github.com/keyperf/keyperf/internal/gperf"
	"github.com/keyperf/keyperf/internal/testenv"
)

// A contest is keyperf and its peers in one program. The program runs them in turn
// on each stream, round after round, and prints a line for each pass: stream, caller,
// peer, nanoseconds and checksum.
type contest struct {
	name string
	opts gen.Options
	// accepts says whether a list takes part; by default all do.
	accepts func(keys []string) bool
	// prepare builds the program and returns its command.
	prepare     func(e entry) []string
	comparisons []comparison
	// hasChain adds a chain of comparisons to the peers.
	hasChain bool
}

// A comparison sets one of our lookups against the best of some rivals in each cell. The
// caller "branches" on whether a word is a key, or only "stores" its value.
type comparison struct {
	name, caller, ours string
	rivals             []string
}

func plainly(rivals ...string) []comparison { return []comparison{{"", "branches", "keyperf", rivals}} }

func inEachWay(rivals ...string) []comparison {
	return []comparison{
		{"plain", "branches", "keyperf", rivals}, {"plain, value", "stores", "keyperf", rivals},
		{"range", "branches", "range", rivals}, {"range, value", "stores", "range", rivals},
	}
}

// wholeAndRange is for languages in which a rival must make a string of a range.
func wholeAndRange(rivals ...string) []comparison {
	return []comparison{{"whole string", "whole", "keyperf", rivals}, {"fresh string", "fresh", "keyperf", rivals}, {"range", "slice", "keyperf", rivals}}
}

func atMost(n int) func([]string) bool { return func(keys []string) bool { return len(keys) <= n } }

var contests = []contest{
	{name: "Go", prepare: prepareGo, comparisons: inEachWay("switch", "map")},
	{name: "Go ignore-case", opts: gen.Options{IgnoreCase: true}, prepare: prepareGo, comparisons: inEachWay("switch", "map")},
	{name: "Go letters", opts: gen.Options{AutoPositions: true}, accepts: atMost(100), prepare: prepareGo, comparisons: plainly("switch", "map")},
	{name: "C", opts: gen.Options{Language: gen.C}, prepare: prepareC, comparisons: inEachWay("gperf")},
	{name: "C ignore-case", opts: gen.Options{Language: gen.C, IgnoreCase: true}, prepare: prepareC, comparisons: inEachWay("gperf")},
	{name: "C letters", opts: gen.Options{Language: gen.C, AutoPositions: true}, accepts: atMost(100), prepare: prepareC, comparisons: plainly("gperf")},
	{name: "C against automata", opts: gen.Options{Language: gen.C}, accepts: atMost(1000), prepare: prepareAutomata, comparisons: plainly("triehash", "re2c")},
	{name: "gperf drop-in", prepare: prepareDropIn(), comparisons: plainly("gperf")},
	{name: "gperf -l drop-in", prepare: prepareDropIn("-l"), comparisons: plainly("gperf")},
	{name: "Rust", opts: gen.Options{Language: gen.Rust}, prepare: prepareRust, comparisons: inEachWay("match", "phf", "HashMap")},
	{name: "Java", opts: gen.Options{Language: gen.Java}, prepare: prepareJava, comparisons: wholeAndRange("switch", "HashMap")},
	{name: "JavaScript", opts: gen.Options{Language: gen.JavaScript}, prepare: prepareScript, comparisons: wholeAndRange("switch", "Map")},
}

// An entry is one list in one contest.
type entry struct {
	testenv.Dir
	b        *testing.B
	keys     []string
	opts     gen.Options
	hasChain bool
}

func (e entry) writeTable(name string, fn gen.Function) {
	table, err := gen.Build(e.b.Context(), e.keys, e.opts)
	testenv.Check(e.b, err)
	source, err := table.File(fn, gen.File{Name: name})
	testenv.Check(e.b, err)
	e.Write(name, source)
}

// writeTables writes a lookup that gives indexes, and one that gives tokens: the index
// plus one, or 0. The result says where the driver has those, as a user's list would.
func (e entry) writeTables(extension string, tokens gen.Result) {
	tokens.Kind, tokens.Default = gen.ValueResult, "0"
	e.writeTable("table"+extension, gen.Function{Name: "lookup", Range: true})
	e.writeTable("tokens"+extension, gen.Function{Name: "token", Range: true, Result: tokens})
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

// chain is each if the contest has a chain, and otherwise "".
func (e entry) chain(format string) string {
	if !e.hasChain {
		return ""
	}
	return e.each(format)
}

func (e entry) writeDriver(driver, name string, rounds int, more ...string) {
	text, err := os.ReadFile("testdata/driver." + driver + ".txt")
	testenv.Check(e.b, err)
	e.Write(name, strings.NewReplacer(append(more, "@COUNT@", strconv.Itoa(len(e.keys)), "@ROUNDS@", strconv.Itoa(rounds),
		"@QUERIES@", strconv.Itoa(streamLength), "@KEYS@", e.each("%[1]q,"), "@CHAINED@", strconv.FormatBool(e.hasChain))...).Replace(string(text)))
}

func prepareGo(e entry) []string {
	folded := "s"
	if e.opts.IgnoreCase {
		folded = "strings.ToLower(s)"
	}
	e.Write("go.mod", "module bench\n\ngo 1.22\n")
	e.writeTables(".go", gen.Result{Type: "int", KeyType: "string", Source: "tokens"})
	e.writeDriver("go", "main.go", 9, "@MAP@", e.each("%q: %d,"), "@TOKENS@", entry{keys: e.keys}.each("%q: %d + 1,"), "@CASES@", e.each("case %q: return %d, true"),
		"@TOKENCASES@", e.each("case %q: return %d + 1"), "@CHAIN@", e.chain("if s == %q { return %d, true }"), "@FOLDED@", folded)
	e.Run("go", "build", "-o", "main", "main.go", "table.go", "tokens.go")
	return []string{"./main"}
}

// gperfIterations returns a value for gperf's -m that keeps it to a few seconds.
func (e entry) gperfIterations() string { return strconv.Itoa(max(1, min(20, 4000/len(e.keys)))) }

// gperfInput has a struct, so that gperf too gives the key's index or token.
func (e entry) gperfInput() string {
	return "%{\n#include <string.h>\n%}\nstruct row { const char *name; int index; };\n%%\n" + e.each("%q, %d") + `%%
__attribute__((flatten)) int via_gperf(const char *s, size_t len) { const struct row *row = in_word_set(s, len); return row ? row->index : -1; }
__attribute__((flatten)) int token_gperf(const char *s, size_t len) { const struct row *row = in_word_set(s, len); return row ? row->index + 1 : 0; }
`
}

// buildC compiles each peer by itself, with the same alignment so that none gains from
// where its code happens to lie. The driver leaves out a peer that no file defines.
func (e entry) buildC(files ...string) []string {
	e.writeDriver("c", "main.c", 9)
	e.Run(testenv.Need(e.b, "gcc"), append([]string{"-O2", "-w", "-falign-functions=64", "-o", "main", "main.c"}, files...)...)
	return []string{"./main"}
}

func (e entry) writeOurC() {
	e.writeTables(".h", gen.Result{Type: "int", Source: "rows", Container: gen.ArrayContainer, Field: ".token"})
	e.Write("keyperf.c", "static const struct { const char *key; int token; } rows[] = {\n"+e.each("{%q, %d + 1},")+`};
#include "table.h"
#include "tokens.h"
int via_keyperf(const char *s, size_t len) { return lookup(s, len); }
int via_cstr(const char *s, size_t len) { return lookup(s, strlen(s)); }
int via_range(const char *text, size_t size, size_t start, size_t end) { return lookup_at(text, size, start, end); }
int token_keyperf(const char *s, size_t len) { return token(s, len); }
int token_range(const char *text, size_t size, size_t start, size_t end) { return token_at(text, size, start, end); }
`)
	if e.hasChain {
		e.Write("keyperf.c", e.Read("keyperf.c")+"int via_chain(const char *s, size_t len) {\n"+e.each("if (!strcmp(s, %q)) return %d;")+"return -1;\n}\n")
	}
}

const gperfLookup = "const struct row *\nin_word_set"

func prepareC(e entry) []string {
	flags := []string{"-t", "-l", "-C", "-m", e.gperfIterations(), "in.gperf"}
	if e.opts.IgnoreCase {
		flags = append(flags, "--ignore-case")
	}
	e.writeOurC()
	e.Write("in.gperf", e.gperfInput())
	e.Write("gperf.c", strings.Replace(e.Run(testenv.Need(e.b, "gperf"), flags...), gperfLookup, "static "+gperfLookup, 1))
	return e.buildC("keyperf.c", "gperf.c")
}

func prepareAutomata(e entry) []string {
	e.writeOurC()
	e.Write("in.trie", e.each("K%[2]d ~ %[1]s = %[2]d")+"= -1\n")
	e.Write("triehash.c", "")
	if !strings.ContainsAny(strings.Join(e.keys, ""), " \t") { // which triehash cannot take
		e.Write("triehash.c", e.Run(testenv.Need(e.b, "triehash"), "--function-name=trie", "in.trie")+"\nint via_triehash(const char *s, size_t len) { return trie(s, len); }\n")
	}
	e.Write("in.re", "#include <stddef.h>\nint via_re2c(const char *s, size_t len) {\nconst unsigned char *YYCURSOR = (const unsigned char *)s, *YYMARKER;\n"+
		"/*!re2c\nre2c:define:YYCTYPE = \"unsigned char\";\nre2c:yyfill:enable = 0;\n"+e.each(`%q "\x00" { return %d; }`)+"* { return -1; }\n*/\n}\n")
	e.Write("re2c.c", e.Run(testenv.Need(e.b, "re2c"), "in.re"))
	return e.buildC("keyperf.c", "triehash.c", "re2c.c")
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
		e.Write("keyperf.c", strings.NewReplacer(gperfLookup, "static "+gperfLookup, "via_gperf", "via_keyperf", "token_gperf", "token_keyperf").Replace(ours))
		e.Write("gperf.c", strings.Replace(theirs, gperfLookup, "static "+gperfLookup, 1))
		return e.buildC("keyperf.c", "gperf.c")
	}
}

// buildCrate builds a program against Debian's crates, and returns its path. What it
// depends on is compiled once, in the checkout.
func buildCrate(b *testing.B, dir testenv.Dir, dependencies string) string {
	b.Helper()
	target := filepath.Join(testenv.Root(), ".tools", "cargo")
	dir.Write("Cargo.toml", "[package]\nname = \"bench\"\nversion = \"0.1.0\"\nedition = \"2021\"\n[[bin]]\nname = \"bench\"\npath = \"main.rs\"\n[dependencies]\n"+dependencies+"\n")
	dir.Write(".cargo/config.toml", "[source.crates-io]\nreplace-with = \"debian\"\n[source.debian]\ndirectory = \""+crates+"\"\n")
	dir.Run(testenv.Need(b, "cargo"), "build", "--quiet", "--release", "--offline", "--target-dir", target)
	dir.Run("cp", filepath.Join(target, "release", "bench"), "main")
	return dir.Join("main")
}

func prepareRust(e entry) []string {
	e.writeTables(".rs", gen.Result{Type: "u32", Source: "TOKENS", Container: gen.ArrayContainer, Field: ".1"})
	e.writeDriver("rs", "main.rs", 7, "@CASES@", e.each("%q => Some(%d),"), "@TOKENCASES@", e.each("%q => %d + 1,"), "@TOKENS@", e.each("(%q, %d + 1),"),
		"@CHAIN@", e.chain("if s == %q { return Some(%d); }"))
	return []string{buildCrate(e.b, e.Dir, `phf = { version = "0.10", features = ["macros"] }`)}
}

func prepareJava(e entry) []string {
	// A method holds only 64 KB, so a long switch goes on in the default of the one before.
	var switches string
	parts := slices.Collect(slices.Chunk(slices.Collect(strings.Lines(e.each("case %q: return %d;"))), 1000))
	for i, cases := range parts {
		rest := fmt.Sprintf("switch%d(s)", i+1)
		if i+1 == len(parts) {
			rest = "-1"
		}
		switches += fmt.Sprintf("static int switch%d(String s) { switch (s) {\n%sdefault: return %s; } }\n", i, strings.Join(cases, ""), rest)
	}
	e.writeTable("Table.java", gen.Function{Name: "lookup"})
	e.Write("keys", e.each("%[1]s"))
	e.writeDriver("java", "Main.java", 7, "@SWITCHES@", switches, "@CHAIN@", e.chain("if (s.equals(%q)) return %d;"))
	e.Run(testenv.Need(e.b, "javac"), "-encoding", "utf8", "Main.java")
	return []string{"java", "-Xms512m", "-Xmn64m", "-XX:+AlwaysPreTouch", "Main"} // so that allocating peers do not pay for fresh pages
}

func prepareScript(e entry) []string {
	e.writeTable("table.mjs", gen.Function{Name: "lookup"})
	e.writeDriver("mjs", "main.mjs", 5, "@CASES@", e.each("case %q: return %d;"), "@CHAIN@", e.chain("if (s === %q) return %d;"))
	return []string{testenv.Need(e.b, "node"), "main.mjs"}
}
