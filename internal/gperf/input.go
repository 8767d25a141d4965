package gperf

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/keyperf/keyperf/internal/lazy"
)

// A Span is the bytes from Start up to End.
type Span struct{ Start, End int }

// An Input is a parsed file.
type Input struct {
	// Settings are the file's declarations, overridden by the flags.
	Settings Settings
	// Head is the code within %{ %}, and Tail the code after the keywords.
	Head, Struct, Tail Code
	Rows               []Row
	// Comments are the bodies of the one-line comments outside the rows and the tail.
	Comments []Span
	Problems []Problem

	text string
	// flagsKnown is false in an editor, which cannot see the command line.
	flagsKnown bool
}

// Code is text to be copied, and the line on which it starts: 0 if there is none.
type Code struct {
	Text string
	Line int
}

// A Problem is something wrong with a file.
type Problem struct {
	Kind    Kind
	Span    Span
	Message string
	// IsWarning is set when gperf accepts this input, but is unlikely to do what
	// its author means.
	IsWarning bool
	// Repeated is, for a duplicate, the first row with the key.
	Repeated *Row
	Fix      *Fix
}

// A Kind says which part of a file a problem is in.
type Kind int

// The kinds.
const (
	BadDeclaration Kind = iota
	BadRow
	Duplicate
)

// A Fix resolves a problem by replacing a span.
type Fix struct {
	Title string
	Span  Span
	Text  string
}

// A line is a line of the input without its line break. The following line
// starts at the offset next.
type line struct {
	Span
	text         string
	number, next int
}

func (l line) removal(title string) *Fix { return &Fix{title, Span{l.Start, l.next}, ""} }

// Parse reads a file. With nil flags, for a command line that is not known,
// it reports nothing as an error that some flag would make right.
func Parse(text string, flags Settings) *Input {
	in := &Input{Settings: Settings{}, text: text, flagsKnown: flags != nil}
	at := len(text) - len(strings.TrimPrefix(text, "\ufeff"))
	lines := make([]line, 0, strings.Count(text, "\n")+1)
	for whole := range strings.Lines(text[at:]) {
		content := strings.TrimSuffix(strings.TrimSuffix(whole, "\n"), "\r")
		lines = append(lines, line{Span{at, at + len(content)}, content, len(lines) + 1, at + len(whole)})
		at += len(whole)
	}
	declarations, keywords := in.split(lines, flags)
	in.readDeclarations(declarations)
	maps.Copy(in.Settings, flags)
	if in.Settings.Has("struct-type") && in.Struct.Text == "" {
		in.fail(BadDeclaration, Span{}, nil, "struct-type needs a struct: declare it above the first %%%%")
	}
	in.readKeywords(keywords)
	slices.SortStableFunc(in.Problems, func(a, b Problem) int { return a.Span.Start - b.Span.Start })
	return in
}

// maxProblems keeps a file that is no gperf input from yielding one on every line.
const maxProblems = 200

func (in *Input) report(p Problem) {
	// One error is let in past the limit, so that warnings cannot hide a failure.
	if len(in.Problems) < maxProblems || !p.IsWarning && in.Problems[len(in.Problems)-1].IsWarning {
		in.Problems = append(in.Problems, p)
	}
}

func (in *Input) fail(kind Kind, span Span, fix *Fix, format string, args ...any) {
	in.report(Problem{Kind: kind, Span: span, Fix: fix, Message: fmt.Sprintf(format, args...)})
}

func (in *Input) warn(kind Kind, span Span, fix *Fix, format string, args ...any) {
	in.report(Problem{Kind: kind, Span: span, Fix: fix, IsWarning: true, Message: fmt.Sprintf(format, args...)})
}

var (
	// likeStruct matches "struct kw {" and "int id; };".
	likeStruct = lazy.Regexp(`^\s*struct\s+\w|[\w}];\s*$`)
	// likeCode matches "#include <x.h>", "int main() {", "return 0;" and "}".
	likeCode = lazy.Regexp(`^#\s*(include|define)\b|^[^",]*(;|\{)\s*$|^\}`)
)

// mayNeedStructFlag guesses whether a file with one %% is meant for -t:
//
//	struct kw { char *name; int id; };
//	%%
//	if, 1
//
// It is if there is a struct before the %%, or rows with fields and no C after it.
func mayNeedStructFlag(before, after []line) bool {
	has := func(lines []line, pattern *regexp.Regexp) bool {
		return slices.ContainsFunc(lines, func(l line) bool { return pattern.MatchString(l.text) })
	}
	hasFields := slices.ContainsFunc(after, func(l line) bool { return strings.Contains(l.text, ",") })
	return has(before, likeStruct()) || hasFields && !has(after, likeCode())
}

// split finds the sections, and stores the tail. One %% can be read in two ways:
//
//	declarations    declarations    keywords
//	%%              %%              %%
//	keywords        keywords        tail
//	%%
//	tail
//
// The text before a lone %% is the declarations only if there is a struct, or a
// line that starts with %.
func (in *Input) split(lines []line, flags Settings) (declarations, keywords []line) {
	isSeparator := func(l line) bool { return strings.HasPrefix(l.text, "%%") }
	first := slices.IndexFunc(lines, isSeparator)
	if first < 0 {
		return nil, lines
	}
	// With no second %%, IndexFunc returns -1, and last equals first.
	last := first + 1 + slices.IndexFunc(lines[first+1:], isSeparator)
	hasDeclaration := slices.ContainsFunc(lines[:first], func(l line) bool { return strings.HasPrefix(l.text, "%") })
	declares := hasDeclaration || flags.Has("struct-type") || !in.flagsKnown && mayNeedStructFlag(lines[:first], lines[first+1:])
	if last == first && declares {
		return lines[:first], lines[first+1:]
	}
	in.Tail = Code{strings.ReplaceAll(in.text[lines[last].next:], "\r\n", "\n"), lines[last].number + 1}
	if last == first {
		return nil, lines[:first]
	}
	return lines[:first], lines[first+1 : last]
}

var commentLine = lazy.Regexp(`^(?:#|\s*//|\s*/\*)(.*?)\s*(?:\*/\s*)?$`)

// noteComment records the body of a one-line comment, which may be a directive:
//
//	# keyperf:table method=chm
//	// keyperf:table method=chm
//	/* keyperf:table method=chm */
func (in *Input) noteComment(l line) {
	if m := commentLine().FindStringSubmatchIndex(l.text); m != nil {
		in.Comments = append(in.Comments, Span{l.Start + m[2], l.Start + m[3]})
	}
}
