package analysis_test

import (
	"go/format"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/keyperf/keyperf/analysis"
	"github.com/keyperf/keyperf/internal/testenv"
)

// usersCode holds, by extension, code that mentions "mine" in its first line.
var usersCode = map[string][]string{
	".go": {"var mine = 1", "const (mine = iota\n)", "type mine struct{}", "func (T) mine() {}", "var _ mine = T{}", "var _lookupWords_mine int"},
	".c": {"static int mine;", "#define mine 1", "#pragma mine", "typedef int mine;", "struct mine { int x; };", "enum { mine };", "DECLARE(mine)",
		"int mine[] = {1};", "static int mine(const char *s, size_t len) { return 0; }", "#undef mine"},
	".cpp":  {"int mine;", "using mine = int;", "friend class mine;", "template <class T> T mine() { return {}; }", "static_assert(mine);"},
	".rs":   {"use mine::*;", "const mine: u8 = 1;", "static mut mine: u8 = 0;", "macro_rules! mine { () => {} }", "impl mine {}", "mod mine;", "mine!();", "#[derive(Clone)] struct mine;"},
	".java": {"static int mine;", "static { mine(); }", "enum mine { A }", "@Deprecated int[] mine = {1};", "void mine() {}"},
	".mjs":  {"let mine = 1", "import mine from \"x\";", "mine();", "export { mine };", "class mine {}", "if (mine) { a() }", "void mine();", "const { mine } = x;"},
	".ts":   {"type mine = string;", "interface mine {}", "declare const mine: number;", "enum mine { A }"},
}

func TestNoFixDropsUsersCode(t *testing.T) {
	forEachSample(t, func(t *testing.T, s sample) {
		fresh := s.generated(t, "", someKeys[:3])
		for _, code := range usersCode[path.Ext(s.name)] {
			for _, files := range []folder{fresh.afterBegin(s.name, code), fresh.beforeEnd(s.name, code)} {
				for _, files := range withTableChanged(t, files, s) {
					message := files.expect(t, s.name, diagnose(t, parseAmong(files, s.name))[0].Code)
					if !regexp.MustCompile(`move .*(mine|DECLARE|static_assert).* out from between the markers`).MatchString(message) {
						t.Errorf("%q: %s", code, message)
					}
					for _, changed := range files.everyChange(t, s.name) {
						expectIn(t, changed[s.name], code, 1)
					}
				}
			}
		}
	})
}

// withTableChanged returns the files with a table that is to be regenerated, moved
// to a file of its own, or removed.
func withTableChanged(t *testing.T, files folder, s sample) []folder {
	t.Helper()
	return []folder{
		files.replace(t, s.name, `"break"`, `"brake"`),
		files.replace(t, s.name, "keyperf:table", "keyperf:table output="+s.output),
		files.with(s.name, regexp.MustCompile(`.*keyperf:table.*\n`).ReplaceAllString(files[s.name], "")),
	}
}

func TestUsersCodeWithinOurs(t *testing.T) {
	for _, test := range []struct{ sample, at, code, named string }{
		{"A.java", "private KeyperfLookupWords", "static int calls; ", "calls"},
		{"A.java", "static final class", "static int lookupWords(byte[] b) { return 0; }\n", "the other lookupWords"},
		{"a.c", "return -1;", "\n#define MINE 1\n", "#define MINE 1"},
		{"a.c", "return -1;", "\n#include \"trace.inc\"\n", "trace.inc"},
		{"a.c", "#include <stddef.h>", "#ifdef X\n#include <x.h>\n#endif\n", "x.h"},
		{"a.mjs", "_lookupWordsKeys = ", "mine = 1, ", "mine"},
	} {
		s := samples[slices.IndexFunc(samples, func(s sample) bool { return s.name == test.sample })]
		files := s.generated(t, "", someKeys).replace(t, s.name, test.at, test.code+test.at).replace(t, s.name, `"break"`, `"brake"`)
		if message := diagnose(t, parseAmong(files, s.name))[0].Message; !strings.Contains(message, test.named) {
			t.Errorf("%q: %s", test.code, message)
		}
		for _, changed := range files.everyChange(t, s.name) {
			expectIn(t, changed[s.name], test.code, 1)
		}
	}
}

