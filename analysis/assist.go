package analysis

import (
	"context"
	"fmt"
	"slices"
	"sort"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/convert"
	"github.com/keyperf/keyperf/analysis/internal/directive"
	"github.com/keyperf/keyperf/analysis/internal/source"
	"github.com/keyperf/keyperf/gen"
	"github.com/keyperf/keyperf/internal/wording"
)

// A Note is what there is to say about a place, as lines of plain text.
type Note struct {
	Span  Span
	Lines []string
}

// Describe returns a note on the directive or the key at an offset, or nil.
func (f *File) Describe(ctx context.Context, offset int) (*Note, error) {
	for _, t := range f.tables {
		if t.comment.Start <= offset && offset < t.directive.Span.End {
			return t.describeDirective(ctx, offset)
		}
		if t.search == nil {
			continue
		}
		key := sort.Search(len(t.list.Keys), func(key int) bool { return t.list.SpanOf(key).End > offset })
		if key < len(t.list.Keys) && t.list.SpanOf(key).Contains(offset) {
			return t.describeKey(ctx, key)
		}
	}
	return nil, nil
}

func (t *table) describeDirective(ctx context.Context, offset int) (*Note, error) {
	note := &Note{Span: Span(t.directive.Span)}
	if t.search != nil {
		built, err := t.search.build(ctx)
		if err != nil {
			return nil, err
		}
		opts := t.directive.Options
		note.Lines = []string{fmt.Sprintf("%s: %s, method=%s", t.name, wording.Count(len(t.list.Keys), "key"), opts.EffectiveMethod())}
		if table := built.table; table != nil {
			note.Lines = append(note.Lines, table.Formula(),
				fmt.Sprintf("%s, %d%% full, %s", wording.Count(table.Slots(), "slot"), table.Fill(), wording.Count(table.Bytes(), "byte")))
		} else {
			note.Lines = append(note.Lines, "These options give no table.")
		}
		note.Lines = append(note.Lines, t.classicVerdict())
	}
	if t.list != nil && t.list.IsMap && t.list.KeyType == "" && t.directive.Result.Returns == "" && t.directive.Constants == "" {
		note.Lines = append(note.Lines, "", "The lookup returns a key's place in the list as it is written, which is of little use with a map or a set: add "+convert.UsefulResults(t.list)[0][0]+".")
	}
	for _, option := range directive.Options {
		if span := t.directive.SpanOf(option.Name); span != t.directive.Span && span.Contains(offset) {
			note.Lines = append(note.Lines, "", option.Name+": "+option.Help)
		}
	}
	if note.Lines == nil {
		return nil, nil
	}
	return note, nil
}

func (t *table) classicVerdict() string {
	const classic = "The classic hash of the first and last letters (positions=1,-1) "
	collisions := gen.Collisions(t.list.Keys, gen.Options{IgnoreCase: t.directive.Options.IgnoreCase})
	if len(collisions) == 0 {
		return classic + "has no collision here."
	}
	return classic + "has " + wording.Count(len(collisions), "collision") + ", such as " + wording.Keys(t.keysAt(collisions[0].Keys)) + "."
}

func (t *table) describeKey(ctx context.Context, key int) (*Note, error) {
	built, err := t.search.build(ctx)
	if err != nil {
		return nil, err
	}
	text := t.list.Keys[key]
	note := &Note{Span(t.list.SpanOf(key)), []string{"key " + wording.Quote(text) + ", " + wording.Count(len(text), "byte")}}
	if built.table != nil {
		note.Lines = append(note.Lines, built.table.Trace(key)...)
		return note, nil
	}
	note.Lines = append(note.Lines, "no slot: these options give no table")
	return note, nil
}

// Slots returns a note with the slot of each key within a span.
func (f *File) Slots(ctx context.Context, within Span) (notes []Note, err error) {
	for _, t := range f.tables {
		if t.search == nil || t.list.Span.End < within.Start || t.list.Span.Start > within.End {
			continue
		}
		built, err := t.search.build(ctx)
		if err != nil {
			return nil, err
		}
		for key := 0; built.table != nil && key < len(t.list.Keys); key++ {
			if span := t.list.SpanOf(key); within.Start <= span.End && span.End <= within.End {
				notes = append(notes, Note{Span(span), []string{fmt.Sprint("slot ", built.table.SlotOf(key))}})
			}
		}
	}
	return notes, nil
}

