package gen

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/keyperf/keyperf/gen/internal/form"
	"github.com/keyperf/keyperf/internal/lazy"
)

// A Partition cuts a list into parts with a letter table each. The zero value
// leaves the choice to Build.
type Partition struct {
	// ByLength makes a part of each key length. Every part reads the fewest
	// positions that suit it; Options.Positions, if set, is tried first.
	ByLength bool
	// Ranges make a part of the keys whose letter at Position is in each.
	// They ascend and do not overlap.
	Position int
	Ranges   []Range
	// ShortPosition, if not 0, takes the place of Position for the keys that do not
	// reach beyond it: with 3 and 2, a key of up to three bytes is cut by its second.
	ShortPosition int
}

// LetterOf returns the letter by which Ranges select the part of a key, which must not be empty.
func (p *Partition) LetterOf(key string) byte { return p.selector().Letter(key) }

func (p *Partition) selector() form.Selector {
	return form.Selector{Position: p.Position, Short: p.ShortPosition}
}

// A Range is the bytes from First to Last, both included.
type Range struct{ First, Last byte }

func (p *Partition) isAuto() bool { return p != nil && !p.ByLength && p.Ranges == nil }

// String returns "auto", "length", or a position and ranges: "2:A-L,M-Z" or "3/2:A-L,M-Z".
func (p *Partition) String() string {
	switch {
	case p.isAuto():
		return "auto"
	case p.ByLength:
		return "length"
	}
	ranges := make([]string, len(p.Ranges))
	for i, r := range p.Ranges {
		ranges[i] = spellBound(r.First)
		if r.Last != r.First {
			ranges[i] += "-" + spellBound(r.Last)
		}
	}
	return p.selector().String() + ":" + strings.Join(ranges, ",")
}

// readsWell reports whether its ranges need no escapes.
func (p *Partition) readsWell() bool { return !strings.Contains(p.String(), `\`) }

// spellBound escapes all punctuation, which could end the option or its comment.
func spellBound(c byte) string {
	if '0' <= c && c <= '9' || 'a' <= c|0x20 && c|0x20 <= 'z' {
		return string(rune(c))
	}
	return fmt.Sprintf(`\x%02x`, c)
}

var rangePattern = lazy.Regexp(`^(\\x[[:xdigit:]]{2}|[!-~])(?:-(\\x[[:xdigit:]]{2}|[!-~]))?$`)

func parsePartition(text string) (*Partition, error) {
	switch strings.ToLower(text) {
	case "auto":
		return &Partition{}, nil
	case "length":
		return &Partition{ByLength: true}, nil
	}
	where, ranges, _ := strings.Cut(text, ":")
	long, short, hasShort := strings.Cut(where, "/")
	p := &Partition{}
	var err error
	p.Position, err = parsePosition(long)
	if hasShort && err == nil {
		p.ShortPosition, err = parsePosition(short)
	}
	if err != nil || ranges == "" {
		return nil, fmt.Errorf("%q is not a partition: use length, auto, or a position and letter ranges such as 2:A-L,M-Z", text)
	}
	for field := range strings.SplitSeq(ranges, ",") {
		bounds := rangePattern().FindStringSubmatch(field)
		if bounds == nil {
			return nil, fmt.Errorf(`%q is not a letter range: write A-L, or \x80-\xff for other bytes`, field)
		}
		r := Range{parseBound(bounds[1]), parseBound(bounds[1])}
		if bounds[2] != "" {
			r.Last = parseBound(bounds[2])
		}
		if r.Last < r.First || len(p.Ranges) > 0 && r.First <= p.Ranges[len(p.Ranges)-1].Last {
			return nil, fmt.Errorf("the range %s is out of order: ranges must ascend and not overlap", field)
		}
		p.Ranges = append(p.Ranges, r)
	}
	return p, nil
}

func parseBound(text string) byte {
	if len(text) == 1 {
		return text[0]
	}
	c, _ := strconv.ParseUint(text[2:], 16, 8) // rangePattern let only hex digits through
	return byte(c)
}

// formRanges returns the ranges as they apply to keys. Folded keys have no
// capitals, so under ignore-case a range of capitals means its small letters.
func (p *Partition) formRanges(ignoreCase bool) []form.Range {
	ranges := make([]form.Range, len(p.Ranges))
	for i, r := range p.Ranges {
		if ignoreCase && 'A' <= r.First && r.Last <= 'Z' {
			r = Range{r.First | 0x20, r.Last | 0x20}
		}
		ranges[i] = form.Range(r)
	}
	return ranges
}

// rangeParts returns the indexes of the keys in each range.
func (p *Partition) rangeParts(keys []string, ignoreCase bool) ([][]int, error) {
	ranges := p.formRanges(ignoreCase)
	parts := make([][]int, len(ranges))
	var outside []int
	for i, key := range keys {
		if part := form.RangeOf(key, p.selector(), ranges); part >= 0 {
			parts[part] = append(parts[part], i)
		} else {
			outside = append(outside, i)
		}
	}
	if outside != nil {
		return parts, &RangeError{Keys: outside}
	}
	return parts, nil
}

// pick returns the items at the indexes.
func pick[T any](items []T, indexes []int) []T {
	picked := make([]T, len(indexes))
	for i, index := range indexes {
		picked[i] = items[index]
	}
	return picked
}
