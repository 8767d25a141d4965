package analysis

import (
	"errors"
	"io/fs"
	"path/filepath"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/handwritten"
	"github.com/keyperf/keyperf/analysis/internal/region"
	"github.com/keyperf/keyperf/analysis/internal/source"
	"github.com/keyperf/keyperf/gen"
	"github.com/keyperf/keyperf/internal/language"
	"github.com/keyperf/keyperf/internal/lazy"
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

// A Link is the name of an output file, where a directive gives it. The file need not exist yet.
type Link struct {
	Span Span
	Name string
}

// Links returns those of the file.
func (f *File) Links() (links []Link) {
	for _, t := range f.tables {
		if t.output == nil {
			continue
		}
		option := t.directive.SpanOf("output")
		if at := strings.LastIndex(f.text(option), t.output.Name); at >= 0 {
			links = append(links, Link{Span{option.Start + at, option.Start + at + len(t.output.Name)}, t.output.Name})
		}
	}
	return links
}

var plainFileName = lazy.Regexp(`^[\pL\pN_][\pL\pN_.+-]*$`)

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
	case !plainFileName().MatchString(name):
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
	if t.sameOutput != nil {
		refuse("another list already has the output %s: give each its own", name)
	}
	if len(t.findings) > 0 {
		return
	}
	read := f.src.ReadSibling
	if f.src.ReadOutput != nil {
		read = f.src.ReadOutput
	}
	old, err := read(name)
	t.output = &Output{Name: name, Old: old, Exists: err == nil}
	code, stamp := f.readOutputCode(old)
	switch {
	case err != nil && !errors.Is(err, fs.ErrNotExist):
		refuse("%v", err)
	case old != "" && (stamp == nil || stamp.Source != own && claimsOutput(f.readSource(stamp), name)):
		refuse("%s exists and was not generated for this file: remove it, or choose another name", name)
	case code != nil && code.unknownVersion() != "":
		refuse("%s has format v%s, which this keyperf does not know: upgrade keyperf", name, code.unknownVersion())
	case code != nil:
		t.outputCode, code.owner = code, t
	}
}

// readOutputCode returns the code of an output file and its stamp, or nil for any
// other text. In a merge conflict the stamp is that of our side.
func (f *File) readOutputCode(text string) (*generated, *region.Stamp) {
	if !strings.Contains(text[:min(len(text), 400)], "generated") {
		return nil, nil
	}
	stamp := region.ParseStamp(text)
	// Text that only looks like a conflict leaves the digest right.
	if strings.Contains(text, "<<<<<<<") && (stamp == nil || stamp.CodeDigest != f.codeDigest(text)) {
		conflicts, whole := region.FindConflicts(text, func(int) bool { return true }), source.Span{End: len(text)}
		ours, theirs := region.TakeSide(text, whole, conflicts, 0), region.TakeSide(text, whole, conflicts, 1)
		if ourStamp, theirStamp := region.ParseStamp(ours), region.ParseStamp(theirs); conflicts != nil && ourStamp != nil && theirStamp != nil {
			return f.newGenerated(true, version{ours, ourStamp.Header}, version{theirs, theirStamp.Header}), ourStamp
		}
	}
	if stamp == nil {
		return nil, nil
	}
	return f.newGenerated(true, version{text, stamp.Header}), stamp
}

// readSource returns the text of the source that a stamp names, or "".
func (f *File) readSource(stamp *region.Stamp) string {
	if stamp.Source == "" || strings.ContainsAny(stamp.Source, `/\:`) {
		return ""
	}
	text, _ := f.src.ReadSibling(stamp.Source) // what cannot be read claims nothing
	return text
}

var endsInOutputOption = lazy.Regexp(`output\s*=\s*\W?$`)

// claimsOutput reports whether the text of a source still names an output.
func claimsOutput(text, output string) bool {
	for {
		before, after, found := strings.Cut(text, output)
		if !found || endsInOutputOption().MatchString(before[max(0, len(before)-40):]) && !plainFileName().MatchString(after[:min(len(after), 1)]) {
			return found
		}
		text = after
	}
}

func (t *table) writeOutput(built *gen.Table) (Output, error) {
	output, f := *t.output, t.file
	code, err := t.code(built)
	if err != nil {
		return output, err
	}
	header := region.Header{ListDigest: t.listDigest(built.Options()), CodeDigest: f.codeDigest(code)}
	if t.outputCode != nil {
		code = handwritten.Keep(f.language.Family, code, t.outputCode.place, "", t.outputCode.notes())
	}
	output.Text = f.withLineEnds(region.Stamp{Header: header, Source: filepath.Base(f.src.Name)}.On(code, t.markerStyle()))
	return output, nil
}
