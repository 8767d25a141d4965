package reader

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/keyperf/keyperf/analysis/internal/convert"
	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// A query is how a lookup is given a subject.
type query struct {
	// suffix follows the lookup's name, as in "_cstr".
	suffix, arguments string
	options           []string
	// isString and isNotString, if set, are tests that must come before the call.
	isString, isNotString string
}

func (q query) call(lookup string) string { return lookup + q.suffix + "(" + q.arguments + ")" }

// callOr returns an expression that gives miss where the lookup must not be called.
func (q query) callOr(lookup, miss string) string {
	if q.isString == "" {
		return q.call(lookup)
	}
	return q.isString + " ? " + q.call(lookup) + " : " + miss
}

// test returns whether the subject is a key, or whether it is not.
func (q query) test(lookup string, isNegated bool) string {
	switch {
	case isNegated && q.isString != "":
		return q.isNotString + " || !" + q.call(lookup)
	case isNegated:
		return "!" + q.call(lookup)
	case q.isString != "":
		return q.isString + " && " + q.call(lookup)
	}
	return q.call(lookup)
}

// plan prefers one call, and otherwise keeps the arms.
func (d *dispatch) plan(request convert.Request) (*convert.Plan, error) {
	q, values, err := d.prepare(request)
	if err != nil {
		return nil, err
	}
	attempt := request.Attempt
	if values == nil && (d.shape == labelled || d.shape == ifChain) {
		attempt++
	}
	d.mu.Lock()
	hint := convert.Hint{Function: d.functionName(), Subject: subjectName(d.subject), IsGlobal: d.isDynamic && d.isScript()}
	d.mu.Unlock()
	keys, rows := convert.Keys(d.labels())
	switch {
	case attempt == 1 && (d.shape == labelled || d.shape == ifChain):
		hint.Keys = keys
	case attempt > 0:
		return nil, convert.ErrNoOtherPlan
	}
	// Choosing names asks the file, which takes the lock.
	names := request.Name(hint)
	d.mu.Lock()
	defer d.mu.Unlock()
	plan := &convert.Plan{Lookup: names.Lookup, Options: slices.Concat(names.Options, q.options), Keys: keys, Anchor: d.anchor}
	switch {
	case hint.Keys != nil:
		plan.List = d.list(names.List, "", rows)
		plan.Edits, err = d.rules.planArms(d, q, names)
	case values != nil:
		values.complete(plan, q, names)
	default:
		d.completeMembership(plan, q, names)
	}
	return plan, err
}

// prepare makes the checks that any plan needs. The values are nil unless the
// dispatch can be one call that gives them.
func (d *dispatch) prepare(request convert.Request) (q query, values *valueDispatch, err error) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if err := cmp.Or(d.refusal, d.checkDirectives(), d.checkMacroBodies(), d.placeList()); err != nil {
		return q, nil, err
	}
	q, err = d.rules.query(d)
	if err == nil && d.comparisons != nil {
		err = d.checkSubjectStays()
	}
	if d.shape != membership && (!request.WantsConstants || d.shape == valuesOnly) {
		values = d.readValues(request.Type)
	}
	switch {
	case err != nil:
	case values == nil && d.shape == valuesOnly:
		err = d.whyNotValues()
	case d.shape == membership && !d.isPlain():
		err = convert.ErrRepeatedKey
	case values == nil && d.isDynamic:
		err = d.checkNarrowing()
	}
	return q, values, err
}

func (d *dispatch) whyNotValues() error {
	const remedy = "write the arms as if statements"
	if keys, _ := convert.Keys(d.labels()); len(keys) < len(d.labels()) {
		return convert.ErrRepeatedKey
	}
	for _, a := range d.arms {
		if a.guard != nil {
			return errors.New("one comparison has a further condition: " + remedy)
		}
		if !d.isConstant(a.body) {
			return fmt.Errorf("%s is not known to be a constant that a list above the function can hold: %s", convert.Excerpt(spell(a.body)), remedy)
		}
	}
	return errors.New("a list above the function cannot be given the type of these results for certain: " + remedy)
}

