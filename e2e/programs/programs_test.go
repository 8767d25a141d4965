package programs

import (
	"cmp"
	"flag"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/keyperf/keyperf/internal/testenv"
)

var (
	seed   = flag.Uint64("seed", 1, "the seed of the programs")
	rounds = flag.Int("rounds", 1, "how many batches of programs to try in each language")
	only   = flag.Int("program", 0, "try only the program with this number")
)

var languages = []*language{&golang, &c, &cpp, &rust, &java, &javascript, &typescript}

func TestPrograms(t *testing.T) {
	testenv.SkipIfShort(t, "runs compilers")
	for _, l := range languages {
		t.Run(l.base.name, func(t *testing.T) {
			t.Parallel()
			testenv.Need(t, strings.Fields(cmp.Or(l.build, l.run))[0])
			tr := trial{t: t, language: l, outcomes: map[string]outcome{}, failed: map[string]bool{}}
			if *only > 0 {
				tr.tryBatch([]int{*only})
				return
			}
			for round := range *rounds {
				tr.tryBatch(l.numbersOf(round))
			}
			tally := map[outcome]int{}
			for _, result := range tr.outcomes {
				tally[result]++
			}
			t.Logf("seed %d: %v, and %d stale tables", *seed, tally, tr.staleTables)
		})
	}
}

// numbersOf returns the numbers of a round's programs. A length assertion is due
// in few, so it looks further for some that have one.
func (l *language) numbersOf(round int) (numbers []int) {
	const perRound, withAssertion = 1000, 3
	for i := 1; i < perRound && len(numbers) < l.quick+withAssertion; i++ {
		number := round*perRound + i
		p, _ := l.generate(*seed, number)
		if i <= l.quick || p.assertsLength() && !p.has(doubtful) && !p.has(changes) {
			numbers = append(numbers, number)
		}
	}
	return numbers
}

func (p *program) assertsLength() bool { return p.has(counted) && !p.has(uncounted) }

// A trial is the test of one language.
type trial struct {
	t *testing.T
	*language
	outcomes    map[string]outcome
	failed      map[string]bool
	staleTables int
}

// fail shows a program as its user wrote it, and how to try it again.
func (tr *trial) fail(p *program, problem string) {
	if tr.failed[p.id] {
		return
	}
	tr.failed[p.id] = true
	original := p.clone()
	original.render()
	tr.t.Errorf("go test ./e2e/programs -run 'Programs/^%s$' -seed %d -program %s\n%s (%s)\n%s\n%s",
		tr.base.name, *seed, p.id[1:], strings.Join(p.parts, "; "), tr.outcomes[p.id], problem, original.text())
}

func (tr *trial) tryBatch(numbers []int) {
	var batch []*program
	for _, number := range numbers {
		p, random := tr.generate(*seed, number)
		p.render()
		draft := p.clone()
		draft.settle(tr.t)
		tr.addNames(p, draft.text(), random)

		result, findings := p.settle(tr.t)
		tr.outcomes[p.id] = result
		switch {
		case result != accepted && !p.has(doubtful) && !p.has(changes):
			tr.fail(p, "a plain list was refused:\n"+describe(findings))
		case result == accepted && p.has(forbidden):
			tr.fail(p, "a write to the container was not reported")
		case result != refused:
			batch = append(batch, p)
		}
	}
	tr.compare(batch, "")
	twins := slices.DeleteFunc(slices.Clone(batch), func(p *program) bool { return !p.has(twinned) && !p.has(conditional) })
	tr.compare(twins, tr.twinFlag)
	tr.tryStale(batch)
}

// compare runs a batch, and holds each lookup to its list.
func (tr *trial) compare(batch []*program, twinFlag string) {
	reports := tr.execute(tr.t, batch, twinFlag, tr.fail)
	for _, p := range batch {
		if reports[p.id].repeatsEvaluation() {
			tr.fail(p, "a value was evaluated twice")
		}
		diff := reports[p.id].disagreement(p, p.rowsOfBuild(twinFlag != ""))
		if diff != "" && tr.outcomes[p.id] != assumedFixed {
			tr.fail(p, "the lookup is wrong (-list +lookup):\n"+diff)
		}
	}
}

// tryStale adds a row to the lists whose length is asserted. They have just been
// built as they were, and the compiler must now reject each of them.
func (tr *trial) tryStale(batch []*program) {
	var stale []*program
	for _, p := range batch {
		if p.assertsLength() && !tr.failed[p.id] {
			stale = append(stale, p.withAddedRow())
		}
	}
	if len(stale) == 0 {
		return
	}
	tr.staleTables += len(stale)
	_, errors := tr.compile(tr.t, stale, "")
	for _, p := range stale {
		if errors[p.id] == "" {
			tr.fail(p, "it still builds with a row added")
		}
	}
}

// withAddedRow copies the line of the first row, and gives the copy another key.
func (p *program) withAddedRow() *program {
	head, list, _ := strings.Cut(p.source(), "keyperf:table")
	key := strconv.Quote(p.rows[0].key)
	lines := strings.SplitAfter(list, "\n")
	i := slices.IndexFunc(lines, func(line string) bool { return strings.Contains(line, key) })
	lines[i] += strings.Replace(lines[i], key, strconv.Quote(addedKey), 1)
	grown := p.clone()
	grown.files[0].Data = []byte(head + "keyperf:table" + strings.Join(lines, ""))
	return grown
}
