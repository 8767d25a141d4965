package gen_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/keyperf/keyperf/gen"
	"github.com/keyperf/keyperf/internal/testenv"
	"github.com/keyperf/keyperf/internal/testkeys"
)

// conformanceProgram fills a driver with the code of every case, and with a
// list of them in which each has the given form.
func conformanceProgram(t *testing.T, lang gen.Language, driver, entry string) string {
	t.Helper()
	var all, entries strings.Builder
	for i, table := range conformanceTables(t, lang) {
		source, err := table.Source(gen.Function{Name: fmt.Sprint("lookup", i)})
		testenv.Check(t, err)
		all.WriteString(source + "\n")
		fmt.Fprintf(&entries, entry+"\n", i)
	}
	return strings.NewReplacer("TABLES", all.String(), "ENTRIES", entries.String()).Replace(driver)
}

// Each query is in a heap block of exactly its size, so that the sanitizer sees
// any read outside it; every second one starts at an odd address.
const cDriver = `TABLES
#include <stdio.h>
#include <stdlib.h>

static int (*const lookups[])(const char *, size_t) = {
ENTRIES};

static int digit(char c) { return c <= '9' ? c - '0' : c - 'a' + 10; }

int main(void) {
	static char hex[40000];
	size_t odd = 0;
	for (unsigned which; scanf("%u %39999s", &which, hex) == 2; odd ^= 1) {
		const size_t len = strlen(hex) / 2;
		char *block = len ? (char *)malloc(len + odd) : NULL;
		for (size_t i = 0; i < len; i++) {
			block[odd + i] = (char)(digit(hex[1 + 2 * i]) * 16 + digit(hex[2 + 2 * i]));
		}
		printf("%d\n", lookups[which](len ? block + odd : NULL, len));
		free(block);
	}
	return 0;
}
`

var strictC = strings.Fields("-Wall -Wextra -Wconversion -Wshadow -pedantic -Werror")

const sanitizers = "-fsanitize=address,undefined"

// needSanitizers links a trivial program, because a compiler may be installed
// without the runtime of its sanitizers.
func needSanitizers(t *testing.T, compiler string) {
	t.Helper()
	dir := testenv.NewDir(t)
	dir.Write("probe.c", "int main(void) { return 0; }\n")
	if _, _, code := dir.Try(testenv.Need(t, compiler), sanitizers, "-o", "probe", "probe.c"); code != 0 {
		testenv.Missing(t, "the sanitizer runtime of "+compiler)
	}
}

func TestConformanceC(t *testing.T) {
	t.Parallel()
	program := conformanceProgram(t, gen.C, cDriver, "lookup%d,")
	const sanitized = " " + sanitizers + " -fno-sanitize-recover=all"
	for _, command := range []string{
		"gcc -std=c99 -O0" + sanitized, "gcc -std=c99 -O2", "clang -std=c99 -O0", "clang -std=c99 -O2" + sanitized,
		"g++ -x c++ -std=c++17 -O0", "g++ -x c++ -std=c++17 -O2", "clang++ -x c++ -std=c++17 -O0" + sanitized, "clang++ -x c++ -std=c++17 -O2",
	} {
		t.Run(command, func(t *testing.T) {
			t.Parallel()
			dir, words := testenv.NewDir(t).With("ASAN_OPTIONS=detect_leaks=0"), strings.Fields(command)
			if slices.Contains(words, sanitizers) {
				needSanitizers(t, words[0])
			}
			dir.Write("main.c", program)
			dir.Run(testenv.Need(t, words[0]), append(append(words[1:], strictC...), "-o", "main", "main.c")...)
			checkProgram(t, dir, nil, "./main")
		})
	}
	t.Run("32-bit big-endian", func(t *testing.T) {
		dir := testenv.NewDir(t)
		dir.Write("main.c", program)
		dir.Run(testenv.Need(t, "mips-linux-gnu-gcc"), append(strictC, "-std=c99", "-O1", "-static", "-o", "main", "main.c")...)
		checkProgram(t, dir, nil, testenv.Need(t, "qemu-mips"), "./main")
	})
}

