package reader

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// A cElement is an element of an initializer, after this file's macros.
type cElement struct {
	tokens run
	// use is the call of the macro that made it, if one did.
	use run
	// problem, if not empty, says why it cannot be read.
	problem string
}

// cElements cuts an initializer into elements. A macro may stand for several,
// and may bring its own commas:
//
//	{ ROW("if", IF) ROW("do", DO) MORE_ROWS(ROW) {"for", FOR} }
func (r *reading) cElements(initializer run) (elements []cElement) {
	for _, piece := range initializer.split(",") {
		var previous run
		for _, part := range splitAtDirectives(piece) {
			if len(part) > 0 && r.isDead(part[0].Start) {
				continue
			}
			if len(part) > 0 && !isDirective(part[0]) {
				if r.mayBeJoined(previous, part) {
					elements = append(elements, cElement{tokens: part, problem: "the preprocessor decides what this element is made of"})
					continue
				}
				previous = part
			}
			parts := []run{part}
			if !r.startsWithMacro(part) {
				parts = splitUnseparated(part)
			}
			for _, part := range parts {
				elements = r.appendExpanded(elements, part)
			}
		}
	}
	return elements
}

// mayBeJoined reports whether two parts with no comma between them can be in one
// build, where they would be one element:
//
//	"a"
//	#ifdef B
//	"b"
func (r *reading) mayBeJoined(first, second run) bool {
	bringsComma := first.last().Text == ")" && (r.startsWithMacro(first) || macroName().MatchString(first[0].Text))
	return first != nil && !bringsComma && !r.branchCondition(first[0].Start).Excludes(r.branchCondition(second[0].Start))
}

// startsWithMacro reports whether an element is to be expanded. With bare, the
// keys are the names that a row's macro is given.
func (r *reading) startsWithMacro(tokens run) bool {
	first := tokens.at(0)
	return first.Kind == lexer.Word && r.macroAt(first.Text, first.Start) != nil && !r.request.Bare
}

func (r *reading) appendExpanded(elements []cElement, part run) []cElement {
	if !r.startsWithMacro(part) {
		return append(elements, cElement{tokens: part})
	}
	expanded, ok := r.expand(part)
	if !ok {
		return append(elements, cElement{tokens: part, problem: "keyperf cannot follow the expansion of the macro " + part[0].Text})
	}
	uses := splitUnseparated(part)
	for _, piece := range expanded.split(",") {
		for _, tokens := range splitUnseparated(piece) {
			next := sort.Search(len(uses), func(i int) bool { return uses[i][0].Start > tokens.at(0).Start })
			elements = append(elements, cElement{tokens: tokens, use: uses[max(0, next-1)]})
		}
	}
	return elements
}

// splitAtDirectives gives each preprocessor line a run of its own.
func splitAtDirectives(piece run) []run {
	return piece.splitWhere(func(_, i int) bool { return isDirective(piece[i]) || isDirective(piece[i-1]) })
}

// splitUnseparated cuts after each macro in ROW("a") ROW("b") {"c"}.
func splitUnseparated(piece run) []run {
	return piece.splitWhere(func(start, i int) bool {
		return piece[i-1].Text == ")" && macroName().MatchString(piece[start].Text) && (macroName().MatchString(piece[i].Text) || piece[i].Text == "{")
	})
}

// takeC reads elements that may have designators, and a sentinel at the end. It
// returns how many the compiler will count.
//
//	{ [T_IF] = "if", "else", NULL }
func (r *reading) takeC(list, initializer run) (count int) {
	elements := slices.DeleteFunc(r.cElements(initializer), func(e cElement) bool {
		keyword, _ := e.tokens.at(0).Keyword()
		return e.tokens.at(0).IsConditional() || keyword == "define" || keyword == "undef"
	})
	var rows []source.Row
	var next source.Index
	fieldIsMapped, uncertainOffset := false, false
	isKeyed := slices.ContainsFunc(elements, func(e cElement) bool { _, _, ok := cutDesignator(e.tokens); return ok })
	for i, e := range elements {
		if designator, rest, ok := cutDesignator(e.tokens); ok {
			next, r.Keyed, e.tokens = source.Index{Base: r.designatorText(designator)}, true, rest
		}
		row := r.cRow(e.tokens)
		if e.problem != "" {
			row = r.uncertain(e.tokens, e.problem)
		}
		if len(e.tokens) > 0 {
			row.Condition = r.rowCondition(e.tokens[0].Start, list[0].Start)
		}
		if next.Offset == 0 {
			uncertainOffset = false
		}
		if uncertainOffset && isKeyed {
			row.Problem = "the index of this row depends on an #if above it: give it a designator"
		}
		uncertainOffset = uncertainOffset || row.Condition != nil
		row.Index = next
		next.Offset++
		if e.use != nil {
			row.Span = e.use.span()
			row.IsShared = i > 0 && elements[i-1].use.span() == row.Span || i+1 < len(elements) && elements[i+1].use.span() == row.Span
			fieldIsMapped = fieldIsMapped || !row.IsShared && r.mapArguments(e.use, row)
		}
		if i+1 < len(elements) || !isSentinel(e.tokens, row, len(rows) > 0 && rows[0].Cell(0).IsKnown()) {
			rows = append(rows, row)
		}
	}
	r.take(list, rows)
	return len(elements)
}

// cutDesignator cuts "[T_IF] = value". A range, [1 ... 3], is none.
func cutDesignator(element run) (designator, value run, ok bool) {
	equals := element.after(0)
	if element.at(0).Text != "[" || element.at(equals).Text != "=" || len(element.inside(0)) == 0 || element.inside(0).mentions("...") {
		return nil, element, false
	}
	return element.inside(0), element[equals+1:], true
}

