package reader

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/convert"
	"github.com/keyperf/keyperf/analysis/internal/lexer"
)

var rustConversion = &conversionRules{
	findAt: readMatch, query: rustQuery, planArms: planMatch, layout: rustLayout, resultType: rustResultType, spellValueType: spellRustValueType,
	pureMethods:    newWordSet("as_str as_bytes as_slice trim len is_empty starts_with ends_with"),
	annotatesAfter: true, hasBareConditions: true,
}

// readMatch reads a match, or the macro matches!(s, "if" | "do").
func readMatch(w *finder, at int) *dispatch {
	code := w.rest(at)
	if code[0].Text == "matches" && code.at(1).Text == "!" && code.at(2).Text == "(" {
		return w.readMatchesMacro(at, code[:code.after(2)])
	}
	if code[0].Text != "match" || w.tokens.at(at-1).Text == "#" {
		return nil
	}
	brace := code.index("{")
	if brace < 2 || code[brace].Width == lexer.Unclosed {
		return nil
	}
	d := w.newDispatch(convert.Match, labelled, at).endAt(code[code.after(brace)-1])
	d.subject = code[1:brace]
	for body := code.inside(brace); len(body) > 0; {
		text := firstArm(body)
		body = body[len(text):]
		d.addMatchArm(text)
	}
	if i := slices.IndexFunc(d.arms, func(a arm) bool { return !a.isDefault }); i >= 0 && len(d.labels()) == 0 {
		d.refusal = convert.NotConstant(spell(d.arms[i].pattern))
	}
	return d.ifLabelled()
}

func (w *finder) readMatchesMacro(at int, call run) *dispatch {
	arguments := call.inside(2).split(",")
	if len(arguments) != 2 {
		return nil
	}
	d := w.newDispatch(convert.Match, membership, at).endAt(call.last())
	d.subject, d.arms = arguments[0], []arm{{}}
	pattern, _ := arguments[1].upTo("if").trimPrefix("|")
	if arguments[1].index("if") >= 0 {
		d.refusal = errors.New("its guard applies to all the keys: move that out of the macro, after &&")
	}
	for _, key := range pattern.cut("|") {
		if l, ok := w.labelOf(key, key); ok {
			d.arms[0].labels = append(d.arms[0].labels, l)
		} else {
			d.refusal = convert.NotConstant(spell(key))
		}
	}
	return d
}

// firstArm returns the arm that the body of a match starts with. A comma is not
// always its end, as in |a, b|, and one that ends in a block needs none.
func firstArm(body run) run {
	start := body.index("=>") + 1
	next := body[start:].index("=>")
	if start == 0 || next < 0 {
		return body
	}
	between := body[start : start+next]
	if comma := between.upTo("if").lastIndex(","); comma >= 0 && between[0].Text != "{" {
		return body[:start+comma+1]
	}
	for i := 0; i < len(between); i = between.after(i) {
		switch after := between.at(between.after(i)).Text; {
		case between[i].Text == ",":
			return body[:start+i+1]
		case between[i].Text == "{" && !slices.Contains([]string{",", ".", "?", "else", "as"}, after) && between[:i].index(",") < 0:
			if comma := between.lastIndex(","); comma > i && between[0].Text != "{" && !slices.Contains([]string{"if", "match", "unsafe", "loop", "for", "while"}, between[0].Text) {
				return body[:start+comma+1]
			}
			return body[:start+between.after(i)]
		}
	}
	return body
}

