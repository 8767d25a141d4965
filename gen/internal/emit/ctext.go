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
	// width is that of a page, or 0 if the text is not in pages.
	width, pages int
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
		text.Rows, text.pages, text.width = w.textAsPages(starts, total)
		text.Shape = fmt.Sprintf("[%d][%d]", text.pages, text.width)
	}
	return text
}

// textAsNumbers lists the bytes of the keys end to end, and fills in starts.
func (w *cWriter) textAsNumbers(starts *array) (shape, rows string) {
	lines := make([]string, len(w.Keys))
	next := 0
	for i, key := range w.Keys {
		lines[i] = w.byteList(key)
		starts.Values[i] = next
		next += len(key)
	}
	starts.Highest = next
	return fmt.Sprintf("[%d]", next), strings.Join(lines, "\n")
}

// textAsPages puts keys of total bytes in pages of equal width, and fills in
// starts. Each page is one string literal, and no key spans two.
func (w *cWriter) textAsPages(starts *array, total int) (rows string, count, width int) {
	// A page has its even share of the text, room for one more key, and a NUL.
	share := total / (total/w.maxString + 1)
	width = min(w.maxString, share+w.Longest, total) + 1
	var pages []string
	page := make([]string, 0, len(w.Keys))
	next := 0
	for i, key := range w.Keys {
		if next+len(key) >= (len(pages)+1)*width {
			pages = append(pages, wrap("", page)+",")
			page, next = page[:0], len(pages)*width
		}
		page = append(page, cString(key))
		starts.Values[i] = next
		next += len(key)
	}
	starts.Highest = next
	pages = append(pages, wrap("", page)+",")
	return strings.Join(pages, "\n"), len(pages), width
}

// cString escapes question marks, so that they cannot start a trigraph.
func cString(key string) string { return strings.ReplaceAll(quoteBytes(key, `\%03o`), "?", `\?`) }

// byteList returns a key as elements of the text, whose char may be signed.
func (w *cWriter) byteList(key string) string {
	if !w.Const {
		return numbers(convertAll[int]([]byte(key)))
	}
	items := make([]string, len(key))
	for i := range items {
		items[i] = fmt.Sprintf(`'\x%02x',`, key[i])
	}
	return wrap("", items)
}

// textAt returns a pointer into the text. A constant expression cannot step from
// one page to the next.
func (w *cWriter) textAt(offset code) code {
	name := w.Datum("text")
	if !w.Const {
		return atom("(const unsigned char *)&%s + %s", name, offset)
	}
	switch text := w.Text(); text.pages {
	case 0:
		return atom("%s + %s", name, offset)
	case 1:
		return atom("%s[0] + %s", name, offset)
	default:
		return atom("%s[%s / %d] + %[2]s %% %[3]d", name, offset, text.width)
	}
}
