package reader

import (
	"slices"

	"github.com/keyperf/keyperf/analysis/internal/convert"
	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// A dispatch is code that chooses among arms by a string.
type dispatch struct {
	*finder
	form  convert.Form
	shape shape
	// first and last are its first token and its last.
	first, last int
	extent      source.Span
	// subject is what is compared with the keys.
	subject run
	arms    []arm
	// comparisons holds how each key of a chain is compared, as "===" or "strcmp".
	comparisons []string
	// isNegated says that a membership is true for what is not a key, and
	// isSequence that a chain is several statements.
	isNegated, isSequence bool
	// stringCases says of each key of a StringSwitch whether it ignores case.
	stringCases []bool
	// hasAttributes says that some arm of a match is under a cfg.
	hasAttributes bool
	// givenType is that of the values, if the code names it.
	givenType run
	// refusal, if set, is why it cannot be converted.
	refusal error

	// home is a reading from where the dispatch stands, and anchor the place of its list.
	home   *reading
	anchor int
}

type shape int

const (
	// labelled is a switch or a match, and ifChain a chain of if statements.
	labelled shape = iota
	ifChain
	// membership is comparisons joined by || or &&.
	membership
	// valuesOnly is a form that can only become one call, as a chain of ?: can.
	valuesOnly
)

type arm struct {
	span      source.Span
	labels    []label
	isDefault bool
	// pattern is that of a match's arm, without its guard.
	pattern run
	guard   run
	body    run
	// isRule says that the arm has an arrow, and so never falls through.
	isRule bool
}

type label struct {
	convert.Label
	key run
}

func (w *finder) newDispatch(form convert.Form, shape shape, first int) *dispatch {
	return &dispatch{finder: w, form: form, shape: shape, first: first}
}

// endAt notes the dispatch's last token.
func (d *dispatch) endAt(last lexer.Token) *dispatch {
	d.last, d.extent = d.tokenFrom(last.Start), source.Span{Start: d.tokens[d.first].Start, End: last.End()}
	return d
}

func (d *dispatch) whole() run { return d.tokens[d.first : d.last+1] }

func (d *dispatch) labels() (all []convert.Label) {
	for _, a := range d.arms {
		for _, l := range a.labels {
			all = append(all, l.Label)
		}
	}
	return all
}

// isPlain reports whether each key has one arm, with no guard.
func (d *dispatch) isPlain() bool {
	keys, _ := convert.Keys(d.labels())
	return len(keys) == len(d.labels()) && !slices.ContainsFunc(d.arms, func(a arm) bool { return a.guard != nil })
}

func (f *file) readingAt(at int) *reading {
	return &reading{file: f, List: &source.List{}, place: f.placeOf(at), nameAt: -1, valueColumn: -1, constants: map[*binding]source.Cell{}}
}

// labelOf returns the label of a key, which stands for all of a test.
func (w *finder) labelOf(key, test run) (label, bool) {
	var text string
	var ok bool
	if len(key) == 2 && key[0].Kind == lexer.String && (key[1].Text == "s" || key[1].Text == "sv") && !key[1].Spaced {
		key = key[:1] // C++'s suffix gives the same text another type
	}
	switch {
	case len(key) == 1 && key[0].Kind == lexer.String:
		text, ok = w.decode(key[0].Text)
	case key.at(0).Kind == lexer.String && !w.hasVariants || len(key) > 0 && isPath(key) && constantName().MatchString(key.last().Text):
		cell := w.readingAt(w.indexOf(key)).cell(key)
		text, ok = cell.Text, cell.IsKnown()
	}
	return label{convert.Label{Key: text, Code: w.layout.At(key.span()), Span: test.span()}, key}, ok
}

// readSwitch reads a switch of Java or JavaScript, with colons or arrows.
func readSwitch(w *finder, at int) *dispatch {
	code := w.rest(at)
	brace := code.after(1)
	if code[0].Text != "switch" || code.at(1).Text != "(" || code.at(brace).Text != "{" || code[brace].Width == lexer.Unclosed || len(code.inside(1)) == 0 {
		return nil
	}
	d := w.newDispatch(convert.Switch, labelled, at).endAt(code[code.after(brace)-1])
	d.subject = code.inside(1)
	body := code.inside(brace)
	if len(body) == 0 || d.subject[0].Text == "typeof" {
		return nil // engines compare types without making the string
	}
	clauses := body.splitWhere(func(_, i int) bool {
		isDefault := body[i].Text == "default" && (body.at(i+1).Text == ":" || body.at(i+1).Text == "->")
		return (body[i].Text == "case" || isDefault) && !isSelector(body[i-1]) && body[i-1].Text != ","
	})
	for _, clause := range clauses {
		d.addClause(clause)
	}
	hasLiteral := slices.ContainsFunc(d.arms, func(a arm) bool {
		return slices.ContainsFunc(a.labels, func(l label) bool { return l.key.hasString() })
	})
	// In Java, a name could also be a member of the subject's enum.
	if len(d.labels()) > 0 && w.needsClasses && !hasLiteral && w.declaredType(d.subject).lastWord() != "String" {
		return nil
	}
	return d.ifLabelled()
}

// ifLabelled returns nil for a switch with only a default. One with no key is kept, for
// its refusal to be given if somebody asks.
func (d *dispatch) ifLabelled() *dispatch {
	if len(d.labels()) == 0 && d.refusal == nil {
		return nil
	}
	return d
}

// addClause adds a case to the last arm if that has no body yet, or else to a new one.
func (d *dispatch) addClause(clause run) {
	head := clause.upTo(":", "->")
	if last := len(d.arms) - 1; last < 0 || len(d.arms[last].body) > 0 {
		d.arms = append(d.arms, arm{span: clause.span()})
	}
	a := &d.arms[len(d.arms)-1]
	a.span.End, a.body, a.isRule = clause.span().End, clause.from(len(head)+1), clause.at(len(head)).Text == "->"
	a.isDefault = a.isDefault || clause[0].Text == "default"
	for _, key := range head.from(1).split(",") {
		// In JavaScript, a comma here is an operator.
		if l, ok := d.labelOf(key, key); ok && (d.needsClasses || len(key) == len(head)-1) {
			a.labels = append(a.labels, l)
		} else {
			d.refusal = convert.NotConstant(spell(key))
		}
	}
}
