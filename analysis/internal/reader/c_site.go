package reader

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/convert"
	"github.com/keyperf/keyperf/analysis/internal/lexer"
)

var cConversion = &conversionRules{
	findAt: readStringSwitch, query: cQuery, planArms: planCases, layout: cLayout, resultType: typedResultType,
	isForeignConstant: isForeignConstantInC, spellValueType: spellCValueType, suitsValues: (*valueDispatch).isFixedAtCompileTime,
	pureMethods: newWordSet("c_str data str size length empty strlen strcmp sizeof"), indexType: "const int",
}

// readStringSwitch reads LLVM's:
//
//	StringSwitch<Kind>(name).Case("if", If).Cases("do", "for", Loop).Default(Name)
func readStringSwitch(w *finder, at int) *dispatch {
	code := w.rest(at)
	paren := code.afterTypeArguments(1)
	if code[0].Text != "StringSwitch" || paren == 1 || code.at(paren).Text != "(" || len(code.inside(paren)) == 0 {
		return nil
	}
	first := at
	for w.tokens.at(first-1).Text == "::" {
		first--
		if name := w.tokens.at(first - 1); name.Kind == lexer.Word && !statementWords.has(name.Text) {
			first--
		}
	}
	d := w.newDispatch(convert.StringSwitch, valuesOnly, first)
	d.subject, d.givenType = code.inside(paren), code[2:paren-1].firstPiece()
	end := code.after(paren)
	for code.at(end).Text == "." && code.at(end+2).Text == "(" && !d.hasDefault() {
		d.addStringCase(code[end:code.after(end+2)])
		end = code.after(end + 2)
	}
	if !d.hasDefault() && d.refusal == nil {
		d.refusal = errors.New("it has no Default in the same expression: add one")
	}
	return d.endAt(code[end-1])
}

func (d *dispatch) hasDefault() bool {
	return slices.ContainsFunc(d.arms, func(a arm) bool { return a.isDefault })
}

func (d *dispatch) addStringCase(call run) {
	method, arguments := call[1].Text, call.inside(2).split(",")
	if len(arguments) == 0 || !slices.Contains([]string{"Case", "Cases", "CaseLower", "CasesLower", "Default"}, method) {
		d.refusal = fmt.Errorf("%s does not compare whole strings, which is all that a table does: test for it separately", method)
		return
	}
	a := arm{span: call.span(), isDefault: method == "Default", body: arguments[len(arguments)-1]}
	keys := arguments[:len(arguments)-1]
	if len(keys) == 1 && keys[0][0].Text == "{" {
		keys = keys[0].inside(0).split(",")
	}
	for _, key := range keys {
		l, ok := d.labelOf(key, key)
		if !ok {
			d.refusal = convert.NotConstant(spell(key))
			continue
		}
		a.labels = append(a.labels, l)
		d.stringCases = append(d.stringCases, strings.HasSuffix(method, "Lower"))
	}
	d.arms = append(d.arms, a)
}

var (
	caselessFunctions = newWordSet("strcasecmp stricmp _stricmp")
	cppStrings        = newWordSet("string string_view StringRef")
)

func cQuery(d *dispatch) (q query, err error) {
	header := d.home.item.upTo("{")
	switch {
	case slices.ContainsFunc(d.labels(), func(l convert.Label) bool { return strings.Contains(l.Key, "\x00") }):
		return q, errors.New("a key has a NUL, at which a list of C strings would cut it: write the list by hand")
	case !d.isCPP() && header.index("inline") >= 0 && header.index("static") < 0:
		return q, errors.New("an inline function that is not static cannot call a static lookup: make it static")
	case d.needsConstexprList() && d.keyThatIsNotConstexpr() != nil:
		return q, fmt.Errorf("the list must be constexpr here, and %s is not: make it so", spell(d.keyThatIsNotConstexpr()))
	case header.mentions("__device__", "__global__"):
		return q, errors.New("a lookup cannot run on the device")
	case d.form == convert.StringSwitch:
		q, err = d.stringSwitchQuery()
	default:
		q, err = d.comparisonQuery()
	}
	if header.index("constexpr", "consteval") >= 0 {
		q.options = append(q.options, "const")
	}
	return q, err
}

