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
	switch {
	case len(body) == 1 && body.hasString():
		return r.notAList(body, "an X-macro")
	case !r.request.Bare && !body.hasString() && body.mentions("("):
		return needsBare()
	case !r.request.Bare && !body.hasString() || len(body) == 0:
		return source.NoList()
	}
	r.setName(m.name)
	r.Shape, r.traits.isImmutable = source.XMacro, true
	r.storage = storage{isConstant: true, isMacro: true}
	r.Placement.SeesList, r.Placement.OnlyBelow = r.direct, true
	if initializer, braced := body.group("{"); braced {
		r.takeC(body, initializer) // #define WORDS {"if", "do"}
		return nil
	}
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
	r.alignKeys(rows)
	r.take(m.body, rows)
	if countable && r.isCounted {
		r.Length = len(rows)
	}
	return nil
}

func needsBare() *source.Problem {
	return source.Problemf(source.BadDirective, source.Span{}, "the rows of this macro have no strings: add bare if their names are the keys")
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

// macroRow reads X(IF, "if").
func (r *reading) macroRow(element run) source.Row {
	_, arguments, ok := element.call("(")
	if ok && len(arguments) == 1 && isPlainlyNotString(arguments) && !r.request.Bare {
		return source.Row{Span: r.spanOf(element)} // a heading, as in GROUP('a')
	}
	if !ok || !arguments.hasString() && len(arguments) <= 1 && !r.request.Bare {
		if row := r.cRow(element); row.Problem != "" || r.request.Bare || slices.ContainsFunc(row.Cells, source.Cell.IsKnown) {
			return row
		}
		return r.uncertain(element, "this is not a row with a quoted key")
	}
	row := r.record(element, arguments.split(","), unnamed)
	r.takeNamesForValues(row)
	return row
}

// takeNamesForValues settles that a bare name in a macro's row is no string of
// another file, as it is nearly always pasted into a name or declared.
func (r *reading) takeNamesForValues(row source.Row) {
	for i, cell := range row.Cells {
		if cell.Kind == source.Unknown && !r.expressions[cell.Expression-1].hasString() && (i > 0 || !r.IsMap) {
			row.Cells[i] = source.Cell{Span: cell.Span, Kind: source.NotString, Expression: cell.Expression}
		}
	}
}

// alignKeys lets the rows of different macros have their key in different places.
// Where a row has one string, and no string in the first row's column, the two
// cells change places:
//
//	KEYWORD("if", IF)  PUNCTUATOR(PLUS, "+")
func (r *reading) alignKeys(rows []source.Row) {
	if len(rows) == 0 || r.request.Field > 0 || r.request.Bare {
		return
	}
	macroOf := func(row source.Row) string { return identifier().FindString(r.text[row.Span.Start:row.Span.End]) }
	column := slices.IndexFunc(rows[0].Cells, source.Cell.IsKnown)
	for _, row := range rows {
		own := slices.IndexFunc(row.Cells, source.Cell.IsKnown)
		if column < 0 || own < 0 || column >= len(row.Cells) || row.Cells[column].Kind != source.NotString || macroOf(row) == macroOf(rows[0]) {
			continue
		}
		if !slices.ContainsFunc(row.Cells[own+1:], source.Cell.IsKnown) {
			row.Cells[column], row.Cells[own] = row.Cells[own], row.Cells[column]
		}
	}
}
