package emit

import (
	"fmt"
	"strings"
)

// A cText is the text of all keys as one C array, and the arrays that say where
// each key is in it.
type cText struct {
	Shape, Rows string
	Arrays      []*array
}

// Text lays the keys out as string literals, or as numbers if a key is too long
// for a literal.
func (w *cWriter) Text() cText {
	total := 0
	lengths := &array{Name: "lengths", Values: make([]int, len(w.Keys)), Highest: w.Longest}
	for i, key := range w.Keys {
		lengths.Values[i] = len(key)
		total += len(key)
	}
	starts := &array{Name: "starts", Values: make([]int, len(w.Keys))}
	text := cText{Arrays: []*array{starts, lengths}}
	if w.Longest > w.maxString {
		text.Shape, text.Rows = w.textAsNumbers(starts)
	} else {
		text.Shape, text.Rows = w.textAsPages(starts, total)
	}
	return text
}

// textAsNumbers lists the bytes of the keys end to end, and fills in starts.
func (w *cWriter) textAsNumbers(starts *array) (shape, rows string) {
	lines := make([]string, len(w.Keys))
	next := 0
	for i, key := range w.Keys {
		lines[i] = numbers(convertAll[int]([]byte(key)))
		starts.Values[i] = next
		next += len(key)
	}
	starts.Highest = next
	return fmt.Sprintf("[%d]", next), strings.Join(lines, "\n")
}

// textAsPages puts keys of total bytes in pages of equal width, and fills in
// starts. Each page is one string literal, and no key spans two.
func (w *cWriter) textAsPages(starts *array, total int) (shape, rows string) {
	// A page has its even share of the text, room for one more key, and a NUL.
	share := total / (total/w.maxString + 1)
	width := min(w.maxString, share+w.Longest, total) + 1
	var pages, page []string
	next := 0
	for i, key := range w.Keys {
		if next+len(key) >= (len(pages)+1)*width {
			pages = append(pages, wrap("", page)+",")
			page, next = nil, len(pages)*width
		}
		// Question marks are escaped so that they cannot start a trigraph.
		page = append(page, strings.ReplaceAll(quoteBytes(key, `\%03o`), "?", `\?`))
		starts.Values[i] = next
		next += len(key)
	}
	starts.Highest = next
	pages = append(pages, wrap("", page)+",")
	return fmt.Sprintf("[%d][%d]", len(pages), width), strings.Join(pages, "\n")
}
