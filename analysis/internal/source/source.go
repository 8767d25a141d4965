// Package source is what the analyzer needs to know of a file, whatever its
// language. Each language's reader implements [File]. Places are byte offsets.
package source

import (
	"fmt"
	"iter"
	"strings"

	"github.com/keyperf/keyperf/gen"
)

// A Span is the bytes from Start up to End.
type Span struct{ Start, End int }

// Contains reports whether offset is within the span.
func (s Span) Contains(offset int) bool { return s.Start <= offset && offset < s.End }

// A File is a parsed file. It must cope with any text.
type File interface {
	// Comments returns every comment, in order.
	Comments() []Comment
	// ListBelow reads the list under a directive. It returns nil and the
	// reason if there is none.
	ListBelow(directive Comment, selection Selection) (*List, *Problem)
	// SyntaxError returns the first place where the file is broken, or nil.
	SyntaxError() *Problem
	// Declarations returns the names that a lookup must not take.
	Declarations() []Declaration
	// Tokens splits code into what no formatter changes.
	Tokens(code string) iter.Seq[string]
}

// A Comment is a comment and, within it, the text between its delimiters.
type Comment struct {
	Span
	Body Span
}

// A Declaration is a name and where it is declared.
type Declaration struct {
	Name string
	Span Span
	// Scope tells apart the namespaces, modules and classes of a file.
	Scope int
}

// A List is the keys under a directive, as far as they could be read.
type List struct {
	Name string // from which the lookup's name is derived
	Span Span
	Keys []string
	// spans are those of the keys. Files are small enough for 32 bits, and at
	// millions of keys the memory counts.
	spans [][2]int32
	// elements are the rows that the keys are from, out of Rows in all.
	elements []Span
	Rows     int
	// File is what an output file takes from the list's.
	File gen.File
	// Problems keep the list from having a table.
	Problems []Problem
	// Function says what the lookup returns. Its Name is not set.
	Function gen.Function
	// Values is the source text of a map's values, for the fingerprint.
	Values []string
	// Anchor is the end of the code after which the table belongs, in Scope and
	// indented by Margin.
	Anchor, Scope int
	Margin        string
	// Imports are those that the table can count on. More go after ImportAnchor.
	Imports      []string
	ImportAnchor int
	// Lookup and IgnoreCase are what a gperf file declares in its own way.
	Lookup     string
	IgnoreCase bool
	// NeedsOutput says that no function can stand in the list's file.
	NeedsOutput bool
}

// A Problem is something that a reader or the directive parser cannot accept.
type Problem struct {
	Kind    ProblemKind
	Span    Span
	Message string
}

// A ProblemKind says whose fault a problem is.
type ProblemKind int

// The kinds of problem.
const (
	Unreadable ProblemKind = iota
	// BadDirective problems with an empty span belong to the whole directive.
	BadDirective
	TooLarge
)

// Problemf returns a problem with a formatted message.
func Problemf(kind ProblemKind, span Span, format string, args ...any) *Problem {
	return &Problem{kind, span, fmt.Sprintf(format, args...)}
}

// Fail records that the list cannot be read at span.
func (l *List) Fail(span Span, format string, args ...any) {
	l.Problems = append(l.Problems, *Problemf(Unreadable, span, format, args...))
}

// Changed records that the code at span changes the list with the given name.
func (l *List) Changed(span Span, name string) {
	l.Fail(span, "this changes %s when the program runs, and its table would not follow: make the change in the list itself, or in a copy", name)
}

// FirstIn returns the first of the syntax errors in span or at its end, or nil.
func FirstIn(errors []Problem, span Span) (first *Problem) {
	for i, e := range errors {
		if span.Start <= e.Span.Start && e.Span.Start <= span.End && (first == nil || e.Span.Start < first.Span.Start) {
			first = &errors[i]
		}
	}
	return first
}

// Unparsed is the problem of a list that a syntax error hides.
func Unparsed(e *Problem) *Problem {
	if e.Kind == TooLarge {
		return e
	}
	return Problemf(Unreadable, e.Span, "a syntax error here keeps the list from being read (%s): finish the code", e.Message)
}

// LineStart returns the offset of the line that holds offset.
func LineStart(text string, offset int) int { return strings.LastIndexByte(text[:offset], '\n') + 1 }

// LineEnd returns the offset of the line break at or after offset.
func LineEnd(text string, offset int) int {
	length := strings.IndexByte(text[offset:], '\n')
	if length < 0 {
		return len(text)
	}
	return offset + len(strings.TrimSuffix(text[offset:offset+length], "\r"))
}

// LineNumber returns the line of offset, from 1.
func LineNumber(text string, offset int) int { return strings.Count(text[:offset], "\n") + 1 }

// IsBlank reports whether text is only white space.
func IsBlank(text string) bool { return strings.TrimSpace(strings.TrimPrefix(text, "\ufeff")) == "" }

// Below returns the offset of the code that a directive is directly above:
// only comments may stand between, and no blank line.
func Below(text string, comments []Comment, directive Comment) (int, *Problem) {
	if !IsBlank(text[LineStart(text, directive.Start):directive.Start]) {
		return 0, Problemf(BadDirective, Span{}, "the directive follows other text on its line: give it a line of its own, directly above the list")
	}
	at, next := directive.End, 0
	for {
		gap := len(text[at:]) - len(strings.TrimLeft(text[at:], " \t\r\n"))
		if at+gap == len(text) {
			return 0, NoList()
		}
		if strings.Count(text[at:at+gap], "\n") > 1 {
			return 0, Problemf(BadDirective, Span{}, "there is no list directly below this directive, but a blank line: move the directive to just above its list")
		}
		at += gap
		for next < len(comments) && comments[next].Start < at {
			next++
		}
		if next == len(comments) || comments[next].Start != at {
			return at, nil
		}
		at = comments[next].End
	}
}

// NoList is the problem of a directive above something else.
func NoList() *Problem {
	return Problemf(BadDirective, Span{}, "there is no list directly below this directive: move it to just above a list of strings, or remove it")
}
