package report

import (
	"io"
	"net/url"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf16"

	"github.com/keyperf/keyperf/analysis"
	"github.com/keyperf/keyperf/internal/version"
)

// maxSARIFFixes bounds the findings of one list that carry its fixes, since
// each fix holds the whole table.
const maxSARIFFixes = 3

type object = map[string]any

// SARIF prints findings as a SARIF 2.1.0 log.
func SARIF(out io.Writer, findings []Finding) error {
	codes, rules, results := analysis.Codes(), []object{}, []object{}
	for _, code := range codes {
		rules = append(rules, sarifRule(code))
	}
	findingsInList := 0
	for _, f := range findings {
		result := object{
			"ruleId": f.Code, "ruleIndex": slices.Index(codes, f.Code), "level": f.Severity, "message": sarifText(f.Message),
			"locations": []object{f.sarifLocation(f.span)},
		}
		var related []object
		for i, r := range f.Related {
			location := f.sarifLocation(r.span)
			location["id"], location["message"] = i, sarifText(r.Message)
			related = append(related, location)
		}
		if related != nil {
			result["relatedLocations"] = related
		}
		findingsInList++
		if findingsInList <= maxSARIFFixes {
			if fixes := f.sarifFixes(); fixes != nil {
				result["fixes"] = fixes
			}
		}
		results = append(results, result)
		if f.lastOfList {
			findingsInList = 0
		}
	}
	return WriteJSON(out, object{
		"$schema": "https://json.schemastore.org/sarif-2.1.0.json", "version": "2.1.0",
		"runs": []object{{
			"tool":       object{"driver": object{"name": "keyperf", "version": version.String(), "rules": rules}},
			"columnKind": "utf16CodeUnits", "results": results,
		}},
	})
}

// SARIF 2.1.0, section 3.11.5, has braces doubled in every message string, since
// {0} is a placeholder. Section 3.11.6 makes [text](target) a link.
var (
	braceEscaper = strings.NewReplacer("{", "{{", "}", "}}")
	linkEscaper  = strings.NewReplacer(`\`, `\\`, "[", `\[`, "]", `\]`)
)

// sarifText returns a message that shows text as it is. Not every viewer takes a
// backslash for an escape outside a link, so one is added only where text could
// be read as a link or as an escaped bracket.
func sarifText(text string) object {
	if strings.Contains(text, "](") || strings.Contains(text, `\[`) || strings.Contains(text, `\]`) {
		text = linkEscaper.Replace(text)
	}
	return object{"text": braceEscaper.Replace(text)}
}

func sarifArtifact(path string) object {
	address := url.URL{Path: filepath.ToSlash(path)}
	if filepath.IsAbs(path) {
		address.Scheme, address.Path = "file", "/"+strings.TrimPrefix(address.Path, "/")
	}
	return object{"uri": address.String()}
}

func (f Finding) sarifLocation(span analysis.Span) object {
	return object{"physicalLocation": object{"artifactLocation": sarifArtifact(f.Path), "region": f.lines.sarifRegion(span)}}
}

func (l *lines) sarifRegion(span analysis.Span) object {
	start, end := l.place(analysis.Span{Start: span.Start}), l.place(analysis.Span{Start: span.End})
	column := func(p Place) int { return 1 + len(utf16.Encode([]rune(p.text[:p.Column-1]))) }
	return object{"startLine": start.Line, "startColumn": column(start), "endLine": end.Line, "endColumn": column(end)}
}

func (f Finding) sarifFixes() (fixes []object) {
	replacement := func(in *lines, span analysis.Span, text string) object {
		return object{"deletedRegion": in.sarifRegion(span), "insertedContent": object{"text": text}}
	}
	for _, fix := range f.Fixes {
		change, err := fix.fix.Change()
		if err != nil {
			continue // such as one that makes the file too large; the finding still stands
		}
		var artifacts, replacements []object
		for _, edit := range change.Edits {
			replacements = append(replacements, replacement(f.lines, edit.Span, edit.Text))
		}
		if replacements != nil {
			artifacts = append(artifacts, object{"artifactLocation": sarifArtifact(f.Path), "replacements": replacements})
		}
		for _, output := range change.Outputs {
			artifacts = append(artifacts, object{
				"artifactLocation": sarifArtifact(filepath.Join(filepath.Dir(f.Path), output.Name)),
				"replacements":     []object{replacement(newLines(output.Old), analysis.Span{End: len(output.Old)}, output.Text)},
			})
		}
		fixes = append(fixes, object{"description": sarifText(fix.Title), "artifactChanges": artifacts})
	}
	return fixes
}
