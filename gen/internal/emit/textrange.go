package emit

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/keyperf/keyperf/gen/internal/form"
	"github.com/keyperf/keyperf/internal/lazy"
)

// A rangeData says how to look up a stretch of a larger text. The code is a few
// statements with no branch, which each language's template spells:
//
//	w0 = load(text + start) & load(masks + at)    and so on, for each word
//	key = the one in the slot at the top bits of w0 * multiplier
//	it is a hit if the words and the length are those of the key
type rangeData struct {
	*form.Prefix
	// KeysInSlots says that a slot holds its key and row. Otherwise it holds only the
	// row, and Arrays has the slots and any pilots before them.
	KeysInSlots bool
	Arrays      []*array
	// Window is the number of bytes of ones, and of zeros after them, that the masks are
	// read from. It is a power of two, so that any length gives an offset within it.
	Window int
	// HasOthers says that some keys are left to the plain lookup, and HasEmpty that
	// the empty one is among them.
	HasOthers, HasEmpty bool
	// Selects says that the result is chosen with no branch, since its caller may have none.
	Selects bool
}

// mostKeysInSlots is where the saving of a load stops being worth the room of the blanks.
const mostKeysInSlots = 100

// plainValue matches a name or a number, which a compiler may well have at hand.
var plainValue = lazy.Regexp(`^-?[\w:.]+$`)

func (p *program) describeRange() {
	if p.PrefixHash == nil {
		return
	}
	r := &rangeData{Prefix: p.PrefixHash, Window: p.PrefixHash.Covered(), HasEmpty: p.Shortest == 0}
	if r.Count == 3 {
		r.Window = 32
	}
	r.HasOthers = r.HasEmpty || p.Longest > r.Covered()
	result := p.Result
	// A value is then read on a miss too, which must not be what first computes it.
	isComputed := slices.ContainsFunc(result.Values, func(value string) bool { return !plainValue().MatchString(value) })
	r.Selects = plainValue().MatchString(result.Default) && !isComputed && !p.HasPlaces() && !result.Live && !result.HasFunctions
	r.KeysInSlots = r.Pilots == nil && len(p.Keys) <= mostKeysInSlots
	if r.Pilots != nil {
		r.Arrays = append(r.Arrays, &array{Name: "rangePilots", Comment: "holds the pilot of each bucket", Values: convertAll[int](r.Pilots), Highest: int(slices.Max(r.Pilots))})
	}
	if !r.KeysInSlots {
		r.Arrays = append(r.Arrays, &array{Name: "rangeSlots", Comment: "holds the row of the key in each slot", Values: convertAll[int](r.Rows), Highest: len(p.Keys) - 1})
	}
	p.Ranges = r
}

// WordOffsets returns where each word starts.
func (r *rangeData) WordOffsets() (offsets []int) {
	for i := range r.Count {
		offsets = append(offsets, 8*i)
	}
	return offsets
}

// Mask takes the negative of a length to its offset in the masks.
func (r *rangeData) Mask() int { return r.Window - 1 }

// Terms returns what the hash is the sum of: each a variable and its multiplier.
func (r *rangeData) Terms() (terms [][2]string) {
	for i := range r.Hashed {
		terms = append(terms, [2]string{fmt.Sprint("w", i), fmt.Sprintf("%#x", r.Multipliers[i])})
	}
	if r.HashesLength {
		terms = append(terms, [2]string{"n", fmt.Sprintf("%#x", r.Multipliers[form.MaxPrefixWords])})
	}
	return terms
}

func (r *rangeData) SlotShift() int    { return 64 - r.SlotBits }
func (r *rangeData) BucketShift() int  { return 64 - r.BucketBits }
func (r *rangeData) PilotBase() string { return fmt.Sprintf("%#x", uint64(form.PilotBase)) }

// Plus returns what to write after an index to move it on.
func (r *rangeData) Plus(offset int) string {
	if offset == 0 {
		return ""
	}
	return fmt.Sprint(" + ", offset)
}

// Masks returns the bytes of the masks as the text of a string, given an escape for each.
func (r *rangeData) Masks(ones, zeros string) []string {
	const perLine = 16
	all := slices.Concat(slices.Repeat([]string{ones}, r.Window), slices.Repeat([]string{zeros}, r.Window))
	var lines []string
	for line := range slices.Chunk(all, perLine) {
		lines = append(lines, strings.Join(line, ""))
	}
	return lines
}

// Columns returns the number of words in an element of the array of keys.
func (r *rangeData) Columns() int {
	if r.KeysInSlots {
		return r.Count + 2
	}
	return r.Count + 1
}

// RowColumn is where such an element has its row. The length is in column Count.
func (r *rangeData) RowColumn() int { return r.Count + 1 }

// KeysComment says what the array of keys holds.
func (r *rangeData) KeysComment() string {
	if r.KeysInSlots {
		return "holds the words, the length and the row of the key in each slot."
	}
	return "holds the words and the length of the key in each row."
}

// RangeKeyCount returns the length of the array of keys.
func (p *program) RangeKeyCount() int {
	if p.Ranges.KeysInSlots {
		return len(p.Ranges.Rows)
	}
	return len(p.Keys)
}

// RangeKeys returns the elements of the array of keys: a line for each key, with its
// numbers in brackets, and before them any blanks.
func (p *program) RangeKeys(brackets, blank string, namesKeys bool) string {
	r := p.Ranges
	var lines, blanks []string
	for i := range p.RangeKeyCount() {
		row := i
		if r.KeysInSlots {
			row = int(r.Rows[i])
		}
		key := p.Keys[row]
		// The empty string hashes to the first slot, where it would equal a blank.
		isBlank := !r.Holds(key) || r.KeysInSlots && i > 0 && r.SlotOf(r.Sum(p.folded(key))) != i
		if isBlank {
			blanks = append(blanks, blank+",")
			continue
		}
		if blanks != nil {
			lines, blanks = append(lines, wrap("", blanks)), nil
		}
		line, words := []byte{brackets[0]}, form.PrefixWords(p.folded(key))
		for _, word := range words[:r.Count] {
			line = append(strconv.AppendUint(append(line, "0x"...), word, 16), ", "...)
		}
		line = strconv.AppendInt(line, int64(len(key)), 10)
		if r.KeysInSlots {
			line = strconv.AppendInt(append(line, ", "...), int64(row), 10)
		}
		line = append(line, brackets[1], ',')
		if namesKeys {
			line = appendKeyComment(line, key)
		}
		lines = append(lines, string(line))
	}
	if blanks != nil {
		lines = append(lines, wrap("", blanks))
	}
	return strings.Join(lines, "\n")
}

// rangePurpose and masksComment are the comments that every language has.
const (
	rangePurpose = "for the bytes of text from start up to end. It may read any of the text, and nothing outside it."
	masksComment = "gives the mask for each length, when it is read from an offset."
)

func (p *program) RangePurpose() string { return rangePurpose }
func (p *program) MasksComment() string { return masksComment }
