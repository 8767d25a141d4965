package report

import (
	"strings"

	"github.com/keyperf/keyperf/analysis"
	"github.com/keyperf/keyperf/internal/version"
)

// ruleHelp is what a code-scanning page shows beside a finding. The texts are
// Markdown, with no markup but `code`.
var ruleHelp = map[analysis.Code]struct{ cause, remedy string }{
	analysis.Collision: {
		"They have the same length and the same letters at the positions read, so they get the same slot whatever the letter values.",
		"Run `keyperf fix --retune`, which chooses other positions or a partition. Or use `method=auto`, which never collides.",
	},
	analysis.DuplicateKey: {
		"A lookup can give only one answer for it. Under `ignore-case`, keys that differ only in the case of A to Z are the same key.",
		"Remove one of the two, and run `keyperf fix`. That moves the indexes of the keys after it.",
	},
	analysis.NoTable: {
		"The message says whether that is proved, or the search gave up.",
		"Run `keyperf fix --retune`, allow empty slots with `blanks=`, or use `method=auto`.",
	},
	analysis.MissingTable: {
		"Its lookup has not been generated, or the file that `output=` names is gone.",
		"Run `keyperf fix` on the file with the list, and commit what it writes.",
	},
	analysis.StaleTable: {
		"The lookup still answers for the old list, so it may miss a key or return the wrong index.",
		"Run `keyperf fix` on the file with the list, and commit what it writes.",
	},
	analysis.EditedTable: {
		"The lookup may no longer agree with its list, and the edits would be lost when it is next generated.",
		"Move your own code out of the generated code, then run `keyperf fix --force` on the file with the list.",
	},
	analysis.NeedsConversion: {
		"A table is made from a list, and neither `keyperf fix` nor a fix on save rewrites your code unasked.",
		"Take the quick fix, or run `keyperf convert` on the file. If the message says why that cannot be done, mend that or remove the directive.",
	},
	analysis.OrphanTable: {
		"Nothing keeps the generated lookup up to date any more.",
		"Put the `//keyperf:table` directive back, or run `keyperf fix` to remove the region. Delete an orphaned output file yourself.",
	},
	analysis.BadDirective: {
		"That includes an unknown option, a name that is already taken, and an output file that keyperf may not write.",
		"Correct the directive as the message says. It goes directly above its list, and `keyperf help options` lists the options.",
	},
	analysis.UnreadableList: {
		"A key is not a constant of this file, the list can change at run time, or keyperf cannot read the file. It writes no table from a guess.",
		"Follow the message, which names the cause. Usually, write the key as a literal, or leave it out with `from=` and `to=`.",
	},
	analysis.TooLarge: {
		"The size of a file, the length of a key, the number of keys and the nesting of brackets are all limited. The message names the limit.",
		"Split the file or the list, or move the table to a file of its own with `output=`.",
	},
}

func sarifRule(code analysis.Code) object {
	plain := func(markdown string) string { return strings.ReplaceAll(markdown, "`", "") }
	description, remedy := code.Summary()+" "+ruleHelp[code].cause, ruleHelp[code].remedy
	page := version.DiagnosticsPage + "#" + string(code)
	help := sarifText(plain(description + "\n\n" + remedy))
	help["markdown"] = braceEscaper.Replace(description + "\n\n**Remedy:** " + remedy + "\n\n[Examples](" + page + ")")
	return object{
		"id": code, "shortDescription": sarifText(code.Summary()), "fullDescription": sarifText(plain(description)),
		"help": help, "helpUri": page, "defaultConfiguration": object{"level": code.Severity()},
	}
}
