package server

import (
	"context"
	"path/filepath"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/keyperf/keyperf/analysis"
	"github.com/keyperf/keyperf/internal/safewrite"
)

// commandApply takes an actionRef, and makes its change from the server's side.
const commandApply = "keyperf.apply"

// workspaceEdit names the version where it can, so that the client refuses an
// edit that was computed for other text.
func (s *server) workspaceEdit(snap *snapshot, change analysis.Change) *protocol.WorkspaceEdit {
	plain := make([]protocol.TextEdit, len(change.Edits))
	for i, edit := range change.Edits {
		plain[i] = protocol.TextEdit{Range: snap.rangeOf(edit.Span), NewText: edit.Text}
	}
	if !s.can.versionedEdits && len(change.Outputs) == 0 {
		return &protocol.WorkspaceEdit{Changes: map[uri.URI][]protocol.TextEdit{snap.uri: plain}}
	}
	var changes []protocol.DocumentChange
	if len(plain) > 0 {
		changes = append(changes, documentEdit(snap.uri, new(snap.version), plain...))
	}
	for _, output := range change.Outputs {
		target := siblingURI(snap.uri, output.Name)
		if !output.Exists {
			changes = append(changes, &protocol.CreateFile{Kind: "create", URI: target})
		}
		whole := newMapper(output.Old).rangeOf(analysis.Span{End: len(output.Old)})
		changes = append(changes, documentEdit(target, nil, protocol.TextEdit{Range: whole, NewText: output.Text}))
	}
	return &protocol.WorkspaceEdit{DocumentChanges: changes}
}

func documentEdit(target uri.URI, version *int32, edits ...protocol.TextEdit) *protocol.TextDocumentEdit {
	edit := &protocol.TextDocumentEdit{}
	edit.TextDocument.URI, edit.TextDocument.Version = target, version
	for i := range edits {
		edit.Edits = append(edit.Edits, &edits[i])
	}
	return edit
}

// ExecuteCommand serves code lenses, and clients that cannot create files. For
// those it writes an output file itself, as keyperf fix would.
func (s *server) ExecuteCommand(ctx context.Context, params *protocol.ExecuteCommandParams) (protocol.LSPAny, error) {
	if params.Command != commandApply || len(params.Arguments) != 1 {
		return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "keyperf has no command %q with %d arguments", params.Command, len(params.Arguments))
	}
	return protocol.LSPAny("null"), s.withAction(ctx, params.Arguments[0], func(snap *snapshot, ref actionRef, lazy lazyAction) error {
		change, err := lazy.change()
		if err != nil {
			// Editors keep the error of a command to themselves when they run it on save.
			return s.client.ShowMessage(ctx, &protocol.ShowMessageParams{Type: protocol.MessageTypeError, Message: "keyperf: " + err.Error()})
		}
		if !s.can.createFiles && len(change.Outputs) > 0 {
			if err := s.writeOutputs(ref.URI, change.Outputs); err != nil {
				return err
			}
			change.Outputs = nil
		}
		if change.IsEmpty() {
			return nil
		}
		_, err = s.client.ApplyEdit(ctx, &protocol.ApplyWorkspaceEditParams{Label: &lazy.title, Edit: *s.workspaceEdit(snap, change)})
		return err
	})
}

// writeOutputs writes a document's output files to disk. It then analyzes the
// document again, even after an error, as some files may have been written.
func (s *server) writeOutputs(source uri.URI, outputs []analysis.Output) error {
	defer s.reanalyze(func(key uri.URI, _ *snapshot) bool { return key == source })
	folder := filepath.Dir(source.FsPath())
	for _, output := range outputs {
		if err := safewrite.Replace(filepath.Join(folder, output.Name), output.Old, output.Text); err != nil {
			return err
		}
	}
	return nil
}
