package gen_test

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"unicode/utf16"

	"github.com/keyperf/keyperf/gen"
	"github.com/keyperf/keyperf/internal/testenv"
)

// These tests put some of the conformance cases to every kind of result and input.
// A key's value is its index, so the answers stay the same.

// resultCases has a run of cases for each method, and a few with long keys.
var resultCases = sync.OnceValue(func() []conformanceCase {
	return slices.DeleteFunc(slices.Clone(conformanceCases()), func(c conformanceCase) bool {
		switch c.Name {
		case "none", "empty", "empty-and-others", "nul", "non-ascii", "quotes", "case-neighbours":
			return strings.HasPrefix(c.options, "partition")
		case "states":
			return !strings.Contains(c.options, "partition=length blanks")
		}
		return c.Name != "one-long" && c.Name != "every-length" && c.Name != "differ-in-the-middle" || !strings.HasPrefix(c.options, "method=auto")
	})
})

// variantFor takes the kinds of result in turn, so that each method meets them all,
// and the variants of a kind likewise.
func variantFor(number int, variants []variant) variant {
	kinds := []gen.ResultKind{gen.ValueResult, gen.ValueResult, gen.IndexResult, gen.BoolResult, gen.RowResult}
	kind, turn := kinds[number%len(kinds)], number/len(kinds)
	if kind == gen.ValueResult {
		turn = 2*turn + number%len(kinds)
	}
	ofKind := slices.DeleteFunc(slices.Clone(variants), func(v variant) bool { return v.fn.Result.Kind != kind })
	return ofKind[turn%len(ofKind)]
}

// A variant is one kind of lookup. In its texts, @ stands for the case's number.
type variant struct {
	fn gen.Function
	// list declares list@, with ROWS for its rows. A row has KEY and INDEX in it.
	list, row string
	// value, if set, gives Result.Values, and also has INDEX in it.
	value string
	// ask turns the result r into an index. A bool is checked against plain@(s).
	ask string
	// conditional puts the rows under conditions, of which ON holds.
	conditional bool
	// placed gives Result.Indexes, for a list with one row before the keys.
	placed bool
}

func resultOf(kind gen.ResultKind, typeName, fallback string) gen.Function {
	return gen.Function{Result: gen.Result{Kind: kind, Type: typeName, Default: fallback}}
}

func (v variant) from(container gen.Container, field string, first int) variant {
	v.fn.Result.Container, v.fn.Result.Field, v.fn.Result.First = container, field, first
	return v
}

func (v variant) with(change func(fn *gen.Function)) variant {
	change(&v.fn)
	return v
}

func live(fn *gen.Function)     { fn.Result.Live = true }
func constant(fn *gen.Function) { fn.Const = true }

// conditionalRows has each key once in a build with ON, and other rows without it.
func conditionalRows(keys int) []gen.Row {
	on, off := []gen.Term{{Test: "ON"}}, []gen.Term{{Test: "ON", Negated: true}}
	rows := []gen.Row{}
	for key := range keys {
		if key%3 == 0 {
			rows = append(rows, gen.Row{Key: key, Condition: off}, gen.Row{Key: key, Condition: on})
		} else {
			rows = append(rows, gen.Row{Key: key})
		}
	}
	return rows
}

func (v variant) function(number int, keys []string) gen.Function {
	fn := v.fn
	fn.Name, fn.List = fmt.Sprint("lookup", number), fmt.Sprint("list", number)
	rows := make([]gen.Row, len(keys))
	for i := range rows {
		rows[i].Key = i
	}
	if v.conditional {
		rows = conditionalRows(len(keys))
		fn.Result.Rows = rows
	}
	if v.value != "" {
		fn.Result.Values = []string{}
	}
	for _, row := range rows {
		value := strings.ReplaceAll(v.value, "INDEX", strconv.Itoa(row.Key))
		if len(row.Condition) > 0 && row.Condition[0].Negated {
			value = "undeclared"
		}
		if v.value != "" {
			fn.Result.Values = append(fn.Result.Values, value)
		}
		if v.placed {
			fn.Result.Indexes = append(fn.Result.Indexes, gen.Index{Base: "ONE", Offset: row.Key})
		}
	}
	return fn
}

