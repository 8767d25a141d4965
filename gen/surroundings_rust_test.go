package gen_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/keyperf/keyperf/gen"
	"github.com/keyperf/keyperf/internal/testenv"
)

var (
	rustEditions = []string{"2015", "2018", "2021", "2024"}
	strictRust   = strings.Fields("-Dwarnings -Wunused_qualifications -Wunreachable_pub -Wmissing_docs -Wclippy::pedantic -Wclippy::nursery")
)

// runRust builds a program in each edition. The program panics unless all is well.
func runRust(t *testing.T, program string, editions []string, flags ...string) {
	t.Helper()
	dir := testenv.NewDir(t)
	dir.Write("main.rs", program)
	for _, edition := range editions {
		dir.Run(testenv.Need(t, "rustc"), append(flags, "--edition="+edition, "-Dwarnings", "main.rs")...)
		dir.Run("./main")
	}
}

func TestRustAssertsAndUsesItsList(t *testing.T) {
	t.Parallel()
	const (
		words = `["if", "else", "for"]`
		rows  = `[("if", Odd::new()), ("else", Odd::new()), ("for", Odd::new())]`
	)
	program := func(length int) (code string, assertions int) {
		code = `//! Lists.
#![forbid(unsafe_code)]
use std::sync::atomic::AtomicU8;
struct Odd { _count: AtomicU8 }
impl Odd { const fn new() -> Self { Self { _count: AtomicU8::new(0) } } }
impl Drop for Odd { fn drop(&mut self) { unreachable!() } }
struct Lexer;
`
		calls := "let _ = Lexer;\n"
		for _, c := range []struct {
			keyword, name, rest string
			shape               gen.ListShape
			nested              bool
		}{
			{"const", "A", "[&str; 3] = " + words, gen.ArrayList, false},
			{"#[allow(clippy::declare_interior_mutable_const)] const", "B", "[(&str, Odd); 3] = " + rows, gen.ArrayList, false},
			{"static", "C", "[(&str, Odd); 3] = " + rows, gen.ArrayList, false},
			{"const", "D", "&[&str] = &" + words, gen.SliceList, false},
			{"static", "E", "&[&str] = &" + words, gen.SliceList, false},
			{"static mut", "F", "[&str; 3] = " + words, gen.OpaqueList, false},
			{"const", "G", "&[&str] = &" + words, gen.OpaqueList, false},
			{"#[allow(clippy::declare_interior_mutable_const)] const", "H", "[(&'static str, Odd); 3] = " + rows, gen.ArrayList, true},
			{"const", "I", "&'static [&'static str] = &" + words, gen.SliceList, true},
			{"const", "J", "&'static [&'static str] = &" + words, gen.OpaqueList, true},
		} {
			items := c.keyword + " " + c.name + ": " + c.rest + ";\n" + lookupOf(t, gen.Rust, c.name, gen.Function{Shape: c.shape, Length: length, Nested: c.nested})
			lookup := "lookup_" + strings.ToLower(c.name)
			if c.nested {
				items, lookup = "impl Lexer {\n"+items+"}\n", "Lexer::"+lookup
			}
			if c.shape != gen.OpaqueList {
				assertions++
			}
			code, calls = code+items, calls+"assert_eq!("+lookup+"(\"else\"), Some(1));\n"
		}
		return code + "fn main() {\n" + calls + "}\n", assertions
	}
	fresh, _ := program(3)
	runRust(t, fresh, rustEditions)

	dir := testenv.NewDir(t)
	dir.Write("fresh.rs", fresh)
	dir.Run(testenv.Need(t, "clippy-driver"), append(strictRust, "--edition=2024", "--emit=metadata", "fresh.rs")...)
	stale, assertions := program(4)
	dir.Write("stale.rs", stale)
	if _, errors, _ := dir.Try("rustc", "--emit=metadata", "stale.rs"); strings.Count(errors, "let _run_keyperf_fix") < assertions {
		t.Errorf("want %d errors, got\n%s", assertions, errors)
	}
}

func TestRustStandsUnderItsCondition(t *testing.T) {
	t.Parallel()
	a, b, notA := gen.Term{Test: "a"}, gen.Term{Test: `feature = "b"`}, gen.Term{Test: "a", Negated: true}
	branches := func(nested bool) string {
		return "#[cfg(a)] const W: [u8; 3] = [0; 3];\n#[cfg(not(a))] const W: [u8; 4] = [0; 4];\n" +
			lookupOf(t, gen.Rust, "W", gen.Function{Condition: []gen.Term{a}, Nested: nested, Shape: gen.ArrayList, Length: 3}) +
			lookupOf(t, gen.Rust, "W", gen.Function{Condition: []gen.Term{notA, b}, Nested: nested, Shape: gen.ArrayList, Length: 4, Result: gen.Result{First: 1}})
	}
	program := branches(false) + "struct Lexer;\nimpl Lexer {\n" + branches(true) + `}
fn main() {
    let (_, want) = (Lexer, Some(if cfg!(a) { 0 } else { 1 }));
    assert_eq!((lookup_w("if"), Lexer::lookup_w("if")), (want, want));
}`
	runRust(t, program, rustEditions[2:3], "--cfg=a", `--cfg=feature="b"`)
	runRust(t, program, rustEditions[2:3], `--cfg=feature="b"`)
}

func TestRustMeetsNoUserName(t *testing.T) {
	t.Parallel()
	const unseen = "None, Some, Option, s, n, h, a, b, c, i, w, w0, row, slot, last, bytes, key_length, SLOTS, ROWS, KEYS, find, load32"
	for name, c := range map[string]struct {
		variants, declared string
		hasCore, nested    bool
		editions           []string
	}{
		"unseen":         {unseen, "", false, false, rustEditions},
		"core":           {"None", "core", true, false, rustEditions},
		"unseen in impl": {unseen, "", false, true, rustEditions},
		"core in impl":   {"None", "core", true, true, rustEditions[:1]},
		"primitives":     {"str, u8, usize, kp_s", "str, u8, usize, kp_s", false, false, rustEditions[:1]},
		"all in impl":    {unseen + ", str, u8, usize, kp_s", unseen + ", str, u8, usize, kp_s, core", true, true, rustEditions[3:]},
	} {
		t.Run(name, func(t *testing.T) {
			program := "#[allow(dead_code, non_camel_case_types)] enum Token { " + c.variants + " }\n#[allow(unused_imports)] use Token::*;\n"
			if c.hasCore {
				program += "mod core {}\n"
			}
			fn, path := gen.Function{Nested: c.nested, Avoid: toAvoid(gen.Rust, c.declared)}, ""
			if c.nested {
				path = "Lexer::"
			}
			code, calls := everyHash(t, gen.Rust, fn, "assert_eq!("+path+`%s("else").unwrap(), 1);`)
			if c.nested {
				code = "enum Lexer {}\nimpl Lexer {\n" + code + "}\n"
			}
			runRust(t, program+code+"fn main() {\n"+calls+"}\n", c.editions)
		})
	}
}

func TestRustFileIsCleanAsAModule(t *testing.T) {
	t.Parallel()
	dir := testenv.NewDir(t)
	dir.Write("table.rs", wholeFile(t, gen.Rust, threeKeys, "", ""))
	dir.Write("lib.rs", "//! A crate.\n#![no_std]\nmod table;\npub use table::lookup;\n")
	dir.Run(testenv.Need(t, "clippy-driver"), slices.Concat(strictRust, []string{"--edition=2021", "--crate-type=lib", "--emit=metadata", "lib.rs"})...)
}
