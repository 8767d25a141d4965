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

// These tests put lookups of threeKeys into programs that check what conformance
// cannot: whose names are seen, what is evaluated when, and which object comes back.

// withLookups replaces each <name> in a program with the code of that function.
func withLookups(t *testing.T, lang gen.Language, program string, functions map[string]gen.Function) string {
	t.Helper()
	table := tableIn(t, lang, threeKeys, "ignore-case")
	for name, fn := range functions {
		fn.Name = name
		program = strings.Replace(program, "<"+name+">", codeOf(t, table, fn), 1)
	}
	return program
}

func values(typeName, fallback string, values ...string) gen.Result {
	return gen.Result{Kind: gen.ValueResult, Type: typeName, Default: fallback, Values: values}
}

func column(typeName, fallback, field string) gen.Result {
	return gen.Result{Kind: gen.ValueResult, Type: typeName, Default: fallback, Container: gen.ArrayContainer, Field: field}
}

func rowsOf(typeName string) gen.Result {
	return gen.Result{Kind: gen.RowResult, Type: typeName, Container: gen.ArrayContainer}
}

// optionalRows has "else" first under A, and else last under B. "if" and "for" need B.
func optionalRows(r gen.Result, a, b string) gen.Result {
	isA, isB := gen.Term{Test: a}, gen.Term{Test: b}
	r.Rows = []gen.Row{
		{Key: 1, Condition: []gen.Term{isA}}, {Key: 0, Condition: []gen.Term{isB}}, {Key: 2, Condition: []gen.Term{isB}},
		{Key: 1, Condition: []gen.Term{{Test: a, Negated: true}, isB}},
	}
	return r
}

func TestGoResultsAmongUserCode(t *testing.T) {
	t.Parallel()
	dir := testenv.NewModule(t)
	dir.Write("main.go", withLookups(t, gen.Go, `package main

import "fmt"

var early = fmt.Sprintln(counted("IF"), named("for"), named("do"), cached("else"), cached("do"))

var s, n, calls = 7, 8, 0

func count() int { calls++; return -calls }

var row = []struct{ kind int }{{4}, {5}, {6}}

var ok = map[string]int{"if": 1, "else": 2, "for": 3}

<counted>
<named>
<cached>
func main() {
	switch counted("else") - s {
	case kwElse:
		fmt.Print(early, counted("do"), counted("do"))
	}
}
`, map[string]gen.Function{
		"counted": {Result: values("int", "count()", "s", "n", "0"), Constants: "kw"},
		"named":   {List: "row", Result: column("int", "s", ".kind")},
		"cached":  {List: "ok", Result: values("int", "n")},
	}))
	checkOutput(t, dir.Run("go", "run", "."), "7 6 7 2 8\n-1 -2")
}

func TestGoValuesMayCallTheLookup(t *testing.T) {
	t.Parallel()
	handlers := values("func() int", "", "viaElse", "two", "two")
	handlers.HasFunctions = true
	dir := testenv.NewModule(t)
	dir.Write("main.go", withLookups(t, gen.Go, `package main

import "fmt"

func two() int     { return 2 }
func viaElse() int { return run("else") + 1 }

func run(word string) int {
	if f, ok := handler(word); ok {
		return f()
	}
	return -1
}

<handler>
func main() { fmt.Print(run("if"), run("for"), run("do")) }
`, map[string]gen.Function{"handler": {Result: handlers}}))
	checkOutput(t, dir.Run("go", "run", "."), "3 2 -1")
}

