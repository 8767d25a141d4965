package bench

import (
	"fmt"
	"go/build"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/keyperf/keyperf/internal/testenv"
	"github.com/keyperf/keyperf/internal/testkeys"
)

// streamLength is too many queries for a branch predictor to learn.
const streamLength = 200_000

var streamNames = []string{"hits", "half", "misses", "near", "tokens"}

// sourceTokens are the words of real source text: Go's own net/http.
var sourceTokens = sync.OnceValue(func() (tokens []string) {
	paths, _ := filepath.Glob(filepath.Join(build.Default.GOROOT, "src/net/http/*.go"))
	for _, path := range paths {
		text, _ := os.ReadFile(path)
		tokens = append(tokens, regexp.MustCompile(`[A-Za-z_]\w*`).FindAllString(string(text), -1)...)
	}
	return tokens
})

// writeStreams writes each stream as a file with a query on each line, and
// returns the checksum that a right lookup gives for it.
func writeStreams(b *testing.B, dir testenv.Dir, keys []string, ignoreCase bool) map[string]string {
	b.Helper()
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
		"tokens": func() string { return pick(sourceTokens()) },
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
