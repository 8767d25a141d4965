package handwritten

import (
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
)

// An item is the tokens of one declaration or statement.
type item []lexer.Token

func (it item) text(i int) string {
	if i < 0 || i >= len(it) {
		return ""
	}
	return it[i].Text
}

func (it item) index(text string) int {
	return slices.IndexFunc(it, func(t lexer.Token) bool { return t.Text == text })
}

// after returns the index after a token, or after the brackets that it opens.
func (it item) after(i int) int {
	for depth := 0; i < len(it); {
		depth += depthStep(it[i])
		i++
		if depth <= 0 {
			break
		}
	}
	return i
}

// body returns the tokens between the item's first braces.
func (it item) body() item {
	for i := 0; i < len(it); i = it.after(i) {
		if it[i].Text == "{" {
			return it[i+1 : max(i+1, it.after(i)-1)]
		}
	}
	return nil
}

// shapeOf joins some tokens without space, so that they can be compared.
func shapeOf(tokens item) string {
	var shape strings.Builder
	for _, t := range tokens {
		shape.WriteString(plainName(t.Text))
	}
	return shape.String()
}

// statements returns the tokens that are not the preprocessor's.
func (c *Code) statements() item {
	if !c.family.syntax.Preprocessor {
		return c.tokens
	}
	return slices.DeleteFunc(slices.Clone(c.tokens), func(t lexer.Token) bool { return t.Kind == lexer.Directive })
}

// split divides tokens into items by their brackets.
func (f *family) split(tokens item) (items []item) {
	for len(tokens) > 0 {
		end := tokens.after(0)
		for end < len(tokens) && !f.endsItem(tokens[:end], tokens[end]) {
			end = tokens.after(end)
		}
		if tokens[0].Text != ";" {
			items = append(items, tokens[:end])
		}
		tokens = tokens[end:]
	}
	return items
}

// wantsMore holds the words that cannot end a statement.
var wantsMore = strings.Fields("export const let function new readonly as typeof")

func (f *family) endsItem(it item, next lexer.Token) bool {
	last := it[len(it)-1]
	switch head := it[:min(len(it), 30)]; {
	case last.Text == ";":
		return true
	case next.Text == ";":
		return false
	case !f.endsAtLine && last.Text == "}":
		return !ownMacro().MatchString(next.Text) || head.index("struct") < 0 // our array follows the type of its rows
	case f.syntax.Preprocessor:
		// A label or a macro may stand before our function with no semicolon.
		starts := next.Text == "static" || next.Text == "__attribute__"
		return starts && next.FirstOnLine && head.index("static") < 0 && head.index("__attribute__") < 0 && head[0].Text != "[" && head[0].Text != "template"
	case !f.endsAtLine:
		return false
	case last.Text == "}" && (it.text(0) == "function" || it.text(1) == "function"):
		return next.FirstOnLine || next.Kind != lexer.Punct // or the braces were those of a type
	}
	complete := last.Kind != lexer.Punct && !slices.Contains(wantsMore, last.Text) || depthStep(last) < 0 || last.Text == "++" || last.Text == "--"
	return complete && next.FirstOnLine && (next.Kind != lexer.Punct || next.Text == "++" || next.Text == "--")
}

// splitByMargin divides the text that a merge has put together from two
// versions, whose brackets need not pair. Git works by lines, so an item still
// starts on a line with the margin of the first.
func (c *Code) splitByMargin(tokens item, margin string) (items []item) {
	start := 0
	flush := func(end int) {
		found := c.family.split(tokens[start:end])
		items = append(items, slices.DeleteFunc(found, func(it item) bool {
			return depthStep(it[0]) != 0 || len(marginAt(c.text, it[0].Start)) > len(margin)
		})...)
		start = end
	}
	for i := 1; i < len(tokens); i++ {
		t, ended := tokens[i], strings.ContainsAny(tokens[i-1].Text, ";,{}[]()") || c.family.endsAtLine
		if ended && t.FirstOnLine && (t.Kind == lexer.Word || t.Text == "#") && len(marginAt(c.text, t.Start)) <= len(margin) {
			flush(i)
		}
	}
	flush(len(tokens))
	return items
}

func isBalanced(tokens item) bool {
	depth := 0
	for _, t := range tokens {
		depth += depthStep(t)
		if depth < 0 {
			return false
		}
	}
	return depth == 0
}

// withoutAttributes drops what decorates a declaration.
func (it item) withoutAttributes() item {
	for {
		switch first, second := it.text(0), it.text(1); {
		case first == "#" && second == "[", first == "__attribute__", first == "__declspec", first == "pub" && second == "(":
			it = it[it.after(1):]
		case first == "[" && second == "[":
			it = it[it.after(0):]
		case first == "__extension__":
			it = it[1:]
		case first == "@" && it.text(2) == ".":
			it = append(item{it[0]}, it[3:]...)
		case first == "@" && it.text(2) == "(":
			it = it[it.after(2):]
		case first == "@" && second != "interface" && second != "":
			it = it[2:]
		default:
			return it
		}
	}
}

// nameIn returns the index of the name that an item declares, or -1. The item
// has no attributes.
func (f *family) nameIn(it item) int {
	isKeyword := func(i int) bool { return slices.Contains(f.keywords, it.text(i)) }
	for i := 0; i < len(it); i++ {
		switch t := it[i]; {
		case isKeyword(i-1) && !isKeyword(i):
			if t.Kind != lexer.Word {
				return -1
			}
			return i
		case t.Text == "[" && it.text(i+1) == "]" && i+2 < len(it) && (it[i+2].Kind == lexer.Word || it[i+2].Text == "["):
			i++ // as in int[] NAME
		case f.typeFirst && t.Text == "<":
			i = it.endOfTypeArguments(i)
		case f.typeFirst && it.text(i+1) == "(" && slices.Contains(typeOperators, t.Text):
			i = it.after(i+1) - 1
		case t.Kind == lexer.Punct && (strings.ContainsAny(t.Text, "([{=;") || !f.typeFirst):
			if f.typeFirst && i > 1 && it[i-1].Kind == lexer.Word && it[i-2].Text != "." && it[i-2].Text != "::" {
				return i - 1
			}
			return -1
		}
	}
	return -1
}

var typeOperators = strings.Fields("decltype typeof __typeof__ _Atomic")

// endOfTypeArguments returns the index of the > that closes a <, or start if none does.
func (it item) endOfTypeArguments(start int) int {
	depth := 0
	for i := start; i < len(it) && it[i].Text != "{"; i = it.after(i) {
		if it[i].Kind == lexer.Punct {
			depth += strings.Count(it[i].Text, "<") - strings.Count(it[i].Text, ">")
		}
		if depth <= 0 {
			return i
		}
	}
	return start
}
