package emit

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// ConstantNames returns the name of each key's constant.
func (l Language) ConstantNames(prefix string, keys []string) []string {
	if l.camelConstants != nil && l.camelConstants(prefix) {
		return camelNames(prefix, keys)
	}
	return upperNames(strings.ToUpper(strings.Join(nameWords(prefix), "_"))+"_", keys)
}

func camelNames(prefix string, keys []string) []string {
	return distinctNames(keys, func(words []string) string {
		name := prefix
		for _, word := range words {
			name += capitalize(word)
		}
		return name
	})
}

func upperNames(prefix string, keys []string) []string {
	return distinctNames(keys, func(words []string) string { return prefix + strings.ToUpper(strings.Join(words, "_")) })
}

// distinctNames names keys in rounds, each more explicit than the last. A name
// that several keys want goes to the plainest, whatever their order.
func distinctNames(keys []string, join func(words []string) string) []string {
	waiting := make([]int, len(keys))
	for i := range waiting {
		waiting[i] = i
	}
	slices.SortStableFunc(waiting, func(a, b int) int {
		return cmp.Or(oddness(keys[a])-oddness(keys[b]), strings.Compare(keys[a], keys[b]))
	})
	names, taken := make([]string, len(keys)), map[string]bool{}
	for round := 0; len(waiting) > 0; round++ {
		var left []int
		for _, i := range waiting {
			names[i] = join(wordsInRound(keys[i], round))
			if taken[names[i]] {
				left = append(left, i)
			}
			taken[names[i]] = true
		}
		waiting = left
	}
	return names
}

// oddness counts the bytes that a key would not have as a name in snake case.
func oddness(key string) int {
	inner := strings.Trim(key, "_")
	count := len(key) - len(inner)
	for _, c := range []byte(inner) {
		if c != '_' && (!isAlphanumeric(c) || 'A' <= c && c <= 'Z') {
			count++
		}
	}
	return count
}

// longestNamedKey is how many bytes of a key go into its name.
const longestNamedKey = 64

func wordsInRound(key string, round int) []string {
	shown := key[:min(len(key), longestNamedKey)]
	switch {
	case round == 0 && shown == key:
		return keyWords(key, false)
	case round == 1 && shown == key:
		return append(keyWords(key, true), caseWords(key)...)
	}
	digest := sha256.Sum256(fmt.Append(nil, key, round))
	return append(keyWords(shown, false), fmt.Sprintf("x%x", digest[:2]))
}

// keyWords spells a key as words in lower case. Unless they are to be explicit,
// they leave out what only joins words, as in else-if and __asm__.
func keyWords(key string, explicit bool) (words []string) {
	if key == "" {
		return []string{"empty"}
	}
	hasWord := strings.ContainsFunc(key, func(r rune) bool { return r < utf8.RuneSelf && isAlphanumeric(byte(r)) })
	for at := 0; at < len(key); {
		end := at
		for end < len(key) && isAlphanumeric(key[end]) {
			end++
		}
		if end > at {
			words, at = append(words, strings.Fields(strings.ToLower(strings.Join(nameWords(key[at:end]), " ")))...), end
			continue
		}
		r, size := utf8.DecodeRuneInString(key[at:])
		isBetweenWords := at > 0 && at+1 < len(key) && isAlphanumeric(key[at-1]) && isAlphanumeric(key[at+1])
		joins := r == '_' && hasWord || isBetweenWords && strings.ContainsRune("- ./", r)
		if explicit || !joins {
			words = append(words, characterWords(r, key[at:at+size])...)
		}
		at += size
	}
	return words
}

// caseWords returns what sets a key apart from one that has the same words in
// small letters: IF and If from if, and < from less.
func caseWords(key string) []string {
	switch lower := strings.ToLower(key); {
	case key == "":
		return []string{"string"}
	case len(nameWords(key)) == 0:
		return []string{"sign"}
	case key == lower:
		return nil
	case key == strings.ToUpper(key):
		return []string{"upper"}
	case key == capitalize(lower):
		return []string{"title"}
	}
	return []string{"mixed"}
}

func isAlphanumeric(c byte) bool { return '0' <= c && c <= '9' || 'a' <= c|0x20 && c|0x20 <= 'z' }

func characterWords(r rune, text string) []string {
	switch {
	case characterNames[r] != "":
		return strings.Fields(characterNames[r])
	case len(text) == 1:
		return []string{fmt.Sprintf("x%02x", text)}
	}
	return []string{fmt.Sprintf("u%04x", r)}
}

var characterNames = map[rune]string{
	0: "nul", '\t': "tab", '\n': "newline", '\r': "return", ' ': "space", '!': "bang", '"': "quote", '#': "hash", '$': "dollar",
	'%': "percent", '&': "amp", '\'': "apostrophe", '(': "left paren", ')': "right paren", '*': "star", '+': "plus", ',': "comma",
	'-': "minus", '.': "dot", '/': "slash", ':': "colon", ';': "semicolon", '<': "less", '=': "equal", '>': "greater",
	'?': "question", '@': "at", '[': "left bracket", '\\': "backslash", ']': "right bracket", '^': "caret", '_': "underscore",
	'`': "backtick", '{': "left brace", '|': "pipe", '}': "right brace", '~': "tilde",
}