func TestConformanceC89(t *testing.T) {
	t.Parallel()
	dir := testenv.NewDir(t).With("ASAN_OPTIONS=detect_leaks=0")
	dir.Write("tables.h", conformanceProgram(t, gen.C89, "TABLES", "%d"))
	dir.Run(testenv.Need(t, "gcc"), append(strictC, "-std=c89", "-pedantic-errors", "-fsyntax-only", "-x", "c", "tables.h")...)
	dir.Run(testenv.Need(t, "clang"), append(strictC, "-std=c++11", "-fsyntax-only", "-x", "c++", "tables.h")...)
	dir.Write("main.c", conformanceProgram(t, gen.C89, cDriver, "lookup%d,"))
	needSanitizers(t, "gcc")
	dir.Run("gcc", sanitizers, "-fno-sanitize-recover=all", "-o", "main", "main.c")
	checkProgram(t, dir, nil, "./main")
}

func TestCDataNeedsNoRelocations(t *testing.T) {
	t.Parallel()
	testenv.SkipIfShort(t, "compiles a long list")
	for _, text := range []string{"", "method=chm"} {
		dir := testenv.NewDir(t)
		dir.Write("table.c", wholeFile(t, gen.C, append(testkeys.Words(3000), "a-key-of-more-than-sixteen-bytes"), text, ""))
		dir.Run(testenv.Need(t, "clang"), append(strictC, "-c", "table.c")...) // clean on its own, unused
		dir.Write("use.c", "#include \"table.c\"\nint use(const char *s, size_t n) { return lookup(s, n); }\n")
		dir.Run(testenv.Need(t, "gcc"), append(strictC, "-O2", "-fPIC", "-c", "use.c")...)
		if relocations := strings.Count(dir.Run(testenv.Need(t, "readelf"), "-r", "use.o"), "\n"); relocations > 30 {
			t.Errorf("%q: %d lines of relocations", text, relocations)
		}
	}
}

func wholeFile(t *testing.T, lang gen.Language, keys []string, text, name string) string {
	t.Helper()
	source, err := tableIn(t, lang, keys, text).File(gen.Function{Name: "lookup"}, gen.File{Name: name})
	testenv.Check(t, err)
	return source
}

const rustLibrary = `//! Every case.
#![no_std]
#![forbid(unsafe_code)]
TABLES
/// Both forms of a lookup.
pub type Lookup = (fn(&str) -> Option<usize>, fn(&[u8]) -> Option<usize>);
/// The lookup of each case.
pub static LOOKUPS: &[Lookup] = &[
ENTRIES];
`

const rustDriver = `fn main() {
    let mut out = String::new();
    for line in std::io::stdin().lines() {
        let line = line.unwrap();
        let (which, hex) = line.split_once(" x").unwrap();
        let query: Vec<u8> = (0..hex.len()).step_by(2).map(|i| u8::from_str_radix(&hex[i..i + 2], 16).unwrap()).collect();
        let (text, bytes) = tables::LOOKUPS[which.parse::<usize>().unwrap()];
        if let Ok(s) = std::str::from_utf8(&query) {
            assert_eq!(text(s), bytes(&query));
        }
        out += &format!("{}\n", bytes(&query).map_or(-1, |i| i as i64));
    }
    print!("{out}");
}
`

// The build is unoptimised, where arithmetic that overflows panics.
func TestConformanceRust(t *testing.T) {
	t.Parallel()
	dir := testenv.NewDir(t)
	dir.Write("tables.rs", conformanceProgram(t, gen.Rust, rustLibrary, "(lookup%d, lookup%[1]d_from_bytes),"))
	dir.Write("main.rs", rustDriver)
	dir.Run(testenv.Need(t, "rustc"), "--edition=2021", "--crate-type=lib", "-Dwarnings", "tables.rs")
	dir.Run("rustc", "--edition=2021", "--extern", "tables=libtables.rlib", "main.rs")
	checkProgram(t, dir, nil, "./main")
	t.Run("clippy", func(t *testing.T) {
		dir.For(t).Run(testenv.Need(t, "clippy-driver"), append(strictRust, "--edition=2021", "--crate-type=lib", "--emit=metadata", "tables.rs")...)
	})
}

