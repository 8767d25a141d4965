package analysis_test

import (
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/keyperf/keyperf/analysis"
	"github.com/keyperf/keyperf/internal/testenv"
)

var conflictStyles = []string{"merge", "diff3", "zdiff3"}

// gitMerge merges two branches, and returns the files in each style of conflict.
func gitMerge(t *testing.T, base, ours, theirs folder) map[string]folder {
	t.Helper()
	program := testenv.Need(t, "git")
	dir := testenv.NewDir(t).With("GIT_CONFIG_GLOBAL=/dev/null", "GIT_CONFIG_NOSYSTEM=1")
	identity := []string{"-c", "user.name=test", "-c", "user.email=test@example.com"}
	git := func(args ...string) { dir.Run(program, slices.Concat(identity, args)...) }
	commit := func(files folder) {
		for name, text := range files {
			dir.Write(name, text)
		}
		git("add", "-A")
		git("commit", "-qm", "Change")
	}
	git("init", "-qb", "ours")
	commit(base)
	git("checkout", "-qb", "theirs")
	commit(theirs)
	git("checkout", "-q", "ours")
	commit(ours)
	merged := map[string]folder{}
	for _, style := range conflictStyles {
		if _, _, code := dir.Try(program, slices.Concat(identity, []string{"-c", "merge.conflictStyle=" + style, "merge", "theirs"})...); code != 1 {
			t.Fatalf("git merge exited with %d, and not for a conflict", code)
		}
		merged[style] = folder{}
		for name := range ours {
			merged[style][name] = dir.Read(name)
		}
		git("merge", "--abort")
	}
	return merged
}

// adding returns the files with a key after each use of another in a list, and new tables.
func (f folder) adding(t *testing.T, name, after, key string) folder {
	t.Helper()
	row := regexp.MustCompile(`(keyperf:table.*\n.*\n(?:\t".*\n)*?\t"` + after + `",(\r?\n))`)
	text := row.ReplaceAllString(f[name], "${1}\t\""+key+"\",${2}")
	return f.with(name, text).fixed(t, name, analysis.FixOptions{}).clean(t)
}

func (f folder) withCRLF() folder {
	converted := folder{}
	for name, text := range f {
		converted[name] = strings.ReplaceAll(text, "\n", "\r\n")
	}
	return converted
}

// expectResolved checks that fix, and the quick fixes one by one, give what one
// branch with both changes has.
func expectResolved(t *testing.T, merged, want folder, name string) {
	t.Helper()
	for files := merged; ; {
		file := parseAmong(files, name)
		findings := diagnose(t, file)
		if len(findings) == 0 {
			if diff := cmp.Diff(want, files); diff != "" {
				t.Fatalf("the quick fixes give (-want +got):\n%s", diff)
			}
			break
		}
		d := findings[len(findings)-1]
		if d.Code != analysis.StaleTable || !strings.Contains(d.Message, "merge conflict") {
			t.Fatalf("%s: %s\n%v", d.Code, d.Message, files)
		}
		files = files.apply(name, changeOf(t, fixesOf(t, file, d)[0]))
	}
	if diff := cmp.Diff(want, merged.fixed(t, name, analysis.FixOptions{})); diff != "" {
		t.Fatalf("fix gives (-want +got):\n%s", diff)
	}
}

func TestMergesAreResolved(t *testing.T) {
	testenv.Need(t, "git")
	forEachSample(t, func(t *testing.T, s sample) {
		var lists string
		for i, options := range []string{"", "method=chm", "ignore-case method=cormack", "partition=length", "output=" + s.output} {
			lists += s.declare("words"+string(rune('A'+i)), options, someKeys)
		}
		plain := folder{s.name: s.head + lists + s.tail}
		// A long key changes the form of the hash, and not only its numbers.
		for _, test := range []struct {
			base         folder
			ours, theirs string
		}{{plain, "élan", "a_key_that_is_too_long_to_be_read_as_a_few_words"}, {plain.withCRLF(), "catch", "try"}} {
			base := test.base.fixed(t, s.name, analysis.FixOptions{})
			ours, theirs := base.adding(t, s.name, "case", test.ours), base.adding(t, s.name, "switch", test.theirs)
			want := ours.adding(t, s.name, "switch", test.theirs)
			for _, merged := range gitMerge(t, base, ours, theirs) {
				expectResolved(t, merged, want, s.name)
				expectIn(t, merged.expect(t, s.output, analysis.StaleTable), "merge conflict", 1)
				expectResolved(t, merged, merged.with(s.output, want[s.output]), s.output)
			}
		}
	})
}

// One branch has only the released tables' digests changed, since the release that
// would regenerate them is gone. The other has today's tables.
func TestMergesOfTwoFormats(t *testing.T) {
	testenv.Need(t, "git")
	base := folder{}
	for name, text := range releasedFiles(t) {
		if base[path.Base(name)] == "" && regexp.MustCompile(`(?i)^(keywords|methods|formatted)\.`).MatchString(path.Base(name)) {
			base[path.Base(name)] = text
		}
	}
	ours, theirs := folder{}, folder{}
	for name, text := range base {
		theirs[name] = regexp.MustCompile(`list=\w`).ReplaceAllString(text, "list=0")
		theirs[name] = regexp.MustCompile(`(list=\w{11})\w`).ReplaceAllString(theirs[name], "${1}0")
		ours[name] = theirs.fixed(t, name, analysis.FixOptions{})[name]
	}
	for _, branches := range [][2]folder{{ours, theirs}, {theirs, ours}} {
		for _, merged := range gitMerge(t, base, branches[0], branches[1]) {
			for name := range base {
				expectResolved(t, merged, merged.with(name, ours[name]), name)
			}
		}
	}
}

