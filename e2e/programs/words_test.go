package programs

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// keyPool holds the keys that lists are drawn from.
var keyPool = strings.Fields(`if in int do done else elif for fork while break case type true x go
	return continue naïve content-type content-length access-control-allow-origin`)

const (
	// addedKey is what a change puts into a list.
	addedKey = "added"
	// keyPrefix is what some macros put before a key.
	keyPrefix = "x_"
	// outsideKey starts the strings that from= and to= leave out.
	outsideKey = "<"
)

func helpFor(key string) string { return "about " + key }

// queryPool is what every lookup is asked: all strings that any list can hold in
// any column, and near misses.
var queryPool = func() []string {
	all := []string{"", addedKey, "<begin>", "<end>"}
	for _, key := range keyPool {
		last := len(key) - 1
		all = append(all, asIdentifier(key), capitalized(asIdentifier(key)))
		all = append(all, key, helpFor(key), keyPrefix+key, key+"s", key[:last], key[:last]+"_", "_"+key[1:], capitalized(key))
	}
	slices.Sort(all)
	return slices.Compact(all)
}()

func quoted(texts []string) string {
	literals := make([]string, len(texts))
	for i, text := range texts {
		literals[i] = strconv.Quote(text)
	}
	return strings.Join(literals, ", ")
}

var (
	commentOrString = regexp.MustCompile(`//.*|(?s:/\*.*?\*/)|"(?:[^"\\\n]|\\.)*"`)
	identifier      = regexp.MustCompile(`\b[A-Za-z_]\w*`)
)

func identifiers(code string) []string {
	return identifier.FindAllString(commentOrString.ReplaceAllString(code, " "), -1)
}

// wordsOf returns the names in a program's generated code that its user could
// declare too. Ordinary ones must never matter. Special ones are those of the
// language's library, or made from the lookup's name, for which a refusal is fair.
func (l *language) wordsOf(before, after string) (ordinary, special []string) {
	taken := slices.Concat(identifiers(before), strings.Fields(l.reserved))
	for _, word := range identifiers(after) {
		word = strings.TrimPrefix(word, "kp_") // the prefix itself is documented as ours
		switch {
		case slices.Contains(taken, word) || strings.HasPrefix(word, "__") || word == "_" || word == lookupName:
		case strings.Contains(strings.ToLower(word), "keyperf"): // nobody else's
		case slices.Contains(strings.Fields(l.predeclared), word) || strings.Contains(strings.ToLower(word), lookupName):
			special = append(special, word)
		default:
			ordinary = append(ordinary, word)
		}
		taken = append(taken, word)
	}
	return ordinary, special
}

// addNames gives a program names of its user's that are taken from the code that
// was generated for it, so that whatever name keyperf comes to use is tried.
func (l *language) addNames(p *program, generated string, random *rand.Rand) {
	ordinary, special := l.wordsOf(p.text(), generated)
	p.words = ordinary
	if len(special) > 0 && !p.has(apart) && random.IntN(6) == 0 {
		p.words = []string{special[random.IntN(len(special))]}
		p.add(part{name: "special name", gives: doubtful + " special"})
	}
	if len(p.words) == 0 { // it was refused, so there is no code
		return
	}
	random.Shuffle(len(p.words), func(i, j int) { p.words[i], p.words[j] = p.words[j], p.words[i] })
	p.choose(l.names, random)
	p.render()
}

// listNamedLikeOurs is a part of each language's names.
var listNamedLikeOurs = part{name: "list named like ours", needs: "!special !macro !extern", slots: slots{"name": "$word"}}
