// Command keyperf keeps perfect-hash lookups in step with lists of keywords.
// Run "keyperf --help" for its commands.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/keyperf/keyperf/cmd/keyperf/internal/memory"
	"github.com/keyperf/keyperf/cmd/keyperf/internal/report"
	"github.com/keyperf/keyperf/internal/progress"
	"github.com/keyperf/keyperf/internal/version"
	"github.com/keyperf/keyperf/internal/wording"
)

// The exit codes.
const (
	exitClean    = 0
	exitFindings = 1
	exitFailure  = 2 // bad usage, or a file that cannot be read or written
)

// An exitError ends a command that has already said what is wrong.
type exitError int

func (e exitError) Error() string { return fmt.Sprintf("exit status %d", int(e)) }

func exitWith(code int) error {
	if code == exitClean {
		return nil
	}
	return exitError(code)
}

func main() {
	args := commandLine(os.Args)
	serveVet(args)
	tuneGC(args)
	ctx, cancel := context.WithCancel(context.Background())
	// Most runs are over before either of these would matter, and they cost a tenth of one.
	time.AfterFunc(10*time.Millisecond, func() {
		memory.Limit()
		interrupted, stop := signal.NotifyContext(ctx, os.Interrupt)
		<-interrupted.Done()
		stop() // a second interrupt kills at once
		cancel()
	})
	os.Exit(run(ctx, args, os.Stdin, os.Stdout, os.Stderr))
}

// tuneGC makes garbage collection rarer while memory is plentiful. A command
// is short and keeps nearly all that it allocates, so collecting early only
// costs time. The server runs for long, and so trades less memory for speed.
func tuneGC(args []string) {
	if slices.Contains(args, "lsp") {
		memory.TuneGC(250)
	} else {
		memory.TuneGC(400)
	}
}

func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	colourOut, colourErr := wantsColour(stdout), wantsColour(stderr)
	if isTerminal(stderr) && !slices.Contains(args, "lsp") {
		bar := report.NewBar(stderr, time.Second)
		defer bar.Erase()
		ctx = progress.With(ctx, bar.Update)
		stdout, stderr = bar.Before(stdout), bar.Before(stderr)
	}
	if colourOut {
		stdout = report.Colourful{Writer: stdout}
	}
	if colourErr {
		stderr = report.Colourful{Writer: stderr}
	}
	root := newRootCommand()
	root.SetArgs(args)
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)
	err := root.ExecuteContext(ctx)
	if err == nil {
		return exitClean
	}
	if code, reported := errors.AsType[exitError](err); reported {
		return int(code)
	}
	if errors.Is(err, context.Canceled) {
		err = errors.New("the search was cancelled")
	}
	printError(stderr, err)
	return exitFailure
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"
}

func wantsColour(w io.Writer) bool { return isTerminal(w) && os.Getenv("NO_COLOR") == "" }

func printError(stderr io.Writer, err error) {
	fmt.Fprintf(stderr, "keyperf: %s\n", wording.Printable(err.Error()))
}

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "keyperf",
		Short: "Perfect-hash lookups for keyword lists, kept up to date in your source",
		Long: `keyperf turns a list of keywords into a fast lookup function, and tells you when
the two are out of step. Put a directive above the list:

    //keyperf:table name=lookupKeyword
    var keywords = []string{"if", "else", "for"}

and run "keyperf fix". To find the switches and lists that could have a table, run
"keyperf scan". The options of the directive are under "keyperf help options".

Exit status: 0 if all is well, 1 if there are findings, 2 on a usage or I/O error.`,
		Version:       version.String(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetVersionTemplate("keyperf {{.Version}}\n")
	root.SetFlagErrorFunc(usageError)
	root.AddCommand(newCheckCommand(), newFixCommand(), newScanCommand(), newConvertCommand(), newExplainCommand(), newGenCommand(), newGperfCommand(), newLSPCommand(), newVersionCommand(), newOptionsTopic())
	return root
}

func usageError(cmd *cobra.Command, err error) error {
	return fmt.Errorf("%w; see \"%s --help\"", err, cmd.CommandPath())
}

func needsFile(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		return usageError(cmd, errors.New("name the file to read"))
	}
	return nil
}

func newVersionCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "version",
		Short: "Print keyperf's version",
		Args:  cobra.NoArgs,
		Run:   func(cmd *cobra.Command, _ []string) { fmt.Fprintln(cmd.OutOrStdout(), "keyperf", version.String()) },
	}
}
