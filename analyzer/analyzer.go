// Package analyzer gives keyperf's findings to go vet and to other drivers of
// go/analysis. The keyperf binary is itself such a tool:
//
//	go vet -vettool="$(command -v keyperf)" ./...
package analyzer

import (
	"context"
	"go/ast"
	"go/token"
	"os"
	"path/filepath"
	"slices"

	"golang.org/x/tools/go/analysis"

	keyperf "github.com/keyperf/keyperf/analysis"
	"github.com/keyperf/keyperf/internal/version"
)

// Analyzer reports what "keyperf check" does on a package's Go files.
var Analyzer = &analysis.Analyzer{
	Name: "keyperf",
	Doc:  "check keyword lists that have a keyperf directive for collisions, and for lookups that are missing or stale",
	URL:  version.DiagnosticsPage,
	Run:  run,
	// A package whose lookup is missing does not compile.
	RunDespiteErrors: true,
}

func run(pass *analysis.Pass) (any, error) {
	for _, syntax := range pass.Files {
		file := pass.Fset.File(syntax.FileStart)
		text, err := pass.ReadFile(file.Name())
		if err != nil {
			return nil, err
		}
		// If the sizes differ, cgo has rewritten the file, and offsets would be wrong.
		if len(text) != file.Size() || !keyperf.MentionsKeyperf(text) {
			continue
		}
		if err := report(pass, file, string(text)); err != nil {
			return nil, err
		}
	}
	return nil, nil
}

func report(pass *analysis.Pass, file *token.File, text string) error {
	ctx := context.Background()
	analyzed := keyperf.Parse(keyperf.Source{Name: file.Name(), Text: text, ReadSibling: func(name string) (string, error) {
		content, err := os.ReadFile(filepath.Join(filepath.Dir(file.Name()), name))
		return string(content), err
	}, IsChecked: func(name string) bool {
		return slices.ContainsFunc(pass.Files, func(f *ast.File) bool { return filepath.Base(pass.Fset.File(f.FileStart).Name()) == name })
	}})
	findings, err := analyzed.Diagnostics(ctx)
	if err != nil {
		return err
	}
	for i, d := range findings {
		diagnostic := analysis.Diagnostic{
			Pos: file.Pos(d.Span.Start), End: file.Pos(d.Span.End), Category: string(d.Code), Message: d.Message,
			URL: version.DiagnosticsPage + "#" + string(d.Code),
		}
		for _, r := range d.Related {
			diagnostic.Related = append(diagnostic.Related, analysis.RelatedInformation{Pos: file.Pos(r.Span.Start), End: file.Pos(r.Span.End), Message: r.Message})
		}
		// A driver applies the first fix of every finding, so only one finding
		// of a list may carry its fixes.
		if i == 0 || !d.SharesFixes(findings[i-1]) {
			diagnostic.SuggestedFixes, err = suggest(ctx, analyzed, d, file)
		}
		pass.Report(diagnostic)
		if err != nil {
			return err
		}
	}
	return nil
}

// suggest returns a finding's fixes. It returns none if the first needs the user's
// consent, or if one writes another file, which a suggested fix cannot create.
func suggest(ctx context.Context, analyzed *keyperf.File, d keyperf.Diagnostic, file *token.File) (suggested []analysis.SuggestedFix, err error) {
	fixes, err := analyzed.Fixes(ctx, d)
	if len(fixes) == 0 || !fixes[0].Preferred {
		return nil, err
	}
	for _, fix := range fixes {
		change, err := fix.Change()
		if err != nil || len(change.Outputs) > 0 {
			return nil, err
		}
		suggestion := analysis.SuggestedFix{Message: fix.Title}
		for _, edit := range change.Edits {
			suggestion.TextEdits = append(suggestion.TextEdits, analysis.TextEdit{Pos: file.Pos(edit.Span.Start), End: file.Pos(edit.Span.End), NewText: []byte(edit.Text)})
		}
		suggested = append(suggested, suggestion)
	}
	return suggested, nil
}
