// Package testkeys has the lists of keys, and the queries, that tests share.
package testkeys

import (
	"embed"
	"fmt"
	"go/token"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/keyperf/keyperf/internal/testenv"
)

//go:embed testdata/*.keys
var files embed.FS

// CookSets names the six lists of Cook and Oldehoeft.
var CookSets = []string{"engwords", "asciiwds", "preswds", "pdefwds", "opcodes", "valwds"}

// Paper returns one of the papers' lists.
func Paper(name string) []string {
	text, err := files.ReadFile("testdata/" + name + ".keys")
	if err != nil {
		panic(err)
	}
	return strings.Split(strings.TrimSpace(string(text)), "\n")
}

// GoKeywords returns the keywords of Go.
func GoKeywords() (keys []string) {
	for t := token.BREAK; t <= token.VAR; t++ {
		keys = append(keys, t.String())
	}
	return keys
}

// Numbers returns "0" to n-1.
func Numbers(n int) []string {
	keys := make([]string, n)
	for i := range keys {
		keys[i] = strconv.Itoa(i)
	}
	return keys
}

// Words returns n distinct pronounceable words, the same on every call.
func Words(n int) []string {
	const consonants, vowels = "bcdfghklmnnprrssttvw", "aaeeeiioouy"
	random := rand.New(rand.NewPCG(7, 7))
	seen := make(map[string]bool, n)
	words := make([]string, 0, n)
	for len(words) < n {
		word := make([]byte, 2+random.IntN(6)+random.IntN(7))
		for i := range word {
			letters := consonants
			if (i+len(word))%2 == 1 {
				letters = vowels
			}
			word[i] = letters[random.IntN(len(letters))]
		}
		if !seen[string(word)] {
			seen[string(word)] = true
			words = append(words, string(word))
		}
	}
	return words
}

// A List is keys with a name for a test.
type List struct {
	Name string
	Keys []string
}

