package gen_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/keyperf/keyperf/gen"
	"github.com/keyperf/keyperf/internal/testenv"
	"github.com/keyperf/keyperf/internal/testkeys"
)

// These tests put each query in texts that end from 0 to 33 bytes after it, among NULs,
// letters and high bytes. For the first queries they also try every start and end. Each
// answer must be that of the plain lookup, which in turn is held to the list.

// rangeCases has each shape of the hash, and enough cases for every variant to meet several.
func rangeCases() (cases []conformanceCase) {
	lists := slices.DeleteFunc(testkeys.Awkward(), func(list testkeys.List) bool {
		return slices.ContainsFunc(list.Keys, func(key string) bool { return len(key) > 300 })
	})
	lists = append(lists, testkeys.List{Name: "padded", Keys: []string{"a", "a\x00", "a\x00\x00\x00\x00\x00\x00\x00", "a\x00\x00\x00\x00\x00\x00\x00\x00", "\x00"}})
	for _, longest := range []int{7, 8, 9, 16, 17, 24, 32, 33} {
		list := testkeys.List{Name: fmt.Sprint("up-to-", longest)}
		for i, word := range testkeys.Words(12) {
			list.Keys = append(list.Keys, (strings.Repeat("x", longest) + word)[len(word)+i%4*2:])
		}
		lists = append(lists, testkeys.List{Name: list.Name, Keys: slices.Compact(slices.Sorted(slices.Values(list.Keys)))})
	}
	for _, count := range []int{90, 120, 300} {
		lists = append(lists, testkeys.List{Name: fmt.Sprint(count, "-words"), Keys: testkeys.Words(count)})
	}
	for _, list := range lists {
		cases = append(cases, conformanceCase{list, ""})
		if gen.Duplicates(list.Keys, true) == nil {
			cases = append(cases, conformanceCase{list, "ignore-case"})
		}
	}
	return append(cases, conformanceCase{testkeys.List{Name: "go", Keys: testkeys.GoKeywords()}, "positions=1,2"})
}

// rangeProgram is resultsProgram with a range for each lookup.
func rangeProgram(t *testing.T, lang gen.Language, variants []variant, driver, asker, entry string) string {
	t.Helper()
	return programOf(t, lang, rangeCases(), func(i int) variant {
		return variants[i%len(variants)].with(func(fn *gen.Function) { fn.Range = true })
	}, driver, asker, entry)
}

const goRangeHelper = `
var swept = map[int]int{}

func inTexts(which int, s string, ask func(string) int, askAt func(string, int, int) int) int {
	want := ask(s)
	for after := range 34 {
		filler := "\x00a\xff"[after%3:][:1]
		text := strings.Repeat(filler, after%2*9) + s + strings.Repeat(filler, after)
		if askAt(text, after%2*9, after%2*9+len(s)) != want {
			return -2
		}
	}
	swept[which]++
	text := s + " " + s + " " + s
	for start := 0; swept[which] <= 10 && start <= len(text) && len(s) < 40; start++ {
		for end := start; end <= len(text); end++ {
			if askAt(text, start, end) != ask(text[start:end]) {
				return -3
			}
		}
	}
	return want
}
`

func TestRangesGo(t *testing.T) {
	t.Parallel()
	variants := goVariants()
	ranged := strings.NewReplacer("lookup@(s)", "lookup@At(text, start, end)", "FromBytes([]byte(s))", "AtBytes([]byte(text)[:len(text):len(text)], start, end)")
	for i, v := range variants {
		const finish = "; return same(r == again, i+0) }\n"
		variants[i].ask = v.ask + finish + "func askAt@(text string, start, end int) int { s := text[start:end]; _ = s; " + ranged.Replace(v.ask) + finish
	}
	dir := testenv.NewModule(t)
	dir.Write("main.go", fmt.Sprintf(goDriver, "")+"\nfunc init() { lookups = append(lookups, asked...) }\n")
	dir.Write("texts.go", "package main\n\nimport \"strings\"\n"+goRangeHelper)
	dir.Write("tables.go", rangeProgram(t, gen.Go, variants, goResultsDriver, "func ask@(s string) int { ASK", "both(func(s string) int { return inTexts(@, s, ask@, askAt@) }),"))
	checkCases(t, dir, rangeCases(), nil, "go", "run", ".")
	dir.Run("go", "vet")
}

// Each text is in a heap block of exactly its size, so that the sanitizer sees any read outside it.
const cRangeHelper = `#include <stdlib.h>
#include <string.h>
typedef int ask_at(const char *, size_t, size_t, size_t);
static int in_texts(const char *s, size_t n, int (*ask)(const char *, size_t), ask_at *at, int *swept) {
	int want = ask(s, n);
	for (size_t after = 0; after < 34; after++) {
		const size_t before = after % 2 * 9, size = before + n + after;
		char *text = size ? (char *)memset(malloc(size), "\0a\377"[after % 3], size) : NULL;
		if (n) memcpy(text + before, s, n);
		want = at(text, size, before, before + n) == want ? want : -2;
		free(text);
	}
	if (n > 0 && n < 40 && ++*swept <= 10) {
		char *text = (char *)malloc(3 * n);
		for (size_t i = 0; i < 3 * n; i++) text[i] = s[i % n];
		for (size_t start = 0; start <= 3 * n; start++)
			for (size_t end = start; end <= 3 * n; end++)
				want = at(text, 3 * n, start, end) == ask(text + start, end - start) ? want : -3;
		free(text);
	}
	return want;
}
`

