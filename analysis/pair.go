package analysis

import (
	"cmp"
	"slices"
	"sort"

	"github.com/keyperf/keyperf/analysis/internal/digest"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// A pairKey holds what a list and a region must agree on in one round of pairing.
type pairKey struct {
	name, listDigest string
	scope            int
	run              *block
}

// pair gives each list its region: the one that defines its lookup, wherever
// the user has moved it, or else one in its place, as after a renaming. Lists may
// share a name, so a region that is fresh or in its place goes first.
func (f *File) pair() {
	wanted := map[string]int{}
	var tables []*table
	for _, t := range f.tables {
		if t.list != nil {
			tables = append(tables, t)
			wanted[t.name]++
		}
	}
	defined := map[string]int{}
	for _, r := range f.regions {
		r.lookup = f.lookupIn(r, wanted)
		defined[r.lookup.Name]++
	}
	// A digest takes time, and says nothing where a name stands for one table.
	digests := map[*table][]string{}
	for _, t := range tables {
		if defined[t.name] > 0 && wanted[t.name]+defined[t.name] > 2 {
			inputs := t.digestInputs(t.directive.Options)
			digests[t] = []string{inputs.ListV2(), inputs.ListV1()}
		}
	}
	for _, round := range pairingRounds {
		unpaired := map[pairKey][]*block{}
		for _, r := range f.regions {
			if r.owner == nil {
				key := round.narrow(pairKey{r.lookup.Name, r.ListDigest, r.lookup.Scope, r.run})
				unpaired[key] = append(unpaired[key], r)
			}
		}
		for _, t := range tables {
			candidates := []string{""}
			if round.byDigest {
				candidates = digests[t]
			}
			for i := 0; i < len(candidates) && t.region == nil && len(unpaired) > 0; i++ {
				round.claim(t, unpaired, round.narrow(pairKey{t.name, candidates[i], t.list.Placement.Scope, t.runInPlace()}))
			}
		}
	}
	f.orphans = slices.DeleteFunc(slices.Clone(f.regions), func(r *block) bool { return r.owner != nil })
	f.placeNewRegions(tables)
}

// A pairingRound pairs the lists and regions that agree in some respects.
type pairingRound struct {
	byName, byDigest, byScope, byPlace bool
	// accepts, if not nil, has the last word.
	accepts func(*table, *block) bool
}

var pairingRounds = []pairingRound{
	{byName: true, byDigest: true, byPlace: true},
	{byName: true, byDigest: true, byScope: true, accepts: func(t *table, r *block) bool { return !t.isMisplaced(r) }},
	{byName: true, byPlace: true},
	{byName: true, byScope: true, accepts: func(t *table, r *block) bool { return !t.isMisplaced(r) }},
	{byName: true, accepts: func(t *table, r *block) bool { return r.inConflict() || t.isInInnerScope(r) }},
	{byName: true, byScope: true},
	{byPlace: true},
}

func (round pairingRound) narrow(key pairKey) (narrowed pairKey) {
	if round.byName {
		narrowed.name = key.name
	}
	if round.byDigest {
		narrowed.listDigest = key.listDigest
	}
	if round.byScope {
		narrowed.scope = key.scope
	}
	if round.byPlace {
		narrowed.run = key.run
	}
	return narrowed
}

// claim gives a list one of the regions with a key. Those that stand side by side
// are in the order of their lists. Of others it takes the nearest.
func (round pairingRound) claim(t *table, unpaired map[pairKey][]*block, key pairKey) {
	regions := unpaired[key]
	if len(regions) == 0 {
		return
	}
	if round.byPlace {
		t.adopt(regions[0])
		unpaired[key] = regions[1:]
		return
	}
	const mostTried = 8
	at := t.list.Placement.Anchor
	next := sort.Search(len(regions), func(i int) bool { return regions[i].Span.Start >= at })
	near := slices.Clone(regions[max(0, next-mostTried):min(len(regions), next+mostTried)])
	distance := func(r *block) int { return max(r.Span.Start-at, at-r.Span.End) }
	slices.SortStableFunc(near, func(a, b *block) int { return distance(a) - distance(b) })
	for _, r := range near {
		if r.owner == nil && (round.accepts == nil || round.accepts(t, r)) {
			t.adopt(r)
			return
		}
	}
}

// adopt makes a region the table's. One in an inner scope stays there.
func (t *table) adopt(r *block) {
	t.region, r.owner = r, t
	if place := &t.list.Placement; t.isInInnerScope(r) {
		place.Scope, place.Margin = r.lookup.Scope, r.margin()
	}
	if r.inConflict() { // the reader could not see how its code is indented
		t.list.Placement.Indent = cmp.Or(r.indent(), t.list.Placement.Indent)
	}
}

// runInPlace returns the regions that stand where the table belongs, or nil. The
// anchor of a table that goes before its list is after the regions there.
func (t *table) runInPlace() *block {
	f, anchor := t.file, t.list.Placement.Anchor
	next := f.firstRegionFrom(anchor)
	switch {
	case next < len(f.regions) && f.isBlankBetween(anchor, f.regions[next].Span.Start):
		return f.regions[next].run
	case next > 0 && f.isBlankBetween(f.regions[next-1].Span.End, anchor):
		return f.regions[next-1].run
	}
	return nil
}

// isInInnerScope reports whether a region stands with its list in a scope that a
// new table would be put outside of, as one of format v1 does in a Java inner class.
func (t *table) isInInnerScope(r *block) bool {
	if r.lookup.Scope <= t.list.Placement.Scope || r.lookup.Scope > t.comment.Start {
		return false
	}
	depth := 0
	for token := range digest.Tokens(t.file.language.Family, t.file.src.Text[min(r.Span.End, t.comment.Start):t.comment.Start]) {
		depth += source.NestingStep(token[0])
		if depth < 0 {
			return false
		}
	}
	return true
}

// isMisplaced reports whether a region stands outside an #if that its list is under,
// and that its code does not repeat. A new table is then put in the right place.
func (t *table) isMisplaced(r *block) bool {
	if r.inConflict() || r.lookup.Name == "" || r.run == t.runInPlace() {
		return false
	}
	return !r.lookup.Condition.Implies(t.list.Condition.Without(t.list.Placement.Condition)) || r.lookup.Condition.Excludes(t.list.Condition)
}

// placeNewRegions puts the tables that share a declaration in the order of their lists.
func (f *File) placeNewRegions(tables []*table) {
	afterEarlier := map[int]int{}
	for _, t := range tables {
		anchor := t.list.Placement.Anchor
		t.insertAt = max(anchor, afterEarlier[anchor])
		// The readers do not see the markers of a merge conflict.
		if i := f.firstRegionFrom(t.insertAt); i < len(f.regions) && f.regions[i].Span.Start < t.insertAt {
			t.insertAt = f.regions[i].Span.End
		}
		if r := t.region; r != nil && r.Span.Start >= t.insertAt && f.isBlankBetween(t.insertAt, r.Span.Start) {
			afterEarlier[anchor] = r.Span.End
		}
	}
}