func quoteKey(lang gen.Language, key string) string {
	quoted := ""
	switch lang {
	case gen.Go:
		return strconv.Quote(key)
	case gen.CPP:
		for _, c := range []byte(key) {
			quoted += fmt.Sprintf(`\%03o`, c)
		}
		return fmt.Sprintf(`std::string("%s", %d)`, quoted, len(key))
	}
	for _, unit := range utf16.Encode([]rune(key)) {
		if lang == gen.Java && unit < 0x80 {
			quoted += fmt.Sprintf(`\%03o`, unit)
		} else {
			quoted += fmt.Sprintf(`\u%04x`, unit)
		}
	}
	return `"` + quoted + `"`
}

// resultsProgram fills a driver with every case, each with an asker and an entry. In
// the asker, ASK is the variant's, and CONSTANT is zero if the constants are right.
func resultsProgram(t *testing.T, lang gen.Language, variants []variant, driver, asker, entry string) string {
	t.Helper()
	return programOf(t, lang, resultCases(), func(i int) variant { return variantFor(i, variants) }, driver, asker, entry)
}

func programOf(t *testing.T, lang gen.Language, cases []conformanceCase, variantOf func(int) variant, driver, asker, entry string) string {
	t.Helper()
	var all, entries strings.Builder
	for i, table := range tablesOf(t, lang, cases) {
		v, keys := variantOf(i), cases[i].Keys
		fn, check := v.function(i, keys), "0"
		fn.Inputs = lang.Inputs()
		if last := len(keys) - 1; last >= 0 && i%3 == 0 {
			fn.Constants = fmt.Sprint("k", i, "x")
			index := last + fn.Result.First
			if v.placed {
				index++
			}
			check = fmt.Sprintf("(%s - %d)", lang.ConstantNames(fn.Constants, keys)[last], index)
		}
		var rows, plain string
		for index, key := range keys {
			rows += strings.NewReplacer("KEY", quoteKey(lang, key), "INDEX", strconv.Itoa(index)).Replace(v.row)
		}
		if fn.Result.Kind == gen.BoolResult {
			plain = codeOf(t, table, gen.Function{Name: fmt.Sprint("plain", i)})
		}
		number := strings.NewReplacer("@", strconv.Itoa(i))
		all.WriteString(strings.Replace(number.Replace(v.list), "ROWS", rows, 1) + "\n\n" + plain + "\n" + codeOf(t, table, fn) + "\n")
		all.WriteString(number.Replace(strings.NewReplacer("ASK", v.ask, "CONSTANT", check).Replace(asker)) + "\n")
		entries.WriteString(number.Replace(entry) + "\n")
	}
	return strings.NewReplacer("TABLES", all.String(), "ENTRIES", entries.String()).Replace(driver)
}

const goResultsDriver = `package main

type entry struct{ index int }

const ONE = 1

var n = -1

func same(agree bool, i int) int {
	if !agree {
		return -2
	}
	return i
}

func both(ask func(string) int) (l struct {
	text  func(string) (int, bool)
	bytes func([]byte) (int, bool)
}) {
	var last int
	l.text = func(s string) (int, bool) { last = ask(s); return last, last >= 0 }
	l.bytes = func([]byte) (int, bool) { return last, last >= 0 }
	return l
}

TABLES
var asked = append(lookups[:0:0],
ENTRIES)
`

