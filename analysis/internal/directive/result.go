package directive

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/keyperf/keyperf/analysis/internal/source"
	"github.com/keyperf/keyperf/internal/lazy"
	"github.com/keyperf/keyperf/internal/wording"
)

func setFlag(flag *bool, w word) error {
	*flag = true
	if w.hasValue {
		return fmt.Errorf("%s takes no value: write it alone, or leave it out", w.name)
	}
	return nil
}

func setColumn(column *int, w word) error {
	number, err := strconv.Atoi(w.value)
	if err != nil || number < 1 {
		return fmt.Errorf("%s is not a column: count from 1, as in %s=2", wording.Quote(w.value), w.name)
	}
	*column = number
	return nil
}

var prefixPattern = lazy.Regexp(`^[A-Za-z][A-Za-z0-9_]*$`)

// setResult takes the options that shape the lookup's signature.
func (d *Directive) setResult(w word) error {
	switch w.name {
	case "returns":
		d.Result.Returns = source.Returns(strings.ToLower(w.value))
		return checkChoice(w.name, string(d.Result.Returns))
	case "value":
		return setColumn(&d.Result.Column, w)
	case "default":
		d.Result.Default = w.value
		if typed := strings.TrimLeft(w.text[len(w.name):], "= \t"); typed != "" && typed != w.value && closingQuote[[]rune(typed)[0]] != 0 {
			d.Result.Quoted = typed
		}
		if len(w.value) == 1 && d.Result.Quoted != "" {
			return nil // a character, perhaps a bracket
		}
		return checkCode(w)
	case "type":
		d.Result.Type = strings.TrimSpace(w.value)
		return checkCode(w)
	case "constants":
		d.Constants = w.value
		if !prefixPattern().MatchString(w.value) {
			return fmt.Errorf("%s cannot start a name: use letters, digits and underscores, as in constants=kw", wording.Quote(w.value))
		}
		return nil
	}
	d.Takes = slices.Compact(slices.Sorted(strings.SplitSeq(strings.ToLower(w.value), ",")))
	for _, input := range d.Takes {
		if err := checkChoice(w.name, input); err != nil {
			return err
		}
	}
	return nil
}

func checkChoice(option, value string) error {
	if slices.Contains(valueNames(option), value) {
		return nil
	}
	return fmt.Errorf("%s does not take %s: use %s", option, wording.Quote(value), wording.Join(valueNames(option), "or"))
}

// literal matches a string or a character. A lone ' may be a Rust lifetime.
var literal = lazy.Regexp(`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)'`)

// checkCode makes sure that an option's value can be put into generated code
// without swallowing what follows it.
func checkCode(w word) error {
	code, depth := literal().ReplaceAllString(w.value, "x"), 0
	for i := 0; i < len(code) && depth >= 0; i++ {
		depth += source.NestingStep(code[i])
	}
	switch {
	case depth != 0 || strings.Contains(code, `"`):
		return fmt.Errorf("the brackets or quotes in %s= do not pair up: if it has spaces, put all of it in quotes", w.name)
	case strings.ContainsFunc(w.value, unicode.IsControl) || strings.Contains(code, "//") || strings.Contains(code, "/*") || strings.HasSuffix(code, ";"):
		return fmt.Errorf("%s= takes one line of code, with no comment and no semicolon at its end", w.name)
	}
	return nil
}

// settleResult applies what options imply, and reports those that conflict.
func (d *Directive) settleResult() error {
	r := &d.Result
	if r.Returns == "" && (r.Column > 0 || r.Default != "" || r.Quoted != "") {
		r.Returns = source.ReturnsValue
	}
	switch {
	case r.Returns != source.ReturnsValue && r.Column > 0:
		return fmt.Errorf("returns=%s has no use for value=: remove one of them", r.Returns)
	case r.Returns != source.ReturnsValue && (r.Default != "" || r.Quoted != ""):
		return fmt.Errorf("returns=%s has no use for default=: remove one of them", r.Returns)
	case r.Type != "" && r.Returns != source.ReturnsValue && r.Returns != source.ReturnsRow:
		return errors.New("type= is the type of a value or a row: add returns=value or returns=row")
	case d.Bare && d.Split != "":
		return errors.New("the keys are either identifiers or the pieces of a string: remove bare or split=")
	}
	return nil
}

// Extras returns the options that add to the generated code without changing its
// result, in one spelling.
func (d *Directive) Extras() (options []string) {
	if d.Constants != "" {
		options = append(options, "constants="+d.Constants)
	}
	if d.Takes != nil {
		options = append(options, "takes="+strings.Join(d.Takes, ","))
	}
	if d.Const {
		options = append(options, "const")
	}
	if d.Range {
		options = append(options, "range")
	}
	return options
}
