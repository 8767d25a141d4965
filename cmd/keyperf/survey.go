package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"runtime"
	"sync/atomic"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"github.com/keyperf/keyperf/analysis"
	"github.com/keyperf/keyperf/cmd/keyperf/internal/files"
	"github.com/keyperf/keyperf/internal/progress"
)

const minKeysFlag = "min-keys"

func addMinKeysFlag(cmd *cobra.Command, minKeys *int) {
	cmd.Flags().IntVar(minKeys, minKeysFlag, 0, "the fewest keys that count; by default, where a table starts to be faster")
}

func checkMinKeys(cmd *cobra.Command, minKeys int) error {
	if cmd.Flags().Changed(minKeysFlag) && minKeys < 1 {
		return usageError(cmd, errors.New("--min-keys must be at least 1"))
	}
	return nil
}

// survey is visit for scan and convert, which read files that do not mention keyperf.
// The files of a folder take turns, so that the names in a Go package stay distinct.
func survey[T any](cmd *cobra.Command, stage string, paths []string, job func(*files.File, *analysis.File) ([]T, error)) (results []T, code int) {
	type outcome struct {
		path    string
		results []T
		err     error
	}
	var outcomes []*outcome
	var folders []string
	byFolder := map[string][]*outcome{}
	for path, err := range files.Walk(paths) {
		if warning, ok := errors.AsType[files.Warning](err); ok {
			printError(cmd.ErrOrStderr(), fmt.Errorf("warning: %w", warning))
			continue
		}
		o, folder := &outcome{path: path, err: err}, filepath.Dir(files.Resolve(path))
		if err == nil && analysis.FormatOf(path) == "" {
			o.err = fmt.Errorf("%s is not in a language that keyperf reads", path)
		}
		outcomes = append(outcomes, o)
		if o.err == nil && byFolder[folder] == nil {
			folders = append(folders, folder)
		}
		if o.err == nil {
			byFolder[folder] = append(byFolder[folder], o)
		}
	}
	project := analysis.NewProject(files.Disk)
	var done atomic.Int64
	run := func(o *outcome) error {
		if err := progress.Report(cmd.Context(), stage, done.Add(1), int64(len(outcomes))); err != nil {
			return err
		}
		file, err := files.ReadWhole(o.path)
		if err == nil && file.Text != "" && tooLargeToRead(file) == nil && !file.IsPartial() {
			o.results, err = job(file, project.Parse(file.Source()))
		}
		o.err = err
		return nil
	}
	var workers errgroup.Group
	workers.SetLimit(runtime.GOMAXPROCS(0) + 1)
	for _, folder := range folders {
		workers.Go(func() error {
			for _, o := range byFolder[folder] {
				if err := run(o); err != nil {
					return err
				}
			}
			return nil
		})
	}
	if err := workers.Wait(); err != nil {
		outcomes = append(outcomes, &outcome{err: errors.New("interrupted")})
	}
	for _, o := range outcomes {
		results = append(results, o.results...)
		if o.err != nil {
			printError(cmd.ErrOrStderr(), o.err)
			code = exitFailure
		}
	}
	return results, code
}
