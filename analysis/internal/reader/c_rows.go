package reader

import (
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// takeC reads elements that may have designators, and a sentinel at the end.
func (r *reading) takeC(list run, elements []run, cutsAtNUL bool) {
	var rows []source.Row
	var next source.Index
	for _, element := range splitUnseparated(elements) {
		if keyword, _ := element.at(0).Keyword(); strings.HasPrefix(keyword, "if") || strings.HasPrefix(keyword, "e") {
			continue // the elements under a condition are reported themselves
		}
		if len(element) > 0 && !r.isActiveAt(element[0].Start, list[0].Start) {
			rows = append(rows, uncertain(element, "this element is there only under an #if"))
			continue
		}
		if element.at(0).Text == "[" && element.at(element.after(0)).Text == "=" && !element.inside(0).mentions("...") {
			span := element.inside(0).span()
			next, r.Keyed, element = source.Index{Base: r.text[span.Start:span.End]}, true, element[element.after(0)+1:]
			if !r.direct && r.item.mentions("enum") {
				r.Fail(span, "the lookup stands before this function, and cannot see an enum declared in it: move the enum out")
			}
		}
		row := r.cRow(element)
		row.Index = next
		next.Offset++
		if !isSentinel(element, row) || element.last().End() != elements[len(elements)-1].last().End() {
			rows = append(rows, row)
		}
	}
	r.take(list, rows)
	for i, key := range r.Keys {
		if cutsAtNUL && strings.Contains(key, "\x00") && strings.HasSuffix(strings.TrimRight(r.text[r.SpanOf(i).Start:r.SpanOf(i).End], ")}"), `"`) {
			r.Fail(r.SpanOf(i), `a C++ string made from this literal ends at its NUL: add the suffix sv, or remove the NUL`)
		}
	}
}

// splitUnseparated also cuts around preprocessor lines, and between macros that
// bring their own commas.
func splitUnseparated(elements []run) (all []run) {
	for _, element := range elements {
		for start, i := 0, 0; ; i = element.after(i) {
			afterCall := element.at(i-1).Text == ")" && macroName.MatchString(element.at(start).Text) && element.at(i).Kind != lexer.String &&
				(macroName.MatchString(element.at(i).Text) || element.at(i).Text == "{")
			if i == len(element) || i > start && (isDirective(element[i]) || isDirective(element[i-1]) || afterCall) {
				all, start = append(all, element[start:i]), i
			}
			if i == len(element) {
				break
			}
		}
	}
	return all
}

func isSentinel(element run, row source.Row) bool {
	if inside, ok := element.group("{"); ok && len(inside) == 0 {
		return true
	}
	return row.Problem == "" && element.mentions("NULL", "nullptr", "0") && !element.hasString() &&
		!slices.ContainsFunc(row.Cells, func(c source.Cell) bool { return c.Known }) &&
		(element.mentions("NULL", "nullptr") || !slices.ContainsFunc(element, func(t lexer.Token) bool { return t.Kind == lexer.Word }))
}

func (r *reading) cRow(element run) source.Row {
	if i := slices.IndexFunc(element, isDirective); i >= 0 {
		return uncertain(element[i:i+1], "the preprocessor decides what this list holds")
	}
	plain := r.plain(element)
	if plain.Cells[0].Known && r.columns == nil {
		return plain
	}
	name, rest := element.path()
	fields, braced := rest.group("{")
	if inside, called := rest.group("("); called && macroName.MatchString(name) {
		if r.changesKeys(name) || !inside.hasString() {
			return uncertain(element, "the macro "+name+" decides what stands here (for an X-macro, put the directive above its #define)")
		}
		fields, braced = inside, true
	} else if called && endsIn(name, "make_pair pair make_tuple tuple") {
		fields, braced = inside, true
	}
	if !braced {
		plain.Shifts = !plain.Cells[0].Known && macroName.MatchString(name)
		plain.Cells[0].Known = false // a struct's fields without their braces
		return plain
	}
	declared := len(r.columns)
	row := r.record(element, fields.split(","), func(field run) (string, run) {
		if field.at(0).Text == "." && field.at(2).Text == "=" {
			return field[1].Text, field[3:]
		}
		return "", field
	})
	r.guessedColumns = r.guessedColumns || len(r.columns) > declared
	if fields.at(0).Text != "." {
		r.positionalRows = true
	}
	if r.guessedColumns && r.positionalRows {
		row.Problem = "some rows name their fields and some do not, and this file does not declare the struct: write them all one way"
	}
	return row
}

// changesKeys reports whether this file defines a macro that adds text to its
// arguments, or makes several elements of them.
func (r *reading) changesKeys(macro string) bool {
	for _, at := range r.bindings()[macro] {
		if definition := r.macroTokens(r.tokens[at]); isDirective(r.tokens[at]) {
			if body := definition.from(definition.after(1)); body.hasString() || body.mentions("#") && !body.mentions("{") || len(body.split(",")) > 1 {
				return true
			}
		}
	}
	return false
}
