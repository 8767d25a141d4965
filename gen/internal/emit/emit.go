// Package emit writes tables as source code.
//
// Each hash is described once, by a template in hashes/ that yields a function
// in a small subset of Go (see prelude). That is type-checked and then printed
// through a language's spelling, so methods and languages add up: a new hash
// is a template, and a new language is a file that registers a [language].
package emit

import (
	"fmt"
	"strings"
	"text/template"

	"github.com/keyperf/keyperf/gen/internal/form"
)

// A Table is what there is to write.
type Table struct {
	Keys       []string // as the list spells them
	IgnoreCase bool
	Hash       form.Hash
	Rows       []int32 // the index of the key in each slot of the hash's span
}

// Function mirrors gen.Function, which documents it.
type Function struct {
	Name             string
	List             string
	ListInScope      bool
	FirstIndex       int
	Results          []string
	MapKey, MapValue string
}

// A File asks for a whole file rather than bare declarations.
type File struct {
	Package string
}

// A language is everything that one target says for itself.
type language struct {
	name         string
	validateName func(name string) error
	lookupName   func(list string) string
	write        func(p *program) (string, error)
}

var languages = []language{goLanguage}

// Languages returns the names of the languages.
func Languages() []string {
	var names []string
	for _, l := range languages {
		names = append(names, l.name)
	}
	return names
}

func find(name string) (language, error) {
	for _, l := range languages {
		if l.name == name {
			return l, nil
		}
	}
	return language{}, fmt.Errorf("unknown language %q", name)
}

// ValidateName reports why a name cannot be that of a lookup in a language.
func ValidateName(lang, name string) error {
	l, err := find(lang)
	if err != nil {
		return err
	}
	return l.validateName(name)
}

// LookupName derives a lookup's name from its list's.
func LookupName(lang, list string) string {
	l, err := find(lang)
	if err != nil {
		return ""
	}
	return l.lookupName(list)
}

// Write returns the source text of a lookup.
func Write(lang string, table Table, fn Function, file *File) (string, error) {
	l, err := find(lang)
	if err != nil {
		return "", err
	}
	if err := l.validateName(fn.Name); err != nil {
		return "", err
	}
	p := newProgram(table)
	p.Function, p.File = fn, file
	if err := p.compile(); err != nil {
		return "", fmt.Errorf("describing the hash: %w", err)
	}
	return l.write(p)
}

func render(t *template.Template, data any) (string, error) {
	var out strings.Builder
	err := t.Execute(&out, data)
	return out.String(), err
}
