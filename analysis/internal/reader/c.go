package reader

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// C reads C and C++ alike, since a header may be either.
var C = &Language{
	syntax: lexer.Syntax{Preprocessor: true, DigitSeparators: true, Quotes: []lexer.Quote{
		{Prefixes: []string{"R", "u8R", "LR", "uR", "UR"}, Fence: cFence, Multiline: true},
		{Prefixes: []string{"", "u8", "L", "u", "U"}, Open: `"`, Close: `"`},
		{Prefixes: []string{"", "u8", "L", "u", "U"}, Open: `'`, Close: `'`, IsChar: true},
	}},
	decode: decodeC, unwrap: unwrapC, constantMarks: []string{"const", "constexpr"}, read: readC,
	holdsFunctions: cHoldsFunctions, declaresFirst: true, declared: declaredFunction,
	endsItem: func(item, rest run) bool {
		return endsWithBlock(item, rest) && !declaresType(item[:max(0, item.index("{"))])
	},
}

var (
	cRawOpening = regexp.MustCompile(`^"([^\s()\\]{0,16})\(`)
	trigraph    = regexp.MustCompile(`\?\?[=/'()!<>-]`)
	macroName   = regexp.MustCompile(`^_?[A-Z][A-Z0-9_]*$`)
)

func cFence(rest string) (opening, closing string) {
	if m := cRawOpening.FindStringSubmatch(rest); m != nil {
		return m[0], ")" + m[1] + `"`
	}
	return "", ""
}

// decodeC refuses wide strings, and trigraphs, which depend on -std.
func decodeC(literal string) (string, bool) {
	literal = withLF(strings.TrimPrefix(literal, "u8"))
	if opening, closing := cFence(literal[1:]); literal[0] == 'R' {
		return literal[1+len(opening) : len(literal)-len(closing)], utf8.ValidString(literal)
	}
	if literal[0] != '"' || strings.Contains(literal, "??") && trigraph.MatchString(literal) {
		return "", false
	}
	return unescape(strings.ReplaceAll(literal[1:len(literal)-1], "\\\n", ""), "a\ab\bf\fn\nr\rt\tv\ve\x1b\\\\''\"\"??", func(value *decoded, text string) int {
		code, used := digits(text, 8, 1, 3)
		switch text[0] {
		case 'u':
			return hexRune(value, text, 4)
		case 'U':
			return hexRune(value, text, 8)
		case 'x':
			if code, used = digits(text[1:], 16, 1, len(text)); used > 0 {
				used++
			}
		}
		if value.addBytes(string([]byte{byte(code)})); code > 0xff {
			return 0
		}
		return used
	})
}

const cStringTypes = "string string_view"

func unwrapC(e run) run {
	if suffix := e.last(); (suffix.Text == "sv" || suffix.Text == "s") && e.at(len(e)-2).Kind == lexer.String {
		return e[:len(e)-1]
	}
	for _, bracket := range []string{"(", "{"} {
		if name, inside, ok := e.call(bracket); ok && endsIn(name, cStringTypes) {
			return inside
		}
	}
	if e[0].Text == "(" && e.inside(0).mentions("char") && e.inside(0).last().Text == "*" {
		return e[e.after(0):]
	}
	return e
}

// declaresType tells "struct s" from a function that returns one.
func declaresType(header run) bool {
	i := header.index("struct", "class", "union", "enum")
	return i >= 0 && header[i:].index("(") < 0
}

func cHoldsFunctions(header run) (ok, nested bool) {
	if header.last().Kind == lexer.String && header.mentions("extern") {
		return true, false
	}
	ok = header.index("namespace") >= 0 || declaresType(header) && header.index("enum") < 0 && header.last().Text != "=" && header.last().Text != "]"
	return ok, ok
}

func readC(r *reading, declaration run) *source.Problem {
	if keyword, _ := declaration[0].Keyword(); keyword == "define" {
		return r.readXMacro(r.macroTokens(declaration[0]))
	}
	if name, _, isCall := declaration[:declaration.after(1)].call("("); isCall && macroName.MatchString(name) && declaration.inside(1).hasString() {
		return r.readMacroRows(declaration)
	}
	head, value := splitCDeclaration(r.firstItem(declaration))
	if len(value) == 0 {
		return source.NoList()
	}
	elements, ok := cInitializer(value)
	if !ok {
		return computed(value, "a list in braces")
	}
	r.Name = head.lastWord()
	r.columns = r.cFields(head)
	whole := slices.Concat(head, value.upTo("{"))
	if inner, doubled := elements.trimComma().group("{"); doubled && head.index("[") < 0 && wrapsEverything(whole, inner) {
		elements = inner
	}
	r.takeC(value, elements.split(","), whole.mentions(strings.Fields(cStringTypes)...))
	return nil
}

// wrapsEverything tells the second pair of braces of a std::array, which other
// containers accept too, from a list's only row.
func wrapsEverything(declaration, inner run) bool {
	if declaration.mentions("map", "unordered_map", "pair", "tuple") || !declaration.mentions("char", "string", "string_view") {
		first := inner.firstPiece()
		return first.at(0).Text == "{" || declaration.mentions("array") && len(first) > 1 && first.hasString()
	}
	return true
}

