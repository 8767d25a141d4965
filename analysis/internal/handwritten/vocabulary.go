package handwritten

import (
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/internal/lazy"
)

// vocabulary holds the words that any release calls, assigns to or selects from,
// beside its helpers' names. They have no digits at the end.
var vocabulary = strings.Fields(`
	if for while switch match return func sizeof void _
	a b c h i n p s u w at bits bytes capital capitals end first group input key last lead length let letters low ok
	pilot previous row second size slot start sum table word part parts count
	int len string uint memcmp __attribute__
	Self Some super core usize pub allow cfg all any not clippy rustfmt option primitive _run_keyperf_fix
	as_bytes contains copy_from_slice eq_ignore_ascii_case from from_le_bytes wrapping_add wrapping_mul wrapping_sub
	java lang util Arrays Integer String charAt getChars mapToInt split stream toArray toCharArray toString
	globalThis Math Uint8Array Uint16Array Uint32Array charCodeAt imul min module exports object number
	entry found more next left value utf none std atomic decltype begin cbegin load store data strlen char_traits compare
	Option Place Clone clone split_at get set map SuppressWarnings undefined const readonly rows
	difference masks mask ends other text wrapping_neg find_at equals intern getClass substring
	limit hint black_box select`)

var (
	// uses are the tokens that follow a word that is called, assigned to or selected from.
	uses          = strings.Fields("( . :: -> ! = += -= ++ --")
	comparisons   = strings.Fields("== != === !==")
	siblingSuffix = lazy.Regexp(`(_cstr|FromBytes|At|AtBytes|_at)$`)
	wordPattern   = lazy.Regexp(`[\pL\pN_$]+`)
)

// ForeignWord returns a word or a string that shows the code to be edited by hand, or
// "". It is for the sides of a merge conflict, whose digests cannot show that: git
// mixes into each the changes of the other that did not conflict. The code may use
// the words of the given text, which is that of its list and its results.
func (c *Code) ForeignWord(list string, lookups ...string) string {
	known := map[string]bool{}
	for _, word := range slices.Concat(vocabulary, wordPattern().FindAllString(list, -1)) {
		known[word] = true
	}
	tokens := item(c.tokens)
	for i, t := range tokens {
		if t.Kind == lexer.String && len(t.Text) > len(`""`) && slices.Contains(comparisons, tokens.text(i-1)) && tokens.text(i-3) != "typeof" {
			return t.Text
		}
		next := tokens.text(i + 1)
		isUsed := slices.Contains(uses, next) || next == ":" && tokens.text(i+2) == "="
		if t.Kind != lexer.Word || !isUsed || known[t.Text] || next == "=" && c.quotesKeyAfter(t.End()) {
			continue
		}
		word := plainName(t.Text)
		isOurs := known[strings.TrimRight(word, "0123456789")] || isHelperName(word) || ownMacro().MatchString(word) ||
			slices.Contains(lookups, siblingSuffix().ReplaceAllString(word, "")) ||
			slices.ContainsFunc(lookups, func(lookup string) bool { return lookup != "" && c.family.owns(lookup, word) })
		if !isOurs {
			return t.Text
		}
	}
	return ""
}
