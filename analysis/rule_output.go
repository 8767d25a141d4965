package analysis

import (
	"context"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/region"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// checkGenerated judges the file if it is an output file, and reports whether it is.
// Its source does most of that, which is why an output may have any size.
func (f *File) checkGenerated() bool {
	code, stamp := f.readOutputCode(f.src.Text)
	if code == nil {
		return false
	}
	if f.src.ReadSibling == nil {
		f.checkOutputDigest(code)
		return true
	}
	own, text := filepath.Base(f.src.Name), f.readSource(stamp)
	switch {
	case !claimsOutput(text, own):
		f.reportOnOutput(OrphanTable, "no list in %q has this file as its output any more: %s", stamp.Source, f.orphanRemedy(code))
	case f.src.IsChecked != nil && f.src.IsChecked(stamp.Source):
	default:
		f.findOrigin(stamp, text)
		if f.origin == nil {
			f.checkOutputDigest(code)
		}
	}
	return true
}

func (f *File) orphanRemedy(code *generated) string {
	if !f.src.Partial && code.userCode() != "" {
		return code.moveOut(code.userCode()) + ", and delete this file"
	}
	return "delete this file"
}

// findOrigin analyzes the source, and keeps the table if that has judged this file.
func (f *File) findOrigin(stamp *region.Stamp, text string) {
	own := filepath.Base(f.src.Name)
	parsed := Parse(Source{Name: filepath.Join(filepath.Dir(f.src.Name), stamp.Source), Text: text, ReadSibling: func(name string) (string, error) {
		switch {
		case name != own:
			return "", fs.ErrNotExist // the other outputs do not matter here
		case f.src.Partial:
			return f.src.ReadSibling(name)
		}
		return f.src.Text, nil
	}})
	i := slices.IndexFunc(parsed.tables, func(t *table) bool { return t.outputCode != nil && !t.blocked })
	if i >= 0 && !parsed.damaged {
		f.origin = parsed.tables[i]
	}
}

// checkOutputDigest does what can be done without a list that can be read.
func (f *File) checkOutputDigest(code *generated) {
	switch {
	case code.unknownVersion() != "":
		f.reportOnOutput(EditedTable, "this file has format v%s, which this keyperf does not know: upgrade keyperf", code.unknownVersion())
	case code.inConflict():
		f.reportOnOutput(StaleTable, "this generated file has a merge conflict: put its source right, and run keyperf fix on that")
	case !f.src.Partial && code.isEdited():
		f.reportOnOutput(EditedTable, "this generated file was changed by hand: undo the change, or run keyperf fix --force on its source")
	}
}

func (f *File) reportOnOutput(code Code, format string, args ...any) {
	f.findings = append(f.findings, f.outputFinding(code, format, args...))
}

func (f *File) outputFinding(code Code, format string, args ...any) Diagnostic {
	d := newDiagnostic(code, source.Span{End: source.LineEnd(f.src.Text, 0)}, format, args...)
	d.Scope.End = len(f.src.Text)
	return d
}

// asOutputFindings returns what the findings of the file's origin say about the file.
func (f *File) asOutputFindings(findings []Diagnostic) []Diagnostic {
	if len(findings) == 0 {
		return nil
	}
	t, first := f.origin, findings[0]
	code, message := first.Code, first.Message
	if code != StaleTable && code != EditedTable {
		code, message = t.status, t.findings[0].Message // the new list has no table
	}
	sourceName := filepath.Base(t.file.src.Name)
	if code != first.Code || t.region != nil || !t.file.editable() || f.src.Partial {
		cause, _, _ := strings.Cut(message, ": ")
		message = fmt.Sprintf("%s: run keyperf check on %s to see what to do", cause, sourceName)
	}
	d := f.outputFinding(code, "%s (the list is in %s, on line %d)", message, sourceName, t.file.lineNumber(t.comment.Start))
	d.table = t
	return []Diagnostic{d}
}

// regenerateOutput offers the origin's fix if that changes nothing but this file.
func (f *File) regenerateOutput(ctx context.Context, d Diagnostic) ([]Fix, error) {
	t := f.origin
	if t.region != nil || !t.isFixable() || f.src.Partial {
		return nil, nil
	}
	built, err := t.search.build(ctx)
	if built.table == nil {
		return nil, err
	}
	fixes, err := t.regenerate(ctx, d.Code)
	if len(fixes) == 0 {
		return nil, err
	}
	return []Fix{f.newFix(fixes[0].Title, fixes[0].consent, func(c *change) error {
		output, err := t.writeOutput(built.table)
		c.edits = append(c.edits, Edit{Span{End: len(f.src.Text)}, output.Text})
		return err
	})}, nil
}