// Awkward returns lists of the kinds that have broken similar tools.
func Awkward() []List {
	lists := []List{
		{"none", []string{}},
		{"one", []string{"only"}},
		{"empty", []string{""}},
		{"empty-and-others", []string{"a", "", "bc", "defgh"}},
		{"prefix", []string{"c", "c2"}},
		{"nul", []string{"a", "a\x00", "a\x00\x00", "a\x00b", "\x00"}},
		{"non-ascii", []string{"é", "É", "naïve", "日本語", "😀", "x😀y", "if"}},
		{"case-neighbours", []string{"@", "`", "[", "{", "a@z", "a`z", "long[enough]", "long{enough}", "mixedCase"}},
		{"quotes", []string{`"`, `\`, "'", "*/", "/*", "//keyperf:end", "a\nb", "\r", "??/", "${x}", `\u0022`, "%d", "\u2028", "\u202e", "\ufeff"}},
		{"one-long", append(Words(31), strings.Repeat("long", 1250))},
	}
	for _, n := range []int{16, 24, 32, 64} {
		lists = append(lists, List{fmt.Sprint("numbers-", n), Numbers(n)})
	}
	var middles, lengths []string
	for i := range 20 {
		middles = append(middles, strings.Repeat("x", 37)+string(rune('a'+i))+strings.Repeat("x", 70))
	}
	for n := 1; n <= 40; n++ {
		lengths = append(lengths, strings.Repeat("abcdefghij", 4)[:n])
	}
	return append(lists, List{"differ-in-the-middle", middles}, List{"every-length", lengths}, List{"up-to-16", lengths[3:16]}, List{"up-to-8", lengths[:8]})
}

// Queries returns the keys and strings that are nearly keys: with a byte
// changed, added, dropped or swapped, in another case, and far too long.
func Queries(keys []string) []string {
	queries := append([]string{"", "\x00", "\xff\xfe", "a\x00x", "if (x)", strings.Repeat("z", 6000)}, keys...)
	for k := 0; k < len(keys); k += 1 + len(keys)/200 {
		key := keys[k]
		queries = append(queries, key+"\x00", key+"s", "x"+key, key+key, key+strings.Repeat("\x00", 256), strings.ToUpper(key), strings.ToLower(key))
		for i := 0; i < len(key); i += 1 + len(key)/128*31 {
			queries = append(queries, key[:i], key[:i]+key[i+1:])
			for _, flip := range []byte{0x01, 0x20, 0x80} {
				queries = append(queries, key[:i]+string([]byte{key[i] ^ flip})+key[i+1:])
			}
			if i > 0 {
				queries = append(queries, key[:i-1]+key[i:i+1]+key[i-1:i]+key[i+1:])
			}
			if key[i] < 0x80 { // the same low byte in UTF-16
				queries = append(queries, key[:i]+string(rune(0x100+int(key[i])))+key[i+1:])
			}
		}
	}
	slices.Sort(queries)
	return slices.Compact(queries)
}

// Oracle returns the right answer to a query: an index, or -1.
func Oracle(keys []string, ignoreCase bool) func(query string) int {
	index := make(map[string]int, len(keys))
	for i, key := range keys {
		index[Normal(key, ignoreCase)] = i + 1
	}
	// Indexes are stored plus one, so that a missing key gives -1.
	return func(query string) int { return index[Normal(query, ignoreCase)] - 1 }
}

// Normal returns the form of a key under which equal keys are the same.
func Normal(key string, ignoreCase bool) string {
	folded := []byte(key)
	for i, c := range folded {
		if ignoreCase && strings.IndexByte("ABCDEFGHIJKLMNOPQRSTUVWXYZ", c) >= 0 {
			folded[i] += 'a' - 'A'
		}
	}
	return string(folded)
}

// Distinct generates up to most keys that are distinct, and often much alike.
func Distinct(most int, ignoreCase bool) *rapid.Generator[[]string] {
	bytesOf := func(c *rapid.Generator[byte], longest int) *rapid.Generator[string] {
		return rapid.Map(rapid.SliceOfN(c, 0, longest), func(b []byte) string { return string(b) })
	}
	key := rapid.OneOf(
		rapid.StringMatching(`[a-zA-Z_]{1,12}`),
		bytesOf(rapid.SampledFrom([]byte("ab\x00A")), 20),
		bytesOf(rapid.Byte(), 40),
		rapid.StringMatching(`x{20}[a-c]{1,2}x{30}`),
	)
	return rapid.SliceOfNDistinct(key, 0, most, func(key string) string { return Normal(key, ignoreCase) })
}

// Dictionary returns n words drawn at random from the all-lower-case words of
// Debian's wamerican, or all of them if it has fewer.
func Dictionary(t testing.TB, n int, seed uint64) []string {
	t.Helper()
	testenv.SkipIfShort(t, "needs wamerican")
	text, err := os.ReadFile("/usr/share/dict/american-english")
	if err != nil {
		testenv.Missing(t, "wamerican")
	}
	words := slices.DeleteFunc(strings.Fields(string(text)), func(word string) bool { return strings.Trim(word, "abcdefghijklmnopqrstuvwxyz") != "" })
	rand.New(rand.NewPCG(seed, 1)).Shuffle(len(words), func(i, j int) { words[i], words[j] = words[j], words[i] })
	return words[:min(n, len(words))]
}

// Folder returns the key files of the folder that $KEYS names, shortest first,
// or without it some of our own lists.
func Folder(t testing.TB) []List {
	t.Helper()
	folder := os.Getenv("KEYS")
	if folder == "" {
		return []List{{"go-keywords", GoKeywords()}, {"states", Paper("states")}, {"pascal75", Paper("pascal75")}, {"words-500", Words(500)}, {"words-2000", Words(2000)}}
	}
	paths, _ := filepath.Glob(filepath.Join(folder, "*.keys")) // a bad pattern matches nothing
	if len(paths) == 0 {
		t.Fatalf("KEYS=%s has no .keys files", folder)
	}
	var lists []List
	for _, path := range paths {
		text, err := os.ReadFile(path)
		testenv.Check(t, err)
		keys := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })
		keys = slices.DeleteFunc(keys, func(line string) bool { return strings.HasPrefix(line, "#keyperf:") })
		lists = append(lists, List{strings.TrimSuffix(filepath.Base(path), ".keys"), keys})
	}
	slices.SortStableFunc(lists, func(a, b List) int { return len(a.Keys) - len(b.Keys) })
	return lists
}
