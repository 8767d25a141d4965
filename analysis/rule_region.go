package analysis

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/digest"
	"github.com/keyperf/keyperf/analysis/internal/region"
	"github.com/keyperf/keyperf/analysis/internal/source"
	"github.com/keyperf/keyperf/gen"
)

func (f *File) findRegions() {
	regions, damage := region.Find(f.src.Text, f.parsed.Comments())
	for _, p := range damage {
		f.findings = append(f.findings, newDiagnostic(EditedTable, p.Span, "%s", p.Message))
	}
	f.regions, f.damaged = regions, len(damage) > 0
}

// pair gives each list its region: the one that defines its lookup, wherever
// the user has moved it, or else one in its place, as after a renaming.
func (f *File) pair() {
	regions := f.regions
	f.orphans = slices.Clone(regions)
	claim := func(matches func(*table, *region.Region) bool) {
		for _, t := range f.tables {
			if t.list == nil || t.region != nil {
				continue
			}
			if i := slices.IndexFunc(f.orphans, func(r *region.Region) bool { return matches(t, r) }); i >= 0 {
				t.region = f.orphans[i]
				f.orphans = slices.Delete(f.orphans, i, i+1)
			}
		}
	}
	lookups := map[*region.Region]source.Declaration{}
	for _, r := range regions {
		lookups[r] = f.lookupIn(r)
	}
	claim(func(t *table, r *region.Region) bool {
		return lookups[r].Name == t.name && lookups[r].Scope == t.list.Placement.Scope
	})
	claim(func(t *table, r *region.Region) bool {
		// The anchor of a table that goes before its list is after the regions there.
		start, end := t.list.Placement.Anchor, t.list.Placement.Anchor
		for i := range regions {
			if next := regions[i].Span; next.Start >= end && source.IsBlank(f.src.Text[end:next.Start]) {
				end = next.End
			}
			if previous := regions[len(regions)-1-i].Span; previous.End <= start && source.IsBlank(f.src.Text[previous.End:start]) {
				start = previous.Start
			}
		}
		return start <= r.Span.Start && r.Span.End <= end
	})
}

func (f *File) codeDigest(code string) string { return digest.Code(f.language.Family, code) }

// isEdited remembers the code that it has found unedited, since most keystrokes
// leave it alone and its digest is much of their cost.
func (f *File) isEdited(r *region.Region) bool {
	code := f.text(r.Code)
	if known, _ := f.uneditedCode.Load(r.CodeDigest); known == code {
		return false
	}
	if f.codeDigest(code) != r.CodeDigest {
		return true
	}
	f.uneditedCode.Store(r.CodeDigest, strings.Clone(code))
	return false
}

// inheritUneditedCode keeps what an earlier version knew of regions that remain.
func (f *File) inheritUneditedCode(earlier *File) {
	for _, r := range f.regions {
		if code, ok := earlier.uneditedCode.Load(r.CodeDigest); ok {
			f.uneditedCode.Store(r.CodeDigest, code)
		}
	}
}

// listDigest covers all that the generated code depends on.
func (t *table) listDigest(opts gen.Options) string {
	opts.Method = opts.EffectiveMethod()
	inputs := digest.Table{Family: t.file.language.Family, Lookup: t.name, Options: opts.String(), List: t.list}
	if t.output != nil {
		inputs.Source = filepath.Base(t.file.src.Name)
	}
	return inputs.ListV1()
}

func (t *table) checkRegion() {
	switch {
	case t.file.damaged:
	case t.region != nil && t.file.isEdited(t.region):
		t.status = EditedTable
		d := t.finding(EditedTable, t.region.Begin, "the code of %s was changed by hand: %s", t.name, t.file.editedRemedy(t.region))
		d.Scope = Span(t.region.Span)
		t.findings = append(t.findings, d)
		return
	case t.output != nil && t.region == nil:
		t.status = t.judgeOutput()
	case t.region == nil:
		t.status = MissingTable
	case t.output != nil || t.region.ListDigest != t.listDigest(t.directive.Options):
		t.status = StaleTable
	}
	switch t.status {
	case MissingTable:
		t.report(MissingTable, t.directive.Span, "%s has not been generated yet: %s", t.name, t.file.remedy())
	case StaleTable:
		t.findings = append(t.findings, t.staleFinding())
	case EditedTable:
		t.report(EditedTable, t.directive.Span, "%s was changed by hand: %s", t.output.Name, discardRemedy)
	}
}

const discardRemedy = "undo the change, or discard it with the quick fix or keyperf fix --force"

func (t *table) staleFinding() Diagnostic {
	d := t.finding(StaleTable, t.directive.Span, "%s is stale, as its list or options have changed since it was generated: %s", t.name, t.file.remedy())
	if t.region != nil {
		d.Related = []Related{{Span(t.region.Begin), "the generated code"}}
	}
	return d
}

// onlyLooksEdited reports whether the code is just what would be generated now,
// as when a refactoring tool has renamed the list or a constant in it.
func (t *table) onlyLooksEdited(built *gen.Table) bool {
	code, err := t.code(built)
	if t.region != nil {
		return err == nil && t.file.codeDigest(code) == t.file.codeDigest(t.file.text(t.region.Code))
	}
	return err == nil && t.file.codeDigest(code) == t.file.codeDigest(t.output.Old)
}

func (f *File) remedy() string {
	if broken := f.parsed.SyntaxError(); broken != nil {
		return fmt.Sprintf("mend the syntax error on line %d, then run keyperf fix", source.LineNumber(f.src.Text, broken.Span.Start))
	}
	return "take the quick fix, or run keyperf fix"
}

func (f *File) editedRemedy(r *region.Region) string {
	if declared := f.userCodeIn(r); declared != nil {
		return fmt.Sprintf("move %s out from between the markers", declared.Name)
	}
	if !f.editable() {
		return "undo the change, or delete the generated code with its markers and run keyperf fix"
	}
	return discardRemedy
}

// checkOrphans is silent on a broken file, where the list may only be hidden.
func (f *File) checkOrphans() {
	for _, r := range f.orphans {
		if f.editable() {
			d := newDiagnostic(OrphanTable, r.Begin, "%s belongs to no list any more: remove it, or put the keyperf:table directive back above its list", f.lookupIn(r).Name)
			d.Scope, d.orphan = Span(r.Span), r
			f.findings = append(f.findings, d)
		}
	}
}
