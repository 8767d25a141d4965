// Package emit writes tables as source code.
//
// Each hash is described once, by a template in hashes/ that yields a function
// in a small subset of Go. That is type-checked (compile.go), held to the subset
// (subset.go), and printed (printer.go) through a language's spelling. So a hash
// knows nothing of the languages, and a [Language] nothing of the hashes.
package emit

import (
	"cmp"
	"fmt"

	"github.com/keyperf/keyperf/gen/internal/form"
)

// A Table is a hash and the keys that it was built for.
type Table struct {
	Keys       []string // as the list spells them
	IgnoreCase bool
	Hash       form.Hash
	UTF16      bool // strings are made of UTF-16 code units rather than bytes
	SlotOf     []int32
	Rows       []int32 // the index of the key in each slot of the hash's span
	// PrefixHash, if not nil, serves ranges of a text.
	PrefixHash *form.Prefix
}

// Function mirrors gen.Function, which documents it.
type Function struct {
	Name           string
	List           string
	ListInScope    bool
	Result         Result
	Visibility     string
	Indent, Margin string
	Nested         bool
	Shape          ListShape
	Length         int
	Condition      []Term
	Avoid          []string
	Constants      string
	Const, Range   bool
	Inputs         []string
}

// File mirrors gen.File. It asks for a whole file rather than declarations.
type File struct {
	Package, Name string
	Constraint    string
	Imports       []string
}

// Write returns the source text of a lookup.
func (l Language) Write(table Table, fn Function, file *File) (string, error) {
	if err := l.Check(fn); err != nil {
		return "", err
	}
	if err := fn.Result.checkCounts(len(table.Keys)); err != nil {
		return "", err
	}
	if err := l.ValidateName(fn.Name); err != nil {
		return "", err
	}
	fn.Result.normalize(l)
	if l.indent != "" {
		fn.Result.hideBreaks()
	}
	p := newProgram(table, false)
	p.Function, p.File = fn, file
	if err := p.describeConstants(l); err != nil {
		return "", err
	}
	p.describeRange()
	if err := p.compile(); err != nil {
		return "", fmt.Errorf("describing the hash: %w", err)
	}
	source, err := l.write(p)
	if err != nil {
		return "", err
	}
	if l.indent != "" {
		source = tidy(source, cmp.Or(fn.Indent, l.indent))
	}
	if l.guard != nil {
		source = l.guard(source, fn.Margin)
	}
	source = p.splice(source)
	if file == nil {
		source = withMargin(source, fn.Margin)
	}
	return showBreaks(source), nil
}
