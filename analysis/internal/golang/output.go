package golang

import (
	"go/ast"
	"go/build/constraint"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/source"
)

// describeFile notes what an output file must share with this one to compile.
func (r reading) describeFile() {
	r.File.Package = r.syntax.Name.Name
	for _, c := range r.comments[:source.CommentFrom(r.comments, r.offset(r.syntax.Package))] {
		if line := r.text[c.Start:c.End]; constraint.IsGoBuild(line) {
			r.File.Constraint = line
		}
	}
	if r.request.Output == "" {
		return
	}
	if platform := platformOf(r.fileName); platform != "" && platform != platformOf(r.request.Output) {
		r.File.Platform, r.FaultInV1 = platform, "its file is not limited to "+platform+" as this one is"
	}
	qualifiers, unqualified := r.namesInOutput()
	for _, spec := range r.syntax.Imports {
		if qualifiers[importName(spec).Name] {
			r.File.Imports = append(r.File.Imports, r.source(spec))
		}
	}
	r.checkImports(qualifiers, unqualified)
}

// namesInOutput returns the names that the output takes from the list: those
// before a dot, and the others.
func (r reading) namesInOutput() (qualifiers, unqualified map[string]bool) {
	qualifiers, unqualified = map[string]bool{}, map[string]bool{}
	used := []string{r.KeyType, r.ValueType, r.Result.Default}
	for i := range r.Keys {
		entry := r.Entry(i)
		used = append(used, entry.Index.Base)
		if r.CopiesValues {
			used = append(used, entry.Value)
		}
	}
	var visit func(ast.Node) bool
	visit = func(node ast.Node) bool {
		switch n := node.(type) {
		case *ast.SelectorExpr:
			if name, ok := n.X.(*ast.Ident); ok {
				qualifiers[name.Name] = true
			} else {
				ast.Inspect(n.X, visit)
			}
			return false
		case *ast.Field:
			ast.Inspect(n.Type, visit)
			return false
		case *ast.KeyValueExpr:
			ast.Inspect(n.Value, visit)
			return false
		case *ast.Ident:
			unqualified[n.Name] = true
		}
		return true
	}
	for _, text := range slices.DeleteFunc(slices.Compact(used), func(text string) bool { return text == "" }) {
		if e, err := parser.ParseExpr(text); err == nil {
			ast.Inspect(e, visit)
		}
	}
	return qualifiers, unqualified
}

// checkImports doubts a name that may come from an import, if it is not clear
// which. An output fails to compile with an import too many as with one too few.
func (r reading) checkImports(qualifiers, unqualified map[string]bool) {
	isForeign := func(name string) bool {
		return r.syntax.Scope.Lookup(name) == nil && types.Universe.Lookup(name) == nil
	}
	for _, spec := range r.syntax.Imports {
		switch name := importName(spec).Name; {
		case name == ".":
			for _, word := range slices.Sorted(maps.Keys(unqualified)) {
				if token.IsExported(word) && isForeign(word) {
					r.Doubt(r.span(spec), "", "keyperf cannot tell whether %s comes from this import, which the output would then need: import the package by name, or remove output=", word)
					break
				}
			}
		case spec.Name == nil && len(r.occurrences(name)) == 0:
			// The package is not called what its path ends in.
			for _, word := range slices.Sorted(maps.Keys(qualifiers)) {
				if isForeign(word) && r.importNamed(word) == nil {
					r.Doubt(r.span(spec), "", "keyperf cannot tell whether this import is %s, which the output needs: write the package's name before the path", word)
					break
				}
			}
		}
	}
}

var (
	systems       = strings.Fields("aix android darwin dragonfly freebsd hurd illumos ios js linux nacl netbsd openbsd plan9 solaris wasip1 windows zos")
	architectures = strings.Fields(`386 amd64 amd64p32 arm armbe arm64 arm64be loong64 mips mipsle mips64 mips64le mips64p32 mips64p32le
		ppc ppc64 ppc64le riscv riscv64 s390 s390x sparc sparc64 wasm`)
)

// platformOf returns the build constraint that a file's name implies, or "":
//
//	words_linux_arm64_test.go  ->  linux && arm64
func platformOf(fileName string) string {
	base, _, _ := strings.Cut(filepath.Base(fileName), ".")
	words := strings.Split(strings.TrimSuffix(base, "_test"), "_")[1:]
	var tags []string
	for _, known := range [][]string{architectures, systems} {
		if last := len(words) - 1; last >= 0 && slices.Contains(known, words[last]) {
			tags, words = append([]string{words[last]}, tags...), words[:last]
		}
	}
	return strings.Join(tags, " && ")
}
