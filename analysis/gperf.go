package analysis

import (
	"github.com/keyperf/keyperf/analysis/internal/gperffile"
	"github.com/keyperf/keyperf/analysis/internal/source"
	"github.com/keyperf/keyperf/internal/gperf"
)

// Gperf is the format of gperf's input files.
const Gperf Format = "gperf"

// readGperf parses a gperf file, and reports its problems. They are the file's
// rather than its list's, so that a warning does not hide collisions.
func (f *File) readGperf() source.File {
	input := gperf.Parse(f.src.Text, f.src.GperfFlags)
	codes := map[gperf.Kind]Code{gperf.BadDeclaration: BadDirective, gperf.BadRow: UnreadableList, gperf.Duplicate: DuplicateKey}
	for _, p := range input.Problems {
		d := newDiagnostic(codes[p.Kind], source.Span(p.Span), "%s", p.Message)
		d.doubtful, d.gperfFix = p.IsWarning, p.Fix
		if p.Repeated != nil {
			d.Keys, d.Related = []string{p.Repeated.Key}, []Related{{Span(p.Repeated.Span), "first listed here"}}
		}
		f.findings = append(f.findings, d)
	}
	return gperffile.New(f.src.Name, f.src.Text, input)
}

func (f *File) gperfFix(m *gperf.Fix) Fix {
	return f.newFix(m.Title, guessing, func(c *change) error {
		c.edits = append(c.edits, Edit{Span(m.Span), m.Text})
		return nil
	})
}

// checkGperfDirective refuses the options that gperf's own settings stand for.
func (t *table) checkGperfDirective() {
	for _, name := range []string{"name", "output", "field", "from", "to", "std", "bare", "split", "returns", "value", "default", "type", "constants", "takes", "const"} {
		if span := t.directive.SpanOf(name); span != t.directive.Span {
			t.report(BadDirective, span, "in a gperf file a directive only chooses the hash: remove %s=", name)
		}
	}
}
