// Package analysis finds the lists that ask for a table, says what is wrong
// with them, and works out the edits that put it right. The editor and the
// command line both use it, so they always agree.
//
// Text goes in and byte offsets come out: it does no I/O.
package analysis

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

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

// A Source is a file to analyze.
type Source struct {
	Name   string
	Text   string
	Format Format // by default, FormatOf(Name)
	// Options override every directive in the file. See [CheckOptions].
	Options string
	// Language is what a key file's table is for. It defaults to Go.
	Language gen.Language
}

// A File is the analysis of one version of a file. It is safe for concurrent use.
type File struct {
	src    Source
	parsed source.File
	tables []*table
	// orphans are the regions that belong to no list.
	orphans []*region.Region
	// damaged says that a marker is broken, so that no region can be trusted.
	damaged bool
	// findings are those that belong to no list.
	findings []Diagnostic
}

// Parse finds a file's lists and judges their tables. It runs no search, and
// costs almost nothing for a source file that does not mention keyperf.
func Parse(src Source) *File {
	src.Format = cmp.Or(src.Format, FormatOf(src.Name))
	if src.Format != Keys {
		src.Language = gen.Language(src.Format)
	}
	src.Language = cmp.Or(src.Language, gen.Go)
	f := &File{src: src}
	i := slices.IndexFunc(readers, func(r fileReader) bool { return r.format == src.Format })
	if i < 0 || src.Format != Keys && !directive.MayOccurIn(src.Text) || !f.checkSize() {
		return f
	}
	f.parsed = readers[i].parse(src.Name, src.Text)
	var regions []*region.Region
	if src.Format != Keys {
		regions = f.findRegions()
	}
	comments := f.parsed.Comments()
	for i, comment := range comments {
		d := directive.In(src.Text, comments[i:])
		if d == nil && src.Format == Keys {
			d = &directive.Directive{Span: comment.Span}
		}
		if d != nil {
			f.tables = append(f.tables, f.newTable(comment, d))
		}
	}
	f.pair(regions)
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
	next := Parse(src)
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
