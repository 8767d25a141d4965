package analysis

import (
	"errors"
	"fmt"
	"strings"

	"github.com/keyperf/keyperf/gen"
	"github.com/keyperf/keyperf/internal/wording"
)

// maxRelated bounds the places attached to one finding.
const maxRelated = 50

// checkDuplicates reports each repeated key, and returns their indexes.
func (t *table) checkDuplicates() (repeats map[int]bool) {
	repeats = map[int]bool{}
	for _, duplicate := range gen.Duplicates(t.list.Keys, t.directive.Options.IgnoreCase) {
		repeats[duplicate.Repeat] = true
		if len(repeats) > maxDuplicatesRemoved+1 {
			continue // millions of findings would fill the memory
		}
		first, repeat := t.list.Keys[duplicate.First], t.list.Keys[duplicate.Repeat]
		d := t.finding(DuplicateKey, t.list.SpanOf(duplicate.Repeat), "%s is already in the list: remove one of the two", wording.Quote(repeat))
		d.Keys = []string{repeat}
		if first != repeat {
			d.Message = fmt.Sprintf("%s is the same key as %s under ignore-case: remove one of the two", wording.Quote(repeat), wording.Quote(first))
			d.Keys = []string{first, repeat}
		}
		d.Related = []Related{{Span(t.list.SpanOf(duplicate.First)), "first listed here"}}
		t.findings = append(t.findings, d)
	}
	return repeats
}

// checkCollisions also runs on a list that is half typed: keys that collide
// now still will when the rest is there.
func (t *table) checkCollisions(repeats map[int]bool) {
	if !t.directive.Options.EffectiveMethod().ReadsLetters() {
		return
	}
	for _, collision := range gen.Collisions(t.list.Keys, t.directive.Options) {
		distinct := collision.Keys[:0]
		for _, key := range collision.Keys {
			if !repeats[key] {
				distinct = append(distinct, key)
			}
		}
		collision.Keys = distinct
		if len(distinct) > 1 {
			t.findings = append(t.findings, t.describeCollision(collision))
		}
	}
}

func (t *table) keysAt(indexes []int) []string {
	keys := make([]string, len(indexes))
	for i, index := range indexes {
		keys[i] = t.list.Keys[index]
	}
	return keys
}

func (t *table) describeCollision(c gen.Collision) Diagnostic {
	keys := t.keysAt(c.Keys)
	var letters []string
	for _, letter := range c.Letters {
		letters = append(letters, wording.Letter(letter))
	}
	remedy := "read other positions, partition the list, or use method=auto"
	if t.directive.Options.FixedPositions() == nil {
		remedy = "keyperf found no positions that separate all the keys; use another method or partition"
	}
	d := t.finding(Collision, t.list.SpanOf(c.Keys[0]), "%s collide: same length (%d) and same letters {%s} at positions %s, so no letter values can separate them: %s",
		wording.Keys(keys), len(keys[0]), strings.Join(letters, ", "), c.Positions, remedy)
	d.Keys = keys
	for i, key := range c.Keys[1:min(len(c.Keys), maxRelated)] {
		d.Related = append(d.Related, Related{Span(t.list.SpanOf(key)), wording.Quote(keys[i+1]) + " collides with " + wording.Quote(keys[0])})
	}
	return d
}

// describeFailure turns the error of a search into findings.
func (t *table) describeFailure(failure error) (findings []Diagnostic) {
	if collided, ok := errors.AsType[*gen.CollisionError](failure); ok {
		for _, collision := range collided.Collisions {
			findings = append(findings, t.describeCollision(collision))
		}
		return findings
	}
	if outside, ok := errors.AsType[*gen.RangeError](failure); ok {
		key := t.list.Keys[outside.Keys[0]]
		d := t.finding(NoTable, t.list.SpanOf(outside.Keys[0]), "%s is in none of the ranges of partition=%s, which reads its %s, so a table is proved impossible: widen a range, or choose another partition",
			wording.Quote(key), t.directive.Options.Partition, wording.Letter(t.directive.Options.Partition.LetterOf(key)))
		d.Keys = []string{key}
		return []Diagnostic{d}
	}
	remedy := "allow more blanks, read other positions, partition the list, or use method=auto"
	if t.directive.Options.Partition != nil {
		remedy = "allow more blanks, choose other parts, or use method=auto"
	}
	if !t.directive.Options.EffectiveMethod().ReadsLetters() {
		remedy = "use method=auto"
	}
	return []Diagnostic{t.finding(NoTable, t.directive.Span, "%v; %s", failure, remedy)}
}
