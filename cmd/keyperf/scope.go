package main

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/keyperf/keyperf/analysis"
	"github.com/keyperf/keyperf/cmd/keyperf/internal/files"
	"github.com/keyperf/keyperf/cmd/keyperf/internal/report"
)

const hookFlag = "pre-commit"

func addHookFlag(cmd *cobra.Command) {
	cmd.Flags().Bool(hookFlag, false, "read only the named files, and those that refer to a file that the commit deletes")
}

func isHook(cmd *cobra.Command) bool {
	set, _ := cmd.Flags().GetBool(hookFlag) // addHookFlag has defined it
	return set
}

// A scope is what check or fix is to look at.
type scope struct {
	paths []string
	// deletions is nil unless the command runs as a hook.
	deletions *files.Deletions
}

func newScope(cmd *cobra.Command, paths []string) (scope, error) {
	if !isHook(cmd) {
		if len(paths) == 0 {
			paths = []string{"."}
		}
		return scope{paths: paths}, nil
	}
	deletions, err := files.FindDeletions()
	var affected []string
	if err == nil {
		affected, err = deletions.Affected()
	}
	if err != nil {
		return scope{}, fmt.Errorf("--pre-commit cannot tell which files the commit deletes: %w", err)
	}
	return scope{slices.Concat(paths, affected), deletions}, nil
}

// findings returns all that is wrong with a file, which now has the given text.
func (s scope) findings(ctx context.Context, file *files.File, text string, analyzed *analysis.File) ([]report.Finding, error) {
	findings, err := report.Collect(ctx, file.Path, text, analyzed)
	return append(findings, report.Locate(file.Path, text, append(file.Unread(), s.deletedOutputs(file, text, analyzed)...))...), err
}

// deletedOutputs reports the output files that the analyzer finds on disk, but
// that the commit deletes: after "git rm --cached", or once fix has restored one.
func (s scope) deletedOutputs(file *files.File, text string, analyzed *analysis.File) (findings []analysis.Diagnostic) {
	for _, name := range analyzed.Outputs() {
		if s.deletions == nil || !s.deletions.LeavesUntracked(file.Beside(name)) {
			continue
		}
		var span analysis.Span
		if at := strings.Index(text, "output="+name); at >= 0 {
			span = analysis.Span{Start: at, End: at + len("output="+name)}
		}
		findings = append(findings, analysis.Diagnostic{
			Code: analysis.MissingTable, Span: span,
			Message: fmt.Sprintf("the commit deletes %s, which holds this list's table: run git add %s", name, file.Beside(name)),
		})
	}
	return findings
}
