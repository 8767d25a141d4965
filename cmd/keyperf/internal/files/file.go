// Package files finds, reads and safely rewrites the user's files.
package files

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/keyperf/keyperf/analysis"
)

// A File is a file as it was read.
type File struct {
	Path string
	// Text is the content in UTF-8, or as it is if no byte-order mark says
	// otherwise. It keeps the mark.
	Text string

	raw      string
	encoding encoding.Encoding // nil if Text is raw
}

// marks lists UTF-32 first, as its mark starts like that of UTF-16.
var marks = []struct {
	bytes    string
	encoding encoding.Encoding
}{
	{"\xff\xfe\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
	{"\x00\x00\xfe\xff", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
	{"\xff\xfe", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)},
	{"\xfe\xff", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
}

// Read reads a file of a format, or of the format that its name implies.
func Read(path string, format analysis.Format) (*File, error) {
	in, err := os.Open(path)
	if err != nil {
		return nil, describe(path, "read", err)
	}
	defer in.Close()
	return ReadFrom(in, path, format)
}

// ReadFrom reads no more than it takes to see that a file is too large.
func ReadFrom(in io.Reader, path string, format analysis.Format) (*File, error) {
	limit := int64(cmp.Or(format, analysis.FormatOf(path)).MaxBytes()) + 1
	var content strings.Builder
	if file, ok := in.(*os.File); ok {
		if info, err := file.Stat(); err == nil {
			content.Grow(int(min(info.Size(), limit)))
		}
	}
	if _, err := io.Copy(&content, io.LimitReader(in, limit)); err != nil {
		return nil, describe(path, "read", err)
	}
	f := &File{Path: path, Text: content.String(), raw: content.String()}
	for _, mark := range marks {
		if strings.HasPrefix(f.raw, mark.bytes) {
			return f, f.decode(mark.encoding)
		}
	}
	return f, nil
}

func (f *File) decode(e encoding.Encoding) (err error) {
	f.encoding = e
	if f.Text, err = e.NewDecoder().String(f.raw); err == nil {
		// The decoder replaces what is malformed, which would change a key.
		if again, _ := f.encode(f.Text); again == f.raw {
			return nil
		}
	}
	return fmt.Errorf("%s starts like %s but is not: save it as UTF-8", f.Path, strings.Fields(fmt.Sprint(e))[0])
}

func (f *File) encode(text string) (string, error) {
	if f.encoding == nil {
		return text, nil
	}
	return f.encoding.NewEncoder().String(text)
}

// Parse analyzes the file as the format that its name implies.
func (f *File) Parse() *analysis.File {
	return analysis.Parse(analysis.Source{Name: f.Path, Text: f.Text})
}

// describe words an error around the user's path rather than a system call.
func describe(path, verb string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot %s %s: %w", verb, path, err)
}
