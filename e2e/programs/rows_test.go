package programs

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
)

// A row is one entry of a list. Its id is not its position.
type row struct {
	key, help string
	id        int
	// opens and closes are the slots of the condition around the row, if it has one.
	opens, closes string
}

func randomRows(random *rand.Rand) []row {
	rows := make([]row, 4+random.IntN(6))
	keys := random.Perm(len(keyPool))
	for i, id := range random.Perm(len(rows)) {
		rows[i] = row{key: keyPool[keys[i]], help: helpFor(keyPool[keys[i]]), id: id}
	}
	return rows
}

func (r row) slot(name string) (text string, found bool) {
	words := strings.Split(strings.NewReplacer("ï", "_u00ef_", "-", "_").Replace(r.key), "_")
	for i, word := range words {
		words[i] = capitalized(word)
	}
	text, found = slots{
		"key": strconv.Quote(r.key), "bareKey": r.key, "help": strconv.Quote(r.help), "id": strconv.Itoa(r.id),
		"if": r.opens, "endif": r.closes,
		"mixed":         []string{"$even", "$odd"}[r.id%2],
		"mark":          strconv.Itoa(r.mark()),
		"camelConstant": constantPrefix + strings.Join(words, ""),
		"upperConstant": strings.ToUpper(constantPrefix + "_" + strings.Join(words, "_")),
	}[name]
	return text, found
}

// mark is what the row's case in a switch adds to the index, to show that it was taken.
func (r row) mark() int { return 100 * (r.id + 1) }

func separator(isLast bool) string {
	if isLast {
		return ""
	}
	return ","
}

func keysOf(rows []row) (keys []string) {
	for _, r := range rows {
		keys = append(keys, r.key)
	}
	return keys
}

func capitalized(word string) string { return strings.ToUpper(word[:1]) + word[1:] }

func asIdentifier(key string) string { return strings.NewReplacer("ï", "i", "-", "_").Replace(key) }

// bareNames makes each key an identifier, or a keyword.
func bareNames(rows []row) []row {
	for i := range rows {
		rows[i].key = asIdentifier(rows[i].key)
	}
	return rows
}

// memberNames makes each key a name that can be declared.
func memberNames(rows []row) []row {
	for i := range rows {
		rows[i].key = capitalized(asIdentifier(rows[i].key))
	}
	return rows
}

// rowsOfBuild returns the rows that one of the two builds has, as they are written.
func (p *program) rowsOfBuild(isTwin bool) []row {
	if isTwin && p.has(twinned) {
		return p.twin
	}
	return slices.DeleteFunc(slices.Clone(p.rows), func(r row) bool { return r.opens != "" && isTwin == (r.opens == "$ifNotTwin") })
}

// rowConditions puts some rows under #if or #[cfg]. The first and the last stay as
// they are, for the actions that name them.
var rowConditions = dimension{
	{name: "all rows in each build"},
	{name: "all rows in each build"},
	{name: "rows under conditions", gives: conditional + " " + uncounted, rewrite: func(rows []row) []row {
		rows[1].opens, rows[1].closes = "$ifNotTwin", "$endCondition"
		rows[2].opens, rows[2].closes = "$ifTwin", "$endCondition"
		return rows
	}},
	{name: "a key in both branches", gives: conditional + " " + uncounted, rewrite: func(rows []row) []row {
		again := row{key: rows[1].key, help: rows[1].help, id: len(rows), opens: "$otherwise", closes: "$endCondition"}
		rows[1].opens = "$ifNotTwin"
		return slices.Insert(rows, 2, again)
	}},
}

var (
	cRowConditions    = needing("!twinned !positioned !macro !filled !enum !split", rowConditions)
	rustRowConditions = needing("slice !twinned !positioned", rowConditions)
)
