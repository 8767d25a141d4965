package lexicon

import (
	"errors"
	"fmt"
	"io"
)

// A Lexicon is an open file. It is safe for concurrent use.
type Lexicon struct {
	file  io.ReaderAt
	words int
	parts []extent
	hot   []byte
}

type extent struct {
	offset           int64
	length, checksum uint32
}

// Open reads the directory and the hot words of a file of the given size. It
// finds a file that is cut short; damage to a cold part shows when that is read.
func Open(file io.ReaderAt, size int64) (*Lexicon, error) {
	l := &Lexicon{file: file}
	preamble, err := l.readAt(0, int64(preambleBytes))
	if err != nil {
		return nil, err
	}
	fields := preamble[len(magic):]
	switch {
	case string(preamble[:len(magic)]) != magic:
		return nil, damaged("it does not start like a lexicon")
	case number(fields, 3) != checksum(preamble[:preambleBytes-4]):
		return nil, damaged("the checksum of its preamble is wrong")
	case number(fields, 0) != version:
		return nil, fmt.Errorf("%w: it is version %d and this keyperf reads version %d; upgrade keyperf", ErrVersion, number(fields, 0), version)
	}
	l.words = int(number(fields, 1))
	if err := l.readDirectory(int64(number(fields, 2)), size); err != nil {
		return nil, err
	}
	l.hot, err = l.readPart(0)
	if err != nil {
		return nil, err
	}
	return l, nil
}

func (l *Lexicon) readDirectory(parts, size int64) error {
	offset := int64(preambleBytes) + 8*parts + 4
	if parts == 0 || offset > min(size, maxPartBytes) {
		return damaged("its directory of %d parts does not fit in %d bytes", parts, size)
	}
	directory, err := l.readAt(int64(preambleBytes), 8*parts+4)
	if err != nil {
		return err
	}
	if number(directory, 2*int(parts)) != checksum(directory[:8*parts]) {
		return damaged("the checksum of its directory is wrong")
	}
	for i := range int(parts) {
		part := extent{offset, number(directory, 2*i), number(directory, 2*i+1)}
		if part.length > maxPartBytes {
			return damaged("part %d is past the limit of %d bytes", i, maxPartBytes)
		}
		l.parts, offset = append(l.parts, part), offset+int64(part.length)
	}
	if offset != size {
		return damaged("it has %d bytes, and should have %d", size, offset)
	}
	return nil
}

func (l *Lexicon) readAt(offset, length int64) ([]byte, error) {
	data := make([]byte, length)
	switch n, err := l.file.ReadAt(data, offset); {
	case n == len(data):
		return data, nil
	case errors.Is(err, io.EOF):
		return nil, damaged("it ends before byte %d", offset+length)
	default:
		return nil, fmt.Errorf("lexicon: %w", err)
	}
}

func (l *Lexicon) readPart(i int) ([]byte, error) {
	part, err := l.readAt(l.parts[i].offset, int64(l.parts[i].length))
	if err == nil && checksum(part) != l.parts[i].checksum {
		return nil, damaged("the checksum of part %d is wrong", i)
	}
	return part, err
}

// Len returns the number of words.
func (l *Lexicon) Len() int { return l.words }

// Get returns a copy of a word's value, and whether the lexicon has the word.
// A hot word takes no read, and any other string one.
func (l *Lexicon) Get(word string) (value []byte, ok bool, err error) {
	value, ok, err = find(l.hot, word)
	if ok || err != nil || len(l.parts) == 1 {
		return value, ok, err
	}
	part, err := l.readPart(coldPart(word, len(l.parts)))
	if err != nil {
		return nil, false, err
	}
	return find(part, word)
}

// Verify reads the whole file and checks every part.
func (l *Lexicon) Verify() error {
	for i := range l.parts {
		if _, err := l.readPart(i); err != nil {
			return err
		}
	}
	return nil
}
