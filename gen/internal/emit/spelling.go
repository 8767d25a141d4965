package emit

import (
	"fmt"
	"go/token"
	"go/types"
	"strings"
)

// A kind is the type of a value in a hash template.
type kind = types.BasicKind

// A spelling writes the expressions and statements of hash templates in one
// language.
type spelling interface {
	// global returns the name of an array or a helper.
	global(name string) string
	literal(text string, k kind) code
	convert(x code, from, to kind) code
	// binary is given the kind of the left operand.
	binary(x code, op token.Token, y code, k kind) code
	// letter returns s[i], and element a[i], where i is of the given kind.
	letter(i code) code
	element(a *array, i code, k kind) code
	// row declares a name for &keys[i], and field reads one of its fields.
	row(name string, i code) string
	field(row, name string) code
	// builtin spells a call of one of the prelude's functions, or miss, which has
	// no arguments. It panics on a name that it does not know.
	builtin(name string, args []code) code
	// declare is given an empty value for a variable that is set later.
	declare(name string, k kind, value string, reassigned bool) string
	blocks() blocks
	// function returns the line that opens a helper.
	function(name string, params []param, result kind) string
}

// blocks holds the formats of a language's statements.
type blocks struct {
	end      string // closes a simple statement
	ifOpen   string // takes the condition
	loopOpen func(counter, limit, step string) string
	// loopCounter and loopStep, if set, are statements before a loop and at the end
	// of its body. They take the counter, and the counter and the step.
	loopCounter, loopStep string
	// A switch has an opening with its tag, cases with their values, a default,
	// and possibly lines that close a case and the default.
	switchOpen, caseOpen, caseClose, defaultOpen, defaultClose string
	indentCases                                                bool
	comments                                                   commentStyle
	// declareAhead, if set, declares each of a block's variables at its start.
	declareAhead func(name string, k kind, isRow bool) string
	// localPrefix goes before the name of every variable and parameter.
	localPrefix string
	// opening holds the lookup's first statements, which follow what is declared ahead.
	opening []string
	// checksOverflow says that += would not wrap around.
	checksOverflow bool
	// bareResult leaves out the keyword of a function's last return.
	bareResult bool
	// isPredicate says that a hit is true and a miss false, so that linters want the
	// last test returned rather than branched on.
	isPredicate bool
}

// cBlocks are the statements of C, and of the languages that took them over.
func cBlocks(counterType string) blocks {
	return blocks{
		end: ";", ifOpen: "if (%s) {", indentCases: true,
		switchOpen: "switch (%s) {", caseOpen: "case %s: {", caseClose: "\tbreak;\n}", defaultOpen: "default:",
		loopOpen: func(counter, limit, step string) string {
			return fmt.Sprintf("for (%s %s = 0; %[2]s < %s; %s) {", counterType, counter, limit, increment(counter, step))
		},
	}
}

func increment(counter, step string) string {
	if step == "1" {
		return counter + "++"
	}
	return counter + " += " + step
}

type param struct {
	name string
	kind kind
}

// A code is an expression, and its outermost operator if it has one.
type code struct {
	text string
	op   token.Token
}

func (c code) String() string { return c.text }

// atom returns an expression that needs no parentheses as an operand.
func atom(format string, args ...any) code { return code{text: fmt.Sprintf(format, args...)} }

// tight returns the expression in parentheses, unless it has no operator.
func (c code) tight() string {
	if c.op == token.ILLEGAL {
		return c.text
	}
	return "(" + c.text + ")"
}

// infix joins two operands. Languages disagree on precedence, so parentheses
// are left out only where all of them, and all readers, agree.
func infix(x code, op token.Token, y code) code { return infixAs(x, op, op.String(), y) }

func infixAs(x code, op token.Token, symbol string, y code) code {
	operand := func(c code, left bool) string {
		inner, outer := precedence(c.op), precedence(op)
		if left && (c.op == op || inner == additive && outer == additive) || inner > outer && outer > 0 {
			return c.text
		}
		return c.tight()
	}
	return code{operand(x, true) + " " + symbol + " " + operand(y, false), op}
}

// negation returns the opposite of one of the tests that end a lookup.
func negation(test code) code {
	if test.op == token.NEQ {
		return code{strings.Replace(test.text, " != ", " == ", 1), token.EQL}
	}
	return atom("!%s", test.tight())
}

const additive = 3

// precedence ranks the operators on which all languages agree. The bitwise ones
// get 0, so that they are always parenthesized.
func precedence(op token.Token) int {
	switch op {
	case token.MUL, token.QUO, token.REM:
		return additive + 1
	case token.ADD, token.SUB:
		return additive
	case token.EQL, token.NEQ, token.LSS, token.LEQ, token.GTR, token.GEQ:
		return 2
	case token.LAND, token.LOR:
		return 1
	}
	return 0
}

// unknownBuiltin is the panic of a spelling that lags behind the prelude.
func unknownBuiltin(sp spelling, name string) string {
	return fmt.Sprintf("emit: %T has no spelling for the builtin %s", sp, name)
}

// outsideByComparing spells outside with plain comparisons.
func outsideByComparing(sp spelling, args []code) code {
	x, lowest, highest := args[0], args[1], args[2]
	above := sp.binary(x, token.GTR, highest, types.Int)
	switch lowest.text {
	case highest.text:
		return sp.binary(x, token.NEQ, highest, types.Int)
	case "0":
		return above
	}
	return infix(sp.binary(x, token.LSS, lowest, types.Int), token.LOR, above)
}

// smallerByComparing spells smaller with the conditional operator.
func smallerByComparing(args []code) code {
	return atom("(%s < %s ? %[1]s : %[2]s)", args[0], args[1])
}

func callOf(name string, args ...code) code {
	texts := make([]string, len(args))
	for i, arg := range args {
		texts[i] = arg.text
	}
	return atom("%s(%s)", name, strings.Join(texts, ", "))
}

// paramList spells parameters with a format that takes a name and then a type.
func paramList(params []param, format string, typeNames map[kind]string) string {
	list := make([]string, len(params))
	for i, p := range params {
		list[i] = fmt.Sprintf(format, p.name, typeNames[p.kind])
	}
	return strings.Join(list, ", ")
}

// declareTyped spells a declaration that starts with its type.
func declareTyped(typeName, name, value string) string {
	if value == "" {
		return typeName + " " + name
	}
	return typeName + " " + name + " = " + value
}
