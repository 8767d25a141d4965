package server

import (
	"context"
	"net/url"
	"os"
	"path"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
)

// siblingURI returns the URI of a file in the same folder, spelled alike.
func siblingURI(of uri.URI, name string) uri.URI {
	return of[:strings.LastIndexByte(string(of), '/')+1] + uri.URI(url.PathEscape(name))
}

// siblingReader reads the files beside a document: from the editor if they are
// open there, and else from the disk. An unsaved document has none.
func (s *server) siblingReader(key uri.URI) func(name string) (string, error) {
	if !key.IsFile() {
		return nil
	}
	return func(name string) (string, error) {
		sibling, err := uri.Parse(string(siblingURI(key, name)))
		if err != nil {
			return "", err
		}
		s.siblingsRead.Store(dependency{key, name}, true)
		if text, open := s.texts.Load(sibling); open {
			return text.(string), nil
		}
		content, err := os.ReadFile(sibling.FsPath())
		return string(content), err
	}
}

// unsavedText returns the text of a file if the editor has it open.
func (s *server) unsavedText(path string) (text string, isOpen bool) {
	stored, isOpen := s.texts.Load(uri.File(path))
	text, _ = stored.(string)
	return text, isOpen
}

// A dependency says that a document's analysis has read a file beside it: its output,
// or for an output file its source.
type dependency struct {
	document uri.URI
	sibling  string
}

// siblingChanged analyzes again the documents that depend on the changed one.
func (s *server) siblingChanged(changed uri.URI) {
	s.reanalyze(func(key uri.URI, _ *snapshot) bool {
		_, depends := s.siblingsRead.Load(dependency{key, path.Base(changed.Path())})
		return depends && key != changed && path.Dir(string(key)) == path.Dir(string(changed))
	})
}

// forgetSiblings drops the dependencies of a document that is closed.
func (s *server) forgetSiblings(document uri.URI) {
	for key := range s.siblingsRead.Range {
		if key.(dependency).document == document {
			s.siblingsRead.Delete(key)
		}
	}
}

// DidSave also notices an output that keyperf fix has written meanwhile.
func (s *server) DidSave(_ context.Context, params *protocol.DidSaveTextDocumentParams) error {
	s.reanalyze(func(key uri.URI, snap *snapshot) bool {
		return key == params.TextDocument.URI && snap.file.Outputs() != nil
	})
	return nil
}

// reanalyze analyzes unchanged documents again, since a file beside them has changed.
func (s *server) reanalyze(affected func(uri.URI, *snapshot) bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for key, snap := range s.documents {
		if !affected(key, snap) {
			continue
		}
		s.replace(key, &snapshot{uri: snap.uri, version: snap.version, mapper: snap.mapper, file: snap.file})
		if s.can.pull && s.can.refreshPulled {
			s.background(func() error { return s.client.DiagnosticRefresh(s.ctx) })
		}
	}
}
