package server

import (
	"context"
	"encoding/json"
	"slices"
	"time"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
)

// pollInterval is how soon a change is noticed where the client watches no files, or
// none outside its workspace.
const pollInterval = time.Second

// poll looks at the files that open documents depend on, and at the editor's process.
func (s *server) poll(editor *int32) {
	ticker := time.NewTicker(pollInterval)
	defer ticker.Stop()
	for {
		select {
		case <-s.ctx.Done():
			return
		case <-ticker.C:
		}
		if editor != nil && *editor > 0 && !isAlive(int(*editor)) {
			s.stop(errEditorGone)
			return
		}
		s.reanalyze(func(_ uri.URI, snap *snapshot) bool { return snap.siblings.changedOnDisk() })
	}
}

// watch asks the client, once, to report changes to the files of a name.
func (s *server) watch(name string) {
	if !s.can.watchFiles {
		return
	}
	if _, isWatched := s.watched.LoadOrStore(name, true); isWatched {
		return
	}
	options, _ := json.Marshal(map[string]any{"watchers": []map[string]string{{"globPattern": "**/" + name}}}) // it has only strings
	s.background(func() error {
		return s.client.RegisterCapability(s.ctx, &protocol.RegistrationParams{
			Registrations: []protocol.Registration{{ID: "watch " + name, Method: protocol.MethodWorkspaceDidChangeWatchedFiles, RegisterOptions: options}},
		})
	})
}

func (s *server) DidChangeWatchedFiles(_ context.Context, params *protocol.DidChangeWatchedFilesParams) error {
	s.reanalyze(func(_ uri.URI, snap *snapshot) bool {
		return slices.ContainsFunc(params.Changes, func(event protocol.FileEvent) bool { return snap.siblings.includes(event.URI) })
	})
	return nil
}

func (s *server) DidSave(_ context.Context, params *protocol.DidSaveTextDocumentParams) error {
	if snap := s.current(params.TextDocument.URI); snap != nil {
		snap.saved.note()
	}
	s.reanalyze(func(_ uri.URI, snap *snapshot) bool { return snap.siblings.changedOnDisk() })
	return nil
}

// siblingChanged analyzes again the documents that read the changed one from the editor.
func (s *server) siblingChanged(changed uri.URI) {
	s.reanalyze(func(key uri.URI, snap *snapshot) bool {
		return key != changed && snap.siblings.includes(changed) && !snap.hasOutput(changed)
	})
}

// reanalyze analyzes unchanged documents again, since a file beside them has changed.
func (s *server) reanalyze(affected func(uri.URI, *snapshot) bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	changed := false
	for key, snap := range s.documents {
		if affected(key, snap) {
			s.replace(key, snap.next(snap.version))
			changed = true
		}
	}
	if changed && s.can.pull && s.can.refreshPulled {
		s.background(func() error { return s.client.DiagnosticRefresh(s.ctx) })
	}
	if changed && s.can.refreshLenses {
		s.background(func() error { return s.client.CodeLensRefresh(s.ctx) })
	}
}
