package reader

import (
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/convert"
	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// A valueDispatch is one in which every arm only gives a constant:
//
//	case "if": return IF;    case "if": kind = IF; break;    "if" => Kind::If,
type valueDispatch struct {
	*dispatch
	// head is "return ", the start of an assignment, or "" for an expression.
	head   string
	target run
	// replaced also takes in a return after the statement, if that is the default.
	replaced source.Span
	given    []convert.Arm
	values   []run
	miss     string
	typ      string
	options  []string
	// hasLateDefault says that the default of a StringSwitch is no constant. It is
	// evaluated for a hit too, as an argument of value_or is.
	hasLateDefault bool
}

// readValues returns nil unless the dispatch can be one call. The type is the user's, or "".
func (d *dispatch) readValues(typ string) *valueDispatch {
	if !d.isPlain() {
		return nil
	}
	v := &valueDispatch{dispatch: d, replaced: d.extent, typ: typ}
	arms := slices.DeleteFunc(slices.Clone(d.arms), func(a arm) bool { return a.isDefault && a.labels == nil && d.doesNothing(a) })
	if !slices.ContainsFunc(arms, func(a arm) bool { return a.isDefault }) {
		after := d.statement(d.rest(d.first).from(d.last + 1 - d.first))
		if !d.isInBlock(d.first) || len(after) == 0 || after[0].Text != "return" && !d.isTail(after) {
			return nil
		}
		arms, v.replaced.End = append(arms, arm{span: after.span(), isDefault: true, body: after}), after.span().End
		v.head = "return "
	}
	for i, a := range arms {
		if !v.addArm(a, i == len(d.arms)-1) {
			return nil
		}
	}
	if last := arms[len(arms)-1]; v.head != "" && last.labels != nil && last.span.End == v.replaced.End {
		v.replaced.End = d.layout.WithTrailingComment(v.replaced.End)
	}
	if !v.describe() {
		return nil
	}
	return v
}

// doesNothing matches a default that only leaves the switch. One that is empty and
// not the last would fall through, and shares its arm with the next case.
func (d *dispatch) doesNothing(a arm) bool {
	statements := d.statementsOf(a.body)
	return len(statements) == 0 && (a.isRule || d.shape == ifChain || a.span == d.arms[len(d.arms)-1].span) ||
		len(statements) == 1 && (compact(statements[0]) == "()" || d.shape == labelled && !d.hasVariants && isBreak(statements[0]))
}

func isBreak(statement run) bool { return compact(statement.upTo(";")) == "break" }

// isTail reports whether Rust code ends its function, and so gives its result.
func (d *dispatch) isTail(code run) bool {
	first := d.indexOf(code)
	return d.hasVariants && code.last().Text != ";" && len(d.rest(first)) == len(code) && d.parent(first) == d.functionAround(first) && d.isInBlock(first)
}

func (v *valueDispatch) addArm(a arm, isLast bool) bool {
	if a.labels == nil && !a.isDefault || slices.ContainsFunc(a.body, isDirective) {
		return false
	}
	head, value := v.outcomeOf(a, isLast)
	if head == "" && a.isDefault && a.span.Start > v.extent.End {
		head = "return " // the function's last expression
	}
	isUniform := head == v.head || v.given == nil && v.head == ""
	value = v.withoutSelf(value)
	if a.isDefault && v.form == convert.StringSwitch && !v.isConstant(value) {
		v.miss, v.given, v.hasLateDefault = v.source(value), append(v.given, convert.Arm{Span: source.Span{Start: a.span.Start, End: a.span.Start}}), true
		return len(v.layout.CommentsIn(value.span())) == 0
	}
	if len(value) == 0 || !isUniform || !v.isConstant(value) || len(v.layout.CommentsIn(value.span())) > 0 {
		return false
	}
	given := convert.Arm{Span: a.span, Value: spell(value)}
	for _, l := range a.labels {
		given.Labels = append(given.Labels, l.Label)
	}
	if a.isDefault {
		v.miss = given.Value
	}
	v.head, v.given, v.values = head, append(v.given, given), append(v.values, value)
	return true
}

// outcomeOf returns the value that an arm gives, and what is done with it.
func (v *valueDispatch) outcomeOf(a arm, isLast bool) (head string, value run) {
	if v.shape == valuesOnly {
		return "", a.body
	}
	statements := v.statementsOf(a.body)
	if len(statements) == 2 && len(statements[0]) > 0 && statements[0][0].Text == "{" && isBreak(statements[1]) {
		statements = append(v.statementsOf(statements[0]), statements[1])
	}
	leaves := a.isRule || isLast || v.shape == ifChain
	if len(statements) == 2 && v.shape == labelled && !v.hasVariants && isBreak(statements[1]) {
		statements, leaves = statements[:1], true
	}
	if len(statements) != 1 {
		return "", nil
	}
	s := statements[0].upTo(";")
	switch equals := s.index("="); {
	case s[0].Text == "return" && !s.at(1).FirstOnLine:
		return "return ", s[1:]
	case s[0].Text == "yield" && v.needsClasses && v.shape == labelled && !v.isInBlock(v.first):
		return "", s[1:]
	case equals > 0 && leaves && isPath(s[:equals]) && (equals == 1 || v.isPure(v.subject)) && (v.hasVariants || v.isStatement()):
		v.target = s[:equals]
		return spell(v.target) + " = ", s[equals+1:]
	case v.hasVariants && len(s) == len(statements[0]), a.isRule && !v.isStatement():
		return "", s
	}
	return "", nil
}

// isStatement tells a switch statement of Java from a switch expression.
func (d *dispatch) isStatement() bool {
	before := d.tokens.at(d.first - 1).Text
	return !d.needsClasses || d.shape == ifChain || before == "else" || d.isInBlock(d.first) && d.header(d.first).index("?") < 0
}

// isConstant reports whether a value is the same if it is evaluated once, in the list.
func (d *dispatch) isConstant(value run) bool {
	for i, t := range value {
		switch {
		case t.Kind == lexer.String && (t.Text[0] == '`' && strings.Contains(t.Text, "${") || strings.Contains(t.Text, "\n")):
			return false
		case t.Kind == lexer.Other && t.Text[0] != '\'' && t.Text[0] != 'b':
			return false
		case t.Kind == lexer.Punct && !isSelector(t) && !constantOperators.has(t.Text) && (t.Text != "," || !d.hasVariants):
			return false
		case t.Kind == lexer.Word && !isSelector(value.at(i-1)) && !d.isConstantName(value[i:]):
			return false
		case isSelector(t) && value.at(i-1).Kind != lexer.Word:
			return false
		}
	}
	return d.listSees(value)
}

var (
	constantOperators = newWordSet("( ) - + | ~ < *")
	literalWords      = newWordSet("true false null undefined NULL nullptr")
)

// isConstantName judges the path that some tokens start with.
func (d *dispatch) isConstantName(tokens run) bool {
	path := leadingPath(tokens)
	isCalled := tokens.at(len(path)).Text == "("
	if d.hasVariants {
		return startsWithCapital(path.last().Text) && !path.mentions(".") && d.isRustConstant(path) || len(path) == 1 && literalWords.has(path[0].Text)
	}
	if isCalled || len(path) == 1 && literalWords.has(path[0].Text) {
		return !isCalled
	}
	if macros := d.macros[path[0].Text]; macros != nil {
		return d.isLiteralMacro(path[0].Text) && macros[0].name.Start < d.anchor
	}
	named := d.resolvePath(path)
	if named == nil || len(named.bindings) == 0 || named.bindings[0].kind == importBinding {
		return d.rules.isForeignConstant(d, path)
	}
	switch b := named.bindings[0]; {
	case b.kind == enumMemberBinding:
		return true
	case b.kind != variableBinding || len(named.bindings) > 1 || d.isAssigned(named):
		return false
	case d.isDynamic:
		root := d.name(path[0].Text).visibleAt(path[0].Start)
		return root != nil && (root.isConstant || root.kind == typeBinding) && b.value != nil && (b.isConstant || len(path) == 3 && d.isOnlyRead(root))
	case d.syntax.Preprocessor:
		// In C, a const variable is no constant expression.
		return d.isCPP() && b.isConstant && b.value != nil && !b.value.mentionsKind(lexer.Word) && !d.typeAt(b.at).mentions("*", "string") &&
			(!d.typeAt(b.at).mentions("float", "double") || d.header(b.at).mentions("constexpr")) &&
			(b.member != instanceMember || d.header(b.at).mentions("static"))
	default:
		return b.isConstant && (d.header(b.at).mentions("static") || d.header(b.block).index("interface") >= 0 || d.itemAt(b.at).upTo("=").mentions("static"))
	}
}

// isOnlyRead reports whether an object of constants is never passed on or indexed
// in an assignment.
func (d *dispatch) isOnlyRead(object *binding) bool {
	return !slices.ContainsFunc(object.entity.uses, func(u use) bool {
		use := d.code.from(u.at)
		next := use.at(use.after(1))
		if use.at(1).Text == "." {
			next = use.at(3)
		}
		return effects.has(next.Text) || use.at(1).Text == "," && d.tokens.at(u.at-2).Text == "assign"
	})
}

// describe works out the values' type and the directive's options.
func (v *valueDispatch) describe() bool {
	if v.typ == "" {
		v.typ = v.rules.spellValueType(v.dispatch, v.withoutSelf(v.contextType()))
	}
	if v.truth() != "" {
		v.options = []string{"returns=bool"}
		return true
	}
	miss, isSpelled := convert.DefaultOption(v.miss, v.given)
	v.options = []string{miss}
	if v.hasLateDefault {
		v.options, isSpelled = []string{"returns=value"}, true
	}
	if v.needsClasses && v.typ != "" {
		typ, _ := convert.Option("type", v.typ) // it is on one line
		v.options = append(v.options, typ)
	}
	return isSpelled && (v.rules.suitsValues == nil || v.rules.suitsValues(v)) && (v.typ != "" || v.isDynamic && !v.isTyped())
}

// truth returns what the keys give if that is one bool and the rest give the other, or "".
func (v *valueDispatch) truth() string {
	hit := map[string]string{"true": "false", "false": "true"}[v.miss]
	if slices.ContainsFunc(v.given, func(a convert.Arm) bool { return a.Labels != nil && a.Value != hit }) {
		return ""
	}
	return hit
}

// contextType returns the type that the code around gives the values, or nil.
func (v *valueDispatch) contextType() run {
	before, after := v.tokens.at(v.first-1), v.tokens.at(v.last+1)
	isWhole := after.Text == ";" || after.Text == "}" || after.FirstOnLine && after.Kind == lexer.Word
	switch {
	case v.givenType != nil:
		return v.givenType
	case v.target != nil:
		if typ := v.declaredType(v.target); typ != nil {
			return typ
		}
	case v.head != "" || before.Text == "return" && isWhole || v.isTail(v.whole()):
		if brace := v.functionAround(v.first); brace != topLevel {
			return v.rules.resultType(v.header(brace))
		}
		return nil
	case before.Text == "=" && isWhole:
		name := v.header(v.first - 1).upTo(":").lastWordToken()
		if typ := v.declaredType(run{name}); typ != nil && typ.lastWord() != "var" && typ.lastWord() != "auto" {
			return typ
		}
		if colon := v.header(v.first - 1).index(":"); colon >= 0 && v.rules.annotatesAfter {
			return v.header(v.first - 1)[colon+1:]
		}
	}
	if before.Text == "->" {
		return nil // the lambda's interface decides
	}
	return v.inferredType()
}

// inferredType returns the type that all the values plainly have, or nil.
func (v *valueDispatch) inferredType() run {
	common := v.home.typeOfValue(v.values[0])
	for _, value := range v.values {
		if v.home.typeOfValue(value) != common {
			return nil
		}
	}
	return v.home.lexAtList(common)
}

func (v *valueDispatch) complete(plan *convert.Plan, q query, names convert.Names) {
	rows, leftOver := v.layout.Rows(v.replaced, v.given)
	call := q.callOr(names.Lookup, v.miss)
	if v.hasLateDefault {
		call += ".value_or(" + v.miss + ")"
	}
	plan.Options = append(plan.Options, v.options...)
	if truth := v.truth(); truth != "" {
		call, plan.List = q.test(names.Lookup, truth == "false"), v.list(names.List, "", rows)
	} else {
		plan.List = v.list(names.List, v.pairType(), rows)
	}
	edit := convert.Edit{Span: v.replaced, Text: call}
	whole := v.tokens[v.first:v.tokenFrom(v.replaced.End)]
	next := v.tokens.at(v.first + len(whole)).Text
	switch {
	case v.head == "return " && v.hasVariants && v.isTail(whole):
	case v.hasVariants && v.head != "" && (next == ";" || next == ","):
		edit.Text = v.head + call
	case v.head != "":
		edit.Text = v.head + call + v.semicolon()
		v.joinDeclaration(&edit, call)
		if after := v.tokens.at(v.first + len(whole)); !strings.HasSuffix(edit.Text, ";") && needsSemicolonBefore(after) {
			edit.Text += ";"
		}
	case q.isString == "":
		edit.Span = v.withParentheses()
	}
	if v.tokens.at(v.first-1).Text == "else" {
		margin := v.layout.Margin(v.extent.Start)
		edit.Text = "{\n" + margin + v.layout.Indent + edit.Text + "\n" + margin + "}"
	}
	plan.Edits = append(v.layout.CommentsAbove(min(edit.Span.Start, v.statementStart(v.first)), leftOver), edit)
}

// needsSemicolonBefore reports whether JavaScript would read on from a call into a token.
func needsSemicolonBefore(next lexer.Token) bool {
	if next.Text == "}" || next.Text == "" {
		return false
	}
	return !next.FirstOnLine || strings.ContainsAny(next.Text[:1], "([`+-/<")
}

// joinDeclaration makes one statement of "let kind; kind = lookup(s);".
func (v *valueDispatch) joinDeclaration(edit *convert.Edit, call string) {
	b := v.bindingOf(v.target)
	if b == nil || b.value != nil || b.kind != variableBinding || v.hasVariants || !v.isInBlock(v.first) || v.subject.mentions(v.target[0].Text) {
		return
	}
	start, end := v.itemAround(b.at)
	declaration := v.tokens[start:min(end, len(v.tokens))].upTo(";")
	if end != v.first || declaration.index(",", "static", "extern", "case", "default", "!") >= 0 || len(v.layout.CommentsIn(source.Span{Start: declaration[0].Start, End: v.extent.Start})) > 0 {
		return
	}
	text := v.source(declaration)
	isAssignedElsewhere := slices.ContainsFunc(b.entity.uses, func(u use) bool {
		around := v.parent(u.at)
		isInPattern := around != topLevel && (v.code.at(v.closer(around)+1).Text == "=" || v.code.at(around-1).Text == "for")
		return !v.extent.Contains(v.code[u.at].Start) && (effects.has(v.code.at(u.at+1).Text) || v.code.at(u.at+2).Text == "=" || v.code.at(u.at+3).Text == "=" || v.code.at(u.at-1).Text == "++" || v.code.at(u.at-1).Text == "--" || isInPattern)
	})
	if declaration[0].Text == "let" && !isAssignedElsewhere && !declaration.mentions("export") {
		text = "const" + text[len("let"):]
	}
	edit.Span.Start, edit.Text = declaration[0].Start, text+" = "+call+v.semicolon()
}

// untyped stands for the type of values in JavaScript.
const untyped = "any value"

func (v *valueDispatch) pairType() string {
	if v.typ == "" {
		return untyped
	}
	return v.typ
}
