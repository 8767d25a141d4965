// Package golang reads lists from Go source, one file at a time. It resolves
// names by syntax alone, so it needs neither the package nor its imports.
package golang

import (
	"errors"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"iter"
	"path"
	"slices"
	"sort"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/keyperf/keyperf/analysis/internal/source"
	"github.com/keyperf/keyperf/internal/lazy"
)

type file struct {
	text         string
	syntax       *ast.File
	base         token.Pos // of offset 0
	comments     []source.Comment
	errors       []source.Problem
	declarations []source.Declaration
	// outer is the whole file, when this is a second reading of its tail.
	outer    *file
	fileName string
	// place, checker, mentioned and namesOfSiblings are for conversions. The first may be nil.
	place                      *Place
	checker                    checker
	mentioned, namesOfSiblings func() map[string]bool

	// mu guards index, which is filled in as lists are read.
	mu sync.Mutex
	index
}

// Parse reads a Go file, however broken.
func Parse(name, text string) source.File {
	if at := tooDeep(text); at >= 0 {
		// The parser would get through it, but on a stack of gigabytes.
		f := parse(text[:at], 0, "")
		f.text, f.errors = text, []source.Problem{source.TooDeep(at)}
		f.comments = append(f.comments, f.commentsFrom(at)...)
		return f
	}
	f := parse(text, 0, "")
	if !f.syntax.Package.IsValid() {
		// The parser gives up without a package clause, so lend it one.
		missing := f.errors
		f = parse(text, 0, "package p;")
		f.errors = append(missing[:min(1, len(missing))], f.errors...)
	}
	f.fileName, f.declarations = name, f.findDeclarations()
	return f
}

// scan yields the offset and kind of each token, comments included.
func scan(text string) iter.Seq2[int, token.Token] {
	return func(yield func(int, token.Token) bool) {
		var s scanner.Scanner
		file := token.NewFileSet().AddFile("", -1, len(text))
		s.Init(file, []byte(text), nil, scanner.ScanComments)
		for pos, tok, _ := s.Scan(); tok != token.EOF && yield(file.Offset(pos), tok); {
			pos, tok, _ = s.Scan()
		}
	}
}

// tooDeep returns the offset of a bracket nested past the limit, or -1.
func tooDeep(text string) int {
	// Counting bytes clears nearly every file, and is much quicker than scanning.
	depth, deepest := 0, 0
	for i := range len(text) {
		depth = max(0, depth+source.NestingStep(text[i]))
		deepest = max(deepest, depth)
	}
	if deepest <= source.MaxNesting {
		return -1
	}
	depth = 0
	for at, tok := range scan(text) {
		if tok.IsOperator() && at < len(text) {
			depth += source.NestingStep(text[at])
			if depth > source.MaxNesting {
				return at
			}
		}
	}
	return -1
}

func (f *file) commentsFrom(from int) (comments []source.Comment) {
	for at, tok := range scan(f.text[from:]) {
		if tok == token.COMMENT {
			comments = append(comments, f.comment(from+at))
		}
	}
	return comments
}

// parse reads text from an offset on, with prefix in place of what is before.
func parse(text string, from int, prefix string) *file {
	fset := token.NewFileSet()
	code := []byte(prefix + text[from:])
	foreign := maskForeignBytes(code)
	syntax, err := parser.ParseFile(fset, "", code, parser.ParseComments|parser.AllErrors)
	shift := len(prefix) - from
	f := &file{text: text, syntax: syntax, base: syntax.FileStart + token.Pos(shift)}
	f.checker, f.mentioned, f.namesOfSiblings = f.newChecker(), sync.OnceValue(f.findMentioned), sync.OnceValue(f.siblingNames)
	for _, group := range syntax.Comments {
		for _, c := range group.List {
			f.comments = append(f.comments, f.comment(f.offset(c.Slash)))
		}
	}
	fail := func(offset int, message string) {
		at := min(max(offset-shift, 0), len(text))
		f.errors = append(f.errors, source.Problem{Span: source.Span{Start: at, End: max(at, source.LineEnd(text, at))}, Message: message})
	}
	// A comment in another encoding says nothing about the code.
	if i := slices.IndexFunc(foreign, func(offset int) bool { return !f.inComment(offset - shift) }); i >= 0 {
		fail(foreign[i], "the file is not UTF-8")
	}
	list, _ := errors.AsType[scanner.ErrorList](err)
	for _, e := range list {
		fail(e.Pos.Offset, e.Msg)
	}
	return f
}

