package main

import (
	"context"
	"fmt"
	"path/filepath"

	"github.com/aymanbagabas/go-udiff"
	"github.com/spf13/cobra"

	"github.com/keyperf/keyperf/analysis"
	"github.com/keyperf/keyperf/cmd/keyperf/internal/files"
	"github.com/keyperf/keyperf/cmd/keyperf/internal/report"
	"github.com/keyperf/keyperf/internal/wording"
)

type fixer struct {
	analysis.FixOptions
	scope scope
	diff  bool
	// filter says that the source comes from standard input, and goes to standard output.
	filter bool
}

// A fixResult is what became of one file.
type fixResult struct {
	// hint goes to standard error.
	hint    string
	written []string
	// printed goes to standard output: a diff, or the fixed text of standard input.
	printed   string
	remaining []report.Finding
}

func newFixCommand() *cobra.Command {
	var f fixer
	cmd := &cobra.Command{
		Use:   "fix [PATH ...]",
		Short: "Generate the tables that are missing or stale",
		Long: `Generate the tables that are missing or stale, and remove those whose lists are
gone, in the given files and folders or under the current folder. Nothing outside
a directive or a generated region changes. A file is replaced whole or not at all.

With --stdin-filename it prints the fixed text. Findings that remain are printed,
and make the exit status 1.`,
		Example: "  keyperf fix\n  keyperf fix --diff --retune lexer.go",
		Args:    checkPaths,
		RunE: func(cmd *cobra.Command, paths []string) error {
			scope, err := newScope(cmd, paths)
			if err != nil {
				return err
			}
			f.scope, f.filter = scope, readsStdin(cmd)
			results, code := visit(cmd, scope.paths, func(file *files.File) ([]fixResult, error) { return f.fix(cmd.Context(), file) })
			out := cmd.OutOrStdout()
			if f.diff || f.filter {
				out = cmd.ErrOrStderr() // keep the output a valid patch or file
			}
			var remaining []report.Finding
			for _, r := range results {
				remaining = append(remaining, r.remaining...)
				if r.hint != "" {
					fmt.Fprintln(cmd.ErrOrStderr(), "keyperf:", wording.Printable(r.hint))
				}
				fmt.Fprint(cmd.OutOrStdout(), r.printed)
				if f.diff && r.printed != "" {
					code = max(code, exitFindings)
				}
				for _, path := range r.written {
					fmt.Fprintln(out, "fixed", wording.Printable(path))
				}
			}
			if err := report.Text(out, remaining); err != nil {
				return err
			}
			return exitWith(max(code, exitFor(remaining)))
		},
	}
	cmd.Flags().BoolVar(&f.diff, "diff", false, "print the changes instead of making them; exit 1 if there are any")
	cmd.Flags().BoolVar(&f.Retune, "retune", false, "also rewrite the directive of a list that collides or has no table")
	cmd.Flags().BoolVar(&f.Force, "force", false, "also replace generated code that was edited by hand")
	addHookFlag(cmd)
	addStdinFlag(cmd)
	return cmd
}

func (f fixer) fix(ctx context.Context, file *files.File) ([]fixResult, error) {
	if tooLarge := tooLargeToRead(file); tooLarge != nil {
		return f.leaveAlone(file, tooLarge, "")
	}
	source := file.Source()
	analyzed := analysis.Parse(source)
	if origin := file.GeneratedFrom(); origin != "" {
		return f.pointToSource(ctx, file, analyzed, origin)
	}
	if findings, _ := analyzed.Provisional(); len(findings) > 0 && !analysis.FormatOf(file.Path).IsList() {
		if tooLarge := tooLargeToWrite(file, analyzed, analysis.FormatOf(file.Path)); tooLarge != nil {
			return f.leaveAlone(file, tooLarge, "")
		}
	}
	change, err := analyzed.FixAll(ctx, f.FixOptions)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file.Path, err)
	}
	source.Text = analysis.Apply(file.Text, change.Edits)
	if len(change.Edits) > 0 {
		if err := file.CheckFits(source.Text); err != nil {
			return nil, err
		}
	}
	var result fixResult
	if f.diff {
		result.printed = diffOf(file, source.Text, change.Outputs)
		source.ReadSibling = asIfWritten(source.ReadSibling, change.Outputs)
		analyzed = analysis.Parse(source)
	} else {
		result, err = f.write(file, source.Text, change.Outputs)
		if err != nil {
			return nil, err
		}
		if !change.IsEmpty() {
			analyzed = analyzed.Update(source.Text)
		}
	}
	result.remaining, err = f.scope.findings(ctx, file, source.Text, analyzed)
	return []fixResult{result}, err
}

// pointToSource handles an output file, which is regenerated only with its source.
func (f fixer) pointToSource(ctx context.Context, file *files.File, analyzed *analysis.File, origin string) ([]fixResult, error) {
	findings, err := f.scope.findings(ctx, file, file.Text, analyzed)
	if err != nil {
		return nil, err
	}
	hint := ""
	if file.IsVisited == nil || !file.IsVisited(origin) {
		hint = fmt.Sprintf("%s is generated from the list in %s: to regenerate it, run keyperf fix %[2]s", file.Path, origin)
	}
	return f.leaveAlone(file, findings, hint)
}

// leaveAlone changes nothing, though a filter still prints the text.
func (f fixer) leaveAlone(file *files.File, findings []report.Finding, hint string) ([]fixResult, error) {
	result := fixResult{}
	var err error
	if !f.diff {
		result, err = f.write(file, file.Text, nil)
	}
	result.remaining, result.hint = findings, hint
	return []fixResult{result}, err
}

// write saves the output files before the source. If one of them cannot be
// written, the source still has its generated region.
func (f fixer) write(file *files.File, text string, outputs []analysis.Output) (result fixResult, err error) {
	for _, output := range outputs {
		if err := file.WriteOutput(output); err != nil {
			return result, err
		}
		result.written = append(result.written, file.Beside(output.Name))
	}
	switch {
	case f.filter && file.IsPartial():
		// Whoever reads the output would take a piece of the file for all of it.
		err = fmt.Errorf("%s is larger than the limit of %d MiB, and is not printed: split it", file.Path, analysis.FormatOf(file.Path).MaxBytes()>>20)
	case f.filter:
		result.printed, err = file.Encode(text)
	case text != file.Text:
		result.written = append(result.written, file.Path)
		err = file.Replace(text)
	}
	return result, err
}

func diffOf(file *files.File, text string, outputs []analysis.Output) string {
	unified := func(path, old, text string) string {
		return udiff.Unified(filepath.ToSlash(path)+".orig", filepath.ToSlash(path), old, text)
	}
	diff := unified(file.Path, file.Text, text)
	for _, output := range outputs {
		diff += unified(file.Beside(output.Name), output.Old, output.Text)
	}
	return diff
}

// asIfWritten returns a reader that sees the outputs which --diff did not write,
// so that they are not reported as missing.
func asIfWritten(read func(string) (string, error), outputs []analysis.Output) func(string) (string, error) {
	return func(name string) (string, error) {
		for _, output := range outputs {
			if output.Name == name {
				return output.Text, nil
			}
		}
		return read(name)
	}
}
