// Package region finds and writes the marked stretches of generated code.
//
// The begin marker carries a format version and two digests: list, of
// everything that the code was generated from, and code, of its tokens. A table
// can so be judged without a search, whichever release wrote it and whatever
// formatter has run since. Package digest computes both.
package region

import (
	"fmt"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/source"
	"github.com/keyperf/keyperf/internal/lazy"
)

// Version is the format of the regions that this release writes. V1 differs
// from it in what the list digest covers.
const (
	Version = "2"
	V1      = "1"
)

// IsKnown reports whether this release can judge a table of a format.
func IsKnown(version string) bool { return version == Version || version == V1 }

// A Region is a pair of markers and the code between.
type Region struct {
	// Span runs from the start of the begin marker's line to the end marker's end.
	Span  source.Span
	Begin source.Span
	Code  source.Span
	Header
}

// A Header is what a begin marker or a stamp states. It is empty if they are damaged.
type Header struct{ Version, ListDigest, CodeDigest string }

// A Style is a way to write the comments that hold markers.
type Style struct{ open, close string }

// The styles. C89 has only block comments.
var (
	LineComments  = Style{"//", ""}
	BlockComments = Style{"/* ", " */"}
)

var (
	// A formatter may put a space after the slashes, and wrap a long line.
	beginPattern  = lazy.Regexp(`^(keyperf:begin\b| +keyperf:begin([\s*]+v\d|\s*$))`)
	fieldsPattern = lazy.Regexp(`^ *keyperf:begin[\s/*]+v(\d+)(?:[\s/*]+list=([0-9a-f]{12})[\s/*]+code=([0-9a-f]{12})\b)?`)
)

// IsMarker reports whether a comment's body begins or ends a region.
func IsMarker(body string) bool {
	return strings.HasPrefix(strings.TrimLeft(body, " "), "keyperf:") && (strings.TrimSpace(body) == "keyperf:end" || beginPattern().MatchString(body))
}

// Find returns a file's regions, and a problem for each marker that is damaged
// or has no partner.
func Find(text string, comments []source.Comment) (regions []*Region, damage []source.Problem) {
	report := func(span source.Span, format string, args ...any) {
		damage = append(damage, *source.Problemf(source.Unreadable, span, format, args...))
	}
	const remedy = "restore it, or delete the generated code with its markers and run keyperf fix"
	var open *Region
	for i, c := range comments {
		body := text[c.Body.Start:c.Body.End]
		if !IsMarker(body) {
			continue
		}
		isEnd := strings.TrimSpace(body) == "keyperf:end"
		lineStart := source.LineStart(text, c.Start)
		switch {
		case !source.IsBlank(text[lineStart:c.Start]) || isFollowedByCode(text, comments[i:]):
			report(c.Span, "this marker shares its line with code: give it a line of its own")
			open = nil
		case isEnd && open == nil:
			report(c.Span, "this keyperf:end has no keyperf:begin before it: %s", remedy)
		case isEnd:
			open.Span.End, open.Code.End = c.End, lineStart
			regions, open = append(regions, open), nil
		default:
			if open != nil {
				report(open.Begin, "this keyperf:begin has no keyperf:end before the next: %s", remedy)
			}
			open = &Region{Span: source.Span{Start: lineStart}, Begin: c.Span, Code: source.Span{Start: c.End}}
			open.Header = ParseHeader(text[c.Start:])
			if open.Version != "" && !IsKnown(open.Version) {
				report(c.Span, "this table has format v%s, which this keyperf does not know: upgrade keyperf", open.Version)
			}
		}
	}
	if open != nil {
		report(open.Begin, "this keyperf:begin has no keyperf:end after it: %s", remedy)
	}
	return regions, damage
}

// isFollowedByCode reports whether there is code on the line after the first comment.
func isFollowedByCode(text string, comments []source.Comment) bool {
	end := comments[0].End
	for _, c := range comments[1:] {
		if strings.TrimLeft(text[end:c.Start], " \t") != "" {
			break
		}
		end = c.End
	}
	return !source.IsBlank(text[end:max(end, source.LineEnd(text, end))])
}

// ParseHeader reads the begin marker that a region's text starts with.
func ParseHeader(text string) Header {
	const longest = 400
	m := fieldsPattern().FindStringSubmatch(strings.TrimLeft(text[:min(len(text), longest)], " \t/*"))
	if m == nil {
		return Header{}
	}
	return Header{m[1], m[2], m[3]}
}

// Text returns a region around code, with LF line ends and none at its end.
// The blank lines keep gofmt from taking a marker for part of a doc comment.
func (s Style) Text(code, margin, listDigest, codeDigest string) string {
	begin := fmt.Sprintf("keyperf:begin v%s list=%s code=%s", Version, listDigest, codeDigest)
	return margin + s.comment(begin) + "\n\n" + code + "\n" + margin + s.comment("keyperf:end")
}

func (s Style) comment(text string) string { return s.open + text + s.close }
