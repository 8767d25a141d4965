package server

import (
	"context"
	"fmt"
	"time"

	"go.lsp.dev/protocol"

	"github.com/keyperf/keyperf/analysis"
	"github.com/keyperf/keyperf/internal/wording"
)

// searchDelay is how long a search may hold back a version's diagnostics. Most
// end well within it, which spares the user a finding that is soon replaced.
const searchDelay = 50 * time.Millisecond

// diagnose publishes a snapshot's findings. If they wait on a search, that
// runs in the background, so the next keystroke is never held up.
func (s *server) diagnose(snap *snapshot) {
	provisional, final := snap.file.Provisional()
	if final {
		s.publish(snap, provisional)
		return
	}
	searched := make(chan []analysis.Diagnostic, 1)
	s.background(func() error {
		defer close(searched)
		ctx, done := s.work.begin(snap.ctx)
		defer done()
		if findings, err := snap.file.Diagnostics(ctx); err == nil {
			searched <- findings
		}
		return nil
	})
	s.background(func() error {
		delayOver := time.After(searchDelay)
		for {
			select {
			case <-delayOver:
				s.publish(snap, provisional)
			case findings, ok := <-searched:
				if !ok { // the search failed or was cancelled
					findings = provisional
				}
				s.publish(snap, findings)
				return nil
			}
		}
	})
}

// background runs job in a goroutine, and logs its error or panic.
func (s *server) background(job func() error) {
	go func() {
		defer func() {
			if p := recover(); p != nil {
				s.logPanic(p)
			}
		}()
		if err := job(); err != nil {
			s.log.Warn("background work failed", "error", err)
		}
	}()
}

// publish sends findings unless a later version has replaced the snapshot.
func (s *server) publish(snap *snapshot, findings []analysis.Diagnostic) {
	params := &protocol.PublishDiagnosticsParams{URI: snap.uri, Version: protocol.NewOptional(snap.version), Diagnostics: s.diagnostics(snap, findings)}
	s.publishing.Lock()
	defer s.publishing.Unlock()
	if snap.ctx.Err() != nil {
		return
	}
	if err := s.client.PublishDiagnostics(s.ctx, params); err != nil {
		s.log.Warn("could not publish diagnostics", "error", err)
	}
}

// Diagnostic serves clients that ask for diagnostics. Nothing is published to them.
func (s *server) Diagnostic(ctx context.Context, params *protocol.DocumentDiagnosticParams) (protocol.DocumentDiagnosticReport, error) {
	report := &protocol.RelatedFullDocumentDiagnosticReport{}
	report.Kind, report.Items = "full", []protocol.Diagnostic{}
	_, err := withSnapshot(ctx, s, params.TextDocument.URI, func(ctx context.Context, snap *snapshot) (any, error) {
		findings, err := snap.file.Diagnostics(ctx)
		report.Items = s.diagnostics(snap, findings)
		return nil, err
	})
	return report, err
}

// maxRepeats is how many findings of one kind a list shows. They have the same
// fixes, and hundreds would bury the file and slow the editor.
const maxRepeats = 20

// limitRepeats keeps the first of each list's findings of one kind, and says on the
// last of those how many more there are.
func limitRepeats(findings []analysis.Diagnostic) (kept []analysis.Diagnostic) {
	type kind struct {
		list analysis.Span
		code analysis.Code
	}
	counts, last := map[kind]int{}, map[kind]int{}
	for _, d := range findings {
		k := kind{d.Scope, d.Code}
		counts[k]++
		if counts[k] <= maxRepeats {
			last[k] = len(kept)
			kept = append(kept, d)
		}
	}
	for k, count := range counts {
		if count > maxRepeats {
			kept[last[k]].Message += fmt.Sprintf(" (%d more like this are not shown; keyperf check lists them all)", count-maxRepeats)
		}
	}
	return kept
}

// onEveryKey repeats each collision on its other keys. Its message names them all, so
// the related places only lead from one to the next.
func onEveryKey(findings []analysis.Diagnostic) (all []analysis.Diagnostic) {
	for _, d := range findings {
		if d.Code != analysis.Collision || d.Related == nil {
			all = append(all, d)
			continue
		}
		spans := []analysis.Span{d.Span}
		for _, related := range d.Related {
			spans = append(spans, related.Span)
		}
		for i, span := range spans {
			next := (i + 1) % len(spans)
			d.Span, d.Related = span, []analysis.Related{{Span: spans[next], Message: wording.Quote(d.Keys[next])}}
			all = append(all, d)
		}
	}
	return all
}

var severities = map[analysis.Severity]protocol.DiagnosticSeverity{
	analysis.Error:   protocol.DiagnosticSeverityError,
	analysis.Warning: protocol.DiagnosticSeverityWarning,
}

func (s *server) diagnostics(snap *snapshot, findings []analysis.Diagnostic) []protocol.Diagnostic {
	findings = onEveryKey(limitRepeats(findings))
	diagnostics := make([]protocol.Diagnostic, len(findings))
	for i, d := range findings {
		diagnostics[i] = protocol.Diagnostic{
			Range:           snap.rangeOf(d.Span),
			Severity:        severities[d.Severity()],
			Code:            protocol.String(d.Code),
			CodeDescription: protocol.CodeDescription{Href: s.settings.Load().linkFor(d.Code)},
			Source:          protocol.NewOptional("keyperf"),
			Message:         protocol.String(d.Message),
		}
		for _, related := range d.Related {
			diagnostics[i].RelatedInformation = append(diagnostics[i].RelatedInformation, protocol.DiagnosticRelatedInformation{
				Location: protocol.Location{URI: snap.uri, Range: snap.rangeOf(related.Span)},
				Message:  related.Message,
			})
		}
	}
	return diagnostics
}