func (d *dispatch) checkDirectives() error {
	code, next := d.whole(), d.last+1
	for isDirective(d.tokens.at(next)) {
		next++
	}
	isCut := next > d.last+1 && d.tokens.at(next).Text == "else" || d.BranchAt(d.extent.Start) != d.BranchAt(d.extent.End-1)
	for i := 0; i < len(code); i = code.after(i) {
		isCut = isCut || isDirective(code[i])
	}
	if isCut {
		return errors.New("a preprocessor line stands among the arms: write the keys as a list, whose rows may be under #if")
	}
	return nil
}

// checkMacroBodies refuses an arm with no braces that a macro makes several statements of.
func (d *dispatch) checkMacroBodies() error {
	if d.shape != ifChain {
		return nil
	}
	for _, a := range d.arms {
		for i := 0; i < len(a.body); i = a.body.after(i) {
			if slices.ContainsFunc(d.macros[a.body[i].Text], func(m *macro) bool { return len(m.body.upTo(";")) < len(m.body)-1 }) {
				return fmt.Errorf("%s is several statements, of which only the first is in its arm: add braces, if all of them should be", a.body[i].Text)
			}
		}
	}
	return nil
}

// placeList finds the place above the function where the list can stand.
func (d *dispatch) placeList() error {
	d.home = d.readingAt(d.first)
	r := d.home
	r.Span = d.extent
	if d.wrapperBodies != nil && (isModuleWrapper(r.item) || d.usesNamesOfWrapper()) {
		r.place = d.withinWrappers(r.place)
	}
	// In Rust it is a plain constant, and no member of a type.
	for d.hasVariants && r.scope != topLevel && d.header(r.scope).index("mod") < 0 {
		r.item, r.scope, r.nested, r.direct = d.itemAt(r.scope), d.parent(r.scope), false, false
	}
	first := r.item
	if d.isDynamic {
		first = r.firstSignature()
		if caller := r.firstCaller(); caller != nil && caller[0].Start < first[0].Start {
			first = caller
		}
	}
	d.anchor = d.before(first)
	header := r.item.upTo("{")
	switch {
	case d.syntax.Preprocessor && (len(header) == 0 || slices.ContainsFunc(header, isDirective)):
		return errors.New("keyperf cannot tell where this function starts, to put the list before it")
	case d.syntax.Preprocessor && (statementWords.has(r.item[0].Text) || controlWords.has(r.item[0].Text) || loopWords.has(r.item[0].Text)):
		return errors.New("this code is outside any function of its file, so there is no place for the list: move it into a function")
	case d.needsClasses && d.header(r.scope).index("enum") >= 0 && d.indexOf(r.item) == r.scope+1:
		if d.isInEnumArguments() {
			return errors.New("the arguments of an enum's constant come before any list of the enum: move this into a method")
		}
		d.anchor = d.endOfLine(r.item.last().End()) // nothing may stand before an enum's constants
		if r.item.last().Text != ";" {
			return errors.New("the list must follow the constants of this enum: end them with a semicolon")
		}
	}
	r.Placement.Anchor, r.Placement.Margin = d.anchor, d.indentAt(r.item[r.item.afterLabel()].Start)
	for _, a := range d.arms {
		for _, l := range a.labels {
			if !d.listSees(l.key) {
				return convert.Unseen(l.Code)
			}
		}
	}
	return nil
}

func (d *dispatch) isInEnumArguments() bool {
	at := d.first
	for d.parent(at) != d.home.scope {
		at = d.parent(at)
	}
	return d.tokens[at].Text == "("
}

// usesNamesOfWrapper reports whether the dispatch has a name that is declared
// directly in a function that wraps the module.
func (d *dispatch) usesNamesOfWrapper() bool {
	inner := d.withinWrappers(d.home.place)
	return inner.scope != d.home.scope && slices.ContainsFunc(d.whole(), func(t lexer.Token) bool {
		if t.Kind != lexer.Word || !constantName().MatchString(t.Text) {
			return false
		}
		b := d.name(t.Text).visibleAt(t.Start)
		return b != nil && b.block == inner.scope
	})
}

