// Package reader reads lists from the tokens of C, C++, Rust, Java, JavaScript
// and TypeScript. The files that are named after a language fill in a
// [Language]; the rest is shared. Whatever cannot be read for certain is
// reported, not guessed.
package reader

import (
	"sort"
	"strings"
	"sync"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/region"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// A Language holds the rules that set one language's reader apart.
type Language struct {
	syntax lexer.Syntax
	// withoutJSX are the extensions of files in which <T>x is a cast.
	withoutJSX []string
	// read reads the declaration that starts the run.
	read func(r *reading, declaration run) *source.Problem

	// finish, if set, is called once a list of any form has been read.
	finish func(r *reading)

	// decode returns the value of a string token, if it is certain.
	decode func(literal string) (string, bool)
	// joiner stands between strings that are one; "" is mere adjacency.
	joiner string
	// unwrap strips what does not change a string, such as a conversion.
	unwrap func(run) run
	// mayKeepString, if set, tells wrappers from functions such as upper("a"),
	// which are there to change their argument.
	mayKeepString func(path string) bool
	// isNotString recognises expressions of the language that are no strings.
	isNotString func(run) bool

	// splitCut is how the language's split method cuts a string.
	splitCut source.Cut

	// typedColumns returns the columns that have the given types, and spellType
	// one of those as a function's result.
	typedColumns func(r *reading, types []run) []column
	spellType    func(typ run) string
	literalTypes literalTypes
	// finishValues, if set, is called once the values' type and default are known.
	finishValues func(r *reading)
	// isDynamic says that code need not declare types, has no casts or overloads, uses
	// objects as maps, and runs its declarations in order, as JavaScript does.
	isDynamic bool
	// hasVariants says that a capital marks an enum's variant, which may take fields
	// and is named through its enum, as in Rust.
	hasVariants bool

	// endsItem says whether a declaration ends here without a semicolon.
	endsItem           func(item, rest run) bool
	optionalSemicolons bool
	// holdsFunctions says whether the block with a header is a place for a
	// lookup, and whether code there counts as source.Placement.Nested.
	holdsFunctions func(header run) (ok, nested bool)
	// refusesLookups, if set, excepts some of those blocks. It is also given the
	// header of the block around, which is empty at the top level.
	refusesLookups func(header, outer run) bool
	// wrapperBodies, if set, returns the functions' bodies in an item that can hold a
	// lookup if nothing else will do.
	wrapperBodies func(item run) []run
	// needsClasses says that a function must be a static member of a class or an
	// enum, whose constants call its constructor.
	needsClasses bool
	// declaresFirst says that a lookup must stand before a function that uses it.
	declaresFirst bool
	// declared returns the names that an item declares, if a lookup could clash with them.
	declared func(f *file, item run) []lexer.Token
	// itemCondition, if set, returns what an item's attributes require of the
	// code at an offset within it.
	itemCondition func(f *file, item run, offset int) source.Condition

	// bind returns the declaration that the name at a token is, or nil.
	bind func(f *file, at int) *binding
	// ownerName returns the name of the class, namespace or object whose body
	// has a header, or "".
	ownerName func(header run) string
	// inheritsNames says that a bare name may be a member of a class or a
	// namespace that is not around it.
	inheritsNames bool
	changes       *changeRules
	conversion    *conversionRules
}

// literalTypes are the types of "a", 1 and true, or "" where that depends on their use.
type literalTypes struct{ text, integer, truth string }

type file struct {
	*Language
	lexer.Lexed
	fileName string
	text     string
	tokens   run
	// afterMarkers holds the starts of the tokens that follow a marker. An item
	// ends there, so that one left unfinished cannot swallow a region.
	afterMarkers map[int]bool
	regions      []*region.Region

	// readNeighbour is nil unless the file is to be converted.
	readNeighbour func(path string) string

	// mu guards index, which is filled in as lists are read.
	mu sync.Mutex
	index
	declarations func() []source.Declaration
	syntaxError  func() *source.Problem
	indentUnit   func() string
	isCPP        func() bool
}

// Parse lexes a file, however broken.
func (l *Language) Parse(name, text string) source.File {
	syntax := l.syntax
	for _, extension := range l.withoutJSX {
		syntax.JSX = syntax.JSX && !strings.HasSuffix(strings.ToLower(name), extension)
	}
	f := &file{Language: l, Lexed: syntax.Lex(text, 0), fileName: name, text: text, afterMarkers: map[int]bool{}}
	f.tokens = f.Tokens
	f.regions, _ = region.Find(text, f.Lexed.Comments) // the analyzer reports the damage
	for _, c := range f.Lexed.Comments {
		if region.IsMarker(text[c.Body.Start:c.Body.End]) {
			f.afterMarkers[f.tokens.at(f.tokenFrom(c.End)).Start] = true
		}
	}
	f.declarations = sync.OnceValue(func() []source.Declaration { return f.declarationsIn(f.tokens, 0, nil, 0) })
	f.syntaxError = sync.OnceValue(func() *source.Problem { return source.FirstIn(f.Errors, source.Span{End: len(text)}) })
	f.indentUnit = sync.OnceValue(f.findIndentUnit)
	f.isCPP = sync.OnceValue(func() bool { return f.syntax.Preprocessor && looksLikeCPP(name, f.tokens) })
	return f
}

func (f *file) Comments() []source.Comment         { return f.Lexed.Comments }
func (f *file) Declarations() []source.Declaration { return f.declarations() }
func (f *file) SyntaxError() *source.Problem       { return f.syntaxError() }

// tokenFrom returns the index of the first token at or after an offset.
func (f *file) tokenFrom(offset int) int {
	return sort.Search(len(f.tokens), func(i int) bool { return f.tokens[i].Start >= offset })
}

// isGenerated reports whether an offset is in one of our regions.
func (f *file) isGenerated(offset int) bool {
	i := sort.Search(len(f.regions), func(i int) bool { return f.regions[i].Span.End > offset })
	return i < len(f.regions) && f.regions[i].Span.Contains(offset)
}

// source returns the text of tokens as it is written, if they stand together.
func (f *file) source(r run) string {
	span := r.span()
	return f.text[span.Start:span.End]
}

// declarationsIn returns the names declared in a scope and in those within it.
// A scope is known by the offset of its start.
func (f *file) declarationsIn(scope run, start int, outer source.Condition, depth int) (all []source.Declaration) {
	for len(scope) > 0 {
		item := f.firstItem(scope)
		scope = scope[len(item):]
		condition := outer
		if f.itemCondition != nil {
			condition = append(f.itemCondition(f, item, item.last().Start), outer...)
		}
		owner := start
		if isDirective(item[0]) {
			owner = source.EveryScope
		}
		for _, name := range f.declared(f, item) {
			if name.Kind == lexer.Word {
				all = append(all, source.Declaration{Name: name.Text, Span: run{name}.span(), Scope: owner, Condition: append(f.branchCondition(name.Start), condition...)})
			}
		}
		if brace, ok, _ := f.body(item); ok && depth < maxScopeDepth {
			all = append(all, f.declarationsIn(item.inside(brace), item[brace].End(), condition, depth+1)...)
		}
		if f.wrapperBodies != nil && depth < maxScopeDepth {
			for _, body := range f.wrapperBodies(item) {
				all = append(all, f.declarationsIn(body.inside(0), body[0].End(), condition, depth+1)...)
			}
		}
	}
	return all
}
