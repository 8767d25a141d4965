package e2e

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/keyperf/keyperf/analysis"
	"github.com/keyperf/keyperf/internal/testenv"
)

func page(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(testenv.Root(), name))
	testenv.Check(t, err)
	return string(text)
}

var fence = regexp.MustCompile("(?s)```(\\w*)\n(.*?)```")

// fenced returns the code block of a page that starts with some text.
func fenced(t *testing.T, name, start string) string {
	t.Helper()
	for _, block := range fence.FindAllStringSubmatch(page(t, name), -1) {
		if strings.HasPrefix(block[2], start) {
			return block[2]
		}
	}
	t.Fatalf("%s has no block that starts with %q", name, start)
	return ""
}

func section(text, heading string) string {
	_, rest, _ := strings.Cut(text, "\n## "+heading+"\n")
	body, _, _ := strings.Cut(rest, "\n## ")
	return body
}

func TestOptionsPageHasEveryOption(t *testing.T) {
	text := strings.ReplaceAll(page(t, "docs/options.md"), "`", "")
	for _, option := range analysis.DirectiveOptions() {
		for _, o := range append(option.Values, option) {
			if row := "| " + o.Example + " | " + o.Help + " |"; !strings.Contains(text, row) {
				t.Errorf("docs/options.md lacks the row\n%s", row)
			}
		}
	}
}

func TestCommandsPageHasEveryCommandAndFlag(t *testing.T) {
	dir := testenv.NewDir(t)
	// A flag starts a line of the help, "  -o, --output", or a table row, "| `-o, --output".
	flag := regexp.MustCompile(`(?m)(?:^  .{4}|^\| .(?:-\w, )?)(--[a-z-]+)`)
	_, commands, _ := strings.Cut(dir.Run(keyperf, "--help"), "Available Commands:\n")
	commands, _, _ = strings.Cut(commands, "\n\n")
	flagsIn := func(text string) (flags string) {
		for _, m := range flag.FindAllStringSubmatch(text, -1) {
			if m[1] != "--help" {
				flags += m[1] + " "
			}
		}
		return flags
	}
	for line := range strings.Lines(commands) {
		name := strings.Fields(line)[0]
		body := section(page(t, "docs/commands.md"), name)
		if body == "" {
			t.Errorf("docs/commands.md lacks %s", name)
		} else if name != "gperf" { // whose flags have their own page, and test
			expect(t, name+" "+flagsIn(body), name+" "+flagsIn(dir.Run(keyperf, name, "--help")))
		}
	}
}

// TestDiagnosticsPageShowsEachCode runs the examples. A diff applies to the
// page's first list, after it has been given its table.
func TestDiagnosticsPageShowsEachCode(t *testing.T) {
	text := page(t, "docs/diagnostics.md")
	for _, code := range analysis.Codes() {
		t.Run(string(code), func(t *testing.T) {
			body, dir := section(text, string(code)), testenv.NewDir(t)
			blocks := fence.FindAllStringSubmatch(body, -1)
			if len(blocks) != 2 || !strings.Contains(body, code.Summary()) {
				t.Fatalf("want %q, a bad example and a good one", code.Summary())
			}
			write := func(block []string) {
				source := "package p\n\n" + strings.ReplaceAll(block[2], "<2 MiB of text>", strings.Repeat("x", 2<<20))
				if block[1] == "diff" {
					dir.Write("a.go", "package p\n\n"+fence.FindStringSubmatch(text)[2])
					dir.Run(keyperf, "fix")
					sides := map[byte]string{}
					for line := range strings.Lines(block[2]) {
						sides[line[0]] += line[1:]
					}
					source = strings.Replace(dir.Read("a.go"), sides['-'], sides['+'], 1)
				}
				dir.Write("a.go", source)
			}
			write(blocks[0])
			expect(t, codesOf(checkJSON(t, dir)), string(code))
			write(blocks[1])
			dir.Run(keyperf, "fix")
		})
	}
}

func TestLinksLeadToFiles(t *testing.T) {
	pages, err := filepath.Glob(filepath.Join(testenv.Root(), "docs", "*.md"))
	testenv.Check(t, err)
	pages = append(pages, filepath.Join(testenv.Root(), "README.md"), filepath.Join(testenv.Root(), "CONTRIBUTING.md"))
	for _, path := range pages {
		text, err := os.ReadFile(path)
		testenv.Check(t, err)
		for _, link := range regexp.MustCompile(`\]\(([\w./-]+)[#)]`).FindAllStringSubmatch(fence.ReplaceAllString(string(text), ""), -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(path), link[1])); err != nil {
				t.Errorf("%s: %v", filepath.Base(path), err)
			}
		}
	}
}