func TestCodeBesideAMarkerIsLeftAlone(t *testing.T) {
	fresh := samples[2].generated(t, "", someKeys).replace(t, "c89.c", "keyperf:table", "no longer")
	for _, marker := range []string{"/* keyperf:end */", regexp.MustCompile(`/\* keyperf:begin.*`).FindString(fresh["c89.c"])} {
		for _, line := range []string{marker + " int mine;", "int mine; " + marker} {
			files := fresh.replace(t, "c89.c", marker, line)
			expectIn(t, diagnose(t, parseAmong(files, "c89.c"))[0].Message, "marker", 1)
			for _, changed := range files.everyChange(t, "c89.c") {
				expectIn(t, changed["c89.c"], line, 1)
			}
		}
	}
}

func TestAnIncludeIsKept(t *testing.T) {
	const include = `#include "mine.h" /* IWYU pragma: keep */`
	for _, s := range samples[1:4] {
		for _, files := range withTableChanged(t, s.generated(t, "", someKeys).afterBegin(s.name, include).clean(t), s) {
			expectIn(t, files.fixed(t, s.name, analysis.FixOptions{}).clean(t)[s.name], "\n"+include+"\n", 1)
		}
	}
}

func TestCommentsAreKept(t *testing.T) {
	forEachSample(t, func(t *testing.T, s sample) {
		comment := func(text string) string {
			if s.name == "c89.c" {
				return "/* " + text + " */"
			}
			return "// " + text
		}
		files := s.generated(t, "name=find", someKeys).afterBegin(s.name, comment("NOLINTBEGIN")).beforeEnd(s.name, comment("NOLINTEND"))
		signature := regexp.MustCompile(`(?m)^.*(func|int|fn|function) find\(.*\{$`).FindString(files[s.name])
		margin := signature[:len(signature)-len(strings.TrimLeft(signature, " "))]
		annotated := margin + comment("above") + "\n" + signature + " " + comment("beside") + "\n"
		files = files.replace(t, s.name, signature+"\n", annotated).clean(t)
		notes := []string{comment("NOLINTBEGIN"), comment("above"), comment("beside"), comment("NOLINTEND")}
		for _, stale := range append(withTableChanged(t, files, s), files) {
			for title, changed := range stale.everyChange(t, s.name) {
				text := changed[s.name]
				if !regexp.MustCompile("(?s)" + strings.ReplaceAll(regexp.QuoteMeta(strings.Join(notes, "\x00")), "\x00", ".*")).MatchString(text) {
					t.Fatalf("%s:\n%s", title, text)
				}
				expectIn(t, text, "NOLINT", 2)
				if strings.Contains(text, "keyperf:begin") && !regexp.MustCompile(`above.*\n.* (find|lookup_?[wW]ords)\(.*\{ .* beside`).MatchString(text) {
					t.Fatalf("%s moves comments from their line:\n%s", title, text)
				}
				changed.clean(t)
			}
		}
	})
}

func TestCommentsFollowTheirLines(t *testing.T) {
	s := samples[0]
	files := s.generated(t, "", someKeys).
		replace(t, s.name, "\nfunc lookupWords(", "\n//\n//nolint:gocyclo\nfunc lookupWords(").
		replace(t, s.name, "0x666669},", "0x666669}, // the most common").
		replace(t, s.name, `	{"goto"`, "\t// on its way out\n\t{\"goto\"").
		replace(t, s.name, "not to use.", "not to use. Agreed.").
		replace(t, s.name, "\n\n// lookupWords returns", " //nolint:lll\n\n// lookupWords returns").clean(t)
	for _, keys := range []string{`"go", "to",`, `"goto",`, `"go", "goto",`} {
		files = files.with(s.name, regexp.MustCompile(`(?m)^\t"go.*,$`).ReplaceAllString(files[s.name], "\t"+keys))
		files = files.fixed(t, s.name, analysis.FixOptions{}).clean(t)
		for _, kept := range []string{"\n//\n//nolint:gocyclo\nfunc lookupWords(", "0x666669}, // the most common", "// on its way out", "// Agreed.\nvar _", "//nolint:lll"} {
			expectIn(t, files[s.name], kept, 1)
		}
		if formatted, _ := format.Source([]byte(files[s.name])); string(formatted) != files[s.name] {
			t.Errorf("gofmt would change\n%s", files[s.name])
		}
	}
}

