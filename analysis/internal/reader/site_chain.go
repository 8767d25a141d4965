package reader

import (
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/convert"
	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/internal/lazy"
)

// A comparison tests a subject for one key.
type comparison struct {
	label
	subject run
	// how is the operator or the function. A method that is called on the key has
	// a dot before it.
	how string
	// isNegated says that it is true if they differ.
	isNegated bool
}

var (
	equalityOperators = []string{"==", "!=", "===", "!=="}
	// threeWayFunctions give 0 for equal strings, and equalityFunctions true.
	threeWayFunctions = newWordSet("strcmp strcasecmp stricmp _stricmp strncmp strncasecmp memcmp compare")
	equalityFunctions = newWordSet("equals equalsIgnoreCase eq_ignore_ascii_case")
)

func withoutParentheses(e run) run {
	for inside, ok := e.group("("); ok; inside, ok = e.group("(") {
		e = inside
	}
	return e
}

// readComparison matches each of these, in either order and with either sense:
//
//	s == "if"    s.equals("if")    !strcmp(s, "if")    strcmp(s, "if") == 0
func (w *finder) readComparison(test run) (c comparison, ok bool) {
	e := withoutParentheses(test)
	operator := e.index(equalityOperators...)
	switch {
	case len(e) < 3:
		return c, false
	case operator < 0 && e[0].Text == "!":
		c, ok = w.readComparison(e[1:])
		c.Span, c.isNegated = test.span(), !c.isNegated
		return c, ok
	case operator < 0 && w.macros[e[0].Text] != nil:
		return w.readMacroComparison(e, test)
	case operator < 0:
		c, ok = w.readCall(e, test)
		c.isNegated = threeWayFunctions.has(c.how)
		return c, ok
	}
	left, right := e[:operator], e[operator+1:]
	if compact(left) == "0" {
		left, right = right, left
	}
	if compact(right) == "0" {
		c, ok = w.readCall(withoutParentheses(left), test)
		ok = ok && threeWayFunctions.has(c.how)
	} else {
		c, ok = w.readSides(left, right, test)
		c.how = "=" + e[operator].Text[1:]
	}
	c.isNegated = e[operator].Text[0] == '!'
	return c, ok
}

// comparingMacro matches the body of "#define STREQ(a, b) (strcmp((a), (b)) == 0)".
var comparingMacro = lazy.Regexp(`^(!|0==)?(strcmp|strcasecmp)(\w+),(\w+?)(==0)?$`)

func (w *finder) readMacroComparison(call, test run) (c comparison, ok bool) {
	name, inside, isCall := call.call("(")
	arguments := inside.split(",")
	if !isCall || len(w.macros[name]) != 1 || len(arguments) != 2 || len(w.macros[name][0].parameters) != 2 {
		return c, false
	}
	m := w.macros[name][0]
	_, isGrouped := m.body.group("(")
	parts := comparingMacro().FindStringSubmatch(strings.NewReplacer("(", "", ")", "").Replace(compact(m.body)))
	if parts == nil || (parts[1] == "") == (parts[5] == "") || !slices.Equal(m.parameters.texts(), parts[3:5]) || !isGrouped && parts[1] != "!" {
		return c, false
	}
	c, ok = w.readSides(arguments[0], arguments[1], test)
	c.how = parts[2]
	return c, ok
}

func (w *finder) readCall(call, test run) (c comparison, ok bool) {
	receiver, function, inside := cutLastCall(call)
	if !threeWayFunctions.has(function) && !equalityFunctions.has(function) {
		return c, false
	}
	isMethod := call.at(len(receiver)).Text == "."
	switch arguments := inside.split(","); {
	case len(arguments) == 1 && isMethod:
		c, ok = w.readSides(receiver, arguments[0], test)
		if ok && c.key[0].Start == receiver[0].Start {
			function = "." + function
		}
	case len(arguments) == 2 && function == "equals" && receiver.lastWord() == "Objects":
		c, ok = w.readSides(arguments[0], arguments[1], test)
		function = ".equals"
	case len(arguments) >= 2 && threeWayFunctions.has(function) && function != "compare" && slices.Contains([]string{"", "std"}, compact(receiver)) && !isMethod:
		c, ok = w.readSides(arguments[0], arguments[1], test)
	}
	c.how = function
	return c, ok
}

