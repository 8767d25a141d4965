// Package lexicon is the tiered dictionary of Cercone, Krause and Boates. The
// most frequent words are held in memory. The rest lie in a file, in parts that
// each carry their own perfect hash, so any word takes at most one read.
//
// # File format, version 1
//
// Numbers are little-endian uint32s, and checksums are CRC-32C.
//
//	preamble   "KPLEXICN", version, words, parts, checksum of the preamble
//	directory  the length and checksum of each part; checksum of the directory
//	parts      the hot part, and then the cold parts
//
// A part is its number of words, the two multipliers of its hash, three vertex
// values for each word (one if it has none), the end offsets of each word and
// of each value in turn, and their bytes. The hash is that of method=chm.
package lexicon

import (
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"

	"github.com/keyperf/keyperf/gen/internal/form"
)

const (
	magic         = "KPLEXICN"
	version       = 1
	preambleBytes = len(magic) + 4*4
	// maxPartBytes keeps a damaged or hostile file from claiming all memory.
	maxPartBytes = 1 << 30
)

// The errors that a file can give, to be tested with [errors.Is].
var (
	ErrDamaged = errors.New("lexicon: the file is damaged or cut short")
	ErrVersion = errors.New("lexicon: the file has a newer format")
)

func damaged(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrDamaged, fmt.Sprintf(format, args...))
}

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

func checksum(data []byte) uint32 { return crc32.Checksum(data, castagnoli) }

// number returns the i'th uint32 of data.
func number(data []byte, i int) uint32 { return binary.LittleEndian.Uint32(data[4*i:]) }

func appendNumbers(data []byte, numbers ...uint32) []byte {
	for _, n := range numbers {
		data = binary.LittleEndian.AppendUint32(data, n)
	}
	return data
}

// partHash spreads the words that are not hot over the cold parts.
var partHash = form.Mix{Multipliers: [2]uint32{0x9e3779b1, 0x85ebca6b}}

// coldPart returns the index of a word's part, among parts that include the hot one.
func coldPart(word string, parts int) int {
	a, _ := partHash.Sum(word)
	return 1 + int(a%uint32(parts-1))
}

// find looks a word up in a part. Its checksum has been verified, but that
// proves only that it is as someone wrote it, so every offset is checked too.
func find(part []byte, word string) (value []byte, ok bool, err error) {
	const fixed = 3 // the count and the multipliers
	if len(part) < 4*fixed || int64(number(part, 0)) > int64(len(part)/4-fixed)/5 {
		return nil, false, damaged("a part is too short for its words")
	}
	words := int(number(part, 0))
	if words == 0 {
		return nil, false, nil
	}
	vertices, ends, text := part[4*fixed:], part[4*(fixed+3*words):], part[4*(fixed+5*words):]
	a, b := form.Mix{Multipliers: [2]uint32{number(part, 1), number(part, 2)}}.Sum(word)
	row := int((number(vertices, int(a)%(3*words)) + number(vertices, int(b)%(3*words))) % uint32(words))
	start, middle, end := uint32(0), number(ends, 2*row), number(ends, 2*row+1)
	if row > 0 {
		start = number(ends, 2*row-1)
	}
	if start > middle || middle > end || int64(end) > int64(len(text)) {
		return nil, false, damaged("a word lies outside its part")
	}
	if string(text[start:middle]) != word {
		return nil, false, nil
	}
	return append([]byte{}, text[middle:end]...), true, nil
}
