package reader

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// Script reads JavaScript and TypeScript: arrays, sets, maps and objects.
var Script = &Language{
	syntax: lexer.Syntax{Regexes: true, Quotes: []lexer.Quote{
		{Prefixes: []string{""}, Open: `"`, Close: `"`},
		{Prefixes: []string{""}, Open: `'`, Close: `'`},
		{Prefixes: []string{""}, Open: "`", Close: "`", Multiline: true, Substitutions: true},
	}},
	decode: decodeScript, joiner: "+", unwrap: withoutAssertion, constantMarks: []string{"const"}, read: readScript,
	holdsFunctions: func(header run) (ok, nested bool) {
		header, _ = header.trimPrefix("export")
		return header.at(0).Text == "namespace" && header.at(1).Kind == lexer.Word, false
	},
	// Functions are hoisted, but the data that a lookup reads is not.
	declaresFirst: true, optionalSemicolons: true, endsItem: endsStatement,
	declared: func(item run) (lexer.Token, bool) { return wordAfter(item, "function", "const", "let", "var", "class") },
}

var substitution = regexp.MustCompile(`(^|[^\\])(\\\\)*\$\{`)

func decodeScript(literal string) (string, bool) {
	if literal[0] == '`' && substitution.MatchString(literal) {
		return "", false
	}
	return unescape(withLF(literal[1:len(literal)-1]), "b\bf\fn\nr\rt\tv\v", func(value *decoded, text string) int {
		switch char, size := utf8.DecodeRuneInString(text); {
		case strings.HasPrefix(text, "u{"):
			return bracedRune(value, text)
		case char == 'u':
			return hexRune(value, text, 4)
		case char == 'x':
			return hexRune(value, text, 2)
		case '0' <= char && char <= '9':
			if _, count := digits(text, 10, 1, 2); count > 1 || char != '0' {
				return 0 // an octal escape, which modules forbid
			}
			value.addRune(0)
			return 1
		default:
			if !strings.ContainsRune("\n\u2028\u2029", char) {
				value.addRune(char)
			}
			return size
		}
	})
}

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
	if sign := item.index("="); item.at(1).Text == ":" && (sign < 0 || item.upTo(",").index("=") < 0) {
		r.Name, value = strings.Trim(item[0].Text, `"'`), item[2:] // a property
	} else if returned, ok := item.trimPrefix("return"); ok {
		value = returned
	} else if sign > 0 && item[:sign].index("function", "class", "type") < 0 {
		r.Name, value = item[:sign].upTo(":").lastWord(), item[sign+1:]
	} else if !isDefault {
		return source.NoList()
	}
	if item[0].Text == "export" {
		r.Placement.Visibility = "export"
	}
	value = value.firstPiece().upTo(";")
	list := scriptLiteral(value)
	var rows []source.Row
	if elements, ok := list.group("["); ok {
		for _, element := range elements.split(",") {
			rows = append(rows, r.scriptRow(element, list))
		}
	} else if properties, ok := list.group("{"); ok {
		for _, property := range properties.split(",") {
			rows = append(rows, r.propertyRow(property))
		}
	} else if value.index("=>", "function") >= 0 {
		return source.NoList()
	} else {
		return computed(value, "an array, an object, a Set or a Map")
	}
	r.take(value, rows)
	return nil
}

// scriptLiteral strips the wrappers that keep a list's keys and their order.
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

func (r *reading) scriptRow(element, list run) source.Row {
	switch {
	case len(element) == 0:
		return uncertain(list[:1], "this array has a hole")
	case element[0].Text == "...":
		return uncertain(element, "this spreads another list")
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

var arrayIndex = regexp.MustCompile(`^(0|[1-9]\d{0,9})$`)

func (r *reading) propertyRow(property run) source.Row {
	if property.at(0).Text == "..." {
		return uncertain(property, "this spreads another object")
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
	} else if len(key) == 1 && key[0].Kind == lexer.Word {
		cell.Known, cell.Text = true, key[0].Text
	}
	if key.at(0).Kind == lexer.Number || cell.Known && (arrayIndex.MatchString(cell.Text) || cell.Text == "__proto__" && key[0].Text != "[") {
		return uncertain(key, "an object does not keep this key where it is written (a Map does)")
	}
	if colon := property.index(":"); colon == len(key) {
		row.Cells = append(row.Cells, r.cell(property[colon+1:]))
	}
	return row
}