func goVariants() []variant {
	const (
		rows     = "var list@ = []entry{{-9}, ROWS}"
		table    = "var list@ = map[string]int{ROWS}"
		optional = "r, ok := lookup@(s); again, _ := lookup@FromBytes([]byte(s)); if !ok { return same(r == again, -1) }; i := r"
		plain    = "r, again := lookup@(s), lookup@FromBytes([]byte(s)); "
	)
	variants := []variant{
		{ask: optional},
		{fn: resultOf(gen.BoolResult, "", ""), ask: plain + "i, ok := plain@(s); i = same(r == ok, i)"},
		{fn: resultOf(gen.ValueResult, "int", ""), value: "INDEX", ask: optional},
		{fn: resultOf(gen.ValueResult, "entry", "entry{n}"), value: "entry{INDEX}", ask: plain + "i := r.index"},
		variant{fn: resultOf(gen.ValueResult, "int", ""), list: rows, row: "{INDEX},", ask: optional}.from(gen.ArrayContainer, ".index", 1),
		variant{fn: resultOf(gen.ValueResult, "int", "n"), list: rows, row: "{INDEX},", placed: true, ask: plain + "i := r"}.from(gen.ArrayContainer, ".index", 0),
		variant{
			fn: resultOf(gen.RowResult, "entry", ""), list: rows, row: "{INDEX},", ask: plain + "i := -1; if r != nil { i = same(r == &list@[r.index+1], r.index) }",
		}.from(gen.ArrayContainer, "", 1),
		variant{
			fn: resultOf(gen.RowResult, "*entry", ""), list: "var list@ = []*entry{ROWS}", row: "{INDEX},", ask: plain + "i := -1; if r != nil { i = r.index }",
		}.from(gen.ArrayContainer, "", 0),
		{fn: resultOf(gen.ValueResult, "int", "n"), list: table, row: "KEY: INDEX,", ask: plain + "i := r"},
		variant{fn: resultOf(gen.ValueResult, "int", ""), list: table, row: "KEY: INDEX,", ask: optional}.with(live),
		variant{fn: resultOf(gen.ValueResult, "int", "n"), list: table, row: "KEY: INDEX,", ask: plain + "i := r"}.with(live),
	}
	return variants
}

func TestResultsGo(t *testing.T) {
	t.Parallel()
	dir := testenv.NewModule(t)
	dir.Write("main.go", fmt.Sprintf(goDriver, "")+"\nfunc init() { lookups = append(lookups, asked...) }\n")
	dir.Write("tables.go", resultsProgram(t, gen.Go, goVariants(), goResultsDriver, "func ask@(s string) int { ASK; return same(r == again, i+CONSTANT) }", "both(ask@),"))
	checkCases(t, dir, resultCases(), nil, "go", "run", ".")
	t.Run("vet", func(t *testing.T) { dir.For(t).Run("go", "vet") })
	t.Run("staticcheck", func(t *testing.T) {
		// The lists of the cases without keys are not used. A constant spells API as Api.
		stdout, _, _ := dir.For(t).Try(testenv.Need(t, "staticcheck"), "-checks=all,-ST1000,-ST1003")
		for line := range strings.Lines(stdout) {
			if !strings.Contains(line, "var list") {
				t.Error(line)
			}
		}
	})
}

const (
	cRows  = "static const struct entry list@[] = {{-9}, ROWS};"
	cEntry = "r ? (r == &list@[r->index + 1] ? r->index : -2) : -1"
)

func cVariants() []variant {
	array := func(kind gen.ResultKind, typeName, fallback, ask string) variant {
		return variant{fn: resultOf(kind, typeName, fallback), list: cRows, row: "{INDEX},", ask: ask}.from(gen.ArrayContainer, ".index", 1)
	}
	variants := []variant{
		{ask: "R(int) r"},
		{fn: resultOf(gen.BoolResult, "", ""), ask: "R(int) r == (plain@(s, n) >= 0) ? plain@(s, n) : -2"},
		{fn: resultOf(gen.ValueResult, "const long", "-1"), value: "INDEX", ask: "R(long) (int)r"},
		array(gen.ValueResult, "int", "-1", "R(int) (void)list@, r"),
		array(gen.RowResult, "const struct entry", "", "R(const struct entry *) "+cEntry),
	}
	for _, v := range variants {
		v.conditional = true
		variants = append(variants, v)
	}
	placed := array(gen.RowResult, "struct entry", "", "R(const struct entry *) "+cEntry)
	placed.placed, placed.fn.Result.First = true, 0
	return append(variants, placed)
}

const cResultsPrelude = `#define ON 1
#define ONE 1
struct entry { int index; };
`

