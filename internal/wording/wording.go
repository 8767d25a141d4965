// Package wording spells keys and counts in messages. A key is quoted and
// escaped wherever it is shown, so it can never pass for anything but text.
package wording

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

const (
	maxKeyBytes  = 60
	maxKeysNamed = 8
)

// Quote returns key in double quotes, cut short if it is long.
func Quote(key string) string {
	if len(key) <= maxKeyBytes {
		return strconv.Quote(key)
	}
	end := maxKeyBytes
	for end > maxKeyBytes-utf8.UTFMax && !utf8.RuneStart(key[end]) {
		end--
	}
	return strconv.Quote(key[:end]) + "..."
}

// Letter returns a byte as itself if it is a visible ASCII character, and
// otherwise as an escape.
func Letter(c byte) string {
	if c > ' ' && c <= '~' {
		return string(rune(c))
	}
	return fmt.Sprintf(`\x%02x`, c)
}

// Keys lists the keys in a phrase. Of a long list it names only the first few.
func Keys(keys []string) string {
	var names []string
	for _, key := range keys[:min(len(keys), maxKeysNamed)] {
		names = append(names, Quote(key))
	}
	if more := len(keys) - len(names); more > 0 {
		names = append(names, fmt.Sprintf("%d more", more))
	}
	return Join(names, "and")
}

// Join returns "a, b and c", with the given conjunction.
func Join(items []string, conjunction string) string {
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	last := len(items) - 1
	return strings.Join(items[:last], ", ") + " " + conjunction + " " + items[last]
}

// Count returns "1 slot" or "2 slots".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// Printable escapes whatever in text could steer a terminal: control and
// formatting characters, and bytes that are not UTF-8. Tabs and LF stay.
func Printable(text string) string {
	var out strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		if r == '\t' || r == '\n' || strconv.IsPrint(r) && (r != utf8.RuneError || size > 1) {
			out.WriteRune(r)
		} else {
			out.WriteString(strings.Trim(strconv.Quote(text[:size]), `"`))
		}
		text = text[size:]
	}
	return out.String()
}
