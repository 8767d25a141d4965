package main

import (
	"runtime"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"github.com/keyperf/keyperf/cmd/keyperf/internal/files"
)

// visit runs job on every file under the paths, several at a time, and returns
// the results in the order of the walk. One file's error does not stop the
// others: it is printed, and makes the exit code exitTrouble.
func visit[T any](cmd *cobra.Command, paths []string, job func(*files.File) ([]T, error)) (results []T, code int) {
	type outcome struct {
		results []T
		err     error
	}
	var outcomes []*outcome
	var workers errgroup.Group
	workers.SetLimit(runtime.GOMAXPROCS(0))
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
			if file, o.err = files.Read(path, ""); o.err == nil {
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
