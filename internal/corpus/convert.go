package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"regexp"
	"slices"
	"sync"

	"github.com/keyperf/keyperf/analysis"
)

const fewestConvertedKeys = 3

// A tally counts what became of the switches and chains of one language.
type tally struct {
	sync.Mutex
	found, converted int
	reasons          map[string][]string
	// texts holds each file that has changed.
	texts map[*file]string
}

// reasonDetails matches what sets one refusal apart from others of its kind.
var reasonDetails = regexp.MustCompile(`^.* (is evaluated for|is not a string literal|may match only)|(show that|cannot use|may change|type of|all of|text of|start of) .*`)

// convertAll converts every switch and chain in the files, compiles the first of those
// that change, prints what happened, and returns how many no longer compile.
func convertAll(w io.Writer, language string, files []*file) (faults int) {
	t := &tally{reasons: map[string][]string{}, texts: map[*file]string{}}
	forEach(files, t.convert)
	changed := slices.DeleteFunc(slices.Clone(files), func(f *file) bool { return t.texts[f] == "" })
	compiledFiles := 0
	forEach(changed[:min(len(changed), *compiled)], func(f *file) {
		err := f.compileAs(t.texts[f])
		isFault := err != nil && !errors.Is(err, context.DeadlineExceeded) && f.compileAs(f.text) == nil
		t.Lock()
		defer t.Unlock()
		if err == nil {
			compiledFiles++
		} else if isFault {
			faults++
			fmt.Fprintf(w, "FAULT: %s no longer compiles once it is converted: %v\n", f.name, err)
		}
	})
	fmt.Fprintf(w, "%s: %d of %d switches and chains converted, in %d files; %d compiled, %d broken\n", language, t.converted, t.found, len(changed), compiledFiles, faults)
	for _, reason := range slices.SortedFunc(maps.Keys(t.reasons), func(a, b string) int { return len(t.reasons[b]) - len(t.reasons[a]) }) {
		fmt.Fprintf(w, "%6d %.100s %v\n", len(t.reasons[reason]), reason, t.reasons[reason][:min(len(t.reasons[reason]), *places)])
	}
	return faults
}

func (t *tally) convert(f *file) {
	parsed := parse(f.name, f.text, nil)
	candidates := slices.DeleteFunc(parsed.Candidates(fewestConvertedKeys), func(c analysis.Candidate) bool { return slices.Contains([]string{"list", "map", "set"}, c.Form) })
	change, outcomes, err := parsed.Convert(context.Background(), candidates)
	t.Lock()
	defer t.Unlock()
	t.found += len(candidates)
	if err != nil {
		t.reasons[err.Error()] = append(t.reasons[err.Error()], f.name)
	}
	for _, o := range outcomes {
		if o.Refusal == nil {
			t.converted++
			continue
		}
		reason := reasonDetails.ReplaceAllString(o.Refusal.Error(), "$1$2")
		t.reasons[reason] = append(t.reasons[reason], fmt.Sprintf("%s:%d", f.name, o.Line))
	}
	if !change.IsEmpty() {
		t.texts[f] = analysis.Apply(f.text, change.Edits)
	}
}
