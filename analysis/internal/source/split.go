package source

import (
	"strings"

	"github.com/keyperf/keyperf/internal/wording"
)

// A Cut says how the program itself cuts a string of keys.
type Cut int

// The ways of cutting.
const (
	// CutLoosely is for a string that the program does not cut, or cuts at any
	// run of white space. Empty pieces are no keys and have no index.
	CutLoosely Cut = iota
	// CutExactly is for a call of split, to which every piece is an element.
	CutExactly
	// CutLikeJava is the same, less the empty pieces at the end.
	CutLikeJava
)

// SplitRows returns a row for each key in a string. written is the text of the
// file at the string's Span, in which the keys are looked for to give them spans.
func SplitRows(list Cell, written, separator string, cut Cut) (rows []Row) {
	pieces := strings.Split(list.Text, separator)
	if cut == CutLoosely && IsBlank(separator) {
		pieces = strings.Fields(list.Text)
	}
	for cut == CutLikeJava && len(pieces) > 1 && pieces[len(pieces)-1] == "" {
		pieces = pieces[:len(pieces)-1]
	}
	at := 0
	for _, piece := range pieces {
		if piece == "" && cut == CutLoosely {
			continue
		}
		span := Span{list.Span.Start + at, list.Span.End}
		// The look ahead is bounded, since a key with an escape is never found.
		if i := strings.Index(written[at:min(len(written), at+len(piece)+200)], piece); i >= 0 {
			span = Span{span.Start + i, span.Start + i + len(piece)}
			at += i + len(piece)
		}
		row := Row{Span: span, IsShared: true, Cells: []Cell{{Span: span, Kind: Constant, Text: piece}}}
		if cut == CutLoosely && strings.TrimSpace(piece) != piece {
			row.Problem = wording.Quote(piece) + " has white space around it, which may or may not belong to the key: remove it, or make it part of split="
		}
		rows = append(rows, row)
	}
	return rows
}

// OneString is the problem of a list that is a string, with no split=.
func OneString(span Span, separator string) *Problem {
	return Problemf(Unreadable, span, "this list is one string: add split=%q to the directive, with the separator between its keys", separator)
}

// NotSplit is the problem of a directive with no split= above a string.
func NotSplit(span Span, text string) *Problem {
	if i := strings.IndexAny(text, " ,|;"); i >= 0 {
		return OneString(span, text[i:i+1])
	}
	return NotAList("one string")
}

// OtherSeparator is the problem of a split= that the program does not agree with.
func OtherSeparator(span Span) *Problem {
	return Problemf(Unreadable, span, "the program cuts the string at another separator than split= gives: make the two the same")
}

// NotAList is the problem of a directive above a form of code that cannot be
// read, such as "a switch".
func NotAList(form string) *Problem {
	return Problemf(BadDirective, Span{}, "below this directive is %s, which keyperf cannot read as a list: put the keys into a list or a map, and the directive above that", form)
}

// Computed is the problem of a list that a call or the like builds.
func Computed(span Span, how, shapes string) *Problem {
	return Problemf(Unreadable, span, "this list is %s, so keyperf cannot know its keys: write it as %s", how, shapes)
}
