// Command lexer prints the tokens of the SQL query in its arguments.
//
//	go run . "SELECT name FROM users WHERE age >= 21"
package main

import (
	"fmt"
	"os"
	"strings"
)

func main() {
	for _, token := range Lex(strings.Join(os.Args[1:], " ")) {
		fmt.Printf("%-10s %s\n", token.Kind, token.Text)
	}
}
