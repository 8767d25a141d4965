package reader

import (
	"fmt"
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/convert"
	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/internal/language"
)

var scriptConversion = &conversionRules{
	findAt: readSwitch, query: scriptQuery, planArms: planCases, layout: scriptLayout, resultType: scriptResultType,
	// An import may be a variable, and in a cycle it is not ready when the module loads.
	isForeignConstant: func(*dispatch, run) bool { return false },
	spellValueType: func(d *dispatch, typ run) string {
		if typ.mentions("is", "this", "typeof", "{") || slices.ContainsFunc(typ, d.isLocalName) {
			return ""
		}
		return spell(typ)
	},
	// An assignment narrows a union to the type of what is assigned.
	suitsValues: func(v *valueDispatch) bool { return v.target == nil || !strings.Contains(v.typ, "|") },
	pureMethods: newWordSet("toLowerCase toUpperCase trim slice substring charAt"), annotatesAfter: true, indentsCases: true, indexType: "const",
}

// isLocalName reports whether a type is declared in the function, or is its parameter.
// Other types may be used above their declarations.
func (d *dispatch) isLocalName(t lexer.Token) bool {
	return t.Kind == lexer.Word && (d.home.whyUnseen(run{t}) != "" || d.isDeclaredAround(t.Text))
}

// isTyped reports whether the file is TypeScript.
func (f *file) isTyped() bool { return language.OfFile(f.fileName).IsTypeChecked }

// scriptQuery lets any value through, since no declaration binds a caller.
func scriptQuery(d *dispatch) (query, error) {
	q := query{arguments: d.source(d.subject), options: []string{"takes=any"}}
	if d.subject.index(",") >= 0 {
		q.arguments = "(" + q.arguments + ")"
	}
	for _, how := range d.comparisons {
		if how != "===" && (how != "==" || !d.isScriptString()) {
			return q, fmt.Errorf("%s converts what is not a string, so that 1 matches \"1\": use === first, if that is what it means", strings.TrimPrefix(how, "."))
		}
	}
	return q, nil
}

var scriptStringMakers = newWordSet("String toLowerCase toUpperCase trim substring charAt")

// isScriptString reports whether the subject is declared or made as a plain string.
func (d *dispatch) isScriptString() bool {
	e := d.subject
	if typ := d.declaredType(e); typ != nil {
		return compact(typ) == "string"
	}
	if b := d.bindingOf(e); b != nil && b.isConstant {
		e = b.value
	}
	_, method, _ := cutLastCall(e)
	return scriptStringMakers.has(method) || d.isTyped() && method == "slice"
}

// checkNarrowing refuses code that may need what TypeScript learns from the comparisons.
func (d *dispatch) checkNarrowing() error {
	if !d.isTyped() {
		return nil
	}
	subject, isString := convert.Excerpt(d.source(d.subject)), d.isScriptString()
	remedy := "copy it to a variable of type string for the comparisons, if nothing depends on that"
	if !isString && d.shape != membership && !d.hasDefault() && (len(d.rest(d.first)) == len(d.whole()) && d.whole().mentions("return", "=") || d.setsUnassigned()) {
		return fmt.Errorf("TypeScript may know that the arms cover all of %s, and would not know it of an index: add a default", subject)
	}
	if !isString && d.narrowsOthers() {
		return fmt.Errorf("TypeScript may narrow other types by these comparisons of %s: %s", subject, remedy)
	}
	if b := d.bindingOf(d.subject); b != nil && b.kind == parameterBinding && d.isUntypedResult() && d.mayHaveLiteralTypes() {
		return fmt.Errorf("TypeScript infers that this result narrows %s, and other code may depend on that: compare a copy of it, or declare the function's result", subject)
	}
	root := d.subject.at(0)
	if root.Text == "this" {
		root = d.subject.at(2)
	}
	_, method, _ := cutLastCall(d.subject)
	if method != "" || isString && !d.mayHaveLiteralTypes() {
		return nil
	}
	for _, at := range d.occurrences(root.Text) {
		use := d.code.from(int(at))
		isWhole := !isSelector(use.at(1)) && use.at(1).Text != "[" && use.at(1).Text != "+" && d.code.at(int(at)-1).Text != "+" && int(at) < len(d.tokens)
		if d.isNarrowedAt(use[0].Start, isString) && (!isString || isWhole || len(d.subject) > 1) {
			return fmt.Errorf("TypeScript narrows the type of %s by these comparisons, and line %d may depend on that: %s", subject, 1+strings.Count(d.text[:use[0].Start], "\n"), remedy)
		}
	}
	return nil
}

