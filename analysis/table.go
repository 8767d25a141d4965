package analysis

import (
	"cmp"
	"context"
	"slices"

	"github.com/keyperf/keyperf/analysis/internal/convert"
	"github.com/keyperf/keyperf/analysis/internal/directive"
	"github.com/keyperf/keyperf/analysis/internal/source"
	"github.com/keyperf/keyperf/gen"
)

// A table is a directive, its list and its region, as far as they exist.
type table struct {
	file      *File
	comment   source.Comment
	directive *directive.Directive
	list      *source.List
	// site is set in place of list if the directive is above a switch or the like.
	site   *convert.Site
	region *block
	output *Output // as it is now, if the directive asks for one
	// outputCode is nil unless the output has been generated.
	outputCode *generated
	name       string
	// insertAt is where a new region goes.
	insertAt int
	// sameName and sameOutput are the first tables, if any, whose lookup and whose
	// output this one's would clash with.
	sameName, sameOutput *table

	findings []Diagnostic
	// doubts are those of the reader that have not been reported.
	doubts []source.Problem
	// search is nil unless the directive and the list have no finding.
	search *search
	// blocked says that keys collide, so there is no point in searching.
	blocked bool
	// status is MissingTable, StaleTable or EditedTable, or "" when all is well.
	status Code
}

func (f *File) newTable(comment source.Comment, d *directive.Directive) *table {
	if f.src.Options != "" && len(d.Problems) == 0 {
		overridden, err := d.Override(f.src.Options)
		if err != nil {
			d.Problems = append(d.Problems, *source.Problemf(source.BadDirective, d.Span, "%v", err))
		} else {
			d = overridden
		}
	}
	t := &table{file: f, comment: comment, directive: d, name: d.Name}
	var missing *source.Problem
	t.list, missing = f.parsed.ListBelow(comment, t.request())
	f.chooseDialect(comment, d, t.list)
	t.reportProblems(d.Problems...)
	if missing != nil {
		t.site, f.hasLostList = f.siteBelow(comment), true
		if t.site == nil {
			t.reportProblems(*missing)
		} else if len(d.Problems) == 0 {
			t.reportNeedsConversion()
		}
		return t
	}
	f.listNames[t.list.Variable] = true
	t.name = cmp.Or(t.list.Lookup, t.lookupName(t.list.Name))
	d.Options.IgnoreCase = d.Options.IgnoreCase || t.list.IgnoreCase
	if len(d.Problems) == 0 {
		t.noteProblems(t.list.Problems)
	}
	return t
}

func (t *table) lookupName(list string) string {
	return cmp.Or(t.directive.Name, t.file.src.Language.LookupName(list))
}

func (t *table) request() source.Request {
	d := t.directive
	return source.Request{
		Selection: d.Selection, Result: d.Result, Bare: d.Bare, Split: d.Split, AssumeFixed: d.AssumeFixed, Output: d.Output, IgnoreCase: d.Options.IgnoreCase,
		AddsNames: d.Takes != nil || d.Constants != "", NeedsCPP: d.Const || d.Takes != nil, Lookup: t.lookupName, MustAvoid: t.file.src.Language.MustAvoid,
	}
}

// check applies the rules that need no search. Each stage runs only if those
// before found nothing, so a finding never merely follows from another.
func (t *table) check() {
	if t.list == nil || len(t.directive.Problems) > 0 {
		return
	}
	t.untieIfAbove()
	if t.file.src.Format == Gperf {
		t.checkGperfDirective()
	} else {
		t.checkName()
		if t.directive.Output != "" {
			t.readOutput()
		}
	}
	t.keepReleasedRows()
	t.checkResult()
	t.checkDoubts()
	repeats := t.checkDuplicates()
	if len(t.findings) == 0 {
		t.search = newSearch(t.list.Keys, t.directive.Options)
	}
	t.checkCollisions(repeats)
	t.blocked = len(t.findings) > 0
	if !t.blocked && !t.file.src.Format.IsList() {
		t.checkRegion()
	}
}

// needsSearch reports whether the findings depend on one: a method that can
// fail has no fresh table to show for itself, or the code may only look edited.
func (t *table) needsSearch() bool {
	if t.search == nil || t.blocked {
		return t.awaitsConversion()
	}
	wanted := t.status != "" || t.file.src.Format.IsList()
	return t.status == EditedTable || wanted && t.directive.Options.EffectiveMethod() != gen.Auto
}

// finalFindings returns the table's final findings.
func (t *table) finalFindings(ctx context.Context) ([]Diagnostic, error) {
	if !t.needsSearch() {
		return t.findings, nil
	}
	if t.awaitsConversion() {
		return t.conversionFindings(ctx)
	}
	built, err := t.search.build(ctx)
	switch {
	case err != nil:
		return nil, err
	case built.table == nil:
		return t.describeFailure(built.failure), nil
	case t.status == EditedTable && t.onlyLooksEdited(built.table):
		return []Diagnostic{t.staleFinding()}, nil
	}
	return t.findings, nil
}

func (t *table) finding(code Code, span source.Span, format string, args ...any) Diagnostic {
	d := newDiagnostic(code, span, format, args...)
	d.table, d.Scope = t, Span(t.comment.Span)
	if t.list != nil {
		d.Scope.End = max(d.Scope.End, t.list.Span.End)
	}
	return d
}

func (t *table) report(code Code, span source.Span, format string, args ...any) {
	t.findings = append(t.findings, t.finding(code, span, format, args...))
}

func (t *table) reportProblems(problems ...source.Problem) {
	codes := map[source.ProblemKind]Code{source.Unreadable: UnreadableList, source.BadDirective: BadDirective, source.TooLarge: TooLarge}
	for _, p := range slices.Compact(slices.Clone(problems)) {
		if p.Kind == source.BadDirective {
			p.Span = cmp.Or(p.Span, t.directive.Span)
		}
		t.report(codes[p.Kind], p.Span, "%s", p.Message)
	}
}
