package emit

import (
	"go/token"
	"go/types"

	"github.com/keyperf/keyperf/gen/internal/form"
)

// unitSpelling is what the languages with UTF-16 strings share. Their query is
// the n units of s from start. They have one kind of integer, in which a uint32
// is a bit pattern, and they are never given a hash that compares words.
type unitSpelling struct {
	// unitAt is the format that reads the unit at an index, and masks says that it
	// gives a signed byte.
	unitAt string
	masks  bool
}

func (unitSpelling) literal(text string, _ kind) code { return atom("%s", text) }
func (unitSpelling) convert(x code, _, _ kind) code   { return x }
func (unitSpelling) row(string, code) string          { panic("emit: UTF-16 has no words") }
func (unitSpelling) field(_, _ string) code           { panic("emit: UTF-16 has no words") }

func (u unitSpelling) stored(i code) code {
	if i.text == "0" {
		return atom(u.unitAt, "start")
	}
	if precedence(i.op) == additive {
		i.op = token.ILLEGAL // adding a difference needs no parentheses
	}
	return atom(u.unitAt, infix(atom("start"), token.ADD, i))
}

func (u unitSpelling) unit(i code) code {
	if u.masks {
		return u.letter(i)
	}
	return u.stored(i)
}

func (u unitSpelling) letter(i code) code { return infix(u.stored(i), token.AND, atom("0xff")) }

// Unit returns the unit at i in a template. It is compared with those of keys, so
// a negative byte needs no mask.
func (u unitSpelling) Unit() string { return u.stored(atom("i")).text }

// LongestUTF8 returns the length of the longest key in bytes.
func (p *program) LongestUTF8() int {
	_, longest := form.Lengths(p.Keys)
	return longest
}

func (unitSpelling) unsignedInfix(x code, op token.Token, y code, k kind) code {
	if op == token.SHR && k == types.Uint32 {
		return infixAs(x, op, ">>>", y)
	}
	return infix(x, op, y)
}

func (u unitSpelling) unitBuiltin(sp spelling, p *program, name string, args []code) code {
	switch name {
	case "miss":
		return atom("-1")
	case "hit":
		return p.found(args[0])
	case "unit":
		return u.unit(args[0])
	case "outside":
		return outsideByComparing(sp, args)
	case "differs":
		return callOf(sp.global(name), atom("s"), atom("start"), atom("n"), args[0])
	}
	panic(unknownBuiltin(sp, name))
}
