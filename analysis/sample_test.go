package analysis_test

import (
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/keyperf/keyperf/analysis"
	"github.com/keyperf/keyperf/internal/testenv"
)

// A sample is a small source file in one language, for tests that hold in all.
type sample struct {
	name, output string
	// head and tail stand around the lists. In list, NAME and KEYS are replaced.
	head, list, tail string
}

var samples = []sample{
	{"a.go", "a_gen.go", "package p\n\n", "//keyperf:table OPTIONS\nvar NAME = [...]string{\nKEYS}\n", "func after() {}\n"},
	{"a.c", "a_gen.h", "#include <stdio.h>\n\n", "//keyperf:table OPTIONS\nstatic const char *const NAME[] = {\nKEYS};\n", "void after(void) {}\n"},
	{"c89.c", "c89_gen.h", "#include <stdio.h>\n\n", "/* keyperf:table OPTIONS */\nconst char *const NAME[] = {\nKEYS};\n", "void after(void) {}\n"},
	{"a.cpp", "a_gen.h", "#include <cstdio>\n\nstruct S {\n", "//keyperf:table OPTIONS\nstatic constexpr const char *NAME[] = {\nKEYS};\n", "void after() {}\n};\n"},
	{"a.rs", "a_gen.rs", "", "//keyperf:table OPTIONS\nconst NAME: &[&str] = &[\nKEYS];\n", "fn after() {}\n"},
	{"A.java", "Gen.java", "class A {\n", "    //keyperf:table OPTIONS\n    static final String[] NAME = {\nKEYS    };\n", "    void after() {}\n}\n"},
	{"a.mjs", "a_gen.mjs", "", "//keyperf:table OPTIONS\nconst NAME = [\nKEYS];\n", "function after() {}\n"},
	{"a.ts", "a_gen.ts", "", "//keyperf:table OPTIONS\nconst NAME = [\nKEYS] as const;\n", "function after() {}\n"},
}

var someKeys = strings.Fields("break case default else for goto if return switch while")

func forEachSample(t *testing.T, test func(*testing.T, sample)) {
	for _, s := range samples {
		t.Run(s.name, func(t *testing.T) {
			t.Parallel()
			test(t, s)
		})
	}
}

func (s sample) declare(name, options string, keys []string) string {
	var rows strings.Builder
	for _, key := range keys {
		rows.WriteString("\t" + strconv.Quote(key) + ",\n")
	}
	return strings.NewReplacer("NAME", name, " OPTIONS", strings.TrimRight(" "+options, " "), "KEYS", rows.String()).Replace(s.list) + "\n"
}

// generated returns a folder with the sample, whose list is called words, and its table.
func (s sample) generated(t *testing.T, options string, keys []string) folder {
	t.Helper()
	return folder{s.name: s.head + s.declare("words", options, keys) + s.tail}.fixed(t, s.name, analysis.FixOptions{}).clean(t)
}

// A folder holds files by name. Its methods leave it as it is.
type folder map[string]string

func (f folder) with(name, text string) folder {
	changed := maps.Clone(f)
	changed[name] = text
	return changed
}

// replace changes the first of some text in a file.
func (f folder) replace(t *testing.T, name, old, text string) folder {
	t.Helper()
	if !strings.Contains(f[name], old) {
		t.Fatalf("no %q in %s:\n%s", old, name, f[name])
	}
	return f.with(name, strings.Replace(f[name], old, text, 1))
}

func (f folder) apply(name string, change analysis.Change) folder {
	changed := f.with(name, analysis.Apply(f[name], change.Edits))
	for _, output := range change.Outputs {
		changed[path.Join(path.Dir(name), output.Name)] = output.Text
	}
	return changed
}

func (f folder) fixed(t *testing.T, name string, opts analysis.FixOptions) folder {
	t.Helper()
	change, err := parseAmong(f, name).FixAll(t.Context(), opts)
	testenv.Check(t, err)
	return f.apply(name, change)
}

// expect checks the codes of a file's findings, and returns their messages.
func (f folder) expect(t *testing.T, name string, want ...analysis.Code) (messages string) {
	t.Helper()
	findings := diagnose(t, parseAmong(f, name))
	for _, d := range findings {
		messages += d.Message + "\n"
	}
	if !slices.Equal(codesOf(findings), want) {
		t.Fatalf("%s: got %v, want %v\n%s\n%s", name, codesOf(findings), want, messages, f[name])
	}
	return messages
}

func (f folder) clean(t *testing.T) folder {
	t.Helper()
	for name := range f {
		f.expect(t, name)
	}
	return f
}

// everyChange returns the folder after fix --force, and after each quick fix and
// each refactoring of the first directive.
func (f folder) everyChange(t *testing.T, name string) map[string]folder {
	t.Helper()
	file := parseAmong(f, name)
	fixes, err := file.Refactorings(t.Context(), max(0, strings.Index(f[name], "keyperf:table")))
	testenv.Check(t, err)
	for _, d := range diagnose(t, file) {
		fixes = append(fixes, fixesOf(t, file, d)...)
	}
	results := map[string]folder{"fix --force": f.fixed(t, name, analysis.FixOptions{Force: true, Retune: true})}
	for _, fix := range fixes {
		results[fix.Title] = f.apply(name, changeOf(t, fix))
	}
	return results
}

// beforeEnd adds lines at the end of a file's first region.
func (f folder) beforeEnd(name, lines string) folder {
	text := f[name]
	before, _, _ := strings.Cut(text, "keyperf:end")
	at := strings.LastIndex(before, "\n") + 1
	return f.with(name, text[:at]+lines+"\n"+text[at:])
}

// afterBegin adds lines at the start of a file's first region.
func (f folder) afterBegin(name, lines string) folder {
	text := f[name]
	at := strings.Index(text, "keyperf:begin")
	at += strings.Index(text[at:], "\n") + 1
	return f.with(name, text[:at]+lines+"\n"+text[at:])
}

func expectIn(t *testing.T, text, part string, count int) {
	t.Helper()
	if got := strings.Count(text, part); got != count {
		t.Fatalf("%q is there %d times, not %d:\n%s", part, got, count, text)
	}
}
