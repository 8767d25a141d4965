package main

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/keyperf/keyperf/analysis"
	"github.com/keyperf/keyperf/cmd/keyperf/internal/files"
	"github.com/keyperf/keyperf/cmd/keyperf/internal/report"
	"github.com/keyperf/keyperf/gen"
	"github.com/keyperf/keyperf/internal/language"
	"github.com/keyperf/keyperf/internal/wording"
)

func newGenCommand() *cobra.Command {
	var lang, pkg, output string
	var names []string
	for _, name := range gen.Languages() {
		names = append(names, string(name))
	}
	cmd := &cobra.Command{
		Use:   "gen --lang LANG FILE [option ...]",
		Short: "Write a whole source file from a key file",
		Long: `Write a source file with a lookup for the keys in FILE, which has one key on each
line ("-" is standard input). The lookup returns a key's index, not counting blank
lines. Options after FILE override its first line; see "keyperf help options".`,
		Example:           "  keyperf gen --lang go --package sql -o keywords.go sql.keys name=Keyword ignore-case",
		Args:              needsFile,
		ValidArgsFunction: completeOptions,
		RunE: func(cmd *cobra.Command, args []string) error {
			if !slices.Contains(names, lang) {
				return usageError(cmd, fmt.Errorf("--lang must be %s", wording.Join(names, "or")))
			}
			if err := checkIsKeyFile(args[0]); err != nil {
				return err
			}
			if output == "-" {
				output = ""
			}
			source, err := generate(cmd, args, gen.Language(lang), gen.File{Package: pkg, Name: output})
			if err != nil {
				return err
			}
			if output == "" {
				_, err = io.WriteString(cmd.OutOrStdout(), source)
				return err
			}
			return files.WriteGenerated(output, source)
		},
	}
	cmd.Flags().StringVar(&lang, "lang", "", "the language to write: "+wording.Join(names, "or"))
	cmd.Flags().StringVar(&pkg, "package", "", "the Go or Java package or C++ namespace (Go defaults to $GOPACKAGE, or main)")
	cmd.Flags().StringVarP(&output, "output", "o", "", "the file to write, instead of standard output")
	_ = cmd.RegisterFlagCompletionFunc("lang", cobra.FixedCompletions(names, cobra.ShellCompDirectiveNoFileComp)) // the flag exists
	return cmd
}

// checkIsKeyFile refuses a file that another command reads, and names that command.
func checkIsKeyFile(path string) error {
	const expected = "gen reads a file with one key on each line"
	switch input := language.OfFile(path); {
	case input.Name != "" && !input.IsList:
		return fmt.Errorf("%s; for a list in source code, run \"keyperf fix %s\"", expected, path)
	case input.Target != "":
		// A format that dictates its output has a command of the same name.
		return fmt.Errorf("%s; for %s's input, run \"keyperf %s %s\"", expected, input.Name, input.Name, path)
	}
	return nil
}

func generate(cmd *cobra.Command, args []string, lang gen.Language, target gen.File) (string, error) {
	file, analyzed, err := readWithOptions(cmd, args, lang)
	if err != nil {
		return "", err
	}
	if err := checkCanWrite(cmd, file, analyzed, analysis.Keys); err != nil {
		return "", err
	}
	list := analyzed.Lists()[0]
	table, err := list.Table(cmd.Context())
	if err != nil {
		return "", err
	}
	if variable := language.Named(string(lang)).PackageVariable; variable != "" {
		target.Package = cmp.Or(target.Package, os.Getenv(variable))
	}
	return table.File(list.Function, target)
}

// readWithOptions reads FILE [option ...]. Any file that is not source code is
// taken for a key file.
func readWithOptions(cmd *cobra.Command, args []string, lang gen.Language) (file *files.File, analyzed *analysis.File, err error) {
	options := strings.Join(args[1:], " ")
	if err := analysis.CheckOptions(options); err != nil {
		return nil, nil, err
	}
	format := cmp.Or(analysis.FormatOf(args[0]), analysis.Keys)
	if args[0] == "-" {
		file, err = files.ReadFrom(cmd.InOrStdin(), "keys", format)
	} else {
		file, err = files.Read(args[0], format)
	}
	if err != nil {
		return nil, nil, err
	}
	if err := refuse(cmd, tooLargeToRead(file)); err != nil {
		return nil, nil, err
	}
	source := file.Source()
	source.Format, source.Options, source.Language = format, options, lang
	return file, analysis.Parse(source), nil
}

// checkCanWrite prints why a list's code cannot be written, and returns an exitError if so.
func checkCanWrite(cmd *cobra.Command, file *files.File, analyzed *analysis.File, format analysis.Format) error {
	if err := refuse(cmd, tooLargeToWrite(file, analyzed, format)); err != nil {
		return err
	}
	return reportBlockingFindings(cmd, file, analyzed)
}

// refuse prints findings, and returns an exitError if there are any.
func refuse(cmd *cobra.Command, findings []report.Finding) error {
	return cmp.Or(report.Text(cmd.ErrOrStderr(), findings), exitWith(exitFor(findings)))
}

// reportBlockingFindings prints the findings that keep a list from having a table,
// and returns an exitError unless they are only warnings.
func reportBlockingFindings(cmd *cobra.Command, file *files.File, analyzed *analysis.File) error {
	findings, err := report.Collect(cmd.Context(), file.Path, file.Text, analyzed)
	if err != nil {
		return err
	}
	// These commands write no region, so the state of one does not matter.
	aboutRegions := []analysis.Code{analysis.MissingTable, analysis.StaleTable, analysis.EditedTable, analysis.OrphanTable}
	findings = slices.DeleteFunc(findings, func(f report.Finding) bool { return slices.Contains(aboutRegions, f.Code) })
	if err := report.Text(cmd.ErrOrStderr(), findings); err != nil {
		return err
	}
	errorsOnly := slices.DeleteFunc(findings, func(f report.Finding) bool { return f.Severity == analysis.Warning })
	return exitWith(exitFor(errorsOnly))
}