func (d *dispatch) addMatchArm(text run) {
	head, condition := d.skipAttributes(text.upTo("=>"))
	a := arm{span: text.span(), pattern: head.upTo("if"), body: text.from(len(text.upTo("=>")) + 1).trimComma(), isRule: true}
	if len(a.pattern) < len(head) {
		a.guard = head[len(a.pattern)+1:]
	}
	d.hasAttributes = d.hasAttributes || condition != nil
	alternatives, _ := a.pattern.trimPrefix("|")
	if alternatives.at(1).Text == "@" && alternatives.index("|") < 0 {
		alternatives = withoutParentheses(alternatives[2:])
	}
	var others []run
	for _, key := range alternatives.cut("|") {
		if key.at(1).Text == "@" {
			key = key[2:]
		}
		if l, ok := d.labelOf(key, key); ok {
			a.labels = append(a.labels, l)
		} else {
			others = append(others, key)
		}
	}
	if a.labels != nil && others != nil {
		d.refusal = convert.NotConstant(spell(others[0]))
	}
	a.isDefault = a.guard == nil && (compact(a.pattern) == "_" || len(a.pattern) == 1 && boundName(a) != "")
	d.arms = append(d.arms, a)
}

// boundName returns the variable in the patterns other and word @ "if", or "".
func boundName(a arm) string {
	first := a.pattern.at(0)
	if first.Kind == lexer.Word && first.Text != "_" && !startsWithCapital(first.Text) && (len(a.pattern) == 1 || a.pattern[1].Text == "@" && a.labels != nil) {
		return first.Text
	}
	return ""
}

// transparentMacros take code as it is.
var transparentMacros = newWordSet("assert assert_eq assert_ne debug_assert debug_assert_eq format print println eprint eprintln write writeln vec panic matches")

func rustQuery(d *dispatch) (query, error) {
	for at := d.parent(d.first); at != topLevel; at = d.parent(at) {
		name := d.tokens.at(at - 2)
		if d.tokens.at(at-1).Text == "!" && name.Kind == lexer.Word && !transparentMacros.has(name.Text) && name.Text != "if" && name.Text != "return" || d.tokens.at(at-3).Text == "macro_rules" {
			return query{}, errors.New("it stands within a macro, which may expand anywhere: move it into a function")
		}
	}
	q := query{arguments: d.withoutDereference()}
	if d.isOfBytes() {
		q.suffix = "_from_bytes"
	}
	if header := d.header(d.functionAround(d.first)); header.upTo("fn").index("const") >= 0 {
		q.options = []string{"const"}
	}
	if d.comparisons == nil {
		return q, nil
	}
	ignoresCase := d.comparisons[0] != "=="
	if slices.ContainsFunc(d.comparisons, func(how string) bool { return (how != "==") != ignoresCase }) {
		return q, errMixedCase
	}
	if slices.ContainsFunc(d.arms, func(a arm) bool { return a.guard.index("let") >= 0 }) {
		return q, errors.New("a condition has a let, which a guard cannot: move it into the arm")
	}
	if ignoresCase {
		q.options = append(q.options, "ignore-case")
	}
	isBorrowed, isKnown := d.rustSubjectKind()
	switch {
	case !isKnown:
		return q, fmt.Errorf("this file does not show that %s is a string, and other types have their own ==: store it in a variable of type &str first", convert.Excerpt(q.arguments))
	case !isBorrowed && q.arguments == d.source(d.subject):
		q.arguments = "&" + q.arguments
	}
	return q, nil
}

// withoutDereference leaves to the call what it does by itself, as Clippy asks:
//
//	*word  ->  word    &**word  ->  word    &*self.text  ->  &self.text
func (d *dispatch) withoutDereference() string {
	operand, isBorrowed := d.subject.trimPrefix("&")
	place := operand.withoutStar().withoutStar()
	stars := len(operand) - len(place)
	switch {
	case stars == 0 || place.index("(", "[") >= 0:
		return d.source(d.subject)
	case isBorrowed && stars == 1 && d.declaredType(place).at(0).Text != "&":
		return "&" + d.source(place)
	}
	return d.source(place)
}

func (d *dispatch) isOfBytes() bool {
	key := d.arms[slices.IndexFunc(d.arms, func(a arm) bool { return a.labels != nil })].labels[0].key
	return key[0].Kind == lexer.String && key[0].Text[0] == 'b' || d.declaredType(key).mentions("u8")
}

var (
	rustStrMakers    = newWordSet("as_str as_bytes as_slice trim trim_start trim_end split split_whitespace split_ascii_whitespace lines")
	rustStringMakers = newWordSet("to_string to_lowercase to_uppercase to_ascii_lowercase to_ascii_uppercase")
)

