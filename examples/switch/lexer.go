package main

// A Token is a class of word.
type Token string

// The tokens.
const (
	Name        Token = "name"
	Condition   Token = "condition"
	Loop        Token = "loop"
	Jump        Token = "jump"
	Declaration Token = "declaration"
	Literal     Token = "literal"
)

// keyword gives the token of a word. Run "keyperf scan" to give it a table.
func keyword(s string) Token {
	switch s {
	case "if", "else":
		return Condition
	case "for", "while": // there is no do
		return Loop
	case "break", "continue", "return":
		return Jump
	case "func", "let":
		return Declaration
	case "true", "false", "nil":
		return Literal
	}
	return Name
}