func TestCRowsFollowTheBuild(t *testing.T) {
	t.Parallel()
	optional := func(r gen.Result) gen.Result { return optionalRows(r, "defined(A)", "B > 0") }
	for lang, compilers := range map[gen.Language][]string{gen.C: {c99Compilers[1], cppCompilers[0]}, gen.C89: c89Compilers[:1], gen.CPP: cppCompilers[1:]} {
		dir := testenv.NewDir(t)
		dir.Write("main.c", withLookups(t, lang, `#include <assert.h>
static const char *const keys[][2] = {
	{"", ""},
#ifdef A
	{"else", "a"},
#endif
#if B > 0
	{"if", "b"}, {"for", "b"},
#ifndef A
	{"else", "b"},
#endif
#endif
};
#ifdef A
static int with_a(void) { return 1; }
#endif
#if B > 0
static int with_b(void) { return 2; }
#endif
static int kp_s(void) { return 0; }
<place><has><action><second><row>
int main(void) {
	assert(place("else", 4) == ELSE && has_cstr("ELSE") == (ELSE > 0) && has("if", 2) == B && place("for", 3) == (B ? KIND % 2 + 2 : -1));
	assert(action("else", 4)() == (KIND % 2 ? 1 : KIND) && action("do", 2) == kp_s);
	assert(second("if", 2)[0] == (B ? 'b' : 0) && row("else", 4) == (ELSE > 0 ? keys + (KIND == 2 ? 3 : 1) : 0));
#if B > 0
	switch (place("for", 3)) {
	case KW_FOR: return KW_ELSE != ELSE;
	default: return 1;
	}
#else
	return 0;
#endif
}
`, map[string]gen.Function{
			"place":  {Result: optional(gen.Result{First: 1}), Constants: "kw", Const: lang == gen.CPP},
			"has":    {Result: optional(gen.Result{Kind: gen.BoolResult}), Inputs: []gen.Input{"c-string"}},
			"action": {Result: optional(values("int (*)(void)", "kp_s", "with_a", "with_b", "with_b", "with_b")), Const: lang == gen.CPP},
			"second": {List: "keys", Result: optional(gen.Result{Kind: gen.ValueResult, Type: "const char *const", Default: `""`, Container: gen.ArrayContainer, Field: "[1]", First: 1})},
			"row":    {List: "keys", Result: optional(gen.Result{Kind: gen.RowResult, Type: "const char *[2]", Container: gen.ArrayContainer, First: 1})},
		}))
		for _, compiler := range compilers {
			runC(t, dir, compiler+" -DB=0 -DKIND=0 -DELSE=-1", compiler+" -DB=1 -DKIND=2 -DELSE=3", compiler+" -DA -DB=1 -DKIND=3 -DELSE=1")
		}
	}
}

func TestCPPResultsAmongUserCode(t *testing.T) {
	t.Parallel()
	all := gen.CPP.Inputs()
	member := gen.Function{Nested: true, Margin: "\t", List: "rows", ListInScope: true, Const: true, Constants: "KW_", Inputs: all, Result: column("", "", ".kind")}
	file, err := tableIn(t, gen.CPP, []string{"é", "😀", "\xed\xa0\xbd", "A"}, "method=chm").File(gen.Function{Name: "wide", Const: true, Inputs: all}, gen.File{Package: "text"})
	testenv.Check(t, err)
	dir := runSanitized(t, strings.Join(gen.CPP.ImportsFor(member), "\n")+withLookups(t, gen.CPP, `
struct Row { const char *key; int kind; };
struct Lexer {
	static constexpr Row rows[] = {{"if", 4}, {"else", 5}, {"for", 6}};
<member>};
static_assert(Lexer::member("ELSE") == 5 && !Lexer::member(std::string_view("fort")) && Lexer::member(u"For", 3) == 6 && Lexer::KW_FOR == 2);
`+file+`
static_assert(text::wide(L"\u00e9") == 0 && text::wide(L"\U0001f600") == 1 && text::wide(u"\U0001f600") == 1 && text::wide(L"\x141") == -1);
static_assert(text::wide(u"\xd83d") == -1 && text::wide(u"\xde00\xd83d") == -1 && text::wide(L"\xd83d") == -1 && text::wide(L"\xd83d\xde00") == -1);

#include <cassert>
#include <map>
#include <string>
static int built, compared;
static std::string build(const char *text) { return built++, text; }
struct Counting {
	bool operator()(const std::string &a, const std::string &b) const { return compared++, a < b; }
};
static std::map<std::string, int, Counting> keys = {{"if", 1}, {"else", 2}}, filled;
<dynamic><cached><entry><live>
static const bool early = dynamic("do", 2) == "miss" && built == 1 && dynamic("if", 2) == "a\n\n  b" && cached("ELSE", 4) == 2;

int main() {
	assert(early && dynamic("for", 3) == "d" && built == 4);
	compared = 0;
	assert(cached("else", 4) == 2 && compared == 0 && !cached("for", 3));
	keys["for"] = 3;
	assert(cached("for", 3) == 3 && entry("IF", 2) == &*keys.find("if") && live("if", 2) == -1);
	filled["if"] = 8;
	assert(live("IF", 2) == 8);
}
`, map[string]gen.Function{
		"member":  member,
		"dynamic": {Margin: "  ", Result: values("std::string", `build("miss")`, "build(R\"(a\n\n  b)\")", `build("c")`, `build("d")`)},
		"cached":  {List: "keys", Result: values("", "")},
		"entry":   {List: "keys", Result: gen.Result{Kind: gen.RowResult}},
		"live":    {Result: gen.Result{Kind: gen.ValueResult, Source: "*&filled", Live: true, Default: "-1"}},
	}), "g++ -x c++ -std=c++17")
	dir.Run("./main")
	runC(t, dir, cppCompilers[1])
}

