package golang

import (
	"go/ast"
	"go/constant"
	"slices"

	"github.com/keyperf/keyperf/analysis/internal/source"
)

const keyRemedy = "write a string literal or a constant declared in this file"

// A reading is the work of reading one list.
type reading struct {
	*file
	binding
	*source.List
	request   source.Request
	constants *evaluator
	shape     *listShape
}

// A listShape is what the list's type says of how its keys can be reached.
type listShape struct {
	columns []column
	// hasRecords says that a row is more than a key, and rowsAreShared that it is
	// a pointer or a slice.
	isArray, hasRecords, rowsAreShared bool
	// expressions holds that of each cell. valueColumn is that of the values, or -1.
	expressions []ast.Expr
	valueColumn int
}

func (f *file) read(b binding, request source.Request) *source.List {
	list := &source.List{Name: b.listName(), Placement: source.Placement{Anchor: f.anchor(b.top)}}
	r := reading{f, b, list, request, newEvaluator(f), &listShape{valueColumn: -1}}
	if b.name != nil && b.name.Name != "_" {
		r.Variable, r.Placement.SeesList = b.name.Name, b.global
	}
	switch {
	case b.block != nil:
		r.Span = f.span(b.block)
		r.readConstants(b.block)
	case b.writes != nil:
		r.readWrites()
	case request.Split != "":
		r.Span = f.span(b.value)
		r.readSplit()
	default:
		r.Span = f.span(b.value)
		r.readLiteral(literalOf(b.value))
	}
	if broken := f.errorIn(r.Span); broken != nil {
		r.Problems = []source.Problem{*source.Unparsed(broken)} // the others may only follow from it
		return r.List
	}
	r.checkOptionsSeeNames()
	r.describeFile()
	if !request.AssumeFixed {
		r.checkUnchanged()
	}
	if request.MustAvoid != nil {
		r.Avoid = f.namesToAvoid(request.MustAvoid)
	}
	r.checkPredeclared()
	return r.List
}

func (r reading) readLiteral(lit *ast.CompositeLit) {
	switch t := r.underlying(lit.Type).(type) {
	case *ast.ArrayType:
		r.readSequence(lit, t)
	case *ast.MapType:
		r.readMap(lit, t)
	default:
		r.Fail(source.Span{Start: r.Span.Start, End: r.offset(lit.Lbrace)}, "this file does not declare the list's type, so keyperf cannot tell a slice from a map: spell the type out, as in []string{...}")
	}
}

// take makes entries of the rows, and returns the run that they came from.
func (r reading) take(rows []source.Row) (first, end int) {
	selection, remedy := r.request.Selection, keyRemedy
	if r.request.Bare {
		selection.Field, remedy = source.SpellNames(rows, selection.Field, func(cell source.Cell) (string, bool) {
			name, ok := r.shape.expressions[cell.Expression-1].(*ast.Ident)
			return name.String(), ok
		}), source.BareRemedy
	}
	return r.Select(rows, selection, remedy)
}

// readSequence reads a slice or an array. In a keyed one, an element without
// an index follows the one before it:
//
//	[...]string{IF: "if", "else"}
func (r reading) readSequence(lit *ast.CompositeLit, t *ast.ArrayType) {
	rows := make([]source.Row, len(lit.Elts))
	r.shape.isArray = t.Len != nil
	r.findColumns(t.Elt, lit)
	// unknownBase holds, for each row, the index that it follows if that is unknown.
	unknownBase := make([]ast.Expr, len(rows))
	var next source.Index
	var unknown ast.Expr
	for i, element := range lit.Elts {
		if pair, keyed := element.(*ast.KeyValueExpr); keyed {
			next, unknown = r.index(pair.Key)
		}
		rows[i] = r.row(valueOf(element))
		rows[i].Index, unknownBase[i] = next, unknown
		next.Offset++
	}
	first, end := r.take(rows)
	r.Keyed = slices.ContainsFunc(lit.Elts[:end], isKeyed)
	// Only here does the length follow the rows, and not some constant.
	if _, isCounted := t.Len.(*ast.Ellipsis); isCounted && !slices.ContainsFunc(lit.Elts, isKeyed) {
		r.Shape, r.Length = source.Array, len(rows)
	}
	for _, base := range unknownBase[first:end] {
		if base != nil {
			r.Fail(r.span(base), "keyperf cannot work out this index, and the lookup cannot see the function's constants: declare them at package level")
		}
	}
	r.describeSequenceResult(t.Elt)
}

func isKeyed(element ast.Expr) bool {
	_, keyed := element.(*ast.KeyValueExpr)
	return keyed
}

func valueOf(element ast.Expr) ast.Expr {
	if pair, ok := element.(*ast.KeyValueExpr); ok {
		return pair.Value
	}
	return element
}

// index keeps a named index as a name if the lookup can see it, and otherwise
// evaluates it. If it cannot, it returns the expression as unknown.
func (r reading) index(e ast.Expr) (index source.Index, unknown ast.Expr) {
	if _, literal := e.(*ast.BasicLit); !literal && r.localIn(e) == nil {
		return source.Index{Base: r.source(e)}, nil
	}
	n, exact := constant.Int64Val(constant.ToInt(r.constants.value(e, 0)))
	if !exact {
		return source.Index{}, e
	}
	return source.Index{Offset: int(n)}, nil
}
