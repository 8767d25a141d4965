package gperf

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// oldNames are long flags that gperf still takes.
var oldNames = map[string]string{"hash-fn-name": "hash-function-name", "lookup-fn-name": "lookup-function-name", "compare-strlen": "compare-lengths"}

// obsoleteFlags are short flags that have long done nothing.
const obsoleteFlags = "agp"

// ParseFlags reads a command line as GNU getopt does, which no Go library
// matches: short flags may be bundled, and long ones cut short.
func ParseFlags(args []string) (s Settings, files []string, err error) {
	s = Settings{}
	for len(args) > 0 && err == nil {
		arg := args[0]
		args = args[1:]
		switch {
		case arg == "--":
			return s, append(files, args...), nil
		case strings.HasPrefix(arg, "--"):
			args, err = s.takeLong(arg[2:], args)
		case len(arg) > 1 && arg[0] == '-':
			args, err = s.takeShort(arg[1:], args)
		default:
			files = append(files, arg)
		}
	}
	return s, files, err
}

// takeLong reads a long flag, given without its dashes, and returns the
// arguments that remain. These are all the same:
//
//	--language=C++
//	--language C++
//	--lang=C++
func (s Settings) takeLong(arg string, rest []string) ([]string, error) {
	typed, value, hasValue := strings.Cut(arg, "=")
	var matches []Option
	for _, o := range Options {
		if o.Name == cmp.Or(oldNames[typed], typed) {
			matches = []Option{o}
			break
		}
		if strings.HasPrefix(o.Name, typed) {
			matches = append(matches, o)
		}
	}
	switch {
	case len(matches) == 0:
		return nil, fmt.Errorf("gperf 3.1 has no flag --%s", typed)
	case len(matches) > 1:
		return nil, fmt.Errorf("--%s could be --%s or --%s: spell it out", typed, matches[0].Name, matches[1].Name)
	case hasValue && matches[0].Argument == "":
		return nil, fmt.Errorf("--%s takes no value", matches[0].Name)
	}
	return s.take(matches[0], value, hasValue, rest)
}

// takeShort reads a bundle of short flags, given without its dash, and returns
// the arguments that remain. A flag with a value ends the bundle:
//
//	-tCNfind
//	-tCN find
func (s Settings) takeShort(letters string, rest []string) ([]string, error) {
	for at := range len(letters) {
		switch i := slices.IndexFunc(Options, func(o Option) bool { return o.Short == letters[at] }); {
		case strings.IndexByte(obsoleteFlags, letters[at]) >= 0:
			continue
		case i < 0:
			return nil, fmt.Errorf("gperf 3.1 has no flag -%c", letters[at])
		case Options[i].Argument != "":
			return s.take(Options[i], letters[at+1:], at+1 < len(letters), rest)
		default:
			s[Options[i].Name] = ""
		}
	}
	return rest, nil
}

// take sets an option, with the next argument if it still needs a value.
func (s Settings) take(o Option, value string, hasValue bool, rest []string) ([]string, error) {
	if o.Argument != "" && !hasValue {
		if len(rest) == 0 {
			return nil, fmt.Errorf("--%s needs a value", o.Name)
		}
		value, rest = rest[0], rest[1:]
	}
	s[o.Name] = value
	return rest, checkValue(o.Name, value)
}
