package analysis

import (
	"slices"

	"github.com/keyperf/keyperf/analysis/internal/source"
)

// checkResult makes sure that the language can give what the directive asks for.
func (t *table) checkResult() {
	d := t.directive
	if len(t.findings) > 0 || d.Result.Returns == "" && d.Extras() == nil {
		return
	}
	if t.file.language.IsList {
		t.list.Result.Returns = d.Result.Returns
		if d.Result.Returns == source.ReturnsValue || d.Result.Returns == source.ReturnsRow {
			t.report(BadDirective, d.Span, "a file of keys has no values to return: use returns=bool, or constants= to name the indexes")
			return
		}
	}
	// Unless it is given one, a key file's table may be for any language.
	if err := d.Options.Language.CheckFunction(t.function()); err != nil && !t.file.hasAnyLanguage {
		t.report(BadDirective, d.Span, "%v", err)
		return
	}
	if !t.file.language.IsList {
		t.checkAddedNames()
	}
}

// checkAddedNames makes sure that no name which an option adds is taken, by the
// user or by another list.
func (t *table) checkAddedNames() {
	f, d := t.file, t.directive
	if d.Output != "" && !f.language.Output.SharesScope {
		return
	}
	for _, input := range d.Takes {
		if suffix := f.language.InputSuffixes[input]; suffix != "" {
			t.claimName(t.name+suffix, "takes", "takes="+input+" adds a function of that name, so give this lookup another with name=")
		}
	}
	for _, suffix := range f.language.RangeSuffixes {
		if d.Range {
			t.claimName(t.name+suffix, "range", "range adds a function of that name, so give this lookup another with name=")
		}
	}
	if d.Constants == "" {
		return
	}
	for _, name := range d.Options.Language.ConstantNames(d.Constants, t.list.Keys) {
		if len(t.findings) == 0 {
			t.claimName(name, "constants", "give the constants another prefix")
		}
	}
}

func (t *table) claimName(name, option, remedy string) {
	f, at := t.file, t.directive.SpanOf(option)
	key := scopedName{name, t.list.Placement.Scope}
	for _, d := range slices.Concat(f.takenNames()[key], f.takenNames()[scopedName{name, source.EveryScope}]) {
		if mayCoexist(d.Condition, t.list.Condition) {
			t.report(BadDirective, at, "the name %s is already taken on line %d: %s", name, f.lineNumber(d.Span.Start), remedy)
			t.findings[len(t.findings)-1].Related = []Related{{Span(d.Span), "taken here"}}
			return
		}
	}
	f.taken[key] = append(f.taken[key], source.Declaration{Name: name, Span: at, Condition: t.list.Condition})
}

// takenNames returns the user's declarations, the lookups, and the names claimed so far.
func (f *File) takenNames() map[scopedName][]source.Declaration {
	if f.taken == nil {
		f.taken = map[scopedName][]source.Declaration{}
		for _, d := range f.declaredNames().declarations {
			key := scopedName{d.Name, d.Scope}
			f.taken[key] = append(f.taken[key], d)
		}
		for _, t := range f.tables {
			if t.list != nil && (t.directive.Output == "" || f.language.Output.SharesScope) {
				key := scopedName{t.name, t.list.Placement.Scope}
				f.taken[key] = append(f.taken[key], source.Declaration{Name: t.name, Span: t.directive.Span, Condition: t.list.Condition})
			}
		}
	}
	return f.taken
}
