package analysis

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/directive"
	"github.com/keyperf/keyperf/analysis/internal/keyfile"
	"github.com/keyperf/keyperf/gen"
	"github.com/keyperf/keyperf/internal/gperf"
	"github.com/keyperf/keyperf/internal/wording"
)

// A Fix is an action that is known to work. One for a finding leaves its list
// with a working table and no finding. Only a conversion, the removal of duplicate
// keys or of white space in a key file, and the mending of a gperf file change anything but the directive, the region
// and the includes it needs.
type Fix struct {
	Title string
	// Preferred marks the fix to take when nobody is asked.
	Preferred bool

	file    *File
	consent consent
	apply   func(*change) error
}

// A consent is how much say the user must have had before a fix is made.
type consent int

const (
	routine    consent = iota
	retuning           // changes the directive's options
	guessing           // acts on what the user probably meant
	vouching           // states what only the user can know
	converting         // rewrites the user's code
	discarding         // loses edits made by hand
)

func (f *File) newFix(title string, needs consent, apply func(*change) error) Fix {
	return Fix{Title: title, file: f, consent: needs, apply: apply}
}

// Change writes the fix's code, which for a long list is most of the work. It
// fails if the file would then be larger than [Format.MaxBytes].
func (fix Fix) Change() (Change, error) {
	c := fix.file.newChange()
	if err := fix.apply(c); err != nil {
		return Change{}, err
	}
	return c.finish()
}

// Fixes returns the ways to resolve one of the file's findings, best first.
// The findings of one list have the same fixes; see [Diagnostic.SharesFixes].
func (f *File) Fixes(ctx context.Context, d Diagnostic) (fixes []Fix, err error) {
	switch t := d.table; {
	case d.gperfFix != nil:
		fixes = []Fix{f.gperfFix(d.gperfFix)}
	case f.origin != nil:
		fixes, err = f.regenerateOutput(ctx, d)
	case d.orphan != nil:
		fixes, err = f.withRestOfMerge(ctx, d.orphan, f.removeOrphan(d.orphan))
	case t != nil && t.awaitsConversion():
		fixes, err = f.conversionFix(ctx, *t.site)
	case t == nil || !t.isFixable():
	case t.search != nil:
		fixes, err = t.regenerate(ctx, d.Code)
		if err == nil {
			fixes, err = f.withRestOfMerge(ctx, t.region, fixes)
		}
	case t.directive.Corrected == "" && t.canVouch():
		fixes, err = t.vouch(ctx)
	default:
		if title, edits := t.proposal(); edits != nil {
			fixes, err = f.afterEdits(ctx, title, edits, t.comment.Start)
		}
	}
	if len(fixes) > 0 {
		fixes[0].Preferred = fixes[0].consent < vouching
	}
	return fixes, err
}

func (t *table) isFixable() bool {
	return t.list != nil && t.file.editable() && !t.file.isGenerated(t.comment.Start)
}

func (t *table) canVouch() bool { return len(t.directive.Problems) == 0 && t.vouchingOptions() != nil }

const maxDuplicatesRemoved = 1000

// proposal returns the edits to the user's text that may let a list have a table,
// or nil. It takes afterEdits to show that they do.
func (t *table) proposal() (title string, edits []Edit) {
	hasDuplicates := slices.ContainsFunc(t.findings, func(d Diagnostic) bool { return d.Code == DuplicateKey })
	switch corrected := t.directive.Corrected; {
	case corrected != "" && directive.Parse(corrected, 0).Problems == nil:
		return "Change the directive to " + corrected, []Edit{{Span(t.directive.Span), corrected}}
	case corrected != "":
	case t.canVouch():
		return "", []Edit{{Span(t.directive.Span), t.directive.Adding(t.vouchingOptions())}}
	case t.file.src.Format == Keys && len(t.list.Problems) > 0:
		for _, span := range keyfile.SpaceAroundKeys(t.file.src.Text, t.comment.End) {
			edits = append(edits, Edit{Span: Span(span)})
		}
		return "Remove the white space around the keys", edits
	case hasDuplicates && t.file.src.Format != Gperf && len(t.findings) <= maxDuplicatesRemoved:
		return t.removeDuplicates()
	}
	return "", nil
}

// SharesFixes reports whether two findings have the same fixes.
func (d Diagnostic) SharesFixes(other Diagnostic) bool {
	return d.subject() == other.subject()
}

// A subject is what a finding's fixes act on.
type subject struct {
	table    *table
	orphan   *block
	gperfFix *gperf.Fix
}

func (d Diagnostic) subject() subject { return subject{d.table, d.orphan, d.gperfFix} }

// FixOptions say how far [File.FixAll] may go.
type FixOptions struct {
	// Retune lets it rewrite the directive of a list with a collision or no table.
	Retune bool
	// Force lets it discard what was changed by hand in generated code.
	Force bool
}

