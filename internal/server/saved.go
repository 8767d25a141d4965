package server

import (
	"crypto/sha256"
	"os"
	"slices"
	"strings"
	"sync"
)

// A savedCopy is a document's file as the editor last read or wrote it. If the file is
// another now, as after a change of branch, the buffer is out of date, and an output that is
// made from it would replace a right one.
type savedCopy struct {
	path string

	mu    sync.Mutex
	state diskState
	sum   [sha256.Size]byte
}

// sumOf leaves out what editors change between a file and its buffer.
func sumOf(text string) [sha256.Size]byte {
	return sha256.Sum256([]byte(strings.TrimRight(strings.ReplaceAll(strings.TrimPrefix(text, "\ufeff"), "\r", ""), "\n")))
}

func (c *savedCopy) read() (diskState, [sha256.Size]byte) {
	state := stateOf(c.path)
	content, _ := os.ReadFile(c.path) // a file that is not there holds nothing
	return state, sumOf(string(content))
}

// note takes the file for the editor's own. A document that is not on disk has a nil copy.
func (c *savedCopy) note() {
	if c == nil {
		return
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	c.state, c.sum = c.read()
}

// isCurrent reports whether the file is still the editor's own, or has one of its texts.
// That is all that shows of a reload, or of a save in a client that does not announce it.
func (c *savedCopy) isCurrent(texts ...string) bool {
	if c == nil {
		return true
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if now := stateOf(c.path); now == c.state || now == (diskState{}) {
		return true
	}
	state, sum := c.read()
	if sum != c.sum && !slices.ContainsFunc(texts, func(text string) bool { return sumOf(text) == sum }) {
		return false
	}
	c.state, c.sum = state, sum
	return true
}
