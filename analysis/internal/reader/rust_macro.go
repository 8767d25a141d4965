package reader

import (
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// rustMacroCall matches "path::name! { rows }", with any kind of bracket.
func rustMacroCall(e run) (name string, rows run, ok bool) {
	path, rest := e.path()
	name = path[strings.LastIndexByte(path, '.')+1:]
	isCall := rest.at(0).Text == "!" && rest.at(1).Width > 0 && rest.after(1) == len(rest)
	return name, rest.inside(1), isCall && !slices.Contains([]string{"", "vec", "concat", "lazy_static", "include_str", "include", "env"}, name)
}

// readRustMacro reads a macro's rows, whose keys are taken as they are written:
//
//	"if" | "when" => Token::If,    If => "if",    If = "if";    (If, "if")    IF, DO
func (r *reading) readRustMacro(list, body run) *source.Problem {
	if !body.hasString() && !r.request.Bare {
		return needsBare()
	}
	r.traits.isImmutable, r.storage = true, storage{isConstant: true, isMacro: true}
	// A macro may be given the head of the enum that it declares.
	if brace := body.index("{"); brace >= 0 && body.after(brace) == len(body) && body[:brace].index("enum") >= 0 {
		r.Name, r.Variable, body = body[:brace].lastWord(), body[:brace].lastWord(), body.inside(brace)
	} else if brace > 0 && body.after(brace) == len(body) && body[brace-1].Text == "=" && !body[:brace].hasString() && body[:brace].index(",", ";") < 0 && !r.request.Bare {
		body = body.inside(brace) // name -> Type = { rows }
	}
	separator := ","
	if body.index(";") >= 0 {
		separator = ";"
	}
	var rows []source.Row
	if keys := unseparatedKeys(body); keys != nil && !r.request.Bare {
		for _, key := range keys {
			rows = append(rows, source.Row{Span: r.spanOf(key), Cells: []source.Cell{r.cell(key)}, IsShared: true})
		}
		body = nil
	}
	for _, element := range macroElements(body, separator) {
		bare, condition := r.skipAttributes(element)
		fields := macroFields(bare)
		keys := fields[0].split("|")
		if !fields[0].hasString() {
			keys = fields[:1]
		}
		for _, key := range keys {
			row := r.record(element, append([]run{key}, fields[1:]...), unnamed)
			r.takeNamesForValues(row)
			row.Condition, row.IsShared = condition, len(keys) > 1 || separator != ","
			if slices.ContainsFunc(fields[1:], runsIntoString) {
				row = r.uncertain(element, "nothing separates these rows")
			}
			rows = append(rows, row)
		}
	}
	r.take(list, rows)
	r.isCounted, r.HasValues = false, r.Columns() > 1
	return nil
}

// macroElements cuts at each separator, and after a block that needs none:
//
//	"as" => { As }  "if" => { If }
func macroElements(body run, separator string) (elements []run) {
	for _, piece := range body.split(separator) {
		elements = append(elements, piece.splitWhere(func(_, i int) bool { return piece[i-1].Text == "}" && piece[i].Kind == lexer.String })...)
	}
	return elements
}

// runsIntoString matches the middle of "as" => As "if" => If.
func runsIntoString(field run) bool {
	for i := field.after(0); i < len(field); i = field.after(i) {
		if before := field[i-1]; field[i].Kind == lexer.String && (before.Kind != lexer.Punct || before.Text == ")" || before.Text == "]") {
			return true
		}
	}
	return false
}

// unseparatedKeys returns the strings of rows that have nothing between them, or nil:
//
//	"as" pub struct As  "if" pub struct If        pub special = "a" "b"
func unseparatedKeys(body run) (keys []run) {
	if equals := body.index("="); equals > 0 && !body[:equals].hasString() {
		body = body[equals+1:]
	}
	if body.at(0).Kind != lexer.String {
		return nil
	}
	for i, t := range body {
		if t.Kind == lexer.String {
			keys = append(keys, body[i:i+1])
		} else if t.Kind == lexer.Punct && t.Text != "/" {
			return nil
		}
	}
	return keys
}

// macroSection matches a named block of rows within a macro call, and returns the rows:
//
//	symbols! { Keywords { As: "as" } ... }    colours! { keyword -> Color = { "red" => RED } }
func (r *reading) macroSection(item run) (rows run, ok bool) {
	brace := item.index("{")
	isNamed := brace == 1 || item.at(1).Text == "->" && item.at(brace-1).Text == "="
	call := r.parent(r.start)
	return item.inside(max(brace, 0)), isNamed && r.code.at(call-1).Text == "!" && r.code.at(call-2).Kind == lexer.Word
}

// macroFields cuts one row of a macro into its columns.
func macroFields(row run) (fields []run) {
	for _, bracket := range []string{"(", "[", "{"} {
		if inside, ok := row.group(bracket); ok && len(inside) > 0 {
			row = inside
		}
	}
	start := 0
	for i := 0; i < len(row); i = row.afterTypeArguments(row.after(i)) {
		if slices.Contains([]string{"=>", "=", ":", ",", "->"}, row[i].Text) && i > start {
			fields, start = append(fields, row[start:i]), i+1
		}
	}
	if start < len(row) || fields == nil {
		fields = append(fields, row[start:])
	}
	return fields
}
