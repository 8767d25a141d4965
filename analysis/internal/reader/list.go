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
	selection source.Selection
	// columns holds the names of the fields that rows have named so far.
	columns []string
	// Columns that were not declared are in the order in which rows name them,
	// which says nothing about rows that name none.
	guessedColumns, positionalRows bool
	constants                      map[string]*string
}

func (f *file) ListBelow(directive source.Comment, request source.Request) (*source.List, *source.Problem) {
	if i := slices.IndexFunc(f.Errors, func(e source.Problem) bool { return e.Kind == source.TooLarge }); i >= 0 {
		return nil, &f.Errors[i]
	}
	at, problem := source.Below(f.text, f.Result.Comments, directive)
	if problem != nil {
		return nil, problem
	}
	r := &reading{file: f, List: &source.List{}, place: f.placeOf(at), selection: request.Selection, constants: map[string]*string{}}
	if r.declaration.at(0).Start != at {
		return nil, source.NoList()
	}
	problem = f.read(r, r.declaration)
	broken := f.SyntaxError()
	switch {
	case problem != nil && broken != nil:
		return nil, source.Unparsed(broken)
	case problem != nil:
		return nil, problem
	}
	r.placeTable()
	if within := source.FirstIn(f.Errors, r.Span); within != nil {
		r.Problems = []source.Problem{*source.Unparsed(within)} // the others may only follow from it
	}
	r.checkUnchanged()
	return r.List, nil
}

// placeTable decides where the table goes: below its list if a function can stand
// there, and otherwise next to the member that has the list within.
func (r *reading) placeTable() {
	p := &r.Placement
	r.Variable = r.Name
	if r.direct {
		r.item = r.firstItem(r.declaration)
		if last := r.item.last(); last.Text != ";" && !isDirective(last) && !r.optionalSemicolons && !p.NeedsOutput {
			r.Fail(run{last}.span(), "this declaration is not finished: end it with a semicolon")
		}
	}
	p.Scope, p.Nested, p.Indent = r.scope, r.nested, r.indentUnit()
	p.Margin = r.indentAt(r.item[r.item.afterLabel()].Start)
	p.Anchor, p.ImportAnchor = r.endOfLine(r.item.last().End()), r.before(r.outermost)
	if !r.direct {
		p.Visibility = ""
	}
	if !r.direct && r.declaresFirst {
		p.Anchor = r.before(r.item)
		if header := r.item[:max(0, r.item.index("{"))]; len(header) == 0 && r.item[0].Text == "{" || slices.ContainsFunc(header, isDirective) {
			r.Fail(r.item[:1].span(), "keyperf cannot tell where this function starts, to put the lookup before it: move the list out of the function")
		}
	}
	for _, t := range r.tokens {
		if keyword, _ := t.Keyword(); keyword == "include" && t.Start < r.outermost[0].Start && r.isActiveAt(t.Start, r.Span.Start) {
			p.Imports, p.ImportAnchor = append(p.Imports, plainInclude(t)), r.endOfLine(t.End())
		}
	}
}

func isDirective(t lexer.Token) bool { return t.Kind == lexer.Directive }

// afterLabel passes over "public:", which is not indented like a member.
func (r run) afterLabel() int {
	if r.at(1).Text == ":" && len(r) > 2 && r[2].FirstOnLine {
		return 2
	}
	return 0
}

// plainInclude spells an include of a C header, or its C++ twin, as we do.
func plainInclude(t lexer.Token) string {
	_, rest := t.Keyword()
	header := strings.Trim(rest, " \t<>")
	if twin, ok := strings.CutPrefix(header, "c"); ok {
		header = twin + ".h"
	}
	return "#include <" + header + ">"
}

// computed is the problem of a value that is not a literal list.
func computed(value run, shapes string) *source.Problem {
	if len(value) == 0 || len(value) == 1 && value[0].Kind != lexer.Word {
		return source.NoList()
	}
	return source.Problemf(source.Unreadable, value.span(), "this list is computed when the program runs, so keyperf cannot know its keys: write it as %s", shapes)
}

// take selects the keys from the rows.
func (r *reading) take(list run, rows []source.Row) {
	r.Span = list.span()
	r.Select(rows, r.selection, keyRemedy)
}

// plain returns the row for an element that is just a key.
func (r *reading) plain(element run) source.Row {
	return source.Row{Span: element.span(), Cells: []source.Cell{r.cell(element)}}
}

// uncertain returns the row for an element that may stand for any number.
func uncertain(element run, what string) source.Row {
	return source.Row{Span: element.span(), Shifts: true, Problem: what + ", so keyperf cannot know the keys or their indexes: list every key plainly"}
}

// record returns the row for some fields. named returns a field's name and its
// value, or "" and the field itself.
func (r *reading) record(element run, fields []run, named func(run) (string, run)) source.Row {
	row, next := source.Row{Span: element.span()}, 0
	for _, field := range fields {
		if name, value := named(field); name != "" {
			if !slices.Contains(r.columns, name) {
				r.columns = append(r.columns, name)
			}
			field, next = value, slices.Index(r.columns, name)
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

// changers are the methods and functions that add, drop or reorder keys.
var changers = strings.Fields(`add addAll clear delete emplace emplace_back erase extend insert pop push push_back put putAll
	qsort remove reverse set shift shuffle sort sort_unstable splice unshift`)

// checkUnchanged reports where the list's scope changes it after declaring it,
// which a table that is fixed at compile time could not follow.
func (r *reading) checkUnchanged() {
	tokens := r.enclosing
	for i, t := range tokens {
		if t.Text != r.Name || t.Kind != lexer.Word || t.Start < r.Span.End || tokens.at(i-1).Text == "." && tokens.at(i-2).Text != "this" {
			continue
		}
		asReceiver := tokens.at(i+1).Text == "." && slices.Contains(changers, tokens.at(i+2).Text) && tokens.at(i+3).Text == "("
		asArgument := tokens.at(i-1).Text == "(" && slices.Contains([]string{"sort", "qsort", "shuffle", "reverse"}, tokens.at(i-2).Text)
		byIndex := tokens.at(i+1).Text == "[" && tokens.at(tokens.after(i+1)).Text == "=" && slices.Contains([]string{";", "{", "}", ")"}, tokens.at(i-1).Text)
		if asReceiver || asArgument || byIndex {
			r.Changed(run{t}.span(), r.Name)
		}
	}
}
