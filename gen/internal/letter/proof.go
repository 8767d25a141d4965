package letter

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/keyperf/keyperf/gen/internal/budget"
	"github.com/keyperf/keyperf/internal/wording"
)

const exhaustedProof = "every choice of letter values was tried, and each sends two keys to one slot"

// proofSteps is the budget of an exhaustive search that runs before a paper's
// search, because the papers' searches cannot prove that there is no table.
const proofSteps = 300_000

// refutePlain returns a reason why no values fit the keys into size slots in a
// row, or "". Such a table would also work modulo its size, so a proof against
// the modular table is a proof against this one too.
func (p *Problem) refutePlain(size int, meter budget.Meter) string {
	if len(p.words) < 2 {
		return ""
	}
	for _, group := range p.sameLetterGroups() {
		byLength := func(a, b int) int { return p.words[a].length - p.words[b].length }
		if shortest, longest := slices.MinFunc(group, byLength), slices.MaxFunc(group, byLength); byLength(longest, shortest) >= size {
			return fmt.Sprintf("%s, more than a table of %s allows", p.describeSameLetters(shortest, longest), wording.Count(size, "slot"))
		}
	}
	if proof := cmp.Or(p.refuteByParity(size), p.refuteModular(size)); proof != "" || size > 4*len(p.words) {
		return proof
	}
	if _, exhausted := p.restart(size, true, meter); exhausted {
		return exhaustedProof
	}
	return ""
}

// refuteModular returns a reason why no values fit the keys into a table of
// the given size when sums wrap around, or "" if it knows of none.
func (p *Problem) refuteModular(size int) string {
	for _, group := range p.sameLetterGroups() {
		seen := make(map[int]int, len(group))
		for _, w := range group {
			residue := p.words[w].length % size
			if other, ok := seen[residue]; ok {
				return fmt.Sprintf("%s, which a table of %s wraps onto one slot",
					p.describeSameLetters(other, w), wording.Count(size, "slot"))
			}
			seen[residue] = w
		}
	}
	if size%2 == 0 {
		if proof := p.refuteByParity(size); proof != "" {
			return proof
		}
	}
	if size == len(p.words) {
		return p.refuteByTotal()
	}
	return ""
}

// sameLetterGroups returns the sets of two or more words that have the same letters.
// Their slots are always as far apart as their lengths.
func (p *Problem) sameLetterGroups() [][]int {
	if p.sameLetters != nil {
		return p.sameLetters
	}
	p.sameLetters = [][]int{}
	sorted := upTo(len(p.words))
	byLetters := func(a, b int) int { return slices.Compare(p.words[a].letters, p.words[b].letters) }
	slices.SortFunc(sorted, func(a, b int) int { return cmp.Or(byLetters(a, b), a-b) })
	for start, end := 0, 1; start < len(sorted); end++ {
		if end == len(sorted) || byLetters(sorted[start], sorted[end]) != 0 {
			if end-start > 1 {
				p.sameLetters = append(p.sameLetters, sorted[start:end])
			}
			start = end
		}
	}
	return p.sameLetters
}

func (p *Problem) describeSameLetters(a, b int) string {
	gap := p.words[a].length - p.words[b].length
	return fmt.Sprintf("%s and %s share their letters and their lengths differ by %d",
		wording.Quote(p.keys[a]), wording.Quote(p.keys[b]), max(gap, -gap))
}

// refuteByParity counts the words whose letters come in pairs. Those add an
// even amount, so the word's slot is odd or even as its length is.
func (p *Problem) refuteByParity(size int) string {
	var pinned [2][]string
	for w, word := range p.words {
		if !slices.ContainsFunc(word.letters, func(l int) bool { return word.times(l)%2 == 1 }) {
			pinned[word.length%2] = append(pinned[word.length%2], p.keys[w])
		}
	}
	for parity, name := range []string{"even", "odd"} {
		if room := (size + 1) / 2; len(pinned[parity]) > room {
			return fmt.Sprintf("%s have their letters in pairs and %s lengths, so they need %d %s slots, and a table of %d has only %d",
				wording.Keys(pinned[parity]), name, len(pinned[parity]), name, size, room)
		}
	}
	return ""
}

// refuteByTotal adds up all slots. In a full table of n they are 0 to n-1
// modulo n, while letter values move the total only in multiples of how often
// each letter is read.
func (p *Problem) refuteByTotal() string {
	n := len(p.words)
	// The stride is the greatest common divisor of n and all the frequencies.
	stride, total := n, 0
	for _, frequency := range p.frequencies() {
		for frequency != 0 {
			stride, frequency = frequency, stride%frequency
		}
	}
	for slot, word := range p.words {
		total = (total + word.length - slot) % stride
	}
	if total == 0 {
		return ""
	}
	return fmt.Sprintf("every letter is read a multiple of %d times, so no values make the slots add up to those of a full table of %d", stride, n)
}
