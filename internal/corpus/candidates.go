package main

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis"
)

// A list is keyword-like if it has minKeys distinct strings that are no longer
// than maxKeyBytes and hold no space.
const minKeys, maxKeyBytes = 8, 32

// A candidate is the offset of the line on which a keyword-like list is declared.
type candidate int

type finder struct {
	tokens
	text            string
	isScript, isDef bool
	found           map[candidate]bool
}

func findCandidates(name, text string) []candidate {
	format := analysis.FormatOf(name)
	text, _, _ = strings.Cut(text, "\n#[cfg(test)]\nmod test")
	f := &finder{text: text, found: map[candidate]bool{}, isScript: slices.Contains(formats["js"], format), isDef: strings.HasSuffix(name, ".def")}
	f.tokens = tokenize(text, slices.Contains(formats["c"], format), f.isScript)
	for i := 0; i < len(f.tokens); i++ {
		switch t := f.tokens[i]; {
		case t.end > i && f.isLiteral(i):
			f.addDeclaration(i)
			i = t.end
		case t.isString() && f.isSplit(i):
			f.addDeclaration(i)
		case t.text[0] == '#' && f.isXMacro(t.text):
			f.add(i)
		case t.firstOnLine:
			if last, ok := f.runOfRows(i); ok {
				f.add(i)
				i = last
			}
		}
	}
	return slices.Sorted(maps.Keys(f.found))
}

func (f *finder) add(i int) {
	start := f.tokens[i].start
	// A directive cannot go above a line that starts within a comment.
	if line := strings.LastIndexByte(f.text[:start], '\n') + 1; strings.TrimSpace(f.text[line:start]) == "" {
		f.found[candidate(line)] = true
	}
}

// keyIn returns the first short string among some tokens, or "".
func (f *finder) keyIn(ts tokens) string {
	for _, t := range ts {
		if t.isString() && (t.text[0] == '"' || f.isScript) && len(t.text) <= maxKeyBytes+2 && !strings.Contains(t.text, " ") {
			return t.text
		}
	}
	return ""
}

var (
	keywordName = regexp.MustCompile(`(?i)keyword|reserved`)
	listMaker   = regexp.MustCompile(`(?i)^(of|const|!)$|list|set|map|entries|words`)
)

// isLiteral matches a group in which most elements have a short string:
//
//	{"if", "do"}    [("if", IF), ("do", DO)]    enum K { IF("if"), DO("do"); ... }    keywords = {if: 1, do: 2}
func (f *finder) isLiteral(open int) bool {
	end := f.tokens[open].end
	if end-open < 2*minKeys {
		return false
	}
	head := f.text[f.tokens[f.statementStart(open)].start:f.tokens[open].start]
	if f.at(f.tokens[open].parent) == "[" || f.at(open) == "(" && !listMaker.MatchString(f.at(open-1)) {
		return false // one row, or the arguments of some call
	}
	isStruct := !f.isScript && !strings.ContainsAny(head, "]!") && f.tokens[open+1].isWord() && f.at(open+2) == ":"
	byLine := f.at(open-1) == "const" || f.at(open-1) == "!" // a Go const block, or a Rust macro
	keys, elements, start := map[string]bool{}, 0, open+1
	for i := start; i <= end; i = f.tokens[i].end + 1 {
		t := f.tokens[i]
		if t.text == ";" && !byLine && !strings.Contains(head, "enum ") || t.text == "case" && f.at(i+1) != ":" {
			return false
		}
		if i == end || t.text == "," || t.text == ";" || byLine && t.firstOnLine {
			key := f.keyIn(f.tokens[start:i])
			if f.isScript && f.at(start+1) == ":" && keywordName.MatchString(head) {
				key = f.at(start)
			}
			if i > start+1 || key != "" {
				elements++
			}
			keys[key], start = true, i
			if !byLine {
				start++
			}
		}
		if t.text == ";" && !byLine {
			break
		}
	}
	delete(keys, "")
	isMatch := strings.Contains(head, "match ") || strings.Contains(head, "macro_rules") || strings.Contains(head, "switch")
	return !isStruct && !isMatch && len(keys) >= minKeys && 4*len(keys) >= 3*elements
}

