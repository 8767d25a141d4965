package analysis

import (
	"go/build/constraint"

	"github.com/keyperf/keyperf/analysis/internal/digest"
	"github.com/keyperf/keyperf/analysis/internal/source"
	"github.com/keyperf/keyperf/gen"
)

// code returns the text of the region's code, or of the output file.
func (t *table) code(built *gen.Table) (string, error) {
	if t.output == nil {
		return built.Source(t.function())
	}
	context := t.list.File
	return built.File(t.function(), gen.File{Name: t.output.Name, Package: context.Package, Constraint: buildConstraint(context), Imports: context.Imports})
}

// function turns what the reader found into what the emitter needs.
func (t *table) function() gen.Function {
	place := t.list.Placement
	fn := gen.Function{Name: t.name, List: t.list.Variable, ListInScope: place.SeesList, Indent: place.Indent, Result: resultOf(t.list)}
	fn.Constants, fn.Const, fn.Range = t.directive.Constants, t.directive.Const, t.directive.Range
	for _, input := range t.directive.Takes {
		fn.Inputs = append(fn.Inputs, gen.Input(input))
	}
	condition := t.list.File.Condition
	if t.output == nil {
		fn.Nested, fn.Visibility, fn.Margin = place.Nested, place.Visibility, place.Margin
		fn.Avoid, condition = t.list.Avoid, place.Condition
	}
	if t.output == nil && place.SeesList {
		fn.Shape, fn.Length = gen.ListShape(t.list.Shape), t.list.Length
	}
	fn.Condition = termsOf(condition)
	return fn
}

func termsOf(condition source.Condition) (terms []gen.Term) {
	for _, term := range condition {
		terms = append(terms, gen.Term(term))
	}
	return terms
}

// untieIfAbove keeps a region that the user has moved above its list from
// referring to the list, where that would not compile.
func (t *table) untieIfAbove() {
	if place := &t.list.Placement; place.OnlyBelow && t.region != nil && t.region.Span.Start < t.list.Span.Start && !t.isMisplaced(t.region) {
		place.SeesList = false
	}
}

// buildConstraint returns the //go:build line of an output file, or "".
func buildConstraint(context source.FileContext) string {
	if context.Platform == "" {
		return context.Constraint
	}
	line := "//go:build " + context.Platform
	if own, err := constraint.Parse(context.Constraint); err == nil {
		platform, _ := constraint.Parse(line) // it is made of known words
		line = "//go:build " + (&constraint.AndExpr{X: platform, Y: own}).String()
	}
	return line
}

var resultKinds = map[source.Returns]gen.ResultKind{source.ReturnsBool: gen.BoolResult, source.ReturnsValue: gen.ValueResult, source.ReturnsRow: gen.RowResult}

func resultOf(list *source.List) gen.Result {
	r := list.Result
	result := gen.Result{
		Kind: resultKinds[r.Returns], First: list.FirstIndex(), Type: list.ValueType, KeyType: list.KeyType, Default: r.Default,
		Source: r.Source, Container: gen.Container(r.Container), Field: r.Field, Live: r.Live, Clone: r.Clone,
	}
	if list.KeyType != "" {
		result.Kind = gen.ValueResult
	}
	if list.CopiesValues {
		result.Values = append([]string{}, list.Values()...)
		result.HasFunctions = list.HasFunctions
	}
	if list.Keyed {
		result.Indexes = []gen.Index{}
	}
	hasConditions := list.HasConditions()
	for _, e := range list.Entries() {
		if list.Keyed {
			result.Indexes = append(result.Indexes, gen.Index(e.Index))
		}
		if hasConditions {
			result.Rows = append(result.Rows, gen.Row{Key: e.KeyIndex, Condition: termsOf(e.Condition)})
		}
	}
	return result
}

// publicFunction also fills in the deprecated fields, for programs that read
// them. It leaves out what ties the code to the list's place, since a program
// puts the code where it likes.
//
//nolint:staticcheck // this is what keeps those fields working
func (t *table) publicFunction() gen.Function {
	fn := t.function()
	fn.Margin, fn.Condition, fn.Length = "", nil, 0
	fn.ListInScope = fn.ListInScope && t.file.language.Output.SeesList
	// Those fields would win over Result, and can say only what format v1 could.
	if t.list.Result != (source.Result{}) || t.list.HasConditions() {
		return fn
	}
	fn.FirstIndex, fn.Results = fn.Result.First, digest.ResultsV1(t.file.language.Family, t.list)
	fn.MapKey, fn.MapValue = t.list.KeyType, t.list.ValueType
	return fn
}
