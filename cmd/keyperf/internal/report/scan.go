package report

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/keyperf/keyperf/analysis"
	"github.com/keyperf/keyperf/internal/lazy"
	"github.com/keyperf/keyperf/internal/wording"
)

// A Lookup is one that scan has found.
type Lookup struct {
	Path   string `json:"path"`
	Line   int    `json:"line"`
	Form   string `json:"form"`
	Count  int    `json:"count"`
	Ready  bool   `json:"ready"`
	Reason string `json:"reason"`

	description string
}

// Lookups describes what converting a file's candidates would come to.
func Lookups(path string, outcomes []analysis.Outcome) (lookups []Lookup) {
	for _, o := range outcomes {
		reason := o.Caution
		if o.Refusal != nil {
			reason = o.Refusal.Error()
		}
		lookups = append(lookups, Lookup{path, o.Line, o.Form, o.Count, reason == "", reason, o.Describe()})
	}
	return lookups
}

// ScanJSON prints an array, which is empty rather than null.
func ScanJSON(w io.Writer, lookups []Lookup, _ int) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(append([]Lookup{}, lookups...))
}

// ScanText prints each lookup with its command or its reason. minKeys is 0 by default.
func ScanText(w io.Writer, lookups []Lookup, minKeys int) error {
	out, ready := bufio.NewWriter(w), 0
	for _, l := range lookups {
		place := wording.Printable(fmt.Sprintf("%s:%d", l.Path, l.Line))
		fmt.Fprintf(out, "%s: %s\n", place, l.description)
		if l.Ready {
			fmt.Fprintf(out, "    keyperf convert %s\n", shellWord(place))
			ready++
		} else {
			fmt.Fprintf(out, "    not ready: %s\n", wording.Printable(l.Reason))
		}
	}
	switch {
	case len(lookups) > 0:
		fmt.Fprintf(out, "\n%s, %d ready to convert.\n", wording.Count(len(lookups), "lookup"), ready)
	case minKeys == 0:
		fmt.Fprintln(out, "No lookup here is large enough for a table to be faster. To see smaller ones, use --min-keys 2.")
	default:
		fmt.Fprintf(out, "No lookup here has %s or more and no table.\n", wording.Count(minKeys, "key"))
	}
	return out.Flush()
}

var plainWord = lazy.Regexp(`^[\w./:@+-]+$`)

// shellWord makes a path safe to paste as an argument.
func shellWord(path string) string {
	if strings.HasPrefix(path, "-") {
		path = "./" + path
	}
	if plainWord().MatchString(path) {
		return path
	}
	return "'" + strings.ReplaceAll(path, "'", `'\''`) + "'"
}
