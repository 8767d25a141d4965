package analysis

import (
	"slices"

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
	if t.list.Placement.NeedsOutput && t.directive.Output == "" {
		t.report(BadDirective, t.directive.Span, "no function can stand among these rows: add output=NAME.h to put the lookup in a header of its own")
	}
	if t.directive.Output != "" && !f.language.Output.SharesScope {
		return // the output is a scope of its own
	}
	taken := func(name string, span source.Span) {
		t.report(BadDirective, at, "the name %s is already taken on line %d: give this lookup another with name=", name, source.LineNumber(f.src.Text, span.Start))
		t.findings[len(t.findings)-1].Related = []Related{{Span(span), "taken here"}}
	}
	for _, earlier := range f.tables {
		if earlier.comment.Start < t.comment.Start && earlier.list != nil && earlier.list.Placement.Scope == t.list.Placement.Scope && earlier.name == t.name {
			taken(t.name, earlier.directive.Span)
			return
		}
	}
	if !f.editable() {
		return // a declaration may be in a region that we failed to see
	}
	for _, d := range f.parsed.Declarations() {
		if d.Scope == t.list.Placement.Scope && f.src.Language.Declares(t.name, d.Name) && !f.isGenerated(d.Span.Start) {
			taken(d.Name, d.Span)
			return
		}
	}
}

func (f *File) isGenerated(offset int) bool {
	return slices.ContainsFunc(f.regions, func(r *region.Region) bool { return r.Span.Contains(offset) })
}

// userCodeIn returns a declaration that someone has put into a region, or nil.
func (f *File) userCodeIn(r *region.Region) *source.Declaration {
	for _, t := range f.tables {
		if r.Span.Contains(t.comment.Start) {
			return &source.Declaration{Name: "the directive and its list", Span: t.comment.Span}
		}
	}
	lookup := f.lookupIn(r)
	for _, d := range f.declaredIn(r) {
		if !f.src.Language.Declares(lookup.Name, d.Name) {
			return &d
		}
	}
	return nil
}

// declaredIn returns a region's own declarations, without those nested in them.
func (f *File) declaredIn(r *region.Region) (all []source.Declaration) {
	for _, d := range f.parsed.Declarations() {
		if r.Span.Contains(d.Span.Start) && d.Scope <= r.Span.Start {
			all = append(all, d)
		}
	}
	return all
}

// lookupIn returns the function that a region defines: the declaration that
// accounts for most of the others.
func (f *File) lookupIn(r *region.Region) (lookup source.Declaration) {
	const mostConsidered = 100
	declared, most := f.declaredIn(r), 0
	for _, candidate := range declared[:min(len(declared), mostConsidered)] {
		count := 0
		for _, d := range declared {
			if f.src.Language.Declares(candidate.Name, d.Name) {
				count++
			}
		}
		if count > most {
			lookup, most = candidate, count
		}
	}
	return lookup
}
