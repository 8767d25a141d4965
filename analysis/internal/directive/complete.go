package directive

import (
	"fmt"
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/source"
)

// listOptions say how to read a list, or what to make of it. Above a switch, the code
// already says that.
var listOptions = strings.Fields("returns default value field from to bare split")

// WantsIndexes reports whether the directive asks for a lookup that gives indexes.
func (d *Directive) WantsIndexes() bool {
	return d.Result.Returns == source.ReturnsIndex || d.Constants != "" && d.Result.Returns == ""
}

// Completed returns the text of a directive above a switch, with the options that its
// conversion needs. It fails if one of its own would change what the code does.
func (d *Directive) Completed(options []string) (string, error) {
	needed := &Directive{words: split(strings.Join(options, " "), 0)}
	needed.apply()
	texts := []string{Marker}
	for _, w := range d.words {
		i := slices.IndexFunc(needed.words, func(other word) bool { return other.name == w.name })
		agrees := i >= 0 && strings.Trim(needed.words[i].value, `"`) == strings.Trim(w.value, `"`) ||
			w.name == "returns" && (d.Result.Returns == needed.Result.Returns || d.Result.Returns == source.ReturnsIndex && needed.Result.Returns == "")
		switch {
		case slices.Contains(listOptions, w.name) && !agrees:
			return "", fmt.Errorf("%s does not agree with what the code does: remove it from the directive", w.text)
		case w.name == "takes" && i >= 0:
			w.text = "takes=" + strings.Join(slices.Compact(slices.Sorted(slices.Values(slices.Concat(d.Takes, needed.Takes)))), ",")
		}
		if i >= 0 {
			needed.words = slices.Delete(needed.words, i, i+1)
		}
		texts = append(texts, w.text)
	}
	for _, w := range needed.words {
		texts = append(texts, w.text)
	}
	return strings.Join(texts, " "), nil
}
