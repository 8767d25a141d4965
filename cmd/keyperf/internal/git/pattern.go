package git

import "strings"

// A pattern is a line of an ignore file, as gitignore(5) describes it.
type pattern struct {
	// segments match the names of a path, one each. A nil segment is **, which
	// matches any number of names.
	segments []segment
	// depth is how many folders down its ignore file stands.
	depth                int
	negated, foldersOnly bool
}

// A segment has the bytes that each position may hold. A nil set is *.
type segment []*byteSet

type byteSet [256]bool

func (s *byteSet) add(first, last byte) *byteSet {
	for c := int(first); c <= int(last); c++ {
		s[c] = true
	}
	return s
}

// parsePattern returns false for a comment, a blank line and a malformed
// pattern, none of which match anything.
func parsePattern(line string) (p pattern, ok bool) {
	if strings.HasPrefix(line, "#") {
		return p, false
	}
	line, p.negated = strings.CutPrefix(trimUnescapedSpaces(line), "!")
	line, p.foldersOnly = strings.CutSuffix(line, "/")
	if line == "" {
		return p, false
	}
	if !strings.Contains(line, "/") {
		line = "**/" + line // a bare name matches at any depth
	}
	for text := range strings.SplitSeq(strings.TrimPrefix(line, "/"), "/") {
		s, ok := parseSegment(text)
		if !ok {
			return p, false
		}
		p.segments = append(p.segments, s)
	}
	if p.segments[len(p.segments)-1] == nil {
		// a/** matches what is inside a, and not a itself.
		p.segments = append(p.segments, segment{nil})
	}
	return p, true
}

func trimUnescapedSpaces(line string) string {
	trimmed := strings.TrimRight(line, " ")
	backslashes := len(trimmed) - len(strings.TrimRight(trimmed, `\`))
	if backslashes%2 == 1 && trimmed != line {
		return trimmed + " "
	}
	return trimmed
}

func parseSegment(text string) (s segment, ok bool) {
	if len(text) > 1 && strings.Trim(text, "*") == "" {
		return nil, true
	}
	for text != "" {
		var set *byteSet
		switch text[0] {
		case '*':
			text, ok = text[1:], true
		case '?':
			set, text, ok = new(byteSet).add(0, 255), text[1:], true
		case '[':
			set, text, ok = cutClass(text[1:])
		default:
			var c byte
			c, text, ok = cutByte(text)
			set = new(byteSet).add(c, c)
		}
		if !ok {
			return nil, false
		}
		s = append(s, set)
	}
	return s, s != nil
}

// cutByte reads one byte, which may be escaped.
func cutByte(text string) (c byte, rest string, ok bool) {
	text = strings.TrimPrefix(text, `\`)
	if text == "" {
		return 0, "", false
	}
	return text[0], text[1:], true
}

// namedClasses holds the first and the last byte of each range in a class.
var namedClasses = map[string]string{
	"alnum": "09AZaz", "alpha": "AZaz", "blank": "\t\t  ", "cntrl": "\x00\x1f\x7f\x7f", "digit": "09", "graph": "!~",
	"lower": "az", "print": " ~", "punct": "!/:@[`{~", "space": "\t\n\r\r  ", "upper": "AZ", "xdigit": "09AFaf",
}

// cutClass reads a class such as [!a-z[:digit:]], from after its first bracket.
func cutClass(text string) (set *byteSet, rest string, ok bool) {
	negated := strings.HasPrefix(text, "!") || strings.HasPrefix(text, "^")
	if negated {
		text = text[1:]
	}
	set = new(byteSet)
	// A bracket that comes first is a member, and not the end.
	for first := true; first || !strings.HasPrefix(text, "]"); first = false {
		text, ok = set.addMember(text)
		if !ok {
			return nil, "", false
		}
	}
	for c := range set {
		set[c] = set[c] != negated
	}
	return set, text[1:], true
}

// addMember adds the byte, the range or the named class that text starts with.
func (s *byteSet) addMember(text string) (rest string, ok bool) {
	if head, after, _ := strings.Cut(text, "]"); len(head) > 2 && strings.HasPrefix(head, "[:") && strings.HasSuffix(head, ":") {
		ranges, known := namedClasses[head[2:len(head)-1]]
		for i := 0; i < len(ranges); i += 2 {
			s.add(ranges[i], ranges[i+1])
		}
		return after, known
	}
	first, rest, ok := cutByte(text)
	s.add(first, first)
	if len(rest) > 1 && rest[0] == '-' && rest[1] != ']' {
		var last byte
		last, rest, ok = cutByte(rest[1:])
		s.add(first, last)
	}
	return rest, ok
}

func (p pattern) matches(path []string, isFolder bool) bool {
	if p.foldersOnly && !isFolder {
		return false
	}
	return matchWildcards(len(p.segments), len(path),
		func(i int) bool { return p.segments[i] == nil },
		func(i, j int) bool { return p.segments[i].matches(path[j]) })
}

func (s segment) matches(name string) bool {
	return matchWildcards(len(s), len(name),
		func(i int) bool { return s[i] == nil },
		func(i, j int) bool { return s[i][name[j]] })
}

// matchWildcards matches a sequence of items against one of terms. A star takes
// any number of items, and any other term one that it accepts. Only the latest
// star is ever retried, so no pattern takes exponential time.
func matchWildcards(terms, items int, isStar func(term int) bool, accepts func(term, item int) bool) bool {
	term, item, star, afterStar := 0, 0, -1, 0
	for term < terms || item < items {
		switch {
		case term < terms && isStar(term):
			star, afterStar = term, item
			term++
		case term < terms && item < items && accepts(term, item):
			term++
			item++
		case star >= 0 && afterStar < items:
			afterStar++
			term, item = star+1, afterStar
		default:
			return false
		}
	}
	return true
}
