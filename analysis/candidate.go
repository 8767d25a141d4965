package analysis

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/convert"
	"github.com/keyperf/keyperf/analysis/internal/source"
	"github.com/keyperf/keyperf/internal/lazy"
)

// A Candidate is a lookup that has no table: a switch or a chain of comparisons on
// a string, or a list or a map with no directive.
type Candidate struct {
	// Form is "switch", "match", "string-switch", "chain", "map", "set" or "list".
	Form string
	Span Span
	// Line is that of its start, from 1.
	Line int
	// Count is the number of its keys.
	Count int
	// HasDirective says that a directive stands above it, and waits for its conversion.
	HasDirective bool
	// Caution, if not empty, says why converting it is not recommended.
	Caution string

	site convert.Site
}

// Describe names the candidate, as in "switch with 25 keys".
func (c Candidate) Describe() string {
	if c.Count == 0 {
		return c.site.Form.Phrase()
	}
	if c.Count == 1 {
		return c.site.Form.Phrase() + " with 1 key"
	}
	return fmt.Sprintf("%s with %d keys", c.site.Form.Phrase(), c.Count)
}

// Candidates returns those with at least so many keys, in the order of the file. With
// 0, it returns those that are large enough for a table to be faster. Any that
// stands under a directive is among them.
func (f *File) Candidates(minKeys int) (all []Candidate) {
	least := minKeys
	if minKeys == 0 {
		least = min(f.language.MinKeys.Switch, f.language.MinKeys.Chain, f.language.MinKeys.Map)
	}
	if len(f.Waiting()) > 0 {
		least = 0
	}
	for _, site := range f.sites(least) {
		c := f.candidate(site)
		if c.HasDirective || site.Count >= cmp.Or(minKeys, f.breakEven(site.Form)) {
			all = append(all, c)
		}
	}
	return all
}

func (f *File) breakEven(form convert.Form) int {
	switch form {
	case convert.Switch, convert.Match:
		return f.language.MinKeys.Switch
	case convert.Map, convert.Set:
		return f.language.MinKeys.Map
	}
	return f.language.MinKeys.Chain // a list is searched key by key too
}

var generatedMark = lazy.Regexp(`(?im)^\W*(code generated .*do not edit|.*@generated\b|.*\b(auto-?|automatically |machine.)generated\b|.*\bdo not (edit|modify)\b)`)

func (f *File) candidate(site convert.Site) Candidate {
	c := Candidate{Form: string(site.Form), Span: Span(site.Span), Line: f.lineNumber(site.Span.Start), Count: site.Count, site: site}
	c.HasDirective = f.directiveOf(site) != nil
	if f.looksGenerated() {
		c.Caution = "the file is generated, and the change would be lost: change what it is generated from"
	}
	return c
}

func (f *File) findGeneratedMark() bool {
	const headerBytes, minifiedLine = 2000, 500
	isInHeader := func(c source.Comment) bool {
		return c.Start < headerBytes && generatedMark().MatchString(f.text(c.Span))
	}
	comments := f.parseOnce().Comments()
	return len(f.src.Text) > minifiedLine*len(f.lineStarts()) || slices.ContainsFunc(comments[:source.CommentFrom(comments, headerBytes)], isInHeader)
}

// CandidateOn returns the candidate that starts on a line, or else the innermost one
// that has the line within it or waits under a directive there.
func (f *File) CandidateOn(line int) (found Candidate, ok bool) {
	for _, site := range f.allSites() {
		first := f.lineNumber(site.Statement)
		if t := f.directiveOf(site); t != nil {
			first = f.lineNumber(t.comment.Start)
		}
		if first <= line && line <= f.lineNumber(site.Span.End) && (!ok || found.Line != line) {
			found, ok = f.candidate(site), true
		}
	}
	return found, ok
}

// sites leaves out the lists that have a directive.
func (f *File) sites(minKeys int) []convert.Site {
	if f.language.IsList || f.origin != nil || !f.mayHaveKeys(minKeys) {
		return nil
	}
	finder, ok := f.parseOnce().(convert.Finder)
	if !ok {
		return nil
	}
	return slices.DeleteFunc(finder.Sites(minKeys), func(site convert.Site) bool {
		return site.Form.IsList() && slices.ContainsFunc(f.tables, func(t *table) bool {
			below := f.offsetBelow(t.comment)
			return below >= 0 && f.lineNumber(below) == f.lineNumber(site.Span.Start) || t.list != nil && (t.list.Span.End == site.Span.End || t.list.Span.Contains(site.Span.Start))
		})
	})
}

// mayHaveKeys spares a file with few strings its parsing. Only the keys of a
// JavaScript object need no quotes.
func (f *File) mayHaveKeys(count int) bool {
	text := f.src.Text
	return f.language.HasBareKeys || strings.Count(text, `"`)+strings.Count(text, "`") >= 2*count
}

// offsetBelow returns where the code under a directive starts, or -1.
func (f *File) offsetBelow(directive source.Comment) int {
	offset, problem := source.Below(f.src.Text, f.parsed.Comments(), directive)
	if problem != nil {
		return -1
	}
	return offset
}

// siteBelow returns the site that a directive stands above, or above whose function
// it stands if that has only one.
func (f *File) siteBelow(directive source.Comment) *convert.Site {
	below := f.offsetBelow(directive)
	finder, ok := f.parsed.(convert.Finder)
	if below < 0 || !ok || f.syntaxError() != nil {
		return nil
	}
	if f.waitingSites == nil {
		f.waitingSites = slices.DeleteFunc(append([]convert.Site{}, finder.Sites(0)...), func(s convert.Site) bool { return s.Form.IsList() })
	}
	var inFunction []*convert.Site
	for i, site := range f.waitingSites {
		if site.Statement == below || site.Span.Start >= below && f.lineNumber(site.Span.Start) == f.lineNumber(below) {
			return &f.waitingSites[i]
		}
		if site.Declaration == below && (inFunction == nil || !inFunction[0].Span.Contains(site.Span.Start)) {
			inFunction = append(inFunction, &f.waitingSites[i])
		}
	}
	if len(inFunction) == 1 {
		return inFunction[0]
	}
	return nil
}

func (f *File) directiveOf(site convert.Site) *table {
	for _, t := range f.tables {
		if t.site != nil && t.site.Span == site.Span {
			return t
		}
	}
	return nil
}
