package e2e

import (
	"strings"
	"testing"

	"github.com/keyperf/keyperf/internal/testenv"
)

func TestLexerExample(t *testing.T) {
	t.Parallel()
	dir := example(t, "lexer")
	dir.Run(keyperf, "check")
	expect(t, dir.Run("go", "run", ".", "Select selected FROM t WHERE x>=1.5 or y is 'null'"), `clause     Select
identifier selected
clause     FROM
identifier t
clause     WHERE
identifier x
symbol     >=
number     1.5
logic      or
identifier y
logic      is
text       'null'
`)
}

// TestLexerInEachLanguage runs the commands in the first line of each example.
func TestLexerInEachLanguage(t *testing.T) {
	for _, path := range []string{"c/lexer.c", "cpp/lexer.cpp", "rust/lexer.rs", "java/Lexer.java", "js/lexer.mjs", "ts/lexer.ts"} {
		t.Run(path, func(t *testing.T) {
			t.Parallel()
			folder, file, _ := strings.Cut(path, "/")
			dir := example(t, folder)
			dir.Run(keyperf, "check")
			firstLine, _, _ := strings.Cut(dir.Read(file), "\n")
			_, commands, _ := strings.Cut(firstLine, ": ")
			commands, input, _ := strings.Cut(strings.TrimSuffix(commands, "'"), " '")
			if build, run, ok := strings.Cut(commands, " && "); ok {
				runLine(t, dir, build)
				commands = run
			}
			expect(t, runLine(t, dir, commands, input), "WHILE while\nNAME x\nRETURN return\n")
		})
	}
}

func TestStatesExample(t *testing.T) {
	t.Parallel()
	dir := example(t, "states")
	dir.Run(keyperf, "fix", "--retune")
	expect(t, dir.Run("go", "run", ".", "OHIO", "OHIA"), "found 50 of 50 states\nOHIO is state 34\nOHIA is not a state\n")
}

func TestDemo(t *testing.T) {
	t.Parallel()
	shown := testenv.NewDir(t).Run(testenv.Need(t, "make"), "-C", testenv.Root(), "demo")
	if !strings.Contains(shown, `"ALABAMA" and "ARIZONA" collide`) || !strings.Contains(shown, "found 50 of 50 states") {
		t.Error(shown)
	}
}
