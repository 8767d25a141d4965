package analysis

import (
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
	if d.Constants != "" && !t.file.language.IsList {
		t.checkConstants()
	}
}

// checkConstants makes sure that no constant's name is taken, by the user or by
// the constants of another list.
func (t *table) checkConstants() {
	f := t.file
	if t.directive.Output != "" && !f.language.Output.SharesScope {
		return
	}
	for _, name := range t.directive.Options.Language.ConstantNames(t.directive.Constants, t.list.Keys) {
		key := scopedName{name, t.list.Placement.Scope}
		for _, d := range f.takenNames()[key] {
			if mayCoexist(d.Condition, t.list.Condition) {
				t.report(BadDirective, t.directive.SpanOf("constants"), "the name %s is already taken on line %d: give the constants another prefix", name, f.lineNumber(d.Span.Start))
				t.findings[len(t.findings)-1].Related = []Related{{Span(d.Span), "taken here"}}
				return
			}
		}
		f.taken[key] = append(f.taken[key], source.Declaration{Name: name, Span: t.directive.SpanOf("constants"), Condition: t.list.Condition})
	}
}

// takenNames returns the user's declarations, and the constants checked so far.
func (f *File) takenNames() map[scopedName][]source.Declaration {
	if f.taken == nil {
		f.taken = map[scopedName][]source.Declaration{}
		for _, d := range f.declaredNames().declarations {
			key := scopedName{d.Name, d.Scope}
			f.taken[key] = append(f.taken[key], d)
		}
	}
	return f.taken
}
