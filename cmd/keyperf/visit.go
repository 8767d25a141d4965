package main

import (
	"errors"
	"io"
	"runtime"
	"slices"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"github.com/keyperf/keyperf/cmd/keyperf/internal/files"
)

const stdinFlag = "stdin-filename"

func addStdinFlag(cmd *cobra.Command) {
	cmd.Flags().String(stdinFlag, "", "read standard input instead, as if it were the file with this name")
}

func readsStdin(cmd *cobra.Command) bool { return cmd.Flags().Changed(stdinFlag) }

// checkPaths makes sure that standard input has a name, and no company.
func checkPaths(cmd *cobra.Command, paths []string) error {
	name, _ := cmd.Flags().GetString(stdinFlag) // addStdinFlag has defined it
	switch {
	case !readsStdin(cmd) && slices.Contains(paths, "-"):
		return usageError(cmd, errors.New("standard input needs --stdin-filename, which says what language it is in"))
	case readsStdin(cmd) && (name == "" || len(paths) > 1 || len(paths) == 1 && paths[0] != "-"):
		return usageError(cmd, errors.New("--stdin-filename takes a name, and goes with no other path"))
	}
	return nil
}

// visit runs job on every file under the paths, several at a time, and returns
// the results in the order of the walk. One file's error does not stop the
// others: it is printed, and makes the exit code exitTrouble.
func visit[T any](cmd *cobra.Command, paths []string, job func(*files.File) ([]T, error)) (results []T, code int) {
	if name, _ := cmd.Flags().GetString(stdinFlag); name != "" {
		file, err := files.ReadFrom(io.MultiReader(cmd.InOrStdin()), name, "") // not as a file, so that all of it is kept
		if err == nil {
			results, err = job(file)
		}
		if err != nil {
			complain(cmd.ErrOrStderr(), err)
			return nil, exitTrouble
		}
		return results, exitClean
	}
	type outcome struct {
		results []T
		err     error
	}
	var outcomes []*outcome
	var workers errgroup.Group
	workers.SetLimit(2 * runtime.GOMAXPROCS(0))
	for path, err := range files.Walk(paths) {
		o := &outcome{err: err}
		if outcomes = append(outcomes, o); err != nil {
			continue
		}
		if o.err = cmd.Context().Err(); o.err != nil {
			break
		}
		workers.Go(func() error {
			var file *files.File
			if file, o.err = files.Read(path, ""); o.err == nil && file.Text != "" && !file.IsBinary() {
				o.results, o.err = job(file)
			}
			return nil
		})
	}
	_ = workers.Wait() // the jobs keep their errors in their outcomes
	for _, o := range outcomes {
		if results = append(results, o.results...); o.err != nil {
			complain(cmd.ErrOrStderr(), o.err)
			code = exitTrouble
		}
	}
	return results, code
}
