package main

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"regexp"
	"slices"
	"strings"
)

// causes holds the places at which each message was given.
type causes map[string][]string

// particulars are the parts of a message that differ from list to list.
var particulars = regexp.MustCompile(`"(\\.|[^"\\])*"|\b\d+\b|\b\w*[A-Z_]\w+\b|\b(call to|computed from|this changes|may change) \S+`)

func (c causes) add(message, place string) {
	message, _, _ = strings.Cut(message, ": ") // the remedy follows
	message = particulars.ReplaceAllString(message, "$2 _")
	message = strings.Join(strings.Fields(message), " ")
	c[message] = append(c[message], place)
}

func (c causes) print(w io.Writer, title string) {
	if len(c) > 0 {
		fmt.Fprintf(w, "  %s:\n", title)
	}
	byCount := func(a, b string) int { return cmp.Or(len(c[b])-len(c[a]), cmp.Compare(a, b)) }
	for _, message := range slices.SortedFunc(maps.Keys(c), byCount) {
		fmt.Fprintf(w, "  %5d %s\n", len(c[message]), message)
		for _, place := range c[message][:min(len(c[message]), *places)] {
			fmt.Fprintf(w, "          %s\n", place)
		}
	}
}

// report prints a language's figures and refusals, and returns the number of faults.
func report(w io.Writer, language string, files []*file) int {
	var lists, asTheyAre, vouched, withValues, compiledTables int
	var faults []string
	refusals, onlyBool := causes{}, causes{}
	for _, f := range files {
		if f.compileError != "" {
			faults = append(faults, f.name+": does not compile: "+f.compileError)
		}
		for _, t := range f.trials {
			lists++
			place := f.placeOf(t.candidate)
			switch {
			case t.fault != "":
				faults = append(faults, place+": "+t.fault)
				continue
			case t.refusal != "":
				refusals.add(t.refusal, place)
				continue
			case t.isVouched:
				vouched++
			default:
				asTheyAre++
			}
			if t.noValue == "" {
				withValues++
			} else {
				onlyBool.add(t.noValue, place)
			}
			if f.isCompiled {
				compiledTables++
			}
			if *verbose {
				fmt.Fprintf(w, "%s\n\t%s: %d keys, %q\n", place, t.options, len(t.keys), t.keys[:min(len(t.keys), 4)])
			}
		}
	}
	fmt.Fprintf(w, "%s: %d lists; %d get a table as they are and %d after a quick fix; %d return a value; %d compiled; %d faults\n",
		language, lists, asTheyAre, vouched, withValues, compiledTables, len(faults))
	for _, fault := range faults {
		fmt.Fprintf(w, "  FAULT %s\n", fault)
	}
	refusals.print(w, "refused")
	onlyBool.print(w, "a table, but no value")
	return len(faults)
}

// placeOf returns a list's file and line, and how it starts.
func (f *file) placeOf(c candidate) string {
	start := strings.Join(strings.Fields(f.text[c:min(len(f.text), int(c)+300)]), " ")
	return fmt.Sprintf("%s:%d: %.110s", f.name, strings.Count(f.text[:c], "\n")+1, start)
}
