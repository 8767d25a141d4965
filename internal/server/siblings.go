package server

import (
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"go.lsp.dev/uri"
)

// siblingURI returns the URI of a file in the same folder, spelled alike.
func siblingURI(of uri.URI, name string) uri.URI {
	return of[:strings.LastIndexByte(string(of), '/')+1] + uri.URI(url.PathEscape(name))
}

// A diskState tells whether a file has changed, without reading it. It is zero if
// there is no file.
type diskState struct{ size, modified int64 }

func stateOf(path string) diskState {
	info, err := os.Stat(path)
	if err != nil {
		return diskState{}
	}
	return diskState{info.Size(), info.ModTime().UnixNano()}
}

// siblings reads the files beside a document, and remembers which: its outputs, or for
// an output its source.
type siblings struct {
	server *server
	folder string

	mu sync.Mutex
	// states holds, by name, how each file was on disk before this version of the document first read it.
	states map[string]diskState
}

// read gives a source as the user sees it: from the editor, if it is open there.
func (r *siblings) read(name string) (string, error) {
	text, isOpen := r.server.unsavedText(filepath.Join(r.folder, name))
	if !isOpen {
		return r.readDisk(name)
	}
	r.note(name)
	return text, nil
}

// readDisk gives an output as the compiler sees it. An editor's copy may be out of date.
func (r *siblings) readDisk(name string) (string, error) {
	r.note(name)
	content, err := os.ReadFile(filepath.Join(r.folder, name))
	return string(content), err
}

func (r *siblings) note(name string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if _, isKnown := r.states[name]; !isKnown {
		r.states[name] = stateOf(filepath.Join(r.folder, name))
	}
	r.server.watch(name)
}

// includes reports whether a file has been read. A document that is not on disk has nil siblings.
func (r *siblings) includes(file uri.URI) bool {
	if r == nil || !file.IsFile() || filepath.Dir(file.FsPath()) != r.folder {
		return false
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	_, found := r.states[filepath.Base(file.FsPath())]
	return found
}

// changedOnDisk reports whether any file is no longer as it was read.
func (r *siblings) changedOnDisk() bool {
	if r == nil {
		return false
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	for name, state := range r.states {
		if stateOf(filepath.Join(r.folder, name)) != state {
			return true
		}
	}
	return false
}

// forget comes before a new analysis, which may read other files.
func (r *siblings) forget() {
	if r == nil {
		return
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	clear(r.states)
}

// unsavedText returns the text of a file if the editor has it open.
func (s *server) unsavedText(path string) (text string, isOpen bool) {
	stored, isOpen := s.texts.Load(uri.File(path))
	text, _ = stored.(string)
	return text, isOpen
}
