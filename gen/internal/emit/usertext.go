package emit

import (
	"slices"
	"strings"

	"github.com/keyperf/keyperf/internal/lazy"
)

// hiddenBreak stands for a line break in the user's text while the code is
// indented, since the break may be within a string.
const hiddenBreak = "\x00\x01"

func hideBreaks(text string) string { return strings.ReplaceAll(text, "\n", hiddenBreak) }
func showBreaks(text string) string { return strings.ReplaceAll(text, hiddenBreak, "\n") }

func (r *Result) hideBreaks() {
	r.Type, r.Default, r.Source = hideBreaks(r.Type), hideBreaks(r.Default), hideBreaks(r.Source)
	r.Values = slices.Clone(r.Values)
	for i, value := range r.Values {
		r.Values[i] = hideBreaks(value)
	}
}

var userWord = lazy.Regexp(`[\pL\p{Nd}_$]+`)

// freeName returns a name like the given one that occurs in none of the texts.
func freeName(name string, texts ...string) string {
	isTaken := func(text string) bool {
		return strings.Contains(text, name) && slices.Contains(userWord().FindAllString(text, -1), name)
	}
	for slices.ContainsFunc(texts, isTaken) {
		name += "2"
	}
	return name
}

// Local returns a name that hides none of those in the user's expressions.
func (p *program) Local(name string) string {
	return freeName(name, append(p.Result.userTexts(), p.Source())...)
}

var plainOperand = lazy.Regexp(`^[\pL_$:]([\pL\pN_$.:#]|\(\)|->)*$`)

// Source returns what the results are read from, fit to have a selector after it.
func (p *program) Source() string {
	switch source := p.Result.Source; {
	case !p.Result.ReadsSource():
		return ""
	case source == "":
		return p.List
	case plainOperand().MatchString(source):
		return source
	default:
		return "(" + source + ")"
	}
}

// Wraps reports whether the hash only finds the key's row, and other code makes
// the result of that.
func (p *program) Wraps() bool { return !p.Result.IsIndex() || p.Result.Rows != nil }

// found returns what the hash gives for the key in a row.
func (p *program) found(row code) code {
	if p.Wraps() {
		return row
	}
	return p.Result.indexOf(row)
}

// IndexOf returns the index in the list of the row in a variable.
func (p *program) IndexOf(row string) string { return p.Result.indexOf(atom("%s", row)).text }
