package e2e

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/keyperf/keyperf/internal/testenv"
	"github.com/keyperf/keyperf/internal/testkeys"
)

var (
	poolField = regexp.MustCompile(`(?m)^( *char \w+_str)\d+(\[sizeof\(.*)$`)
	oldStyle  = regexp.MustCompile(`\(str, len\)\n +register (.*);\n +register (.*);\n`)
)

// landmarks returns the lines of an output that scripts go by, without what depends on the hash.
func (c *gperfCase) landmarks(output string) string {
	s := c.settings
	// These languages have prototypes here, and gperf marks a hash that reads no letter.
	output = strings.ReplaceAll(oldStyle.ReplaceAllString(output, "(register $1, register $2)\n"), "/*ARGSUSED*/\n", "")
	patterns := []string{
		`\A/\* \S+ code produced by `,
		`^#ifdef __GNUC__\n(.*\n)*?static unsigned int\n.*\n\{\n|^class .*\n(.*\n)*?\};\n\ninline unsigned int\n.*\n\{\n`,
		`^\}\n\n\S`,
		`^.*\n(\w+::)?` + s.Or("lookup-function-name", "in_word_set") + ` \(.*\n\{\n`,
		`^  return 0;\n\}\n`,
		`^ *struct \w+_t\n *\{\n`,
		`^ *\};\n.*_contents =\n *\{\n`,
		`^ *\};\n *#define \w+ \(\(.*\n`,
		`^ *enum\n *\{\n *\w*TOTAL_KEYWORDS = .*\n|^#define \w*TOTAL_KEYWORDS .*\n`,
	}
	// With a switch, gperf has no array of bare keys.
	if s.Has("struct-type") || !s.Has("switch") {
		patterns = append(patterns, `^ *static .* `+s.Or("word-array-name", "wordlist")+`\[\] =\n *\{\n`)
	}
	// gperf's own helpers, and its second arrays, close like the hash function.
	output = regexp.MustCompile(`(?s)#ifndef GPERF_.*?#endif\n`).ReplaceAllString(output, "")
	var found []string
	for _, pattern := range patterns {
		found = append(found, strings.TrimRight(regexp.MustCompile("(?m)"+pattern).FindString(output), "abcdefghijklmnopqrstuvwxyz"))
	}
	var fields []string
	for _, m := range poolField.FindAllStringSubmatch(output, -1) {
		fields = append(fields, m[1]+m[2])
	}
	slices.Sort(fields)
	return strings.Join(append(found, fields...), "\n")
}

func gperfInput(keys []string, head string) string {
	text := "%{\n#include <string.h>\n" + head + "%}\n%%\n"
	for _, key := range keys {
		text += cString(key) + "\n"
	}
	return text
}

// Each is a script of the kind that a real build runs, and the result must do as it does with gperf.
func TestScriptsOverGperfsOutput(t *testing.T) {
	t.Parallel()
	dir := testenv.NewDir(t)
	dir.Write("plain.gperf", gperfInput([]string{"ant", "mite"}, "#define slots\n#define key 1\nint row, s, n, p, h;\n"))
	dir.Write("pool.gperf", "%{\n#include <string.h>\n%}\nstruct bug { int name; int legs; };\n%%\nant, 6\nmite, 8\n")
	dir.Write("use.c", `int main(void) { return in_word_set("mite", 4) && !in_word_set("mote", 4) ? 0 : 1; }`+"\n")
	const run = " | cat - use.c >main.c && gcc -Wall -Wshadow -Werror main.c && ./a.out"
	testenv.Need(t, "gcc")
	testenv.Need(t, "clang++")
	for _, script := range []string{
		`G plain.gperf | head -1 | grep 'ANSI-C code'`,
		`G --compare-strlen plain.gperf` + run,
		`G plain.gperf | sed '/^#ifdef __GNUC__$/,/^static unsigned int$/c static inline unsigned int'` + run,
		`G plain.gperf | sed '/^hash /,/^}/s/ return / return (unsigned int)/'` + run,
		`G plain.gperf | sed '/^#if !((. . == 32)/,/^#endif/d; /^#line/d; s/register //g'` + run,
		`G plain.gperf | sed '/^#if !((/,/ISO-646/d; /^#error/,+1d'` + run,
		`G plain.gperf | sed 's/register//g' | clang++ -xc++ -Werror -fsyntax-only -`,
		`(echo '#include <string.h>'; G -E plain.gperf | sed -n 's/register//g; /^#ifdef __GNUC__/,$p') | clang++ -xc++ -Werror -fsyntax-only -`,
		`G -tP pool.gperf >pool.h && field=$(sed -n 's/.*\(stringpool_str[0-9]*\).*sizeof("mite").*/\1/p' pool.h) &&
			printf '#include "pool.h"\nint main(void) { return strcmp(stringpool_contents.%s, "mite"); }\n' "$field" >main.c && gcc main.c && ./a.out`,
	} {
		dir.Run(testenv.Need(t, "sh"), "-ec", fmt.Sprintf("G() { %q gperf \"$@\"; }\n%s", keyperf, script))
	}
	for _, flags := range []string{"-tP", "-tPG -L C++"} {
		dir.Write("main.cpp", dir.Run(keyperf, append(strings.Fields("gperf "+flags), "pool.gperf")...))
		for _, compiler := range []string{"g++", "clang++"} {
			dir.Run(testenv.Need(t, compiler), strings.Fields("-std=c++17 -Wall -Wextra -Wzero-as-null-pointer-constant -Wold-style-cast -Werror -fsyntax-only main.cpp")...)
		}
	}
}

