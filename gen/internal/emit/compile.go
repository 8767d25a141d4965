package emit

import (
	"embed"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"strings"
	"sync"
	"text/template"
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

// isBuiltin reports whether the prelude declares a function with the name.
func isBuiltin(name string) bool { return strings.Contains(prelude, "func "+name+"(") }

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

// compile expands the hash's template, and loads the result.
func (p *program) compile() error {
	hashTemplate := hashTemplates().Lookup(p.template)
	if hashTemplate == nil {
		return fmt.Errorf("%T has no template: add one to hashes/, and a case to newProgram", p.Hash)
	}
	source, err := render(hashTemplate, map[string]any{"Table": p, "Hash": p.data, "Mix": p.mix, "Spread": p.spread, "Loads": p.loads})
	if err != nil {
		return err
	}
	if p.Ranges != nil && !strings.Contains(source, "func fold(") {
		fold, err := render(hashTemplates().Lookup("fold"), nil)
		if err != nil {
			return err
		}
		source += fold
	}
	return p.load(source)
}

// load parses and type-checks an expanded template, and checks that the printer
// can translate it.
func (p *program) load(source string) error {
	var declarations strings.Builder
	declarations.WriteString(prelude)
	for _, a := range p.Arrays {
		fmt.Fprintf(&declarations, "var %s [%d]uint%d\n", a.Name, len(a.Values), a.Bits())
	}
	p.fset = token.NewFileSet()
	preludeFile, err := parser.ParseFile(p.fset, "prelude", declarations.String(), parser.SkipObjectResolution)
	if err != nil {
		return err
	}
	// The package clause has no line of its own, so that errors give the right line.
	p.file, err = parser.ParseFile(p.fset, p.template, "package hash;"+source, parser.ParseComments|parser.SkipObjectResolution)
	if err != nil {
		return err
	}
	p.types = &types.Info{Types: map[ast.Expr]types.TypeAndValue{}, Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{}}
	if _, err := new(types.Config).Check("hash", p.fset, []*ast.File{preludeFile, p.file}, p.types); err != nil {
		return err
	}
	p.used = map[string]bool{}
	p.markUsed("lookup")
	p.used["fold"] = p.used["fold"] || p.Ranges != nil && p.IgnoreCase
	return p.checkSubset(source)
}

// kindOf returns the type of an expression, or types.Invalid if it is not basic.
func (p *program) kindOf(e ast.Expr) kind {
	if basic, ok := types.Default(p.types.TypeOf(e)).(*types.Basic); ok {
		return basic.Kind()
	}
	return types.Invalid
}

// arrayNamed returns the array with a name, or nil.
func (p *program) arrayNamed(name string) *array {
	for _, a := range p.Arrays {
		if a.Name == name {
			return a
		}
	}
	return nil
}

// Uses reports whether the lookup refers to something from the prelude or to a
// helper, directly or through other helpers.
func (p *program) Uses(name string) bool { return p.used[name] }

// markUsed records the top-level names that can be reached from a function.
func (p *program) markUsed(function string) {
	for _, decl := range p.file.Decls {
		if fn, ok := decl.(*ast.FuncDecl); !ok || fn.Name.Name != function {
			continue
		}
		for node := range ast.Preorder(decl) {
			id, _ := node.(*ast.Ident)
			object := p.types.Uses[id]
			if object != nil && object.Pkg() != nil && object.Parent() == object.Pkg().Scope() && !p.used[id.Name] {
				p.used[id.Name] = true
				p.markUsed(id.Name)
			}
		}
	}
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

// readsQuery reports whether the named helper calls unit, and so must be passed
// the query.
func (p *program) readsQuery(helper string) bool {
	for _, decl := range p.file.Decls {
		if fn, ok := decl.(*ast.FuncDecl); ok && fn.Name.Name == helper {
			return mentions(fn, "unit")
		}
	}
	return false
}

// mentions reports whether a name occurs in a node. Templates may not shadow a
// name, so there is no need to resolve it.
func mentions(root ast.Node, name string) bool {
	for node := range ast.Preorder(root) {
		if id, ok := node.(*ast.Ident); ok && id.Name == name {
			return true
		}
	}
	return false
}
