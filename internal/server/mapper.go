package server

import (
	"sort"
	"strings"
	"unicode/utf16"

	"go.lsp.dev/protocol"

	"github.com/keyperf/keyperf/analysis"
)

// A mapper converts between the analyzer's byte offsets and LSP's positions.
//
// A position is a line and a count of UTF-16 code units, so "é" takes one and
// an emoji two. Lines end in LF, CRLF or CR. We always use UTF-16, even if the
// client offers UTF-8: the language's own server will, and some clients cannot
// mix encodings in one buffer.
type mapper struct {
	text       string
	lineStarts []int
}

func newMapper(text string) *mapper {
	m := &mapper{text: text, lineStarts: make([]int, 1, strings.Count(text, "\n")+1)}
	for i := range len(text) {
		// The first comparison rejects nearly every byte.
		if c := text[i]; c <= '\r' && (c == '\n' || c == '\r' && !strings.HasPrefix(text[i+1:], "\n")) {
			m.lineStarts = append(m.lineStarts, i+1)
		}
	}
	return m
}

// offset clamps a position past the end of its line, or of the text.
func (m *mapper) offset(p protocol.Position) int {
	if int64(p.Line) >= int64(len(m.lineStarts)) {
		return len(m.text)
	}
	start, units := m.lineStarts[p.Line], int64(p.Character)
	for i, r := range m.text[start:] {
		units -= int64(utf16.RuneLen(r))
		if units < 0 || r == '\n' || r == '\r' {
			return start + i
		}
	}
	return len(m.text)
}

func (m *mapper) position(offset int) protocol.Position {
	line := sort.SearchInts(m.lineStarts, offset+1) - 1
	units := 0
	for _, r := range m.text[m.lineStarts[line]:offset] {
		units += utf16.RuneLen(r)
	}
	return protocol.Position{Line: uint32(line), Character: uint32(units)}
}

func (m *mapper) span(r protocol.Range) analysis.Span {
	start, end := m.offset(r.Start), m.offset(r.End)
	return analysis.Span{Start: min(start, end), End: max(start, end)}
}

func (m *mapper) rangeOf(span analysis.Span) protocol.Range {
	return protocol.Range{Start: m.position(span.Start), End: m.position(span.End)}
}

// after returns the mapper for the text with a change made.
func (m *mapper) after(change protocol.TextDocumentContentChangeEvent) *mapper {
	switch c := change.(type) {
	case *protocol.TextDocumentContentChangeWholeDocument:
		return newMapper(c.Text)
	case *protocol.TextDocumentContentChangePartial:
		return newMapper(analysis.Apply(m.text, []analysis.Edit{{Span: m.span(c.Range), Text: c.Text}}))
	}
	return m
}
