package main

import (
	"slices"

	"github.com/spf13/cobra"

	"github.com/keyperf/keyperf/analysis"
	"github.com/keyperf/keyperf/cmd/keyperf/internal/files"
	"github.com/keyperf/keyperf/cmd/keyperf/internal/report"
)

func newScanCommand() *cobra.Command {
	var asJSON bool
	var minKeys int
	cmd := &cobra.Command{
		Use:   "scan [PATH ...]",
		Short: "List the switches, maps and lists that could have a table",
		Long: `List the lookups of constant strings that have no table, largest first, in the given
files and folders or under the current folder. Each comes with the command that
converts it, or with the reason why it cannot be. It changes nothing, and exits 0.`,
		Example: "  keyperf scan\n  keyperf scan --json --min-keys 3 src",
		RunE: func(cmd *cobra.Command, paths []string) error {
			if err := checkMinKeys(cmd, minKeys); err != nil {
				return err
			}
			if len(paths) == 0 {
				paths = []string{"."}
			}
			lookups, code := survey(cmd, "scanning", paths, func(file *files.File, analyzed *analysis.File) ([]report.Lookup, error) {
				recommended, others := splitByCaution(analyzed.Candidates(minKeys))
				outcomes, err := analyzed.Try(cmd.Context(), recommended)
				for _, c := range others {
					outcomes = append(outcomes, analysis.Outcome{Candidate: c})
				}
				slices.SortStableFunc(outcomes, func(a, b analysis.Outcome) int { return a.Span.Start - b.Span.Start })
				return report.Lookups(file.Path, outcomes), err
			})
			slices.SortStableFunc(lookups, func(a, b report.Lookup) int { return b.Count - a.Count })
			write := report.ScanText
			if asJSON {
				write = report.ScanJSON
			}
			if code != exitClean && len(lookups) == 0 && !asJSON {
				return exitWith(code)
			}
			if err := write(cmd.OutOrStdout(), lookups, minKeys); err != nil {
				return err
			}
			return exitWith(code)
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print an array with an object for each lookup")
	addMinKeysFlag(cmd, &minKeys)
	return cmd
}

func splitByCaution(candidates []analysis.Candidate) (recommended, others []analysis.Candidate) {
	for _, c := range candidates {
		if c.Caution == "" {
			recommended = append(recommended, c)
		} else {
			others = append(others, c)
		}
	}
	return recommended, others
}
