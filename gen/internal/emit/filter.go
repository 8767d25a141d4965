package emit

import (
	"fmt"
	"math/bits"
)

// gainsFromFilter reports whether most words would fail a filter, and pass the test of
// the shortest length that comes without one.
func (p *program) gainsFromFilter() bool {
	const mostKeys, mostLikeWords, longWord = 3000, 200, 8
	likeWords := 0
	for _, key := range p.Keys[:min(len(p.Keys), mostKeys)] {
		if key != "" && len(key) <= longWord && (p.IgnoreCase || key[0] >= 'a') {
			likeWords++
		}
	}
	return p.Shortest > 0 && p.Shortest <= longWord && len(p.Keys) <= mostKeys && likeWords <= mostLikeWords
}

// describeFilter adds a quick test that most words of real text fail. Without it they
// would meet a branch on their length, which is a coin toss.
func (p *program) describeFilter() (index string) {
	if !p.gainsFromFilter() {
		return ""
	}
	size := 1 << min(max(bits.Len(uint(4*len(p.Keys))), 6), 11)
	// These take one instruction and two, and keep the pairs of small letters well apart.
	factor, fold, letter := 9, byte(0), "int(s[%s])"
	if size > 256 {
		factor = 33
	}
	if p.IgnoreCase {
		fold, letter = 0x20, "(int(s[%s])|0x20)"
	}
	lengths := make([]uint16, size)
	for _, key := range p.Keys {
		lengths[(factor*int(key[0]|fold)+int(key[len(key)-1]|fold))%size] |= 1 << (len(key) % 16)
	}
	addArray(p, "filter", "holds a bit for the length of each key, by its first and last letters", lengths)
	return fmt.Sprintf("(%d*"+letter+" + "+letter+") & %d", factor, "0", "n-1", size-1)
}
