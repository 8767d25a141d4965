package analysis

import (
	"slices"

	"github.com/keyperf/keyperf/analysis/internal/handwritten"
	"github.com/keyperf/keyperf/analysis/internal/region"
	"github.com/keyperf/keyperf/analysis/internal/source"
	"github.com/keyperf/keyperf/gen"
)

// onlyLooksEdited reports whether the code does just what would be generated now,
// as when a tool has renamed a constant or a type in it. The old name is lost, so
// the digest cannot show that.
func (t *table) onlyLooksEdited(built *gen.Table) bool {
	return !slices.ContainsFunc(t.stored(), func(g *generated) bool {
		return g.isEdited() && (g.inConflict() || !t.generatesAlike(built, g))
	})
}

func (t *table) generatesAlike(built *gen.Table, g *generated) bool {
	stored, formerly, family := g.versions[0], *t, t.file.language.Family
	// The lookup may still have the name that came from the list's old one.
	if lookup := g.lookups()[0]; lookup != "" && !t.matches(stored.Header) {
		formerly.name = lookup
	}
	if !g.place.Output {
		formerly.output = nil
	}
	if stored.Version == region.V1 {
		formerly.list = listAsInV1(*t.list, family)
	}
	code, err := formerly.code(built)
	if stored.Version == region.V1 && family == "go" {
		code = handwritten.AsGoV1(code)
	}
	return err == nil && handwritten.Equivalent(family, stored.text, code, func(name string) bool { return t.file.listNames[name] })
}

// listAsInV1 leaves out what code of format v1 took no notice of.
func listAsInV1(list source.List, family string) *source.List {
	list.Shape, list.Length = source.Opaque, 0
	list.Placement.Condition, list.File.Condition, list.Avoid = nil, nil, nil
	list.Placement.SeesList = list.Placement.SeesList && family == "go"
	return &list
}
