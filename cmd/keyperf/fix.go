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
	diff bool
}

// A fixResult is what became of one file.
type fixResult struct {
	path      string
	changed   bool
	diff      string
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

Findings that remain are printed, and make the exit status 1.`,
		Example: "  keyperf fix\n  keyperf fix --diff --retune lexer.go",
		RunE: func(cmd *cobra.Command, paths []string) error {
			results, code := visit(cmd, paths, func(file *files.File) ([]fixResult, error) { return f.fix(cmd.Context(), file) })
			var remaining []report.Finding
			for _, r := range results {
				remaining = append(remaining, r.remaining...)
				if r.diff != "" {
					fmt.Fprint(cmd.OutOrStdout(), r.diff)
					code = max(code, exitFindings)
				} else if r.changed {
					fmt.Fprintln(cmd.OutOrStdout(), "fixed", wording.Printable(r.path))
				}
			}
			out := cmd.OutOrStdout()
			if f.diff {
				out = cmd.ErrOrStderr() // keep the output a valid patch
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
	return cmd
}

func (f fixer) fix(ctx context.Context, file *files.File) ([]fixResult, error) {
	analyzed := file.Parse()
	edits, err := analyzed.FixAll(ctx, f.FixOptions)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file.Path, err)
	}
	result, text := fixResult{path: file.Path, changed: len(edits) > 0}, file.Text
	if result.changed {
		text = analysis.Apply(text, edits)
		analyzed = analyzed.Update(text)
		if f.diff {
			name := filepath.ToSlash(file.Path)
			result.diff = udiff.Unified(name+".orig", name, file.Text, text)
		} else if err := file.Replace(text); err != nil {
			return nil, err
		}
	}
	result.remaining, err = report.Collect(ctx, file.Path, text, analyzed)
	return []fixResult{result}, err
}
