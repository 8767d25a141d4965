package emit

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/keyperf/keyperf/gen/internal/form"
	"github.com/keyperf/keyperf/internal/wording"
)

type wordsData struct {
	*form.Words
	HasMiddle, Sampled bool
	PilotBase          uint64
}

func (p *program) describeWords(hash *form.Words) {
	data := wordsData{hash, hash.Longest > form.OneWord, hash.Longest > form.TwoWords, form.PilotBase}
	p.template, p.data = "words.tmpl", data
	p.describeSpread(&hash.Spread, "the key is read as words and multiplied")

	p.Words = make([][]uint64, len(p.Keys))
	for i, key := range p.Keys {
		ends, middle := hash.Load(p.folded(key))
		if p.Words[i] = []uint64{ends, middle}; !data.HasMiddle {
			p.Words[i] = p.Words[i][:1]
		}
	}
}

// WordNames returns the names of the words in a row.
func (p *program) WordNames() []string { return []string{"ends", "middle"}[:len(p.Words[0])] }

// wordsOf returns a key's words as literals.
func (p *program) wordsOf(row int) string {
	var literals []byte
	for _, word := range p.Words[row] {
		literals = strconv.AppendUint(append(literals, ", 0x"...), word, 16)
	}
	return string(literals[2:])
}

// wordRows returns a line for each key, from a format that takes its words, its
// length and a comment.
func (p *program) wordRows(format string) string {
	rows := make([]string, len(p.Keys))
	for i, key := range p.Keys {
		rows[i] = fmt.Sprintf(format, p.wordsOf(i), len(key), keyComment(key))
	}
	return strings.Join(rows, "\n")
}

func (p *program) describeSpread(spread *form.Spread, how string) {
	choice := "the top bits pick"
	if spread.Pilots != nil {
		choice = "the top bits pick a pilot, which steers the key to"
		p.addArray("pilots", "holds the pilot of each bucket", convertAll[int](spread.Pilots))
	}
	p.addSlots()
	p.Summary = fmt.Sprintf("It is a perfect hash of %s: %s, and %s one of %d slots.", wording.Count(len(p.Keys), "key"), how, choice, len(p.Rows))
}

type unitsData struct {
	*form.Units
	Indexes            []string // of the units that are read
	EmptyRow, Shortest int      // as in lettersData
	PilotBase          uint32
}

func (p *program) describeUnits(hash *form.Units) {
	data := unitsData{Units: hash, EmptyRow: slices.Index(p.Keys, ""), Shortest: max(p.Shortest, 1), PilotBase: form.PilotBase & math.MaxUint32}
	for _, position := range hash.Positions {
		data.Indexes = append(data.Indexes, indexAt(position, "n", data.Shortest, 0))
	}
	p.template, p.data, p.mix = "units.tmpl", data, hash.Whole
	if hash.Whole != nil {
		p.describeSpread(&hash.Spread, "all characters are mixed")
	} else {
		p.describeSpread(&hash.Spread, "the length and "+wording.Count(len(hash.Positions), "character")+" are multiplied")
	}
}