// runSanitized compiles main.c with a command that is meant to catch all it can.
func runSanitized(t *testing.T, program, compiler string) testenv.Dir {
	t.Helper()
	dir, words := testenv.NewDir(t).With("ASAN_OPTIONS=detect_leaks=0"), strings.Fields(compiler)
	needSanitizers(t, words[0])
	dir.Write("main.c", program)
	dir.Run(words[0], slices.Concat(words[1:], strictC, []string{sanitizers, "-fno-sanitize-recover=all", "-o", "main", "main.c"})...)
	return dir
}

func TestResultsC(t *testing.T) {
	t.Parallel()
	// A terminated string is the same text only if it has no NUL.
	const asker = `#define R(type) type r = memchr(s, 0, n) || n % 2 ? lookup@(s, n) : lookup@_cstr(terminated(s, n)); return CONSTANT + (
static int ask@(const char *s, size_t n) { ASK); }
#undef R`
	const prelude = cResultsPrelude + `#include <string.h>
static const char *terminated(const char *s, size_t n) {
	static char text[20000];
	text[n] = 0;
	return n ? (const char *)memcpy(text, s, n) : text;
}
#define memchr(s, c, n) (n && memchr(s, c, n))
`
	for lang, compilers := range map[gen.Language][2]string{gen.C: {"clang -std=c99", "gcc -std=c99"}, gen.C89: {"gcc -std=c99", "gcc -std=c89 -pedantic-errors"}} {
		t.Run(string(lang), func(t *testing.T) {
			t.Parallel()
			tables := resultsProgram(t, lang, cVariants(), prelude+"TABLES\nint (*const asked[])(const char *, size_t) = {\nENTRIES};\n", asker, "ask@,")
			driver := strings.NewReplacer("TABLES", tables, "ENTRIES", "0", "lookups[which]", "((void)lookups, asked[which])").Replace(cDriver)
			dir := runSanitized(t, driver, compilers[0])
			checkCases(t, dir, resultCases(), nil, "./main")
			dir.Write("tables.c", tables)
			words := strings.Fields(compilers[1])
			dir.Run(testenv.Need(t, words[0]), slices.Concat(words[1:], strictC, []string{"-fsyntax-only", "tables.c"})...)
		})
	}
}

const cppResultsPrelude = cResultsPrelude + `#include <clocale>
#include <cwchar>
#include <map>
#include <string>
#include <unordered_map>
#include <vector>

// Wide text is in blocks of exactly its size, as the bytes are.
struct Wide {
	std::vector<wchar_t> wide;
	std::vector<char16_t> utf16;
	bool valid = true;
	Wide(const char *s, size_t n) {
		static const char *const locale = std::setlocale(LC_ALL, "C.UTF-8");
		std::mbstate_t state{};
		for (size_t at = 0; at < n && valid;) {
			wchar_t c = 0;
			const size_t size = std::mbrtowc(&c, s + at, n - at, &state);
			valid = locale && size <= 4;
			at += size ? size : 1;
			wide.push_back(c);
			if (c > 0xffff) utf16.push_back(char16_t(0xd7c0 + (c >> 10)));
			utf16.push_back(char16_t(c > 0xffff ? 0xdc00 + (c & 0x3ff) : c));
		}
		wide.shrink_to_fit();
		utf16.shrink_to_fit();
	}
};
`

