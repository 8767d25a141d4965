package reader

import (
	"regexp"
	"slices"
	"strings"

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

const cStringTypes = "string string_view"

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
