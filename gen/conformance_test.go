package gen_test

import (
	"encoding/hex"
	"fmt"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/keyperf/keyperf/gen"
	"github.com/keyperf/keyperf/internal/testenv"
	"github.com/keyperf/keyperf/internal/testkeys"
)

// The conformance suite compiles a lookup for each case into one program per
// language. The program reads lines of "CASE HEX" and prints an index for each.

type conformanceCase struct {
	testkeys.List
	options string
}

var conformanceCases = sync.OnceValue(func() (cases []conformanceCase) {
	add := func(list testkeys.List, options ...string) {
		for _, text := range options {
			cases = append(cases, conformanceCase{list, text})
		}
	}
	states := testkeys.List{Name: "states", Keys: testkeys.Paper("states")}
	for _, method := range gen.Methods() {
		text := "method=" + string(method)
		if method.ReadsLetters() {
			text += " positions=auto blanks=6000"
		}
		for _, list := range testkeys.Awkward() {
			add(list, text)
			if list.Name == "case-neighbours" || list.Name == "non-ascii" || method == gen.Auto {
				add(list, text+" ignore-case")
			}
		}
		add(states, text, text+" ignore-case")
		if method.ReadsLetters() {
			add(states, "method="+string(method)+" partition=length blanks=50%")
		} else {
			add(testkeys.List{Name: "words", Keys: testkeys.Words(700)}, text, text+" ignore-case")
		}
	}
	add(states, "positions=1,-3", "positions=1,-6", "positions=1,2,9 blanks=10%", "partition=auto", "partition=length ignore-case",
		"partition=length as-published blanks=50%", `partition=6/2:\x20-L,M-Z positions=1,-3 blanks=9`, "method=cercone as-published positions=1,2,-3", "partition=2:A-L,M-Z,a-c ignore-case blanks=4")
	add(testkeys.List{Name: "go", Keys: testkeys.GoKeywords()}, "positions=1,2", "")
	for _, list := range testkeys.Awkward()[:9] {
		add(list, "partition=length", "partition=auto positions=auto blanks=20", `partition=3/-1:\x00-k,l-\xff positions=auto blanks=6000`)
	}
	return cases
})

// conformanceTables builds every case for a language.
func conformanceTables(t *testing.T, lang gen.Language) []*gen.Table {
	t.Helper()
	return tablesOf(t, lang, conformanceCases())
}

func tablesOf(t *testing.T, lang gen.Language, cases []conformanceCase) []*gen.Table {
	t.Helper()
	testenv.SkipIfShort(t, "compiles every case")
	var tables []*gen.Table
	for _, c := range cases {
		opts := options(t, c.options)
		opts.Language = lang
		table, err := gen.Build(t.Context(), c.Keys, opts)
		if err != nil {
			t.Fatalf("%s %s: %v", c.Name, c.options, err)
		}
		tables = append(tables, table)
	}
	return tables
}

// checkProgram puts every query that the language can express to a program.
func checkProgram(t *testing.T, dir testenv.Dir, expressible func(string) bool, command string, args ...string) {
	t.Helper()
	checkCases(t, dir, conformanceCases(), expressible, command, args...)
}

func checkCases(t *testing.T, dir testenv.Dir, cases []conformanceCase, expressible func(string) bool, command string, args ...string) {
	t.Helper()
	type question struct {
		conformanceCase
		query string
		want  int
	}
	var questions []question
	var input strings.Builder
	for i, c := range cases {
		want := testkeys.Oracle(c.Keys, strings.Contains(c.options, "ignore-case"))
		for _, query := range testkeys.Queries(c.Keys) {
			if expressible == nil || expressible(query) {
				questions = append(questions, question{c, query, want(query)})
				fmt.Fprintf(&input, "%d x%s\n", i, hex.EncodeToString([]byte(query)))
			}
		}
	}
	dir = dir.For(t)
	dir.Stdin = input.String()
	answers := strings.Fields(dir.Run(command, args...))
	if len(answers) != len(questions) {
		t.Fatalf("%d answers to %d queries", len(answers), len(questions))
	}
	for i, q := range questions {
		if answers[i] != strconv.Itoa(q.want) {
			t.Fatalf("%s %s: %.80q gives %s, want %d", q.Name, q.options, q.query, answers[i], q.want)
		}
	}
}
