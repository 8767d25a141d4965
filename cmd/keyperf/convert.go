package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/keyperf/keyperf/analysis"
	"github.com/keyperf/keyperf/cmd/keyperf/internal/files"
	"github.com/keyperf/keyperf/internal/lazy"
	"github.com/keyperf/keyperf/internal/wording"
)

type converter struct {
	all, diff bool
	minKeys   int
	// lines holds those that are named, by the resolved path of their file. wholeFiles
	// holds the files that are also named without one.
	lines      map[string][]int
	wholeFiles map[string]bool
}

// A conversionResult is what became of one file.
type conversionResult struct {
	diff string
	// done and refused have a line for each lookup.
	done, refused []string
}

func newConvertCommand() *cobra.Command {
	c := converter{lines: map[string][]int{}, wholeFiles: map[string]bool{}}
	cmd := &cobra.Command{
		Use:   "convert PATH[:LINE] ...",
		Short: "Turn a switch, a chain of comparisons or a map into a list with a table",
		Long: `Rewrite the lookup on each given line, or else those that stand under a directive, as
a list and a call of its table. With --all, rewrite every one that scan calls ready.
A lookup whose behaviour cannot be kept for certain is left as it is, with the reason.

It exits 1 if a lookup that you asked for is not converted.`,
		Example: "  keyperf convert lexer.go:42\n  keyperf convert --all --diff src",
		Args: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 && !c.all {
				return usageError(cmd, errors.New("name the lookup to convert, as in lexer.go:42; keyperf scan lists them"))
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			paths, err := c.readArguments(cmd, args)
			if err != nil {
				return err
			}
			results, code := survey(cmd, "converting", paths, func(file *files.File, analyzed *analysis.File) ([]conversionResult, error) {
				return c.convert(cmd.Context(), file, analyzed)
			})
			return exitWith(max(code, c.print(cmd, results, code)))
		},
	}
	cmd.Flags().BoolVar(&c.all, "all", false, "convert every lookup that scan calls ready")
	cmd.Flags().BoolVar(&c.diff, "diff", false, "print the changes instead of making them; exit 1 if there are any")
	addMinKeysFlag(cmd, &c.minKeys)
	return cmd
}

// placeArgument also takes the column that a compiler or an editor may add.
var placeArgument = lazy.Regexp(`^(.+?):(\d+)(:\d+)?:?$`)

func (c *converter) readArguments(cmd *cobra.Command, args []string) (paths []string, err error) {
	if cmd.Flags().Changed(minKeysFlag) && !c.all {
		return nil, usageError(cmd, errors.New("--min-keys goes with --all"))
	}
	for _, arg := range args {
		place := placeArgument().FindStringSubmatch(arg)
		_, missing := os.Stat(strings.TrimSuffix(arg, "..."))
		if missing != nil && place == nil && strings.Contains(arg, "=") {
			return nil, fmt.Errorf("%s is no file: to choose options, put a directive above the switch", arg)
		}
		if missing == nil || place == nil {
			paths, c.wholeFiles[files.Resolve(arg)] = append(paths, arg), true
			continue
		}
		line, err := strconv.Atoi(place[2])
		if info, statErr := os.Stat(place[1]); err != nil || line < 1 || c.all || statErr == nil && info.IsDir() {
			return nil, usageError(cmd, fmt.Errorf("%s: a line counts from 1, follows the name of a file, and does not go with --all", arg))
		}
		file := files.Resolve(place[1])
		paths, c.lines[file] = append(paths, place[1]), append(c.lines[file], line)
	}
	if len(args) == 0 {
		paths = []string{"."}
	}
	return paths, checkMinKeys(cmd, c.minKeys)
}

// choose returns the candidates to convert in a file, and the named lines that have none.
func (c *converter) choose(path string, analyzed *analysis.File) (chosen []analysis.Candidate, empty []int) {
	path = files.Resolve(path)
	if c.all {
		chosen, _ = splitByCaution(analyzed.Candidates(c.minKeys))
	}
	var asked []analysis.Candidate
	if c.lines[path] == nil || c.wholeFiles[path] {
		asked = analyzed.Waiting()
	}
	for _, line := range c.lines[path] {
		if candidate, ok := analyzed.CandidateOn(line); ok {
			asked = append(asked, candidate)
		} else {
			empty = append(empty, line)
		}
	}
	for _, candidate := range asked {
		if !slices.ContainsFunc(chosen, func(other analysis.Candidate) bool { return other.Span == candidate.Span }) {
			chosen = append(chosen, candidate)
		}
	}
	slices.SortStableFunc(chosen, func(a, b analysis.Candidate) int { return a.Span.Start - b.Span.Start })
	return chosen, empty
}

func (c *converter) convert(ctx context.Context, file *files.File, analyzed *analysis.File) ([]conversionResult, error) {
	var result conversionResult
	chosen, empty := c.choose(file.Path, analyzed)
	for _, line := range empty {
		result.refused = append(result.refused, fmt.Sprintf("%s:%d: no switch, chain of comparisons or list of strings without a table is on this line: keyperf scan --min-keys 2 lists them", file.Path, line))
	}
	change, outcomes, err := analyzed.Convert(ctx, chosen)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file.Path, err)
	}
	for _, o := range outcomes {
		place := fmt.Sprintf("%s:%d: ", file.Path, o.Line)
		switch {
		case o.Refusal == nil && o.Note != "":
			result.done = append(result.done, place+"the "+o.Describe()+" has a table; "+o.Note)
		case o.Refusal == nil:
			result.done = append(result.done, place+"the "+o.Describe()+" is now "+o.Lookup)
		case !c.all || o.HasDirective:
			result.refused = append(result.refused, fmt.Sprintf("%sthe %s is not converted: %v", place, o.Describe(), o.Refusal))
		}
	}
	text := analysis.Apply(file.Text, change.Edits)
	if c.diff {
		result.diff, result.done = diffOf(file, text, change.Outputs), nil
	} else if !change.IsEmpty() {
		_, err = fixer{}.write(file, text, change.Outputs)
	}
	if err != nil {
		return nil, err
	}
	return []conversionResult{result}, nil
}

// print returns the exit code that the results call for.
func (c *converter) print(cmd *cobra.Command, results []conversionResult, code int) int {
	isIdle := code == exitClean
	for _, r := range results {
		fmt.Fprint(cmd.OutOrStdout(), r.diff)
		for _, line := range r.done {
			fmt.Fprintln(cmd.OutOrStdout(), wording.Printable(line))
		}
		for _, line := range r.refused {
			fmt.Fprintln(cmd.ErrOrStderr(), wording.Printable(line))
		}
		if r.diff != "" || r.refused != nil {
			code = max(code, exitFindings)
		}
		isIdle = isIdle && r.diff == "" && r.done == nil && r.refused == nil
	}
	switch {
	case isIdle && c.all:
		fmt.Fprintln(cmd.ErrOrStderr(), "keyperf: no lookup is both ready and large enough; see keyperf scan, and --min-keys")
	case isIdle:
		fmt.Fprintln(cmd.ErrOrStderr(), "keyperf: no directive stands above a switch here: name a line, as in lexer.go:42, or use --all")
	}
	return code
}