func TestRustResultsAmongUserCode(t *testing.T) {
	t.Parallel()
	optional := func(r gen.Result) gen.Result { return optionalRows(r, "a", "b") }
	many := testkeys.Numbers(600)
	file, err := tableIn(t, gen.Rust, many, "").File(gen.Function{Name: "number", Constants: "n", Result: values("Id", "FALLBACK", many...)}, gen.File{})
	testenv.Check(t, err)
	program := withLookups(t, gen.Rust, `//! Results.
#![allow(dead_code, non_camel_case_types, non_upper_case_globals, clippy::pedantic, clippy::nursery)]
#[derive(Debug, PartialEq)] enum Token { None, Some, Option, s }
use Token::*;
struct Rule(u8);
impl Rule { const fn new(n: u8) -> Self { Rule(n) } }
fn length(text: &str) -> usize { text.len() }
static KEYS: [(&str, &Rule); 3] = [("if", &Rule(1)), ("else", &Rule(2)), ("for", &Rule(3))];
type Id = u16;
const FALLBACK: Id = 999;
mod table {
`+file+`}
`+codeOf(t, tableIn(t, gen.Rust, many, ""), gen.Function{Name: "many", Result: values("u16", "", many...)})+`
<token><rule><action><row><cloned><text>
struct Lexer;
impl Lexer {
    const find: u8 = 9;
    const ROWS: [(&'static str, u8); 3] = [("if", 4), ("else", 5), ("for", 6)];
<member><place><only>}
const ELSE: u8 = Lexer::member("ELSE");

fn main() {
    assert_eq!((token("if"), token("else"), token("for"), token("do")), (None, Some, Option, s));
    assert_eq!((rule("for").unwrap().0, action("if").unwrap()("four"), cloned("else").unwrap().0), (3, 4, 2));
    let kept = { let word = String::from("else"); (row(&word).unwrap(), text(&word)) };
    assert!(core::ptr::eq(kept.0, &KEYS[1]) && kept.1 == "else");
    assert_eq!((ELSE, Lexer::member("do"), table::number("42"), table::number("x"), table::N_7, many("599").unwrap()), (5, 9, 42, 999, 7, 599));
    let want = if cfg!(a) { 1 } else if cfg!(b) { 3 } else { 0 };
    assert_eq!((Lexer::place("else").unwrap_or(0), Lexer::only("else").unwrap_or(0), Lexer::place("if").is_some()), (want, want, cfg!(b)));
    #[cfg(b)]
    assert!(matches!(Lexer::place("else").unwrap(), Lexer::KW_ELSE) && Lexer::KW_FOR == if cfg!(a) { 3 } else { 2 });
}
`, map[string]gen.Function{
		"token":  {Result: values("Token", "s", "None", "Some", "Option")},
		"rule":   {Result: values("&Rule", "", "&Rule::new(1)", "&Rule::new(2)", "&Rule::new(3)")},
		"action": {Result: values("fn(&str) -> usize", "", "length", "str::len", "|_| 0")},
		"row":    {List: "KEYS", Result: rowsOf("(&str, &Rule)")},
		"cloned": {List: "KEYS", Result: gen.Result{Kind: gen.ValueResult, Type: "&Rule", Container: gen.ArrayContainer, Field: ".1", Clone: true}},
		"text":   {List: "KEYS", Result: column("&str", `""`, ".0")},
		"member": {List: "ROWS", ListInScope: true, Nested: true, Margin: "    ", Const: true, Result: column("u8", "Self::find", ".1")},
		"place":  {Nested: true, Constants: "kw", Visibility: "pub(crate)", Result: optional(gen.Result{First: 1})},
		"only":   {Nested: true, Result: optional(values("usize", "", "1", "2", "2", "3"))},
	})
	for _, flags := range [][]string{{"--cfg=b"}, {"--cfg=a", "--cfg=b"}} {
		runRust(t, program, rustEditions[3:], flags...)
	}
	runRust(t, program, rustEditions[1:2])
	dir := testenv.NewDir(t)
	dir.Write("main.rs", program)
	dir.Run(testenv.Need(t, "clippy-driver"), slices.Concat(strictRust, []string{"--edition=2021", "--emit=metadata", "main.rs"})...)
}

