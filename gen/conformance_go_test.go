package gen_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/keyperf/keyperf/gen"
	"github.com/keyperf/keyperf/internal/testenv"
	"github.com/keyperf/keyperf/internal/testkeys"
)

const goDriver = `package main

import (
	"bufio"
	"encoding/hex"
	"fmt"
	"os"
	"strconv"
	"strings"
	"testing"
)

var lookups = []struct {
	text  func(string) (int, bool)
	bytes func([]byte) (int, bool)
}{
%s}

func main() {
	in, out := bufio.NewScanner(os.Stdin), bufio.NewWriter(os.Stdout)
	defer out.Flush()
	for in.Scan() {
		number, digits, _ := strings.Cut(in.Text(), " x")
		which, _ := strconv.Atoi(number)
		query, _ := hex.DecodeString(digits)
		lookup := lookups[which]
		index, ok := lookup.text(string(query))
		if again, _ := lookup.bytes(query); again != index || ok != (index >= 0) {
			panic("the answers disagree")
		}
		if len(query) > 32 && testing.AllocsPerRun(5, func() { lookup.bytes(query) }) > 0 {
			panic("the lookup allocates")
		}
		fmt.Fprintln(out, index)
	}
}
`

func TestConformanceGo(t *testing.T) {
	t.Parallel()
	dir := testenv.NewModule(t)
	var all, lookups strings.Builder
	all.WriteString("package main\n")
	// Declarations rather than files: linters go quiet on a generated file.
	for i, table := range conformanceTables(t, gen.Go) {
		source, err := table.Source(gen.Function{Name: fmt.Sprint("lookup", i)})
		testenv.Check(t, err)
		all.WriteString("\n" + source)
		fmt.Fprintf(&lookups, "\t{lookup%d, lookup%[1]dFromBytes},\n", i)
	}
	dir.Write("tables.go", all.String())
	dir.Write("main.go", fmt.Sprintf(goDriver, lookups.String()))

	t.Run("gofmt", func(t *testing.T) {
		if diff := dir.For(t).Run(testenv.Need(t, "gofmt"), "-s", "-d", "."); diff != "" {
			t.Error(diff)
		}
	})
	t.Run("vet", func(t *testing.T) { dir.For(t).Run("go", "vet") })
	t.Run("staticcheck", func(t *testing.T) { dir.For(t).Run(testenv.Need(t, "staticcheck"), "-checks=all,-ST1000") })
	t.Run("go fix", func(t *testing.T) { checkGoFix(t, dir.For(t)) })
	t.Run("native", func(t *testing.T) { checkProgram(t, dir, nil, "go", "run", ".") })
	t.Run("32-bit big-endian", func(t *testing.T) {
		dir.For(t).With("GOOS=linux", "GOARCH=mips").Run("go", "build", "-o", "mips")
		if runtime.GOOS == "linux" {
			checkProgram(t, dir, nil, testenv.Need(t, "qemu-mips"), "./mips")
		}
	})
}

func TestLongListCompilesAsGo(t *testing.T) {
	t.Parallel()
	testenv.SkipIfShort(t, "compiles a long list")
	keys := testkeys.Words(31_000)
	source, err := build(t, keys, "").File(gen.Function{Name: "lookup"}, gen.File{})
	testenv.Check(t, err)
	dir := testenv.NewModule(t)
	dir.Write("table.go", source)
	dir.Write("main.go", `package main

import "fmt"

func main() {
	var word string
	for want := 0; ; want++ {
		if n, _ := fmt.Scan(&word); n == 0 {
			fmt.Print(want)
			return
		}
		if got, _ := lookup(word); got != want {
			panic(word)
		}
	}
}
`)
	dir.Stdin = strings.Join(keys, "\n")
	if got := dir.Run("go", "run", "."); got != "31000" {
		t.Errorf("found %s keys", got)
	}
}
