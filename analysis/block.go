package analysis

import (
	"slices"
	"sort"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/region"
	"github.com/keyperf/keyperf/analysis/internal/source"
	"github.com/keyperf/keyperf/internal/lazy"
)

// A block is a region and the code in it.
type block struct {
	*region.Region
	*generated
	// lookup is the function that it defines. In a merge conflict, only the name
	// is known.
	lookup source.Declaration
	// run is the first of the regions that stand side by side with this one.
	run *block
	// merge is nil unless the region is in a merge conflict.
	merge *merge
}

func (f *File) findRegions(merges *merges) {
	text := f.src.Text
	if merges != nil {
		text = merges.masked
	}
	regions, damage := region.Find(text, f.parsed.Comments())
	for _, p := range damage {
		f.findings = append(f.findings, newDiagnostic(EditedTable, p.Span, "%s", p.Message))
	}
	f.damaged = len(damage) > 0
	var previous *block
	for _, found := range regions {
		r := merges.blockOf(found)
		if r == nil {
			r = &block{Region: found, generated: f.newGenerated(false, version{f.text(found.Span), found.Header})}
		}
		r.run = r
		if previous != nil && f.isBlankBetween(previous.Span.End, r.Span.Start) {
			r.run = previous.run
		}
		f.regions, previous = append(f.regions, r), r
	}
}

func (f *File) isBlankBetween(start, end int) bool {
	return start >= end || source.IsBlank(f.src.Text[start:end])
}

// margin returns the indentation of the begin marker.
func (r *block) margin() string {
	text := r.versions[0].text
	return text[:len(text)-len(strings.TrimLeft(text, " \t"))]
}

var firstInBlock = lazy.Regexp(`\{\r?\n([ \t]+)`)

// indent returns the step by which the code is indented, or "".
func (r *block) indent() string {
	m := firstInBlock().FindStringSubmatch(r.versions[0].text)
	if m == nil || !strings.HasPrefix(m[1], r.margin()) {
		return ""
	}
	return m[1][len(r.margin()):]
}

// firstRegionFrom returns the index of the first region that ends after an offset.
func (f *File) firstRegionFrom(offset int) int {
	return sort.Search(len(f.regions), func(i int) bool { return f.regions[i].Span.End > offset })
}

func (f *File) isGenerated(offset int) bool {
	i := f.firstRegionFrom(offset)
	return i < len(f.regions) && f.regions[i].Span.Contains(offset)
}

func (f *File) sortedDeclarations() []source.Declaration {
	all, byStart := f.parsed.Declarations(), func(a, b source.Declaration) int { return a.Span.Start - b.Span.Start }
	if slices.IsSortedFunc(all, byStart) {
		return all
	}
	return slices.SortedStableFunc(slices.Values(all), byStart)
}

// declaredIn returns a region's own declarations, without those nested in them.
func (f *File) declaredIn(r *block) (declared []source.Declaration) {
	all := f.declarations()
	for _, d := range all[sort.Search(len(all), func(i int) bool { return all[i].Span.Start >= r.Span.Start }):] {
		if d.Span.Start >= r.Span.End {
			break
		}
		if d.Scope <= r.Span.Start {
			declared = append(declared, d)
		}
	}
	return declared
}

// lookupIn returns the function that a region defines: the declaration that
// accounts for most of the others, and of those one that a list asks for.
func (f *File) lookupIn(r *block, wanted map[string]int) (lookup source.Declaration) {
	if r.inConflict() {
		return source.Declaration{Name: r.read(r.versions[0]).Lookup(r.place, func(name string) bool { return wanted[name] > 0 })}
	}
	const mostConsidered = 100
	declared, best := f.declaredIn(r), 0
	for _, candidate := range declared[:min(len(declared), mostConsidered)] {
		score := min(wanted[candidate.Name], 1)
		for _, d := range declared {
			if f.src.Language.Declares(candidate.Name, d.Name) {
				score += 2
			}
		}
		if score > best {
			lookup, best = candidate, score
		}
	}
	return lookup
}
