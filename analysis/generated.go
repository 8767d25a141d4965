package analysis

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/keyperf/keyperf/analysis/internal/digest"
	"github.com/keyperf/keyperf/analysis/internal/handwritten"
	"github.com/keyperf/keyperf/analysis/internal/region"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// A generated is a table's code as it now stands in a region or an output file,
// with whatever has been done to it since.
type generated struct {
	file *File
	// owner is nil for an orphan.
	owner *table
	// versions has one element, or the two sides of a merge conflict.
	versions []version
	place    handwritten.Place

	// isEdited reports whether the code was changed by hand.
	isEdited func() bool
	// userCode names what the user has put among the code that a new table could
	// not keep, or returns "". No fix may replace or remove such code.
	userCode func() string
}

// A version is the text of a region or an output file, and what its marker states.
type version struct {
	text string
	region.Header
}

func (f *File) newGenerated(isOutput bool, versions ...version) *generated {
	g := &generated{file: f, versions: versions, place: handwritten.Place{Output: isOutput, Merged: len(versions) > 1}}
	g.isEdited, g.userCode = sync.OnceValue(g.findEdits), sync.OnceValue(g.findUserCode)
	return g
}

func (g *generated) inConflict() bool { return g.place.Merged }

func (g *generated) read(v version) *handwritten.Code {
	return handwritten.Read(g.file.language.Family, v.text)
}

func (g *generated) unknownVersion() string {
	for _, v := range g.versions {
		if !region.IsKnown(v.Version) {
			return v.Version
		}
	}
	return ""
}

// listName returns the present name of the code's list, or "".
func (g *generated) listName() string {
	if g.owner == nil {
		return ""
	}
	return g.owner.list.Variable
}

// lookups returns the name of the lookup in each version.
func (g *generated) lookups() (names []string) {
	for _, v := range g.versions {
		names = append(names, g.read(v).Lookup(g.place, func(name string) bool { return g.owner != nil && name == g.owner.name }))
	}
	return names
}

func (g *generated) findEdits() bool {
	if !g.inConflict() {
		return !g.isIntact(g.versions[0])
	}
	ours, theirs := g.versions[0], g.versions[1]
	// If both sides were generated from the list as it is now, they should be the same.
	if ours.Header == theirs.Header && g.owner != nil && g.owner.matches(ours.Header) && g.file.codeDigest(ours.text) != g.file.codeDigest(theirs.text) {
		return true
	}
	if g.userCode() != "" {
		return true
	}
	if g.owner == nil {
		return false
	}
	t := g.owner
	list := fmt.Sprint(t.file.text(source.Span{Start: t.comment.Start, End: max(t.comment.End, t.list.Span.End)}), t.list.Condition, t.list.File, t.function().Result)
	return slices.ContainsFunc(g.versions, func(v version) bool {
		return !g.isIntact(v) && g.read(v).ForeignWord(list, g.lookups()...) != ""
	})
}

// isIntact reports whether a version is as it was written, but for what tools do
// to all of a program: formatting it, modernizing it, and renaming the list.
func (g *generated) isIntact(v version) bool {
	if g.file.hasDigest(v.text, v.CodeDigest) {
		return true
	}
	if g.listName() == "" {
		return false
	}
	code := g.read(v)
	return slices.ContainsFunc(code.FormerListNames(g.listName()), func(old string) bool {
		return g.file.hasDigest(code.Renamed(g.listName(), old), v.CodeDigest)
	})
}

func (g *generated) findUserCode() string {
	for _, v := range g.versions {
		if name := g.nestedInclude(v); name != "" {
			return name
		}
		if g.isIntact(v) {
			continue
		}
		if name := g.read(v).Declaration(g.place, g.lookups()...); name != "" {
			return name
		}
	}
	return ""
}

func (g *generated) nestedInclude(v version) string {
	if g.file.language.Family != "c" || !handwritten.MayInclude(v.text) {
		return ""
	}
	return g.read(v).NestedInclude()
}

// notes returns the comments and includes that the user has added.
func (g *generated) notes() (notes []handwritten.Note) {
	for _, v := range g.versions {
		notes = handwritten.Union(notes, g.read(v).Notes(g.listName()))
	}
	return notes
}

func (f *File) codeDigest(code string) string { return digest.Code(f.language.Family, code) }

// hasDigest remembers the code that it has found unedited, since most keystrokes
// leave it alone and its digest is much of their cost.
func (f *File) hasDigest(code, codeDigest string) bool {
	if known, _ := f.uneditedCode.Load(codeDigest); known == code {
		return true
	}
	matches := f.codeDigest(code) == codeDigest || f.language.Family == "go" && f.codeDigest(handwritten.UndoGoFix(code)) == codeDigest
	if matches {
		f.uneditedCode.Store(strings.Clone(codeDigest), strings.Clone(code))
	}
	return matches
}

// inheritUneditedCode keeps what an earlier version knew of regions that remain.
func (f *File) inheritUneditedCode(earlier *File) {
	for _, r := range f.regions {
		if code, ok := earlier.uneditedCode.Load(r.CodeDigest); ok {
			f.uneditedCode.Store(strings.Clone(r.CodeDigest), code)
		}
	}
}
