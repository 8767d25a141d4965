package letter

import (
	"cmp"
	"math/rand/v2"
	"slices"
)

// rarestLast orders the letters from the end: the last is the one with the
// fewest keys, and so on among the keys that remain. Late letters then have
// few keys to fit when few slots are free. A nil random breaks ties in order.
func (p *Problem) rarestLast(random *rand.Rand) []int {
	// A key that has a letter twice weighs more: it moves two slots at a time.
	weigh := func(w, letter int) int { return 1 + p.words[w].times(letter) }
	load := make([]int, len(p.symbols))
	order := upTo(len(p.symbols))
	for letter, users := range p.users {
		for _, w := range users {
			load[letter] += weigh(w, letter)
		}
	}
	if random != nil {
		shuffle(random, order)
	}
	gone := make([]bool, len(p.words))
	for last := len(order) - 1; last >= 0; last-- {
		lightest := last
		for i, letter := range order[:last] {
			if load[letter] < load[order[lightest]] {
				lightest = i
			}
		}
		order[last], order[lightest] = order[lightest], order[last]
		for _, w := range p.users[order[last]] {
			if gone[w] {
				continue
			}
			gone[w] = true
			for i, letter := range p.words[w].letters {
				if i == 0 || letter != p.words[w].letters[i-1] {
					load[letter] -= weigh(w, letter)
				}
			}
		}
	}
	return order
}

// descending returns 0 to n-1 by falling key. A nil random keeps ties in order.
func descending[K cmp.Ordered](n int, random *rand.Rand, key func(int) K) []int {
	order, keys := upTo(n), make([]K, n)
	for i := range keys {
		keys[i] = key(i)
	}
	if random != nil {
		shuffle(random, order)
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(keys[b], keys[a]) })
	return order
}

func shuffle(random *rand.Rand, items []int) {
	random.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
}

// ranks inverts an order: it returns each letter's place in it.
func ranks(order []int) []int {
	rank := make([]int, len(order))
	for i, letter := range order {
		rank[letter] = i
	}
	return rank
}

// groups returns, for each letter in order, the words that it completes.
func (p *Problem) groups(order []int) [][]int {
	rank := ranks(order)
	groups := make([][]int, len(order))
	for w, word := range p.words {
		if len(word.letters) > 0 {
			last := slices.MaxFunc(word.letters, func(a, b int) int { return rank[a] - rank[b] })
			groups[rank[last]] = append(groups[rank[last]], w)
		}
	}
	return groups
}

// usualGroups returns the groups of the order that has no noise. Callers must not change them.
func (p *Problem) usualGroups() [][]int {
	if p.cachedGroups == nil {
		p.cachedGroups = p.groups(p.rarestLast(nil))
	}
	return p.cachedGroups
}

// Limits on [Problem.Difficulty].
const (
	// Easy problems are nearly always solved in a few milliseconds.
	Easy = 1e4
	// Hopeless problems are worth only patternSteps.
	Hopeless = 1e9
)

// patternSteps are enough where keys have a pattern that beats the odds, as r00 to r99 do.
const patternSteps = 100_000

// Difficulty estimates how many dead ends a search meets on the way to a
// table with at most blanks empty slots, taking slots to fall at random.
func (p *Problem) Difficulty(blanks int) float64 {
	return difficulty(p.usualGroups(), len(p.words), len(p.words)+blanks)
}

// difficulty is the inverse of the chance of getting through the worst run of
// letters. It only multiplies and divides, which rounds alike on every CPU.
func difficulty(groups [][]int, words, size int) float64 {
	worst, run := 1.0, 1.0
	free := size - words
	for _, group := range slices.Backward(groups) {
		fits := float64(size) // how many values are expected to fit the group
		for range group {
			free++
			fits *= float64(free) / float64(size)
		}
		run = max(1, run/fits)
		worst = max(worst, run)
	}
	return worst
}
