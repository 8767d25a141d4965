// Package files finds, reads and safely rewrites the user's files.
package files

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/keyperf/keyperf/analysis"
	"github.com/keyperf/keyperf/internal/lazy"
	"github.com/keyperf/keyperf/internal/workspace"
)

// A File is a file as it was read.
type File struct {
	Path string
	// Text is the content, converted to UTF-8 if it starts with the byte-order
	// mark of UTF-16 or UTF-32. The mark is kept.
	Text string
	// IsVisited, if not nil, reports whether the command also reads another file.
	IsVisited func(path string) bool

	// partial says that the file is too large, and Text only a piece of it.
	partial  bool
	raw      string
	encoding encoding.Encoding // nil if Text is raw
}

// byteOrderMarks lists UTF-32 first, as its mark starts like that of UTF-16.
var byteOrderMarks = []struct {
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

// buffers are reused, because a walk reads many files and keeps few.
var buffers = sync.Pool{New: func() any { return new([1 << 20]byte) }}

// ReadFrom reads a file, but keeps no more than the analyzer will look at: of a
// small file on disk that does not mention keyperf it keeps nothing, and of
// one past the size limit only enough to show whether it does.
func ReadFrom(in io.Reader, path string, format analysis.Format) (*File, error) {
	return readFrom(in, path, format, false)
}

// ReadWhole reads a source file even if it does not mention keyperf.
func ReadWhole(path string) (*File, error) {
	in, err := os.Open(path)
	if err != nil {
		return nil, describe(path, "read", err)
	}
	defer in.Close()
	return readFrom(in, path, "", true)
}

func readFrom(in io.Reader, path string, format analysis.Format, isWanted bool) (*File, error) {
	format = cmp.Or(format, analysis.FormatOf(path))
	f, size := &File{Path: path}, 0
	if file, ok := in.(*os.File); ok {
		if info, err := file.Stat(); err == nil {
			size = int(min(info.Size(), int64(format.MaxBytes())+1))
		}
	}
	buffer := buffers.Get().(*[1 << 20]byte)
	defer buffers.Put(buffer)
	var content strings.Builder
	relevant, isBinary := format.IsList() || isWanted, false
	for first := true; ; first = false {
		n, err := io.ReadFull(in, buffer[:])
		atEnd := errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF)
		if err != nil && !atEnd {
			return nil, describe(path, "read", err)
		}
		chunk := buffer[:n]
		f.partial = f.partial || max(size, content.Len()+n) > format.MaxBytes()
		if first {
			isBinary = bytes.IndexByte(chunk[:min(n, binaryTestBytes)], 0) >= 0 || n > 0 && chunk[0] >= 0xfe // as a byte-order mark may start
		}
		relevant = relevant || mentionsInBytes(chunk, isBinary && f.partial) || isBinary && mentionsInWideText(chunk, f.partial)
		switch {
		case f.partial && (relevant || atEnd || isBinary && format == ""):
			f.Text = content.String() + string(chunk)
			if isBinary && !format.IsList() {
				f.Text = narrowPiece(f.Text, relevant && format != "")
			}
			return f, nil
		case first && atEnd && !relevant && size > 0:
			return f, nil // nothing to analyze, or to keep
		case !f.partial:
			content.Grow(max(0, size-content.Len()))
			content.Write(chunk)
		}
		if atEnd {
			break
		}
	}
	f.Text, f.raw = content.String(), content.String()
	for _, mark := range byteOrderMarks {
		if strings.HasPrefix(f.raw, mark.bytes) && (format.IsList() || format != "" && relevant || mentionsInWideText([]byte(f.raw), true)) {
			return f, f.decode(mark.encoding)
		}
	}
	return f, nil
}

// binaryTestBytes is how far git, too, looks for a NUL byte.
const binaryTestBytes = 8000

// looksBinary is also true of UTF-16 and UTF-32.
func looksBinary(text string) bool {
	return strings.IndexByte(text[:min(len(text), binaryTestBytes)], 0) >= 0
}

// mentionsInBytes accepts a misspelling unless it is told not to. Binary data
// has one by chance, if there is enough of it.
func mentionsInBytes(data []byte, exactly bool) bool {
	if exactly {
		return bytes.Contains(data, []byte("keyperf"))
	}
	return analysis.MentionsKeyperf(data)
}

// mentionsInWideText reports whether data mentions keyperf only if it is read
// as UTF-16 or UTF-32, in which each ASCII letter has NUL bytes beside it.
func mentionsInWideText(data []byte, exactly bool) bool {
	return bytes.IndexByte(data, 0) >= 0 && !mentionsInBytes(data, true) && mentionsInBytes(bytes.ReplaceAll(data, []byte{0}, nil), exactly)
}

// narrowPiece returns what stands for a file with NUL bytes that is too large
// to be decoded: text in which the analyzer can see the mention, or nothing.
func narrowPiece(piece string, mentions bool) string {
	if !mentions {
		return ""
	}
	return strings.ReplaceAll(piece, "\x00", "")
}

func (f *File) decode(e encoding.Encoding) (err error) {
	f.encoding = e
	f.Text, err = e.NewDecoder().String(f.raw)
	if err == nil {
		// The decoder replaces what is malformed, which would change a key.
		if again, _ := f.Encode(f.Text); again == f.raw {
			return nil
		}
	}
	return fmt.Errorf("%s starts like %s but is not: save it as UTF-8", f.Path, strings.Fields(fmt.Sprint(e))[0])
}

// Encode returns text in the file's encoding.
func (f *File) Encode(text string) (string, error) {
	if f.encoding == nil {
		return text, nil
	}
	return f.encoding.NewEncoder().String(text)
}

// Source returns the file for the analyzer, as the format that its name implies.
func (f *File) Source() analysis.Source {
	return analysis.Source{Name: f.Path, Text: f.Text, Partial: f.partial, Workspace: Disk, Folder: folderOf(f.Path), ReadSibling: func(name string) (string, error) {
		text, err := os.ReadFile(f.Beside(name))
		return string(text), describe(f.Beside(name), "read", err)
	}, IsChecked: func(name string) bool { return f.IsVisited != nil && f.IsVisited(f.Beside(name)) }}
}

// Disk is the workspace of every file.
var Disk = &workspace.Disk{}

func folderOf(path string) string {
	folder, _ := filepath.Abs(filepath.Dir(path)) // without one, a conversion sees no other file
	return folder
}

var outputHeader = lazy.Regexp(`^\x{feff}?/[/*] Code generated by keyperf\.(?s:.*?)keyperf:output\s(?s:.*?)\ssource=([^\r\n/]*[^\s/*])`)

// GeneratedFrom returns the source of an output file, or "" if this is no output
// file or its source is gone.
func (f *File) GeneratedFrom() string {
	match := outputHeader().FindStringSubmatch(f.Text[:min(len(f.Text), 1000)])
	if match == nil {
		return ""
	}
	if _, err := os.Stat(f.Beside(match[1])); err != nil {
		return ""
	}
	return f.Beside(match[1])
}

// IsPartial reports whether the file is too large to have been read whole.
func (f *File) IsPartial() bool { return f.partial }

// describe rewrites an error to name the user's path, and not a system call.
func describe(path, verb string, err error) error {
	if err == nil {
		return nil
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot %s %s: %w", verb, path, err)
}