func (w *finder) readSides(a, b, test run) (comparison, bool) {
	if len(a) == 0 || len(b) == 0 || a[0].Text == "typeof" || b[0].Text == "typeof" {
		return comparison{}, false
	}
	if a[0].Kind == lexer.String {
		a, b = b, a
	}
	l, ok := w.labelOf(b, test)
	if !ok && b[0].Kind != lexer.String {
		a, b = b, a
		l, ok = w.labelOf(b, test)
	}
	return comparison{label: l, subject: withoutParentheses(a)}, ok && a[0].Kind != lexer.String && a.index(equalityOperators...) < 0
}

// addComparisons gives an arm the keys of some tests, if all are of the subject.
func (d *dispatch) addComparisons(a *arm, tests []run, isNegated bool) bool {
	subject, labels, hows := d.subject, a.labels, d.comparisons
	for _, test := range tests {
		c, ok := d.readComparison(test)
		if !ok || c.isNegated != isNegated || subject != nil && compact(subject) != compact(c.subject) {
			return false
		}
		if subject == nil {
			subject = c.subject
		}
		labels, hows = append(labels, c.label), append(hows, c.how)
	}
	d.subject, a.labels, d.comparisons = subject, labels, hows
	return len(tests) > 0
}

// cut splits at an operator. Unlike split, it knows no type arguments.
func (r run) cut(operator string) (pieces []run) {
	for i := r.index(operator); i >= 0; i = r.index(operator) {
		pieces, r = append(pieces, r[:i]), r[i+1:]
	}
	return append(pieces, r)
}

// addCondition reads the condition of an arm:
//
//	s == "if" || s == "do"    (s == "if" || s == "do") && depth > 0
func (d *dispatch) addCondition(a *arm, condition run) bool {
	condition = withoutParentheses(condition)
	if and := condition.index("&&"); and > 0 && condition.index("||", "?", ",", ";", "=", "??") < 0 {
		condition, a.guard = withoutParentheses(condition[:and]), condition[and+1:]
	}
	return condition.index("&&", "?", ",", ";", "=") < 0 && d.addComparisons(a, condition.cut("||"), false)
}

// readChain reads if statements that test one subject, in either of these ways:
//
//	if (s == "a") { ... } else if (s == "b") { ... } else { ... }
//	if (s == "a") return 1;  if (s == "b") return 2;
func (w *finder) readChain(at int) *dispatch {
	d, code := w.newDispatch(convert.Chain, ifChain, at), w.rest(at)
	var heads []run
	// next is where the next arm would start, and end where the last one has ended.
	next, end, allJump := 0, 0, w.isInBlock(at)
	for code.at(next).Text == "if" {
		condition, body := w.ifHead(code[next:])
		a := arm{}
		if !d.addCondition(&a, condition) {
			break
		}
		a.body = w.statement(code.from(next + body))
		if len(a.body) == 0 || w.rules.hasBareConditions && a.body[0].Text != "{" {
			return nil
		}
		d.isSequence = d.isSequence || next > 0 && next == end
		heads, end = append(heads, code[next:next+body]), next+body+len(a.body)
		a.span = code[next:end].span()
		d.arms, allJump, next = append(d.arms, a), allJump && w.flowOf(a.body) == jumpsAway, end
		if code.at(end).Text == "else" {
			next++
		} else if !allJump {
			break
		}
	}
	if len(d.arms) < 2 {
		return nil
	}
	if rest := w.statement(code.from(end + 1)); code.at(end).Text == "else" && len(rest) > 0 {
		d.arms, end = append(d.arms, arm{span: rest.span(), isDefault: true, body: rest}), end+1+len(rest)
	}
	for _, head := range heads {
		w.claim(head)
	}
	return d.endAt(code[end-1])
}