// listSees reports whether the names in some code mean the same where the list stands.
func (d *dispatch) listSees(code run) bool {
	for i, t := range code {
		if !startsPath(code, i) {
			continue
		}
		if d.home.whyUnseen(leadingPath(code[i:])) != "" || d.isDeclaredAround(t.Text) || d.syntax.Preprocessor && !d.isSeenOutsideOwner(leadingPath(code[i:])) {
			return false
		}
		b := d.name(t.Text).visibleAt(d.extent.Start)
		if b == nil {
			if e := d.resolveBare(d.name(t.Text), d.extent.Start); len(e.bindings) > 0 && d.syntax.Preprocessor {
				return false // a member, which only a method can name so
			}
			continue
		}
		isHoisted := d.hasVariants || b.kind == importBinding && !d.syntax.Preprocessor || d.needsClasses && b.kind != variableBinding
		if !b.scope.Contains(d.anchor) || !isHoisted && d.tokens.at(b.at).Start > d.anchor || !d.isActiveAt(d.tokens.at(b.at).Start, d.anchor) {
			return false
		}
	}
	return true
}

// isDeclaredAround matches the names that have no binding: a parameter of a template or a
// generic function, and a type alias in a function.
func (d *dispatch) isDeclaredAround(name string) bool {
	for at := d.parent(d.first); at != topLevel && at != d.home.scope; at = d.parent(at) {
		header := d.header(at)
		open := header.index("<")
		isGeneric := open > 0 && (header[open-1].Text == "template" || header[open-1].Text == "impl" || genericItems.has(header.at(open-2).Text))
		if isGeneric && header[open:].upTo("(", "for").upTo(">").mentions(name) {
			return true
		}
	}
	return slices.ContainsFunc(d.occurrences(name), func(at int32) bool {
		return d.isDynamic && d.code.at(int(at)-1).Text == "type" && d.home.item.span().Contains(d.code[at].Start)
	})
}

func (d *dispatch) list(name, valueType string, rows []convert.Row) string {
	return d.layout.List(d.rules.layout(d, name, valueType), d.home.Placement.Margin, rows)
}

// checkSubjectStays makes sure that reading the subject once is the same as
// reading it for each comparison.
func (d *dispatch) checkSubjectStays() error {
	if !d.isPure(d.subject) {
		return convert.Repeated(spell(d.subject))
	}
	for _, a := range d.arms {
		// Only a local that is not a pointer is out of a call's reach.
		if !d.isPure(a.guard) && (d.syntax.Preprocessor || !d.isLocal(d.subject) || a.guard.mentions("=", "mut", "+=")) {
			return convert.ChangedBetween(spell(d.subject))
		}
	}
	return nil
}

func (d *dispatch) isLocal(e run) bool {
	named := d.resolvePath(e)
	if len(e) != 1 || named == nil || len(named.bindings) != 1 {
		return false
	}
	b := named.bindings[0]
	return b.member == notMember && b.block != topLevel && (!d.isDynamic || b.isConstant || !d.isAssigned(named))
}

var effects = newWordSet("++ -- = += -= |= &= ^= &&= ||= ??= new await yield delete co_await")

// isPure reports whether evaluating an expression changes nothing.
func (d *dispatch) isPure(e run) bool {
	for i, t := range e {
		next := e.at(i + 1)
		isCall := t.Kind == lexer.Word && (next.Text == "(" || next.Text == "!" && d.hasVariants) && !d.rules.pureMethods.has(t.Text) || t.Text == "]" && next.Text == "("
		isComparison := t.Text == "=" && e.at(i-1).Text == ">" // the lexer has no >=
		isMacro := d.syntax.Preprocessor && slices.ContainsFunc(d.macros[t.Text], func(m *macro) bool {
			return slices.ContainsFunc(m.body, func(t lexer.Token) bool { return effects.has(t.Text) || t.Kind == lexer.Word })
		})
		if isCall || isMacro || effects.has(t.Text) && !isComparison || d.isDynamic && isSelector(e.at(i-1)) && d.hasGetter(t.Text) {
			return false
		}
	}
	return true
}

