package emit

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// nameWords splits any text into the words of a name: at punctuation, and
// where a capital follows a small letter.
func nameWords(text string) []string {
	var spaced strings.Builder
	previous := ' '
	for _, r := range text {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			r = ' '
		} else if unicode.IsUpper(r) && unicode.IsLower(previous) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(r)
		previous = r
	}
	return strings.Fields(spaced.String())
}

// lowerWords returns the words of a name in lower-case ASCII, without the k
// that some styles put before a constant.
func lowerWords(name string) []string {
	words := nameWords(strings.Map(func(r rune) rune {
		if r >= utf8.RuneSelf {
			return ' '
		}
		return r
	}, name))
	if len(words) > 1 && words[0] == "k" {
		words = words[1:]
	}
	for i, word := range words {
		words[i] = strings.ToLower(word)
	}
	return words
}

func snakeCase(name string) string { return strings.Join(lowerWords(name), "_") }

func pascalCase(name string) (joined string) {
	for _, word := range lowerWords(name) {
		joined += capitalize(word)
	}
	return joined
}

func snakeLookupName(list string) string { return strings.TrimSuffix("lookup_"+snakeCase(list), "_") }
func camelLookupName(list string) string { return "lookup" + pascalCase(list) }

func capitalize(word string) string {
	first, size := utf8.DecodeRuneInString(word)
	return string(unicode.ToUpper(first)) + word[size:]
}