func TestMergesLoseNothing(t *testing.T) {
	forEachSample(t, func(t *testing.T, s sample) {
		base := s.generated(t, "", someKeys)
		ours, theirs := base.adding(t, s.name, "case", "catch"), base.adding(t, s.name, "switch", "try")
		for _, merged := range gitMerge(t, base, ours.afterBegin(s.name, "/* ours */"), theirs.afterBegin(s.name, "/* theirs */").beforeEnd(s.name, "/* last */")) {
			fixed := merged.fixed(t, s.name, analysis.FixOptions{}).clean(t)
			for _, note := range []string{"/* ours */", "/* theirs */", "/* last */"} {
				expectIn(t, fixed[s.name], note, 1)
			}
		}
		code := usersCode[path.Ext(s.name)][0]
		for _, merged := range gitMerge(t, base, ours, theirs.afterBegin(s.name, code)) {
			expectIn(t, merged.expect(t, s.name, analysis.EditedTable), "mine", 1)
			for _, changed := range merged.everyChange(t, s.name) {
				expectIn(t, changed[s.name], code, 1)
			}
		}
		statement := firstReturn.FindString(theirs[s.name])
		for _, merged := range gitMerge(t, base, ours, theirs.replace(t, s.name, statement, statement+"mine() + ")) {
			merged.fixed(t, s.name, analysis.FixOptions{}).expect(t, s.name, analysis.EditedTable)
			merged.fixed(t, s.name, analysis.FixOptions{Force: true}).clean(t)
		}
	})
}

func TestAnEditMergedWithANewTable(t *testing.T) {
	s := samples[0]
	base := s.generated(t, "", someKeys)
	for _, merged := range gitMerge(t, base, base.replace(t, s.name, "row >= 10", "row >= 9"), base.adding(t, s.name, "case", "catch")) {
		merged.fixed(t, s.name, analysis.FixOptions{}).expect(t, s.name, analysis.EditedTable)
	}
}

func TestAConflictInTheListIsNamed(t *testing.T) {
	forEachSample(t, func(t *testing.T, s sample) {
		base := s.generated(t, "", someKeys)
		ours := base.adding(t, s.name, "while", "yield")
		for _, merged := range gitMerge(t, base, ours, base.adding(t, s.name, "while", "with")) {
			text := merged[s.name]
			expectIn(t, merged.expect(t, s.name, analysis.UnreadableList), "merge conflict", 1)
			if d := diagnose(t, parse(s.name, text))[0]; d.Span.Start != strings.Index(text, "<<<<<<<") {
				t.Errorf("the finding is at %d", d.Span.Start)
			}
			for title, changed := range merged.everyChange(t, s.name) {
				if !maps.Equal(changed, merged) {
					t.Errorf("%s changes the file", title)
				}
			}
			// The user resolves that one conflict, which may reach to the begin marker.
			first := regexp.MustCompile(`(?ms)^<{7}[^\n]*\n(.*?)^[|=]{7}.*?^>{7}[^\n]*\n`).FindStringSubmatch(text)
			resolved := merged.replace(t, s.name, first[0], "\t\"with\",\n"+first[1])
			expectResolved(t, resolved, ours.adding(t, s.name, "while", "with"), s.name)
		}
	})
}

func TestAConflictMaySpanRegions(t *testing.T) {
	source := func(keys string) string {
		return "package p\n\nfunc f() {\n\t//keyperf:table\n\ta := []string{" + keys + "}\n\t//keyperf:table\n\tb := []string{" + keys + "}\n\t_, _ = a, b\n}\n"
	}
	regions := func(keys string) string {
		return fixAll(t, "a.go", source(keys), analysis.FixOptions{})[len(source(keys))+1:]
	}
	want := folder{"a.go": source(`"x", "y"`) + "\n" + regions(`"x", "y"`)}
	merged := folder{"a.go": source(`"x", "y"`) + "\n<<<<<<< ours\n" + regions(`"x"`) + "=======\n" + regions(`"y"`) + ">>>>>>> theirs\n"}
	expectResolved(t, merged, want, "a.go")
	merged = merged.replace(t, "a.go", "\t//keyperf:table\n\ta", "\ta")
	expectIn(t, merged.fixed(t, "a.go", analysis.FixOptions{}).clean(t)["a.go"], "keyperf:begin", 1)
}

func TestTextThatLooksLikeAConflict(t *testing.T) {
	const conflict = "\n<<<<<<< ours\na\n=======\nb\n>>>>>>> theirs\n"
	literals := map[string]string{".go": "var s = `X`", ".cpp": `const char *s = R"(X)";`, ".rs": `const S: &str = "X";`, ".java": `String s = """X""";`, ".mjs": "let s = `X`;"}
	for _, s := range samples {
		fresh := s.generated(t, "", someKeys)
		for _, around := range []string{"/*X*/", literals[path.Ext(s.name)]} {
			fresh.replace(t, s.name, s.tail, strings.Replace(around, "X", conflict, 1)+"\n"+s.tail).clean(t)
		}
		fresh.replace(t, s.name, s.tail, conflict+s.tail).expect(t, s.name, analysis.UnreadableList)
	}
	folder{"a.go": "package p // not for keyperf\n" + conflict}.clean(t)
	folder{"a.keys": "if" + conflict}.expect(t, "a.keys", analysis.UnreadableList)
}
