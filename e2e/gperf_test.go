package e2e

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/keyperf/keyperf/internal/gperf"
	"github.com/keyperf/keyperf/internal/testenv"
	"github.com/keyperf/keyperf/internal/testkeys"
)

// A gperfCase is a random input and command line.
type gperfCase struct {
	*rand.Rand
	settings            gperf.Settings
	flags, declarations []string
	keys                []string
}

var gperfValues = map[string][]string{
	"delimiters": {";"}, "language": {"C++", "C++", "C", "ANSI-C"}, "hash-function-name": {"my_hash"}, "lookup-function-name": {"find"},
	"class-name": {"Words"}, "word-array-name": {"entries"}, "length-table-name": {"sizes"}, "string-pool-name": {"pool"}, "constants-prefix": {"KW_"},
	"slot-name": {"word"}, "initializer-suffix": {",0,{0,0},0"}, "switch": {"1", "3"}, "key-positions": {"*"}, "multiple-iterations": {"2"},
	"initial-asso": {"1"}, "jump": {"1"}, "size-multiple": {"2", "1/2"}, "fast": {"1"},
}

// gperfPercents says how often an option is given, where that is not the default.
var gperfPercents = map[string]int{
	"struct-type": 70, "global-table": 65, "switch": 15, "seven-bit": 10,
	"no-strlen": 0, "output-file": 0, "help": 0, "version": 0, "debug": 0,
}

func newGperfCase(seed uint64) *gperfCase {
	c := &gperfCase{Rand: rand.New(rand.NewPCG(seed, 8)), settings: gperf.Settings{}}
	for _, o := range gperf.Options {
		percent, listed := gperfPercents[o.Name]
		if !listed {
			percent = 35
		}
		if c.IntN(100) < percent {
			c.give(o)
		}
	}
	start := c.IntN(100)
	counts := []int{1, 2, 9, 40, 200}
	c.keys = testkeys.Words(400)[start:][:counts[c.IntN(len(counts))]]
	c.keys = slices.Clone(c.keys)
	if c.IntN(2) == 0 {
		c.keys = append(c.keys, "two words", `a"b\c`, "%d", "#", ",;", "?/", "*/", "a\tb\n", "Mixed_Case", strings.Repeat("long", 30))
	}
	if !c.settings.Has("seven-bit") {
		c.keys = append(c.keys, "naïve café")
	}
	if c.settings.Has("compare-lengths") {
		c.keys = append(c.keys, "x\x00y")
	}
	if c.settings.Has("duplicates") && !c.settings.Has("pic") { // with both, gperf's own output does not compile
		c.keys = append(c.keys, c.keys[0], c.keys[len(c.keys)/2], c.keys[0], c.keys[0])
	}
	return c
}

// give sets an option in any of the ways that people do.
func (c *gperfCase) give(o gperf.Option) {
	value := ""
	if values := gperfValues[o.Name]; values != nil {
		value = values[c.IntN(len(values))]
	}
	c.settings[o.Name] = value
	switch way := c.IntN(4); {
	case way < 2 && o.Form != gperf.FlagOnly:
		// %struct-type, or with way 1, %struct_type.
		c.declarations = append(c.declarations, strings.Replace(o.Declaration(), "-", "_", way)+value)
	case way < 3 && o.Short != 0:
		// -Nfind, or with way 1, -N find.
		c.flags = append(c.flags, strings.Fields("-"+string(o.Short)+strings.Repeat(" ", way%2)+value)...)
	default:
		// --lookup-function=find, which is short for --lookup-function-name=find.
		c.flags = append(c.flags, strings.TrimSuffix("--"+strings.TrimSuffix(o.Name, "-name")+"="+value, "="))
	}
}

func cString(text string) string {
	quoted := `"`
	for _, c := range []byte(text) {
		quoted += fmt.Sprintf(`\%03o`, c)
	}
	return quoted + `"`
}

func (c *gperfCase) input() string {
	slotType := "const char *"
	if c.settings.Has("pic") {
		slotType = "int "
	}
	slot := slotType + c.settings.Or("slot-name", "name")
	head, declared := "", "struct kw { "+slot+"; int id, pair[2], line; };\n"
	if c.settings.Has("omit-struct-type") {
		head, declared = declared, "struct kw;\n"
	}
	split := c.IntN(len(c.declarations) + 1)
	text := "/* A comment\n   of two lines. */\n%{\nstatic const int head_line = __LINE__;\n" + head + "%}\n" +
		strings.Join(c.declarations[:split], "\n") + "\n" + declared + strings.Join(c.declarations[split:], "\n") + "\n%%\n# a comment\n"
	for i, key := range c.keys {
		if strings.ContainsAny(key, "\"%#,;\n\x00") || c.IntN(5) == 0 {
			key = cString(key)
		}
		text += fmt.Sprintf("%s%s %d, {0, (%[3]d + 1)}, __LINE__\n", key, c.settings.Or("delimiters", ","), i)
	}
	return text + "%%\nstatic const int tail_line = __LINE__;\nstatic const char tail_file[] = __FILE__;\n"
}

func (c *gperfCase) queries() (lines string) {
	for _, key := range c.keys {
		for _, query := range []string{key, strings.ToUpper(key), key[1:], key + "s", key[:len(key)-1] + "_"} {
			lines += fmt.Sprintf("{%s, %d},\n", cString(query), len(query))
		}
	}
	return lines
}

