package emit

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/keyperf/keyperf/gen/internal/form"
)

// wordsData says how to read a query as words.
type wordsData struct {
	*form.Words
	// Loads holds the expression of each word, and Offsets what they use.
	Loads, Offsets []string
}

func (p *program) describeWords(hash *form.Words) {
	p.template, p.data = "words.tmpl", hash
	p.describeSpread(&hash.Spread, "the key is read as words and multiplied", func(key string) uint32 { return uint32(hash.Sum(key) >> 32) })
	p.Filter = p.describeFilter()
	p.compareWords(hash)
}

// compareWords has the lookup verify a key by its words rather than its text.
func (p *program) compareWords(shape *form.Words) {
	p.loads = &wordsData{Words: shape}
	p.loads.describeLoads()
	if p.sizeOnly {
		return
	}
	p.Words = make([][]uint64, len(p.Keys))
	all := make([]uint64, 0, len(p.Keys)*shape.Count)
	for i, key := range p.Keys {
		var words [form.MaxWords]uint64
		shape.Load(p.folded(key), &words)
		all = append(all, words[:shape.Count]...)
		p.Words[i] = all[len(all)-shape.Count:]
	}
}

func (d *wordsData) describeLoads() {
	for i := range d.Count {
		// Loads come in pairs, as far from the front as from the back. A narrow word
		// holds a whole pair, and a wide word half of one.
		from := i
		if d.Wide {
			from = i / 2
		}
		front, back := "0", "last"
		if from > 0 {
			front = fmt.Sprint("at", from)
			back += "-" + front
		}
		if from > len(d.Offsets) {
			offset := fmt.Sprintf("int((uint32(last)*%d + 512) >> 10)", d.Shares[from])
			if d.IsCommon() {
				offset = "(n >> 3) << 2"
			}
			d.Offsets = append(d.Offsets, front+" := "+offset)
		}
		switch {
		case !d.Wide:
			d.Loads = append(d.Loads, fmt.Sprintf("load32(%s) | load32(%s)<<32", front, back))
		case i%2 == 0:
			d.Loads = append(d.Loads, "load64("+front+")")
		default:
			d.Loads = append(d.Loads, "load64("+back+")")
		}
	}
}

// WordNames returns the names of the words in a row.
func (p *program) WordNames() []string {
	var names []string
	for i := range p.Words[0] {
		names = append(names, fmt.Sprint("w", i))
	}
	return names
}

// appendWords appends a key's words as literals.
func (p *program) appendWords(line []byte, row int) []byte {
	for i, word := range p.Words[row] {
		if i > 0 {
			line = append(line, ", "...)
		}
		line = strconv.AppendUint(append(line, "0x"...), word, 16)
	}
	return line
}

// wordRows returns a line for each key: its words and its length in brackets,
// and a comment with the key if namesKeys.
func (p *program) wordRows(brackets string, namesKeys bool) string {
	var out strings.Builder
	out.Grow(len(p.Keys) * (20*len(p.Words[0]) + 14 + min(p.Longest, 32)))
	var line []byte
	for i, key := range p.Keys {
		line = append(p.appendWords(append(line[:0], brackets[0]), i), ", "...)
		line = append(strconv.AppendInt(line, int64(len(key)), 10), brackets[1], ',')
		if namesKeys {
			line = appendKeyComment(line, key)
		}
		line = append(line, '\n')
		out.Write(line)
	}
	return strings.TrimSuffix(out.String(), "\n")
}
