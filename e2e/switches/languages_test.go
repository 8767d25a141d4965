package switches

// A language says how to spell the pieces of a function "int f(text s, int n)", which
// mixes into the variable t whatever it does. next(s) gives s, and counts its calls.
type language struct {
	file string
	// program is given the functions, their calls and the queries. function is given
	// a number and a body, and call a number.
	program, function, call string
	build, run              string

	end string
	// equals holds the ways to test s for a key, and differs one for the opposite.
	equals  []string
	differs string
	// ifOpen and switchOpen take a condition and a subject. A language with no
	// switch on strings has no switchOpen.
	ifOpen, switchOpen string
	loopOpen           string
	// label is what a jump to the loop says, if it can say anything.
	label string

	hasMatch, hasArrows, breaksByItself, needsBraces bool
}

var languages = []language{
	{
		file: "main.go", run: "go run .", function: "func f%d(s Word, n int) int {\nt, v := n, 0\n_, _ = t, v\n%s\n}\n", call: "fmt.Println(%d, s, f%[1]d(s, n), calls)",
		program: "package main\nimport \"fmt\"\ntype Word string\nvar calls int\nfunc next(s Word) Word { calls++; return s }\n%s\n" +
			"func main() {\nfor _, s := range []Word{%[3]s} {\nfor n := range 3 {\n%[2]s\n}}}\n",
		equals: []string{"s == %s", "%s == s"}, differs: "s != %s", ifOpen: "if %s", switchOpen: "switch %s {", loopOpen: "for range 2 {", label: "outer",
		breaksByItself: true, needsBraces: true,
	},
	{
		file: "main.c", build: "gcc -std=c99 -o main main.c", run: "./main", function: "static int f%d(const char *s, int n) {\nint t = n, v = 0;\n%s\n}\n",
		call: `printf("%d %%s %%d\n", s, f%[1]d(s, n));`, end: ";",
		program: "// C99\n#include <stdio.h>\n#include <string.h>\n%s\nint main(void) {\nconst char *all[] = {%[3]s, 0};\n" +
			"for (const char **p = all, *s; (s = *p); p++) for (int n = 0; n < 3; n++) {\n%[2]s\n}}\n",
		equals: []string{"!strcmp(s, %s)", "strcmp(%s, s) == 0", "0 == strcmp(s, %s)"}, differs: "strcmp(s, %s)", ifOpen: "if (%s)", loopOpen: "for (int i = 0; i < 2; i++) {",
	},
	{
		file: "main.cpp", build: "g++ -std=c++17 -o main main.cpp", run: "./main", function: "namespace a {\nint f%d(const std::string &s, int n) {\nint t = n, v = 0;\n%s\n}\n}\n",
		call: `std::printf("%d %%s %%d\n", s, a::f%[1]d(s, n));`, end: ";",
		program: "#include <cstdio>\n#include <string>\n%s\nint main() {\nfor (const char *s : {%[3]s}) for (int n = 0; n < 3; n++) {\n%[2]s\n}}\n",
		equals:  []string{"s == %s", "%s == s", "s.compare(%s) == 0"}, differs: "s != %s", ifOpen: "if (%s)", loopOpen: "for (int i = 0; i < 2; i++) {",
	},
	{
		file: "main.rs", build: "rustc --edition=2021 -Awarnings -o main main.rs", run: "./main", function: "fn f%d(s: &str, n: i64) -> i64 {\nlet mut t = n;\nlet mut v: i64 = 0;\n%s\n}\n",
		call: `println!("%d {s} {} {:?}", f%[1]d(s, n), CALLS);`, end: ";",
		program: "use std::sync::atomic::*;\nstatic CALLS: AtomicU32 = AtomicU32::new(0);\nfn next(s: &str) -> &str { CALLS.fetch_add(1, Ordering::SeqCst); s }\n%s\n" +
			"fn main() {\nfor s in [%[3]s] { for n in 0..3 {\n%[2]s\n}}}\n",
		equals: []string{"s == %s", "%s == s"}, differs: "s != %s", ifOpen: "if %s", switchOpen: "match %s {", loopOpen: "for _ in 0..2 {", label: "'outer",
		hasMatch: true, breaksByItself: true, needsBraces: true,
	},
	{
		file: "Main.java", build: "javac -encoding utf8 Main.java", run: "java Main", function: "static int f%d(String s, int n) {\nint t = n;\nint v = 0;\n%s\n}\n",
		call: `try { System.out.println("%d " + s + f%[1]d(s, n) + " " + calls); } catch (NullPointerException e) { System.out.println("%[1]d null " + calls); }`, end: ";",
		program: "class Main {\nstatic int calls;\nstatic String next(String s) { calls++; return s; }\n%s\npublic static void main(String[] args) {\n" +
			"for (String s : new String[] {%[3]s, null}) for (int n = 0; n < 3; n++) {\n%[2]s\n}}}\n",
		equals: []string{"s.equals(%s)", "%s.equals(s)"}, differs: "!%s.equals(s)", ifOpen: "if (%s)", switchOpen: "switch (%s) {", loopOpen: "for (int i = 0; i < 2; i++) {", label: "outer",
		hasArrows: true,
	},
	script("main.mjs", ";"), script("main.cjs", ""),
}

func script(file, end string) language {
	return language{
		file: file, run: "node " + file, function: "function f%d(s, n) {\nlet t = n, v = 0" + end + "\n%s\n}\n", call: "console.log(%d, s, f%[1]d(s, n), calls)", end: end,
		program: "let calls = 0\nconst next = (s) => (calls++, s)\n%s\nfor (const s of [%[3]s, null, undefined, 1, ['if']]) for (let n = 0; n < 3; n++) {\n%[2]s\n}\n",
		equals:  []string{"s === %s", "%s === s"}, differs: "s !== %s", ifOpen: "if (%s)", switchOpen: "switch (%s) {", loopOpen: "for (let i = 0; i < 2; i++) {", label: "outer",
	}
}
