package main

import (
	"slices"
	"strings"
	"testing"
)

// eight repeats a row, with another key for each # in it.
func eight(row string) (rows string) {
	for _, key := range "abcdefgh" {
		rows += strings.ReplaceAll(row, "#", string(key))
	}
	return rows
}

func TestCandidatesAreFoundAndTried(t *testing.T) {
	tests := []struct{ name, before, list, options string }{
		{"a.go", "package p\n", "var w = map[string]int{" + eight(`"#": 1,`) + "}\n", "returns=value"},
		{"a.c", "int x;\n", "const char *w[] =\n{" + eight(`"#",`) + "};\n", "returns=bool"},
		{"a.def", "#ifndef KW\n#endif\n", eight("KW(#)\n"), "returns=bool bare output=lookup.h"},
		{"a.js", "const r = /[(']/;\n", `const w = "` + eight("# ") + `z".split(" ");`, `returns=bool split=" "`},
		{"A.java", "class A { static Set<String> w = new HashSet<>(); static {\n", eight("w.add(\"#\");\n") + "}}", "returns=bool"},
		{"b.go", "package p\nvar short = []string{`a`}\nvar out = run(" + eight(`"#",`) + ")\n", "", ""},
	}
	for _, test := range tests {
		f := &file{name: test.name, text: test.before + test.list}
		var want []candidate
		if test.list != "" {
			want = append(want, candidate(len(test.before)))
		}
		if got := findCandidates(f.name, f.text); !slices.Equal(got, want) {
			t.Errorf("%s: found lists at %v, want %v", f.name, got, want)
		}
		for _, c := range want {
			if got := try(f, c); !got.hasTable() || got.options != test.options || len(got.keys) < minKeys {
				t.Errorf("%s: got %+v, want a table with %s", f.name, got, test.options)
			}
		}
	}
}