// maskForeignBytes overwrites the bytes that are not UTF-8, at which the
// parser may give up, and returns their offsets.
func maskForeignBytes(code []byte) (offsets []int) {
	if utf8.Valid(code) {
		return nil
	}
	for at := 0; at < len(code); {
		r, size := utf8.DecodeRune(code[at:])
		if r == utf8.RuneError && size == 1 {
			code[at], offsets = '?', append(offsets, at)
		}
		at += size
	}
	return offsets
}

// comment measures in the text, as the parser drops carriage returns.
func (f *file) comment(start int) source.Comment {
	body := source.Span{Start: start + 2, End: source.LineEnd(f.text, start)}
	end := body.End
	if f.text[start+1] == '*' {
		inside, _, _ := strings.Cut(f.text[body.Start:], "*/")
		body.End = body.Start + len(inside)
		end = min(body.End+2, len(f.text))
	}
	return source.Comment{Span: source.Span{Start: start, End: end}, Body: body}
}

func (f *file) inComment(offset int) bool {
	i := sort.Search(len(f.comments), func(i int) bool { return f.comments[i].End > offset })
	return i < len(f.comments) && f.comments[i].Contains(offset)
}

func (f *file) offset(pos token.Pos) int { return min(max(int(pos-f.base), 0), len(f.text)) }

func (f *file) span(node ast.Node) source.Span {
	start := f.offset(node.Pos())
	return source.Span{Start: start, End: max(start, f.offset(node.End()))}
}

func (f *file) source(node ast.Node) string {
	span := f.span(node)
	return strings.ReplaceAll(f.text[span.Start:span.End], "\r", "")
}

func (f *file) Comments() []source.Comment { return f.comments }

func (f *file) SyntaxError() *source.Problem {
	return f.errorIn(source.Span{End: len(f.text)})
}

func (f *file) errorIn(span source.Span) *source.Problem { return source.FirstIn(f.errors, span) }

func (f *file) Declarations() []source.Declaration { return f.declarations }

func (f *file) findDeclarations() (all []source.Declaration) {
	for _, name := range declaredNames(f.syntax) {
		if name.Name != "_" {
			all = append(all, source.Declaration{Name: name.Name, Span: f.span(name)})
		}
	}
	return all
}

func declaredNames(syntax *ast.File) (all []*ast.Ident) {
	add := func(names ...*ast.Ident) { all = append(all, names...) }
	for _, decl := range syntax.Decls {
		switch d := decl.(type) {
		case *ast.FuncDecl:
			add(&ast.Ident{NamePos: d.Name.Pos(), Name: qualifiedName(d)})
		case *ast.GenDecl:
			for _, spec := range d.Specs {
				switch s := spec.(type) {
				case *ast.ValueSpec:
					add(s.Names...)
				case *ast.TypeSpec:
					add(s.Name)
				case *ast.ImportSpec:
					add(importName(s))
				}
			}
		}
	}
	return all
}

// qualifiedName returns "F" for a function and "T.M" for a method.
func qualifiedName(fn *ast.FuncDecl) string {
	if fn.Recv != nil && len(fn.Recv.List) > 0 {
		for node := range ast.Preorder(fn.Recv.List[0].Type) {
			if receiver, ok := node.(*ast.Ident); ok {
				return receiver.Name + "." + fn.Name.Name
			}
		}
	}
	return fn.Name.Name
}

var majorVersion = lazy.Regexp(`[/.]v\d+$`)

// importNamed returns the import that a qualifier means, or nil.
func (f *file) importNamed(name string) *ast.ImportSpec {
	if i := slices.IndexFunc(f.syntax.Imports, func(spec *ast.ImportSpec) bool { return importName(spec).Name == name }); i >= 0 {
		return f.syntax.Imports[i]
	}
	return nil
}

// importName guesses a package's name from its path, unless the import gives it.
func importName(spec *ast.ImportSpec) *ast.Ident {
	if spec.Name != nil {
		return spec.Name
	}
	importPath, _ := strconv.Unquote(spec.Path.Value) // a broken path names nothing
	return &ast.Ident{NamePos: spec.Pos(), Name: strings.TrimPrefix(path.Base(majorVersion().ReplaceAllString(importPath, "")), "go-")}
}
