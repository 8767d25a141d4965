package analysis

import (
	"fmt"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/source"
)

// The limits, which docs/diagnostics.md lists under too-large.
const (
	maxSourceBytes  = 32 << 20
	maxKeyFileBytes = 256 << 20
)

// MaxBytes returns the size of the largest file that is analyzed.
func (format Format) MaxBytes() int {
	if format == Keys {
		return maxKeyFileBytes
	}
	return maxSourceBytes
}

func (f *File) checkSize() bool {
	limit := f.src.Format.MaxBytes()
	if f.src.Partial || len(f.src.Text) > limit {
		f.findings = append(f.findings, newDiagnostic(TooLarge, source.Span{}, "this file is larger than the limit of %d MiB: split it", limit>>20))
	}
	return len(f.findings) == 0
}

// checkSizeAfter refuses edits that would take the file past a limit, since
// keyperf could then neither check its tables nor remove them.
func (f *File) checkSizeAfter(edits []Edit) error {
	size := len(f.src.Text)
	for _, edit := range edits {
		size += len(edit.Text) - (edit.Span.End - edit.Span.Start)
	}
	var limit string
	switch {
	case len(edits) == 0 || f.origin != nil:
	case size > f.src.Format.MaxBytes():
		limit = fmt.Sprintf("%d MiB", f.src.Format.MaxBytes()>>20)
	case size > source.MaxTokens && !f.language.IsList: // a token has at least one byte
		if broken := f.parseText(Apply(f.src.Text, edits)).SyntaxError(); broken != nil && broken.Kind == source.TooLarge {
			limit = fmt.Sprintf("%d tokens", source.MaxTokens)
		}
	}
	if limit == "" {
		return nil
	}
	return fmt.Errorf("with its tables this file would be larger than the limit of %s, and keyperf could not read it again: "+
		"add output=NAME%s to the directive of the longest list, to give its table a file of its own", limit, f.language.Output.Extension)
}

// checkLineEnds catches a file that would read as one line, and so hide its lists.
func (f *File) checkLineEnds() bool {
	text := strings.TrimSuffix(f.src.Text, "\n")
	if f.src.Format != Keys && !strings.Contains(text, "\n") && strings.Count(text, "\r") > 1 {
		f.findings = append(f.findings, newDiagnostic(UnreadableList, source.Span{}, "the lines of this file end in a bare CR: save it with LF or CRLF"))
	}
	return len(f.findings) == 0
}
