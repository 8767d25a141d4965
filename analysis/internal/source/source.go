// Package source is what the analyzer needs to know of a file, whatever its
// language. Each language's reader implements [File]. Places are byte offsets.
package source

import (
	"fmt"
	"sort"
	"strings"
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
	ListBelow(directive Comment, request Request) (*List, *Problem)
	// SyntaxError returns the first place where the file is broken, or nil.
	SyntaxError() *Problem
	// Declarations returns the names that a lookup must not take.
	Declarations() []Declaration
}

// A Request is the directive's say in how its list is read.
type Request struct {
	Selection
	Result ResultRequest
	// Bare says that the keys are identifiers, and Split that they are the pieces
	// of one string, if it is not empty.
	Bare  bool
	Split string
	// NeedsCPP says that some option depends on whether a header is C++.
	NeedsCPP bool
	// AddsNames says that takes= or constants= is given, which no released table has. Such
	// a table is free to stay within the function that wraps a JavaScript module.
	AddsNames bool
	// AsV1 asks for only the rows that format v1 read, to judge a released table.
	AsV1 bool
	// AssumeFixed says that the user vouches for the list not changing.
	AssumeFixed bool
	IgnoreCase  bool
	// Output names the table's file, if it has one of its own.
	Output string
	// MustAvoid reports whether declaring a name would disturb generated code.
	MustAvoid func(name string) bool
	// Lookup returns the name of the lookup for a list with the given name.
	Lookup func(list string) string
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
	// Condition is what it is compiled under.
	Condition Condition
}

// EveryScope is the Scope of a macro, which no namespace or class hides.
const EveryScope = -1

// A Problem is something that a reader or the directive parser cannot accept.
type Problem struct {
	Kind    ProblemKind
	Span    Span
	Message string
	// Doubt says that the list may well have been read rightly. That is not
	// enough for a new table, but a released one that is fresh is left alone.
	Doubt bool
	// Option, if not empty, is what the user can add to the directive to settle it.
	Option string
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
	return &Problem{Kind: kind, Span: span, Message: fmt.Sprintf(format, args...)}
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

// IsBlank reports whether text is only white space.
func IsBlank(text string) bool { return strings.TrimSpace(strings.TrimPrefix(text, "\ufeff")) == "" }

// Below returns the offset of the code that a directive is directly above:
// only comments may stand between, and no blank line.
func Below(text string, comments []Comment, directive Comment) (int, *Problem) {
	if !IsBlank(text[LineStart(text, directive.Start):directive.Start]) {
		return 0, Problemf(BadDirective, Span{}, "the directive follows other text on its line: give it a line of its own, directly above the list")
	}
	at, next := directive.End, CommentFrom(comments, directive.End)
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

// CommentFrom returns the index of the first comment at or after an offset.
func CommentFrom(comments []Comment, offset int) int {
	return sort.Search(len(comments), func(i int) bool { return comments[i].Start >= offset })
}

// NoList is the problem of a directive above something else.
func NoList() *Problem {
	return Problemf(BadDirective, Span{}, "there is no list directly below this directive: move it to just above a list of strings, or remove it")
}