// compiler returns the command that tells the driver what it may use.
func (c *gperfCase) compiler() []string {
	s := c.settings
	command, scope, result := []string{"gcc", "-std=c89"}, "", "const char *"
	if s["language"] == "C++" {
		command, scope = []string{"g++", "-x", "c++", "-std=c++17"}, s.Or("class-name", "Perfect_Hash")+"::"
	}
	if s.Has("struct-type") {
		result = "struct kw *"
		if s.Has("readonly-tables") {
			result = "const " + result
		}
	}
	walks := s.Has("global-table") && (s.Has("struct-type") || !s.Has("switch"))
	for name, value := range map[string]any{
		"LOOKUP": scope + s.Or("lookup-function-name", "in_word_set"), "HASH": s.Or("hash-function-name", "hash"), "RESULT": result,
		"WORDS": s.Or("word-array-name", "wordlist"), "POOL": s.Or("string-pool-name", "stringpool"), "SLOT": s.Or("slot-name", "name"),
		"LENGTH_TABLE": s.Or("length-table-name", "lengthtable"), "CONSTANT(name)": strings.TrimPrefix(s["constants-prefix"]+"##name", "##"),
		"STRUCT": s.Has("struct-type"), "PIC": s.Has("pic"), "LENGTHS": s.Has("compare-lengths"), "CONSTANTS": s.Has("global-table") || !s.Has("enum"),
		"WALKS": walks, "INDEXES": walks && scope == "" && !s.Has("switch") && !s.Has("duplicates"),
	} {
		switch value {
		case true:
			value = 1
		case false:
			value = 0
		}
		command = append(command, fmt.Sprintf("-D%s=%v", name, value))
	}
	return command
}

// TestGperfDifferential builds one driver with gperf's output and with ours.
func TestGperfDifferential(t *testing.T) {
	theirs, driver := testenv.Need(t, "gperf"), page(t, "e2e/testdata/gperf_driver.c")
	for seed := range uint64(80) {
		t.Run(strconv.FormatUint(seed, 10), func(t *testing.T) {
			t.Parallel()
			c, dir := newGperfCase(seed), testenv.NewDir(t)
			if c.settings.Has("pic") && c.settings.Has("switch") {
				c.flags = append(c.flags, "-G") // or gperf itself leaves out the pool
				c.settings["global-table"] = ""
			}
			input := c.input()
			dir.Write("driver.c", driver)
			dir.Write("queries.h", c.queries())
			answers := func(input string, warnings []string, tool ...string) string {
				dir.Write("in.gperf", input)
				dir.Write("table.h", dir.Run(tool[0], slices.Concat(tool[1:], c.flags, []string{"in.gperf"})...))
				compiler := c.compiler()
				dir.Run(testenv.Need(t, compiler[0]), slices.Concat(compiler[1:], warnings, []string{"driver.c"})...)
				return dir.Run("./a.out")
			}
			want := answers(input, []string{"-w"}, theirs)
			outline := c.landmarks(dir.Read("table.h"))
			if seed%3 == 0 {
				input = strings.ReplaceAll(input, "\n", "\r\n")
			}
			if got := answers(input, strings.Fields("-Wall -Wextra -Wshadow -pedantic -Werror"), keyperf, "gperf"); got != want {
				t.Errorf("%v %v", c.flags, c.declarations)
				expect(t, got, want)
			}
			expect(t, c.landmarks(dir.Read("table.h")), outline)
			for _, f := range checkJSON(t, dir) {
				if f.Code != "duplicate-key" || !c.settings.Has("duplicates") {
					t.Errorf("without the flags %v: line %d: %s", c.flags, f.Line, f.Message)
				}
			}
		})
	}
}

func TestGperfRefusesWhatGperfDoes(t *testing.T) {
	theirs, dir := testenv.Need(t, "gperf"), testenv.NewDir(t)
	for _, input := range []string{
		"", "a", "a\n\nb\n", "a\na\n", "%%\nb\n", "a\n%%\nb\n", "%enum\n%%\nb\n", "a\n%b\n", `""`, ",1", `"a`, `"a" ,1`, `"\?"`, `"\x41\101\n"`,
		"%foo\n%%\nb", "%define foo x\n%%\nb", "%enum x\n%%\nb", "%switch = 1\n%%\nb", "%switch=0\n%%\nb", "%define slot-name a b\n%%\nb", "%language=D\n%%\nb",
		"%{\n%%\nb", "%}\n%%\nb", "%{\n%}\n%{\n%}\n%%\nb", "%struct-type\n%%\nb", "%struct-type\nkw_t\n%%\nb", "%7bit\n%%\né", "%ignore-case\n%%\na\nA",
		"#ifdef X\na \n#endif\n/* c */\n",
	} {
		dir.Stdin = input
		_, _, want := dir.Try(theirs)
		if _, complaint, got := dir.Try(keyperf, "gperf"); got != want {
			t.Errorf("%q: exit %d, want %d: %s", dir.Stdin, got, want, complaint)
		}
	}
}

func TestGperfPageHasEveryFlag(t *testing.T) {
	text := page(t, "docs/gperf.md")
	for _, o := range gperf.Options {
		if !strings.Contains(text, "--"+o.Name) || !strings.Contains(text, strings.TrimSpace(o.Declaration())) || !strings.Contains(text, o.Help) {
			t.Errorf("docs/gperf.md lacks %+v", o)
		}
	}
}
