package analysis

import (
	"cmp"
	"index/suffixarray"
	"slices"
	"sort"
	"strings"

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
		t.report(BadDirective, at, "the name %s is already taken on line %d: give this lookup another with name=", name, f.lineNumber(span.Start))
		t.findings[len(t.findings)-1].Related = []Related{{Span(span), "taken here"}}
	}
	if t.sameName != nil {
		taken(t.name, t.sameName.directive.Span)
		return
	}
	if !f.editable() {
		return // a declaration may be in a region that we failed to see
	}
	clashing := f.declaredNames().clashing(t.name)
	for _, d := range slices.Concat(clashing[t.list.Placement.Scope], clashing[source.EveryScope]) {
		if mayCoexist(d.Condition, t.list.Condition) {
			taken(d.Name, d.Span)
			return
		}
	}
}

// mayCoexist reports whether two things of one name are to be taken as compiled
// together. Where each has a term that the other lacks, as with cfg(unix) and
// cfg(windows), the author knows that they are not, and the compiler will check.
func mayCoexist(a, b source.Condition) bool {
	return !a.Excludes(b) && (a.Implies(b) || b.Implies(a))
}

type scopedName struct {
	name  string
	scope int
}

// findNamesakes notes for each table an earlier one that has its name or its output.
func (f *File) findNamesakes() {
	// Past this many lists of one name, a clash is left to the compiler.
	const mostCompared = 100
	named, outputs := map[scopedName][]*table{}, map[string]*table{}
	for _, t := range f.tables {
		if output := strings.ToLower(t.directive.Output); output != "" {
			t.sameOutput = outputs[output]
			outputs[output] = cmp.Or(t.sameOutput, t)
		}
		if t.list == nil {
			continue
		}
		key := scopedName{t.name, t.list.Placement.Scope}
		earlier := named[key][:min(len(named[key]), mostCompared)]
		if i := slices.IndexFunc(earlier, func(other *table) bool { return mayCoexist(other.list.Condition, t.list.Condition) }); i >= 0 {
			t.sameName = earlier[i]
		}
		named[key] = append(named[key], t)
	}
}

// A nameIndex finds the user's declarations that a lookup's code may clash with.
// It is for one goroutine.
type nameIndex struct {
	file         *File
	declarations []source.Declaration
	// suffixes holds their names in lower case, each at its start. It is nil if the
	// file has so few lists that it is quicker to try every name.
	suffixes *suffixarray.Index
	starts   []int
	found    map[string]map[int][]source.Declaration
}

func (f *File) indexDeclaredNames() *nameIndex {
	index := &nameIndex{file: f, found: map[string]map[int][]source.Declaration{}}
	index.declarations = slices.DeleteFunc(slices.Clone(f.declarations()), func(d source.Declaration) bool { return f.isGenerated(d.Span.Start) })
	const fewLists = 16
	if len(f.tables) > fewLists {
		var names []byte
		for _, d := range index.declarations {
			index.starts = append(index.starts, len(names))
			names = append(append(names, strings.ToLower(d.Name)...), ' ')
		}
		index.suffixes = suffixarray.New(names)
	}
	return index
}

// clashing returns, by scope, the declarations whose names a lookup's code may declare.
func (index *nameIndex) clashing(lookup string) map[int][]source.Declaration {
	if index.found[lookup] == nil {
		byScope := map[int][]source.Declaration{}
		for _, d := range index.containing(lookup) {
			if index.file.src.Language.Declares(lookup, d.Name) {
				byScope[d.Scope] = append(byScope[d.Scope], d)
			}
		}
		index.found[lookup] = byScope
	}
	return index.found[lookup]
}

// containing returns at least the declarations that have a lookup's name within
// theirs, as every name that its code declares does.
func (index *nameIndex) containing(lookup string) (found []source.Declaration) {
	if index.suffixes == nil {
		return index.declarations
	}
	offsets := index.suffixes.Lookup([]byte(strings.ToLower(lookup)), -1)
	slices.Sort(offsets)
	for _, offset := range offsets {
		found = append(found, index.declarations[sort.SearchInts(index.starts, offset+1)-1])
	}
	return found
}
