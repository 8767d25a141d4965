package analysis

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/aymanbagabas/go-udiff"

	"github.com/keyperf/keyperf/analysis/internal/convert"
	"github.com/keyperf/keyperf/analysis/internal/directive"
)

// An Outcome is what became of a candidate, or would.
type Outcome struct {
	Candidate
	// Refusal says why it cannot be converted, and is nil if it can.
	Refusal error
	// Lookup is the name of the new function.
	Lookup string
	// Note, if not empty, says what is left for the user to do.
	Note string
}

// A job is one candidate on its way through a conversion.
type job struct {
	*Outcome
	// start is where its site is in the present text.
	start   int
	attempt int
	// failure is why its first plan gave no table.
	failure error
	isDone  bool
}

// A conversion works in rounds, since a site within another must be rewritten first.
// Each round's edits are tried, and kept only if every new list can have its table.
type conversion struct {
	ctx   context.Context
	file  *File // after the rounds so far
	jobs  []*job
	names *namer
	// batch is the most sites in one round.
	batch int
}

// Try says of some of the file's candidates whether [File.Convert] would convert them.
// It fails only if ctx ends.
func (f *File) Try(ctx context.Context, candidates []Candidate) ([]Outcome, error) {
	_, outcomes, err := f.rewrite(ctx, candidates)
	return outcomes, err
}

// Convert returns the change that gives each candidate a list and a table. What
// cannot keep its behaviour for certain is left as it is. A file that was as its
// formatter has it is formatted again.
func (f *File) Convert(ctx context.Context, candidates []Candidate) (Change, []Outcome, error) {
	c, outcomes, err := f.rewrite(ctx, candidates)
	if err != nil || c.file == f {
		return Change{}, outcomes, err
	}
	tables := c.file.newChange()
	for _, t := range c.file.tables {
		if t.status == MissingTable && slices.ContainsFunc(outcomes, func(o Outcome) bool { return o.Lookup == t.name }) {
			err = errors.Join(err, t.generation(ctx).apply(tables))
		}
	}
	change, sizeErr := tables.finish()
	if err != nil || sizeErr != nil {
		return Change{}, nil, errors.Join(err, sizeErr)
	}
	text := Apply(c.file.src.Text, change.Edits)
	if before, ok := f.reformat(f.src.Text); ok && before == f.src.Text {
		if after, ok := f.reformat(text); ok && !c.file.wouldBreakTables(after, text) {
			text = after
		}
	}
	c.names.share()
	change.Edits = nil
	for _, edit := range udiff.Lines(f.src.Text, text) {
		change.Edits = append(change.Edits, Edit{Span{edit.Start, edit.End}, edit.New})
	}
	return change, outcomes, nil
}

// wouldBreakTables reports whether formatting a text has added findings.
func (f *File) wouldBreakTables(formatted, plain string) bool {
	if formatted == plain {
		return false
	}
	after, _ := f.Update(formatted).Provisional()
	if len(after) == 0 {
		return false
	}
	before, _ := f.Update(plain).Provisional()
	return len(after) > len(before)
}

func (f *File) rewrite(ctx context.Context, candidates []Candidate) (*conversion, []Outcome, error) {
	c := &conversion{ctx: ctx, file: f, names: newNamer(f), batch: len(candidates)}
	outcomes := make([]Outcome, len(candidates))
	for i, candidate := range candidates {
		outcomes[i] = Outcome{Candidate: candidate, Refusal: f.whyUneditable()}
		if outcomes[i].Refusal == nil {
			c.jobs = append(c.jobs, &job{Outcome: &outcomes[i], start: candidate.Span.Start})
		}
	}
	// A map's reads may be within any of the others, and so go last.
	isList := func(j *job) bool { return j.site.Form.IsList() }
	isCode := func(j *job) bool { return !isList(j) }
	c.jobs = slices.Concat(slices.DeleteFunc(slices.Clone(c.jobs), isList), slices.DeleteFunc(c.jobs, isCode))
	for len(c.jobs) > 0 && ctx.Err() == nil {
		c.round()
		c.jobs = slices.DeleteFunc(c.jobs, func(j *job) bool { return j.isDone })
	}
	return c, outcomes, ctx.Err()
}

func (f *File) whyUneditable() error {
	if broken := f.parseOnce().SyntaxError(); broken != nil {
		return fmt.Errorf("line %d has a syntax error (%s): mend that first", f.lineNumber(broken.Span.Start), broken.Message)
	}
	if f.damaged || f.parsed == nil && len(f.findings) > 0 {
		return errors.New("keyperf check has a finding for this file: mend that first")
	}
	return nil
}

