package gen

import (
	"fmt"
	"slices"

	"github.com/keyperf/keyperf/gen/internal/emit"
)

// A Language is one that tables can be written in.
type Language string

// The languages.
const (
	Go         Language = "go"
	C          Language = "c"
	CPP        Language = "cpp"
	Rust       Language = "rust"
	Java       Language = "java"
	JavaScript Language = "js"
	TypeScript Language = "ts"
	// C89 is C without what C99 added, except for a 64-bit integer type.
	C89 Language = "c89"
)

// Languages returns every language.
func Languages() []Language {
	var languages []Language
	for _, l := range emit.Languages {
		languages = append(languages, Language(l.Name))
	}
	return languages
}

// info treats the zero Language, and any that Options.Validate refuses, as Go.
func (l Language) info() emit.Language {
	return emit.Languages[max(0, slices.IndexFunc(emit.Languages, func(known emit.Language) bool { return known.Name == string(l) }))]
}

func (l Language) isUTF16() bool { return l != "" && l.info().UTF16 }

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
	// Results, if not nil, holds the source text of what to return for each key,
	// in Go, C or C++.
	Results []string
	// MapKey and MapValue are set when the list is a Go map, to the source text
	// of its types. Without Results, the values are read from List at start-up.
	MapKey, MapValue string

	// Visibility goes before the lookup: "pub", "public" or "export".
	Visibility string
	// Indent is one level of indentation. Go always has tabs.
	Indent string
	// Nested says that the code stands in a C++ class or namespace, or a Rust
	// impl. The caller must then see to the language's Imports.
	Nested bool
}

// A File says where a whole source file belongs.
type File struct {
	// Package is a Go or Java package, or a C++ namespace. Go's default is main.
	Package string
	// Name is the file's name, if known. A Java class is then public and named
	// after it, and JavaScript in a .cjs file is a CommonJS module.
	Name string
	// Constraint and Imports are for Go: a //go:build line, and the import
	// specs that Function refers to.
	Constraint string
	Imports    []string
}

// ValidateName reports why a name cannot be that of a lookup in the language.
func (l Language) ValidateName(name string) error {
	return l.info().ValidateName(name)
}

// LookupName returns the usual name of the lookup for a list with the given
// name, which may be any text.
func (l Language) LookupName(list string) string {
	return l.info().LookupName(list)
}

// Declares reports whether the code of a lookup may declare a name in the scope
// that it stands in.
func (l Language) Declares(lookup, name string) bool {
	return name == lookup || l.info().Declares(lookup, name)
}

// Imports returns the lines that Nested code needs at the top of its file.
func (l Language) Imports() []string { return slices.Clone(l.info().Imports) }

// Source returns the declarations of the lookup and its data, in the language
// of the table's options. They need nothing from keyperf to compile.
func (t *Table) Source(fn Function) (string, error) {
	return t.write(fn, nil)
}

// File returns a whole source file with the lookup in it.
func (t *Table) File(fn Function, file File) (string, error) {
	return t.write(fn, (*emit.File)(&file))
}

func (t *Table) write(fn Function, file *emit.File) (string, error) {
	if fn.Results != nil && len(fn.Results) != len(t.keys) {
		return "", fmt.Errorf("%d results for %d keys", len(fn.Results), len(t.keys))
	}
	if lang := t.opts.Language.info().Name; fn.MapValue != "" && lang != "go" || fn.Results != nil && !slices.Contains([]string{"go", "c", "cpp", "c89"}, lang) {
		return "", fmt.Errorf("a lookup in %s can only return an index", lang)
	}
	return t.opts.Language.info().Write(t.model(), emit.Function(fn), file)
}