// statementStart returns the first token of the line on which the statement or
// the property around a token starts.
func (f *finder) statementStart(i int) int {
	for ; i > 0; i-- {
		t, previous := f.tokens[i], f.at(i-1)
		isInCall := f.at(t.parent) == "(" || f.at(t.parent) == "["
		goesOn := isInCall || slices.Contains([]string{"=", "<", "|"}, previous) || slices.Contains([]string{"{", "=", ".", ")", "]", "implements"}, t.text)
		if t.firstOnLine && !goesOn {
			break
		}
	}
	return i
}

// declaration matches what stands before a list that has a name, or is returned.
var declaration = regexp.MustCompile(`^[^(){}]*(\(crate\)[^(){}]*)?(=[^=>]|\benum\s)|^(return\b|const $|export default|[\w$"']+:\s|[\w:]+!\s*$)`)

// notAList matches calls that print or test their strings, and functions around a list.
var notAList = regexp.MustCompile(`(?i)printf|(assert\w*|format|print\w*|write\w*|concat|quote\w*|matches|cfg\w*)!|\bfunction\b|=>|^(if|for)\b`)

func (f *finder) addDeclaration(i int) {
	start := f.statementStart(i)
	if head := f.text[f.tokens[start].start:f.tokens[i].start]; declaration.MatchString(head) && !notAList.MatchString(head) {
		f.add(start)
	}
}

// isSplit matches "if do".split(" ") and strings.Fields("if do").
func (f *finder) isSplit(i int) bool {
	return (f.at(i+2) == "split" || f.at(i-2) == "Fields" || f.at(i-2) == "Split") && len(strings.FieldsFunc(f.at(i), func(r rune) bool { return strings.ContainsRune(" ,|\n", r) })) >= minKeys
}

// isXMacro matches #define KEYWORDS(X) X("if") X("do").
func (f *finder) isXMacro(line string) bool {
	if strings.Count(line, `"`) < 2*minKeys || !strings.Contains(line, "define") {
		return false
	}
	body, keys := tokenize(line[1:], false, false), map[string]bool{}
	for i := 0; i < len(body); i = body[i].end + 1 {
		keys[f.keyIn(body[i:body[i].end+1])] = true
	}
	delete(keys, "")
	return len(keys) >= minKeys
}

var (
	write    = regexp.MustCompile(`^([\w.]*(put|add|insert|set|emplace)\(|[\w.]+\[)["']`)
	macroRow = regexp.MustCompile(`^[A-Z][A-Z0-9_]+ *\(`)
)

// runOfRows matches statements that fill one container, or a file's macro rows.
// It returns the last token of the run.
//
//	m.put("if", IF);    m["if"] = IF    KEYWORD("if", IF)
func (f *finder) runOfRows(first int) (last int, ok bool) {
	lineAt := func(i int) string { return f.text[f.tokens[i].start:min(len(f.text), f.tokens[i].start+80)] }
	prefix := ""
	isMacro := f.tokens[first].parent < 0 && macroRow.MatchString(lineAt(first))
	if !isMacro {
		prefix = write.FindString(lineAt(first))
		if prefix == "" {
			return 0, false
		}
	}
	keys := map[string]bool{}
	for i := first; i < len(f.tokens); {
		end := f.tokens[i].end + 1
		for end < len(f.tokens) && !f.tokens[end].firstOnLine {
			end = f.tokens[end].end + 1
		}
		if f.at(i)[0] != '#' {
			if !strings.HasPrefix(lineAt(i), prefix) || isMacro && !macroRow.MatchString(lineAt(i)) {
				break
			}
			key := f.keyIn(f.tokens[i:end])
			if isMacro && f.isDef && key == "" {
				key = f.at(i + 2) // a bare name
			}
			keys[key], last = true, end-1
		}
		i = end
	}
	delete(keys, "")
	return last, len(keys) >= minKeys
}
