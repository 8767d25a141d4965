package gperf

import (
	"strings"

	"github.com/agnivade/levenshtein"

	"github.com/keyperf/keyperf/internal/lazy"
	"github.com/keyperf/keyperf/internal/wording"
)

// leadingComments matches the white space and C comments before the struct.
var leadingComments = lazy.Regexp(`^(?:\s+|//.*|(?s:/\*.*?\*/))*`)

// readDeclarations reads the section above the first %%:
//
//	%{
//	#include "token.h"                  the head, which is copied
//	%}
//	%struct-type                        a declaration
//	struct kw { char *name; int id; };  all else is the struct
func (in *Input) readDeclarations(lines []line) {
	var head, rest strings.Builder
	var opening *line
	for _, l := range lines {
		in.noteComment(l)
		switch {
		case strings.HasPrefix(l.text, "%{") && opening == nil:
			opening = &l
			if in.Head.Line > 0 {
				in.fail(BadDeclaration, l.Span, nil, "gperf takes only one %%{ %%} section: join this to the one on line %d", in.Head.Line)
			}
			in.Head.Line = l.number
			head.WriteString(l.text[2:] + "\n")
		case strings.HasPrefix(l.text, "%}"):
			if opening == nil {
				in.fail(BadDeclaration, l.Span, l.removal("Remove this line"), "this %%} closes no %%{: remove it")
			}
			opening = nil
		case opening != nil:
			head.WriteString(l.text + "\n")
		case strings.HasPrefix(l.text, "%"):
			in.declare(l)
		default:
			rest.WriteString(l.text)
		}
		rest.WriteByte('\n') // so that the struct keeps its line numbers
	}
	if opening != nil {
		end := lines[len(lines)-1]
		in.fail(BadDeclaration, opening.Span, nil, "this %%{ is not closed: put %%} after its code, before line %d", end.number+1)
	}
	skipped := leadingComments().FindString(rest.String())
	in.Head.Text = head.String()
	in.Struct = Code{strings.TrimSpace(rest.String()[len(skipped):]), 1 + strings.Count(skipped, "\n")}
}

var declarationName = lazy.Regexp(`^%(?:define[ \t]+)?[\w-]*`)

// declare reads one declaration. As in gperf, _ may stand for - in its name.
//
//	%readonly-tables
//	%language=C++
//	%define slot_name word
func (in *Input) declare(l line) {
	typed := declarationName().FindString(l.text)
	name := strings.ReplaceAll(strings.Join(strings.Fields(typed), " "), "_", "-")
	rest := strings.TrimRight(l.text[len(typed):], " \t")
	for _, o := range Options {
		if strings.TrimRight(o.Declaration(), "= ") == name {
			in.declareOption(l, o, rest)
			return
		}
	}
	message := "gperf 3.1 has no declaration " + wording.Quote(typed)
	if o, ok := nearestOption(name); !ok {
		in.fail(BadDeclaration, l.Span, l.removal("Remove this declaration"), "%s: remove it", message)
	} else if o.Form == FlagOnly {
		in.fail(BadDeclaration, l.Span, l.removal("Remove this declaration"), "%s: give --%s on the command line", message, o.Name)
	} else {
		fix := respellingFix(l, o, rest)
		in.fail(BadDeclaration, l.Span, fix, "%s: did you mean %s?", message, wording.Quote(fix.Text))
	}
}

func (in *Input) declareOption(l line, o Option, rest string) {
	value := strings.TrimLeft(rest, " \t")
	wellFormed := rest == ""
	switch o.Form {
	case Assigned:
		value, wellFormed = strings.CutPrefix(rest, "=")
	case Defined:
		wellFormed = value != rest // white space must follow the name
	}
	fix := respellingFix(l, o, rest)
	err := checkValue(o.Name, value)
	switch {
	case !wellFormed || strings.ContainsAny(value, " \t"):
		form := o.Declaration() + o.Argument
		if fix.Text == o.Declaration() && o.Form != Bare {
			fix = nil // there is no value to keep
		}
		in.fail(BadDeclaration, l.Span, fix, "this declaration has the form %s, with nothing after it and no space within a value", form)
	case err != nil:
		in.fail(BadDeclaration, l.Span, nil, "%v", err)
	case warningAbout(o.Name, value) != "":
		in.warn(BadDeclaration, l.Span, nil, "%s", warningAbout(o.Name, value))
	}
	in.Settings[o.Name] = value
}

// respellingFix returns a fix that declares an option properly, with the value that
// was typed:
//
//	%switch = 1 /* one */    becomes    %switch=1
func respellingFix(l line, o Option, rest string) *Fix {
	text := o.Declaration()
	if value, _, _ := strings.Cut(rest, "/*"); o.Form != Bare {
		text += strings.Join(strings.Fields(strings.TrimLeft(value, " \t=")), "")
	}
	return &Fix{"Change to " + wording.Printable(text), l.Span, text}
}

// nearestOption finds the option that a misspelled or shortened declaration means:
//
//	%readonly-table    readonly-tables
//	%define lookup     lookup-function-name
//
// It allows one edit for every three letters, and three at most.
func nearestOption(typed string) (nearest Option, ok bool) {
	typed = strings.ToLower(strings.TrimPrefix(typed[1:min(len(typed), 60)], "define "))
	least := min(len(typed)/3, 3) + 1
	for _, o := range Options {
		distance := levenshtein.ComputeDistance(typed, o.Name)
		if len(typed) >= 4 && strings.HasPrefix(o.Name, typed) {
			distance = min(distance, 1)
		}
		if distance < least {
			nearest, least, ok = o, distance, true
		}
	}
	return nearest, ok
}
