package reader

import (
	"errors"
	"fmt"
	"slices"

	"github.com/keyperf/keyperf/analysis/internal/convert"
	"github.com/keyperf/keyperf/analysis/internal/lexer"
)

var javaConversion = &conversionRules{
	findAt: readSwitch, query: javaQuery, planArms: planCases, layout: javaLayout, resultType: typedResultType,
	isForeignConstant: func(d *dispatch, path run) bool {
		return len(path) == 3 && d.isConstantOfClass(path[0].Text, path[2].Text)
	},
	suitsValues: (*valueDispatch).suitsJava,
	spellValueType: func(d *dispatch, typ run) string {
		// No array can be made of a generic type, or of a type variable.
		if typ.mentions("<", "void", "var") || len(typ) == 1 && len(typ[0].Text) == 1 || !d.listSees(typ) {
			return ""
		}
		return spell(typ)
	},
	pureMethods: newWordSet("toLowerCase toUpperCase trim substring length isEmpty equals startsWith endsWith"), indentsCases: true, indexType: "final int",
}

// javaQuery keeps what null does. A switch and s.equals("if") throw, as the lookup
// does, while "if".equals(s) is false.
func javaQuery(d *dispatch) (query, error) {
	subject := d.source(d.subject)
	q, shown := query{arguments: subject}, convert.Excerpt(subject)
	if d.shape == labelled {
		return q, nil
	}
	for _, how := range d.comparisons {
		switch how {
		case "==":
			return q, errors.New("== compares references, so a string that merely equals a key does not match: use equals first, if that is what it means")
		case "equalsIgnoreCase", ".equalsIgnoreCase":
			return q, convert.FoldsUnicode("equalsIgnoreCase")
		}
	}
	typ := d.javaSubjectType()
	allowsNull := !slices.Contains(d.comparisons, "equals")
	switch {
	case !allowsNull && typ != "String":
		return q, fmt.Errorf("this file does not show that %s is a String, and another class has its own equals: store it in a String variable first", shown)
	case !allowsNull && d.comparisons[0] != "equals" && !d.isPlain():
		return q, errors.New("only some of the comparisons allow null: call equals on the key in all of them, or in none")
	case !allowsNull:
	case typ == "String":
		q.isString, q.isNotString = subject+" != null", subject+" == null"
	case typ == "" || typ == "Object" || typ == "CharSequence":
		q.arguments, q.isString, q.isNotString = subject+".toString()", subject+" instanceof String", "!("+subject+" instanceof String)"
	default:
		return q, fmt.Errorf("%s is a %s, which no String equals", shown, typ)
	}
	return q, nil
}

var javaStringMakers = newWordSet("toString substring toLowerCase toUpperCase trim strip")

// javaSubjectType returns the last word of the subject's type, or "".
func (d *dispatch) javaSubjectType() string {
	e := d.subject
	if typ := d.declaredType(e); typ.lastWord() == "var" && d.bindingOf(e) != nil {
		b := d.bindingOf(e)
		e = b.value
		if rest := d.rest(b.at); rest.at(1).Text == ":" && slices.Contains([]string{"String[]", "String...", "List<String>"}, compact(d.declaredType(rest[2:]))) {
			return "String"
		}
	} else if typ != nil {
		return spell(typ[len(typ)-1:])
	}
	if len(e) == 1 && d.isOnlyStringPattern(e[0].Text) {
		return "String"
	}
	if open := e.lastIndex("["); open > 0 && e.after(open) == len(e) && compact(d.declaredType(e[:open])) == "String[]" {
		return "String"
	}
	if _, method, _ := cutLastCall(e); javaStringMakers.has(method) {
		return "String"
	}
	return ""
}

// isOnlyStringPattern reports whether "instanceof String name" is all that can declare a name.
func (d *dispatch) isOnlyStringPattern(name string) bool {
	item, patterns := d.home.item, 0
	for i, t := range item {
		if t.Text == name && item.at(i-1).Kind == lexer.Word && !statementWords.has(item.at(i-1).Text) {
			if item[i-1].Text != "String" || item.at(i-2).Text != "instanceof" {
				return false
			}
			patterns++
		}
	}
	return patterns > 0 && !slices.ContainsFunc(d.name(name).bindings, func(b *binding) bool { return b.member != notMember })
}

// javaLayout has pairs as arrays of Object, whose values the lookup copies on its first
// call. A Map would be null while the class is being initialised.
func javaLayout(d *dispatch, name, valueType string) convert.Layout {
	modifiers := "private static final "
	if d.header(d.home.scope).index("interface") >= 0 {
		modifiers = ""
	}
	layout := convert.Layout{Open: modifiers + "String[] " + name + " = {", Close: "};", Width: 100, WidestFilled: 100}
	if valueType != "" {
		layout.Open = modifiers + "Object[][] " + name + " = {"
		layout.Pair = func(key, value string) string { return "{" + key + ", " + value + "}" }
	}
	return layout
}

var javaBoxes = newWordSet("Boolean Byte Character Short Integer Long Float Double")

// suitsJava rules out values of several classes, which the list would all initialise,
// numbers that ?: would promote, and what needs its warnings suppressed.
func (v *valueDispatch) suitsJava() bool {
	owners, literalTypes := map[string]bool{}, map[string]bool{}
	for _, value := range v.values {
		if b := v.resolvePath(value); len(value) > 2 && value[0].Kind == lexer.Word && (b == nil || len(b.bindings) == 0 || b.bindings[0].kind != enumMemberBinding) {
			owners[value[0].Text] = true
		}
		if last := value.last(); last.Kind == lexer.Number || last.Kind == lexer.Other {
			literalTypes[v.home.typeOfValue(value)] = true
		}
	}
	isPromoted := v.shape == valuesOnly && !javaPrimitives.has(v.typ) && (len(literalTypes) > 1 || literalTypes[""])
	// In "s != null ? lookup(s) : 0", the operator would unbox a null.
	mayUnboxNull := v.comparisons != nil && javaBoxes.has(v.typ) && v.miss != "null" && slices.ContainsFunc(v.values, func(value run) bool {
		return value[0].Kind == lexer.Word && value[0].Text != "true" && value[0].Text != "false"
	})
	hidesObject := len(v.name("Object").bindings) > 0 || v.neighbour("Object.java") != nil
	return len(owners) <= 1 && !hidesObject && !mayUnboxNull && !isPromoted && !v.home.item.mentions("SuppressWarnings", "Deprecated") && !v.mayRunAtStartUp()
}

// mayRunAtStartUp reports whether the values are objects, and the dispatch may run
// before they exist: in an initializer or a constructor, or called from one.
func (v *valueDispatch) mayRunAtStartUp() bool {
	if javaPrimitives.has(v.typ) && !slices.ContainsFunc(v.values, func(value run) bool { return v.bindingOf(value) != nil && v.bindingOf(value).value.mentions("(") }) {
		return false
	}
	places := []int32{int32(v.first)}
	if name := v.functionName(); name != "" {
		places = append(places, v.occurrences(name)...)
	}
	return slices.ContainsFunc(places, func(at int32) bool {
		item := v.placeOf(int(at)).item
		header := skipAnnotations(item.upTo("{"))
		isMethod := typedResultType(header) != nil && header.index("=", ",") < 0 || header.index("throws", "class") >= 0
		return !isMethod
	})
}
