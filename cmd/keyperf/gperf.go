package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/keyperf/keyperf/analysis"
	"github.com/keyperf/keyperf/cmd/keyperf/internal/files"
	"github.com/keyperf/keyperf/internal/gperf"
	"github.com/keyperf/keyperf/internal/version"
	"github.com/keyperf/keyperf/internal/wording"
)

// commandLine returns the arguments. A binary that is named gperf runs "keyperf gperf".
func commandLine(argv []string) []string {
	if strings.TrimSuffix(filepath.Base(argv[0]), ".exe") == "gperf" {
		return append([]string{"gperf"}, argv[1:]...)
	}
	return argv[1:]
}

func newGperfCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:                "gperf [gperf's flags] [FILE]",
		Short:              "Stand in for gperf 3.1",
		DisableFlagParsing: true,
		RunE: func(cmd *cobra.Command, args []string) error {
			flags, paths, err := gperf.ParseFlags(args)
			switch {
			case err != nil:
				return usageError(cmd, err)
			case flags.Has("help"):
				return cmd.Help()
			case flags.Has("version"):
				// Configure scripts match the first line, or take its last word.
				fmt.Fprintf(cmd.OutOrStdout(), "GNU gperf 3.1\nThis is not GNU gperf but keyperf %s, which takes the same input and flags.\n", version.String())
				return nil
			case len(paths) > 1:
				return usageError(cmd, errors.New("gperf reads one file"))
			}
			return runGperf(cmd, strings.Join(paths, ""), flags)
		},
	}
	cmd.SetHelpFunc(func(cmd *cobra.Command, _ []string) { printGperfHelp(cmd.OutOrStdout()) })
	return cmd
}

func printGperfHelp(out io.Writer) {
	fmt.Fprint(out, `Read gperf's input from FILE or standard input, and write C or C++ with gperf's
interface and keyperf's hash. A link to keyperf that is named gperf does the same.

Usage:
  keyperf gperf [flags] [FILE]

Flags:
`)
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	for _, o := range gperf.Options {
		short := "   "
		if o.Short != 0 {
			short = fmt.Sprintf("-%c,", o.Short)
		}
		fmt.Fprintf(table, "  %s --%s\t%s\n", short, strings.TrimSuffix(o.Name+"="+o.Argument, "="), cmp.Or(o.Help, "accepted; not needed"))
	}
	_ = table.Flush() // a failure to print help has nowhere to be reported
}

// runGperf reads the file at path, or standard input, and writes its C or C++.
func runGperf(cmd *cobra.Command, path string, flags gperf.Settings) (err error) {
	var file *files.File
	if path == "" || path == "-" {
		path = ""
		file, err = files.ReadFrom(cmd.InOrStdin(), "(standard input)", analysis.Gperf)
	} else {
		file, err = files.Read(path, analysis.Gperf)
	}
	if err != nil {
		return err
	}
	if warning := flags.Warning(); warning != "" {
		fmt.Fprintln(cmd.ErrOrStderr(), "keyperf: warning:", wording.Printable(warning))
	}
	source := file.Source()
	source.Format, source.GperfFlags = analysis.Gperf, flags
	analyzed := analysis.Parse(source)
	if err := checkCanWrite(cmd, file, analyzed, analysis.Gperf); err != nil {
		return err
	}
	code, err := gperf.Parse(file.Text, flags).Write(cmd.Context(), path, analyzed.Lists()[0].Options)
	if err != nil {
		return err
	}
	output := flags.Or("output-file", "-")
	if output == "-" {
		_, err = io.WriteString(cmd.OutOrStdout(), code)
		return err
	}
	if isSameFile(path, output) {
		return fmt.Errorf("%s is the input: give another --output-file", output)
	}
	return files.Overwrite(output, code)
}

func isSameFile(a, b string) bool {
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(first, second)
}
