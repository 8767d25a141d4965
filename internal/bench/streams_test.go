package bench

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/keyperf/keyperf/internal/testenv"
	"github.com/keyperf/keyperf/internal/testkeys"
)

// streamLength is too many queries for a branch predictor to learn.
const streamLength = 200_000

// realStream is the headline: the words of source code.
const realStream = "real"

var streamNames = []string{realStream, "hits", "half", "misses", "near"}

// writeStreams writes each stream as a file with a query on each line, and
// returns the checksum that a right lookup gives for it.
func writeStreams(b *testing.B, dir testenv.Dir, list testkeys.List, ignoreCase bool) map[string]string {
	b.Helper()
	keys, source, read := list.Keys, realWords(b, list.Name), 0
	random := rand.New(rand.NewPCG(1, 1))
	oracle := testkeys.Oracle(keys, ignoreCase)
	pick := func(from []string) string { return from[random.IntN(len(from))] }
	// Non-keys are dictionary words, in capitals if the keys are.
	nonKeys := testkeys.Dictionary(b, 20_000, 9)
	if all := strings.Join(keys, ""); all == strings.ToUpper(all) {
		nonKeys = strings.Fields(strings.ToUpper(strings.Join(nonKeys, " ")))
	}
	nonKeys = slices.DeleteFunc(nonKeys, func(word string) bool { return oracle(word) >= 0 })
	hit := func() string {
		if ignoreCase {
			if random.IntN(2) == 0 {
				return strings.ToLower(pick(keys))
			}
			return strings.ToUpper(pick(keys))
		}
		return pick(keys)
	}
	sources := map[string]func() string{
		"hits":   hit,
		"misses": func() string { return pick(nonKeys) },
		"half":   func() string { return pick([]string{hit(), pick(nonKeys)}) },
		realStream: func() string {
			// A text that came round again could be learnt, so what it lacks is drawn at random.
			read++
			if read > len(source) {
				return pick(source)
			}
			return source[read-1]
		},
		"near": func() string {
			for {
				near := []rune(hit())
				near[random.IntN(len(near))] = rune(pick(nonKeys)[0])
				if oracle(string(near)) < 0 {
					return string(near)
				}
			}
		},
	}
	checksums := map[string]string{}
	for _, name := range streamNames {
		var text strings.Builder
		checksum := 0
		for range streamLength {
			query := sources[name]()
			text.WriteString(query + "\n")
			checksum += oracle(query) + 1
		}
		dir.Write(name, text.String())
		checksums[name] = fmt.Sprint(checksum)
	}
	return checksums
}
