package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/keyperf/keyperf/analysis"
)

func newOptionsTopic() *cobra.Command {
	topic := &cobra.Command{Use: "options", Short: "The options of a directive"}
	topic.SetHelpFunc(func(cmd *cobra.Command, _ []string) { fmt.Fprintln(cmd.OutOrStdout(), optionsHelp()) })
	return topic
}

func optionsHelp() string {
	var help strings.Builder
	help.WriteString("Options follow //keyperf:table in a source file, #keyperf:table on the first line\nof a key file, or the file's name in explain and gen.\n")
	for _, option := range analysis.DirectiveOptions() {
		fmt.Fprintf(&help, "\n  %s\n%s", option.Example, wrapText("      ", option.Help))
		for _, value := range option.Values {
			help.WriteString(wrapText("        ", value.Name+": "+value.Help))
		}
	}
	return help.String()
}

// wrapText returns prose as indented lines of at most 80 columns.
func wrapText(indent, prose string) string {
	var out strings.Builder
	line := indent
	for word := range strings.FieldsSeq(prose) {
		if line != indent && len(line)+len(word) > 80 {
			out.WriteString(strings.TrimRight(line, " ") + "\n")
			line = indent
		}
		line += word + " "
	}
	return out.String() + strings.TrimRight(line, " ") + "\n"
}

// completeOptions completes FILE [option ...] for the shell.
func completeOptions(_ *cobra.Command, args []string, typed string) (words []string, _ cobra.ShellCompDirective) {
	if len(args) == 0 {
		return nil, cobra.ShellCompDirectiveDefault
	}
	for _, option := range analysis.DirectiveOptions() {
		if name, _, takesValue := strings.Cut(option.Example, "="); !takesValue {
			words = append(words, name)
		} else if !strings.HasPrefix(typed, name+"=") {
			words = append(words, name+"=")
		}
		if strings.HasPrefix(typed, option.Name+"=") {
			for _, value := range option.Values {
				words = append(words, value.Example)
			}
		}
	}
	words = slices.DeleteFunc(words, func(word string) bool { return !strings.HasPrefix(word, typed) })
	return words, cobra.ShellCompDirectiveNoFileComp | cobra.ShellCompDirectiveNoSpace
}
