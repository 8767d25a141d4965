package analysis

import (
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/region"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// checkName makes sure that the lookup would compile under its name.
func (t *table) checkName() {
	f, at := t.file, t.directive.SpanOf("name")
	if err := f.src.Language.ValidateName(t.name); err != nil {
		t.report(BadDirective, at, "%v", err)
		return
	}
	taken := func(name string, span source.Span) {
		t.report(BadDirective, at, "the name %s is already taken on line %d: give this lookup another with name=", name, source.LineNumber(f.src.Text, span.Start))
		t.findings[len(t.findings)-1].Related = []Related{{Span(span), "taken here"}}
	}
	for _, earlier := range f.tables {
		if earlier.comment.Start < t.comment.Start && earlier.list != nil && earlier.name == t.name {
			taken(t.name, earlier.directive.Span)
			return
		}
	}
	if !f.editable() {
		return // a declaration may be in a region that we failed to see
	}
	for _, d := range f.parsed.Declarations() {
		if belongsTo(d.Name, t.name) && !f.isGenerated(d.Span.Start) {
			taken(d.Name, d.Span)
			return
		}
	}
}

// belongsTo reports whether a lookup's generated code may declare a name.
func belongsTo(name, lookup string) bool {
	return name == lookup || name == lookup+"FromBytes" || strings.HasPrefix(name, "_"+lookup)
}

func (f *File) isGenerated(offset int) bool {
	holds := func(r *region.Region) bool { return r != nil && r.Span.Contains(offset) }
	return slices.ContainsFunc(f.orphans, holds) || slices.ContainsFunc(f.tables, func(t *table) bool { return holds(t.region) })
}

// strangerIn returns a declaration that someone has put into a region, or nil.
func (f *File) strangerIn(r *region.Region) *source.Declaration {
	lookup := f.lookupIn(r)
	for _, d := range f.parsed.Declarations() {
		if r.Span.Contains(d.Span.Start) && !belongsTo(d.Name, lookup) {
			return &d
		}
	}
	return nil
}
