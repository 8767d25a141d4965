// Package analysis finds the lists that ask for a table, says what is wrong
// with them, and works out the edits that put it right. The editor and the
// command line both use it, so they always agree.
//
// Text goes in and byte offsets come out: it does no I/O.
package analysis

import (
	"bytes"
	"cmp"
	"slices"
	"sort"
	"strings"
	"sync"

	"github.com/keyperf/keyperf/analysis/internal/convert"
	"github.com/keyperf/keyperf/analysis/internal/directive"
	"github.com/keyperf/keyperf/analysis/internal/keyfile"
	"github.com/keyperf/keyperf/analysis/internal/reader"
	"github.com/keyperf/keyperf/analysis/internal/source"
	"github.com/keyperf/keyperf/gen"
	"github.com/keyperf/keyperf/internal/language"
)

// A Format is a kind of file that holds lists. A programming language's
// format has the name of its [gen.Language].
type Format string

// Keys is the format of a file with one key on each line.
const Keys Format = "keys"

// IsList reports whether a file of the format is one list, which needs no
// directive and has no region.
func (format Format) IsList() bool { return language.Named(string(format)).IsList }

// FormatOf returns the format that a file's name implies, or "".
func FormatOf(name string) Format { return Format(language.OfFile(name).Name) }

// readers holds the parser of each format but [Gperf], for which see readGperf.
var readers = map[Format]func(src Source, text string) source.File{
	"go": parseGo, "c": byTokens(reader.C), "cpp": byTokens(reader.C), "rust": byTokens(reader.Rust), "java": byTokens(reader.Java),
	"js": byTokens(reader.Script), "ts": byTokens(reader.Script),
	Keys: func(src Source, text string) source.File { return keyfile.Parse(src.Name, text) },
}

// A Source is a file to analyze.
type Source struct {
	Name   string
	Text   string
	Format Format // by default, FormatOf(Name)
	// Partial says that the file is larger than Format.MaxBytes, and that Text
	// is only a piece of it: one that [MentionsKeyperf], if there is any.
	Partial bool
	// ReadSibling returns the text of a file in the same folder, for output=.
	ReadSibling func(name string) (string, error)
	// ReadOutput, if not nil, takes its place for the file that output= names.
	ReadOutput func(name string) (string, error)
	// IsChecked, if not nil, reports whether the caller also analyzes a file in the
	// same folder. An output file then leaves it to its source to judge it.
	IsChecked func(name string) bool
	// Options override every directive in the file. See [CheckOptions].
	Options string
	// Language is what a key file's table is for. It defaults to Go.
	Language gen.Language
	// GperfFlags are the flags that a gperf file is built with, by their long
	// names, or nil if they are not known.
	GperfFlags map[string]string
	// Workspace, if not nil, gives a conversion the files around Folder, which holds this one.
	Workspace Workspace
	Folder    string

	project *Project
}

// MentionsKeyperf is the quick test that spares most source files any parsing.
func MentionsKeyperf(text []byte) bool { return directive.MayOccurIn(text, bytes.IndexByte) }

// A File is the analysis of one version of a file. It is safe for concurrent use.
type File struct {
	src      Source
	language language.Language
	parsed   source.File
	tables   []*table
	regions  []*block
	// parseOnce parses the file, even if it does not mention keyperf. It gives
	// nil for a file that is too large or in no known format.
	parseOnce func() source.File
	// orphans are the regions that belong to no list.
	orphans []*block
	// origin is the table, in another file, whose output this file is.
	origin *table
	// damaged says that a marker is broken, so that no region can be trusted.
	damaged bool
	// listNames holds the variables of the lists.
	listNames map[string]bool
	// hasLostList says that some directive has no list below it.
	hasLostList bool
	// uneditedCode holds, by its digest, the code of regions known to be unedited.
	uneditedCode sync.Map
	// lastSummaries holds, by its place among the tables, what each one's status was
	// when the file last had no syntax error. All versions of a file share it.
	lastSummaries *sync.Map
	// hasAnyLanguage says that it is a key file, and that no language was given.
	hasAnyLanguage bool
	// taken is for takenNames.
	taken map[scopedName][]source.Declaration
	// findings are those that belong to no list.
	findings []Diagnostic

	// waitingSites are those that a directive could stand above. waitingOutcomes says
	// of those that one does whether they can be converted.
	waitingSites    []convert.Site
	waitingOutcomes *memo[[]Outcome]

	// These are facts about the whole file that every table may ask for.
	syntaxError    func() *source.Problem
	lineStarts     func() []int
	usesCRLF       func() bool
	declarations   func() []source.Declaration
	hasC89Style    func() bool
	trialOfAll     func() *trial
	declaredNames  func() *nameIndex
	allSites       func() []convert.Site
	looksGenerated func() bool
}