func cppVariants() []variant {
	const (
		optional = "R() (void)list@, r.value_or(-1)"
		pair     = "R() (void)list@, r ? (r == &*list@.find(r->first) ? r->second : -2) : -1"
		ordered  = "static const std::map<std::string, int> list@ = {ROWS};"
		hashed   = "static std::unordered_map<std::string, int> list@ = {ROWS};"
	)
	var variants []variant
	for _, v := range cVariants() {
		v.list = strings.Replace(v.list, "const", "constexpr", 1)
		variants = append(variants, v.with(constant))
	}
	variants = append(variants,
		variant{fn: resultOf(gen.ValueResult, "std::string", ""), value: `"INDEX"`, ask: "R() r ? std::stoi(*r) : -1", conditional: true},
		variant{fn: resultOf(gen.ValueResult, "", ""), list: cRows, row: "{INDEX},", ask: optional}.from(gen.ArrayContainer, ".index", 1),
		variant{fn: resultOf(gen.RowResult, "", ""), list: cRows, row: "{INDEX},", ask: "R() " + cEntry}.from(gen.ArrayContainer, "", 1),
		variant{fn: resultOf(gen.ValueResult, "", ""), list: ordered, row: "{KEY, INDEX},", ask: optional},
		variant{fn: resultOf(gen.RowResult, "", ""), list: hashed, row: "{KEY, INDEX},", ask: pair, conditional: true},
		variant{fn: resultOf(gen.ValueResult, "int", "-1"), list: hashed, row: "{KEY, INDEX},", ask: "R() (void)list@, r"}.with(live),
	)
	return variants
}

func TestResultsCPP(t *testing.T) {
	t.Parallel()
	const asker = `#define R(type) const auto r = lookup@(std::string_view(s, n)); const Wide w(s, n); \
	if (w.valid && (r != lookup@(w.wide.data(), w.wide.size()) || r != lookup@(std::u16string_view(w.utf16.data(), w.utf16.size())))) return -2; \
	return CONSTANT + (
static int ask@(const char *s, size_t n) { ASK); }
#undef R`
	program := resultsProgram(t, gen.CPP, cppVariants(), cppResultsPrelude+cDriver, asker, "ask@,")
	dir := runSanitized(t, program, "clang++ -x c++ -std=c++17")
	checkCases(t, dir, resultCases(), nil, "./main")
	dir.Run(testenv.Need(t, "g++"), slices.Concat(strictC, []string{"-x", "c++", "-std=c++17", "-fsyntax-only", "main.c"})...)
}

func rustVariants() []variant {
	const (
		optional = "r.map(|entry| entry.0)"
		statics  = "#[allow(dead_code, non_upper_case_globals)] static list@: &[(&str, Entry)] = &[(\"\", Entry(9)), ROWS];"
		consts   = "#[allow(dead_code, non_upper_case_globals)] const list@: &[(&str, Entry)] = &[ROWS];"
		row      = `("", Entry(INDEX)),`
	)
	variants := []variant{
		{ask: "r"},
		{fn: resultOf(gen.BoolResult, "", ""), ask: "{ assert_eq!(r, plain@_from_bytes(s).is_some()); plain@_from_bytes(s) }"},
		{fn: resultOf(gen.ValueResult, "Entry", ""), value: "Entry(INDEX)", ask: optional},
		{fn: resultOf(gen.ValueResult, "usize", "usize::MAX"), value: "INDEX", ask: "Some(r).filter(|&i| i != usize::MAX)"},
		variant{fn: resultOf(gen.ValueResult, "usize", ""), list: consts, row: row, ask: "r"}.from(gen.ArrayContainer, ".1.0", 0),
		variant{
			fn: resultOf(gen.RowResult, "(&str, Entry)", ""), list: statics, row: row, ask: "r.map(|row| { assert!(core::ptr::eq(row, &list@[row.1.0 + 1])); row.1.0 })",
		}.from(gen.ArrayContainer, "", 1),
	}
	for _, v := range variants {
		v.conditional = true
		variants = append(variants, v)
	}
	for i := range 6 {
		variants = append(variants, variants[i+i%2*6].with(constant))
	}
	variants = append(variants, variant{
		fn: resultOf(gen.ValueResult, "usize", "usize::MAX"), list: statics, row: row, ask: "Some(r).filter(|&i| i != usize::MAX)",
	}.from(gen.ArrayContainer, ".1.0", 1))
	variants = append(variants, variant{fn: resultOf(gen.ValueResult, "Entry", ""), list: statics, row: row, ask: optional}.
		from(gen.ArrayContainer, ".1", 1).with(func(fn *gen.Function) { fn.Result.Clone = true }))
	return variants
}

