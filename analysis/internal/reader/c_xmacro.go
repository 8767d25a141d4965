package reader

import (
	"slices"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// readXMacro reads "#define NAME(X) X("a", A) X("b", B)".
func (r *reading) readXMacro(definition run) *source.Problem {
	body := definition.from(1)
	if body.at(0).Text == "(" && body[0].Start == definition[0].End() {
		body = body[body.after(0):]
	}
	if !body.hasString() || len(body) == 1 {
		return source.NoList()
	}
	r.Name = definition[0].Text
	var rows []source.Row
	for rest := body; len(rest) > 0; rest, _ = rest.trimPrefix(",") {
		element := rest[:rest.after(0)]
		if rest[0].Kind == lexer.Word && rest.at(1).Text == "(" {
			element = rest[:rest.after(1)]
		} else if rest[0].Kind == lexer.String {
			element = rest.upTo(",")
		}
		rows, rest = append(rows, r.macroRow(element)), rest[len(element):]
		rest, _ = rest.trimPrefix(";")
	}
	r.take(body, rows)
	return nil
}

func (r *reading) macroRow(element run) source.Row {
	if _, arguments, ok := element.call("("); ok && (arguments.hasString() || len(arguments) > 1) {
		return r.record(element, arguments.split(","), unnamed)
	}
	if row := r.cRow(element); row.Problem != "" || slices.ContainsFunc(row.Cells, func(c source.Cell) bool { return c.Known }) {
		return row
	}
	return uncertain(element, "this is not a row with a quoted key")
}

// readMacroRows reads a file of bare rows, which others include in the middle
// of a declaration. No function can stand in it.
func (r *reading) readMacroRows(rest run) *source.Problem {
	all, macro := rest, rest[0].Text
	r.Name, r.Placement.NeedsOutput = macro, true
	var rows []source.Row
	for more := rest.index(macro); more >= 0; more = rest.index(macro) {
		for _, between := range rest[:more] {
			if between.Text != "," && between.Text != ";" {
				rows = append(rows, uncertain(run{between}, "something else stands between the rows"))
				break
			}
		}
		rest = rest[more:]
		element := rest[:rest.after(1)]
		rows, rest = append(rows, r.macroRow(element)), rest[len(element):]
	}
	r.take(all[:len(all)-len(rest)], rows)
	return nil
}
