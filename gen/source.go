package gen

import (
	"cmp"
	"fmt"

	"github.com/keyperf/keyperf/gen/internal/emit"
)

// A Language is one that tables can be written in.
type Language string

// The languages.
const (
	Go Language = "go"
)

// Languages returns every language.
func Languages() []Language {
	var languages []Language
	for _, name := range emit.Languages() {
		languages = append(languages, Language(name))
	}
	return languages
}

// A Function says what to call a lookup and what it returns. With only a Name,
// it returns the key's index among the table's keys.
type Function struct {
	Name string
	// List names the list in comments.
	List string
	// ListInScope says that List is a variable that the code may refer to.
	ListInScope bool

	// FirstIndex is added to the index, for keys that are a run of a longer list.
	FirstIndex int
	// Results, if not nil, holds the source text of what to return for each key.
	Results []string
	// MapKey and MapValue are set when the list is a Go map, to the source text
	// of its types. Without Results, the values are read from List at start-up.
	MapKey, MapValue string
}

// ValidateName reports why a name cannot be that of a lookup in the language.
func (l Language) ValidateName(name string) error {
	return emit.ValidateName(string(l), name)
}

// LookupName returns the usual name of the lookup for a list with the given
// name, which may be any text.
func (l Language) LookupName(list string) string {
	return emit.LookupName(string(l), list)
}

// Source returns the declarations of the lookup and its data, in the language
// of the table's options. They need nothing from keyperf to compile.
func (t *Table) Source(fn Function) (string, error) {
	return t.write(fn, nil)
}

// File returns a whole source file with the lookup in it, in package pkg.
// An empty pkg means the language's default.
func (t *Table) File(pkg string, fn Function) (string, error) {
	return t.write(fn, &emit.File{Package: pkg})
}

func (t *Table) write(fn Function, file *emit.File) (string, error) {
	if fn.Results != nil && len(fn.Results) != len(t.keys) {
		return "", fmt.Errorf("%d results for %d keys", len(fn.Results), len(t.keys))
	}
	return emit.Write(string(cmp.Or(t.opts.Language, Go)), t.model(), emit.Function(fn), file)
}
