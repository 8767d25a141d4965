package directive

import (
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"

	"github.com/keyperf/keyperf/internal/lazy"
)

// Marker starts a directive.
const Marker = "keyperf:table"

// MayOccurIn is a quick test that text has a directive, a near miss or a
// region, so that other files need not be parsed.
func MayOccurIn[T string | []byte](text T, indexByte func(T, byte) int) bool {
	// The y is the word's rarest letter, and a search for one byte is the fastest.
	for _, y := range []byte("yY") {
		for at := 0; ; {
			next := indexByte(text[at:], y)
			if next < 0 {
				break
			}
			at += next + 1
			if len(text)-at < 4 || text[at]|0x20 != 'p' && text[at+1]|0x20 != 'p' {
				continue
			}
			rest := strings.ToLower(strings.TrimLeft(string(text[at:min(at+5, len(text))]), "-_"))
			if at >= 3 && text[at-3]|0x20 == 'k' && slices.ContainsFunc([]string{"perf", "pref", "prf"}, func(s string) bool { return strings.HasPrefix(rest, s) }) {
				return true
			}
		}
	}
	return false
}

var markerPattern = lazy.Regexp(`^[\s/*!]*(([\w-]+)([ \t]*[:;.=][ \t]*|[ \t]+)([\w-]+))`)

// findMarker returns where a comment's body has the marker or a typo for it.
func findMarker(body string) (start, end int, ok bool) {
	head := body[:min(len(body), 200)]
	if !MayOccurIn(head, strings.IndexByte) {
		return 0, 0, false
	}
	m := markerPattern().FindStringSubmatchIndex(head)
	if m == nil {
		return 0, 0, false
	}
	tool, separator, verb, rest := body[m[4]:m[5]], body[m[6]:m[7]], body[m[8]:m[9]], strings.Fields(body[m[9]:])
	likeOptions := len(rest) == 0 || strings.Contains(rest[0], "=") || isFlag(rest[0])
	switch {
	case distance(tool, "keyperf") > 2, verb == "begin", verb == "end", verb == "output":
		return 0, 0, false
	case separator == ":" && distance(verb, "table") <= 2:
		ok = true
	case separator == ":":
		ok = likeOptions // an unknown verb, unless it starts a sentence
	default:
		ok = likeOptions && distance(verb, "table") <= 2
	}
	return m[2], m[3], ok
}

// Resembles reports whether a comment's body is a directive or a near miss.
func Resembles(body string) bool {
	_, _, ok := findMarker(body)
	return ok
}

func distance(typed, known string) int {
	return levenshtein.ComputeDistance(strings.ToLower(typed), known)
}

// nearest returns the known word that typed is most likely a typo for, or "".
func nearest(typed string, known []string) string {
	if len(typed) > 40 {
		return ""
	}
	best, least := "", min(len(typed)/2, 2)+1
	for _, word := range known {
		d := distance(typed, word)
		if len(typed) >= 3 && strings.HasPrefix(word, strings.ToLower(typed)) {
			d = min(d, 1)
		}
		if d < least {
			best, least = word, d
		}
	}
	return best
}
