package analysis_test

import (
	"encoding/hex"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/keyperf/keyperf/internal/testenv"
)

const strictC = " -Wall -Wextra -Wconversion -pedantic -Werror -Wno-comment "

// A toolchain builds a scenario as strictly as it can. In its commands, FILE
// stands for the scenario's last file.
type toolchain struct {
	checks, formatters []string
	build, run         string
}

var (
	clangFormats = []string{"clang-format -i FILE", "clang-format -i --style=Google FILE", "clang-format -i --style=Microsoft FILE", "clang-format -i --style=file:narrow.yml FILE"}
	prettiers    = []string{"prettier --write FILE", "prettier --write --no-semi --single-quote --print-width=44 --trailing-comma=none FILE"}
	toolchains   = map[string]toolchain{
		".go":   {checks: []string{"go vet", "staticcheck"}, formatters: []string{"gofmt -s -w FILE"}, run: "go run ."},
		".c":    {checks: []string{"clang -std=c99 -fsyntax-only" + strictC + "FILE"}, formatters: clangFormats, build: "gcc -std=c99 -O2 -o main" + strictC + "FILE", run: "./main"},
		".cpp":  {checks: []string{"clang++ -std=c++17 -fsyntax-only" + strictC + "FILE"}, formatters: clangFormats, build: "g++ -std=c++17 -o main" + strictC + "FILE", run: "./main"},
		".rs":   {checks: []string{"clippy-driver --edition=2021 --emit=metadata -Dwarnings FILE"}, formatters: []string{"rustfmt --edition=2021 FILE", "rustfmt --config=max_width=50,hard_tabs=true FILE"}, build: "rustc --edition=2021 -Dwarnings -o main FILE", run: "./main"},
		".java": {formatters: clangFormats[:2], build: "javac -encoding utf8 -Xlint:all -Werror FILE", run: "java Main"},
		".mjs":  {formatters: prettiers, run: "node FILE"},
		".ts":   {formatters: prettiers, build: "tsc --strict --target es2022 --module commonjs FILE", run: "node main.js"},
	}
)

// compileAndRun returns what a scenario's program prints. Lines of the form
// "key LOOKUP HEX" are the program's own view of a list, and must equal ours.
func compileAndRun(t *testing.T, dir testenv.Dir, names []string) string {
	t.Helper()
	main := names[len(names)-1]
	tools := toolchains[filepath.Ext(main)]
	run := func(t *testing.T, command, file string) string {
		t.Helper()
		words := strings.Fields(strings.ReplaceAll(command, "FILE", file))
		if !strings.HasPrefix(words[0], "./") {
			words[0] = testenv.Need(t, words[0])
		}
		return dir.For(t).Run(words[0], words[1:]...)
	}
	dir.Write("go.mod", "module example.com/test\n\ngo 1.22\n")
	dir.Write("narrow.yml", "ColumnLimit: 44\nUseTab: Always\n")
	for _, check := range tools.checks {
		t.Run(strings.Fields(check)[0], func(t *testing.T) { run(t, check, main) })
	}
	if tools.build != "" {
		run(t, tools.build, main)
	}
	output, printed := splitOutput(t, run(t, tools.run, main))
	for _, name := range names {
		for _, list := range parse(name, dir.Read(name)).Lists() {
			if diff := cmp.Diff(printed[list.Function.Name], list.Keys); diff != "" && len(printed) > 0 {
				t.Errorf("%s (-program +reader):\n%s", list.Function.Name, diff)
			}
		}
		if strings.Contains(dir.Read(name), `"""`) || !strings.Contains(dir.Read(name), "keyperf:begin") {
			continue // Debian's clang-format breaks text blocks, and with no table there is nothing to break
		}
		for _, formatter := range tools.formatters {
			t.Run(strings.Fields(formatter)[0], func(t *testing.T) {
				dir.Write("formatted/"+name, dir.Read(name))
				run(t, formatter, "formatted/"+name)
				if left := diagnose(t, parse(name, dir.Read("formatted/"+name))); len(left) > len(diagnose(t, parse(name, dir.Read(name)))) {
					t.Errorf("after %s: %s", formatter, left[0].Message)
				}
			})
		}
	}
	return output
}

func splitOutput(t *testing.T, all string) (output string, keys map[string][]string) {
	t.Helper()
	keys = map[string][]string{}
	for line := range strings.Lines(all) {
		rest, isKey := strings.CutPrefix(strings.TrimSuffix(line, "\n"), "key ")
		if !isKey {
			output += line
			continue
		}
		lookup, digits, _ := strings.Cut(rest, " ")
		key, err := hex.DecodeString(digits)
		testenv.Check(t, err)
		keys[lookup] = append(keys[lookup], string(key))
	}
	return output, keys
}
