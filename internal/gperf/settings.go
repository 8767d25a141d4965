// Package gperf reads the input format of GNU gperf 3.1, and writes C or C++
// with the interface that gperf gives it. It does no I/O.
package gperf

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
)

// A Form is the way in which an option is declared in a file.
type Form int

// The forms.
const (
	FlagOnly Form = iota
	Bare          // %pic
	Assigned      // %switch=1
	Defined       // %define slot-name word
)

// An Option is a flag, and most often also a declaration of the same name.
type Option struct {
	Name  string
	Short byte // 0 for none
	// Argument names its value, or is "" if it takes none.
	Argument string
	Form     Form
	// Help is "" for an option that is accepted and changes nothing.
	Help string
}

// Options holds all of gperf's options.
var Options = []Option{
	{"output-file", 0, "FILE", FlagOnly, "write to this file instead of standard output"},
	{"delimiters", 'e', "CHARS", Assigned, "what may end a key, instead of a comma"},
	{"struct-type", 't', "", Bare, "rows fill the declared struct, and the lookup returns one"},
	{"omit-struct-type", 'T', "", Bare, "do not copy the struct's declaration"},
	{"ignore-case", 0, "", Bare, "A to Z match a to z"},
	{"language", 'L', "NAME", Assigned, "ANSI-C (the default), C, KR-C or C++"},
	{"hash-function-name", 'H', "NAME", Defined, "instead of hash"},
	{"lookup-function-name", 'N', "NAME", Defined, "instead of in_word_set"},
	{"class-name", 'Z', "NAME", Defined, "instead of Perfect_Hash, in C++"},
	{"word-array-name", 'W', "NAME", Defined, "instead of wordlist"},
	{"length-table-name", 0, "NAME", Defined, "instead of lengthtable"},
	{"string-pool-name", 'Q', "NAME", Defined, "instead of stringpool"},
	{"constants-prefix", 0, "PREFIX", Defined, "goes before TOTAL_KEYWORDS and the other constants"},
	{"seven-bit", '7', "", Bare, "refuse keys that are not ASCII"},
	{"compare-lengths", 'l', "", Bare, "with a global table, also write the length table"},
	{"readonly-tables", 'C', "", Bare, "make the tables const"},
	{"enum", 'E', "", Bare, "the constants are an enum, not macros"},
	{"includes", 'I', "", Bare, "include string.h"},
	{"global-table", 'G', "", Bare, "the tables stand outside the lookup"},
	{"pic", 'P', "", Bare, "the word array holds offsets into a string pool"},
	{"duplicates", 'D', "", FlagOnly, "allow rows with the same key; the lookup returns the first"},
	{"help", 'h', "", FlagOnly, "print the flags"},
	{"version", 'v', "", FlagOnly, "print the version of gperf that is matched"},
	{"compare-strncmp", 'c', "", Bare, ""},
	{"slot-name", 'K', "NAME", Defined, ""},
	{"initializer-suffix", 'F', "TEXT", Defined, ""},
	{"null-strings", 0, "", Bare, ""},
	{"switch", 'S', "COUNT", Assigned, ""},
	{"key-positions", 'k', "LIST", FlagOnly, ""},
	{"multiple-iterations", 'm', "N", FlagOnly, ""},
	{"initial-asso", 'i', "N", FlagOnly, ""},
	{"jump", 'j', "N", FlagOnly, ""},
	{"size-multiple", 's', "N", FlagOnly, ""},
	{"fast", 'f', "N", FlagOnly, ""},
	{"no-strlen", 'n', "", FlagOnly, ""},
	{"occurrence-sort", 'o', "", FlagOnly, ""},
	{"optimized-collision-resolution", 'O', "", FlagOnly, ""},
	{"random", 'r', "", FlagOnly, ""},
	{"debug", 'd', "", FlagOnly, ""},
}

// Declaration returns how a file declares the option, up to its value, or "".
func (o Option) Declaration() string {
	if o.Name == "seven-bit" {
		return "%7bit"
	}
	switch o.Form {
	case Bare:
		return "%" + o.Name
	case Assigned:
		return "%" + o.Name + "="
	case Defined:
		return "%define " + o.Name + " "
	}
	return ""
}

// Settings holds the value of each option that is given, by name.
type Settings map[string]string

// Has reports whether an option is given.
func (s Settings) Has(name string) bool {
	_, given := s[name]
	return given
}

// Or returns an option's value, or a default.
func (s Settings) Or(name, otherwise string) string { return cmp.Or(s[name], otherwise) }

func checkValue(name, value string) error {
	if count, _ := strconv.Atoi(value); name == "switch" && count < 1 {
		return fmt.Errorf("%q is not a count of switch statements: give a number from 1 up", value)
	}
	return nil
}

// warningAbout returns a warning about a value that gperf accepts and then ignores, or "".
func warningAbout(name, value string) string {
	if name == "language" && !slices.Contains([]string{"ANSI-C", "C", "KR-C", "C++"}, value) {
		return fmt.Sprintf("%q is not ANSI-C, C, KR-C or C++, so ANSI-C is written: use one of those", value)
	}
	return ""
}

// Warning returns a warning about flags that gperf accepts and then ignores, or "".
func (s Settings) Warning() string { return warningAbout("language", s.Or("language", "C")) }
