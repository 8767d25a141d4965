package gen

import (
	"fmt"
	"strings"

	"github.com/keyperf/keyperf/gen/internal/form"
	"github.com/keyperf/keyperf/internal/wording"
)

// Formula says in a line how the table finds a key's slot.
func (t *Table) Formula() string {
	switch hash := t.hash.(type) {
	case *form.Letters:
		if len(hash.Parts) > 1 {
			return fmt.Sprintf("slot = the letter sum of the key's part, one of %d", len(hash.Parts))
		}
		return "slot = " + t.Parts()[0].Formula()
	case *form.Words:
		return spreadFormula(&hash.Spread, "the length and the key, read as "+wording.Count(hash.Count, "word")+", each times a constant")
	case *form.Units:
		if hash.Whole != nil {
			return spreadFormula(&hash.Spread, "all letters, mixed")
		}
		return spreadFormula(&hash.Spread, "the length and the letters at "+Positions(hash.Positions).String()+", each times a constant")
	case *form.Graph:
		return fmt.Sprintf("slot = (value[first hash] + value[second hash]) mod %d, over %d vertices", hash.Keys, len(hash.Values))
	}
	return "slot = start + (second hash mod divisor) mod size, from the header that the first hash picks"
}

func spreadFormula(spread *form.Spread, sum string) string {
	if spread.Pilots != nil {
		return fmt.Sprintf("slot = top %d bits of hash * pilot[top %d bits of hash]; hash = %s", spread.SlotBits, spread.BucketBits, sum)
	}
	return fmt.Sprintf("slot = top %d bits of hash; hash = %s", spread.SlotBits, sum)
}

// Trace returns lines that say what is read of the key with the given index,
// and how that leads to its slot.
func (t *Table) Trace(index int) []string {
	key, slot := fold(t.keys[index:index+1], t.opts.IgnoreCase)[0], t.SlotOf(index)
	switch hash := t.hash.(type) {
	case *form.Letters:
		return traceLetters(hash.PartOf(key), key, slot)
	case *form.Words:
		return []string{"reads its letters as " + wording.Count(hash.Count, "word"), fmt.Sprintf("hash %#x gives slot %d", hash.Sum(key), slot)}
	case *form.Units:
		read := "reads every letter"
		if hash.Whole == nil {
			read = "reads the letters at " + Positions(hash.Positions).String()
		}
		return []string{read, fmt.Sprintf("hash %#x gives slot %d", uint32(hash.Sum(key)), slot)}
	case *form.Graph:
		u, v := hash.Edge(key)
		return []string{fmt.Sprintf("reads every letter, for vertices %d and %d", u, v), fmt.Sprintf("(%d + %d) mod %d = slot %d", hash.Values[u], hash.Values[v], hash.Keys, slot)}
	case *form.Groups:
		a, b := hash.Sum(key)
		x := a % uint32(len(hash.Starts))
		return []string{fmt.Sprintf("reads every letter, for header %d", x), fmt.Sprintf("%d + (%d mod %d) mod %d = slot %d", hash.Starts[x], b, hash.Divisors[x], hash.Sizes[x], slot)}
	}
	return nil
}

func traceLetters(part *form.Part, key string, slot int) []string {
	var read []string
	sum := fmt.Sprint("length ", len(key))
	for i := 0; i < len(part.Positions) && key != ""; i++ {
		c := form.LetterAt(key, part.Positions[i])
		read = append(read, fmt.Sprintf("%s at %d", wording.Letter(c), part.Positions[i]))
		sum += fmt.Sprintf(" + %d (%s)", part.Values[part.Table(i)][c], wording.Letter(c))
	}
	if read == nil {
		read = []string{"no letter"}
	}
	return []string{"reads " + strings.Join(read, ", "), fmt.Sprintf("%s = slot %d", finishSum(sum, part.Modulus, part.Offset), slot)}
}

// Formula returns the sum for people to read.
func (p Part) Formula() string {
	sum := "length"
	for _, position := range p.Positions {
		sum += fmt.Sprintf(" + value[letter %d]", position)
	}
	return finishSum(sum, p.Modulus, p.Offset)
}

func finishSum(sum string, modulus, offset int) string {
	if modulus > 0 {
		sum = fmt.Sprintf("(%s) mod %d", sum, modulus)
	}
	if offset != 0 {
		sum += fmt.Sprintf(" %+d", offset)
	}
	return sum
}
