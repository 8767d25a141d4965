package reader

import (
	"regexp"
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// Java reads arrays, and the collections that are made from a list of arguments.
var Java = &Language{
	syntax: lexer.Syntax{Quotes: []lexer.Quote{
		{Prefixes: []string{""}, Open: `"""`, Close: `"""`, Multiline: true},
		{Prefixes: []string{""}, Open: `"`, Close: `"`},
		{Prefixes: []string{""}, Open: `'`, Close: `'`, IsChar: true},
	}},
	decode: decodeJava, joiner: "+", unwrap: func(e run) run { return e }, constantMarks: []string{"final"}, read: readJava,
	holdsFunctions: func(header run) (ok, nested bool) { _, ok = javaType(header); return ok, false },
	endsItem:       endsWithBlock,
	declared: func(item run) (lexer.Token, bool) {
		if name, ok := javaType(item.upTo("{")); ok {
			return name, true
		}
		return declaredFunction(item)
	},
}

func javaType(header run) (name lexer.Token, ok bool) {
	i := header.index("class", "interface", "enum", "record")
	name = header.at(i + 1)
	return name, i >= 0 && name.Kind == lexer.Word && header.index("=") < 0
}

func decodeJava(literal string) (string, bool) {
	content := literal[1 : len(literal)-1]
	if strings.HasPrefix(literal, `"""`) {
		content = stripIndent(withLF(literal[3 : len(literal)-3]))
	}
	return unescape(content, "b\bf\fn\nr\rt\ts \\\\''\"\"", func(value *decoded, text string) int {
		switch rest := strings.TrimLeft(text, "u"); text[0] {
		case '\n':
			return 1
		case 'u':
			// The compiler replaces these first, so they could end the string or start an escape.
			if code, _ := digits(rest, 16, 4, 4); strings.ContainsRune("\"\\\r\n", code) || hexRune(value, "u"+rest[:min(4, len(rest))], 4) == 0 {
				return 0
			}
			return len(text) - len(rest) + 4
		}
		code, used := digits(text, 8, 1, 3)
		if code > 0xff {
			code, used = code>>3, 2
		}
		value.addRune(code)
		return used
	})
}

// stripIndent removes a text block's first line and incidental white space.
func stripIndent(block string) string {
	lines, margin := strings.Split(block, "\n")[1:], len(block)
	for i, line := range lines {
		if text := strings.TrimLeft(line, " \t\f"); text != "" || i == len(lines)-1 {
			margin = min(margin, len(line)-len(text))
		}
	}
	for i, line := range lines {
		lines[i] = strings.TrimRight(line[min(margin, len(line)):], " \t\f")
	}
	return strings.Join(lines, "\n")
}

// escapedLineEnd ends a comment for the compiler, though not for the eye.
var escapedLineEnd = regexp.MustCompile(`\\u+00(0[aAdD]|2[aA])`)

func readJava(r *reading, declaration run) *source.Problem {
	item := r.firstItem(declaration)
	equals := item.index("=")
	if equals < 0 || item[:equals].index("{") >= 0 {
		return source.NoList()
	}
	r.Name = item[:equals].lastWord()
	if i := item[:equals].index("public", "protected"); i >= 0 {
		r.Placement.Visibility = item[i].Text
	}
	value := item[equals+1:].upTo(";")
	elements, pairs, ok := javaElements(value, 0)
	if !ok {
		return computed(value, "an array, List.of, Set.of, Map.of or Map.ofEntries")
	}
	var rows []source.Row
	for i := 0; i < len(elements); i++ {
		if !pairs {
			rows = append(rows, r.javaRow(elements[i]))
		} else if i%2 == 0 {
			rows = append(rows, r.record(slices.Concat(elements[i:min(i+2, len(elements))]...), elements[i:min(i+2, len(elements))], unnamed))
		}
	}
	r.take(value, rows)
	if first := r.firstItem(r.tokens); first.index("package") >= 0 {
		r.File.Package, _ = first[first.index("package")+1:].path()
	}
	for _, c := range r.Result.Comments {
		if r.Span.Contains(c.Start) && escapedLineEnd.MatchString(r.text[c.Start:c.End]) {
			r.Fail(c.Span, "a Unicode escape may end this comment early: remove it")
		}
	}
	return nil
}

const (
	javaLists    = "List.of Set.of Arrays.asList Map.ofEntries ofEntries asList ImmutableList.of ImmutableSet.of"
	javaWrappers = `HashSet LinkedHashSet ArrayList HashMap LinkedHashMap List.copyOf Set.copyOf Map.copyOf
		unmodifiableList unmodifiableSet unmodifiableMap`
)

// javaElements returns a list's elements; with pairs, keys and values in turn.
func javaElements(value run, depth int) (elements []run, pairs, ok bool) {
	value, _ = value.trimPrefix("new")
	name, rest := value.path()
	for rest.at(0).Text == "[" && rest.at(1).Text == "]" {
		rest = rest[2:]
	}
	if inside, braced := rest.group("{"); braced {
		return inside.split(","), false, true
	}
	switch inside, called := rest.group("("); {
	case !called || depth > maxExpressionDepth:
		return nil, false, false
	case endsIn(name, javaWrappers):
		return javaElements(inside, depth+1)
	case endsIn(name, javaLists) && inside.at(0).Text == "new" && inside.index(",") < 0 && inside.index("[") >= 0:
		return javaElements(inside, depth+1) // a lone array is spread
	default:
		pairs = endsIn(name, "Map.of ImmutableMap.of")
		return inside.split(","), pairs, pairs || endsIn(name, javaLists)
	}
}

func (r *reading) javaRow(element run) source.Row {
	bare, constructs := element.trimPrefix("new")
	if name, arguments, ok := bare.call("("); ok && (constructs && name != "String" || endsIn(name, "entry")) {
		return r.record(element, arguments.split(","), unnamed)
	}
	if fields, pairs, ok := javaElements(element, 0); ok && !pairs && !slices.ContainsFunc(fields, func(f run) bool { return len(f) == 0 }) {
		return r.record(element, fields, unnamed)
	}
	return r.plain(element)
}
