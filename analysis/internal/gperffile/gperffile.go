// Package gperffile presents a gperf file's keywords as a list.
package gperffile

import (
	"path/filepath"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/directive"
	"github.com/keyperf/keyperf/analysis/internal/source"
	"github.com/keyperf/keyperf/internal/gperf"
)

type file struct {
	name  string
	input *gperf.Input
	// header is the directive. A file without one has an empty one at its start.
	header source.Comment
}

// New returns the file for a parsed input. Its list has each key once.
func New(name, text string, input *gperf.Input) source.File {
	f := &file{name: name, input: input}
	for _, body := range input.Comments {
		if directive.Resembles(text[body.Start:body.End]) {
			f.header = source.Comment{Span: source.Span{Start: source.LineStart(text, body.Start), End: source.LineEnd(text, body.End)}, Body: source.Span(body)}
			break
		}
	}
	return f
}

func (f *file) Comments() []source.Comment         { return []source.Comment{f.header} }
func (f *file) SyntaxError() *source.Problem       { return nil }
func (f *file) Declarations() []source.Declaration { return nil }

func (f *file) ListBelow(source.Comment, source.Request) (*source.List, *source.Problem) {
	base, settings := filepath.Base(f.name), f.input.Settings
	list := &source.List{Name: strings.TrimSuffix(base, filepath.Ext(base)), Lookup: settings.Or("lookup-function-name", "in_word_set"), IgnoreCase: settings.Has("ignore-case")}
	list.Reserve(len(f.input.Rows))
	for _, row := range f.input.Rows {
		list.AddKey(row.Key, source.Span(row.Span))
		list.Span = source.Span{Start: f.input.Rows[0].Span.Start, End: row.Span.End}
	}
	return list, nil
}
