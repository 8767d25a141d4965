package reader

import (
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
	"github.com/keyperf/keyperf/internal/lazy"
)

// Script reads JavaScript and TypeScript: arrays, sets, maps and objects.
var Script = &Language{
	syntax: lexer.Syntax{Regexes: true, JSX: true, Quotes: []lexer.Quote{
		{Prefixes: []string{""}, Open: `"`, Close: `"`},
		{Prefixes: []string{""}, Open: `'`, Close: `'`},
		{Prefixes: []string{""}, Open: "`", Close: "`", Multiline: true, Substitutions: true},
	}},
	withoutJSX: []string{".ts", ".mts", ".cts"},
	read:       readScript, decode: decodeScript, joiner: "+", unwrap: withoutAssertion, isNotString: isNotStringInScript,
	splitCut: source.CutExactly, typedColumns: func(*reading, []run) []column { return nil }, spellType: spell,
	holdsFunctions: func(header run) (ok, nested bool) {
		header, _ = header.trimPrefix("export")
		return header.at(0).Text == "namespace" && header.at(1).Kind == lexer.Word, false
	},
	// Functions are hoisted, but the data that a lookup reads is not.
	declaresFirst: true, optionalSemicolons: true, endsItem: endsStatement, declared: declaredInScript,
	isDynamic: true, wrapperBodies: scriptWrappers, finish: finishScript, finishValues: (*reading).takeAnnotatedType,
	bind: bindScript, ownerName: scriptOwnerName, changes: scriptChanges, conversion: scriptConversion,
}

var scriptChanges = &changeRules{
	model:      sharedObjects,
	mutators:   newWordSet("add clear copyWithin delete fill pop push reverse shift sort splice unshift"),
	keyWriters: newWordSet("set getOrInsert getOrInsertComputed"),
	accessors:  newWordSet("at find findLast"),
	copiers:    newWordSet("slice filter concat toSorted toReversed"),
	iterators:  newWordSet("forEach map filter some every flatMap"),
	functions: map[string]int{
		"Object.assign": 0, "Object.defineProperty": 0, "Object.defineProperties": 0, "Reflect.set": 0, "Reflect.deleteProperty": 0, "Reflect.defineProperty": 0,
		"push.apply": 0, "push.call": 0, "unshift.apply": 0, "unshift.call": 0, "splice.apply": 0, "splice.call": 0, "sort.call": 0, "reverse.call": 0,
		"_.pull": 0, "_.pullAll": 0, "_.pullAt": 0, "_.remove": 0, "_.merge": 0, "_.assign": 0, "_.extend": 0, "_.defaults": 0, "_.set": 0, "_.unset": 0,
	},
	viewFunctions: newWordSet("Object.seal Object.freeze"),
}

// isNotStringInScript matches new Type() and Symbol("name").
func isNotStringInScript(e run) bool {
	return e[0].Text == "new" && !e.hasString() || e[0].Text == "Symbol" || e[0].Text == "class"
}

// withoutAssertion returns the value in "value as const satisfies T".
func withoutAssertion(e run) run {
	if cut := e.upTo("as", "satisfies"); len(cut) > 0 && e[len(cut):].index("+") < 0 {
		return cut
	}
	return e
}

var (
	leadsOn     = strings.Fields("export default async function class const let var new typeof await extends implements as satisfies in instanceof of else do keyof readonly abstract declare")
	endsOperand = strings.Fields(") ] } > ++ -- !")
	followsOn   = strings.Fields("else catch finally extends implements as satisfies in instanceof")
)

// endsStatement finds the semicolons that the language inserts by itself: at a
// line break between two tokens that cannot belong together.
//
//	const a = ["if"]    // ends here
//	const b = a         // goes on
//	  .sort()
func endsStatement(item, rest run) bool {
	last, next := item.last(), rest[0]
	if !next.FirstOnLine && last.Text != "}" || next.Kind != lexer.Word && next.Text != "@" && next.Text != "#" || slices.Contains(followsOn, next.Text) {
		return false
	}
	if last.Kind == lexer.Punct && !slices.Contains(endsOperand, last.Text) || last.Kind == lexer.Word && slices.Contains(leadsOn, last.Text) && item.at(len(item)-2).Text != "as" {
		return false
	}
	awaitsBody := last.Text == ")" && slices.Contains([]string{"if", "for", "while"}, item[0].Text) && item.after(1) == len(item)
	onlyDecorators := item[0].Text == "@" && item.index("{", "=") < 0
	return !awaitsBody && !onlyDecorators
}

