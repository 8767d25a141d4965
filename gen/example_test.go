package gen_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/keyperf/keyperf/gen"
)

func ExampleBuild() {
	table, err := gen.Build(context.Background(), []string{"if", "else", "for"}, gen.Options{IgnoreCase: true})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(table.Lookup("ELSE"))
	fmt.Println(table.Lookup("while"))
	// Output:
	// 1 true
	// -1 false
}

func ExampleTable_Source() {
	table, err := gen.Build(context.Background(), []string{"GET", "PUT", "POST"}, gen.Options{Language: gen.Rust})
	if err != nil {
		log.Fatal(err)
	}
	source, err := table.Source(gen.Function{Name: "method", Visibility: "pub"})
	if err != nil {
		log.Fatal(err)
	}
	for line := range strings.Lines(source) {
		if strings.HasPrefix(line, "pub fn") {
			fmt.Print(line)
		}
	}
	// Output:
	// pub fn method(kp_s: &str) -> core::option::Option<usize> {
	// pub fn method_from_bytes(kp_s: &[u8]) -> core::option::Option<usize> {
}

// By default, a letter method reads the length and the first and last letters.
func ExampleCollisions() {
	keys := []string{"case", "else", "code"}
	for _, c := range gen.Collisions(keys, gen.Options{Method: gen.Letters}) {
		fmt.Printf("keys %v have the letters %q at positions %s\n", c.Keys, c.Letters, c.Positions)
	}
	// Output:
	// keys [0 2] have the letters "ce" at positions 1,-1
}

func ExampleAlternatives() {
	ctx, keys, opts := context.Background(), []string{"case", "else", "code"}, gen.Options{Method: gen.Letters}
	_, failure := gen.Build(ctx, keys, opts)
	fmt.Println(failure)

	tables, err := gen.Alternatives(ctx, keys, opts, failure)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("try", tables[0].Options())
	// Output:
	// keys [0 2] have the same length and the same letters at positions 1,-1
	// try method=letters positions=2
}

// This lookup returns the values of a map[string]time.Month, not indexes.
func ExampleResult() {
	table, err := gen.Build(context.Background(), []string{"jan", "feb"}, gen.Options{})
	if err != nil {
		log.Fatal(err)
	}
	source, err := table.Source(gen.Function{Name: "month", Result: gen.Result{
		Kind:    gen.ValueResult,
		KeyType: "string",
		Type:    "time.Month",
		Values:  []string{"time.January", "time.February"},
	}})
	if err != nil {
		log.Fatal(err)
	}
	for line := range strings.Lines(source) {
		if strings.HasPrefix(line, "func month") {
			fmt.Print(line)
		}
	}
	// Output:
	// func month(s string) (time.Month, bool) {
	// func monthFromBytes(b []byte) (time.Month, bool) {
}
