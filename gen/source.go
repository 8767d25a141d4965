package gen

import (
	"fmt"
	"slices"

	"github.com/keyperf/keyperf/gen/internal/auto"
	"github.com/keyperf/keyperf/gen/internal/emit"
	"github.com/keyperf/keyperf/internal/language"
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

// emitter treats the zero Language, and any that Options.Validate refuses, as Go.
func (l Language) emitter() emit.Language {
	i := slices.IndexFunc(emit.Languages, func(known emit.Language) bool { return known.Name == string(l) })
	return emit.Languages[max(0, i)]
}

// traits returns what the language can do.
func (l Language) traits() language.Language { return l.emitter().Traits() }

func (l Language) isUTF16() bool { return l.traits().UTF16 }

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
	return l.emitter().ValidateName(name)
}

// LookupName returns the usual name of the lookup for a list with the given
// name, which may be any text.
func (l Language) LookupName(list string) string {
	return l.emitter().LookupName(list)
}

// Declares reports whether the code of a lookup may declare a name in the scope
// that it stands in. It leaves out what Constants, Range and Inputs add.
func (l Language) Declares(lookup, name string) bool {
	return name == lookup || l.emitter().Declares(lookup, name)
}

// MustAvoid reports whether a declaration or a macro with the name would disturb
// a lookup's code, unless the name is in [Function.Avoid].
func (l Language) MustAvoid(name string) bool { return l.emitter().MustAvoid(name) }

// Imports returns the lines that all Nested code needs at the top of its file.
func (l Language) Imports() []string { return l.ImportsFor(Function{}) }

// ImportsFor returns the lines that a Nested function needs at the top of its file.
func (l Language) ImportsFor(fn Function) []string { return l.emitter().Imports(fn.model()) }

// Inputs returns what [Function.Inputs] may hold in the language.
func (l Language) Inputs() []Input {
	var inputs []Input
	for _, name := range l.emitter().Inputs {
		inputs = append(inputs, Input(name))
	}
	return inputs
}

// ConstantNames returns the name of each key's constant, given [Function.Constants].
// Distinct keys get distinct names. A name depends on the other keys only where
// two would get the same, and then the plainer key keeps it.
func (l Language) ConstantNames(prefix string, keys []string) []string {
	return l.emitter().ConstantNames(prefix, keys)
}

// CheckFunction reports why the language cannot have such a lookup, whatever its
// keys and its name. The message speaks of a directive's options.
func (l Language) CheckFunction(fn Function) error { return l.emitter().Check(fn.model()) }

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
	model := t.model()
	// A constant expression can read no whole words.
	if fn.Range && !fn.Const && !model.UTF16 {
		model.PrefixHash = auto.SearchPrefix(fold(t.keys, t.opts.IgnoreCase))
	}
	return t.opts.Language.emitter().Write(model, fn.model(), file)
}

// A CBody describes a C function whose first line the caller writes. It returns an unsigned int.
type CBody struct {
	// Text and Length name its parameters, a pointer to char and a size_t.
	Text, Length string
	// Results, if not nil, holds what to return for each key, instead of its index.
	Results []int
	// Miss is what to return for any other string.
	Miss int
}

// CBody returns the lines between the function's braces, in C89 that is also C++. They need no
// declaration but size_t, and outside GCC and Clang memcmp. Their own names start with kp_.
func (t *Table) CBody(body CBody) (string, error) {
	if t.opts.Language.isUTF16() {
		return "", fmt.Errorf("a table for %s cannot be written in C", t.opts.Language)
	}
	return emit.WriteCBody(t.model(), emit.CBody(body))
}