func readScript(r *reading, declaration run) *source.Problem {
	item := r.firstItem(declaration)
	value, isDefault := item.trimPrefix("export default")
	if sign := item.index("="); item.at(1).Text == ":" && (sign < 0 || item.firstPiece().index("=") < 0) {
		r.setName(item[0]) // a property
		value = item[2:]
	} else if returned, ok := item.trimPrefix("return"); ok {
		value = returned
	} else if sign > 0 && item[:sign].index("function", "class", "type") < 0 {
		r.setName(item[:sign].upTo(":").lastWordToken())
		value = item[sign+1:]
	} else if !isDefault {
		return r.noList()
	}
	value = value.firstPiece().upTo(";")
	if r.request.Split != "" {
		problem := r.readSplit(value)
		r.IsMap = value.mentions("Set")
		r.describeScript(item, value, value)
		return problem
	}
	list := scriptLiteral(value)
	r.IsMap = list.at(0).Text == "{" && !strings.HasPrefix(compact(value[:min(3, len(value))]), "Object.entries") || value.at(0).Text == "new"
	var rows []source.Row
	if elements, ok := list.group("["); ok {
		for _, element := range elements.split(",") {
			rows = append(rows, r.scriptRow(element, list))
		}
	} else if properties, ok := list.group("{"); ok {
		r.traits.isObject = value.index("new") < 0
		for _, property := range properties.split(",") {
			if len(property) != 3 || compact(property) != "__proto__:null" { // which makes no property
				rows = append(rows, r.propertyRow(property))
			}
		}
	} else {
		return r.notAList(value, "an array, an object, a Set or a Map")
	}
	r.take(value, rows)
	r.describeScript(item, value, list)
	r.describeScriptStorage(value, list)
	return nil
}

// scriptLiteral strips the wrappers that keep a list's keys and their order:
//
//	new Set([...])    Object.freeze({...})    new Map(Object.entries({...}))
func scriptLiteral(value run) run {
	for range maxExpressionDepth {
		value = withoutAssertion(value)
		bare, _ := value.trimPrefix("new")
		name, rest := bare.path()
		inside, ok := rest.group("(")
		if !ok || !slices.Contains([]string{"", "Set", "Map", "Object.freeze", "Object.entries"}, name) {
			break
		}
		value = inside.trimComma()
	}
	return value
}

// scriptRow reads any of these:
//
//	"if"    ["if", IF]    { name: "if", kind }
func (r *reading) scriptRow(element, list run) source.Row {
	switch {
	case len(element) == 0:
		return r.uncertain(list[:1], "this array has a hole")
	case element[0].Text == "...":
		return r.uncertain(element, "this spreads another list")
	}
	bare := withoutAssertion(element)
	if fields, ok := bare.group("["); ok {
		return r.record(element, fields.split(","), unnamed)
	}
	if fields, ok := bare.group("{"); ok {
		return r.record(element, fields.split(","), func(field run) (string, run) {
			if len(field) == 1 {
				return field[0].Text, field // shorthand
			}
			return namedByColon(field)
		})
	}
	return r.plain(element)
}

var arrayIndex = lazy.Regexp(`^(0|[1-9]\d{0,9})$`)

// propertyRow reads any of these:
//
//	if: 1    "a-b": 1    [NAME]: 1    shorthand    get name() {}
func (r *reading) propertyRow(property run) source.Row {
	if property.at(0).Text == "..." {
		return r.uncertain(property, "this spreads another object")
	}
	key := property.upTo(":", "(", "<")
	if len(key) > 1 && key[0].Text != "[" {
		key = key[1:] // after get, set or async
	}
	row := r.plain(key)
	row.Span = property.span()
	cell := &row.Cells[0]
	if inside, isComputed := key.group("["); isComputed {
		*cell = r.cell(inside)
	} else if len(key) == 1 && (key[0].Kind == lexer.Word || arrayIndex().MatchString(key[0].Text)) {
		*cell = source.Cell{Span: cell.Span, Kind: source.Constant, Text: key[0].Text, Expression: cell.Expression}
	}
	returns := r.request.Result.Returns
	needsOrder := returns != source.ReturnsBool && (returns != source.ReturnsValue || !r.IsMap)
	if key.at(0).Kind == lexer.Number && !cell.IsKnown() || cell.IsKnown() && (needsOrder && arrayIndex().MatchString(cell.Text) || cell.Text == "__proto__" && key[0].Text != "[") {
		return r.uncertain(key, "an object does not keep this key where it is written (a Map does)")
	}
	if colon := property.index(":"); colon == len(key) {
		row.Cells = append(row.Cells, r.cell(property[colon+1:]))
	} else if first := property.at(0).Text; returns == source.ReturnsValue && (first == "get" || first == "set") && property.at(1).Text != "(" && len(property) > 1 {
		row.Problem = "the lookup would run this accessor only once: make it a plain value or a method, or use returns=bool"
	} else if returns == source.ReturnsValue {
		row.Cells = append(row.Cells, r.cell(property)) // a shorthand or a method is its own value
	}
	return row
}