// malformed holds UTF-8 that a careless decoder would take for "é", "😀" or "if".
var malformed = []string{"e083a9", "f08083a9", "c3", "c3e9", "c329", "eda0bdedb880", "f09f98", "f89f9880", "c1a966", "e966"}

func TestJavaResultsAmongUserCode(t *testing.T) {
	t.Parallel()
	many := testkeys.Numbers(9000)
	file, err := tableIn(t, gen.Java, many, "").File(gen.Function{Name: "number", Constants: "n", Result: values("long", "", many...)}, gen.File{Name: "Many.java"})
	testenv.Check(t, err)
	dir := testenv.NewDir(t)
	dir.Write("Many.java", file)
	dir.Write("Main.java", withLookups(t, gen.Java, `import java.util.*;
public class Main {
    static int built, asked;
    static final Object tooEarly = cached("if"), missed = made("do");
    static final String SLOTS = "a", TEXT = "b", VALUES = new String("c"), s = "d";
    static String find(String text) { built++; return text; }
    static final Map<String, Object> KEYS = new HashMap<>(Map.of("if", new Object(), "else", new Object())) {
        private static final long serialVersionUID = 1;
        @Override public Object get(Object key) { asked++; return super.get(key); }
    };
    static final Map<String, Integer> row = new HashMap<>();
    static final boolean early = cached("IF") == KEYS.get("if") && made("for") == VALUES;
<made><cached><live>
    interface Hidden {
        class Integer {}
        class ThreadLocal {}
<boxed>
`+codeOf(t, tableIn(t, gen.Java, []string{"é", "😀", "if"}, ""), gen.Function{Name: "text", Inputs: []gen.Input{"bytes"}, Avoid: []string{"ThreadLocal"}})+`
    }

    public static void main(String[] args) {
        System.out.println(tooEarly + " " + early + " " + made("if") + made("else") + made("do") + " " + built);
        System.out.println((cached("if") == cached("If")) + " " + asked + " " + live("if") + " " + row.put("if", 4) + " " + live("IF"));
        switch (Hidden.boxed("else") - 4) {
        case Hidden.KW_ELSE: System.out.println(Many.number("8999") + " " + Many.number("x") + " " + Many.N_8999);
        }
        for (String hex : args) {
            System.out.print(Hidden.text(HexFormat.of().parseHex(hex + "80"), 0, hex.length() / 2));
        }
    }
}
`, map[string]gen.Function{
		"made":   {Result: values("String", "s", "find(SLOTS)", "find(TEXT)", "VALUES"), Margin: "    "},
		"cached": {List: "KEYS", Result: values("Object", "")},
		"live":   {List: "row", Result: gen.Result{Kind: gen.ValueResult, Type: "int", Default: "-1", Live: true}},
		"boxed":  {Result: values("int", "", "4", "5", "6"), Constants: "kw", Avoid: []string{"Integer"}},
	}))
	dir.Run(testenv.Need(t, "javac"), "-Xlint:all", "-Werror", "Main.java")
	checkOutput(t, dir.Run("java", append([]string{"Main", "f09f9880"}, malformed...)...),
		"null true abd 2\ntrue 2 -1 null 4\n8999 null 8999\n1"+strings.Repeat("-1", len(malformed)))
}

