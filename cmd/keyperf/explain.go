package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/keyperf/keyperf/analysis"
	"github.com/keyperf/keyperf/cmd/keyperf/internal/report"
)

func newExplainCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "explain FILE [option ...]",
		Short: "Show how a list hashes, and which positions and partitions would work",
		Long: `Show the keys of each list in FILE, and how it hashes: which keys collide under a
letter hash, which positions and partitions would work, and the table that the
options give.

FILE is source code with directives, or any file with one key on each line ("-" is
standard input). Options after FILE override its directives; see "keyperf help
options". The exit status is 1 if a list has no table.`,
		Example:           "  keyperf explain lexer.go\n  keyperf explain --json states.keys positions=1,-3",
		Args:              needsFile,
		ValidArgsFunction: completeOptions,
		RunE: func(cmd *cobra.Command, args []string) error {
			file, analyzed, err := readWithOptions(cmd, args, "")
			if err != nil {
				return err
			}
			lists := analyzed.Lists()
			if findings, _ := analyzed.Provisional(); len(lists) == 0 && len(findings) == 0 {
				return fmt.Errorf("%s has no list to explain: put //keyperf:table above one", file.Path)
			}
			explanations := make([]*analysis.Explanation, len(lists))
			for i, list := range lists {
				explanations[i], err = list.Explain(cmd.Context())
				if err != nil {
					return err
				}
			}
			if asJSON {
				err = report.ExplainJSON(cmd.OutOrStdout(), explanations)
			} else {
				err = report.Explain(cmd.Context(), cmd.OutOrStdout(), explanations)
			}
			if err != nil {
				return err
			}
			return reportBlockingFindings(cmd, file, analyzed)
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print an array with an object for each list")
	return cmd
}
