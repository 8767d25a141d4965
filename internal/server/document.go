package server

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"path"
	"path/filepath"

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
	file *analysis.File

	// ctx ends with the next change, and with it all work on this version.
	ctx    context.Context
	cancel context.CancelFunc
}

type rawParamsKey struct{}

func withRawParams(ctx context.Context, params jsonrpc2.RawMessage) context.Context {
	return context.WithValue(ctx, rawParamsKey{}, params)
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
	src := analysis.Source{Name: name, Format: analysis.Format(format), ReadSibling: s.siblingReader(doc.URI)}
	if doc.URI.IsFile() {
		src.Workspace, src.Folder = &workspace.Disk{Unsaved: s.unsavedText}, filepath.Dir(doc.URI.FsPath())
	}
	empty := analysis.Parse(src)
	defer s.siblingChanged(doc.URI)
	s.mu.Lock()
	defer s.mu.Unlock()
	s.replace(doc.URI, &snapshot{uri: uriAsSent(ctx, doc.URI), version: doc.Version, mapper: newMapper(doc.Text), file: empty})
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
	next := &snapshot{uri: old.uri, version: params.TextDocument.Version, mapper: old.mapper, file: old.file}
	for _, change := range params.ContentChanges {
		next.mapper = next.after(change)
	}
	s.replace(key, next)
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
	s.forgetSiblings(key)
	if s.can.pull {
		return nil
	}
	s.publishing.Lock()
	defer s.publishing.Unlock()
	return s.client.PublishDiagnostics(s.ctx, &protocol.PublishDiagnosticsParams{URI: old.uri, Diagnostics: []protocol.Diagnostic{}})
}

// current returns the latest snapshot of a document, or nil.
func (s *server) current(key uri.URI) *snapshot {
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
	jsonrpc2.Async(ctx)
	joint, cancel := context.WithCancel(ctx)
	defer cancel()
	stopWatching := context.AfterFunc(snap.ctx, cancel)
	defer stopWatching()
	result, err = answer(joint, snap)
	switch {
	case ctx.Err() != nil:
		err = protocol.ErrRequestCancelled
	case snap.ctx.Err() != nil:
		err = protocol.ErrContentModified
	}
	return result, err
}