func (r run) hasString() bool {
	return slices.ContainsFunc(r, func(t lexer.Token) bool { return t.Kind == lexer.String })
}

func (r run) trimComma() run {
	if r.last().Text == "," {
		return r[:len(r)-1]
	}
	return r
}

// splitCDeclaration cuts "T name[] = value;" or "T name{value};".
func splitCDeclaration(item run) (head, value run) {
	terminated := item.last().Text == ";"
	if terminated {
		item = item[:len(item)-1]
	}
	if equals := item.index("="); equals > 0 && item[equals-1].Text != "operator" {
		return item[:equals], item[equals+1:]
	}
	brace := item.index("{")
	if brace < 2 || !terminated || item[:brace].index("(", "namespace") >= 0 || declaresType(item[:brace]) && item[brace-1].Text != "]" {
		return nil, nil
	}
	return item[:brace], item[brace:]
}

// cInitializer returns the inside of {...}, T{...}, T({...}) or to_array({...}).
func cInitializer(value run) (run, bool) {
	name, rest := value.path()
	if inside, called := rest.group("("); called && endsIn(name, "to_array array vector set unordered_set map unordered_map") {
		rest = inside
	}
	return rest.group("{")
}

// cFields returns the names of the fields of the rows' struct, if it is in this file.
func (r *reading) cFields(head run) (names []string) {
	var body run
	if brace := head.index("{"); brace >= 0 {
		body = head.inside(brace)
	}
	for i := 0; body == nil && i < len(r.tokens) && r.tokens[i].Start < head[0].Start; i++ {
		if t := r.tokens; t[i].Text == "{" && (t.at(i-1).Text == "struct" || t.at(i-2).Text == "struct") {
			tag, alias := t.at(i-1), t.at(t.after(i))
			if tag.Text != "struct" && head.mentions(tag.Text) || alias.Kind == lexer.Word && head.mentions(alias.Text) {
				body = t.inside(i)
			}
		}
	}
	for _, member := range body.split(";") {
		for _, declarator := range member.split(",") {
			declarator = declarator.upTo("=", ":")
			if pointer := declarator.index("("); pointer >= 0 {
				declarator = declarator.inside(pointer)
			}
			names = append(names, declarator.lastWord())
		}
	}
	return names
}

// takeC reads elements that may have designators, and a sentinel at the end.
func (r *reading) takeC(list run, elements []run, cutsAtNUL bool) {
	var rows []source.Row
	var indexes []string
	designator, after := "", -1
	for _, element := range splitUnseparated(elements) {
		if keyword, _ := element.at(0).Keyword(); strings.HasPrefix(keyword, "if") || strings.HasPrefix(keyword, "e") {
			continue // the elements under a condition are reported themselves
		}
		if len(element) > 0 && !r.isActiveAt(element[0].Start, list[0].Start) {
			rows, indexes = append(rows, uncertain(element, "this element is there only under an #if")), append(indexes, "")
			continue
		}
		if after++; element.at(0).Text == "[" && element.at(element.after(0)).Text == "=" && !element.inside(0).mentions("...") {
			span := element.inside(0).span()
			designator, after, element = r.text[span.Start:span.End], 0, element[element.after(0)+1:]
			if !r.direct && r.item.mentions("enum") {
				r.Fail(span, "the lookup stands before this function, and cannot see an enum declared in it: move the enum out")
			}
		}
		rows, indexes = append(rows, r.cRow(element)), append(indexes, cIndex(designator, after))
		if isSentinel(element, rows[len(rows)-1]) && element.last().End() == elements[len(elements)-1].last().End() {
			rows = rows[:len(rows)-1]
		}
	}
	if first, end := r.take(list, rows); designator != "" {
		r.Function.FirstIndex, r.Function.Results = 0, indexes[first:end]
	}
	for i, key := range r.Keys {
		if cutsAtNUL && strings.Contains(key, "\x00") && strings.HasSuffix(strings.TrimRight(r.text[r.SpanOf(i).Start:r.SpanOf(i).End], ")}"), `"`) {
			r.Fail(r.SpanOf(i), `a C++ string made from this literal ends at its NUL: add the suffix sv, or remove the NUL`)
		}
	}
}

func cIndex(designator string, after int) string {
	switch {
	case designator == "":
		return fmt.Sprint(after)
	case after == 0:
		return fmt.Sprintf("(int)(%s)", designator)
	}
	return fmt.Sprintf("(int)(%s) + %d", designator, after)
}

// splitUnseparated also cuts around preprocessor lines, and between macros that
// bring their own commas.
func splitUnseparated(elements []run) (all []run) {
	for _, element := range elements {
		for start, i := 0, 0; ; i = element.after(i) {
			afterCall := element.at(i-1).Text == ")" && macroName.MatchString(element.at(start).Text) && element.at(i).Kind != lexer.String &&
				(macroName.MatchString(element.at(i).Text) || element.at(i).Text == "{")
			if i == len(element) || i > start && (isDirective(element[i]) || isDirective(element[i-1]) || afterCall) {
				all, start = append(all, element[start:i]), i
			}
			if i == len(element) {
				break
			}
		}
	}
	return all
}

