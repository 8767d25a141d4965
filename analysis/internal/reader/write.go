package reader

import (
	"slices"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
)

// A write is one statement that adds rows to a container.
type write struct {
	receiver run
	// rows holds the fields of each; a chain of calls adds several.
	rows     [][]run
	elements []run
	// isIndexed says that it is an assignment, and not a call.
	isIndexed bool
}

// parseWrite matches each of these, and with properties also "m.key = value":
//
//	m.put(k, v).put(k, v)    m.insert({k, v})    m.entry(k).or_insert(v)    m[k] = v    put(k, v)
func (r *reading) parseWrite(statement run, properties bool) (w write, ok bool) {
	statement, _ = r.skipAttributes(statement.upTo(";"))
	if equals := statement.index("="); equals > 0 {
		target, value := statement[:equals], statement[equals+1:]
		bracket := target.lastIndex("[")
		switch {
		case bracket > 0 && target.after(bracket) == len(target) && isPath(target[:bracket]):
			w.receiver, w.rows = target[:bracket], [][]run{{target.inside(bracket), value}}
		case properties && isPath(target) && len(target) > 2:
			key := target.last()
			key.Kind, key.Text = lexer.String, `"`+key.Text+`"`
			w.receiver, w.rows = target[:len(target)-2], [][]run{{{key}, value}}
		}
		w.elements, w.isIndexed = []run{statement}, true
		return w, w.rows != nil
	}
	w, receiver := parseCalls(statement)
	w.receiver = receiver
	return w, w.rows != nil && (len(receiver) == 0 || isPath(receiver))
}

// parseCalls takes the calls that add rows off the end of an expression.
func parseCalls(e run) (w write, rest run) {
	var value run
	for rest = e; ; {
		receiver, method, arguments := cutLastCall(rest)
		switch {
		case chainEnders.has(method) && w.rows == nil && len(arguments) == 0:
		case method == "or_insert" && value == nil:
			value = arguments
		case adders.has(method) && len(arguments) > 0 && (len(receiver) > 0 || rest[0].Text == method):
			fields := arguments.split(",")
			if name, pair := arguments.path(); len(fields) == 1 && pair.after(0) == len(pair) && (pair.at(0).Text == "{" || endsIn(name, "make_pair pair")) && len(pair) > 0 {
				fields = pair.inside(0).split(",")
			}
			if value != nil {
				fields, value = append(fields, value), nil
			}
			w.rows, w.elements = append(w.rows, fields), append(w.elements, rest[len(receiver):])
		default:
			slices.Reverse(w.rows)
			slices.Reverse(w.elements)
			return w, rest
		}
		rest = receiver
	}
}

// isPath matches a, a.b, a->b and this.#a.
func isPath(e run) bool {
	afterWord := false
	for _, t := range e {
		if t.Text == "#" {
			continue
		}
		if afterWord && !isSelector(t) || !afterWord && t.Kind != lexer.Word {
			return false
		}
		afterWord = !afterWord
	}
	return afterWord
}
