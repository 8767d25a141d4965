package emit

import (
	"embed"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"math"
	"slices"
	"strings"
	"sync"
	"text/template"

	"github.com/keyperf/keyperf/gen/internal/form"
	"github.com/keyperf/keyperf/internal/ascii"
)

// prelude declares all that a hash template may use beyond its own arrays.
// Every int is a length, an index or a sum of small values, and never
// negative. Arithmetic on uint32 and uint64 wraps.
const prelude = `package hash

var s string // the query; only s[i] may be used, which in UTF-16 is a unit's low byte
var n int // its length

// keys has a row for each key, for hashes that compare words.
var keys []struct {
	length int
	w0, w1, w2, w3, w4, w5, w6, w7 uint64
}

var miss int            // return miss: s is not a key
func hit(row int) int   // return hit(row): s is the key in that row
func differs(row int) bool        // s is not the key in that row
func unit(i int) uint32           // s[i], or in UTF-16 the whole code unit
func load32(i int) uint64         // four bytes of s, little-endian
func load64(i int) uint64
func outside(x, lo, hi int) bool  // x < lo || x > hi
func smaller(a, b int) int
`

//go:embed hashes/*.tmpl
var hashFiles embed.FS

var hashTemplates = sync.OnceValue(func() *template.Template {
	funcs := template.FuncMap{
		"sub": func(a, b int) int { return a - b },
		"add": func(a, b int) int { return a + b },
		"hex": func(v any) string { return fmt.Sprintf("%#x", v) },
	}
	return template.Must(template.New("").Funcs(funcs).ParseFS(hashFiles, "hashes/*.tmpl"))
})

// A program is a lookup in no particular language.
type program struct {
	Table
	Function
	File *File

	// Shortest and Longest count what the language's strings are made of.
	Shortest, Longest int
	// NonASCII says that those are UTF-16 units, and not the same as the bytes.
	NonASCII bool
	// Summary says in a sentence or two what the hash is.
	Summary string
	Arrays  []*array
	// Words, if not nil, holds each key's words, which the lookup compares.
	Words [][]uint64

	// bulk holds the lines that Later has set aside.
	bulk []string
	// bareRows says that rows of words do not name their keys.
	bareRows bool
	// sizeOnly says that the data need not be filled in.
	sizeOnly bool
	// The template gets data as Hash, and the parts that hashes share by name.
	template string
	data     any
	mix      *form.Mix
	spread   *spreadData
	loads    *wordsData

	fset  *token.FileSet
	file  *ast.File
	types *types.Info
}

// An array is constant data that a hash reads.
type array struct {
	Name, Comment string
	Values        []int
	length        int
	// Highest is what the elements must be able to hold.
	Highest int
	// Letters, if not nil, says that the array is indexed by a byte of the
	// key, and lists the bytes that matter.
	Letters []byte
}

// Width returns the bytes in each element.
func (a *array) Width() int { return widthFor(a.Highest) }

// Bits returns the bits in each element.
func (a *array) Bits() int { return 8 * a.Width() }

func widthFor(highest int) int {
	switch {
	case highest <= math.MaxUint8:
		return 1
	case highest <= math.MaxUint16:
		return 2
	}
	return 4
}

func newProgram(table Table, sizeOnly bool) *program {
	p := &program{Table: table, sizeOnly: sizeOnly}
	p.Shortest, p.Longest = form.Lengths(table.Keys)
	if p.NonASCII = table.UTF16 && slices.ContainsFunc(table.Keys, func(key string) bool { return !form.IsASCII(key) }); p.NonASCII {
		p.Longest = 0
		for _, key := range table.Keys {
			units := len(form.UTF16(key))
			p.Shortest, p.Longest = min(p.Shortest, units), max(p.Longest, units)
		}
	}
	if len(table.Keys) == 0 {
		p.template, p.Summary = "none.tmpl", "The list has no keys."
		return p
	}
	switch hash := table.Hash.(type) {
	case *form.Words:
		p.describeWords(hash)
	case *form.Letters:
		p.describeLetters(hash)
	case *form.Units:
		p.describeUnits(hash)
	case *form.Graph:
		p.describeGraph(hash)
	case *form.Groups:
		p.describeGroups(hash)
	}
	return p
}

// addArray takes the values' type as it comes, since a table's size is often
// all that is wanted, and converting millions of them takes a while.
func addArray[T int | int32 | uint16 | uint32](p *program, name, comment string, values []T) *array {
	a := &array{Name: name, Comment: comment, length: len(values), Highest: int(slices.Max(values))}
	if !p.sizeOnly {
		a.Values = convertAll[int](values)
	}
	p.Arrays = append(p.Arrays, a)
	return a
}

func (p *program) addSlots() { addArray(p, "slots", "holds the row of the key in each slot", p.Rows) }

func convertAll[To int | uint16, From byte | int | int32 | uint16 | uint32](values []From) []To {
	converted := make([]To, len(values))
	for i, v := range values {
		converted[i] = To(v)
	}
	return converted
}

// folded returns a key as it is hashed.
func (p *program) folded(key string) string {
	if p.IgnoreCase {
		return ascii.Fold(key)
	}
	return key
}

// Bytes returns the size of the data that a lookup reads.
func (t Table) Bytes() int {
	p, total := newProgram(t, true), 0
	for _, a := range p.Arrays {
		total += a.length * a.Width()
	}
	for _, key := range t.Keys {
		if total += widthFor(p.Longest); p.loads != nil {
			total += p.loads.Covered()
		}
		if p.loads == nil || p.Longest > p.loads.Covered() {
			total += len(key)
		}
	}
	return total
}

// compile fills in the hash's template and works out the type of everything.
func (p *program) compile() error {
	body, err := render(hashTemplates().Lookup(p.template), map[string]any{"Table": p, "Hash": p.data, "Mix": p.mix, "Spread": p.spread, "Loads": p.loads})
	if err != nil {
		return err
	}
	var source strings.Builder
	source.WriteString(prelude)
	for _, a := range p.Arrays {
		fmt.Fprintf(&source, "var %s [%d]uint%d\n", a.Name, len(a.Values), a.Bits())
	}
	source.WriteString(body)

	p.fset = token.NewFileSet()
	if p.file, err = parser.ParseFile(p.fset, p.template, source.String(), parser.ParseComments|parser.SkipObjectResolution); err != nil {
		return err
	}
	p.types = &types.Info{Types: map[ast.Expr]types.TypeAndValue{}, Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{}}
	_, err = new(types.Config).Check("hash", p.fset, []*ast.File{p.file}, p.types)
	return err
}

// Uses reports whether the hash refers to something from the prelude or to a helper.
func (p *program) Uses(name string) bool {
	for id, object := range p.types.Uses {
		if id.Name == name && object.Pkg() != nil && object.Parent() == object.Pkg().Scope() {
			return true
		}
	}
	return false
}

// functions returns the lookup and the helpers that its template defines.
func (p *program) functions() (lookup *ast.FuncDecl, helpers []*ast.FuncDecl) {
	for _, decl := range p.file.Decls {
		if fn, ok := decl.(*ast.FuncDecl); ok && fn.Name.Name == "lookup" {
			lookup = fn
		} else if ok && fn.Body != nil && p.Uses(fn.Name.Name) {
			helpers = append(helpers, fn)
		}
	}
	return lookup, helpers
}