func TestTheHashFunctionStandsByItself(t *testing.T) {
	t.Parallel()
	hashFunction := regexp.MustCompile(`(?ms)^hash .*?^\}\n`)
	long := []string{strings.Repeat("a", 90) + "B" + strings.Repeat("c", 90), strings.Repeat("a", 90) + "D" + strings.Repeat("c", 90), "short"}
	var program, calls strings.Builder
	count, dir := 0, testenv.NewDir(t)
	for _, keys := range [][]string{{"one"}, testkeys.GoKeywords(), testkeys.Words(300), long, {"content-security-policy", "content-length"}} {
		for _, options := range []string{"", "method=chm", "method=cormack", "method=series positions=auto"} {
			for _, flag := range []string{"-l", "--ignore-case"} {
				dir.Stdin = strings.Replace(gperfInput(keys, ""), "%%\n", "%%\n# keyperf:table "+options+"\n", 1)
				name := fmt.Sprint("hash", count)
				count++
				program.WriteString("static unsigned int\n" + strings.Replace(hashFunction.FindString(dir.Run(keyperf, "gperf", flag)), "hash", name, 1))
				oracle := testkeys.Oracle(keys, flag != "-l")
				for _, key := range keys[:min(len(keys), 8)] {
					for _, query := range []string{key, strings.ToUpper(key), key + "s", key[1:], key[:len(key)/2] + "?" + key[len(key)/2+1:]} {
						fmt.Fprintf(&calls, "assert(%s(%q, %d) == %d);\n", name, query, len(query), (oracle(query)+len(keys)+1)%(len(keys)+1))
					}
				}
			}
		}
	}
	dir.Write("main.c", "#include <assert.h>\n#include <stddef.h>\n"+program.String()+"int main(void) {\n"+calls.String()+"return 0;\n}\n")
	for _, compiler := range []string{"gcc", "clang"} {
		dir.Run(testenv.Need(t, compiler), strings.Fields("-std=c89 -pedantic -Wall -Wextra -Wconversion -Wshadow -Wno-overlength-strings -Werror -fsanitize=address,undefined main.c")...)
		dir.With("ASAN_OPTIONS=detect_leaks=0").Run("./a.out")
	}
}

func TestKeysUnderIfOneDrawNoWarning(t *testing.T) {
	t.Parallel()
	for rows, want := range map[string]int{"#if 1 /// why\nmite\n#endif\n": 0, "#if 1\nmite\n#else\nflea\n#endif\n": 1, "#if 10 > N\nmite\n#endif\n": 1} {
		dir := testenv.NewDir(t)
		dir.Write("a.gperf", "%%\nant\n"+rows+"%%\n")
		if found := checkJSON(t, dir); len(found) != want {
			t.Errorf("%q: %v", rows, found)
		}
	}
}
