package analysis

import (
	"errors"
	"io/fs"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/region"
	"github.com/keyperf/keyperf/analysis/internal/source"
	"github.com/keyperf/keyperf/gen"
	"github.com/keyperf/keyperf/internal/language"
)

// An Output is a generated file in the source's folder, asked for by output=.
type Output struct {
	Name, Text string
	// Old is what the file held when it was analyzed, if it Exists.
	Old    string
	Exists bool
}

// Outputs returns the names of the files beside the source that its analysis
// depends on.
func (f *File) Outputs() (names []string) {
	for _, t := range f.tables {
		if t.output != nil {
			names = append(names, t.output.Name)
		}
	}
	return names
}

var plainFileName = regexp.MustCompile(`^[\pL\pN_][\pL\pN_.+-]*$`)

// readOutput makes sure that the output file is one that we may write.
func (t *table) readOutput() {
	f, name := t.file, t.directive.Output
	refuse := func(format string, args ...any) {
		t.report(BadDirective, t.directive.SpanOf("output"), format, args...)
	}
	own, rules := filepath.Base(f.src.Name), f.language.Output
	switch {
	case f.language.IsList:
		refuse("a key file does not say which package its table is for: remove output=, and run keyperf gen -o %s", name)
	case !plainFileName.MatchString(name):
		refuse("%q is not the plain name of a file: the output stays in this file's folder", name)
	case strings.EqualFold(name, own) || f.src.ReadSibling == nil:
		refuse("the output must be another file beside this one: save this file, and choose another name")
	case language.OfFile(name).Family != f.language.Family:
		refuse("%s is not a name for a file in this language: end it in %s", name, rules.Extension)
	case strings.HasSuffix(name, rules.TestSuffix) != strings.HasSuffix(own, rules.TestSuffix):
		refuse("the output must be a test file exactly if this one is: choose another name")
	case rules.NamesClass && f.src.Language.ValidateName(strings.TrimSuffix(name, rules.Extension)) != nil:
		refuse("%s cannot hold a Java class of its name: choose another", name)
	}
	for _, earlier := range f.tables {
		if earlier.comment.Start < t.comment.Start && strings.EqualFold(earlier.directive.Output, name) {
			refuse("another list already has the output %s: give each its own", name)
		}
	}
	if len(t.findings) > 0 {
		return
	}
	old, err := f.src.ReadSibling(name)
	t.output = &Output{Name: name, Old: old, Exists: err == nil}
	if stamp := region.ParseStamp(old); err != nil && !errors.Is(err, fs.ErrNotExist) {
		refuse("%v", err)
	} else if old != "" && (stamp == nil || stamp.Source != own && f.claimsOutput(stamp.Source, name)) {
		refuse("%s exists and was not generated for this file: remove it, or choose another name", name)
	} else if stamp != nil && !region.IsKnown(stamp.Version) {
		refuse("%s has format v%s, which this keyperf does not know: upgrade keyperf", name, stamp.Version)
	}
}

// claimsOutput reports whether a source beside this one still names an output.
func (f *File) claimsOutput(sourceName, output string) bool {
	if !plainFileName.MatchString(sourceName) {
		return false
	}
	text, _ := f.src.ReadSibling(sourceName) // what cannot be read claims nothing
	return regexp.MustCompile(`output\s*=\s*\W?` + regexp.QuoteMeta(output)).MatchString(text)
}

// judgeOutput returns the status of an output file, as for a region.
func (t *table) judgeOutput() Code {
	switch stamp := region.ParseStamp(t.output.Old); {
	case stamp == nil:
		return MissingTable
	case stamp.CodeDigest != t.file.codeDigest(t.output.Old):
		return EditedTable
	case !t.isFresh(stamp.Version, stamp.ListDigest):
		return StaleTable
	}
	return ""
}

func (t *table) writeOutput(built *gen.Table) (Output, error) {
	output := *t.output
	code, err := t.code(built)
	stamp := region.Stamp{Source: filepath.Base(t.file.src.Name), ListDigest: t.listDigest(built.Options()), CodeDigest: t.file.codeDigest(code)}
	output.Text = t.file.withLineEnds(stamp.On(code))
	return output, err
}

// checkGenerated looks at an output file, whose only fault can be that its
// list no longer asks for it.
func (f *File) checkGenerated(stamp *region.Stamp) {
	if f.src.ReadSibling != nil && !f.claimsOutput(stamp.Source, filepath.Base(f.src.Name)) {
		f.findings = append(f.findings, newDiagnostic(OrphanTable, source.Span{End: source.LineEnd(f.src.Text, 0)},
			"no list in %q has this file as its output any more: delete this file", stamp.Source))
	}
}
