// Package keyfile reads files with one key on each line.
package keyfile

import (
	"cmp"
	"fmt"
	"iter"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/keyperf/keyperf/analysis/internal/directive"
	"github.com/keyperf/keyperf/analysis/internal/source"
	"github.com/keyperf/keyperf/internal/wording"
)

// maxProblems keeps a binary file from yielding a finding on every line.
const maxProblems = 20

type file struct {
	name, text string
	// header is the directive. A file without one has an empty one at its start.
	header source.Comment
}

// Parse reads a key file. Lines may end in LF, CRLF or CR.
func Parse(name, text string) source.File {
	start := len(text) - len(strings.TrimPrefix(text, "\ufeff"))
	nothing := source.Span{Start: start, End: start}
	f := &file{name: name, text: text, header: source.Comment{Span: nothing, Body: nothing}}
	for line := range f.lines(start) {
		body, isComment := strings.CutPrefix(strings.TrimLeft(text[line.Start:line.End], " \t"), "#")
		if isComment && directive.Resembles(body) {
			f.header = source.Comment{Span: line, Body: source.Span{Start: line.End - len(body), End: line.End}}
		}
		break
	}
	return f
}

// lines yields the lines that are not blank.
func (f *file) lines(from int) iter.Seq[source.Span] {
	return func(yield func(source.Span) bool) {
		hasCR := strings.IndexByte(f.text, '\r') >= 0
		for start := from; start < len(f.text); {
			length := strings.IndexByte(f.text[start:], '\n')
			if hasCR {
				length = strings.IndexAny(f.text[start:], "\r\n")
			}
			end := start + length
			if length < 0 {
				end = len(f.text)
			}
			blank := end == start || !isVisible(f.text[start]) && strings.TrimSpace(f.text[start:end]) == ""
			if !blank && !yield(source.Span{Start: start, End: end}) {
				return
			}
			start = end + 1
		}
	}
}

func (f *file) Comments() []source.Comment         { return []source.Comment{f.header} }
func (f *file) SyntaxError() *source.Problem       { return nil }
func (f *file) Declarations() []source.Declaration { return nil }

func (f *file) ListBelow(_ source.Comment, request source.Request) (*source.List, *source.Problem) {
	base := filepath.Base(f.name)
	count := max(strings.Count(f.text, "\n"), strings.Count(f.text, "\r")) + 1
	list := &source.List{
		Name: strings.ToLower(strings.TrimSuffix(base, filepath.Ext(base))),
		Span: source.Span{Start: f.header.End, End: len(f.text)},
	}
	if count > source.MaxKeys {
		count = 0
		for line := range f.lines(f.header.End) {
			count++
			if count > source.MaxKeys {
				list.Problems = append(list.Problems, *source.Problemf(source.TooLarge, line, "this list has more than the limit of %d keys: split it", source.MaxKeys))
				return list, nil
			}
		}
	}
	if line, doubt := f.whyNotKeys(); doubt != "" {
		list.Fail(line, "%s", doubt)
		return list, nil
	}
	list.Reserve(count)
	isUTF8 := utf8.ValidString(f.text)
	for line := range f.lines(f.header.End) {
		key := f.text[line.Start:line.End]
		if isUTF8 && isVisible(key[0]) && key[0] != '#' && isVisible(key[len(key)-1]) {
			list.AddKey(key, line) // the usual case, and the quick one
		} else if doubt := whyAmbiguous(key); doubt != "" {
			list.Fail(line, "%s %s", wording.Quote(key), doubt)
		} else {
			list.AddKey(key, line)
		}
		if len(list.Problems) == maxProblems {
			return list, nil
		}
	}
	first, end, problem := request.Run(len(list.Keys), func(row int, key string) bool { return list.Keys[row] == key })
	if request.Bare || request.Split != "" {
		problem = source.Problemf(source.BadDirective, source.Span{}, "a key file has one key on each line: remove bare and split=")
	}
	if request.Field > 1 {
		problem = source.Problemf(source.BadDirective, source.Span{}, "a key file has one key on each line and no columns: remove field=")
	}
	if problem != nil {
		list.Problems = append(list.Problems, *problem)
	}
	list.Narrow(first, end)
	return list, nil
}

func isVisible(c byte) bool { return ' ' < c && c <= '~' }

// whyNotKeys says why the file may not be a list of keys at all. A directive
// on its first line settles that it is.
func (f *file) whyNotKeys() (first source.Span, doubt string) {
	const sampleSize = 50
	var lines []string
	for line := range f.lines(f.header.End) {
		first = cmp.Or(first, line)
		if len(lines) == sampleSize {
			break
		}
		lines = append(lines, f.text[line.Start:line.End])
	}
	const remedy = "keep one bare key on each line, or if these are the keys, start the file with #" + directive.Marker
	all := func(like func(line string) bool) bool {
		return len(lines) >= 2 && f.header.Start == f.header.End && !slices.ContainsFunc(lines, func(line string) bool { return !like(line) })
	}
	head := f.text[:min(len(f.text), 200)]
	switch {
	case strings.Contains(head, "\n\x00") && strings.Count(head, "\x00") >= len(head)*2/5 || strings.Contains(head, "\x00\n") && strings.Count(head, "\x00") >= len(head)/2:
		if f.header.Start == f.header.End {
			return first, "this file looks like UTF-16 without a byte-order mark: save it as UTF-8"
		}
	case all(func(line string) bool {
		return len(line) > 2 && line[0] == '"' && strings.HasSuffix(strings.TrimRight(line, ",;"), `"`)
	}):
		return first, "every line is in quotes, as in a CSV file: " + remedy
	}
	for _, separator := range []string{",", ";", "\t"} {
		if all(func(line string) bool { return len(line) > 1 && strings.Contains(line, separator) }) {
			return first, fmt.Sprintf("every line has a %q, so this looks like a CSV file with columns: %s", separator, remedy)
		}
	}
	return first, ""
}

// whyAmbiguous says why a line may not be the key that its author meant.
func whyAmbiguous(line string) string {
	first, _ := utf8.DecodeRuneInString(line)
	last, _ := utf8.DecodeLastRuneInString(line)
	switch {
	case !utf8.ValidString(line):
		return "is not UTF-8, and keyperf cannot tell which encoding it is in: save the file as UTF-8"
	case unicode.IsSpace(first) || unicode.IsSpace(last) || first == '\ufeff':
		return "has white space around it, which may or may not belong to the key: remove it, or keep such keys in a source file's list"
	case first == '#' && strings.HasPrefix(strings.TrimLeft(line, "# "), directive.Marker):
		return "looks like a directive, which counts only on the first line: move it there"
	}
	return ""
}

// SpaceAroundKeys returns the white space before and after the keys, from an offset on.
func SpaceAroundKeys(text string, from int) (spans []source.Span) {
	isSpace := func(r rune) bool { return unicode.IsSpace(r) || r == '\ufeff' }
	for line := range (&file{text: text}).lines(from) {
		rest := strings.TrimLeftFunc(text[line.Start:line.End], isSpace)
		start := line.End - len(rest)
		end := start + len(strings.TrimRightFunc(rest, isSpace))
		if start > line.Start {
			spans = append(spans, source.Span{Start: line.Start, End: start})
		}
		if end < line.End {
			spans = append(spans, source.Span{Start: end, End: line.End})
		}
	}
	return spans
}
