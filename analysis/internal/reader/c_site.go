package reader

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/convert"
	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/internal/lazy"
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
		case d.macros[how] != nil:
			return query{}, fmt.Errorf("this file defines %s as a macro, which may compare in any way", how)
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
	if typ := d.declaredType(d.subject); !d.isCPPString(typ) {
		return query{}, fmt.Errorf("this file does not show that %s is a std::string or a view, and == on a pointer compares addresses: copy it to a std::string_view first", convert.Excerpt(subject))
	}
	return query{arguments: subject + ".data(), " + subject + ".size()"}, nil
}

var errMixedCase = errors.New("some keys ignore case and others do not: make two lookups of them")

func (d *dispatch) isCPPString(typ run) bool {
	return cppStrings.has(withoutWord(typ, "const").lastWord()) && typ.index("*", "<") < 0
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

func cLayout(d *dispatch, name, valueType string) convert.Layout {
	// A member of a class can be given its value there only if it is constexpr.
	isConstexpr := declaresType(d.header(d.home.scope)) || d.home.item.upTo("{").index("constexpr", "consteval") >= 0
	layout := convert.Layout{Open: "static const char *const " + name + "[] = {", Close: "};", Width: 80, WidestFilled: 80}
	qualifier := "const"
	if isConstexpr {
		layout.Open = "static constexpr const char *" + name + "[] = {"
	}
	if d.isCPP() {
		qualifier = "constexpr"
	}
	if valueType != "" {
		field := strings.Replace(valueType+" value;", "* value", "*value", 1)
		layout.Open = "static " + qualifier + " struct {\n" + d.layout.Indent + "const char *key;\n" + d.layout.Indent + field + "\n} " + name + "[] = {"
		layout.Pair = func(key, value string) string { return "{" + key + ", " + value + "}" }
	}
	return layout
}

// isForeignConstantInC takes what a header confirms, and Kind::If if Kind is in the type.
// Should that be no constant, a constexpr list does not compile.
func isForeignConstantInC(d *dispatch, path run) bool {
	if path.mentions(".", "->") {
		return false
	}
	typ := d.givenType
	if brace := d.functionAround(d.first); typ == nil && brace != topLevel {
		typ = typedResultType(d.header(brace))
	}
	isOfType := len(path) > 1 && (typ.mentions(path[len(path)-3].Text) || compact(path) == "std::nullopt")
	// A StringSwitch has no arms to keep, and is mostly given enumerators.
	isSpelledSo := d.form == convert.StringSwitch && (len(path) > 1 || constantName().MatchString(path[0].Text))
	return d.isConstantInHeader(path.last().Text) || isOfType || isSpelledSo
}

// isSeenOutsideOwner reports whether a name means the same above "T Owner::f()" as within
// it. Any name may be a member of the owner, unless the result's type starts with it.
func (d *dispatch) isSeenOutsideOwner(name lexer.Token) bool {
	header := d.home.item.upTo("{")
	if header.at(parameterList(header)-2).Text != "::" || name.Text == "std" || cArithmeticWord().MatchString(name.Text) || d.macros[name.Text] != nil {
		return true
	}
	declared := d.name(name.Text)
	return typedResultType(header).at(0).Text == name.Text || declared.visibleAt(d.anchor) != nil && len(declared.bindings) == 1
}

var (
	cArithmeticWord = lazy.Regexp(`^(bool|char|short|int|long|unsigned|signed|float|double|const|enum|size_t|u?int\d+_t)$`)
	// cLiteralTypes are classes that need no code to run before they can be used.
	cLiteralTypes = newWordSet("optional Optional string_view StringRef")
)

func spellCValueType(d *dispatch, typ run) string {
	// A macro before the type is mostly an attribute.
	for len(typ) > 1 && macroName().MatchString(typ[0].Text) && typ[1].Kind == lexer.Word {
		typ = typ[1:]
	}
	if len(typ) == 0 || !d.listSees(typ) || typ.mentions("auto", "decltype", "void", "&", "&&", "string") {
		return ""
	}
	return spellCType(typ)
}

// isFixedAtCompileTime reports whether the list would be constant data, with no
// constructor to run, and no value that braces refuse to narrow.
func (v *valueDispatch) isFixedAtCompileTime() bool {
	typ := run(v.syntax.Lex(v.typ, 0).Tokens)
	name := typ.upTo("<").lastWord()
	isArithmetic := cArithmeticWord().MatchString(name) && !typ.mentions("*")
	isSigned := isArithmetic && !strings.Contains(v.typ, "unsigned") && !strings.HasPrefix(name, "uint") && name != "size_t" && name != "char" && name != "bool"
	declared := v.typeNamed(v.home.lexAtList(name))
	isClass := declared != nil && v.code.at(declared.at-1).Text != "enum" && v.code.at(declared.at-2).Text != "enum"
	for _, value := range v.values {
		hasOddNumber := slices.ContainsFunc(value, func(t lexer.Token) bool { return t.Kind == lexer.Number && !smallInteger().MatchString(t.Text) })
		if hasOddNumber && name != "double" || value.mentions("-", "~") && !isSigned || isArithmetic && v.isCPP() && v.mayNarrow(value, typ, isSigned) {
			return false
		}
		// A literal becomes a value of any other type only through a constructor.
		isNamed := value[0].Kind == lexer.Word && !literalWords.has(value[0].Text)
		if v.isCPP() && !cArithmeticWord().MatchString(name) && !cLiteralTypes.has(name) && (isClass || !isNamed || typ.mentions("<")) {
			return false
		}
	}
	return !v.assignsBitField()
}

// narrowTypes holds the most that fits each of them, whatever its sign.
var narrowTypes = map[string]int64{"bool": 1, "char": 127, "int8_t": 127, "uint8_t": 255, "short": 32767, "int16_t": 32767, "uint16_t": 65535}

// mayNarrow reports whether a value, or a constant of this file that it names, may not fit a type.
func (v *valueDispatch) mayNarrow(value, typ run, isSigned bool) bool {
	spelled := slices.Clone(value)
	for i, t := range value {
		if macros := v.macros[t.Text]; macros != nil {
			spelled = append(spelled, macros[0].body...)
		} else if startsPath(value, i) {
			if named := v.resolvePath(leadingPath(value[i:])); named != nil && len(named.bindings) > 0 {
				spelled = append(spelled, named.bindings[0].value...)
			}
		}
	}
	most, isNarrow := narrowTypes[typ.lastWord()]
	if compact(typ) == "unsignedchar" {
		most = math.MaxUint8
	}
	return spelled.mentions("-", "~") && !isSigned || slices.ContainsFunc(spelled, func(t lexer.Token) bool {
		number, err := strconv.ParseInt(t.Text, 0, 64)
		isLarge := t.Kind == lexer.Number && (err != nil || number > math.MaxInt32 || isNarrow && number > most)
		return isLarge && typ.lastWord() != "double" || isNarrow && (t.Text == "<" || t.Text == "*")
	})
}

// assignsBitField reports whether the arms set a field with a width, which only a constant fits without a warning.
func (v *valueDispatch) assignsBitField() bool {
	return v.target != nil && slices.ContainsFunc(v.occurrences(v.target.last().Text), func(at int32) bool {
		return v.code.at(int(at)+1).Text == ":" && v.code.at(int(at)+2).Kind == lexer.Number
	})
}
