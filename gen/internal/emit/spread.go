package emit

import (
	"fmt"
	"math"
	"slices"

	"github.com/keyperf/keyperf/gen/internal/form"
	"github.com/keyperf/keyperf/internal/wording"
)

// maxNarrowKeys is the longest list whose slots take 16 bits: of the strings
// that are not keys, one in 64 then gets as far as the comparison.
const maxNarrowKeys = 1024

type spreadData struct {
	*form.Spread
	Mask      uint32
	PilotBase uint64
}

// describeSpread stores each row XORed with some of its key's hash, the tag.
// Undoing that with the hash of any other string nearly always gives a row that is
// out of range, so most misses return before the key's row is loaded.
func (p *program) describeSpread(spread *form.Spread, how string, tag func(key string) uint32) {
	p.spread = &spreadData{spread, math.MaxUint16, form.PilotBase & (math.MaxUint64 >> spread.Ignored)}
	if len(p.Keys) > maxNarrowKeys {
		p.spread.Mask = math.MaxInt32
	}
	choice := "the top bits pick"
	if spread.Pilots != nil {
		choice = "the top bits pick a pilot, which steers the key to"
		addArray(p, "pilots", "holds the pilot of each bucket", spread.Pilots)
	}
	slots := addArray(p, "slots", "holds the row of the key in each slot, XORed with its hash so that other strings come out of range", p.Rows)
	slots.Highest = int(p.spread.Mask)
	for row := 0; row < len(p.Keys) && !p.sizeOnly; row++ {
		slots.Values[p.SlotOf[row]] ^= int(tag(p.folded(p.Keys[row])) & p.spread.Mask)
	}
	p.Summary = fmt.Sprintf("It is a perfect hash of %s: %s, and %s one of %d slots.", wording.Count(len(p.Keys), "key"), how, choice, len(p.Rows))
}

type unitsData struct {
	*form.Units
	Indexes  []string // of the units that are read
	EmptyRow int      // as in lettersData
	// Queries shorter than Shortest are turned away before any is read.
	Shortest int
}

func (p *program) describeUnits(hash *form.Units) {
	// Short queries are common, so a test for the shortest key would often be
	// mispredicted. It pays only when all keys are long.
	data := unitsData{Units: hash, EmptyRow: slices.Index(p.Keys, ""), Shortest: 1}
	if p.Shortest >= 8 {
		data.Shortest = p.Shortest
	}
	for _, position := range hash.Positions {
		data.Indexes = append(data.Indexes, indexAt(position, "n", data.Shortest, 0))
	}
	p.template, p.data, p.mix = "units.tmpl", data, hash.Whole
	how := "the length and " + wording.Count(len(hash.Positions), "letter") + " are multiplied"
	if hash.Whole != nil {
		how = "all letters are mixed"
	}
	p.describeSpread(&hash.Spread, how, func(key string) uint32 { return uint32(hash.Sum(key)) })
}
