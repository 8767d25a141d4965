package golang

import (
	"errors"
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"path/filepath"
	"strings"
	"sync"

	"github.com/keyperf/keyperf/internal/lazy"
)

// A Tree gives the code around a file.
type Tree interface {
	// Files returns the names of the files in a folder.
	Files(folder string) []string
	ReadFile(path string) (string, error)
	// ImportFolder returns the folder of a package that a folder's files import, or "".
	ImportFolder(from, importPath string) string
}

// Packages holds the declarations of the packages that conversions have needed.
// Reading a list takes one file, but rewriting code takes the types of its names.
// It is safe for concurrent use.
type Packages struct {
	tree    Tree
	fset    *token.FileSet
	folders lazy.Map[string, []*outline]

	// mu is held while imports are checked, so that a cycle cannot deadlock.
	mu       sync.Mutex
	imported map[string]*types.Package
}

// NewPackages returns an empty cache.
func NewPackages(tree Tree) *Packages {
	return &Packages{tree: tree, fset: token.NewFileSet(), imported: map[string]*types.Package{}}
}

// An outline is a file without its functions' bodies and its variables' data.
type outline struct {
	name   string
	text   func() string
	syntax func() *ast.File
	// isBuilt says that the file is for this platform, and is no test.
	isBuilt func() bool
}

func (p *Packages) outlines(folder string) []*outline {
	return p.folders.Get(folder, func(folder string) (all []*outline) {
		for _, name := range p.tree.Files(folder) {
			if strings.HasSuffix(name, ".go") && name[0] != '_' && name[0] != '.' {
				all = append(all, p.newOutline(folder, name))
			}
		}
		return all
	})
}

func (p *Packages) newOutline(folder, name string) *outline {
	read := sync.OnceValue(func() string {
		text, _ := p.tree.ReadFile(filepath.Join(folder, name)) // what cannot be read declares nothing
		return text
	})
	return &outline{
		name: name, text: read,
		syntax: sync.OnceValue(func() *ast.File {
			text := read()
			syntax, err := parser.ParseFile(p.fset, name, withoutBodies(text), parser.SkipObjectResolution)
			if err != nil {
				syntax, _ = parser.ParseFile(p.fset, name, text, parser.SkipObjectResolution) // a partial tree will do
			}
			keepOutline(syntax)
			return syntax
		}),
		isBuilt: sync.OnceValue(func() bool {
			context := build.Default
			context.OpenFile = func(string) (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(read())), nil }
			if isTest(name) {
				return false
			}
			matches, _ := context.MatchFile(folder, name)
			return matches
		}),
	}
}

// withoutBodies spares the parser most of a file that gofmt has laid out, where a
// function ends at the first brace that starts a line. Only a raw string or a block
// comment could have such a brace too.
func withoutBodies(text string) string {
	var out strings.Builder
	for {
		before, function, found := strings.Cut(text, "\nfunc ")
		out.WriteString(before)
		if !found {
			return out.String()
		}
		header, _, _ := strings.Cut(function, "\n")
		out.WriteString("\nfunc " + header)
		text = function[len(header):]
		end := strings.Index(text, "\n}")
		if strings.HasSuffix(header, " {") && end >= 0 && !strings.Contains(text[:end], "`") && !strings.Contains(text[:end], "/*") {
			text = text[end:]
		}
	}
}

// keepOutline drops what says nothing of the types of a file's names.
func keepOutline(syntax *ast.File) {
	ast.Inspect(syntax, func(node ast.Node) bool {
		switch n := node.(type) {
		case *ast.FuncDecl:
			n.Body = nil
			return false
		case *ast.FuncLit:
			n.Body.List = nil
		case *ast.CompositeLit:
			n.Elts = nil
		}
		return true
	})
}

// siblings returns the other files of a file's package, those that are built first.
func (p *Packages) siblings(folder, name, packageName string) []*outline {
	var built, others []*outline
	for _, o := range p.outlines(folder) {
		switch {
		case o.name == name || o.syntax().Name.Name != packageName:
		case o.isBuilt():
			built = append(built, o)
		default:
			others = append(others, o)
		}
	}
	return append(built, others...)
}

var errNotFound = errors.New("the package is not on this machine")

// An importer resolves the imports of a folder's files.
type importer struct {
	*Packages
	from   string
	locked bool
}

func (i importer) Import(path string) (*types.Package, error) {
	if path == "unsafe" {
		return types.Unsafe, nil
	}
	folder := ""
	if i.Packages != nil {
		folder = i.tree.ImportFolder(i.from, path)
	}
	if folder == "" {
		return nil, errNotFound // the checker goes on, and what the package declares has no type
	}
	if !i.locked {
		i.mu.Lock()
		defer i.mu.Unlock()
	}
	pkg, seen := i.imported[folder]
	if !seen {
		i.imported[folder] = nil // for a cycle
		var files []*ast.File
		for _, o := range i.outlines(folder) {
			if o.isBuilt() {
				files = append(files, o.syntax())
			}
		}
		pkg = checkTypes(path, i.fset, files, importer{i.Packages, folder, true}, nil)
		i.imported[folder] = pkg
	}
	if pkg == nil || pkg.Name() == "" {
		return nil, errNotFound
	}
	return pkg, nil
}

// checkTypes ignores errors, of which an outline has many.
func checkTypes(path string, fset *token.FileSet, files []*ast.File, imports types.Importer, info *types.Info) *types.Package {
	config := types.Config{Importer: imports, FakeImportC: true, DisableUnusedImportCheck: true, Error: func(error) {}}
	pkg, _ := config.Check(path, fset, files, info)
	return pkg
}

// A Place is where a file stands among the packages.
type Place struct {
	*Packages
	Folder string
}

// siblingNames returns the names that the package's other files declare or import.
func (f *file) siblingNames() map[string]bool {
	names := map[string]bool{}
	for _, sibling := range f.siblings() {
		for _, name := range declaredNames(sibling.syntax()) {
			names[name.Name] = true
		}
	}
	return names
}

func (f *file) siblings() []*outline {
	if f.place == nil {
		return nil
	}
	return f.place.siblings(f.place.Folder, filepath.Base(f.fileName), f.syntax.Name.Name)
}
