package emit

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// listRows returns the rows of the list, which are its keys unless Result.Rows says.
func (p *program) listRows() []Row {
	if p.Result.Rows != nil {
		return p.Result.Rows
	}
	rows := make([]Row, len(p.Keys))
	for i := range rows {
		rows[i].Key = i
	}
	return rows
}

// RowCount returns how many rows a build can have at most.
func (p *program) RowCount() int {
	if p.Result.Rows != nil {
		return len(p.Result.Rows)
	}
	return len(p.Keys)
}

// HasPlaces reports whether a key's place depends on the build.
func (p *program) HasPlaces() bool { return p.Result.Rows != nil }

// eachRow returns a text for each of the list's rows.
func (p *program) eachRow(text func(i int, row Row) string) []string {
	texts := make([]string, p.RowCount())
	for i, row := range p.listRows() {
		texts[i] = text(i, row)
	}
	return texts
}

// A keyConstant names the index of a row's key.
type keyConstant struct {
	Row
	Name, Value string
	// Comment is the key in quotes. It also tells the constant from one of the user's.
	Comment string
}

// describeConstants names the constants, and gives them their values in a list
// that has no conditions.
func (p *program) describeConstants(l Language) error {
	if p.Constants == "" {
		return nil
	}
	names := l.ConstantNames(p.Constants, p.Keys)
	if i := slices.IndexFunc(names, func(name string) bool { return name == p.Name || name == p.List || l.Declares(p.Name, name) }); i >= 0 {
		return fmt.Errorf("constants=%s would declare %s, which is taken: choose another prefix", p.Constants, names[i])
	}
	for i, row := range p.listRows() {
		c := keyConstant{Row: row, Name: names[row.Key], Value: strconv.Itoa(p.Result.First + i), Comment: constantComment(p.Keys[row.Key])}
		if p.Result.SpelledIndexes != nil {
			c.Value = p.Result.SpelledIndexes[i]
		}
		p.ConstantRows = append(p.ConstantRows, c)
	}
	return nil
}

// constantEscapes keep a key from ending a block comment or an inline script.
var constantEscapes = strings.NewReplacer("*/", `*\x2f`, "/*", `\x2f*`, "</", `\x3c/`)

// constantComment is ASCII, since a Java compiler may be told of no other encoding.
func constantComment(key string) string {
	var text strings.Builder
	for _, r := range strings.TrimPrefix(string(appendKeyComment(nil, key)), " // ") {
		if r > '~' {
			text.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			text.WriteRune(r)
		}
	}
	return constantEscapes.Replace(constantEscapes.Replace(text.String())) // twice, for /*/
}

// ConstantsComment returns the sentence above the constants.
func (p *program) ConstantsComment() string { return "The index of each key in " + p.listName() + "." }
