package main

import (
	"fmt"
	"maps"
	"slices"

	"github.com/spf13/cobra"

	"github.com/keyperf/keyperf/analysis"
	"github.com/keyperf/keyperf/cmd/keyperf/internal/files"
	"github.com/keyperf/keyperf/cmd/keyperf/internal/report"
	"github.com/keyperf/keyperf/internal/wording"
)

func newCheckCommand() *cobra.Command {
	var format string
	formats := wording.Join(slices.Sorted(maps.Keys(report.Formats)), "or")
	cmd := &cobra.Command{
		Use:   "check [PATH ...]",
		Short: "Report collisions, and tables that are missing or stale",
		Long: `Report what is wrong with the lists in the given files and folders, or under the
current folder. It changes nothing, and exits 1 if there are findings.`,
		Example: "  keyperf check\n  keyperf check --format json lexer.go",
		Args:    checkPaths,
		RunE: func(cmd *cobra.Command, paths []string) error {
			write, known := report.Formats[format]
			if !known {
				return fmt.Errorf("unknown format %q: use %s", format, formats)
			}
			scope, err := newScope(cmd, paths)
			if err != nil {
				return err
			}
			findings, code := visit(cmd, scope.paths, func(file *files.File) ([]report.Finding, error) {
				if tooLarge := tooLargeToRead(file); tooLarge != nil {
					return tooLarge, nil
				}
				analyzed := analysis.Parse(file.Source())
				findings, err := scope.findings(cmd.Context(), file, file.Text, analyzed)
				// A fix in SARIF holds all of its code.
				if format == "sarif" && tooLargeToWrite(file, analyzed, analysis.FormatOf(file.Path)) != nil {
					for i := range findings {
						findings[i].Fixes = nil
					}
				}
				return findings, err
			})
			if err := write(cmd.OutOrStdout(), findings); err != nil {
				return err
			}
			return exitWith(max(code, exitFor(findings)))
		},
	}
	cmd.Flags().StringVar(&format, "format", "text", "how to print findings: "+formats)
	_ = cmd.RegisterFlagCompletionFunc("format", cobra.FixedCompletions(slices.Sorted(maps.Keys(report.Formats)), cobra.ShellCompDirectiveNoFileComp)) // the flag exists
	addHookFlag(cmd)
	addStdinFlag(cmd)
	return cmd
}

func exitFor[T any](findings []T) int {
	if len(findings) > 0 {
		return exitFindings
	}
	return exitClean
}
