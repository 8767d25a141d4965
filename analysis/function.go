package analysis

import (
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
	return built.File(t.function(), gen.File{Name: t.output.Name, Package: context.Package, Constraint: context.Constraint, Imports: context.Imports})
}

// function turns what the reader found into what the emitter needs.
func (t *table) function() gen.Function {
	place := t.list.Placement
	fn := gen.Function{Name: t.name, List: t.list.Variable, ListInScope: place.SeesList, Indent: place.Indent, Result: resultOf(t.list)}
	if t.output == nil {
		fn.Nested, fn.Visibility, fn.Margin = place.Nested, place.Visibility, place.Margin
	}
	return fn
}

func resultOf(list *source.List) gen.Result {
	if list.ValueType != "" {
		result := gen.Result{Kind: gen.ValueResult, Type: list.ValueType, KeyType: list.KeyType}
		if list.CopiesValues {
			result.Values = append([]string{}, list.Values()...)
		}
		return result
	}
	result := gen.Result{First: list.FirstIndex()}
	if list.Keyed {
		result.Indexes = make([]gen.Index, len(list.Keys))
		for i := range result.Indexes {
			result.Indexes[i] = gen.Index(list.Entry(i).Index)
		}
	}
	return result
}

// publicFunction also fills in the deprecated fields, for programs that read
// them. It has no margin, since a program puts the code where it likes.
//
//nolint:staticcheck // this is what keeps those fields working
func (t *table) publicFunction() gen.Function {
	fn := t.function()
	fn.Margin = ""
	fn.FirstIndex, fn.Results = fn.Result.First, digest.ResultsV1(t.file.language.Family, t.list)
	fn.MapKey, fn.MapValue = t.list.KeyType, t.list.ValueType
	return fn
}
