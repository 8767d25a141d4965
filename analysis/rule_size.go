package analysis

import "github.com/keyperf/keyperf/analysis/internal/source"

// The limits, which docs/diagnostics.md lists under too-large.
const (
	maxSourceBytes  = 64 << 20
	maxKeyFileBytes = 512 << 20
	maxKeys         = 16_000_000
)

// MaxBytes returns the size of the largest file that is analyzed. A caller
// need read only one byte more to get the too-large finding.
func (format Format) MaxBytes() int {
	if format == Keys {
		return maxKeyFileBytes
	}
	return maxSourceBytes
}

func (f *File) checkSize() bool {
	limit := f.src.Format.MaxBytes()
	if len(f.src.Text) > limit {
		f.findings = append(f.findings, newDiagnostic(TooLarge, source.Span{}, "this file is larger than the limit of %d MiB: split it", limit>>20))
	}
	return len(f.findings) == 0
}

func (t *table) checkKeyCount() {
	if len(t.list.Keys) > maxKeys {
		t.report(TooLarge, t.list.SpanOf(maxKeys), "this list has more than the limit of %d keys: split it", maxKeys)
	}
}
