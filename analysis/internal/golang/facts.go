package golang

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"strings"
	"sync"

	"github.com/keyperf/keyperf/analysis/internal/source"
)

// facts holds what the type checker says of each expression, by its span.
type facts map[source.Span]types.TypeAndValue

// A checker tries the file by itself first, which is quick and mostly enough.
type checker struct {
	alone, inPackage func() facts
}

func (f *file) newChecker() checker {
	return checker{
		alone: sync.OnceValue(func() facts { return f.check(token.NewFileSet(), nil, importer{}) }),
		inPackage: sync.OnceValue(func() facts {
			if f.place == nil {
				return nil
			}
			var others []*ast.File
			for _, sibling := range f.siblings() {
				if isTest(f.fileName) || !isTest(sibling.name) {
					others = append(others, sibling.syntax())
				}
			}
			return f.check(f.place.fset, others, importer{Packages: f.place.Packages, from: f.place.Folder})
		}),
	}
}

func isTest(name string) bool { return strings.HasSuffix(name, "_test.go") }

// checkedPath stands for the import path of the file's own package.
const checkedPath = "."

// check parses the file again, since all that are checked together share a FileSet.
func (f *file) check(fset *token.FileSet, others []*ast.File, imports importer) facts {
	syntax, _ := parser.ParseFile(fset, "", f.text, parser.SkipObjectResolution) // a file with errors is not converted
	info := &types.Info{Types: map[ast.Expr]types.TypeAndValue{}}
	checkTypes(checkedPath, fset, slices.Concat([]*ast.File{syntax}, others), imports, info)
	found := facts{}
	for e, fact := range info.Types {
		if syntax.FileStart <= e.Pos() && e.End() <= syntax.FileEnd && isKnown(fact.Type) {
			found[source.Span{Start: int(e.Pos() - syntax.FileStart), End: int(e.End() - syntax.FileStart)}] = fact
		}
	}
	return found
}

func isKnown(t types.Type) bool { return t != nil && t.Underlying() != types.Typ[types.Invalid] }

// factOf returns the type of an expression and its value if it is constant. The
// type is nil if it is not known.
func (f *file) factOf(e ast.Expr) types.TypeAndValue {
	if fact, ok := f.checker.alone()[f.span(e)]; ok {
		return fact
	}
	return f.checker.inPackage()[f.span(e)]
}

func isString(t types.Type) bool {
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Info()&types.IsString != 0
}

func isTypeParameter(t types.Type) bool {
	_, ok := t.(*types.TypeParam)
	return ok
}

func (f *file) isNamedBool(e ast.Expr) bool {
	_, isNamed := f.checker.alone()[f.span(e)].Type.(*types.Named)
	return isNamed
}

// isPlainString reports whether a value needs no conversion to be a string.
func isPlainString(t types.Type) bool {
	_, isBasic := types.Unalias(t).(*types.Basic)
	return isBasic && isString(t)
}

func isByteSlice(t types.Type) bool {
	slice, ok := t.Underlying().(*types.Slice)
	return ok && types.Identical(slice.Elem(), types.Typ[types.Byte])
}

// spellType returns a type's name at the top of this file, or "" if it has none.
func (f *file) spellType(t types.Type) string {
	if basic, ok := t.(*types.Basic); ok {
		return basic.Name()
	}
	named, ok := t.(*types.Named)
	if !ok || named.TypeArgs().Len() > 0 || named.Obj().Pkg() == nil || named.Obj().Parent() != named.Obj().Pkg().Scope() {
		return ""
	}
	object := named.Obj()
	if object.Pkg().Path() == checkedPath {
		return object.Name()
	}
	for _, spec := range f.syntax.Imports {
		if spec.Path.Value == `"`+object.Pkg().Path()+`"` && spec.Name == nil && object.Exported() {
			return object.Pkg().Name() + "." + object.Name()
		}
	}
	return ""
}

// zeroOf spells the zero value of a type that is written as typ, or returns "".
func (f *file) zeroOf(typ ast.Expr) string {
	t := f.factOf(typ).Type
	if t == nil {
		return ""
	}
	switch t := t.Underlying().(type) {
	case *types.Struct, *types.Array:
		return f.source(typ) + "{}"
	case *types.Basic:
		switch info := t.Info(); {
		case info&types.IsBoolean != 0:
			return "false"
		case info&types.IsString != 0:
			return `""`
		case info&types.IsNumeric != 0:
			return "0"
		}
	}
	return "nil"
}
