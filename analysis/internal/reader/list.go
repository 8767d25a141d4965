package reader

import (
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

const keyRemedy = "write a plain string literal or a constant declared once in this file"

// A reading is the work of reading one list.
type reading struct {
	*file
	*source.List
	place
	request source.Request
	// nameAt is the token that names the list, or -1.
	nameAt int
	traits listTraits
	// firstUser, if set, is an item above the list that the table must precede.
	firstUser run

	// lastItem, if set, is the last of several that make up the list.
	lastItem run
	// endsWithBrace says that the list's item needs no semicolon.
	endsWithBrace bool
	storage       storage
	// valueColumn is that of the values, or -1.
	valueColumn int
	// expressions holds the tokens of each cell.
	expressions []run

	columns []column
	// columnsAreShifted says that a row's cells need not be its fields, one for one.
	columnsAreShifted bool
	// hasRecords says that some row is more than a key.
	hasRecords bool
	// Columns that were not declared are in the order in which rows name them,
	// which says nothing about rows that name none.
	guessedColumns, positionalRows bool
	// isCounted says that the number of elements is certain.
	isCounted bool

	// globs caches localGlobs.
	globs []run

	constants      map[*binding]source.Cell
	expandedTokens int
	// unseenMacro is a row, and unseenArgument a name in one, whose meaning may
	// depend on a macro of another file.
	unseenMacro    run
	unseenArgument lexer.Token
}

func (f *file) ListBelow(directive source.Comment, request source.Request) (*source.List, *source.Problem) {
	if len(f.Errors) > 0 {
		if i := slices.IndexFunc(f.Errors, func(e source.Problem) bool { return e.Kind == source.TooLarge }); i >= 0 {
			return nil, &f.Errors[i]
		}
	}
	offset, problem := source.Below(f.text, f.Lexed.Comments, directive)
	if problem != nil {
		return nil, problem
	}
	start := f.tokenFrom(offset)
	if f.tokens.at(start).Start != offset || source.NestingStep(f.text[offset]) < 0 {
		return nil, source.NoList()
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	f.buildIndex()
	outside := f.placeOf(start)
	if request.AddsNames && f.wrapperBodies != nil && request.Output == "" && isModuleWrapper(outside.item) {
		return f.readAt(f.withinWrappers(outside), request)
	}
	list, problem := f.readAt(outside, request)
	needsList := request.Result.Returns == source.ReturnsValue || request.Result.Returns == source.ReturnsRow
	if list == nil || len(list.Problems) == 0 || f.wrapperBodies == nil || !needsList || request.Output != "" {
		return list, problem
	}
	// A wrapper may run more than once, so the table goes within it only if it must.
	if inside := f.withinWrappers(outside); inside.scope != outside.scope {
		return f.readAt(inside, request)
	}
	return list, nil
}

// readAt reads a list for a lookup that stands in a given place.
func (f *file) readAt(p place, request source.Request) (*source.List, *source.Problem) {
	r := &reading{file: f, List: &source.List{}, place: p, request: request, nameAt: -1, valueColumn: -1, constants: map[*binding]source.Cell{}}
	problem := r.readAnyForm()
	switch broken := f.SyntaxError(); {
	case problem != nil && broken != nil:
		return nil, source.Unparsed(broken)
	case problem != nil:
		return nil, problem
	}
	if f.finish != nil {
		f.finish(r)
	}
	r.placeTable()
	r.describeResult()
	r.placeUnderCondition()
	if request.MustAvoid != nil {
		r.Avoid = f.namesToAvoid(request.MustAvoid)
	}
	if within := source.FirstIn(f.Errors, r.Span); within != nil {
		r.Problems = []source.Problem{*source.Unparsed(within)} // the others may only follow from it
	} else if !request.AssumeFixed {
		r.checkUnchanged()
	}
	return r.List, nil
}

func (r *reading) readAnyForm() *source.Problem {
	r.IsCPP = (r.request.Result.Returns != "" || r.request.NeedsCPP) && r.isCPP()
	if brace := r.enumBody(); brace >= 0 {
		return r.readEnum(brace)
	}
	if r.request.Split == "" && r.readStatements() {
		return nil
	}
	return r.read(r, r.declaration)
}

// setName takes the list's name from a token.
func (r *reading) setName(t lexer.Token) {
	r.Name = strings.Trim(t.Text, `"'`)
	r.Variable = r.Name
	if t.Kind == lexer.Word && !r.isInDirective(t.Start) {
		r.nameAt = r.tokenFrom(t.Start)
	}
}

// variable returns the variable or member that holds the list, or nil.
func (r *reading) variable() *entity {
	if r.nameAt < 0 {
		return nil
	}
	return r.name(r.code[r.nameAt].Text).meaning[r.nameAt]
}

// ownBinding returns the list's declaration, or nil if it is only assigned here.
func (r *reading) ownBinding() *binding {
	if variable := r.variable(); variable != nil {
		if i := slices.IndexFunc(variable.bindings, func(b *binding) bool { return b.at == r.nameAt }); i >= 0 {
			return variable.bindings[i]
		}
	}
	return nil
}

// take makes entries of the rows.
func (r *reading) take(list run, rows []source.Row) {
	r.Span = list.span()
	r.applyColumnTypes(rows)
	remedy := keyRemedy
	if r.request.Bare {
		r.request.Field, remedy = source.SpellNames(rows, r.request.Field, r.nameIn), source.BareRemedy
	}
	returns := r.request.Result.Returns
	r.request.IgnoresIndexes = returns == source.ReturnsBool || returns == source.ReturnsValue && (r.storage.memberType != "" || r.storage.isMacro)
	r.Select(rows, r.request.Selection, remedy)
	r.isCounted = r.unseenMacro == nil && !slices.ContainsFunc(rows, func(row source.Row) bool { return row.Shifts || row.Condition != nil })
	if r.request.Field > 0 {
		return
	}
	option := source.FieldOption(r.KeyColumn)
	if r.unseenMacro != nil {
		r.Doubt(r.spanOf(r.unseenMacro), option, "keyperf cannot see what the macro %s makes of its arguments: define it in this file, or add %s if that argument is the key as it stands",
			r.unseenMacro[0].Text, option)
	}
	if name := r.unseenArgument; name.Text != "" {
		r.Doubt(r.spanOf(run{name}), option, "if another file defines %s as a macro, this key is not spelled as it stands: add %s if it is", name.Text, option)
	}
}

// nameIn returns the identifier that a cell is, without the r# of Rust's r#if.
func (r *reading) nameIn(cell source.Cell) (string, bool) {
	e, _ := r.expressions[cell.Expression-1].trimPrefix("r #")
	return e.at(0).Text, len(e) == 1 && e[0].Kind == lexer.Word
}

// plain returns the row for an element that is just a key.
func (r *reading) plain(element run) source.Row {
	return source.Row{Span: r.spanOf(element), Cells: []source.Cell{r.cell(element)}}
}

// uncertain returns the row for an element that may stand for any number.
func (r *reading) uncertain(element run, what string) source.Row {
	return source.Row{Span: r.spanOf(element), Shifts: true, Problem: what + ", so keyperf cannot know the keys or their indexes: list every key plainly"}
}

// record returns the row for some fields. named returns a field's name and its
// value, or "" and the field itself.
func (r *reading) record(element run, fields []run, named func(run) (string, run)) source.Row {
	r.hasRecords = true
	row, next := source.Row{Span: r.spanOf(element)}, 0
	for _, field := range fields {
		if name, value := named(field); name != "" {
			field, next = value, r.columnNamed(name)
		} else if first := field.at(0).Text; first == "..." || first == "." {
			row.Problem = "this row takes fields from elsewhere, so keyperf cannot be sure of its key: write them out"
		}
		for len(row.Cells) <= next {
			row.Cells = append(row.Cells, source.Cell{})
		}
		row.Cells[next] = r.cell(field)
		next++
	}
	return row
}

func unnamed(field run) (string, run) { return "", field }

// namedByColon reads "name: value".
func namedByColon(field run) (string, run) {
	if field.at(1).Text == ":" {
		return strings.Trim(field[0].Text, `"'`), field[2:]
	}
	return "", field
}

// spanOf returns where tokens are written. For those that a macro has made, it
// is the string that was passed to the macro, or else the macro's name.
func (f *file) spanOf(tokens run) source.Span {
	isWritten := func(t lexer.Token) bool { return strings.HasPrefix(f.text[t.Start:], t.Text) }
	if len(tokens) == 0 || isWritten(tokens[0]) && isWritten(tokens.last()) && tokens[0].Start <= tokens.last().Start {
		return tokens.span()
	}
	if i := slices.IndexFunc(tokens, func(t lexer.Token) bool { return t.Kind == lexer.String && isWritten(t) }); i >= 0 {
		return tokens[i : i+1].span()
	}
	start := tokens[0].Start
	name := identifier().FindStringIndex(f.text[start:min(len(f.text), start+maxHeader)])
	if name == nil || name[0] > 0 {
		return source.Span{Start: start, End: start + 1}
	}
	return source.Span{Start: start, End: start + name[1]}
}