func TestACommentMayStandOnAnyLine(t *testing.T) {
	forEachSample(t, func(t *testing.T, s sample) {
		stale := s.generated(t, "", someKeys[:3]).replace(t, s.name, `"break"`, `"brake"`)
		want := stale.fixed(t, s.name, analysis.FixOptions{})[s.name]
		text, region := stale[s.name], parseAmong(stale, s.name).Regions()[0]
		for at := region.Start; at < region.End; at++ {
			if text[at] != '\n' {
				continue
			}
			fixed := fixAll(t, s.name, text[:at]+"\n/* mine */"+text[at:], analysis.FixOptions{})
			expectIn(t, fixed, "/* mine */", 1)
			if !slices.Equal(strings.Fields(strings.Replace(fixed, "/* mine */", "", 1)), strings.Fields(want)) {
				t.Fatalf("with the comment after %q:\n%s", text[at-30:at], fixed)
			}
		}
	})
}

func TestCommentsBesideAKey(t *testing.T) {
	const name = "a.rs"
	files := folder{name: samples[4].declare("words", "positions=auto blanks=90%", someKeys)}.fixed(t, name, analysis.FixOptions{}).
		replace(t, name, `// "if"`, `// "if" // the most common`).
		replace(t, name, `// "goto"`, `// "goto" is on its way out`)
	for _, key := range []string{"catch", "try"} {
		files = files.adding(t, name, "break", key)
		expectIn(t, files[name], `2), // "if" // the most common`, 1)
		expectIn(t, files[name], `4), // "goto" // "goto" is on its way out`, 1)
	}
}

func TestOutputsKeepWhatIsAdded(t *testing.T) {
	forEachSample(t, func(t *testing.T, s sample) {
		fresh := s.generated(t, "output="+s.output, someKeys)
		stale := fresh.replace(t, s.name, `"break"`, `"brake"`)
		noted := stale.with(s.output, fresh[s.output]+"/* mine */\n").fixed(t, s.name, analysis.FixOptions{}).clean(t)
		expectIn(t, noted[s.output], "/* mine */", 1)
		code := usersCode[path.Ext(s.name)][0]
		edited := stale.with(s.output, fresh[s.output]+code+"\n")
		expectIn(t, edited.expect(t, s.name, analysis.EditedTable), "mine", 1)
		for _, name := range []string{s.name, s.output} {
			for _, changed := range edited.everyChange(t, name) {
				expectIn(t, changed[s.output], code, 1)
			}
		}
	})
}

// variousTables has every method, and keys that bring out each helper and comment.
func variousTables(s sample) (text string) {
	long := []string{"if", "a key with spaces that is much too long to be read as a few words", "a key with spaces that is much too long to be read as a few wards", "é😀"}
	var many []string
	for i := range 300 {
		many = append(many, strings.Repeat("ab", i%7)+string(rune('a'+i%26))+string(rune('a'+i/26)))
	}
	name := 'a'
	add := func(options string, keys []string) {
		text += s.declare("words"+strings.ToUpper(string(name)), options, keys)
		name++
	}
	for _, method := range []string{"method=auto", "method=chm", "method=cormack", "positions=1,2,-1 blanks=90%", "method=series", "partition=length", "partition=1:a-f,g-z blanks=90%"} {
		add(method, someKeys)
	}
	for _, method := range []string{"ignore-case", "ignore-case method=chm", "method=auto"} {
		add(method, long)
	}
	add("ignore-case", someKeys)
	add("positions=1 blanks=90%", []string{"é", "ab", ""})
	add("", []string{"a b c d e f g h", "implementation", "interface"})
	add("", many)
	add("positions=1", []string{""})
	add("", []string{"one"})
	return s.head + text + s.tail
}

var storedDigests = regexp.MustCompile(`list=\w{12}([\s/*]+)code=\w{12}`)

