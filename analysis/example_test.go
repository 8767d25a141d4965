package analysis_test

import (
	"context"
	"fmt"
	"log"

	"github.com/keyperf/keyperf/analysis"
)

func ExampleFile_Diagnostics() {
	file := analysis.Parse(analysis.Source{Name: "lexer.go", Text: `package lexer

//keyperf:table positions=1,-1
var words = []string{"TYPE", "TRUE", "IF"}
`})
	findings, err := file.Diagnostics(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fixes, err := file.Fixes(context.Background(), findings[0])
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(findings[0].Code, findings[0].Keys)
	fmt.Println(fixes[0].Title)
	// Output:
	// collision [TYPE TRUE]
	// Use positions=2 (minimal, 3 slots)
}

func ExampleFile_FixAll() {
	const text = `//keyperf:table
const KEYWORDS: [&str; 2] = ["if", "else"];
`
	file := analysis.Parse(analysis.Source{Name: "lexer.rs", Text: text})
	change, err := file.FixAll(context.Background(), analysis.FixOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fixed := file.Update(analysis.Apply(text, change.Edits))
	findings, _ := fixed.Provisional()
	fmt.Println(len(fixed.Regions()), "region,", len(findings), "findings")
	// Output: 1 region, 0 findings
}

func ExampleFile_Lists() {
	file := analysis.Parse(analysis.Source{Name: "lexer.c", Text: `//keyperf:table
#define KEYWORDS(X) X(IF, "if") X(ELSE, "else")
`})
	list := file.Lists()[0]
	table, err := list.Table(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(list.Function.Name, list.Keys)
	fmt.Println(table.Lookup("else"))
	// Output:
	// lookup_keywords [if else]
	// 1 true
}