// Parse finds a file's lists and judges their tables. It runs no search, and
// costs almost nothing for a source file that does not mention keyperf.
func Parse(src Source) *File { return parseAfter(new(File), src) }

func newFile(src Source) *File {
	src.Format = cmp.Or(src.Format, FormatOf(src.Name))
	lang := language.Named(string(src.Format))
	hasAnyLanguage := lang.IsList && lang.Target == "" && src.Language == ""
	if lang.IsList {
		src.Language = cmp.Or(gen.Language(lang.Target), src.Language, gen.Go)
	} else {
		src.Language = gen.Language(src.Format)
	}
	f := &File{src: src, language: lang, hasAnyLanguage: hasAnyLanguage, listNames: map[string]bool{}}
	f.parseOnce = sync.OnceValue(func() source.File {
		if readers[src.Format] == nil || len(src.Text) > src.Format.MaxBytes() {
			return nil
		}
		return f.parseText(src.Text)
	})
	f.syntaxError = sync.OnceValue(func() *source.Problem { return f.parsed.SyntaxError() })
	f.lineStarts = sync.OnceValue(f.findLineStarts)
	f.usesCRLF = sync.OnceValue(func() bool { return 2*strings.Count(src.Text, "\r\n") > strings.Count(src.Text, "\n") })
	f.declarations = sync.OnceValue(f.sortedDeclarations)
	f.hasC89Style = sync.OnceValue(f.hasOnlyBlockComments)
	f.trialOfAll = sync.OnceValue(f.tryAllProposals)
	f.declaredNames = sync.OnceValue(f.indexDeclaredNames)
	f.allSites = sync.OnceValue(func() []convert.Site { return f.sites(0) })
	f.looksGenerated = sync.OnceValue(f.findGeneratedMark)
	f.waitingOutcomes = newMemo[[]Outcome]()
	return f
}

// parseText parses the file's text, or a copy that has the same offsets.
func (f *File) parseText(text string) source.File { return readers[f.src.Format](f.src, text) }

// parseAfter is Parse with what is known from an earlier version of the file.
func parseAfter(earlier *File, src Source) *File {
	f := newFile(src)
	f.lastSummaries = cmp.Or(earlier.lastSummaries, new(sync.Map))
	isList := f.language.IsList
	if f.language.Extensions == nil || !isList && !directive.MayOccurIn(src.Text, strings.IndexByte) {
		return f
	}
	if !isList && f.checkGenerated() || !f.checkSize() || !f.checkLineEnds() {
		return f
	}
	merges := f.findMerges()
	switch {
	case len(f.findings) > 0:
		return f
	case f.src.Format == Gperf:
		f.parsed = f.readGperf()
	case merges != nil:
		f.parsed = f.parseText(merges.masked)
	default:
		f.parsed = f.parseOnce()
	}
	if !isList {
		f.findRegions(merges)
		f.inheritUneditedCode(earlier)
	}
	comments := f.parsed.Comments()
	for i, comment := range comments {
		d := directive.In(src.Text, comments[i:])
		if d == nil && isList {
			d = &directive.Directive{Span: comment.Span}
		}
		if d != nil {
			f.tables = append(f.tables, f.newTable(comment, d))
		}
	}
	f.pair()
	f.findNamesakes()
	for _, t := range f.tables {
		t.check()
	}
	f.checkOrphans()
	return f
}

// Update returns the analysis of a later version of the file. It keeps the
// searches of the lists whose keys and options are unchanged.
func (f *File) Update(text string) *File {
	src := f.src
	src.Text = text
	next := parseAfter(f, src)
	searches := map[searchKey]*search{}
	for _, old := range f.searchedTables() {
		searches[old.search.key()] = old.search
	}
	for _, t := range next.searchedTables() {
		if old := searches[t.search.key()]; old != nil && slices.Equal(old.keys, t.search.keys) {
			t.search = old
		}
	}
	return next
}

func (f *File) searchedTables() []*table {
	return slices.DeleteFunc(append(slices.Clone(f.tables), f.origin), func(t *table) bool { return t == nil || t.search == nil })
}

func (f *File) findLineStarts() []int {
	starts := []int{0}
	for i := range len(f.src.Text) {
		if f.src.Text[i] == '\n' {
			starts = append(starts, i+1)
		}
	}
	return starts
}

// lineNumber returns the line of an offset, from 1.
func (f *File) lineNumber(offset int) int { return sort.SearchInts(f.lineStarts(), offset+1) }

func (f *File) text(span source.Span) string { return f.src.Text[span.Start:span.End] }

// editable reports whether the file is whole enough to be sure where an edit
// belongs. Past a syntax error or a broken marker, a guess could destroy code.
func (f *File) editable() bool { return !f.damaged && f.syntaxError() == nil }