func (d *dispatch) comparisonQuery() (query, error) {
	how, subject := d.comparisons[0], d.source(d.subject)
	if slices.ContainsFunc(d.comparisons, func(other string) bool { return caselessFunctions.has(other) != caselessFunctions.has(how) }) {
		return query{}, errMixedCase
	}
	for _, how := range d.comparisons {
		switch {
		case strings.HasPrefix(how, "strn") || how == "memcmp":
			return query{}, fmt.Errorf("%s may match only the start of %s, and a table compares whole strings: write the keys as a list, and pass its lookup the length", how, convert.Excerpt(subject))
		case threeWayFunctions.has(how) != threeWayFunctions.has(d.comparisons[0]) && how != "compare" && d.comparisons[0] != "compare":
			return query{}, errors.New("the keys are not all compared in the same way: use one")
		case d.macros[how] != nil || slices.ContainsFunc(d.headers(), func(header *file) bool { return header.macros[how] != nil && !caselessFunctions.has(how) }):
			return query{}, fmt.Errorf("this file or a header defines %s as a macro, which may compare in any way", how)
		}
	}
	if how == "strcmp" || caselessFunctions.has(how) {
		return d.cStringQuery(caselessFunctions.has(how))
	}
	if pointer, ok := d.subject.trimPrefix("*"); ok {
		if typ := d.declaredType(pointer); typ.last().Text == "*" && d.isCPPString(typ[:len(typ)-1]) {
			return query{arguments: d.source(pointer) + "->data(), " + d.source(pointer) + "->size()"}, nil
		}
	}
	if !d.isCPPString(d.cppType(d.subject)) {
		return query{}, fmt.Errorf("keyperf cannot tell that %s is a std::string or a view, and == on another type may mean something else: copy it to a std::string_view first", convert.Excerpt(subject))
	}
	return query{arguments: subject + ".data(), " + subject + ".size()"}, nil
}

var errMixedCase = errors.New("some keys ignore case and others do not: make two lookups of them")

func (d *dispatch) isCPPString(typ run) bool {
	typ = withoutWord(typ, "const")
	name, own := typ.lastWord(), d.typeNamed(typ)
	isOwnClass := name != "StringRef" && own != nil && d.bodyOfType(own.at) >= 0 && !typ.mentions("std")
	isForeign := typ.mentions("::") && !typ.mentions("std", "llvm", "absl", "boost")
	return cppStrings.has(name) && typ.index("*", "<") < 0 && !isOwnClass && !isForeign
}

var cppSequences = newWordSet("vector array span deque")

// cppType returns the declared type of a variable, or of an element of a sequence, or nil:
//
//	word    args[i]    for (const auto &arg : args)    auto &arg = args[i];
func (d *dispatch) cppType(e run) run {
	elementOf := func(sequence run) run {
		if _, arguments := typeArguments(d.declaredType(sequence), cppSequences); arguments != nil {
			return arguments[0]
		}
		return nil
	}
	typ := d.declaredType(e)
	if b := d.bindingOf(e); b != nil && typ.mentions("auto") && !typ.mentions("*") {
		if rest := d.rest(b.at); rest.at(1).Text == ":" {
			return elementOf(rest[2:])
		}
		e, typ = b.value, nil
	}
	if open := e.lastIndex("["); open > 0 && e.after(open) == len(e) {
		return elementOf(e[:open])
	}
	return typ
}

func (d *dispatch) cStringQuery(ignoresCase bool) (query, error) {
	q := query{suffix: "_cstr", arguments: d.source(d.subject), options: []string{"takes=c-string"}}
	if !ignoresCase {
		return q, nil
	}
	if d.mentions("setlocale") {
		return q, fmt.Errorf("%s follows the locale that this file sets, and a table folds only A to Z", d.comparisons[0])
	}
	q.options = append(q.options, "ignore-case")
	return q, nil
}

func (d *dispatch) stringSwitchQuery() (q query, err error) {
	if slices.Contains(d.stringCases, !d.stringCases[0]) {
		return q, errMixedCase
	}
	subject := d.source(d.subject)
	hasStringRef := d.mentions("StringRef") || strings.Contains(d.text, "llvm/ADT/")
	switch namespace := compact(d.whole().upTo("StringSwitch")); {
	case d.isCPPString(d.declaredType(d.subject)):
		q.arguments = subject + ".data(), " + subject + ".size()"
	case hasStringRef:
		q.arguments, q.options = namespace+"StringRef("+subject+")", []string{"takes=string_view"}
	default:
		q.arguments, q.options = subject, []string{"takes=string_view"}
	}
	if d.stringCases[0] {
		q.options = append(q.options, "ignore-case")
	}
	return q, nil
}

// needsConstexprList is true in a class too, where no other member can be given its value.
func (d *dispatch) needsConstexprList() bool {
	return declaresType(d.header(d.home.scope)) || d.home.item.upTo("{").index("constexpr", "consteval") >= 0
}

func cLayout(d *dispatch, name, valueType string) convert.Layout {
	layout := convert.Layout{Open: "static const char *const " + name + "[] = {", Close: "};", Width: 80, WidestFilled: 80}
	qualifier := "const"
	if d.needsConstexprList() {
		layout.Open = "static constexpr const char *" + name + "[] = {"
	}
	if d.isCPP() {
		qualifier = "constexpr"
	}
	if valueType != "" {
		isMacro := func(name string) bool { return d.macros[name] != nil }
		key, value := convert.FreeName(isMacro, "key", "name"), convert.FreeName(isMacro, "value", "result")
		field := strings.Replace(valueType+" "+value+";", "* "+value, "*"+value, 1)
		layout.Open = "static " + qualifier + " struct {\n" + d.layout.Indent + "const char *" + key + ";\n" + d.layout.Indent + field + "\n} " + name + "[] = {"
		layout.Pair = func(key, value string) string { return "{" + key + ", " + value + "}" }
	}
	return layout
}
