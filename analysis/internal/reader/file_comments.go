package reader

import (
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/source"
	"github.com/keyperf/keyperf/internal/lazy"
)

var (
	filePragma = lazy.Regexp(`@(ts-nocheck|ts-check|flow|noflow|jsx\w*|file|fileoverview|module|packageDocumentation)\b|^/// *<reference |^/\*\s*(eslint(-disable|-env)?|globals?)[\s*]`)
	notice     = lazy.Regexp(`(?i)copyright|SPDX-License|@license`)
)

// countFileComments returns how many of the comments above an item, from the first, speak
// of the whole file. Nothing may be put above those.
func (f *file) countFileComments(comments []source.Comment) (count int) {
	isAtTop := len(comments) > 0 && comments[0].Start < f.tokens[0].Start
	for i, c := range comments {
		text := f.text[c.Start:c.End]
		isInnerDoc := f.hasVariants && (strings.HasPrefix(text, "//!") || strings.HasPrefix(text, "/*!"))
		continuesNotice := i > 0 && count == i && f.isPlainLine(c) && f.isPlainLine(comments[i-1])
		if isInnerDoc || isAtTop && (filePragma().MatchString(text) || notice().MatchString(text) || continuesNotice) {
			count = i + 1
		}
	}
	return count
}

// isPlainLine matches a line comment that is neither a pragma nor a doc comment.
func (f *file) isPlainLine(c source.Comment) bool {
	text := f.text[c.Start:c.End]
	return strings.HasPrefix(text, "//") && !strings.HasPrefix(text, "///") && !strings.HasPrefix(text, "//!") && !filePragma().MatchString(text) && !strings.Contains(text, "keyperf:")
}

// afterInnerAttributes passes over Rust's #![...], which belongs to what is around an item.
func (r run) afterInnerAttributes() run {
	for r.at(0).Text == "#" && r.at(1).Text == "!" && r.after(2) < len(r) {
		r = r[r.after(2):]
	}
	return r
}
