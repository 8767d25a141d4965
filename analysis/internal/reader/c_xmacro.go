package reader

import (
	"slices"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// readXMacro reads a list whose rows are calls of a macro that its user supplies:
//
//	#define KEYWORDS(X) X("if", IF) X("do", DO) MORE_KEYWORDS(X)
func (r *reading) readXMacro(m *macro) *source.Problem {
	body, ok := r.inlineXMacros(m, m.body, 0)
	if !body.hasString() || len(body) == 1 {
		return source.NoList()
	}
	r.setName(m.name)
	r.Shape, r.traits.isImmutable = source.XMacro, true
	var rows []source.Row
	if !ok {
		rows = append(rows, r.uncertain(m.body, "keyperf cannot follow the macros in this list"))
	}
	// The compiler can count the rows if they are only calls of the one parameter.
	countable := len(m.parameters) == 1 && !m.variadic && len(r.macros[m.name.Text]) == 1 && len(body) == len(m.body)
	for rest := body; len(rest) > 0; {
		element := rest[:rest.after(0)]
		if rest[0].Kind == lexer.Word && rest.at(1).Text == "(" {
			element = rest[:rest.after(1)]
		} else if rest[0].Kind == lexer.String {
			element = rest.upTo(",")
		}
		row := r.macroRow(element)
		row.IsShared = len(body) != len(m.body)
		rows, rest = append(rows, row), rest[len(element):]
		countable = countable && element[0].Text == m.parameters[0].Text && (len(rest) == 0 || rest[0].Kind == lexer.Word)
		rest, _ = rest.trimPrefix(";")
		rest, _ = rest.trimPrefix(",")
	}
	r.take(m.body, rows)
	r.Placement.SeesList, r.Placement.OnlyBelow = r.direct, true
	if countable && r.isCounted {
		r.Length = len(rows)
	}
	return nil
}

// inlineXMacros replaces each call that passes the list's parameters on to
// another list of this file.
func (r *reading) inlineXMacros(list *macro, body run, depth int) (inlined run, ok bool) {
	isParameter := func(t lexer.Token) bool { return list.parameters.mentions(t.Text) }
	for i := 0; i < len(body); i = body.after(i) {
		inner := r.macroAt(body[i].Text, list.name.Start)
		arguments := body.inside(i + 1)
		if inner == nil || isParameter(body[i]) || body.at(i+1).Text != "(" || !slices.ContainsFunc(arguments, isParameter) {
			inlined = append(inlined, body[i:body.after(i)]...)
			continue
		}
		matched, ok := inner.match(arguments)
		if !ok || depth > maxMacroDepth || r.expandedTokens > maxExpandedTokens {
			return body, false
		}
		e := &expander{file: r.file, offset: list.name.Start, expanded: map[int]bool{}, produced: &r.expandedTokens, keeps: list.parameters}
		rows := e.substitute(inner, body[i], matched)
		r.expandedTokens += len(rows) + 1
		if e.failed || !lexer.PairBrackets(rows) {
			return body, false
		}
		rows, ok = r.inlineXMacros(list, rows, depth+1)
		if !ok {
			return body, false
		}
		inlined = append(inlined, rows...)
		i++
	}
	return inlined, true
}

// macroRow reads X(IF, "if"). A bare name there is not taken for a string of
// another file, as it is nearly always pasted into a name or declared.
func (r *reading) macroRow(element run) source.Row {
	_, arguments, ok := element.call("(")
	if !ok || !arguments.hasString() && len(arguments) <= 1 {
		if row := r.cRow(element); row.Problem != "" || slices.ContainsFunc(row.Cells, source.Cell.IsKnown) {
			return row
		}
		return r.uncertain(element, "this is not a row with a quoted key")
	}
	fields := arguments.split(",")
	row := r.record(element, fields, unnamed)
	for i := range row.Cells {
		if row.Cells[i].Kind == source.Unknown && !fields[i].hasString() {
			row.Cells[i] = source.Cell{Span: row.Cells[i].Span, Kind: source.NotString}
		}
	}
	return row
}

// readMacroRows reads a file of bare rows, which others include in the middle
// of a declaration. No function can stand in it.
//
//	KEYWORD("if", IF)
//	KEYWORD("do", DO)
func (r *reading) readMacroRows(rest run) *source.Problem {
	all, macro := rest, rest[0].Text
	r.Name, r.Variable, r.Placement.NeedsOutput, r.traits.isImmutable = macro, macro, true, true
	var rows []source.Row
	for more := rest.index(macro); more >= 0; more = rest.index(macro) {
		if i := slices.IndexFunc(rest[:more], func(t lexer.Token) bool { return t.Text != "," && t.Text != ";" }); i >= 0 {
			rows = append(rows, r.uncertain(rest[i:i+1], "something else stands between the rows"))
		}
		rest = rest[more:]
		element := rest[:rest.after(1)]
		rows, rest = append(rows, r.macroRow(element)), rest[len(element):]
	}
	r.take(all[:len(all)-len(rest)], rows)
	return nil
}