// setsUnassigned reports whether an arm assigns a variable that was declared with no value.
func (d *dispatch) setsUnassigned() bool {
	code := d.whole()
	for i := range code {
		if code.at(i+1).Text != "=" {
			continue
		}
		if b := d.bindingOf(code[i : i+1]); b != nil && b.kind == variableBinding && b.value == nil {
			return true
		}
	}
	return false
}

// narrowsOthers matches a subject that stands for a property, and a test that is kept:
//
//	const { kind } = event    const k = event.kind    (k: Kind) => k === "a" || k === "b"
func (d *dispatch) narrowsOthers() bool {
	b := d.bindingOf(d.subject)
	isAlias := len(d.subject) == 1 && b != nil && d.typeAt(b.at) == nil && (b.value == nil && d.code.at(d.parent(b.at)).Text != "(" || len(b.value) > 1 && isPath(b.value))
	return isAlias || d.isUntypedResult()
}

// isUntypedResult matches a membership that is returned or stored, with no type to say that it is only a boolean.
func (d *dispatch) isUntypedResult() bool {
	before := d.tokens.at(d.tokenFrom(d.withParentheses().Start) - 1).Text
	function := d.functionAround(d.first)
	isDeclaredBool := before == "return" && function != topLevel && scriptResultType(d.header(function)) != nil || before == "=>" && d.tokens.at(d.first-2).Text == "boolean"
	return d.shape == membership && (before == "=>" || before == "return" || before == "=") && !isDeclaredBool
}

// isScript reports whether the file's top-level names are global, as they are outside a module.
func (d *dispatch) isScript() bool {
	return !d.mentions("import") && !d.mentions("export") && !d.mentions("exports") && !d.mentions("require") && !strings.HasSuffix(d.fileName, ".mjs")
}

// isNarrowedAt reports whether the comparisons bear on the subject's type at an
// offset. A string is narrowed only where it has matched.
func (d *dispatch) isNarrowedAt(offset int, isString bool) bool {
	isTest := d.shape == labelled && d.subject.span().Contains(offset) || slices.ContainsFunc(d.labels(), func(l convert.Label) bool { return l.Span.Contains(offset) })
	if isTest || offset < d.extent.Start {
		return false
	}
	if isString && d.shape != membership {
		return slices.ContainsFunc(d.arms, func(a arm) bool { return a.labels != nil && a.span.Contains(offset) })
	}
	block := d.parent(d.first)
	for block != topLevel && !d.isFunctionBody(block) {
		block = d.parent(block)
	}
	return block == topLevel || d.blockSpan(block).Contains(offset)
}

// mayHaveLiteralTypes reports whether some code could ask for a type such as "if" | "do".
func (d *dispatch) mayHaveLiteralTypes() bool {
	for i, t := range d.tokens {
		isUnion := t.Kind == lexer.String && (d.tokens.at(i-1).Text == "|" || d.tokens.at(i+1).Text == "|")
		if isUnion || t.Text == "keyof" || t.Text == "import" || t.Text == "as" && d.tokens.at(i+1).Text == "const" {
			return true
		}
	}
	return false
}

// scriptResultType returns the T of "f(): T {" or "(): T => {", or nil.
func scriptResultType(header run) run {
	paren := header.lastIndex("(")
	rest := header.from(header.after(max(0, paren)))
	if paren < 0 || rest.at(0).Text != ":" || header[:paren].index("async", "*") >= 0 {
		return nil
	}
	return rest[1:].upTo("=>")
}

// scriptLayout is Prettier's.
func scriptLayout(d *dispatch, name, valueType string) convert.Layout {
	layout := convert.Layout{Open: "const " + name + " = [", Close: "]" + d.semicolon(), Width: 80}
	if valueType == "" {
		return layout
	}
	if valueType != untyped {
		layout.Open = "const " + name + ": [string, " + valueType + "][] = ["
	}
	layout.Pair = func(key, value string) string { return "[" + key + ", " + value + "]" }
	return layout
}
