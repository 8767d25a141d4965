package programs

import (
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/keyperf/keyperf/analysis"
	"github.com/keyperf/keyperf/internal/testenv"
)

func (p *program) text() string { return string(txtar.Format(&txtar.Archive{Files: p.files})) }

// clone returns a copy whose files can be edited by themselves.
func (p *program) clone() *program {
	copied := *p
	copied.files = slices.Clone(p.files)
	return &copied
}

func (p *program) fileIndex(name string) int {
	return slices.IndexFunc(p.files, func(f txtar.File) bool { return f.Name == name })
}

func (p *program) parse() *analysis.File {
	return analysis.Parse(analysis.Source{Name: p.files[0].Name, Text: p.source(), ReadSibling: func(name string) (string, error) {
		if i := p.fileIndex(name); i >= 0 {
			return string(p.files[i].Data), nil
		}
		return "", fs.ErrNotExist
	}})
}

func (p *program) apply(change analysis.Change) {
	p.files[0].Data = []byte(analysis.Apply(p.source(), change.Edits))
	for _, output := range change.Outputs {
		p.files = slices.DeleteFunc(p.files, func(f txtar.File) bool { return f.Name == output.Name })
		p.files = append(p.files, txtar.File{Name: output.Name, Data: []byte(output.Text)})
	}
}

// fix does what "keyperf fix" does, and returns what "keyperf check" then finds.
func (p *program) fix(t *testing.T) []analysis.Diagnostic {
	t.Helper()
	change, err := p.parse().FixAll(t.Context(), analysis.FixOptions{})
	testenv.Check(t, err)
	p.apply(change)
	findings, err := p.parse().Diagnostics(t.Context())
	testenv.Check(t, err)
	return findings
}

// takeQuickFix takes the first quick fix that adds just this option, if there is one.
func (p *program) takeQuickFix(t *testing.T, option string) bool {
	t.Helper()
	file := p.parse()
	findings, err := file.Diagnostics(t.Context())
	testenv.Check(t, err)
	for _, finding := range findings {
		fixes, err := file.Fixes(t.Context(), finding)
		testenv.Check(t, err)
		for _, fix := range fixes {
			if strings.HasPrefix(fix.Title, "Add "+option+" to ") {
				change, err := fix.Change()
				testenv.Check(t, err)
				p.apply(change)
				return true
			}
		}
	}
	return false
}

// An outcome is what came of asking for a program's table.
type outcome string

const (
	accepted     outcome = "accepted"
	givenField   outcome = "accepted with field="
	assumedFixed outcome = "accepted with assume-fixed" // which is untrue, so it need only build
	refused      outcome = "refused"
)

// settle generates a program's tables, with the quick fixes that its author would
// take. It also returns the findings that fix alone left.
func (p *program) settle(t *testing.T) (outcome, []analysis.Diagnostic) {
	t.Helper()
	findings := p.fix(t)
	if len(findings) == 0 {
		return accepted, nil
	}
	option, result := "field="+p.slots["field"], givenField
	// A lookup that reads a list which has shrunk may crash, so that is not vouched for.
	if p.has(changes) && (p.has("copied") || p.has("!value !row")) {
		option, result = "assume-fixed", assumedFixed
	}
	if !p.takeQuickFix(t, option) {
		return refused, findings
	}
	if p.has(twinned) {
		p.takeQuickFix(t, option)
	}
	if len(p.fix(t)) > 0 {
		return refused, findings
	}
	return result, findings
}

func describe(findings []analysis.Diagnostic) string {
	var text strings.Builder
	for _, finding := range findings {
		fmt.Fprintf(&text, "%s: %s\n", finding.Code, finding.Message)
	}
	return text.String()
}
