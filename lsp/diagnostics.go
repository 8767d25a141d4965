package lsp

import (
	"time"

	"go.lsp.dev/protocol"
	"go.uber.org/zap"

	"github.com/keyperf/keyperf/analysis"
)

// searchGrace is how long a search may hold back a version's diagnostics. Most
// end well within it, which spares the user a finding that is soon replaced.
const searchGrace = 50 * time.Millisecond

// diagnose publishes a snapshot's findings. If they wait on a search, that
// runs in the background, so the next keystroke is never held up.
func (s *server) diagnose(snap *snapshot) error {
	provisional, final := snap.file.Provisional()
	if final {
		return s.publish(snap, provisional)
	}
	searched := make(chan []analysis.Diagnostic, 1)
	s.background(func() error {
		defer close(searched)
		if findings, err := snap.file.Diagnostics(snap.ctx); err == nil {
			searched <- findings
		}
		return nil
	})
	s.background(func() error {
		for grace := time.After(searchGrace); ; {
			select {
			case <-grace:
				if err := s.publish(snap, provisional); err != nil {
					return err
				}
			case findings, ok := <-searched:
				if !ok {
					findings = provisional
				}
				return s.publish(snap, findings)
			}
		}
	})
	return nil
}

func (s *server) background(job func() error) {
	go func() {
		defer func() {
			if p := recover(); p != nil {
				s.logPanic(p)
			}
		}()
		if err := job(); err != nil {
			s.log.Warn("background work failed", zap.Error(err))
		}
	}()
}

// publish sends findings unless a later version has replaced the snapshot.
func (s *server) publish(snap *snapshot, findings []analysis.Diagnostic) error {
	diagnostics := snap.diagnostics(findings)
	s.publishing.Lock()
	defer s.publishing.Unlock()
	select {
	case <-snap.ctx.Done():
		return nil
	default:
		return s.client.PublishDiagnostics(s.ctx, &protocol.PublishDiagnosticsParams{
			URI: snap.uri, Version: protocol.NewOptional(snap.version), Diagnostics: diagnostics,
		})
	}
}

var severities = map[analysis.Severity]protocol.DiagnosticSeverity{
	analysis.Error:   protocol.DiagnosticSeverityError,
	analysis.Warning: protocol.DiagnosticSeverityWarning,
}

func (snap *snapshot) diagnostics(findings []analysis.Diagnostic) []protocol.Diagnostic {
	diagnostics := make([]protocol.Diagnostic, len(findings))
	for i, d := range findings {
		diagnostics[i] = protocol.Diagnostic{
			Range:    snap.rangeOf(d.Span),
			Severity: severities[d.Code.Severity()],
			Code:     protocol.String(d.Code),
			Source:   protocol.NewOptional("keyperf"),
			Message:  protocol.String(d.Message),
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