// designatorText returns an index as the lookup must spell it.
func (r *reading) designatorText(designator run) string {
	for _, t := range designator {
		if t.Kind != lexer.Word {
			continue
		}
		if b := r.name(t.Text).visibleAt(t.Start); b != nil && !r.direct && r.item.span().Contains(r.code[b.at].Start) {
			r.Fail(r.spanOf(designator), "the lookup stands before this function, and cannot see an enum declared in it: move the enum out")
		}
		if t.Text == "s" || t.Text == "len" || t.Text == "results" {
			r.FaultInV1 = "takes " + t.Text + " for a variable of its own"
		}
	}
	return spell(designator)
}

// mapArguments lets field= count the arguments of a row's macro, if the one that
// it names is a string, and value= too, if that one is not the key. Each then
// means the column that is made from its argument:
//
//	#define OPTION(id, name) {"--" name, 0, ID_##id}    // field=2 value=1 mean 1 and 3
func (r *reading) mapArguments(use run, row source.Row) bool {
	_, list, ok := use.call("(")
	if !ok {
		return false
	}
	arguments := list.split(",")
	columnOf := func(argument int, isKey bool) int {
		if argument == 0 || argument > len(arguments) || r.cell(arguments[argument-1]).IsKnown() != isKey {
			return argument
		}
		column := slices.IndexFunc(row.Cells, func(c source.Cell) bool {
			return c.Expression > 0 && c.IsKnown() == isKey && slices.ContainsFunc(r.expressions[c.Expression-1], func(t lexer.Token) bool {
				return arguments[argument-1].span().Contains(t.Start)
			})
		})
		return cmp.Or(column+1, argument)
	}
	r.request.Field, r.request.Result.Column = columnOf(r.request.Field, true), columnOf(r.request.Result.Column, false)
	return true
}

// isSentinel matches the element that ends a list for its readers:
//
//	NULL    0    {}    {0}    {NULL, T_NONE}    {0, T_NONE}    {ngx_null_string, 0}
func isSentinel(element run, row source.Row, startsWithKey bool) bool {
	if inside, ok := element.group("{"); ok && len(inside) == 0 {
		return true
	}
	if row.Problem != "" || element.hasString() || slices.ContainsFunc(row.Cells, source.Cell.IsKnown) {
		return false
	}
	hasName := slices.ContainsFunc(element, func(t lexer.Token) bool { return t.Kind == lexer.Word })
	isNull := func(t lexer.Token) bool {
		return t.Text == "NULL" || t.Text == "nullptr" || strings.HasSuffix(t.Text, "_null_string")
	}
	hasZeroKey := startsWithKey && element.at(0).Text == "{" && element.at(1).Text == "0" && element.at(2).Text == ","
	return slices.ContainsFunc(element, isNull) || element.mentions("0") && !hasName || hasZeroKey
}

// cRow reads any of these:
//
//	"if"    {"if", IF}    {.name = "if"}    Row{"if", IF}    make_pair("if", IF)    ROW("if", IF)
func (r *reading) cRow(element run) source.Row {
	if i := slices.IndexFunc(element, isDirective); i >= 0 {
		return r.uncertain(element[i:i+1], "the preprocessor decides what this list holds")
	}
	if r.startsWithMacro(element) { // after a designator
		expanded, ok := r.expand(element)
		if !ok || len(expanded.split(",")) != 1 {
			return r.uncertain(element, "the macro "+element[0].Text+" decides what stands here")
		}
		element = expanded.trimComma()
	}
	name, rest := element.path()
	fields, isRecord := rest.group("{")
	if arguments, called := rest.group("("); called && r.isCPP() && r.typeNamed(element.upTo("(")) != nil {
		fields, isRecord = arguments, true // a constructor of this file
	} else if called && macroName().MatchString(name) {
		if !arguments.hasString() && !r.request.Bare {
			return r.uncertain(element, "the macro "+name+" decides what stands here (for an X-macro, put the directive above its #define)")
		}
		if r.unseenMacro == nil {
			r.unseenMacro = element
		}
		r.forgetColumnTypes()
		fields, isRecord = arguments, true
	} else if called && endsIn(name, "make_pair pair make_tuple tuple") {
		fields, isRecord = arguments, true
	}
	if !isRecord || endsIn(name, cStringTypes) {
		return r.cPlainRow(element, name)
	}
	return r.cRecord(element, fields)
}

func (r *reading) cPlainRow(element run, name string) source.Row {
	row := r.plain(element)
	row.Shifts = !row.Cells[0].IsKnown() && macroName().MatchString(name) && !nullWords.has(name)
	if r.columns != nil && row.Cells[0].IsKnown() {
		row.Cells[0].Kind = source.Unknown // a struct's fields without their braces
	}
	return row
}

func (r *reading) cRecord(element, fields run) source.Row {
	declared := len(r.columns)
	row := r.record(element, fields.split(","), func(field run) (string, run) {
		if field.at(0).Text == "." && field.at(2).Text == "=" {
			return field[1].Text, field[3:]
		}
		return "", field
	})
	r.guessedColumns = r.guessedColumns || len(r.columns) > declared
	r.positionalRows = r.positionalRows || fields.at(0).Text != "."
	if r.guessedColumns && r.positionalRows {
		row.Problem = "some rows name their fields and some do not, and this file does not declare the struct: write them all one way"
	}
	return row
}
