package reader

import (
	"slices"
	"strings"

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
	for _, element := range body.split(separator) {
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
			rows = append(rows, row)
		}
	}
	r.take(list, rows)
	r.isCounted, r.HasValues = false, r.Columns() > 1
	return nil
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
