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
