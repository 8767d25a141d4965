package emit

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/keyperf/keyperf/gen/internal/form"
	"github.com/keyperf/keyperf/internal/wording"
)

type lettersData struct {
	// Selector is the expression that picks a part, if there are several.
	Selector string
	// ShortSelector, if set, picks it instead for the lengths up to LongestShort.
	ShortSelector string
	LongestShort  int
	Parts         []partData
	// EmptyRow is the row of the empty key, which has no letters, or -1.
	EmptyRow int
	// Length is the variable with the length in bytes, which for the other keys
	// is from Shortest to Longest.
	Length            string
	Shortest, Longest int
}

type partData struct {
	Case int
	Sum  string // empty if the part has only one slot
	// A sum without a modulus is a slot only from Lowest to Highest.
	Modulus, Lowest, Highest int
	Shift                    string // takes the sum to an index of slots
	First                    int    // the part's first index of slots
}

func (p *program) describeLetters(hash *form.Letters) {
	_, longest := form.Lengths(p.Keys)
	data := &lettersData{EmptyRow: slices.Index(p.Keys, ""), Length: "n", Shortest: longest, Longest: longest}
	if p.NonASCII {
		data.Length = "size"
	}
	for _, key := range p.Keys {
		if key != "" {
			data.Shortest = min(data.Shortest, len(key))
		}
	}
	p.template, p.data = "letters.tmpl", data
	p.Summary = p.summarizeLetters(hash)
	if p.Longest == 0 {
		p.Summary = "The only key is the empty string."
		return
	}
	switch {
	case hash.ByLength:
		data.Selector = data.Length
	case hash.Ranges != nil:
		data.Selector = fmt.Sprintf("int(parts[%s])", data.letterAt(hash.Selector.Position, 0))
		if short := hash.Selector.Short; short != 0 {
			data.ShortSelector, data.LongestShort = fmt.Sprintf("int(parts[%s])", data.letterAt(short, 0)), hash.Selector.LongestShort()
		}
		p.addLetterArray("parts", "holds the part that each letter selects", p.partOfLetter(hash), 0)
	}
	first, _ := hash.Span()
	for i, part := range hash.Parts {
		if part.Keys == 0 || hash.ByLength && part.Length == 0 {
			continue
		}
		d := partData{Case: i}
		if hash.ByLength {
			d.Case = part.Length
		}
		name := "values"
		if data.Selector != "" {
			name += strconv.Itoa(d.Case)
		}
		p.describeSum(data, &d, part, name, first)
		data.Parts = append(data.Parts, d)
	}
	p.addSlots()
	if shape := form.NewWords(p.Keys); !p.UTF16 && p.Longest <= shape.Covered() {
		p.compareWords(shape)
	}
}

func (p *program) describeSum(data *lettersData, d *partData, part form.Part, name string, firstSlot int) {
	d.First = part.First - firstSlot
	if part.Count == 1 {
		return
	}
	// Values are stored raised by a bias so that none is negative.
	bias := 0
	for _, table := range part.Values {
		for _, value := range table {
			bias = max(bias, -value)
		}
	}
	terms := []string{data.Length}
	for i, position := range part.Positions {
		array, comment := name, "holds the value of each letter"
		if len(part.Values) > 1 {
			array += "At" + strings.Replace(strconv.Itoa(position), "-", "End", 1)
			comment += " at position " + strconv.Itoa(position)
		}
		if bias > 0 {
			comment += ", plus " + strconv.Itoa(bias)
		}
		// Positions that share a table share its array.
		if i == part.Table(i) {
			p.addLetterArray(array, comment, part.Values[i], bias)
		}
		terms = append(terms, fmt.Sprintf("int(%s[%s])", array, data.letterAt(position, part.Length)))
	}
	raised := bias * len(part.Positions)
	d.Sum, d.Modulus = strings.Join(terms, " + "), part.Modulus
	d.Lowest = part.First - part.Offset + raised
	d.Highest = d.Lowest + part.Count - 1
	if shift := part.Offset - firstSlot - raised; shift != 0 {
		d.Shift = fmt.Sprintf("%+d", shift)
	}
}

// letterAt returns the expression for the letter at a position.
func (d *lettersData) letterAt(position, length int) string {
	if d.Length == "n" {
		return "s[" + indexAt(position, d.Length, d.Shortest, length) + "]"
	}
	return "byteAt(" + indexAt(position, d.Length, d.Shortest, length) + ")"
}

// indexAt returns the index for a position, in keys whose length is in the
// variable n: at least shortest, or exactly length unless that is 0.
func indexAt(position int, n string, shortest, length int) string {
	switch {
	case length > 0:
		return strconv.Itoa(form.IndexAt(length, position))
	case position > shortest:
		return fmt.Sprintf("smaller(%s, %d)-1", n, position)
	case position > 0:
		return strconv.Itoa(position - 1)
	case -position > shortest:
		return fmt.Sprintf("%s-smaller(%[1]s, %d)", n, -position)
	}
	return fmt.Sprintf("%s-%d", n, -position)
}

func (p *program) addLetterArray(name, comment string, table map[byte]int, bias int) {
	values := make([]int, 256)
	for c, value := range table {
		values[c] = value + bias
	}
	a := addArray(p, name, comment, values)
	a.Letters = slices.AppendSeq([]byte{}, maps.Keys(table)) // not nil, even if empty
	slices.Sort(a.Letters)
}

func (p *program) partOfLetter(hash *form.Letters) map[byte]int {
	partOf := map[byte]int{}
	for _, key := range p.Keys {
		if key == "" {
			continue
		}
		key = p.folded(key)
		c := hash.Selector.Letter(key)
		partOf[c] = form.RangeOf(key, hash.Selector, hash.Ranges)
		if p.IgnoreCase && 'a' <= c && c <= 'z' {
			partOf[c-'a'+'A'] = partOf[c]
		}
	}
	return partOf
}

func (p *program) summarizeLetters(hash *form.Letters) string {
	summary := fmt.Sprintf("It is a perfect hash of %s into %s: ", wording.Count(len(p.Keys), "key"), wording.Count(len(p.Rows), "slot"))
	switch {
	case hash.ByLength:
		return summary + "each length has its own sum of letter values."
	case hash.Ranges != nil:
		return summary + fmt.Sprintf("the letter at position %s selects one of %d sums of the length and letter values.", hash.Selector, len(hash.Parts))
	}
	part := hash.Parts[0]
	var positions []string
	for _, position := range part.Positions {
		positions = append(positions, strconv.Itoa(position))
	}
	if len(positions) == 1 {
		summary += "the length plus the value of the letter at position " + positions[0]
	} else {
		summary += "the length plus the values of the letters at positions " + wording.Join(positions, "and")
	}
	if part.Modulus > 0 {
		summary += ", modulo " + strconv.Itoa(part.Modulus)
	}
	return summary + "."
}
