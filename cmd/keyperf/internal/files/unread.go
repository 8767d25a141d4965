package files

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis"
	"github.com/keyperf/keyperf/internal/language"
	"github.com/keyperf/keyperf/internal/lazy"
)

// Unread returns findings for the directives that the analyzer would pass over
// in silence, because of the file's name or its encoding.
func (f *File) Unread() []analysis.Diagnostic {
	format := analysis.FormatOf(f.Path)
	if format.IsList() {
		return nil
	}
	text, isWide := f.Text, false
	if looksBinary(text) && mentionsInWideText([]byte(text), true) {
		text, isWide = strings.ReplaceAll(text, "\x00", ""), true
	}
	var findings []analysis.Diagnostic
	switch {
	case format != "" && isWide:
		return []analysis.Diagnostic{unreadable(analysis.Span{}, "this file looks like UTF-16 or UTF-32 without a byte-order mark, so its lists are not read: save it as UTF-8")}
	case strings.EqualFold(filepath.Ext(f.Path), ".m"):
		findings = directivesIn(text, matlabDirective, "keyperf reads a .m file as Objective-C, and not as MATLAB or Octave")
	case format != "" || looksBinary(text):
		return nil
	case isProse(f.Path):
		findings = directivesIn(text, keyFileDirective, "this list is not checked, because the file's name does not end in .keys")
	default:
		findings = directivesIn(text, commentDirective, unknownLanguage(f.Path))
	}
	if (isWide || f.partial) && findings != nil {
		return []analysis.Diagnostic{unreadable(analysis.Span{}, findings[0].Message)} // the offsets are not the file's
	}
	return findings
}

// directiveAfter matches a directive that follows a prefix. Its groups are the
// marker and the next word.
func directiveAfter(prefix string) func() *regexp.Regexp {
	return lazy.Regexp(prefix + `[ \t]*(keyperf:table)(?:[ \t]+(\w[\w=-]*)|[^\w\n]*(?:\n|\z))`)
}

var (
	commentDirective = directiveAfter(`(?m)^\x{feff}?[ \t]*(?:/[/*]+!?|[#*;%!']+|--+|<!--|\(\*|\{-)`)
	matlabDirective  = directiveAfter(`(?m)^\x{feff}?[ \t]*[%#]+`)
	keyFileDirective = directiveAfter(`\A\x{feff}?#`)
)

// maxUnreadReported bounds the findings of one file, which all say the same.
const maxUnreadReported = 20

func directivesIn(text string, directive func() *regexp.Regexp, cause string) (findings []analysis.Diagnostic) {
	if !strings.Contains(text, "keyperf:table") {
		return nil
	}
	for _, m := range directive().FindAllStringSubmatchIndex(text, -1) {
		startsSentence := m[4] >= 0 && !isOption(text[m[4]:m[5]])
		if !startsSentence && len(findings) < maxUnreadReported {
			findings = append(findings, unreadable(analysis.Span{Start: m[2], End: m[3]},
				cause+": move the list to a file that keyperf reads ("+usualExtensions()+"), or remove the directive"))
		}
	}
	return findings
}

func isOption(word string) bool {
	return strings.Contains(word, "=") || slices.ContainsFunc(analysis.DirectiveOptions(), func(o analysis.Option) bool { return o.Name == word })
}

func unreadable(span analysis.Span, message string) analysis.Diagnostic {
	return analysis.Diagnostic{Code: analysis.UnreadableList, Span: span, Scope: span, Message: message}
}

func unknownLanguage(path string) string {
	if extension := filepath.Ext(path); extension != "" {
		return fmt.Sprintf("this directive has no effect, because keyperf does not read %s files", extension)
	}
	return "this directive has no effect, because the file has no extension to tell its language"
}

func usualExtensions() string {
	var extensions []string
	for _, l := range language.All {
		extensions = append(extensions, l.Extensions[:min(1, len(l.Extensions))]...)
	}
	return strings.Join(extensions, " ")
}

// Documents and patches quote directives without meaning them.
var (
	proseExtensions = []string{".md", ".markdown", ".mdx", ".rst", ".adoc", ".asciidoc", ".org", ".tex", ".texi", ".txt", ".txtar", ".diff", ".patch", ".rej"}
	proseNames      = []string{"readme", "changelog", "changes", "news", "contributing", "hacking", "install", "todo", "commit_editmsg"}
)

func isProse(path string) bool {
	name := strings.ToLower(filepath.Base(path))
	return slices.Contains(proseExtensions, filepath.Ext(name)) || slices.Contains(proseNames, name)
}