func TestScriptResultsAmongUserCode(t *testing.T) {
	t.Parallel()
	for _, lang := range []gen.Language{gen.JavaScript, gen.TypeScript} {
		text := codeOf(t, tableIn(t, lang, []string{"é", "😀", "if"}, ""), gen.Function{Name: "text", Inputs: []gen.Input{"bytes"}, Constants: "T"})
		checkOutput(t, runScript(t, lang, withLookups(t, lang, `let [built, asked] = [0, 0]
const [s, start, value] = ["s", "start", "value"]
const build = (text = "") => { built++; return { text } }
<cached>
const row = { get if() { asked++; return { text: "if" } }, else: build(), for: build() }
const keys = new Map([["else", 1]])
<made><live>
const early = made("IF")
`+text+fmt.Sprintf(`
console.log(early === made("if"), made("else").text, built, made("do").text, built, kwFor);
console.log(cached("IF") === cached("if"), asked, cached("else") === row.else, cached("do"), live("if"), keys.set("if", 4).size, ["IF", "do"].map(live).join());
console.log(%q.split(" ").map((hex) => Uint8Array.from(hex.match(/../g) ?? [], (pair) => parseInt(pair, 16))).map(textFromBytes).join(""));
`, "f09f9880 "+strings.Join(malformed, " ")), map[string]gen.Function{
			"made":   {Result: values("", "build(value)", "build(s)", "build(start)", "build()"), Constants: "kw"},
			"cached": {List: "row", ListInScope: true, Result: gen.Result{Kind: gen.ValueResult, Container: gen.ObjectContainer, Default: "value"}},
			"live":   {List: "keys", Result: gen.Result{Kind: gen.ValueResult, Type: "number", Live: true}},
		})), "true start 5 value 6 2\ntrue 1 true value undefined 2 4,\n1"+strings.Repeat("-1", len(malformed)))
	}
}

func TestCommonJSExportsAll(t *testing.T) {
	t.Parallel()
	fn := gen.Function{Name: "lookup", Constants: "KW", Inputs: []gen.Input{"bytes"}, Result: gen.Result{Kind: gen.BoolResult}}
	file, err := tableIn(t, gen.JavaScript, threeKeys, "").File(fn, gen.File{Name: "table.cjs"})
	testenv.Check(t, err)
	dir := testenv.NewDir(t)
	dir.Write("table.cjs", file)
	checkOutput(t, dir.Run(testenv.Need(t, "node"), "-p", `Object.keys(require("./table.cjs")).join()`), "lookup,lookupFromBytes,KW_IF,KW_ELSE,KW_FOR")
}