// cRangeAsker takes what declares the result r.
func cRangeAsker(declaration string) string {
	return `#define R(type) ` + declaration + ` = lookup@(s, n); return (
static int plainly@(const char *s, size_t n) { ASK); }
#undef R
#define R(type) const char *s = text ? text + start : text; const size_t n = end - start; ` + declaration + ` = lookup@_at(text, size, start, end); (void)s, (void)n; return (
static int at@(const char *text, size_t size, size_t start, size_t end) { ASK); }
#undef R
static int ask@(const char *s, size_t n) { static int swept; return in_texts(s, n, plainly@, at@, &swept); }`
}

func TestRangesC(t *testing.T) {
	t.Parallel()
	for lang, compiler := range map[gen.Language]string{gen.C: "gcc -std=c99 -O1", gen.C89: "clang -std=c99"} {
		t.Run(string(lang), func(t *testing.T) {
			t.Parallel()
			program := rangeProgram(t, lang, cVariants(), cResultsPrelude+cRangeHelper+cDriver, cRangeAsker("type r"), "ask@,")
			dir := runSanitized(t, program, compiler)
			checkCases(t, dir, rangeCases(), nil, "./main")
			if lang == gen.C89 {
				dir.Write("tables.c", rangeProgram(t, lang, cVariants(), cResultsPrelude+"TABLES", "", ""))
				dir.Run(testenv.Need(t, "gcc"), append(strictC, "-std=c89", "-pedantic-errors", "-Wno-unused-const-variable", "-fsyntax-only", "tables.c")...)
				return
			}
			dir.Run(testenv.Need(t, "mips-linux-gnu-gcc"), append(strictC, "-std=c99", "-O1", "-static", "-o", "big-endian", "main.c")...)
			checkCases(t, dir, rangeCases(), nil, testenv.Need(t, "qemu-mips"), "./big-endian")
		})
	}
}

func TestRangesCPP(t *testing.T) {
	t.Parallel()
	variants := append(cppVariants(), cVariants()...)
	prelude := cResultsPrelude + "#include <map>\n#include <string>\n#include <unordered_map>\n" + cRangeHelper
	dir := runSanitized(t, rangeProgram(t, gen.CPP, variants, prelude+cDriver, cRangeAsker("const auto r"), "ask@,"), "clang++ -x c++ -std=c++17")
	checkCases(t, dir, rangeCases(), nil, "./main")
	dir.Run(testenv.Need(t, "g++"), slices.Concat(strictC, []string{"-x", "c++", "-std=c++17", "-fsyntax-only", "main.c"})...)
}

const rustRangeHelper = `extern crate std;
#[derive(Clone)]
struct Entry(usize);
type AskAt = fn(&[u8], usize, usize) -> Option<usize>;
#[allow(clippy::all, clippy::pedantic, clippy::nursery)]
fn in_texts(s: &[u8], ask: fn(&[u8]) -> Option<usize>, at: AskAt) -> Option<usize> {
    for after in 0..34 {
        let (mut text, before) = (std::vec![[0, b'a', 255][after % 3]; s.len() + 50], after % 2 * 9);
        text[before..before + s.len()].copy_from_slice(s);
        let text = &text[..before + s.len() + after];
        assert_eq!(at(text, before, before + s.len()), ask(s));
        for start in (0..=text.len()).filter(|_| after == 32 && s.len() < 40 && ask(s).is_some()) {
            (start..=text.len()).for_each(|end| assert_eq!(at(text, start, end), ask(&text[start..end])));
        }
    }
    ask(s)
}
TABLES`

func TestRangesRust(t *testing.T) {
	t.Parallel()
	const asker = `#[allow(clippy::all, clippy::pedantic, clippy::nursery, unused_parens, unused_variables)]
fn ask@(s: &[u8]) -> Option<usize> {
    in_texts(s, |s| { let r = lookup@_from_bytes(s); ASK }, |text, start, end| { let (s, r) = (&text[start..end], lookup@_at(text, start, end)); ASK })
}`
	dir := testenv.NewDir(t)
	dir.Write("tables.rs", rangeProgram(t, gen.Rust, rustVariants(), strings.Replace(rustLibrary, "TABLES", rustRangeHelper, 1), asker, "(|s| ask@(s.as_bytes()), ask@),"))
	dir.Write("main.rs", rustDriver)
	flags := []string{"--edition=2021", "--cfg=ON", "--crate-type=lib", "tables.rs"}
	dir.Run(testenv.Need(t, "rustc"), append(flags, "-Dwarnings", "-Copt-level=1", "-Coverflow-checks")...)
	dir.Run("rustc", "--edition=2021", "--extern", "tables=libtables.rlib", "main.rs")
	checkCases(t, dir, rangeCases(), nil, "./main")
	dir.Run(testenv.Need(t, "clippy-driver"), slices.Concat(strictRust, flags, []string{"--emit=metadata"})...)
}

// A packed field has no reference, and a user's module may be called core.
func TestARangeSelectsAPackedFieldInRust(t *testing.T) {
	t.Parallel()
	result := gen.Result{Kind: gen.ValueResult, Type: "u64", Default: "0", Source: "ROWS", Container: gen.ArrayContainer, Field: ".id"}
	dir := testenv.NewDir(t)
	dir.Write("main.rs", withLookups(t, gen.Rust, `mod core {}
#[repr(C, packed)]
struct Row { pad: u8, id: u64 }
static ROWS: [Row; 3] = [Row { pad: 0, id: 7 }, Row { pad: 0, id: 8 }, Row { pad: 0, id: 9 }];
<kw>
fn main() { assert_eq!((kw_at(b"else and more text", 0, 4), kw_at(b"else and more text", 5, 8)), (8, 0)); }
`, map[string]gen.Function{"kw": {Range: true, Result: result}}))
	for _, edition := range []string{"2015", "2024"} {
		dir.Run(testenv.Need(t, "rustc"), "--edition="+edition, "main.rs")
		dir.Run("./main")
	}
}
