package handwritten

import (
	"slices"
	"sort"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
)

// A constant for a key's index cannot be known by its name, since the key or the
// prefix may be gone. It is known by the key that is quoted after it:
//
//	const KW_IF = 0; // "if"

// quotesKeyAfter reports whether the rest of a line has a comment that starts with a key.
func (c *Code) quotesKeyAfter(offset int) bool {
	next := sort.Search(len(c.comments), func(i int) bool { return c.comments[i].Start >= offset })
	if next == len(c.comments) || strings.Contains(c.text[offset:c.comments[next].Start], "\n") {
		return false
	}
	words := c.wordsOf(c.comments[next:next+1], "")
	return len(words) > 0 && c.text[words[0].start] == '"' && c.keyLength(words) > 0
}

func (c *Code) isConstant(it item) bool { return c.quotesKeyAfter(it[len(it)-1].End()) }

// withoutConstants returns nothing for one of our constants, and for a group of
// them whatever else is in it. Any other declaration is returned as it is.
func (c *Code) withoutConstants(d declaration) (rest []declaration) {
	members := groupMembers(d.item)
	if members == nil && d.rest.text(0) != "(" && d.index("=") >= 0 && d.index("{") < 0 && c.isConstant(d.item) {
		return nil
	}
	if !slices.ContainsFunc(members, c.isConstant) {
		return []declaration{d}
	}
	for _, member := range slices.DeleteFunc(members, c.isConstant) {
		rest = append(rest, declaration{member, member[0].Text, member[1:]})
	}
	return rest
}

// groupMembers returns the members of Go's const ( ... ) or C's enum { ... }, or nil.
func groupMembers(it item) (members []item) {
	isEnum := it.text(0) == "enum" && it.text(1) == "{"
	if !isEnum && (it.text(0) != "const" || it.text(1) != "(") {
		return nil
	}
	body, start := it[2:max(2, it.after(1)-1)], 0
	for at := 0; at < len(body); {
		at = body.after(at)
		last := body[at-1]
		endsLine := !isEnum && at < len(body) && body[at].FirstOnLine && (last.Kind != lexer.Punct || depthStep(last) < 0)
		if at == len(body) || endsLine || isEnum && last.Text == "," {
			members, start = append(members, body[start:at]), at
		}
	}
	return members
}
