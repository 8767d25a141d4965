package lsp

import (
	"context"
	"slices"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/keyperf/keyperf/analysis"
)

const kindFixAll protocol.CodeActionKind = "source.fixAll.keyperf"

func (s *server) CodeAction(ctx context.Context, params *protocol.CodeActionParams) ([]protocol.CommandOrCodeAction, error) {
	return work(ctx, s, params.TextDocument.URI, func(ctx context.Context, snap *snapshot) ([]protocol.CommandOrCodeAction, error) {
		findings, err := snap.file.Diagnostics(ctx)
		if err != nil {
			return nil, err
		}
		only := params.Context.Only
		actions := []protocol.CommandOrCodeAction{}
		if wants(only, protocol.CodeActionKindQuickFix) {
			if actions, err = s.quickFixes(ctx, snap, findings, snap.span(params.Range)); err != nil {
				return nil, err
			}
		}
		// In a menu of everything, fix-all earns its line only beside other fixes.
		if !wants(only, kindFixAll) || len(only) == 0 && len(actions) == 0 {
			return actions, nil
		}
		edits, err := snap.file.FixAll(ctx, analysis.FixOptions{})
		if len(edits) > 0 {
			actions = append(actions, &protocol.CodeAction{Title: "Update all keyperf tables in this file", Kind: new(kindFixAll), Edit: s.workspaceEdit(snap, edits)})
		}
		return actions, err
	})
}

// wants reports whether a request's filter covers a kind or one of its parents.
func wants(only []protocol.CodeActionKind, kind protocol.CodeActionKind) bool {
	return len(only) == 0 || slices.ContainsFunc(only, func(asked protocol.CodeActionKind) bool {
		return asked == "" || strings.HasPrefix(string(kind)+".", string(asked)+".")
	})
}

// quickFixes returns the fixes of the lists and regions that a selection touches.
func (s *server) quickFixes(ctx context.Context, snap *snapshot, findings []analysis.Diagnostic, selection analysis.Span) ([]protocol.CommandOrCodeAction, error) {
	actions := []protocol.CommandOrCodeAction{}
	var offered []analysis.Diagnostic
	for _, d := range findings {
		if !isAbout(d, selection) || slices.ContainsFunc(offered, d.SharesFixes) {
			continue
		}
		offered = append(offered, d)
		fixes, err := snap.file.Fixes(ctx, d)
		if err != nil {
			return nil, err
		}
		resolved := snap.diagnostics(slices.DeleteFunc(slices.Clone(findings), func(other analysis.Diagnostic) bool { return !d.SharesFixes(other) }))
		for _, fix := range fixes {
			actions = append(actions, &protocol.CodeAction{
				Title: fix.Title, Kind: new(protocol.CodeActionKindQuickFix), IsPreferred: new(fix.Preferred),
				Diagnostics: resolved, Edit: s.workspaceEdit(snap, fix.Edits),
			})
		}
	}
	return actions, nil
}

func isAbout(d analysis.Diagnostic, selection analysis.Span) bool {
	return touches(d.Span, selection) || touches(d.Scope, selection) ||
		slices.ContainsFunc(d.Related, func(r analysis.Related) bool { return touches(r.Span, selection) })
}

func touches(a, b analysis.Span) bool { return a.Start <= b.End && b.Start <= a.End }

// workspaceEdit names the version where it can, so that the client refuses an
// edit that was computed for other text.
func (s *server) workspaceEdit(snap *snapshot, edits []analysis.Edit) *protocol.WorkspaceEdit {
	plain := make([]protocol.TextEdit, len(edits))
	versioned := &protocol.TextDocumentEdit{}
	for i, edit := range edits {
		plain[i] = protocol.TextEdit{Range: snap.rangeOf(edit.Span), NewText: edit.Text}
		versioned.Edits = append(versioned.Edits, &plain[i])
	}
	if !s.can.versionedEdits {
		return &protocol.WorkspaceEdit{Changes: map[uri.URI][]protocol.TextEdit{snap.uri: plain}}
	}
	versioned.TextDocument.URI, versioned.TextDocument.Version = snap.uri, new(snap.version)
	return &protocol.WorkspaceEdit{DocumentChanges: []protocol.DocumentChange{versioned}}
}