func TestResultsRust(t *testing.T) {
	t.Parallel()
	library := resultsProgram(t, gen.Rust, rustVariants(), strings.Replace(rustLibrary, "TABLES", "#[derive(Clone)]\nstruct Entry(usize);\nTABLES", 1),
		"#[allow(clippy::all, clippy::pedantic, clippy::nursery, unused_parens)]\nfn ask@(s: &[u8]) -> Option<usize> { let r = lookup@_from_bytes(s); assert!(CONSTANT == 0); ASK }",
		"(|s| ask@(s.as_bytes()), ask@),")
	dir := testenv.NewDir(t)
	dir.Write("tables.rs", library)
	dir.Write("main.rs", rustDriver)
	flags := []string{"--edition=2021", "--cfg=ON", "--crate-type=lib", "tables.rs"}
	dir.Run(testenv.Need(t, "rustc"), append(flags, "-Dwarnings")...)
	dir.Run("rustc", "--edition=2021", "--extern", "tables=libtables.rlib", "main.rs")
	checkCases(t, dir, resultCases(), nil, "./main")
	t.Run("clippy", func(t *testing.T) {
		dir.For(t).Run(testenv.Need(t, "clippy-driver"), slices.Concat(strictRust, flags, []string{"--emit=metadata"})...)
	})
}

const javaResultsDriver = `import java.nio.charset.StandardCharsets;
import java.util.*;

public final class Main {
    record Entry(int index) {}
    static final int row = -1;
TABLES
    static int ask(int which, String s, byte[] padded) {
        switch (which) {
ENTRIES
        default: throw new AssertionError();
        }
    }

    public static void main(String[] args) {
        StringBuilder out = new StringBuilder();
        new java.io.BufferedReader(new java.io.InputStreamReader(System.in, StandardCharsets.UTF_8)).lines().forEach(line -> {
            String[] fields = line.split(" x", -1);
            String s = new String(HexFormat.of().parseHex(fields[1]), StandardCharsets.UTF_8);
            out.append(ask(Integer.parseInt(fields[0]), s, HexFormat.of().parseHex("c3" + fields[1] + "a9"))).append('\n');
        });
        System.out.print(out);
    }
}
`

func TestResultsJava(t *testing.T) {
	t.Parallel()
	const (
		entry = "r == null ? -1 : r.index()"
		boxed = "r == null ? -1 : r"
		array = "static final Entry[] list@ = {null, ROWS};"
		list  = "static final List<Entry> list@ = List.of(new Entry[] {ROWS});"
		table = "static final Map<String, Integer> list@ = new HashMap<>(); static { var m = list@; ROWS }"
		row   = "new Entry(INDEX),"
	)
	put := func(v variant) variant {
		v.list, v.row = table, "m.put(KEY, INDEX);"
		return v
	}
	variants := []variant{
		{ask: "r"},
		{fn: resultOf(gen.BoolResult, "", ""), ask: "r == plain@(s) >= 0 ? plain@(s) : -2"},
		{fn: resultOf(gen.ValueResult, "int", ""), value: "INDEX", ask: boxed},
		{fn: resultOf(gen.ValueResult, "List<Integer>", "List.of(row)"), value: "List.of(INDEX)", ask: "r.get(0)"},
		{fn: resultOf(gen.ValueResult, "int[]", ""), value: "{INDEX}", ask: "r == null ? -1 : r[0]"},
		variant{fn: resultOf(gen.ValueResult, "int", "row"), list: array, row: row, ask: "r"}.from(gen.ArrayContainer, ".index()", 1),
		variant{fn: resultOf(gen.ValueResult, "Entry", ""), list: list, row: row, ask: entry}.from(gen.ListContainer, "", 0),
		variant{fn: resultOf(gen.RowResult, "Entry", ""), list: array, row: row, ask: entry}.from(gen.ArrayContainer, "", 1),
		put(variant{fn: resultOf(gen.ValueResult, "Integer", ""), ask: boxed}),
		put(variant{fn: resultOf(gen.ValueResult, "int", "row"), ask: "r"}),
		put(variant{fn: resultOf(gen.ValueResult, "Integer", ""), ask: boxed}.with(live)),
	}
	dir := testenv.NewDir(t)
	dir.Write("Main.java", resultsProgram(t, gen.Java, variants, javaResultsDriver, `static int ask@(String s, byte[] padded) {
        final var r = lookup@(padded, 1, padded.length - 1);
        final boolean agree = Objects.equals(r, lookup@(s)) && Objects.equals(r, lookup@(("ab" + s + "c").toCharArray(), 2, s.length() + 2));
        return agree ? CONSTANT + (ASK) : -2;
    }`, "case @: return ask@(s, padded);"))
	dir.Run(testenv.Need(t, "javac"), "--release", "17", "-encoding", "ascii", "-Xlint:all", "-Werror", "Main.java")
	checkCases(t, dir, resultCases(), nil, "java", "Main")
}

