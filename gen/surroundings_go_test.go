package gen_test

import (
	"testing"

	"github.com/keyperf/keyperf/gen"
	"github.com/keyperf/keyperf/internal/testenv"
)

func TestGoAssertsAnArray(t *testing.T) {
	t.Parallel()
	dir := testenv.NewModule(t)
	rest := lookupOf(t, gen.Go, "words", gen.Function{Shape: gen.ArrayList, Length: 3}) + "\nfunc main() {}\n"
	dir.Write("main.go", "package main\n\nvar words = [...]string{\"if\", \"else\", \"for\"}\n\n"+rest)
	dir.Run("go", "vet")
	dir.Write("main.go", "package main\n\nvar words = [...]string{\"if\", \"else\"}\n\n"+rest)
	checkRefused(t, dir, []string{"go", "build"}, "RunKeyperfFix")
}

// A call through an interface is hidden from Go's order of initialization.
func TestGoAgreesWithItsMapDuringStartUp(t *testing.T) {
	t.Parallel()
	fn := gen.Function{Name: "lookup", List: "levels", ListInScope: true, Result: gen.Result{Kind: gen.ValueResult, KeyType: "string", Type: "int"}}
	file, err := tableIn(t, gen.Go, threeKeys, "ignore-case").File(fn, gen.File{})
	testenv.Check(t, err)
	dir := testenv.NewModule(t)
	dir.Write("z.go", file)
	dir.Write("main.go", `package main

import "fmt"

type query string

func (q query) String() string { return fmt.Sprint(lookup(string(q))) }

var (
	early  = fmt.Sprint(query("ELSE"))
	levels = map[string]int{"if": 1, "else": 2, "for": 3}
	late   = fmt.Sprint(query("ELSE"))
)

func main() { fmt.Println(early, late, query("ELSE"), query("do")) }
`)
	checkOutput(t, dir.Run("go", "run", "."), "0 false 2 true 2 true 0 false")
}

func TestGoMeetsNoUserName(t *testing.T) {
	t.Parallel()
	dir := testenv.NewModule(t)
	values := func(keyType, valueType string, values ...string) gen.Result {
		return gen.Result{Kind: gen.ValueResult, KeyType: keyType, Type: valueType, Values: values}
	}
	copied, calls := everyHash(t, gen.Go, gen.Function{List: "value", Result: values("row.Word", "s")}, `check(%s("else"))`)
	table := tableIn(t, gen.Go, threeKeys, "")
	dir.Write("row/row.go", "package row\n\ntype Word string\n")
	dir.Write("main.go", `package main

import "example.com/test/row"

type s int
type values string

const min, n, h, key = 0, 1, 2, 3

var value = map[row.Word]s{"else": 1}
var ok = map[values]s{"else": 1}

func check[T ~int](got T, found bool) {
	if got != 1 || !found {
		panic(got)
	}
}

`+copied+codeOf(t, table, gen.Function{Name: "b", List: "ok", Result: values("values", "s")})+
		codeOf(t, table, gen.Function{Name: "stored", Result: values("string", "s", "key", "n", "h")})+
		codeOf(t, table, gen.Function{Name: "indexed", Result: gen.Result{Indexes: []gen.Index{{Base: "key"}, {Base: "n"}, {Base: "h"}}}})+`
func main() {
`+calls+`check(bFromBytes([]byte("else")))
check(stored("else"))
check(indexed("else"))
}
`)
	dir.Run("go", "run", ".")
	checkGoFix(t, dir)
}

// checkGoFix fails if go fix would rewrite the code, which would make it an
// edited table. What it does depends on the module's version of Go.
func checkGoFix(t *testing.T, dir testenv.Dir) {
	t.Helper()
	original := dir.Read("go.mod")
	defer dir.Write("go.mod", original)
	for _, version := range []string{"1.22", "1.26"} {
		dir.Write("go.mod", "module example.com/test\n\ngo "+version+"\n")
		if diff := dir.Run("go", "fix", "-diff", "."); diff != "" {
			t.Errorf("go %s:\n%.2000s", version, diff)
		}
	}
}
