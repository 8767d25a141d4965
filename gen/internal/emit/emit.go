// Package emit writes tables as source code.
//
// Each hash is described once, by a template in hashes/ that yields a function
// in a small subset of Go (see prelude). That is type-checked and then printed
// through a language's spelling, so methods and languages add up: a new hash
// is a template, and a new language is a file that defines a [Language].
package emit

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
	"text/template"

	"github.com/keyperf/keyperf/gen/internal/form"
)

// A Table is what there is to write.
type Table struct {
	Keys       []string // as the list spells them
	IgnoreCase bool
	Hash       form.Hash
	UTF16      bool // the language's strings are
	SlotOf     []int32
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
	Visibility       string
	Indent           string
	Nested           bool
}

// File mirrors gen.File. It asks for a whole file rather than declarations.
type File struct {
	Package, Name string
	Constraint    string
	Imports       []string
}

// A Language is everything that one target says for itself.
type Language struct {
	Name string
	// UTF16 says that strings are code units rather than bytes.
	UTF16 bool
	// Imports are the lines that nested code needs at the top of its file.
	Imports []string
	// LookupName derives a lookup's name from its list's.
	LookupName func(list string) string
	// Declares reports whether a lookup's code may declare a name beside it.
	Declares func(lookup, name string) bool

	identifier *regexp.Regexp
	reserved   string // names that a lookup cannot have
	indent     string // by default, for the tabs that write gives; "" if it formats for itself
	write      func(p *program) (string, error)
}

// Languages holds every language.
var Languages = []Language{goLanguage, cLanguage("c"), cLanguage("cpp"), rustLanguage, javaLanguage, scriptLanguage("js"), scriptLanguage("ts"), c89Language()}

var asciiIdentifier = regexp.MustCompile(`^[A-Za-z_]\w*$`)

// ValidateName reports why a name cannot be that of a lookup.
func (l Language) ValidateName(name string) error {
	switch {
	case !l.identifier.MatchString(name) || name == "_":
		return fmt.Errorf("%q cannot name a function: start with a letter, and use only letters, digits and underscores", name)
	case slices.Contains(strings.Fields(l.reserved), name):
		return fmt.Errorf("%q already has a meaning in this language: choose another name", name)
	}
	return nil
}

// Write returns the source text of a lookup.
func (l Language) Write(table Table, fn Function, file *File) (string, error) {
	if err := l.ValidateName(fn.Name); err != nil {
		return "", err
	}
	p := newProgram(table, false)
	p.Function, p.File = fn, file
	if err := p.compile(); err != nil {
		return "", fmt.Errorf("describing the hash: %w", err)
	}
	source, err := l.write(p)
	if l.indent != "" {
		source = tidy(source, cmp.Or(fn.Indent, l.indent))
	}
	return p.splice(source), err
}

const bulkMark = "_keyperfBulk,\n"

// Later returns a line that stands for lines of data until the code around them
// is laid out. Keeping them from the formatters makes long lists quick to write.
func (p *program) Later(lines string) string {
	p.bulk = append(p.bulk, lines)
	return strings.TrimSuffix(bulkMark, "\n")
}

// splice puts the data in, indented as its marks are.
func (p *program) splice(source string) string {
	var out strings.Builder
	size := len(source)
	for _, lines := range p.bulk {
		size += len(lines) + 8*strings.Count(lines, "\n")
	}
	out.Grow(size)
	for line := range strings.Lines(source) {
		if strings.TrimLeft(line, " \t") != bulkMark || len(p.bulk) == 0 {
			out.WriteString(line)
			continue
		}
		for data := range strings.Lines(p.bulk[0]) {
			out.WriteString(strings.TrimSuffix(line, bulkMark))
			out.WriteString(data)
		}
		out.WriteByte('\n')
		p.bulk = p.bulk[1:]
	}
	return out.String()
}

// tidy replaces leading tabs, and drops the surplus blank lines that optional
// parts of a template leave. No emitter writes a string over several lines.
func tidy(source, indent string) string {
	var out strings.Builder
	out.Grow(len(source))
	previous, gap := "", false
	for line := range strings.Lines(source) {
		code := strings.TrimSpace(line)
		if code == "" {
			gap = true
			continue
		}
		if gap && previous != "" && !strings.HasSuffix(previous, "{") && code[0] != '}' {
			out.WriteByte('\n')
		}
		out.WriteString(strings.Repeat(indent, len(line)-len(strings.TrimLeft(line, "\t"))))
		out.WriteString(code)
		out.WriteByte('\n')
		previous, gap = code, false
	}
	return out.String()
}

// newTemplate parses a language's template when it is first needed.
func newTemplate(source string) func() *template.Template {
	return sync.OnceValue(func() *template.Template {
		return template.Must(template.New("").Funcs(template.FuncMap{
			"comment": comment, "capitalize": capitalize, "snake": snakeCase, "upper": strings.ToUpper, "indent": indent, "numbers": numbers,
		}).Parse(source))
	})
}

func render(t *template.Template, data any) (string, error) {
	var out strings.Builder
	err := t.Execute(&out, data)
	return out.String(), err
}