const javaDriver = `import java.nio.charset.StandardCharsets;

public final class Main {
TABLES
    static int both(int whole, int part) {
        return whole == part ? whole : -2;
    }

    static int ask(int which, String s, StringBuilder padded) {
        final int end = padded.length() - 1;
        switch (which) {
ENTRIES
        default: throw new AssertionError();
        }
    }

    public static void main(String[] args) {
        StringBuilder out = new StringBuilder();
        new java.io.BufferedReader(new java.io.InputStreamReader(System.in, StandardCharsets.UTF_8)).lines().forEach(line -> {
            String[] fields = line.split(" x", -1);
            int which = Integer.parseInt(fields[0]);
            String s = new String(java.util.HexFormat.of().parseHex(fields[1]), StandardCharsets.UTF_8);
            if (ask(which, s + '\ud83d', new StringBuilder("ab\ude00" + s + "c")) != -1) {
                throw new AssertionError("half a surrogate pair is a key");
            }
            out.append(ask(which, s, new StringBuilder("ab" + s + "c"))).append('\n');
        });
        System.out.print(out);
    }
}
`

func TestConformanceJava(t *testing.T) {
	t.Parallel()
	dir := testenv.NewDir(t)
	dir.Write("Main.java", conformanceProgram(t, gen.Java, javaDriver, "case %d: return both(lookup%[1]d(s), lookup%[1]d(padded, 2, end));"))
	dir.Run(testenv.Need(t, "javac"), "--release", "17", "-encoding", "ascii", "-Xlint:all", "-Werror", "Main.java")
	checkProgram(t, dir, utf8.ValidString, "java", "Main")
}

func TestLongListCompilesAsJava(t *testing.T) {
	t.Parallel()
	testenv.SkipIfShort(t, "compiles a long list")
	keys := append(testkeys.Words(31_000), strings.Repeat("日本語", 30_000))
	dir := testenv.NewDir(t)
	dir.Write("Fast.java", wholeFile(t, gen.Java, keys, "", "Fast.java"))
	dir.Write("Ordered.java", wholeFile(t, gen.Java, keys, "method=chm", "Ordered.java"))
	dir.Write("Main.java", `public class Main {
    public static void main(String[] args) throws Exception {
        int found = 0;
        for (String key : new String(System.in.readAllBytes(), "UTF-8").split(" ")) {
            found += Fast.lookup(key) == found && Ordered.lookup(key) == found ? 1 : 0;
        }
        System.out.print(found);
    }
}`)
	dir.Run(testenv.Need(t, "javac"), "-Xlint:all", "-Werror", "Main.java")
	dir.Stdin = strings.Join(keys, " ")
	if got := dir.Run("java", "Main"); got != "31001" {
		t.Errorf("found %s keys", got)
	}
}

const scriptDriver = `TABLES
const lookups = [
ENTRIES];
const node = Function("return process")();
const answers = [];
for (const line of node.mainModule.require("fs").readFileSync(0, "utf8").trim().split("\n")) {
  const [which, hex] = line.split(" x");
  const s = decodeURIComponent(hex.replace(/../g, "%$&"));
  const lookup = lookups[which] ?? (() => -2);
  const agree = lookup(s) === lookup("ab" + s + "c", 2, s.length + 2) && lookup(s) === lookup("a" + s, 1) && lookup(s + "\ud83d") === -1;
  answers.push(agree ? lookup(s) : -2);
}
node.stdout.write(answers.join("\n"));
`

func TestConformanceJavaScript(t *testing.T) {
	t.Parallel()
	dir := testenv.NewDir(t)
	dir.Write("main.js", `"use strict";`+"\n"+conformanceProgram(t, gen.JavaScript, scriptDriver, "lookup%d,"))
	checkProgram(t, dir, utf8.ValidString, testenv.Need(t, "node"), "main.js")
}

func TestConformanceTypeScript(t *testing.T) {
	t.Parallel()
	dir := testenv.NewDir(t)
	dir.Write("main.ts", conformanceProgram(t, gen.TypeScript, scriptDriver, "lookup%d,"))
	dir.Run(testenv.Need(t, "tsc"), append(strictTS, "main.ts")...)
	checkProgram(t, dir, utf8.ValidString, testenv.Need(t, "node"), "main.js")
}
