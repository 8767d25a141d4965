// Package workspace gives conversions the files, packages and formatters of this
// machine. It is the analysis.Workspace of both the command line and the server.
package workspace

import (
	"os"
	"sync"
)

// A Disk is safe for concurrent use. Its zero value is ready.
type Disk struct {
	// Unsaved, if not nil, returns the text of a file that an editor has open.
	Unsaved func(path string) (text string, isOpen bool)

	modules sync.Map // of *module, by folder
}

// Files returns the names of the files in a folder, or none if it cannot be read.
func (d *Disk) Files(folder string) (names []string) {
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		if !entry.IsDir() {
			names = append(names, entry.Name())
		}
	}
	return names
}

// ReadFile prefers an editor's text.
func (d *Disk) ReadFile(path string) (string, error) {
	if d.Unsaved != nil {
		if text, isOpen := d.Unsaved(path); isOpen {
			return text, nil
		}
	}
	content, err := os.ReadFile(path)
	return string(content), err
}
