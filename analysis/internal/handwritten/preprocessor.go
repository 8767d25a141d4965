package handwritten

import (
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/internal/lazy"
)

var (
	ownInclude = lazy.Regexp(`^[\s\\]*<(stddef|stdint|string)\.h>`)
	ownMacro   = lazy.Regexp(`^[\s\\]*(KEYPERF|keyperf|kp\d*)_`)
)

// libraryNames holds the C++ headers that we include only on request, with what we use
// from each. Where the code uses none of that, the #include is the user's.
var libraryNames = map[string][]string{
	"<atomic>": {"atomic"}, "<optional>": {"nullopt"}, "<string_view>": {"string_view", "char_traits", "constexpr"},
	"<type_traits>": {"decay_t", "remove_reference_t"},
}

func (c *Code) isForeignInclude(t lexer.Token) bool {
	keyword, rest := t.Keyword()
	if keyword != "include" || ownInclude().MatchString(rest) {
		return false
	}
	header, _, _ := strings.Cut(strings.TrimSpace(rest), ">")
	return !slices.ContainsFunc(libraryNames[header+">"], func(name string) bool { return item(c.tokens).index(name) >= 0 })
}

// MayInclude is a quick test that text has an #include which is not ours.
func MayInclude(text string) bool {
	for {
		_, rest, found := strings.Cut(text, "include")
		if !found || !ownInclude().MatchString(rest[:min(len(rest), 40)]) {
			return found
		}
		text = rest
	}
}

// NestedInclude names an #include within a function or an array, or returns "".
// The code digest does not see it, and it has no place in a new table.
func (c *Code) NestedInclude() string { return c.foreignDirective(false) }

// foreignDirective names the first line of the preprocessor that is the user's and
// cannot be kept as a note. In edited code, an #if may be the user's, and so an
// #include under it cannot be kept alone.
func (c *Code) foreignDirective(edited bool) string {
	depth, conditions := 0, 0
	for _, t := range c.tokens {
		depth += depthStep(t)
		switch keyword, rest := t.Keyword(); {
		case t.Kind != lexer.Directive, strings.HasPrefix(keyword, "el"):
		case keyword == "ifndef" && ownMacro().MatchString(rest): // a guard
		case strings.HasPrefix(keyword, "if"):
			conditions++
		case keyword == "endif":
			conditions = max(0, conditions-1)
		case keyword == "include":
			if c.isForeignInclude(t) && (depth > 0 || edited && conditions > 0) {
				return excerpt(t.Text)
			}
		case keyword == "error" && strings.Contains(rest, "run keyperf fix"):
		case edited && (keyword != "define" && keyword != "undef" || !ownMacro().MatchString(rest)):
			return excerpt(t.Text)
		}
	}
	return ""
}
