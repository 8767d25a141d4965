package server

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/keyperf/keyperf/analysis"
	"github.com/keyperf/keyperf/internal/safewrite"
)

// workspaceEdit names the version where it can, so that the client refuses an
// edit that was computed for other text.
func (s *server) workspaceEdit(snap *snapshot, edits []analysis.Edit) *protocol.WorkspaceEdit {
	plain := make([]protocol.TextEdit, len(edits))
	for i, edit := range edits {
		plain[i] = protocol.TextEdit{Range: snap.rangeOf(edit.Span), NewText: edit.Text}
	}
	if !s.can.versionedEdits {
		return &protocol.WorkspaceEdit{Changes: map[uri.URI][]protocol.TextEdit{snap.uri: plain}}
	}
	versioned := &protocol.TextDocumentEdit{}
	versioned.TextDocument.URI, versioned.TextDocument.Version = snap.uri, new(snap.version)
	for i := range plain {
		versioned.Edits = append(versioned.Edits, &plain[i])
	}
	return &protocol.WorkspaceEdit{DocumentChanges: []protocol.DocumentChange{versioned}}
}

// makeChange has the client edit the source, and only then writes the outputs. Those
// never go through the client: an edit to a file that is not open has no version to
// check, and would leave it unsaved.
func (s *server) makeChange(ctx context.Context, snap *snapshot, action lazyAction) error {
	change, err := action.change()
	if err != nil {
		return err
	}
	if len(change.Outputs) > 0 && !snap.saved.isCurrent(snap.text) {
		return fmt.Errorf("%s has changed on disk since the editor read it, so its output was left alone: load it again, or save it and fix it then", filepath.Base(snap.saved.path))
	}
	if len(change.Edits) > 0 {
		if err := s.applyEdits(ctx, snap, action.title, change.Edits); err != nil {
			return err
		}
	}
	return s.writeOutputs(ctx, snap, change.Outputs, action.kind)
}

func (s *server) applyEdits(ctx context.Context, snap *snapshot, label string, edits []analysis.Edit) error {
	if !s.can.applyEdit {
		return errors.New("this editor takes no edits from a server: save the file, and run keyperf fix")
	}
	result, err := s.client.ApplyEdit(ctx, &protocol.ApplyWorkspaceEditParams{Label: &label, Edit: *s.workspaceEdit(snap, edits)})
	switch {
	case err != nil:
		return err
	case result != nil && result.Applied:
		return nil
	case result != nil && result.FailureReason != nil:
		return fmt.Errorf("the editor did not make the edit (%s), so nothing was changed: try again", *result.FailureReason)
	}
	return errors.New("the editor did not make the edit, so nothing was changed: try again")
}

// methodWroteOutputs tells our own clients to load the outputs again, and to save
// the source, so that the files on disk agree.
const methodWroteOutputs = "keyperf/wroteOutputs"

type wroteOutputs struct {
	Source  uri.URI   `json:"source"`
	Outputs []uri.URI `json:"outputs"`
	// SaveSource is false after fix-all, whose caller is saving anyway.
	SaveSource bool `json:"saveSource"`
}

// writeOutputs replaces each output that is still as it was read, as keyperf fix would.
func (s *server) writeOutputs(ctx context.Context, snap *snapshot, outputs []analysis.Output, kind protocol.CodeActionKind) error {
	wrote := wroteOutputs{Source: snap.uri, SaveSource: kind != kindFixAll}
	var failures []error
	for _, output := range outputs {
		err := safewrite.Replace(filepath.Join(snap.siblings.folder, output.Name), output.Old, output.Text)
		if err != nil {
			failures = append(failures, fmt.Errorf("%s was not written: %w", output.Name, err))
			continue
		}
		wrote.Outputs = append(wrote.Outputs, siblingURI(snap.uri, output.Name))
	}
	if len(outputs) > 0 {
		s.reanalyze(func(_ uri.URI, other *snapshot) bool { return other.siblings == snap.siblings })
	}
	if wrote.Outputs != nil && s.settings.Load().NotifyOutputs {
		failures = append(failures, s.notify(ctx, methodWroteOutputs, wrote))
	}
	return errors.Join(failures...)
}