func isSentinel(element run, row source.Row) bool {
	if inside, ok := element.group("{"); ok && len(inside) == 0 {
		return true
	}
	return row.Problem == "" && element.mentions("NULL", "nullptr", "0") && !element.hasString() &&
		!slices.ContainsFunc(row.Cells, func(c source.Cell) bool { return c.Known }) &&
		(element.mentions("NULL", "nullptr") || !slices.ContainsFunc(element, func(t lexer.Token) bool { return t.Kind == lexer.Word }))
}

func (r *reading) cRow(element run) source.Row {
	if i := slices.IndexFunc(element, isDirective); i >= 0 {
		return uncertain(element[i:i+1], "the preprocessor decides what this list holds")
	}
	plain := r.plain(element)
	if plain.Cells[0].Known && r.columns == nil {
		return plain
	}
	name, rest := element.path()
	fields, braced := rest.group("{")
	if inside, called := rest.group("("); called && macroName.MatchString(name) {
		if r.changesKeys(name) || !inside.hasString() {
			return uncertain(element, "the macro "+name+" decides what stands here (for an X-macro, put the directive above its #define)")
		}
		fields, braced = inside, true
	} else if called && endsIn(name, "make_pair pair make_tuple tuple") {
		fields, braced = inside, true
	}
	if !braced {
		plain.Shifts = !plain.Cells[0].Known && macroName.MatchString(name)
		plain.Cells[0].Known = false // a struct's fields without their braces
		return plain
	}
	declared := len(r.columns)
	row := r.record(element, fields.split(","), func(field run) (string, run) {
		if field.at(0).Text == "." && field.at(2).Text == "=" {
			return field[1].Text, field[3:]
		}
		return "", field
	})
	if r.guessedColumns = r.guessedColumns || len(r.columns) > declared; fields.at(0).Text != "." {
		r.positionalRows = true
	}
	if r.guessedColumns && r.positionalRows {
		row.Problem = "some rows name their fields and some do not, and this file does not declare the struct: write them all one way"
	}
	return row
}

// changesKeys reports whether this file defines a macro that adds text to its
// arguments, or makes several elements of them.
func (r *reading) changesKeys(macro string) bool {
	for _, at := range r.bindings()[macro] {
		if definition := r.macroTokens(r.tokens[at]); isDirective(r.tokens[at]) {
			if body := definition.from(definition.after(1)); body.hasString() || body.mentions("#") && !body.mentions("{") || len(body.split(",")) > 1 {
				return true
			}
		}
	}
	return false
}

// readXMacro reads "#define NAME(X) X("a", A) X("b", B)".
func (r *reading) readXMacro(definition run) *source.Problem {
	body := definition.from(1)
	if body.at(0).Text == "(" && body[0].Start == definition[0].End() {
		body = body[body.after(0):]
	}
	if !body.hasString() || len(body) == 1 {
		return source.NoList()
	}
	r.Name = definition[0].Text
	var rows []source.Row
	for rest := body; len(rest) > 0; rest, _ = rest.trimPrefix(",") {
		element := rest[:rest.after(0)]
		if rest[0].Kind == lexer.Word && rest.at(1).Text == "(" {
			element = rest[:rest.after(1)]
		} else if rest[0].Kind == lexer.String {
			element = rest.upTo(",")
		}
		rows, rest = append(rows, r.macroRow(element)), rest[len(element):]
		rest, _ = rest.trimPrefix(";")
	}
	r.take(body, rows)
	return nil
}

func (r *reading) macroRow(element run) source.Row {
	if _, arguments, ok := element.call("("); ok && (arguments.hasString() || len(arguments) > 1) {
		return r.record(element, arguments.split(","), unnamed)
	}
	if row := r.cRow(element); row.Problem != "" || slices.ContainsFunc(row.Cells, func(c source.Cell) bool { return c.Known }) {
		return row
	}
	return uncertain(element, "this is not a row with a quoted key")
}

// readMacroRows reads a file of bare rows, which others include in the middle
// of a declaration. No function can stand in it.
func (r *reading) readMacroRows(rest run) *source.Problem {
	all, macro := rest, rest[0].Text
	r.Name, r.NeedsOutput = macro, true
	var rows []source.Row
	for more := rest.index(macro); more >= 0; more = rest.index(macro) {
		for _, between := range rest[:more] {
			if between.Text != "," && between.Text != ";" {
				rows = append(rows, uncertain(run{between}, "something else stands between the rows"))
				break
			}
		}
		rest = rest[more:]
		element := rest[:rest.after(1)]
		rows, rest = append(rows, r.macroRow(element)), rest[len(element):]
	}
	r.take(all[:len(all)-len(rest)], rows)
	return nil
}