const scriptResultsDriver = `const row = -1;
TABLES
const lookups = [
ENTRIES];
const node = Function("return process")();
const buffer = node.mainModule.require("buffer").Buffer;
const answers = [];
for (const line of node.mainModule.require("fs").readFileSync(0, "utf8").trim().split("\n")) {
  const [which, hex] = line.split(" x");
  answers.push(lookups[which]?.(buffer.from(hex, "hex").toString(), buffer.from("c3" + hex + "a9", "hex")));
}
node.stdout.write(answers.join("\n"));
`

func TestResultsScripts(t *testing.T) {
	t.Parallel()
	const (
		array  = `const list@ = [["", -9], ROWS]; void list@;`
		row    = `["", INDEX],`
		table  = `const list@ = new Map([["none of the keys", -9], ROWS]); void list@;`
		object = `const list@ = { "none of the keys": -9, ROWS }; void list@;`
	)
	variants := []variant{
		{ask: "r"},
		{fn: resultOf(gen.BoolResult, "", ""), ask: "r === plain@(s) >= 0 ? plain@(s) : -2"},
		{fn: resultOf(gen.ValueResult, "", ""), value: "INDEX", ask: "r ?? -1"},
		{fn: resultOf(gen.ValueResult, "() => number", ""), value: "() => INDEX", ask: "r?.() ?? -1"},
		{fn: resultOf(gen.ValueResult, "number", "row"), value: "INDEX", ask: "r"},
		variant{fn: resultOf(gen.ValueResult, "number", "row"), list: array, row: row, ask: "r"}.from(gen.ArrayContainer, "[1]", 1),
		variant{fn: resultOf(gen.RowResult, "", ""), list: array, row: row, ask: "r === null ? -1 : list@.indexOf(r) - 1"}.from(gen.ArrayContainer, "", 1),
		{fn: resultOf(gen.ValueResult, "", "row"), list: table, row: "[KEY, INDEX],", ask: "r"},
		variant{fn: resultOf(gen.ValueResult, "number", ""), list: table, row: "[KEY, INDEX],", ask: "r ?? -1"}.with(live),
		variant{fn: resultOf(gen.ValueResult, "", ""), list: object, row: "KEY: INDEX,", ask: "r ?? -1"}.from(gen.ObjectContainer, "", 0),
		variant{fn: resultOf(gen.ValueResult, "number", "row"), list: object, row: "KEY: INDEX,", ask: "r"}.from(gen.ObjectContainer, "", 0).with(live),
	}
	const asker = `function ask@(s = "", padded = new Uint8Array()) {
  const r = lookup@FromBytes(padded, 1, padded.length - 1);
  return r === lookup@(s) && r === lookup@("ab" + s + "c", 2, s.length + 2) ? CONSTANT + (ASK) : -2;
}`
	for _, lang := range []gen.Language{gen.JavaScript, gen.TypeScript} {
		t.Run(string(lang), func(t *testing.T) {
			t.Parallel()
			dir := testenv.NewDir(t)
			dir.Write("main."+string(lang), `"use strict";`+"\n"+resultsProgram(t, lang, variants, scriptResultsDriver, asker, "ask@,"))
			if lang == gen.TypeScript {
				dir.Run(testenv.Need(t, "tsc"), append(strictTS, "main.ts")...)
			}
			checkCases(t, dir, resultCases(), nil, testenv.Need(t, "node"), "main.js")
		})
	}
}
