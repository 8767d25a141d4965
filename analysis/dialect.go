package analysis

import (
	"slices"

	"github.com/keyperf/keyperf/analysis/internal/directive"
	"github.com/keyperf/keyperf/analysis/internal/region"
	"github.com/keyperf/keyperf/analysis/internal/source"
	"github.com/keyperf/keyperf/gen"
)

// chooseDialect sets the language that a directive's table is written in.
func (f *File) chooseDialect(comment source.Comment, d *directive.Directive, list *source.List) {
	d.Options.Language = f.src.Language
	refuse := func(message string) {
		d.Problems = append(d.Problems, *source.Problemf(source.BadDirective, d.SpanOf("std"), "%s", message))
	}
	switch {
	case f.src.Format == Gperf || len(d.Problems) > 0:
	case d.Std != "" && f.src.Format == Keys:
		refuse("a key file does not say which language its table is in: remove std=, and choose the dialect with keyperf gen --lang")
	case d.Std != "" && !f.language.HasDialects:
		refuse("std= chooses a dialect of C, and this file is in another language: remove it")
	case d.Std == "" && list != nil && list.IsCPP:
		d.Options.Language = gen.CPP
	case d.Std == string(gen.C89), d.Std == "" && f.language.MayBeC89 && f.isBlockComment(comment) && f.hasC89Style():
		d.Options.Language = gen.C89
	}
}

func (f *File) isBlockComment(c source.Comment) bool { return f.src.Text[c.Start+1] == '*' }

// areBlockComments reports whether none of the user's comments shows that the
// compiler knows C99.
func (f *File) areBlockComments(comments []source.Comment) bool {
	return !slices.ContainsFunc(comments, func(c source.Comment) bool { return !f.isBlockComment(c) && !f.isGenerated(c.Start) })
}

func (f *File) hasOnlyBlockComments() bool { return f.areBlockComments(f.parsed.Comments()) }

// dialect returns the variant of the file's language that the table is in, or "".
func (t *table) dialect() string {
	if t.directive.Options.Language == t.file.src.Language {
		return ""
	}
	return string(t.directive.Options.Language)
}

func (t *table) markerStyle() region.Style {
	if t.directive.Options.Language == gen.C89 {
		return region.BlockComments
	}
	return region.LineComments
}
