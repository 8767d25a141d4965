package main

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"runtime"
	"slices"
	"sync"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"
	"golang.org/x/sync/semaphore"

	"github.com/keyperf/keyperf/cmd/keyperf/internal/files"
	"github.com/keyperf/keyperf/cmd/keyperf/internal/memory"
)

const stdinFlag = "stdin-filename"

func addStdinFlag(cmd *cobra.Command) {
	cmd.Flags().String(stdinFlag, "", "read standard input instead, as if it were the file with this name")
}

func readsStdin(cmd *cobra.Command) bool { return cmd.Flags().Changed(stdinFlag) }

// checkPaths makes sure that standard input has a name, and is the only input.
func checkPaths(cmd *cobra.Command, paths []string) error {
	name, _ := cmd.Flags().GetString(stdinFlag) // addStdinFlag has defined it
	switch {
	case readsStdin(cmd) && isHook(cmd):
		return usageError(cmd, errors.New("--pre-commit reads files, and does not go with --stdin-filename"))
	case !readsStdin(cmd) && slices.Contains(paths, "-"):
		return usageError(cmd, errors.New("standard input needs --stdin-filename, which says what language it is in"))
	case readsStdin(cmd) && (name == "" || len(paths) > 1 || len(paths) == 1 && paths[0] != "-"):
		return usageError(cmd, errors.New("--stdin-filename takes a name, and goes with no other path"))
	}
	return nil
}

// visit runs job on every file under the paths, several at a time, and returns
// the results in the order of the walk. One file's error does not stop the
// others: it is printed, and makes the exit code exitFailure.
func visit[T any](cmd *cobra.Command, paths []string, job func(*files.File) ([]T, error)) (results []T, code int) {
	if name, _ := cmd.Flags().GetString(stdinFlag); name != "" {
		// ReadFrom drops the text of an *os.File that has no directive, but fix
		// must print it back. MultiReader hides the type.
		file, err := files.ReadFrom(io.MultiReader(cmd.InOrStdin()), name, "")
		if err == nil {
			results, err = job(file)
		}
		if err != nil {
			printError(cmd.ErrOrStderr(), err)
			return nil, exitFailure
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
	// Only an output file asks, so most runs are spared the second walk.
	visited := sync.OnceValue(func() map[string]bool { return pathsUnder(paths) })
	// Large files take turns, so that each has the memory that it would have alone.
	capacity := memory.Available()
	budget := semaphore.NewWeighted(capacity)
	analyze := func(file *files.File) ([]T, error) {
		share := min(capacity, int64(len(file.Text))*memoryPerFileByte)
		if err := budget.Acquire(cmd.Context(), share); err != nil {
			return nil, err
		}
		defer budget.Release(share)
		return job(file)
	}
	for path, err := range files.Walk(paths) {
		if warning, ok := errors.AsType[files.Warning](err); ok {
			printError(cmd.ErrOrStderr(), fmt.Errorf("warning: %w", warning))
			continue
		}
		o := &outcome{err: err}
		outcomes = append(outcomes, o)
		if err != nil {
			continue
		}
		o.err = cmd.Context().Err()
		if o.err != nil {
			break
		}
		workers.Go(func() error {
			var file *files.File
			file, o.err = files.Read(path, "")
			if o.err == nil && file.Text != "" {
				file.IsVisited = func(path string) bool { return visited()[filepath.Clean(path)] }
				o.results, o.err = analyze(file)
			}
			return nil
		})
	}
	_ = workers.Wait() // the jobs keep their errors in their outcomes
	for _, o := range outcomes {
		results = append(results, o.results...)
		if o.err != nil {
			printError(cmd.ErrOrStderr(), o.err)
			code = exitFailure
		}
	}
	return results, code
}

func pathsUnder(paths []string) map[string]bool {
	found := map[string]bool{}
	for path, err := range files.Walk(paths) {
		if err == nil {
			found[filepath.Clean(path)] = true
		}
	}
	return found
}
