// Package reader reads lists from the tokens of C, C++, Rust, Java, JavaScript
// and TypeScript. Each language is one file that fills in a [Language]; the
// rest is shared. Whatever cannot be read for certain is reported, not guessed.
package reader

import (
	"slices"
	"strings"
	"sync"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/region"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// A Language holds the rules that set one language's reader apart.
type Language struct {
	syntax lexer.Syntax
	// decode returns the value of a string token, if it is certain.
	decode func(literal string) (string, bool)
	// joiner stands between strings that are one; "" is mere adjacency.
	joiner string
	// unwrap strips what does not change a string, such as a conversion.
	unwrap func(run) run
	// constantMarks are the words, any of which makes a declaration constant.
	constantMarks []string
	// read reads the declaration that starts the run.
	read func(r *reading, declaration run) *source.Problem

	// holdsFunctions says whether the block with a header is a place for a
	// lookup, and whether code there counts as source.Placement.Nested.
	holdsFunctions func(header run) (ok, nested bool)
	// endsItem says whether a declaration ends here without a semicolon.
	endsItem           func(item, rest run) bool
	optionalSemicolons bool
	// declaresFirst says that a lookup must stand before a function that uses it.
	declaresFirst bool
	// declared returns the name that an item declares, if a lookup could clash with it.
	declared func(item run) (lexer.Token, bool)
}

type file struct {
	*Language
	lexer.Result
	text   string
	tokens run
	// afterMarkers holds the starts of the tokens that follow a marker. An item ends
	// there, so that one left unfinished cannot swallow a region.
	afterMarkers []int

	declarations func() []source.Declaration
	// bindings holds, for each name, the tokens that give it a value.
	bindings func() map[string][]int
}

// Parse lexes a file, however broken.
func (l *Language) Parse(_, text string) source.File {
	f := &file{Language: l, Result: l.syntax.Lex(text, 0), text: text}
	f.tokens = f.Result.Tokens
	for _, c := range f.Result.Comments {
		if region.IsMarker(text[c.Body.Start:c.Body.End]) {
			next, _ := slices.BinarySearchFunc(f.tokens, c.End, func(t lexer.Token, offset int) int { return t.Start - offset })
			f.afterMarkers = append(f.afterMarkers, f.tokens.at(next).Start)
		}
	}
	f.declarations = sync.OnceValue(func() []source.Declaration { return f.declarationsIn(f.tokens, 0, 0) })
	f.bindings = sync.OnceValue(f.findBindings)
	return f
}

func (f *file) Comments() []source.Comment         { return f.Result.Comments }
func (f *file) Declarations() []source.Declaration { return f.declarations() }
func (f *file) SyntaxError() *source.Problem {
	return source.FirstIn(f.Errors, source.Span{End: len(f.text)})
}

// indentUnit returns the step by which most of the file's lines are indented
// after one that opens a block, or "" if there is none.
func (f *file) indentUnit() string {
	votes, best := map[string]int{}, ""
	for i := 1; i < len(f.tokens); i++ {
		if opener := f.tokens[i-1]; f.tokens[i].FirstOnLine && opener.Width > 1 && opener.Text != "(" {
			if step, deeper := strings.CutPrefix(f.indentAt(f.tokens[i].Start), f.indentAt(opener.Start)); deeper && step != "" && len(step) <= 8 {
				votes[step]++
				if votes[step] > votes[best] {
					best = step
				}
			}
		}
	}
	return best
}

// indentAt returns the indentation of the line that holds an offset.
func (f *file) indentAt(offset int) string {
	line := f.text[source.LineStart(f.text, offset):]
	return line[:len(line)-len(strings.TrimLeft(line, " \t"))]
}

// isActiveAt reports whether what stands at one offset is compiled whenever
// what stands at the other is.
func (f *file) isActiveAt(offset, other int) bool {
	return !slices.ContainsFunc(f.Branches, func(b source.Span) bool { return b.Contains(offset) && !b.Contains(other) })
}
