// Command states looks up all fifty states, and then its arguments.
package main

import (
	"fmt"
	"os"
)

func main() {
	found := 0
	for want, state := range states {
		if got, ok := lookupState(state); ok && got == want {
			found++
		}
	}
	fmt.Printf("found %d of %d states\n", found, len(states))

	for _, name := range os.Args[1:] {
		if index, ok := lookupState(name); ok {
			fmt.Printf("%s is state %d\n", name, index)
		} else {
			fmt.Printf("%s is not a state\n", name)
		}
	}
}
