package analysis_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/keyperf/keyperf/analysis"
	"github.com/keyperf/keyperf/internal/testenv"
)

var firstReturn = regexp.MustCompile(`(?m)^\s+return `)

func TestAnOutputIsJudgedByItself(t *testing.T) {
	forEachSample(t, func(t *testing.T, s sample) {
		fresh := s.generated(t, "output="+s.output, someKeys)
		stale := fresh.replace(t, s.name, `"break"`, `"brake"`)
		stale.expect(t, s.name, analysis.StaleTable)
		expectIn(t, stale.expect(t, s.output, analysis.StaleTable), s.name, 1)
		stale.fixed(t, s.output, analysis.FixOptions{}).clean(t)

		statement := firstReturn.FindString(fresh[s.output])
		edited := fresh.replace(t, s.output, statement, statement+"1 + ")
		edited.expect(t, s.name, analysis.EditedTable)
		edited.fixed(t, s.output, analysis.FixOptions{}).expect(t, s.output, analysis.EditedTable)
		edited.fixed(t, s.output, analysis.FixOptions{Force: true}).clean(t)
		edited.replace(t, s.name, `"break"`, `"case"`).expect(t, s.output, analysis.EditedTable)

		fresh.replace(t, s.name, s.output, "b"+s.output).expect(t, s.output, analysis.OrphanTable)
		fresh.replace(t, s.name, s.output, s.output+"x").expect(t, s.output, analysis.OrphanTable)
	})
}

func TestReleasedOutputsAreJudgedByThemselves(t *testing.T) {
	files := folder(releasedFiles(t))
	for name, text := range files {
		if statement := firstReturn.FindString(text); strings.Contains(text, "keyperf:output") {
			files.replace(t, name, statement, statement+"1 + ").expect(t, name, analysis.EditedTable)
			files.with(name, regexp.MustCompile(`list=\w+`).ReplaceAllString(text, "list=000000000000")).expect(t, name, analysis.StaleTable)
		}
	}
}

func TestAnOutputLeavesItToASourceThatIsChecked(t *testing.T) {
	s := samples[0]
	files := s.generated(t, "output="+s.output, someKeys).replace(t, s.name, `"break"`, `"brake"`)
	file := analysis.Parse(analysis.Source{
		Name: s.output, Text: files[s.output],
		ReadSibling: func(name string) (string, error) { return files[name], nil },
		IsChecked:   func(name string) bool { return name == s.name },
	})
	if found := diagnose(t, file); len(found) > 0 {
		t.Error(found[0].Message)
	}
}

func TestAnEditedOutputSurvivesARegion(t *testing.T) {
	s := samples[0]
	edited := s.generated(t, "output="+s.output, someKeys).replace(t, s.output, "row >= 10", "row >= 9")
	files := edited.with(s.name, s.generated(t, "", someKeys)[s.name]).replace(t, s.name, "keyperf:table", "keyperf:table output="+s.output)
	files.fixed(t, s.name, analysis.FixOptions{}).expect(t, s.name, analysis.EditedTable)
}

func TestASourceWithASpaceInItsName(t *testing.T) {
	s := samples[0]
	s.name = "my words.go"
	s.generated(t, "output="+s.output, someKeys).replace(t, s.name, `"break"`, `"brake"`).fixed(t, s.name, analysis.FixOptions{}).clean(t)
}

func TestNoFixPassesTheSizeLimit(t *testing.T) {
	testenv.SkipIfShort(t, "parses 32 MiB")
	s := samples[0]
	text := s.head + s.declare("words", "", someKeys)
	padding := func(size int) string { return "/*" + strings.Repeat(" ", size) + "*/\n" }
	file := parse(s.name, text+padding(analysis.FormatOf(s.name).MaxBytes()-len(text)-100))
	all, allErr := file.FixAll(t.Context(), analysis.FixOptions{})
	one, oneErr := fixesOf(t, file, diagnose(t, file)[0])[0].Change()
	if allErr == nil || oneErr == nil || !all.IsEmpty() || !one.IsEmpty() {
		t.Fatalf("got the errors %v and %v", allErr, oneErr)
	}
	expectIn(t, allErr.Error()+oneErr.Error(), "output=NAME.go", 2)

	// An output is judged whatever its size, also from its first piece.
	files := s.generated(t, "output="+s.output, someKeys)
	large := files.with(s.output, files[s.output]+padding(analysis.FormatOf(s.name).MaxBytes())).clean(t)
	large = large.replace(t, s.output, "row >= 10", "row >= 9")
	piece := analysis.Parse(analysis.Source{Name: s.output, Text: files[s.output][:300], Partial: true, ReadSibling: func(name string) (string, error) { return large[name], nil }})
	if found := diagnose(t, piece); len(found) != 1 || found[0].Code != analysis.EditedTable {
		t.Errorf("got %v", codesOf(found))
	}
}
