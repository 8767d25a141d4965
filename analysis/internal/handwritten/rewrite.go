package handwritten

import (
	"cmp"
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/digest"
	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
	"github.com/keyperf/keyperf/internal/lazy"
)

var modernLoop = lazy.Regexp(`(?m)^([ \t]*)for i := range (n|len\(key\)) \{`)

// UndoGoFix returns Go code with the loops that "go fix" rewrites as we wrote them.
func UndoGoFix(code string) string {
	return modernLoop().ReplaceAllString(code, "${1}for i := 0; i < ${2}; i++ {")
}

// Renamed returns the code with one identifier replaced by another.
func (c *Code) Renamed(from, to string) string {
	var out strings.Builder
	done := 0
	for _, t := range c.tokens {
		if t.Kind == lexer.Word && t.Text == from {
			out.WriteString(c.text[done:t.Start] + to)
			done = t.End()
		}
	}
	return out.String() + c.text[done:]
}

// ListName returns what the lookup's comment calls the list, or "". A refactoring
// tool leaves that as it was.
func (c *Code) ListName() string {
	// The comments after code name keys, and there may be any number of constants.
	var comments []source.Comment
	for i := 0; i < len(c.comments) && len(comments) < 100; i++ {
		if !c.followsCode(c.comments[i].Start) {
			comments = append(comments, c.comments[i])
		}
	}
	words := c.wordsOf(comments, "")
	for i := range words {
		length := sentenceLength(words[i:], true)
		found := words[i : i+length]
		says := func(plain string) int {
			return slices.IndexFunc(found, func(w word) bool { return w.plain == plain })
		}
		if in := says("in"); (says("returns") >= 0 || says("reports") >= 0) && says("utf-8") < 0 && in >= 0 {
			return strings.TrimRight(c.text[found[in+1].start:found[in+1].end], ",.")
		}
	}
	return ""
}

// FormerListNames returns the names that the list may have had when the code was
// written. A refactoring tool leaves it in the lookup's comment. A search and replace
// does not, but that leaves a trace only if the list shared a name with our data.
func (c *Code) FormerListNames(list string) []string {
	if !slices.ContainsFunc(c.tokens, func(t lexer.Token) bool { return t.Text == list }) {
		return nil
	}
	if name := c.ListName(); name != "" && name != list {
		return []string{name}
	}
	return strings.Fields("keys KEYS values VALUES text TEXT ROWS")
}

// Equivalent reports whether stored code does just what fresh code does, and differs
// only in what releases write differently. A search and replace for the name of a
// list may also have given that name to one of our variables.
func Equivalent(familyName, stored, fresh string, isList func(name string) bool) bool {
	a, b := essence(familyName, stored), essence(familyName, fresh)
	if len(a) != len(b) {
		return false
	}
	replaced := map[string]string{}
	for i := range a {
		if a[i] != b[i] && len(replaced) == 0 && wordPattern().FindString(b[i]) == b[i] && isList(a[i]) {
			replaced[b[i]] = a[i]
		}
	}
	return slices.EqualFunc(a, b, func(stored, fresh string) bool { return stored == cmp.Or(replaced[fresh], fresh) })
}

// essence returns the tokens of code without the spellings in which releases differ,
// and without include guards, whose names depend on the constants of the list.
func essence(familyName, code string) (tokens []string) {
	for token := range digest.Tokens(familyName, UndoGoFix(code)) {
		switch {
		case token == "__unused__":
			tokens = append(tokens, "unused")
		case token[0] != '#' || !guard().MatchString(token):
			tokens = append(tokens, plainName(token))
		}
	}
	return tokens
}

var (
	guard = lazy.Regexp(`^#(ifndef|define)KEYPERF_\w+$`)

	// These match how a Go lookup waits for its map's values to be copied.
	valueFunction = lazy.Regexp(`(?ms)^func _\S+Value\(\w+ int\) \(.*?^}`)
	valueCall     = lazy.Regexp(`return (_\S+)Value\((\w+)\)`)
	readyFlag     = lazy.Regexp(`(?s), _\S+Ready( = func\(\) \(.*?), _ bool(\) \{.*?return values\d*), true`)
)

// AsGoV1 returns fresh Go code without what has been added since format v1, so that
// a table of that format can be compared with it.
func AsGoV1(code string) string {
	code = valueCall().ReplaceAllString(valueFunction().ReplaceAllString(code, ""), "return ${1}Results[${2}], true")
	return readyFlag().ReplaceAllString(code, "${1}${2}")
}
