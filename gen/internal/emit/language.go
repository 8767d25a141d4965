package emit

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/keyperf/keyperf/internal/language"
	"github.com/keyperf/keyperf/internal/lazy"
)

// A Language holds the rules for writing code in one target language. What the
// language can do is in its Traits.
type Language struct {
	Name string
	// Inputs are the kinds of text that a lookup takes on request.
	Inputs []string
	// LookupName derives a lookup's name from its list's.
	LookupName func(list string) string
	// Declares reports whether a lookup's code may declare a name beside it.
	Declares func(lookup, name string) bool

	// disturbs reports whether a user's name would meet one that the code relies on.
	disturbs   func(name string) bool
	identifier func() *regexp.Regexp
	// reserved lists the names that a lookup cannot have.
	reserved string
	// indent is the default replacement for each tab that write indents with.
	// It is empty if write formats the code itself.
	indent string
	// intCast is the format that converts an expression to an int, in a language
	// with named indexes.
	intCast string
	// hasInitCycles says that a variable cannot hold a function that uses it.
	hasInitCycles bool
	// hasConditions says that the compiler can be told to leave the code out.
	hasConditions bool
	// hasConst says that the compiler can run a lookup.
	hasConst bool
	// containers are what values can be read from, and rowContainers what has rows.
	containers, rowContainers []Container
	// needsDefault says that there is no optional type for a miss.
	needsDefault bool
	// infersType reports whether the code can do without the type of a result.
	infersType func(Result) bool
	// camelConstants reports whether constants are named like kwIf, not KW_IF.
	camelConstants func(prefix string) bool
	imports        func(Function) []string
	// guard, if set, keeps the language's formatter from changing the code.
	guard func(source, margin string) string
	write func(p *program) (string, error)
}

// Languages holds every language. The first is the default.
var Languages = []Language{
	goLanguage,
	cLanguage("c", c99Dialect),
	cppLanguage(),
	rustLanguage,
	javaLanguage,
	scriptLanguage("js", false),
	scriptLanguage("ts", true),
	cLanguage("c89", c89Dialect),
}

var asciiIdentifier = lazy.Regexp(`^[A-Za-z_]\w*$`)

// ValidateName reports why a name cannot be that of a lookup.
func (l Language) ValidateName(name string) error {
	switch {
	case !l.identifier().MatchString(name) || name == "_":
		return fmt.Errorf("%q cannot name a function: start with a letter, and use only letters, digits and underscores", name)
	case slices.Contains(strings.Fields(l.reserved), name):
		return fmt.Errorf("%q already has a meaning in this language: choose another name", name)
	}
	return nil
}

// MustAvoid reports whether the code has to be told of a user's name.
func (l Language) MustAvoid(name string) bool { return l.disturbs != nil && l.disturbs(name) }

// Imports returns the lines that nested code needs at the top of its file.
func (l Language) Imports(fn Function) []string {
	if l.imports == nil {
		return nil
	}
	return l.imports(fn)
}

// Traits returns the language's row in the table of languages.
func (l Language) Traits() language.Language { return language.Named(l.Name) }