// operandEnds are the tokens at which an operand of || ends.
var operandEnds = newWordSet(`, ; ? : = => ?? += -= |= &= ^= &&= ||= ??= ... { return if while else case yield throw assert in match co_return`)

// operandsAround returns the stretch of an expression that a logical operator is in.
func (w *finder) operandsAround(at int) run {
	isEnd := func(i int) bool {
		t := w.tokens[i]
		isWord := t.Kind == lexer.Word && isSelector(w.tokens.at(i-1))
		isHead := t.Text == "(" && headWords.has(w.tokens.at(i-1).Text) && !w.rules.hasBareConditions
		return operandEnds.has(t.Text) && !isWord || isDirective(t) || t.Text == "->" && w.needsClasses || isHead
	}
	start, end := w.itemAround(at)
	first, last := at, at
	for first > start && !isEnd(w.previous(first)) {
		first = w.previous(first)
	}
	for last < end && !isEnd(last) {
		last = w.tokens.after(last)
	}
	return w.tokens[first:min(last, end)]
}

// findMemberships finds each run of comparisons among the operands around an operator:
//
//	done || s == "if" || s == "do"    s != "if" && s != "do"
func (w *finder) findMemberships(at int) {
	code := w.operandsAround(at)
	for i := 0; i < len(code); i = code.after(i) {
		if code[i].Text == "||" || code[i].Text == "&&" {
			w.claim(code[i : i+1])
		}
	}
	if !slices.ContainsFunc(code, func(t lexer.Token) bool { return t.Kind == lexer.String || constantName().MatchString(t.Text) }) {
		return
	}
	alternatives := code.cut("||")
	w.findRuns(alternatives, false)
	for _, alternative := range alternatives {
		w.findRuns(alternative.cut("&&"), true)
	}
}

func (w *finder) findRuns(tests []run, isNegated bool) {
	for len(tests) > 1 {
		d := &dispatch{finder: w, form: convert.Chain, shape: membership, isNegated: isNegated, arms: []arm{{}}}
		count := 0
		for count < len(tests) && tests[count].index("&&") < 0 && d.addComparisons(&d.arms[0], tests[count:count+1], isNegated) {
			count++
		}
		if count >= 2 {
			d.first = w.indexOf(tests[0])
			w.add(d.endAt(tests[count-1].last()))
		}
		tests = tests[max(1, count):]
	}
}

// readConditionals reads a chain from its first question mark:
//
//	s == "if" ? IF : s == "do" ? DO : NAME
func (w *finder) readConditionals(mark int) *dispatch {
	if start, _ := w.itemAround(mark); start == mark || !w.tokens[start:mark].from(max(0, mark-start-8)).hasString() {
		return nil
	}
	condition := w.operandsAround(w.previous(mark))
	if len(condition) == 0 {
		return nil
	}
	d := w.newDispatch(convert.Chain, valuesOnly, w.indexOf(condition))
	_, end := w.itemAround(mark)
	code := w.tokens[d.first:end].upTo(";", ",")
	whole := code
	for {
		question, colon := code.index("?"), code.index(":")
		a := arm{}
		if question < 0 || colon < question || code[question+1:colon].index("?") >= 0 || !d.addCondition(&a, code[:question]) {
			break
		}
		a.span, a.body = code[:colon].span(), code[question+1:colon]
		d.arms, code = append(d.arms, a), code[colon+1:]
	}
	if len(d.arms) < 2 || len(code) == 0 {
		return nil
	}
	w.claim(whole[:len(whole)-len(code)])
	d.arms = append(d.arms, arm{span: code.span(), isDefault: true, body: code})
	// The tests before the question mark have been taken for a site of their own.
	w.sites = slices.DeleteFunc(w.sites, func(s convert.Site) bool { return s.Span.Start >= whole[0].Start })
	return d.endAt(code.last())
}