func (d *dispatch) hasGetter(name string) bool {
	return slices.ContainsFunc(d.occurrences(name), func(at int32) bool { return d.tokens.at(int(at)-1).Text == "get" })
}

// functionName returns the name of the outermost function around the dispatch, or "".
func (d *dispatch) functionName() (name string) {
	for brace := d.parent(d.first); brace != topLevel; brace = d.parent(brace) {
		header := d.header(brace)
		if keyword := header.index("fn", "function"); keyword >= 0 && header.at(keyword+1).Kind == lexer.Word {
			name = header[keyword+1].Text
		} else if equals := header.index("="); equals > 0 && header.mentions("=>", "function") && d.isDynamic {
			name = header[:equals].upTo(":").lastWord()
		} else if paren := parameterList(header); paren > 0 && !d.hasVariants && d.tokens[brace].Text == "{" && !headWords.has(header[paren-1].Text) && header.index("=", "new") < 0 {
			name = header[paren-1].Text
		}
	}
	return name
}

// parameterList returns the parenthesis after a function's name, or -1.
func parameterList(header run) int {
	for i := 0; i < len(header); i = header.after(i) {
		if header.isPointerDeclarator(i) {
			i++ // the name is within
		}
		name := header.at(i - 1)
		if header[i].Text == "(" && name.Kind == lexer.Word && header.at(i-2).Text != "@" && name.Text != "function" && name.Text != "__attribute__" {
			return i
		}
	}
	return -1
}

// subjectName returns the "word" in each of these:
//
//	word    this.word    word.as_str()    lower(word)
func subjectName(subject run) string {
	for range maxExpressionDepth {
		receiver, method, arguments := cutLastCall(subject)
		switch {
		case method == "":
			return subject.lastWord()
		case len(receiver) > 0 && stringMethods.has(method):
			subject = receiver
		case len(arguments) == 1 && len(receiver) == 0:
			subject = arguments
		default:
			return "" // a method's name is mostly a verb
		}
	}
	return ""
}

// stringMethods give a string that is made from their receiver.
var stringMethods = newWordSet("toLowerCase toUpperCase toString trim substring c_str data str as_str as_ref as_bytes as_slice to_lowercase to_uppercase to_ascii_lowercase to_ascii_uppercase")

func (d *dispatch) completeMembership(plan *convert.Plan, q query, names convert.Names) {
	rows, leftOver := d.layout.Rows(d.extent, []convert.Arm{{Span: d.extent, Labels: d.labels()}})
	test, replaced := q.test(names.Lookup, d.isNegated), d.extent
	before, after := d.tokens.at(d.first-1), d.tokens.at(d.last+1)
	switch {
	case q.isString != "" && slices.ContainsFunc([]string{before.Text, after.Text}, func(s string) bool { return s == "&&" || s == "||" }):
		test = "(" + test + ")"
	case q.isString == "":
		replaced = d.withParentheses()
	}
	plan.Edits = append(d.layout.CommentsAbove(d.statementStart(d.first), leftOver), convert.Edit{Span: replaced, Text: test})
	plan.Options, plan.List = append(plan.Options, "returns=bool"), d.list(names.List, "", rows)
}

var beforeGroups = newWordSet("&& || ! return = =>")

// withParentheses widens an expression to the parentheses that a call will not need.
func (d *dispatch) withParentheses() source.Span {
	before, after, outer := d.tokens.at(d.first-1), d.tokens.at(d.last+1), d.tokens.at(d.first-2)
	wide := source.Span{Start: before.Start, End: after.End()}
	isMacro := d.hasVariants && outer.Text == "!" && d.tokens.at(d.first-3).Kind == lexer.Word
	isGroup := before.Text == "(" && after.Text == ")" && beforeGroups.has(outer.Text) && !isMacro && !isSelector(d.tokens.at(d.last+2))
	if isGroup && (before.Spaced || outer.Kind != lexer.Word) && len(d.layout.CommentsIn(wide)) == len(d.layout.CommentsIn(d.extent)) {
		return wide
	}
	return d.extent
}