// FixAll returns the change that generates missing and stale tables and removes
// those whose lists are gone. It fails if the file would then be larger than
// [Format.MaxBytes].
func (f *File) FixAll(ctx context.Context, opts FixOptions) (Change, error) {
	findings, err := f.Diagnostics(ctx)
	if err != nil {
		return Change{}, err
	}
	wanted := map[Code]bool{MissingTable: true, StaleTable: true, OrphanTable: true, EditedTable: opts.Force, Collision: opts.Retune, NoTable: opts.Retune}
	allowed := map[consent]bool{routine: true, retuning: opts.Retune, discarding: opts.Force}
	c := f.newChange()
	seen := map[subject]bool{}
	for _, d := range findings {
		if !wanted[d.Code] || seen[d.subject()] {
			continue
		}
		seen[d.subject()] = true
		fixes, err := f.Fixes(ctx, d)
		if err == nil && len(fixes) > 0 && allowed[fixes[0].consent] {
			err = fixes[0].apply(c)
		}
		if err != nil {
			return Change{}, err
		}
	}
	return c.finish()
}

func (f *File) removeOrphan(r *block) []Fix {
	fix := f.newFix("Remove "+r.lookup.Name, routine, func(c *change) error { c.remove(r); return nil })
	switch {
	case r.userCode() != "":
		return nil
	case r.isEdited():
		fix.Title, fix.consent = fix.Title+" and the edits made to it", discarding
	case f.hasLostList:
		fix.consent = guessing // it may belong to the directive whose list we cannot find
	}
	return []Fix{fix}
}

// generation writes the table that the directive asks for.
func (t *table) generation(ctx context.Context) Fix {
	verb := "Regenerate "
	if t.status == MissingTable {
		verb = "Generate "
	}
	return t.file.newFix(verb+t.name, routine, func(c *change) error {
		built, err := t.search.build(ctx)
		if built.table == nil {
			return errors.Join(err, built.failure)
		}
		return c.put(t, "", built.table)
	})
}

func (t *table) regenerate(ctx context.Context, code Code) (fixes []Fix, err error) {
	// A finding says stale of edited code only if that merely looks edited.
	edited := code != StaleTable && t.editedCode() != nil
	if t.obstacle(edited) != "" {
		return nil, nil
	}
	built, err := t.search.build(ctx)
	if err != nil {
		return nil, err
	}
	var offers []*gen.Table
	if built.table != nil {
		fixes = []Fix{t.generation(context.WithoutCancel(ctx))} // its search is done
	} else {
		offers, err = t.search.alternatives(ctx, built.failure)
	}
	if err != nil {
		return nil, err
	}
	for _, offer := range offers {
		fixes = append(fixes, t.file.newFix(t.describeOffer(offer), retuning, func(c *change) error {
			return c.put(t, t.directive.With(offer.Options()), offer)
		}))
	}
	if edited {
		for i := range fixes {
			fixes[i].Title, fixes[i].consent = fixes[i].Title+", discarding the edits made to its code", discarding
		}
	}
	return fixes, nil
}

// describeOffer names the options that an offer changes, and what it gives.
func (t *table) describeOffer(offer *gen.Table) string {
	opts := offer.Options()
	if opts.EffectiveMethod() == gen.Auto {
		return "Use the automatic method (method=auto), which never collides"
	}
	before, after := strings.Fields(t.directive.Options.String()), strings.Fields(opts.String())
	changed := slices.DeleteFunc(slices.Clone(after), func(word string) bool { return slices.Contains(before, word) })
	dropped := slices.DeleteFunc(before, func(word string) bool {
		name, _, _ := strings.Cut(word, "=")
		return slices.ContainsFunc(after, func(other string) bool { return other == name || strings.HasPrefix(other, name+"=") })
	})
	action := "Use " + strings.Join(changed, " ")
	switch {
	case len(changed) == 0 && len(dropped) == 0:
		action += strings.Join(after, " ")
	case len(changed) == 0:
		action = "Remove " + strings.Join(dropped, " ")
	case len(dropped) > 0:
		action += " instead of " + strings.Join(dropped, " ")
	}
	return fmt.Sprintf("%s (%s)", action, describeOutcome(offer, strings.Contains(action, "partition=")))
}

// describeOutcome speaks of an offer's parts only with the partition that makes them.
func describeOutcome(offer *gen.Table, namesPartition bool) string {
	opts, slots := offer.Options(), wording.Count(offer.Slots(), "slot")
	if offer.Slots() == offer.Len() && opts.Blanks == nil {
		slots = "minimal, " + slots
	} else if opts.Blanks == nil { // the method sets no limit on them
		slots += " with " + wording.Count(offer.Slots()-offer.Len(), "blank")
	}
	var sizes []string
	for _, part := range offer.Parts() {
		sizes = append(sizes, strconv.Itoa(part.Keys))
	}
	switch {
	case opts.Partition == nil:
		return slots
	case !namesPartition:
		return slots + ", still with partition=" + opts.Partition.String()
	case len(sizes) <= 4:
		return "parts of " + wording.Join(sizes, "and") + " keys"
	}
	return wording.Count(len(sizes), "part")
}