func TestConstantNames(t *testing.T) {
	keys := []string{"IF", "if", "If", "else-if", "else_if", "elseIf", "<=", "<", "less", "2d", "", "é", "\xff", "_Bool", "c++", "#if"}
	for _, c := range []struct {
		lang         gen.Language
		prefix, want string
	}{
		{gen.Go, "kw", "kwIfUpper kwIf kwIfTitle kwElseMinusIf kwElseIf kwElseIfMixed kwLessEqual kwLessSign kwLess kw2d kwEmpty kwU00e9 kwXff kwBool kwCPlusPlus kwHashIf"},
		{gen.C, "kw", "KW_IF_UPPER KW_IF KW_IF_TITLE KW_ELSE_MINUS_IF KW_ELSE_IF KW_ELSE_IF_MIXED KW_LESS_EQUAL KW_LESS_SIGN KW_LESS KW_2D KW_EMPTY"},
		{gen.Rust, "KW_", "KW_IF_UPPER KW_IF "},
		{gen.Java, "tokenKind", "TOKEN_KIND_IF_UPPER "},
		{gen.TypeScript, "KW", "KW_IF_UPPER "},
		{gen.JavaScript, "kw", "kwIfUpper "},
	} {
		if got := strings.Join(c.lang.ConstantNames(c.prefix, keys), " "); !strings.HasPrefix(got, c.want) {
			t.Errorf("%s %s: got %s, want %s", c.lang, c.prefix, got, c.want)
		}
	}
	keys = append(keys, "iF", "if_upper", "aB", "Ab", "aBC", "aBc", "a1", "a_1", strings.Repeat("x", 99)+"a", strings.Repeat("x", 99)+"b")
	names := gen.Go.ConstantNames("kw", keys)
	slices.Reverse(keys)
	reversed := gen.Go.ConstantNames("kw", keys)
	slices.Reverse(reversed)
	if !slices.Equal(names, reversed) || len(slices.Compact(slices.Sorted(slices.Values(names)))) != len(keys) {
		t.Errorf("names clash, or depend on the order: %s and %s", names, reversed)
	}
}

func TestCheckFunctionNamesTheOption(t *testing.T) {
	for _, c := range []struct {
		lang gen.Language
		fn   gen.Function
		want string
	}{
		{gen.C89, gen.Function{Result: column("int", "", "")}, "add default="},
		{gen.CPP, gen.Function{Result: values("", "", "1")}, "add type="},
		{gen.Rust, gen.Function{Result: rowsOf("")}, "add type="},
		{gen.Go, gen.Function{Result: gen.Result{Kind: gen.RowResult, Type: "T"}}, "returns=row needs an array"},
		{gen.Rust, gen.Function{Result: values("T", "")}, "cannot read values"},
		{gen.Java, gen.Function{Const: true}, "const needs C++ or Rust"},
		{gen.CPP, gen.Function{Const: true, Result: values("", "")}, "const cannot read a map"},
		{gen.Rust, gen.Function{Const: true, Result: gen.Result{Kind: gen.ValueResult, Type: "T", Container: gen.ArrayContainer, Clone: true}}, "const cannot clone"},
		{gen.C, gen.Function{Inputs: []gen.Input{"wide"}}, "takes=wide is not for a lookup in c: choose from c-string"},
		{gen.Go, gen.Function{Inputs: []gen.Input{"bytes"}}, "remove takes="},
		{gen.Go, gen.Function{Constants: "1x"}, "constants=1x cannot start a name"},
		{gen.Java, gen.Function{Result: gen.Result{Rows: []gen.Row{}}}, "cannot stand under a condition"},
	} {
		c.fn.List = "list"
		if err := c.lang.CheckFunction(c.fn); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s %+v: got %v, want %q", c.lang, c.fn, err, c.want)
		}
	}
}

// A default may log, throw or exit, even where it is spelled as a name.
func TestARangeEvaluatesItsDefaultOnlyOnAMiss(t *testing.T) {
	t.Parallel()
	functions := func(fallback string) map[string]gen.Function {
		return map[string]gen.Function{"kw": {Range: true, Result: values("int", fallback, "1", "2", "3")}}
	}
	dir := testenv.NewModule(t)
	dir.Write("main.go", withLookups(t, gen.Go, `package main

var settings *struct{ fallback int }

<kw>
func main() { print(kwAt("else and more text", 0, 4)) }
`, functions("settings.fallback")))
	dir.Run("go", "run", ".")

	dir = testenv.NewDir(t)
	dir.Write("main.c", withLookups(t, gen.C, `#include <assert.h>
static int misses;
#define COUNTED (--misses)
<kw>
// GCC must see that a text this short is never read as words.
int in_short_text(size_t start, size_t end);
int in_short_text(size_t start, size_t end) { static const char text[] = "if x"; return kw_at(text, 4, start, end); }
int main(void) { assert(kw_at("else and more text", 18, 0, 4) == 2 && kw_at("else and more text", 18, 5, 8) == -1); return 0; }
`, functions("COUNTED")))
	runC(t, dir, "gcc -O2", "clang -O2")
}