// rustSubjectKind says whether the subject is a reference to text, or text that must be borrowed.
func (d *dispatch) rustSubjectKind() (isBorrowed, isKnown bool) {
	e := d.subject
	if typ := d.declaredType(e.withoutStar()); typ != nil {
		text := typ.upTo("<").lastWord()
		isText := text == "str" || text == "String" || text == "Cow" && typ.mentions("str") || typ.mentions("u8") && !typ.mentions("Option")
		return typ[0].Text == "&" && e[0].Text != "*", isText
	}
	if b := d.bindingOf(e); b != nil && b.kind == parameterBinding && d.tokens.at(b.at+1).Text == "in" {
		e = d.rest(b.at + 2).upTo("{")
	} else if b != nil {
		e = b.value
	}
	_, method, _ := cutLastCall(e)
	isSlice := e.last().Text == "]" && e.inside(e.lastIndex("[")).index(".") >= 0
	isBorrowed = rustStrMakers.has(method) || isSlice && e[0].Text == "&"
	return isBorrowed, isBorrowed || isSlice || rustStringMakers.has(method)
}

func (r run) withoutStar() run {
	r, _ = r.trimPrefix("*")
	return r
}

func (d *dispatch) keyType() string {
	if d.isOfBytes() {
		return "&[u8]"
	}
	return "&str"
}

// rustLayout is rustfmt's.
func rustLayout(d *dispatch, name, valueType string) convert.Layout {
	element := d.keyType()
	layout := convert.Layout{Close: "];", Width: 100, ShortWidth: 60, WidestFilled: 10, BreaksBefore: "&["}
	if valueType != "" {
		element = "(" + element + ", " + strings.ReplaceAll(valueType, "&'static ", "&") + ")"
		layout.Pair = func(key, value string) string { return "(" + key + ", " + value + ")" }
	}
	layout.Open = "const " + name + ": &[" + element + "] = &["
	return layout
}

func rustResultType(header run) run {
	header = header.upTo("where")
	if arrow := header.index("->"); arrow >= 0 {
		return header[arrow+1:]
	}
	return nil
}

func spellRustValueType(d *dispatch, typ run) string {
	// The values' names may exist only under the same cfg, or be deprecated.
	isConditional := d.hasAttributes || d.attributeCondition(d.first, d.home.scope) != nil || d.home.item.mentions("deprecated")
	if len(typ) == 0 || isConditional || typ.mentions("impl", "dyn", "_", "Self", "mut", "fn") || !d.listSees(typ) {
		return ""
	}
	return spellRustType(typ) + d.home.elidedLifetime(typ)
}

// isRustConstant rules out a static, of which a constant can hold no copy.
func (d *dispatch) isRustConstant(path run) bool {
	b := d.bindingOf(path)
	return b == nil || d.header(b.at).index("const") >= 0
}

// withoutSelf spells out Self and its associated types, which the list stands outside.
func (d *dispatch) withoutSelf(code run) (spelled run) {
	header := d.home.item.upTo("{")
	if !d.hasVariants || !code.mentions("Self") || header.index("impl") < 0 || header.last().Kind != lexer.Word || header.index("where") >= 0 {
		return code
	}
	for i := 0; i < len(code); i++ {
		t := code[i]
		if t.Text != "Self" {
			spelled = append(spelled, t)
			continue
		}
		replacement := header[len(header)-1:]
		for _, member := range d.statementsOf(d.home.item[len(header):]) {
			if member[0].Text == "type" && code.at(i+1).Text == "::" && member.at(1).Text == code.at(i+2).Text && member.at(2).Text == "=" {
				replacement, i = member[3:].upTo(";"), i+2
			}
		}
		for j, part := range replacement {
			part.Start, part.Spaced = t.Start, part.Spaced && j > 0 || t.Spaced && j == 0
			spelled = append(spelled, part)
		}
	}
	return spelled
}
