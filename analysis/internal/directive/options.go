package directive

import (
	"slices"

	"github.com/keyperf/keyperf/gen"
)

// An Option describes one option, for the parser and for help.
type Option struct {
	Name, Example, Help string
	// Values are the words that it takes, besides any numbers or names.
	Values []Value
	// ChoosesHash marks the options that an offer replaces.
	ChoosesHash bool
}

// A Value is a word that an option takes.
type Value struct{ Name, Help string }

// Options lists every option.
var Options = []Option{
	{Name: "name", Example: "name=lookupKeyword", Help: "The name of the lookup function. By default it comes from the list's name."},
	{Name: "method", Example: "method=auto", ChoosesHash: true, Values: methodValues(),
		Help: "How keys are hashed. The default is auto, or letters once positions, partition or blanks is given."},
	{Name: "positions", Example: "positions=1,-1", ChoosesHash: true,
		Help:   "The letters that a letter method reads: 1 is the first byte and -1 (or $) the last. Past either end, a position reads the nearest byte. The default is 1,-1.",
		Values: []Value{{"auto", "The best feasible positions that give a table."}}},
	{Name: "partition", Example: "partition=2:A-L,M-Z", ChoosesHash: true,
		Help: "Gives each part of the list a letter table of its own. A position and letter ranges select the part by that letter; 3/2 reads the third letter of a key that is longer than that, and else the second.",
		Values: []Value{
			{"length", "A part for each key length, each with the fewest positions that suit it."},
			{"auto", "As few and as even parts as give a table."},
		}},
	{Name: "blanks", Example: "blanks=10%", ChoosesHash: true,
		Help: "How many slots of a letter table may stay empty: a number, or a percentage of the keys. The default is 0, a minimal table; method=series, and cercone as published, have no limit by default."},
	{Name: "as-published", Example: "as-published", ChoosesHash: true,
		Help: "Runs a paper's search as the paper has it, without keyperf's additions. With no method, it is Cichelli's."},
	{Name: "variant", Example: "variant=c", ChoosesHash: true, Help: "For method=cook: which of Cook and Oldehoeft's four searches to run. The default is d.", Values: []Value{
		{"a", "LHASHA: letters go in order of frequency."},
		{"b", "LHASHB: words with a letter of their own do not count."},
		{"c", "LHASHC: also, ties go to the letter whose partners are commoner."},
		{"d", "LHASHD: also, a letter of one word may be negative."},
	}},
	{Name: "rho", Example: "rho=0.5", ChoosesHash: true,
		Help: "For method=cormack: how many keys share a header, from 0.1 to 4. The default is 1. More saves headers and takes longer to build."},
	{Name: "c", Example: "c=2", ChoosesHash: true,
		Help:   "For method=cormack: the largest group that has no empty slots. A group of r keys beyond it takes r*r slots and is quick to build. The default is 8.",
		Values: []Value{{"unbounded", "Every group is dense, so the table is minimal."}}},
	{Name: "ignore-case", Example: "ignore-case", Help: "Makes A to Z match a to z. No other letters are folded, and nothing is allocated."},
	{Name: "field", Example: "field=2", Help: "Which column of a row is the key, from 1. The default is the first column of strings."},
	{Name: "from", Example: `from="break"`, Help: "The first key of the run that holds keys. Indexes still count from the start of the list."},
	{Name: "to", Example: `to="while"`, Help: "The last key of the run that holds keys."},
	{Name: "bare", Example: "bare", Help: "The keys are the identifiers of the column, or the members of an enum, as they are spelled."},
	{Name: "split", Example: `split=" "`, Help: "The list is one string, cut at this separator."},
	{Name: "returns", Example: "returns=index", Help: "What the lookup returns. The default is the key's index, or for a Go map its value.", Values: []Value{
		{"index", "The key's index in the list."},
		{"bool", "Whether it is a key."},
		{"value", "The map's value, the enum's member, or the row's other column."},
		{"row", "A pointer or reference to the row."},
	}},
	{Name: "value", Example: "value=2", Help: "Which column of a row is the value, from 1. It implies returns=value."},
	{Name: "default", Example: "default=IDENT", Help: "What a miss gives, so that the result is a plain value. It implies returns=value."},
	{Name: "type", Example: "type=Token", Help: "The type of the value or the row, where the file does not show it."},
	{Name: "constants", Example: "constants=kw", Help: "Also declares a constant with this prefix for each key's index, fit for case labels and patterns."},
	{Name: "takes", Example: "takes=string_view,c-string", Help: "Adds lookups for other kinds of input.", Values: []Value{
		{"c-string", "C and C++: a terminated char *."},
		{"string_view", "C++: std::string_view."},
		{"wide", "C++: wchar_t text."},
		{"utf16", "C++: char16_t text."},
		{"chars", "Java: a range of a char[]."},
		{"bytes", "Java, JavaScript and TypeScript: a range of UTF-8 in a byte[] or a Uint8Array."},
		{"any", "JavaScript and TypeScript: any value, of which only a string can be a key."},
	}},
	{Name: "range", Example: "range", Help: "Adds a faster lookup of a stretch of a larger text, which may read whole words anywhere in that text."},
	{Name: "const", Example: "const", Help: "Makes the lookup constexpr in C++, and a const fn in Rust."},
	{Name: "assume-fixed", Example: "assume-fixed", Help: "Vouches that the list does not change when the program runs, where keyperf sees or suspects that it does."},
	{Name: "std", Example: "std=c89", Help: "The dialect of a C table. The default is c89 if the directive is a block comment in a C file with no // comment, and otherwise c99.",
		Values: []Value{{"c89", "Block comments, declarations first, and no stdint.h."}, {"c99", "C99, which is also C++."}}},
	{Name: "output", Example: "output=keywords_gen.go", Help: "Writes the table to a generated file in the same folder, instead of below the list."},
}

var names = func() (names []string) {
	for _, option := range Options {
		names = append(names, option.Name)
	}
	return names
}()

func methodValues() (values []Value) {
	for _, method := range gen.Methods() {
		values = append(values, Value{string(method), method.Summary()})
	}
	return values
}

func lookUp(name string) Option {
	if i := slices.Index(names, name); i >= 0 {
		return Options[i]
	}
	return Option{}
}

// isFlag reports whether an option is written without a value.
func isFlag(name string) bool { return name != "" && lookUp(name).Example == name }

func choosesHash(name string) bool { return lookUp(name).ChoosesHash }

func valueNames(option string) (words []string) {
	for _, value := range lookUp(option).Values {
		words = append(words, value.Name)
	}
	return words
}
