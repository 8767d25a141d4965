// Switch prints the token of each of its arguments.
package main

import (
	"fmt"
	"os"
)

func main() {
	for _, word := range os.Args[1:] {
		fmt.Println(keyword(word), word)
	}
}
