package server

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"sync"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/keyperf/keyperf/analysis"
	"github.com/keyperf/keyperf/internal/language"
	"github.com/keyperf/keyperf/internal/workspace"
)

// A snapshot is one version of an open document.
type snapshot struct {
	// uri is spelled as the client spells it, since some clients compare URIs
	// as text, and the library normalises them.
	uri     uri.URI
	version int32
	*mapper
	file     *analysis.File
	siblings *siblings
	saved    *savedCopy

	// ctx ends with the next change, and with it all work on this version.
	ctx    context.Context
	cancel context.CancelFunc
}

// next returns a snapshot for replace to analyze.
func (snap *snapshot) next(version int32) *snapshot {
	return &snapshot{uri: snap.uri, version: version, mapper: snap.mapper, file: snap.file, siblings: snap.siblings, saved: snap.saved}
}

func (snap *snapshot) hasOutput(file uri.URI) bool {
	return slices.Contains(snap.file.Outputs(), path.Base(file.Path()))
}

type rawParamsKey struct{}

func withRawParams(ctx context.Context, params jsonrpc2.RawMessage) context.Context {
	return context.WithValue(ctx, rawParamsKey{}, params)
}

type releaseKey struct{}

func withRelease(ctx context.Context) context.Context {
	return context.WithValue(ctx, releaseKey{}, new(sync.Once))
}

// letOthersRun is jsonrpc2.Async, which a request may call only once.
func letOthersRun(ctx context.Context) {
	ctx.Value(releaseKey{}).(*sync.Once).Do(func() { jsonrpc2.Async(ctx) })
}

// uriAsSent returns the document's URI from the raw message, before the library
// normalised it.
func uriAsSent(ctx context.Context, normal uri.URI) uri.URI {
	var params struct {
		TextDocument struct{ URI string }
	}
	if raw, ok := ctx.Value(rawParamsKey{}).(jsonrpc2.RawMessage); !ok || json.Unmarshal(raw, &params) != nil {
		return normal
	}
	return uri.URI(params.TextDocument.URI)
}

func (s *server) DidOpen(ctx context.Context, params *protocol.DidOpenTextDocumentParams) error {
	doc := params.TextDocument
	name := path.Base(doc.URI.Path())
	// The editor's language decides for a buffer whose name has no known extension.
	format := cmp.Or(language.OfFile(name).Name, language.OfEditorID(string(doc.LanguageID)).Name)
	src := analysis.Source{Name: name, Format: analysis.Format(format)}
	snap := &snapshot{uri: uriAsSent(ctx, doc.URI), version: doc.Version, mapper: newMapper(doc.Text)}
	if doc.URI.IsFile() {
		src.Workspace, src.Folder = &workspace.Disk{Unsaved: s.unsavedText}, filepath.Dir(doc.URI.FsPath())
		snap.siblings = &siblings{server: s, folder: src.Folder, states: map[string]diskState{}}
		snap.saved = &savedCopy{path: doc.URI.FsPath()}
		snap.saved.note()
		src.ReadSibling, src.ReadOutput = snap.siblings.read, snap.siblings.readDisk
	}
	snap.file = analysis.Parse(src)
	defer s.siblingChanged(doc.URI)
	s.mu.Lock()
	defer s.mu.Unlock()
	s.replace(doc.URI, snap)
	return nil
}

func (s *server) DidChange(_ context.Context, params *protocol.DidChangeTextDocumentParams) error {
	key := params.TextDocument.URI
	defer s.siblingChanged(key)
	s.mu.Lock()
	defer s.mu.Unlock()
	old := s.documents[key]
	if old == nil {
		return fmt.Errorf("%s is not open", key)
	}
	next := old.next(params.TextDocument.Version)
	for _, change := range params.ContentChanges {
		next.mapper = next.after(change)
	}
	s.replace(key, next)
	if next.file.Outputs() != nil || old.file.Outputs() != nil {
		next.saved.isCurrent(old.text, next.text)
	}
	return nil
}

// replace analyzes a snapshot that still has the analysis of an earlier text.
// It stores the text first, so that a panic in the analyzer cannot put the
// server out of step with the client. The caller holds mu.
func (s *server) replace(key uri.URI, next *snapshot) {
	if old := s.documents[key]; old != nil {
		old.cancel()
	}
	next.ctx, next.cancel = context.WithCancel(s.ctx)
	s.documents[key] = next
	s.texts.Store(key, next.text)
	next.siblings.forget()
	previous := next.file
	next.file = previous.Update("") // what is left if the next line panics
	next.file = previous.Update(next.text)
	if !s.can.pull {
		s.diagnose(next)
	}
}

func (s *server) DidClose(_ context.Context, params *protocol.DidCloseTextDocumentParams) error {
	key := params.TextDocument.URI
	defer s.siblingChanged(key)
	s.mu.Lock()
	defer s.mu.Unlock()
	old := s.documents[key]
	if old == nil {
		return nil
	}
	old.cancel()
	delete(s.documents, key)
	s.texts.Delete(key)
	if s.can.pull {
		return nil
	}
	s.publishing.Lock()
	defer s.publishing.Unlock()
	return s.client.PublishDiagnostics(s.ctx, &protocol.PublishDiagnosticsParams{URI: old.uri, Diagnostics: []protocol.Diagnostic{}})
}

// current returns the latest snapshot of a document, or nil. It agrees with the disk,
// whether or not anyone has said that a file there has changed.
func (s *server) current(key uri.URI) *snapshot {
	s.reanalyze(func(other uri.URI, snap *snapshot) bool { return other == key && snap.siblings.changedOnDisk() })
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.documents[key]
}

// withSnapshot answers a request about a document while later messages are
// handled, so that typing never waits. It is cancelled if the client asks or the
// document changes. A document that is not open gets the zero answer.
func withSnapshot[T any](ctx context.Context, s *server, key uri.URI, answer func(context.Context, *snapshot) (T, error)) (result T, err error) {
	snap := s.current(key)
	if snap == nil {
		return result, nil
	}
	letOthersRun(ctx)
	for {
		result, err = answerFrom(ctx, s, snap, answer)
		switch {
		case ctx.Err() != nil:
			return result, protocol.ErrRequestCancelled
		case snap.ctx.Err() == nil:
			return result, err
		}
		// If only a file beside it has changed, the question still stands.
		later := s.current(key)
		if later == nil || later.mapper != snap.mapper || s.ctx.Err() != nil {
			return result, protocol.ErrContentModified
		}
		snap = later
	}
}

func answerFrom[T any](ctx context.Context, s *server, snap *snapshot, answer func(context.Context, *snapshot) (T, error)) (T, error) {
	joint, cancel := context.WithCancel(ctx)
	defer cancel()
	stopWatching := context.AfterFunc(snap.ctx, cancel)
	defer stopWatching()
	joint, done := s.work.begin(joint)
	defer done()
	return answer(joint, snap)
}
