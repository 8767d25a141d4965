package reader

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// Rust reads arrays and slices of strings, byte strings, tuples and structs.
var Rust = &Language{
	syntax: lexer.Syntax{NestedComments: true, Lifetimes: true, Quotes: []lexer.Quote{
		{Prefixes: []string{"r", "br", "cr"}, Fence: rustFence, Multiline: true},
		{Prefixes: []string{"", "b", "c"}, Open: `"`, Close: `"`, Multiline: true},
		{Prefixes: []string{"", "b"}, Open: `'`, Close: `'`, IsChar: true},
	}},
	// Strings are joined only by concat!, whose commas unwrapRust lays bare.
	decode: decodeRust, joiner: ",", unwrap: unwrapRust, constantMarks: []string{"const", "static"}, read: readRust,
	holdsFunctions: rustHoldsFunctions, endsItem: endsWithBlock,
	declared: func(item run) (lexer.Token, bool) { return wordAfter(item, "fn") },
}

func rustFence(rest string) (opening, closing string) {
	hashes := rest[:len(rest)-len(strings.TrimLeft(rest, "#"))]
	return hashes + `"`, `"` + hashes
}

func decodeRust(literal string) (string, bool) {
	literal = withLF(strings.TrimLeft(literal, "bc"))
	if opening, closing := rustFence(literal[1:]); literal[0] == 'r' {
		return literal[1+len(opening) : len(literal)-len(closing)], utf8.ValidString(literal)
	}
	return unescape(literal[1:len(literal)-1], "n\nr\rt\t0\x00\\\\''\"\"", func(value *decoded, text string) int {
		switch code, used := digits(text[1:], 16, 2, 2); {
		case text[0] == 'x' && used > 0:
			value.addBytes(string([]byte{byte(code)}))
			return 3
		case strings.HasPrefix(text, "u{"):
			return bracedRune(value, text)
		case text[0] == '\n':
			return len(text) - len(strings.TrimLeft(text, " \t\r\n"))
		}
		return 0
	})
}

func unwrapRust(e run) run {
	if inside, ok := e.from(2).group("("); ok && e[0].Text == "concat" && e[1].Text == "!" {
		return inside.trimComma()
	}
	if e.index(",") >= 0 {
		return e
	}
	for _, suffix := range []string{". as_bytes ( )", ". as_slice ( )", "[ . . ]", "as & [ u8 ]", "as & 'static [ u8 ]"} {
		if cut := len(e) - len(strings.Fields(suffix)); cut > 0 {
			if _, ok := e[cut:].trimPrefix(suffix); ok {
				return e[:cut]
			}
		}
	}
	for _, prefix := range []string{"&", "*", "Self ::"} {
		if rest, ok := e.trimPrefix(prefix); ok {
			return rest
		}
	}
	return e
}

// rustHoldsFunctions leaves out traits and their impls, which take no others.
func rustHoldsFunctions(header run) (ok, nested bool) {
	if header.index("fn") >= 0 {
		return false, false
	}
	inherent := header.index("impl") >= 0 && header.upTo("where").index("for") < 0
	return inherent || header.index("mod") >= 0, inherent
}

// skipAttributes returns what follows the attributes, and whether one is a cfg.
func skipAttributes(r run) (rest run, conditional bool) {
	for r.at(0).Text == "#" && r.at(1).Text == "[" {
		conditional = conditional || r.inside(1).mentions("cfg")
		r = r[r.after(1):]
	}
	return r, conditional
}

func readRust(r *reading, declaration run) *source.Problem {
	item, _ := skipAttributes(r.firstItem(declaration))
	keyword, equals := item.index("const", "static", "let"), item.index("=")
	if keyword < 0 || equals < keyword || item[:equals].index("fn") >= 0 {
		return source.NoList()
	}
	name, _ := item[keyword+1:].trimPrefix("mut")
	r.Name = name.at(0).Text
	if visibility := item[:keyword].span(); item[0].Text == "pub" {
		r.Placement.Visibility = r.text[visibility.Start:visibility.End]
	}
	value := item[equals+1:].upTo(";")
	list := value
	for _, prefix := range []string{"&", "vec !"} {
		list, _ = list.trimPrefix(prefix)
	}
	elements, ok := list.group("[")
	if !ok {
		return computed(value, "an array or a slice")
	}
	var rows []source.Row
	for _, element := range elements.split(",") {
		rows = append(rows, r.rustRow(element))
	}
	r.take(value, rows)
	return nil
}

func (r *reading) rustRow(element run) source.Row {
	bare, conditional := skipAttributes(element)
	if conditional {
		return uncertain(element, "this element is there only under a cfg")
	}
	bare, _ = bare.trimPrefix("&")
	name, rest := bare.path()
	// A capital marks a struct or a variant, rather than a function.
	last := name[strings.LastIndexByte(name, '.')+1:]
	if initial, _ := utf8.DecodeRuneInString(last); name == "" || unicode.IsUpper(initial) {
		for _, bracket := range []string{"(", "[", "{"} {
			if fields, ok := rest.group(bracket); ok && !slices.ContainsFunc(fields.split(","), func(f run) bool { return f.at(0).Text == "#" }) {
				return r.record(element, fields.split(","), namedByColon)
			}
		}
	}
	return r.plain(bare)
}
