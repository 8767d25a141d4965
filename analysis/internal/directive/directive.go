// Package directive parses and rewrites the comment that asks for a table.
package directive

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/source"
	"github.com/keyperf/keyperf/gen"
	"github.com/keyperf/keyperf/internal/lazy"
	"github.com/keyperf/keyperf/internal/wording"
)

// A Directive is the options of one list.
type Directive struct {
	// Span runs from the marker to the last option.
	Span               source.Span
	Name, Output       string
	Options            gen.Options
	Selection          source.Selection
	AssumeFixed        bool
	Result             source.ResultRequest
	Bare, Const, Range bool
	Split, Constants   string
	Takes              []string
	// Std is the dialect of C that is asked for, or "".
	Std      string
	Problems []source.Problem
	// Corrected is the directive with every typo corrected, or "" if there is
	// none or some problem has no likely correction.
	Corrected string

	words []word
}

// In reads the first of the comments. The options may go on in the lines below
// it, as they do once a formatter has wrapped a long directive.
func In(text string, comments []source.Comment) *Directive {
	first := comments[0]
	body := text[first.Body.Start:first.Body.End]
	if !Resembles(body) {
		return nil
	}
	for i := 1; i < len(comments) && strings.HasPrefix(text[comments[i].Start:], "//"); i++ {
		gap, more := text[comments[i-1].End:comments[i].Start], text[comments[i].Body.Start:comments[i].Body.End]
		words := split(more, 0)
		if !source.IsBlank(gap) || strings.Count(gap, "\n") != 1 || len(words) == 0 ||
			slices.ContainsFunc(words, func(w word) bool { return !slices.Contains(names, w.name) || !w.hasValue && !isFlag(w.name) }) {
			break
		}
		body += strings.Repeat(" ", comments[i].Body.Start-first.Body.Start-len(body)) + more
	}
	return Parse(blockMargin().ReplaceAllString(body, "$1 "), first.Body.Start)
}

// blockMargin matches the star that starts a later line of a block comment.
var blockMargin = lazy.Regexp(`(\n[ \t]*)\*`)

// Parse reads a comment's body, which starts at offset in its file. It returns
// nil if the comment is neither a directive nor a near miss.
func Parse(body string, offset int) *Directive {
	start, end, ok := findMarker(body)
	if !ok {
		return nil
	}
	d := &Directive{Span: source.Span{Start: offset + start, End: offset + end}, words: split(body[end:], offset+end)}
	if body[start:end] != Marker {
		d.fail(d.Span, fmt.Sprintf("%q is not a directive: did you mean %q?", body[start:end], Marker))
	}
	if len(d.words) > 0 {
		d.Span.End = d.words[len(d.words)-1].span.End
	}
	d.apply()
	return d
}

// Override returns d with more options, which win over its own. Options for
// another kind of method drop those that the directive has for its own.
func (d *Directive) Override(options string) (*Directive, error) {
	extra := &Directive{words: split(options, 0)}
	extra.apply()
	if len(extra.Problems) > 0 {
		return nil, errors.New(extra.Problems[0].Message)
	}
	old, chosen := d.Options.EffectiveMethod(), extra.Options.EffectiveMethod()
	otherFamily := slices.ContainsFunc(extra.words, func(w word) bool { return choosesHash(w.name) }) &&
		old != chosen && (!old.ReadsLetters() || !chosen.ReadsLetters())
	merged := &Directive{Span: d.Span}
	for _, w := range d.words {
		overridden := slices.ContainsFunc(extra.words, func(e word) bool { return e.name == w.name })
		if !overridden && (!otherFamily || !choosesHash(w.name)) {
			merged.words = append(merged.words, w)
		}
	}
	for _, w := range extra.words {
		w.span = d.Span
		merged.words = append(merged.words, w)
	}
	merged.apply()
	return merged, nil
}

func (d *Directive) fail(span source.Span, message string) {
	d.Problems = append(d.Problems, source.Problem{Kind: source.BadDirective, Span: span, Message: message})
}

