package emit

import (
	"slices"
	"strings"
)

const (
	prettierWidth  = 80
	prettierIgnore = "// prettier-ignore"
)

// guardFromPrettier marks each statement that Prettier would lay out in another way by
// default: one with a long line, or with an array over several.
func guardFromPrettier(source, margin string) string {
	isComment := func(line string) bool { return strings.HasPrefix(strings.TrimSpace(line), "//") }
	wouldChange := func(line string) bool {
		code, _, _ := strings.Cut(line, "; //")
		return !isComment(line) && (len(margin)+len(code)+strings.Count(code, "\t") > prettierWidth || strings.HasSuffix(line, "["))
	}
	var out []string
	for lines := strings.Split(source, "\n"); len(lines) > 0; {
		length := 1
		for length < len(lines) && !isComment(lines[0]) && continuesStatement(lines[length]) {
			length++
		}
		if slices.ContainsFunc(lines[:length], wouldChange) {
			out = append(out, prettierIgnore)
		}
		out, lines = append(out, lines[:length]...), lines[length:]
	}
	return strings.Join(out, "\n")
}

func continuesStatement(line string) bool {
	return line == "" || strings.ContainsAny(line[:1], " \t}])")
}