// expectAllOurs checks that nothing in the stored tables is taken for the user's:
// replacing them by force gives what generating them from nothing does.
func expectAllOurs(t *testing.T, files folder, name string) {
	t.Helper()
	file := parseAmong(files, name)
	forced, bare := files.with(name, files[name]), files.with(name, files[name])
	for _, span := range slices.Backward(file.Regions()) {
		bare[name] = bare[name][:span.Start] + bare[name][span.End:]
	}
	stored := []string{name}
	for _, output := range file.Outputs() {
		stored = append(stored, path.Join(path.Dir(name), output))
		delete(bare, stored[len(stored)-1])
	}
	for _, name := range stored {
		forced[name] = storedDigests.ReplaceAllString(files[name], "list=000000000000${1}code=000000000000")
	}
	expectOnlyOurWords(t, files, name, stored)
	forced, bare = forced.fixed(t, name, analysis.FixOptions{Force: true}), bare.fixed(t, name, analysis.FixOptions{})
	forced.expect(t, name)
	for _, name := range stored {
		want := map[string]int{}
		for line := range strings.Lines(bare[name]) {
			want[strings.TrimSpace(line)]++
		}
		for line := range strings.Lines(forced[name]) {
			line = strings.TrimSpace(line)
			want[line]--
			if want[line] < 0 && (strings.Contains(line, "//") || strings.Contains(line, "/*") || strings.Contains(line, "#include")) && !strings.Contains(line, "keyperf:") {
				t.Errorf("%s keeps %q", name, line)
			}
		}
	}
}

// expectOnlyOurWords checks that no side of a merge conflict is taken to be edited
// for a word in it, when its digest cannot tell.
func expectOnlyOurWords(t *testing.T, files folder, name string, stored []string) {
	t.Helper()
	marker := regexp.MustCompile(`(?m)^.*keyperf:(begin|output) v\d list=\w{12} code=\w{12}.*\n`)
	for _, name := range stored {
		files = files.with(name, marker.ReplaceAllStringFunc(files[name], func(line string) string {
			side := func(digest string) string {
				return storedDigests.ReplaceAllString(line, "list="+digest+" code="+digest)
			}
			return "<<<<<<< ours\n" + side("000000000000") + "=======\n" + side("111111111111") + ">>>>>>> theirs\n"
		}))
	}
	found, _ := parseAmong(files, name).Provisional()
	for _, d := range found {
		if d.Code == analysis.EditedTable {
			t.Errorf("%s: %s", name, d.Message)
		}
	}
}

// If these fail after a change to the generator, add its new names, sentences and words to
// package handwritten.
func TestNothingOfOursIsKept(t *testing.T) {
	testenv.SkipIfShort(t, "searches for many tables")
	forEachSample(t, func(t *testing.T, s sample) {
		files := folder{s.name: variousTables(s)}.fixed(t, s.name, analysis.FixOptions{}).clean(t)
		expectAllOurs(t, files, s.name)
		expectAllOurs(t, s.generated(t, "output="+s.output, someKeys), s.name)
		// The last formatter is the one that wraps most.
		formatters := toolchains[path.Ext(s.name)].formatters
		formatter := formatters[len(formatters)-1]
		t.Run(strings.Fields(formatter)[0], func(t *testing.T) {
			for _, files := range []folder{files, s.generated(t, "output="+s.output, someKeys)} {
				expectAllOurs(t, files.formatted(t, formatter).clean(t), s.name)
			}
		})
	})
}

func TestNothingReleasedIsKept(t *testing.T) {
	files := releasedFiles(t)
	for name, text := range files {
		if strings.Contains(text, "keyperf:table") && !hasDoubts(t, files, name) {
			expectAllOurs(t, files, name)
		}
	}
}

func (f folder) formatted(t *testing.T, command string) folder {
	t.Helper()
	dir, formatted := testenv.NewDir(t), folder{}
	dir.Write("narrow.yml", "ColumnLimit: 44\nUseTab: Always\n")
	for name, text := range f {
		dir.Write(name, text)
		words := strings.Fields(strings.ReplaceAll(command, "FILE", name))
		dir.Run(testenv.Need(t, words[0]), words[1:]...)
		formatted[name] = dir.Read(name)
	}
	return formatted
}
