// Package analysis finds the lists that ask for a table, says what is wrong
// with them, and works out the edits that put it right. The editor and the
// command line both use it, so they always agree.
//
// Text goes in and byte offsets come out: it does no I/O.
package analysis

import (
	"bytes"
	"cmp"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/keyperf/keyperf/analysis/internal/directive"
	"github.com/keyperf/keyperf/analysis/internal/golang"
	"github.com/keyperf/keyperf/analysis/internal/keyfile"
	"github.com/keyperf/keyperf/analysis/internal/reader"
	"github.com/keyperf/keyperf/analysis/internal/region"
	"github.com/keyperf/keyperf/analysis/internal/source"
	"github.com/keyperf/keyperf/gen"
)

// A Format is a kind of file that holds lists. A programming language's
// format has the name of its [gen.Language].
type Format string

// Keys is the format of a file with one key on each line.
const Keys Format = "keys"

// IsList reports whether a file of the format is one list, which needs no
// directive and has no region.
func (format Format) IsList() bool { return format == Keys || format == Gperf }

type fileReader struct {
	format     Format
	extensions []string
	parse      func(name, text string) source.File
}

var readers = []fileReader{
	{Format(gen.Go), []string{".go"}, golang.Parse},
	{Format(gen.C), []string{".c", ".h", ".def"}, reader.C.Parse},
	{Format(gen.CPP), []string{".cc", ".cpp", ".cxx", ".c++", ".hh", ".hpp", ".hxx", ".h++", ".inl", ".ipp", ".inc"}, reader.C.Parse},
	{Format(gen.Rust), []string{".rs"}, reader.Rust.Parse},
	{Format(gen.Java), []string{".java"}, reader.Java.Parse},
	{Format(gen.JavaScript), []string{".js", ".mjs", ".cjs", ".jsx"}, reader.Script.Parse},
	{Format(gen.TypeScript), []string{".ts", ".mts", ".cts", ".tsx"}, reader.Script.Parse},
	{Keys, []string{".keys"}, keyfile.Parse},
	{Gperf, []string{".gperf"}, nil}, // see readGperf
}

// FormatOf returns the format that a file's name implies, or "".
func FormatOf(name string) Format {
	for _, r := range readers {
		if slices.Contains(r.extensions, strings.ToLower(filepath.Ext(name))) {
			return r.format
		}
	}
	return ""
}

func readerOf(format Format) fileReader {
	for _, r := range readers {
		if r.format == format {
			return r
		}
	}
	return fileReader{}
}

// A Source is a file to analyze.
type Source struct {
	Name   string
	Text   string
	Format Format // by default, FormatOf(Name)
	// Partial says that the file is larger than Format.MaxBytes, and that Text
	// is only a piece of it: one that [MentionsKeyperf], if there is any.
	Partial bool
	// ReadSibling returns the text of a file in the same folder, for output=.
	ReadSibling func(name string) (string, error)
	// Options override every directive in the file. See [CheckOptions].
	Options string
	// Language is what a key file's table is for. It defaults to Go.
	Language gen.Language
	// GperfFlags are the flags that a gperf file is built with, by their long
	// names, or nil if they are not known.
	GperfFlags map[string]string
}

// MentionsKeyperf is the quick test that spares most source files any parsing.
func MentionsKeyperf(text []byte) bool { return directive.MayOccurIn(text, bytes.IndexByte) }

// A File is the analysis of one version of a file. It is safe for concurrent use.
type File struct {
	src     Source
	parsed  source.File
	tables  []*table
	regions []*region.Region
	// parseAnyway also reads a file that does not mention keyperf. It may give nil.
	parseAnyway func() source.File
	// orphans are the regions that belong to no list.
	orphans []*region.Region
	// damaged says that a marker is broken, so that no region can be trusted.
	damaged bool
	// soundCode holds, by its digest, the code of regions known to be unedited.
	soundCode sync.Map
	// findings are those that belong to no list.
	findings []Diagnostic
}

// Parse finds a file's lists and judges their tables. It runs no search, and
// costs almost nothing for a source file that does not mention keyperf.
func Parse(src Source) *File { return parseAfter(new(File), src) }

func parseAfter(earlier *File, src Source) *File {
	src.Format = cmp.Or(src.Format, FormatOf(src.Name))
	if src.Format == Gperf {
		src.Language = gen.C89
	} else if src.Format != Keys {
		src.Language = gen.Language(src.Format)
	}
	src.Language = cmp.Or(src.Language, gen.Go)
	f := &File{src: src}
	f.parseAnyway = sync.OnceValue(func() source.File {
		if parse := readerOf(src.Format).parse; parse != nil && len(src.Text) <= src.Format.MaxBytes() {
			return parse(src.Name, src.Text)
		}
		return nil
	})
	isList := src.Format.IsList()
	if readerOf(src.Format).format == "" || !isList && !directive.MayOccurIn(src.Text, strings.IndexByte) || !f.checkSize() || !f.checkLineEnds() {
		return f
	}
	if stamp := region.ParseStamp(src.Text); stamp != nil && !isList {
		f.checkGenerated(stamp)
		return f
	}
	if src.Format == Gperf {
		f.parsed = f.readGperf()
	} else if f.parsed = f.parseAnyway(); !isList {
		f.findRegions()
		f.inheritSoundCode(earlier)
	}
	comments := f.parsed.Comments()
	for i, comment := range comments {
		d := directive.In(src.Text, comments[i:])
		if d == nil && isList {
			d = &directive.Directive{Span: comment.Span}
		}
		if d != nil {
			f.tables = append(f.tables, f.newTable(comment, d))
		}
	}
	f.pair()
	for _, t := range f.tables {
		t.check()
	}
	f.checkOrphans()
	return f
}

// Update returns the analysis of a later version of the file. It keeps the
// searches of the lists whose keys and options are unchanged.
func (f *File) Update(text string) *File {
	src := f.src
	src.Text = text
	next := parseAfter(f, src)
	for _, t := range next.tables {
		for _, old := range f.tables {
			if t.search != nil && old.search != nil && t.search.sameAs(old.search) {
				t.search = old.search
			}
		}
	}
	return next
}

func (f *File) text(span source.Span) string { return f.src.Text[span.Start:span.End] }

// editable reports whether the file is whole enough to be sure where an edit
// belongs. Past a syntax error or a broken marker, a guess could destroy code.
func (f *File) editable() bool { return !f.damaged && f.parsed.SyntaxError() == nil }
