package reader

import (
	"regexp"
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/source"
)

// touchKey judges m[key] and m.key. Writing a value changes no key, unless the
// key is new; in C++, even reading one adds it.
func (c *changeFinder) touchKey(ref reference, expression run, key source.Cell) {
	before, next := c.code.at(ref.first-1).Text, c.code.at(ref.last+1).Text
	switch {
	case before == "delete" && c.isDynamic && next != "." && next != "[":
		c.report(ref)
	case c.holdsValues() && c.isWritten(ref):
		c.report(ref)
	case next == "=" || next == "||=" || next == "??=":
		c.writeKey(ref, expression, key, true)
	case c.changes.model == pointers:
		c.writeKey(ref, expression, key, false)
	}
}

// holdsValues reports whether a write to one of a map's values counts as a change.
// C++ caches pointers to them, and so sees it.
func (c *changeFinder) holdsValues() bool {
	isCached := c.Result.Returns == source.ReturnsValue && !c.Result.Live && c.changes.model != pointers
	return c.traits.isFilled || c.CopiesValues || isCached
}

// loopWritesValue matches these loops over a map, given the parenthesis of the header:
//
//	for (var e : m.entrySet()) e.setValue(0);
//	for (auto &e : m) e.second = 0;    for (auto &[k, v] : m) v = 0;
func (c *changeFinder) loopWritesValue(paren int) bool {
	value := "second"
	if declared := c.code.inside(paren).upTo(":"); declared.last().Text == "]" && declared.mentions("&", "&&") {
		value = declared.at(len(declared) - 2).Text
	}
	loop := c.itemAt(paren)
	for i, t := range loop {
		if t.Text == "setValue" || t.Text == value && (assignments.has(loop.at(i+1).Text) || loop.at(i-1).Text == "++") {
			return true
		}
	}
	return false
}

// writesFoundValue matches what follows the call in C++'s m.at(k) = v and m.find(k)->second = v.
func (c *changeFinder) writesFoundValue(ref reference, method string) bool {
	if method == "find" && c.code.at(ref.last+2).Text == "second" {
		ref.last += 2
	}
	return (method == "at" || method == "find") && c.isWritten(ref)
}

func (c *changeFinder) writeKey(ref reference, expression run, key source.Cell, isAssignment bool) {
	if c.keys == nil {
		c.keys = map[string]bool{}
		for _, key := range c.Keys {
			c.keys[key] = true
		}
	}
	switch {
	case isAssignment && (c.KeyColumn > 0 || c.holdsValues()):
		c.report(ref)
	case key.IsKnown() && !c.keys[key.Text] && c.KeyColumn == 0:
		c.report(ref)
	case !key.IsKnown() && !c.isKnownKey(ref, expression):
		c.suspect(ref)
	}
}

// In these patterns M is the map, K the key and L the lookup, with no spaces.
const (
	hasKey = `(?:M\.(?:has|contains|containsKey|count|hasOwnProperty)\(K\)|Object\.hasOwn\(M,K\)|KinM)`
	lookup = `L\(K(?:\.(?:data|c_str)\(\),K\.(?:size|length)\(\))?\)`
	// keyPresent and keyAbsent are whole conditions; keyLoop ends a loop's header.
	keyPresent = `^(?:` + hasKey + `(?:>0|!=0)?|` + lookup + `(?:>=0|>-1|!==?-1)|M\.find\(K\)!=M\.end\(\)|M\[K\]!==?undefined)$`
	keyAbsent  = `^(?:!\(?` + hasKey + `\)?|` + lookup + `(?:<0|===?-1)|M\.find\(K\)==M\.end\(\))$`
	keyLoop    = `(?:KinM|KofObject\.keys\(M\)|KofM\.keys\(\)|\[K,\w+\]of(?:M|M\.entries\(\)|Object\.entries\(M\))|K:M\.keySet\(\))$`
)

var exitWords = newWordSet("return continue throw break")

// isKnownKey reports whether a write is reached only with a key of the map:
//
//	if (lookupCounts(k) >= 0) counts[k] = 0;
//	if (!counts.has(k)) return;  counts.set(k, 0);
//	for (const k in counts) counts[k] = 0;
func (c *changeFinder) isKnownKey(ref reference, key run) bool {
	names := strings.NewReplacer("containsKey", "containsKey", // its K is no placeholder
		"M", regexp.QuoteMeta(compact(c.code[c.startOfPath(ref.origin):ref.origin+1])),
		"K", regexp.QuoteMeta(compact(key)), "L", `(?:[\w.:]*[.:])?`+regexp.QuoteMeta(c.request.Lookup(c.Name)))
	matches := func(pattern string, pieces []run) bool {
		compiled, err := regexp.Compile(names.Replace(pattern))
		return err == nil && slices.ContainsFunc(pieces, func(piece run) bool { return compiled.MatchString(compact(piece)) })
	}
	for at := ref.first; at != topLevel; at = c.parent(at) {
		header := c.header(at)
		if last := header.lastIndex("else"); last >= 0 {
			header = header[last+1:]
		}
		condition := header.inside(1)
		if header.at(0).Text == "if" && condition.index("||") < 0 && matches(keyPresent, condition.split("&&")) ||
			header.at(0).Text == "for" && matches(keyLoop, []run{condition}) ||
			matches(keyAbsent, c.earlyExits(at)) {
			return true
		}
	}
	return false
}

// earlyExits returns the conditions under which the statements just above a
// token leave its block.
func (f *file) earlyExits(at int) (conditions []run) {
	const mostStatements = 10
	start, _ := f.itemAround(at)
	for count := 0; count < mostStatements && start > f.parent(at)+1 && start != len(f.tokens); count++ {
		start, _ = f.itemAround(f.previous(start))
		statement := f.itemAt(start)
		body := statement.from(statement.after(1))
		if body.at(0).Text == "{" {
			body = body.inside(0)
		}
		if statement[0].Text == "if" && exitWords.has(body.at(0).Text) {
			conditions = append(conditions, statement.inside(1).split("||")...)
		}
	}
	return conditions
}
