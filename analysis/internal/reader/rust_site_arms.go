package reader

import (
	"fmt"
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/convert"
	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// planMatch is conversionRules.planArms for Rust.
func planMatch(d *dispatch, q query, names convert.Names) ([]convert.Edit, error) {
	if d.shape == ifChain {
		return d.replaceChain(func(margin string) string { return d.chainAsMatch(margin, q.call(names.Lookup), names) }), nil
	}
	var edits []convert.Edit
	subject := d.source(d.subject)
	needsSubject := slices.ContainsFunc(d.arms, d.needsSubject)
	if needsSubject && !d.isPure(d.subject) {
		declaration, rest, err := d.storeSubject()
		if err != nil {
			return nil, err
		}
		edits, subject, q.arguments = []convert.Edit{declaration}, rest, rest
	}
	// An arm can use a subject that is a variable directly. Any other goes beside the index.
	isPair := needsSubject && slices.ContainsFunc(d.arms, func(a arm) bool { return d.needsSubject(a) && !d.canRename(a, subject) })
	matched := q.call(names.Lookup)
	if isPair {
		matched = "(" + matched + ", " + subject + ")"
	}
	edits = append(edits, convert.Edit{Span: d.subject.span(), Text: matched})
	for _, a := range d.arms {
		pattern := indexPattern(a, names)
		switch {
		case !isPair:
			edits = append(edits, d.renamings(a, subject)...)
		case compact(a.pattern) == "_":
		case a.labels == nil:
			pattern = "(_, " + d.source(a.pattern) + ")"
		case d.needsSubject(a):
			pattern = "(" + pattern + ", " + boundName(a) + ")"
		default:
			pattern = "(" + pattern + ", _)"
		}
		var comments []string
		for _, c := range d.layout.CommentsIn(a.pattern.span()) {
			comments = append(comments, d.layout.At(c.Span)+"\n"+d.layout.Margin(a.span.Start))
		}
		edits = append(edits, convert.Edit{Span: a.pattern.span(), Text: strings.Join(comments, "") + pattern})
	}
	return edits, nil
}

func indexPattern(a arm, names convert.Names) string {
	if a.labels == nil {
		return "_"
	}
	var constants []string
	for _, l := range a.labels {
		constants = append(constants, names.Constants[l.Key])
	}
	return "Some(" + strings.Join(constants, " | ") + ")"
}

// scopeOf returns an arm's guard and body.
func scopeOf(a arm) run { return slices.Concat(a.guard, a.body) }

// needsSubject reports whether an arm uses the text, and not only its index.
func (d *dispatch) needsSubject(a arm) bool {
	name := boundName(a)
	if name == "" {
		return a.labels == nil && compact(a.pattern) != "_"
	}
	return slices.ContainsFunc(scopeOf(a), func(t lexer.Token) bool { return t.Text == name || captures(t, name) })
}

// captures matches "{name}" and "{name:?}" in a format string.
func captures(t lexer.Token, name string) bool {
	return t.Kind == lexer.String && (strings.Contains(t.Text, "{"+name+"}") || strings.Contains(t.Text, "{"+name+":"))
}

// canRename reports whether an arm can say the subject's name for its own variable.
func (d *dispatch) canRename(a arm, subject string) bool {
	name, scope := boundName(a), scopeOf(a)
	if name == "" || identifier().FindString(subject) != subject || subject == "self" {
		return false
	}
	for i, t := range scope {
		before, after := scope.at(i-1).Text, scope.at(i+1).Text
		mayBeField := t.Text == name && (before == "{" || before == ",") && (after == "," || after == "}" || after == ":") && d.code.at(d.parent(d.indexOf(scope[i:]))).Text == "{"
		if name != subject && (t.Text == subject || captures(t, subject) || captures(t, name) || mayBeField) {
			return false
		}
	}
	return true
}

func (d *dispatch) renamings(a arm, subject string) (edits []convert.Edit) {
	scope := scopeOf(a)
	for i, t := range scope {
		isMember := isSelector(scope.at(i-1)) && scope.at(i-2).Text != "."
		if t.Text == boundName(a) && t.Text != subject && !isMember {
			edits = append(edits, convert.Edit{Span: run{t}.span(), Text: subject})
		}
	}
	return edits
}

var (
	borrowers    = newWordSet("as_str as_bytes as_slice")
	beforeValues = newWordSet("= return")
)

// storeSubject returns the edit that evaluates the subject once, before its statement,
// and what then stands for it. No temporary may end sooner or later than it did:
//
//	match lexer.next() {    let kind = match word.to_lowercase().as_str() {
func (d *dispatch) storeSubject() (declaration convert.Edit, subject string, err error) {
	value, tail, annotation := d.subject, "", ""
	// Only the patterns have told as_ref what to give.
	if _, method, _ := cutLastCall(value); method == "as_ref" {
		annotation = ": " + d.keyType()
	}
	if receiver, method, arguments := cutLastCall(value); borrowers.has(method) && len(arguments) == 0 {
		value, tail = receiver, "."+method+"()"
	}
	receiver, method, arguments := cutLastCall(value)
	isOneCall := method != "" && (len(receiver) == 0 || d.isPure(receiver)) && d.isPure(arguments) && !receiver.mentions("&", "*")
	// A stored value lives longer, which matters for a guard such as that of a RefCell.
	isOneCall = isOneCall && (tail == "" || d.givesOwnedText(method))
	start, header := d.statementStart(d.first), d.header(d.first)
	isFirst := d.isInBlock(d.first) || beforeValues.has(header.last().Text) && (header[0].Text == "let" || header[0].Text == "return") && d.isInBlock(d.indexOf(header))
	if !isOneCall || !isFirst || d.header(d.parent(d.first)).index("match") >= 0 && d.header(d.parent(d.first)).last().Text != "=>" {
		return declaration, "", fmt.Errorf("an arm needs the text of %s, which would be evaluated twice: store it in a variable first", convert.Excerpt(spell(d.subject)))
	}
	name := convert.FreeName(func(name string) bool { return d.home.item.mentions(name) }, "word", "text", "subject")
	text := "let " + name + annotation + " = " + d.source(value) + ";\n" + d.layout.Margin(start)
	return convert.Insert(start, text), name + tail, nil
}

var rustCopiers = newWordSet("clone to_owned into_owned to_vec concat join replace")

// givesOwnedText reports whether a function is known to return a String, a Vec or a plain reference.
func (d *dispatch) givesOwnedText(function string) bool {
	isKnown := rustStringMakers.has(function) || rustCopiers.has(function)
	for _, at := range d.occurrences(function) {
		if d.tokens.at(int(at)-1).Text == "fn" {
			result := rustResultType(d.rest(int(at)).upTo("{", ";")).at(0).Text
			if result != "String" && result != "Vec" && result != "&" {
				return false
			}
			isKnown = true
		}
	}
	return isKnown
}

// chainAsMatch writes the arms of if expressions as those of a match.
func (d *dispatch) chainAsMatch(margin, index string, names convert.Names) string {
	inner := margin + d.layout.Indent
	lines, done := []string{"match " + index + " {"}, d.extent.Start
	for _, a := range d.arms {
		body := d.bodySpan(a)
		for _, c := range d.layout.CommentsIn(source.Span{Start: done, End: body.Start}) {
			if !a.guard.span().Contains(c.Start) {
				lines = append(lines, inner+convert.Realigned(d.layout.At(c.Span), inner))
			}
		}
		head := inner + indexPattern(a, names)
		if a.guard != nil {
			head += " if " + d.layout.At(a.guard.span())
		}
		text := d.movedBody(a, body, inner+d.layout.Indent)
		switch expression := strings.TrimSpace(text); {
		case expression == "":
			lines = append(lines, head+" => {}")
		case !strings.Contains(expression, "\n") && len(d.layout.CommentsIn(body)) == 0 && a.body.inside(0).index(";") < 0:
			lines = append(lines, head+" => "+expression+",")
		default:
			lines = append(lines, head+" => {"+text, inner+"}")
		}
		done = body.End
	}
	if !d.hasDefault() {
		lines = append(lines, inner+"_ => {}")
	}
	return strings.Join(append(lines, margin+"}"), "\n")
}