func (d *Directive) apply() {
	corrected, correctable := []string{Marker}, true
	for i, w := range d.words {
		err := d.set(w)
		if err == nil && slices.ContainsFunc(d.words[:i], func(earlier word) bool { return earlier.name == w.name }) {
			err = fmt.Errorf("%s is given twice: remove one", w.name)
		}
		if err == nil {
			corrected = append(corrected, w.text)
			continue
		}
		message, correction := explain(w, err)
		d.fail(w.span, message)
		corrected, correctable = append(corrected, correction), correctable && correction != ""
	}
	if len(d.Problems) > 0 && correctable {
		d.Corrected = strings.Join(corrected, " ")
	}
	if err := cmp.Or(d.Options.Validate(), d.settleResult()); err != nil && len(d.Problems) == 0 {
		d.fail(d.Span, err.Error())
	}
}

func (d *Directive) set(w word) error {
	switch {
	case w.problem != "":
		return errors.New(w.problem)
	case !slices.Contains(names, w.name):
		return fmt.Errorf("unknown option %s: the options are %s", wording.Quote(w.name), wording.Join(names, "and"))
	case w.value == "" && !isFlag(w.name) && !strings.ContainsAny(w.text, "\"`'“‘"):
		return fmt.Errorf("%s needs a value: write it after %[1]s=", w.name)
	}
	switch w.name {
	case "name":
		d.Name = w.value
	case "output":
		d.Output = w.value
	case source.AssumeFixed:
		return setFlag(&d.AssumeFixed, w)
	case "bare":
		return setFlag(&d.Bare, w)
	case "const":
		return setFlag(&d.Const, w)
	case "range":
		return setFlag(&d.Range, w)
	case "split":
		d.Split = w.value
		if w.value == "" {
			return errors.New(`split needs a separator, as in split=" "`)
		}
	case "returns", "value", "default", "type", "constants", "takes":
		return d.setResult(w)
	case "std":
		d.Std = strings.ToLower(w.value)
		if !slices.Contains(valueNames(w.name), d.Std) {
			return fmt.Errorf("%s is not a dialect: use %s", wording.Quote(w.value), wording.Join(valueNames(w.name), "or"))
		}
	case "from":
		d.Selection.From = &w.value
	case "to":
		d.Selection.To = &w.value
	case "field":
		return setColumn(&d.Selection.Field, w)
	default:
		return d.Options.Set(w.name, w.value)
	}
	return nil
}

// explain turns an error into a message, with a correction if one is likely.
func explain(w word, err error) (message, correction string) {
	if !slices.Contains(names, w.name) && w.problem == "" {
		if name := nearest(strings.TrimLeft(w.name, "-"), names); name != "" {
			return fmt.Sprintf("unknown option %q: did you mean %q?", w.name, name), name + w.text[len(w.name):]
		}
	}
	if value := nearest(w.value, valueNames(w.name)); value != "" && value != w.value {
		return fmt.Sprintf("unknown value %q for %s: did you mean %q?", w.value, w.name, value), w.name + "=" + value
	}
	return err.Error(), ""
}

// SpanOf returns where an option is written, or the whole directive's span.
func (d *Directive) SpanOf(option string) source.Span {
	for _, w := range d.words {
		if w.name == option {
			return w.span
		}
	}
	return d.Span
}

// With returns the text of the directive with its search options replaced.
// Options keep their places, and the others their spelling.
func (d *Directive) With(opts gen.Options) string {
	opts.IgnoreCase = false
	fresh := split(opts.String(), 0)
	texts := []string{Marker}
	for _, w := range d.words {
		if i := slices.IndexFunc(fresh, func(f word) bool { return f.name == w.name }); i >= 0 {
			texts = append(texts, fresh[i].text)
			fresh = slices.Delete(fresh, i, i+1)
		} else if !choosesHash(w.name) {
			texts = append(texts, w.text)
		}
	}
	for _, w := range fresh {
		texts = append(texts, w.text)
	}
	return strings.Join(texts, " ")
}

// Adding returns the text of the directive with more options.
func (d *Directive) Adding(options []string) string {
	texts := []string{Marker}
	for _, w := range d.words {
		texts = append(texts, w.text)
	}
	return strings.Join(append(texts, options...), " ")
}