// Regions returns the stretches of generated code.
func (f *File) Regions() (spans []Span) {
	for _, r := range f.regions {
		spans = append(spans, Span(r.Span))
	}
	return spans
}

// A Completion is text that may replace a span of a directive.
type Completion struct {
	Span       Span
	Text, Help string
}

// Complete returns what may be typed at an offset, best first.
func (f *File) Complete(ctx context.Context, offset int) ([]Completion, error) {
	text := f.src.Text
	start := strings.LastIndexAny(text[:offset], " \t\r\n") + 1
	typed := text[start:offset]
	for _, t := range f.tables {
		marker := t.directive.Span.Start + len(directive.Marker)
		if t.comment.Start < t.comment.End && marker < start && offset <= max(t.comment.Body.End, t.directive.Span.End) {
			end := offset + strings.IndexAny(text[offset:]+" ", " \t\r\n*")
			if name, _, hasValue := strings.Cut(typed, "="); hasValue {
				return t.completeValue(ctx, name, Span{start + len(name) + 1, end})
			}
			return t.completeName(Span{start, offset}), nil
		}
	}
	line := strings.TrimSpace(text[source.LineStart(text, offset):offset])
	word := strings.TrimLeft(line, "/*# ")
	startsMarker := len(word) >= 3 && word == directive.Marker[:min(len(word), len(directive.Marker))]
	if startsMarker && word != line && strings.HasSuffix(typed, word) && f.src.Format != "" {
		return []Completion{{Span{offset - len(word), offset}, directive.Marker, "Gives the list below a perfect-hash lookup."}}, nil
	}
	return nil, nil
}

func (t *table) completeName(span Span) (completions []Completion) {
	for _, option := range directive.Options {
		if given := t.directive.SpanOf(option.Name); given == t.directive.Span || given.Start == span.Start {
			name, _, takesValue := strings.Cut(option.Example, "=")
			if takesValue {
				name += "="
			}
			completions = append(completions, Completion{span, name, option.Help})
		}
	}
	return completions
}

func (t *table) completeValue(ctx context.Context, name string, span Span) (completions []Completion, err error) {
	const mostSets = 30
	if name == "positions" && t.list != nil && gen.Duplicates(t.list.Keys, t.directive.Options.IgnoreCase) == nil {
		feasible, err := gen.FeasiblePositions(ctx, t.list.Keys, gen.Options{Method: t.directive.Options.Method, Blanks: t.directive.Options.Blanks, IgnoreCase: t.directive.Options.IgnoreCase})
		if err != nil {
			return nil, err
		}
		for _, positions := range feasible[:min(len(feasible), mostSets)] {
			completions = append(completions, Completion{span, positions.String(), "No two keys collide at these positions."})
		}
	}
	if name == "takes" {
		return t.completeInput(span), nil
	}
	for _, option := range directive.Options {
		for i := 0; option.Name == name && i < len(option.Values); i++ {
			completions = append(completions, Completion{span, option.Values[i].Name, option.Values[i].Help})
		}
	}
	return completions, nil
}

// completeInput offers the language's own inputs, for the last of those between commas.
func (t *table) completeInput(span Span) (completions []Completion) {
	given := strings.Split(t.file.src.Text[span.Start:span.End], ",")
	span.Start = span.End - len(given[len(given)-1])
	option := directive.Options[slices.IndexFunc(directive.Options, func(o directive.Option) bool { return o.Name == "takes" })]
	for _, value := range option.Values {
		if slices.Contains(t.file.src.Language.Inputs(), gen.Input(value.Name)) && !slices.Contains(given[:len(given)-1], value.Name) {
			completions = append(completions, Completion{span, value.Name, value.Help})
		}
	}
	return completions
}