func (j *job) refuse(err error) { j.Refusal, j.isDone = err, true }

func (c *conversion) round() {
	names, draft := c.names.fork(), &draft{file: c.file}
	for _, j := range c.jobs {
		holdsAnother := slices.ContainsFunc(c.jobs, func(inner *job) bool {
			return !inner.isDone && j.site.Span.Start < inner.start && inner.start < j.site.Span.End
		})
		if !holdsAnother && len(draft.steps) < c.batch {
			c.planJob(j, names, draft)
		}
	}
	if len(draft.steps) == 0 {
		return
	}
	next := c.file.Update(draft.text())
	if !next.editable() && len(draft.steps) > 1 {
		c.batch = 1 // to find the one at fault
		return
	}
	allWork := true
	for _, s := range draft.steps {
		if err := c.checkTable(next, s); err != nil {
			s.job.attempt, s.job.failure, allWork = s.job.attempt+1, cmp.Or(s.job.failure, err), false
		}
	}
	if allWork {
		c.keep(next, names, draft)
	}
}

func (c *conversion) planJob(j *job, names *namer, draft *draft) {
	given := c.file.directiveOf(j.site)
	request := convert.Request{Attempt: j.attempt}
	var chosen []string
	var spelled convert.Names
	request.Name = func(hint convert.Hint) convert.Names {
		spelled, chosen = names.choose(c.file, hint, given)
		return spelled
	}
	if given != nil {
		request.WantsConstants, request.Type = given.directive.WantsIndexes(), given.directive.Result.Type
	}
	plan, err := j.site.Plan(request)
	var options string
	if err == nil {
		options, err = c.file.directiveFor(plan, given)
	}
	if err == nil && given != nil {
		err = c.file.checkNotHidden(j.site, spelled)
	}
	switch {
	case errors.Is(err, convert.ErrNoOtherPlan):
		j.refuse(j.failure)
	case err != nil:
		j.refuse(err)
	case draft.add(&step{job: j, plan: plan, directive: options, given: given}):
		names.take(chosen)
	}
}

// checkTable returns why the list of a step has no table, or nil.
func (c *conversion) checkTable(next *File, s *step) error {
	i := slices.IndexFunc(next.tables, func(t *table) bool { return t.directive.Span.Start == s.markerAt })
	if i < 0 || !next.editable() {
		return errors.New("keyperf could not read its own conversion of this, and so has not made it")
	}
	t := next.tables[i]
	findings, err := t.finalFindings(c.ctx)
	for _, d := range findings {
		if d.Code != MissingTable {
			return errors.New(d.Message)
		}
	}
	if err == nil && (t.list == nil || t.name != s.plan.Lookup || s.plan.Keys != nil && !slices.Equal(t.list.Keys, s.plan.Keys)) {
		return errors.New("a key would mean something else outside its function: write it as a literal")
	}
	return err
}

// keep makes a round's text the present one, and finds the other jobs' sites in it.
func (c *conversion) keep(next *File, names *namer, draft *draft) {
	for _, s := range draft.steps {
		s.job.Lookup, s.job.Note, s.job.isDone = s.plan.Lookup, s.plan.Note, true
	}
	c.file, c.names = next, names
	for _, j := range c.jobs {
		if j.isDone {
			continue
		}
		j.start = draft.offsetAfter(j.start)
		sites := next.allSites()
		i := slices.IndexFunc(sites, func(site convert.Site) bool { return site.Span.Start == j.start && site.Form == j.site.Form })
		if i < 0 {
			j.refuse(errors.New("another conversion has changed this code: run keyperf scan again"))
			continue
		}
		j.site = sites[i]
	}
}

// directiveFor joins a plan's options to those of the directive above its site, if any.
func (f *File) directiveFor(plan *convert.Plan, given *table) (string, error) {
	switch {
	case given == nil:
		return strings.Join(append([]string{directive.Marker}, plan.Options...), " "), nil
	case len(given.directive.Problems) > 0:
		return "", fmt.Errorf("its directive has a fault: %s", given.directive.Problems[0].Message)
	case given.directive.Output != "" && !f.language.Output.SeesList:
		return "", errors.New("the code would also have to import the output file: convert it without output=, and add that afterwards")
	}
	return given.directive.Completed(plan.Options)
}
