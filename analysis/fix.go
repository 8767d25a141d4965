package analysis

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/directive"
	"github.com/keyperf/keyperf/gen"
	"github.com/keyperf/keyperf/internal/wording"
)

// A Fix is one way to resolve a finding. Its edits leave the list with a
// working table and no finding, and change nothing but directive and region.
type Fix struct {
	Title string
	Edits []Edit
	// Preferred marks the fix to take when nobody is asked.
	Preferred bool
}

// Fixes returns the ways to resolve one of the file's findings, best first.
// The findings of one list have the same fixes; see [Diagnostic.SharesFixes].
func (f *File) Fixes(ctx context.Context, d Diagnostic) ([]Fix, error) {
	remedies, err := f.remedies(ctx, d)
	var fixes []Fix
	for i, r := range remedies {
		c := f.newChange()
		if err := r.apply(c); err != nil {
			return nil, err
		}
		fixes = append(fixes, Fix{r.title, c.finish(), i == 0 && r.kind != discarding})
	}
	return fixes, err
}

// FixTitles returns the titles of what Fixes would, without writing any code.
func (f *File) FixTitles(ctx context.Context, d Diagnostic) ([]string, error) {
	remedies, err := f.remedies(ctx, d)
	var titles []string
	for _, r := range remedies {
		titles = append(titles, r.title)
	}
	return titles, err
}

// SharesFixes reports whether two findings have the same fixes.
func (d Diagnostic) SharesFixes(other Diagnostic) bool {
	return d.table == other.table && d.orphan == other.orphan
}

// FixOptions say how far [File.FixAll] may go.
type FixOptions struct {
	// Retune lets it rewrite the directive of a list with a collision or no table.
	Retune bool
	// Force lets it discard what was changed by hand inside a region.
	Force bool
}

// FixAll returns the edits that generate missing and stale tables and remove
// those whose lists are gone.
func (f *File) FixAll(ctx context.Context, opts FixOptions) ([]Edit, error) {
	findings, err := f.Diagnostics(ctx)
	if err != nil {
		return nil, err
	}
	allowed := map[remedyKind]bool{routine: true, retuning: opts.Retune, discarding: opts.Force}
	c := f.newChange()
	var seen []Diagnostic
	for _, d := range findings {
		if slices.ContainsFunc(seen, d.SharesFixes) || !opts.Retune && (d.Code == Collision || d.Code == NoTable) {
			continue
		}
		seen = append(seen, d)
		remedies, err := f.remedies(ctx, d)
		if err == nil && len(remedies) > 0 && allowed[remedies[0].kind] {
			err = remedies[0].apply(c)
		}
		if err != nil {
			return nil, err
		}
	}
	return c.finish(), nil
}

// A remedy is a fix that is known to work but not yet written out.
type remedy struct {
	title string
	kind  remedyKind
	apply func(*change) error
}

// A remedyKind says how much consent a remedy needs.
type remedyKind int

const (
	routine    remedyKind = iota
	retuning              // changes the directive's options
	guessing              // acts on what the user probably meant
	discarding            // loses edits made by hand
)

func (f *File) remedies(ctx context.Context, d Diagnostic) ([]remedy, error) {
	switch t := d.table; {
	case d.orphan != nil:
		return f.removeOrphan(d), nil
	case t == nil || t.list == nil || !f.editable() || f.isGenerated(t.comment.Start):
		return nil, nil
	case t.directive.Corrected != "":
		return t.correctDirective(ctx)
	case t.search == nil:
		return nil, nil
	default:
		return t.regenerate(ctx, d.Code)
	}
}

func (f *File) removeOrphan(d Diagnostic) []remedy {
	name := f.lookupIn(d.orphan).Name
	r := remedy{"Remove " + name, routine, func(c *change) error { c.remove(d.orphan); return nil }}
	switch {
	case f.isEdited(d.orphan) && f.strangerIn(d.orphan) != nil:
		return nil
	case f.isEdited(d.orphan):
		r.title, r.kind = r.title+" and the edits made to it", discarding
	case slices.ContainsFunc(f.tables, func(t *table) bool { return t.list == nil }):
		r.kind = guessing // it may belong to the directive whose list we cannot find
	}
	return []remedy{r}
}

// correctDirective offers the "did you mean", if that leads to a table.
func (t *table) correctDirective(ctx context.Context) ([]remedy, error) {
	text := t.directive.Corrected
	corrected := directive.Parse(text, 0)
	corrected.Span = t.directive.Span
	mended := t.file.newTable(t.comment, corrected)
	mended.region = t.region
	if mended.check(); mended.search == nil || mended.blocked || mended.status == EditedTable {
		return nil, nil
	}
	built, err := mended.search.build(ctx)
	if built.table == nil {
		return nil, err
	}
	return []remedy{{"Change the directive to " + text, guessing, func(c *change) error { return c.put(mended, text, built.table) }}}, nil
}

func (t *table) regenerate(ctx context.Context, code Code) ([]remedy, error) {
	edited := code != StaleTable && t.region != nil && t.file.isEdited(t.region)
	if edited && t.file.strangerIn(t.region) != nil {
		return nil, nil
	}
	built, err := t.search.build(ctx)
	if err != nil {
		return nil, err
	}
	var remedies []remedy
	if built.table != nil {
		verb := "Generate "
		if t.region != nil {
			verb = "Regenerate "
		}
		remedies = []remedy{{verb + t.name, routine, func(c *change) error { return c.put(t, "", built.table) }}}
	} else {
		offers, err := t.search.alternatives(ctx, built.failure)
		if err != nil {
			return nil, err
		}
		for _, offer := range offers {
			remedies = append(remedies, remedy{t.describeOffer(offer), retuning, func(c *change) error {
				return c.put(t, t.directive.With(offer.Options()), offer)
			}})
		}
	}
	for i := 0; edited && i < len(remedies); i++ {
		remedies[i].title += ", discarding the edits made to its code"
		remedies[i].kind = discarding
	}
	return remedies, nil
}

// describeOffer names the options that an offer changes, and what it gives.
func (t *table) describeOffer(offer *gen.Table) string {
	opts := offer.Options()
	if opts.EffectiveMethod() == gen.Auto {
		return "Use the automatic method (method=auto), which never collides"
	}
	current := strings.Fields(t.directive.Options.String())
	changed := slices.DeleteFunc(strings.Fields(opts.String()), func(word string) bool { return slices.Contains(current, word) })
	outcome := wording.Count(offer.Slots(), "slot")
	if offer.Slots() == offer.Len() && opts.Blanks == nil {
		outcome = "minimal, " + outcome
	}
	if opts.Partition != nil {
		var sizes []string
		for _, part := range offer.Parts() {
			sizes = append(sizes, strconv.Itoa(part.Keys))
		}
		if outcome = wording.Count(len(sizes), "part"); len(sizes) <= 4 {
			outcome = "parts of " + wording.Join(sizes, "and") + " keys"
		}
	}
	if len(changed) == 0 {
		changed = strings.Fields(opts.String())
	}
	return fmt.Sprintf("Use %s (%s)", strings.Join(changed, " "), outcome)
}
