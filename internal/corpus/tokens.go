package main

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
)

// A token is a word, a string, a preprocessor line or one other character. This
// rough tokenizer shares nothing with the readers, so that a list that they miss
// still counts.
type token struct {
	text        string
	start       int
	firstOnLine bool
	// parent is the bracket around it, or -1. end is the last token of the group
	// that it opens, or the token itself.
	parent, end int
}

func (t token) isString() bool {
	return len(t.text) > 1 && strings.IndexByte("\"'`", t.text[0]) >= 0
}

func (t token) isWord() bool { return t.text != "" && isWordByte(t.text[0]) }

func isWordByte(c byte) bool {
	return c == '_' || c == '$' || c >= 0x80 || '0' <= c && c <= '9' || 'a' <= c|0x20 && c|0x20 <= 'z'
}

type tokens []token

// at returns a token's text, or "" outside the file.
func (ts tokens) at(i int) string {
	if i < 0 || i >= len(ts) {
		return ""
	}
	return ts[i].text
}

var beforeRegex = strings.Fields("( , = : [ ! & | ? return")

var regexLiteral = regexp.MustCompile(`^/(\\.|\[(\\.|[^\]\\\n])*\]|[^/\\\[\n])+/`)

func tokenize(text string, hasPreprocessor, hasRegexes bool) (ts tokens) {
	parent, firstOnLine := -1, true
	for at := 0; at < len(text); {
		rest := text[at:]
		if gap := gapLength(rest); gap > 0 {
			at, firstOnLine = at+gap, firstOnLine || rest[0] == '\n'
			continue
		}
		t := token{text: rest[:tokenLength(rest, hasPreprocessor && firstOnLine)], start: at, firstOnLine: firstOnLine, parent: parent, end: len(ts)}
		if hasRegexes && t.text == "/" && slices.Contains(beforeRegex, ts.at(len(ts)-1)) {
			t.text = cmp.Or(regexLiteral.FindString(rest), t.text)
		}
		switch t.text {
		case "(", "[", "{":
			parent = len(ts)
		case ")", "]", "}":
			if parent >= 0 {
				ts[parent].end, parent = len(ts), ts[parent].parent
			}
		}
		ts, at, firstOnLine = append(ts, t), at+len(t.text), false
	}
	return ts
}

// gapLength returns the length of the space or comment that text starts with.
func gapLength(text string) int {
	switch {
	case text[0] <= ' ':
		return 1
	case strings.HasPrefix(text, "//"):
		line, _, _ := strings.Cut(text, "\n")
		return len(line)
	case strings.HasPrefix(text, "/*"):
		return max(strings.Index(text, "*/")+2, 2)
	}
	return 0
}

func tokenLength(text string, mayBeDirective bool) int {
	n := 1
	switch first := text[0]; {
	case isWordByte(first):
		for n < len(text) && isWordByte(text[n]) {
			n++
		}
	case first == '#' && mayBeDirective:
		for n < len(text) && (text[n] != '\n' || text[n-1] == '\\') {
			n++
		}
	case first == '`':
		n += strings.IndexByte(text[1:], '`') + 1
	case strings.HasPrefix(text, "'static "), strings.HasPrefix(text, "'static>"): // Rust's lifetime
	case first == '"' || first == '\'':
		for ; n < len(text) && text[n] != '\n'; n++ {
			if text[n] == first {
				return n + 1
			}
			if text[n] == '\\' {
				n++
			}
		}
		return 1
	}
	return n
}
