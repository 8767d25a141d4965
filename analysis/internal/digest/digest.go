// Package digest computes the two fingerprints in a region's marker.
//
// Users have these in their repositories, so what this package yields for a
// released format must never change. That is why it has a tokenizer of its own:
// the readers' lexers learn new syntax, and this one does not.
package digest

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"hash"
)

// A hasher takes a sequence of strings, each prefixed by its length.
type hasher struct {
	hash   hash.Hash
	buffer []byte
}

func newHasher() *hasher { return &hasher{hash: sha256.New()} }

func (h *hasher) add(parts ...string) {
	for _, part := range parts {
		h.buffer = append(binary.AppendUvarint(h.buffer, uint64(len(part))), part...)
		if len(h.buffer) > 4096 {
			h.hash.Write(h.buffer)
			h.buffer = h.buffer[:0]
		}
	}
}

func (h *hasher) addCode(family, code string) {
	for token := range Tokens(family, code) {
		h.add(token)
	}
}

func (h *hasher) sum() string {
	h.hash.Write(h.buffer)
	return hex.EncodeToString(h.hash.Sum(nil)[:6])
}

// Code returns the digest of generated code in a family of languages.
func Code(family, code string) string {
	h := newHasher()
	h.addCode(family, code)
	return h.sum()
}
