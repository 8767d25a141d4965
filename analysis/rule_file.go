package analysis

import (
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

// checkLineEnds catches a file that would read as one line, and so hide its lists.
func (f *File) checkLineEnds() bool {
	text := strings.TrimSuffix(f.src.Text, "\n")
	if f.src.Format != Keys && !strings.Contains(text, "\n") && strings.Count(text, "\r") > 1 {
		f.findings = append(f.findings, newDiagnostic(UnreadableList, source.Span{}, "the lines of this file end in a bare CR: save it with LF or CRLF"))
	}
	return len(f.findings) == 0
}
