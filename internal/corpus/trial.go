package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"runtime/debug"
	"slices"
	"strings"
	"time"

	"github.com/keyperf/keyperf/analysis"
)

const trialTimeout = 20 * time.Second

// A trial is the outcome of asking for one list's table.
type trial struct {
	candidate
	// options are those of the directive that gave a table.
	options string
	keys    []string
	// isVouched says that it took a quick fix.
	isVouched bool
	// refusal says why there is no table, and noValue why it returns only a bool.
	refusal, noValue string
	// fault is a panic, a time-out or a table that is not fresh.
	fault string
}

func (t trial) hasTable() bool { return t.refusal == "" && t.fault == "" }

// try asks for a lookup that returns the list's values, or else a bool.
func try(f *file, c candidate) trial {
	ctx, cancel := context.WithTimeout(context.Background(), trialTimeout)
	defer cancel()
	done := make(chan trial, 1)
	go func() {
		defer func() {
			if r := recover(); r != nil {
				done <- trial{candidate: c, fault: fmt.Sprintf("panic: %v\n%s", r, debug.Stack())}
			}
		}()
		t := tryOptions(ctx, f, c, "returns=value")
		if noValue := t.refusal; noValue != "" {
			t = tryOptions(ctx, f, c, "returns=bool")
			t.noValue = noValue
		}
		done <- t
	}()
	select {
	case t := <-done:
		return t
	case <-ctx.Done():
		return trial{candidate: c, fault: "timed out"}
	}
}

var (
	// These say only how the list is written, or where its table goes.
	askedOption = regexp.MustCompile(`add (split="[^"]*"|bare)|output=`)
	vouchingFix = regexp.MustCompile(`^Add (.*) to the directive`)
)

// tryOptions adds what the findings ask for until there is a table, or they ask for nothing new.
func tryOptions(ctx context.Context, f *file, c candidate, options string) trial {
	t := trial{candidate: c, options: options}
	for {
		text := annotate(f.text, c, t.options)
		parsed := parse(f.name, text, nil)
		findings, err := parsed.Diagnostics(ctx)
		if err != nil {
			t.fault = err.Error()
			return t
		}
		i := slices.IndexFunc(findings, func(d analysis.Diagnostic) bool { return d.Code != analysis.MissingTable })
		if i < 0 && len(parsed.Lists()) == 0 {
			t.refusal = "the directive is not seen"
			return t
		} else if i < 0 {
			t.keys = parsed.Lists()[0].Keys
			if _, _, err := fix(ctx, parsed, f.name, text); err != nil {
				t.fault = err.Error()
			}
			return t
		}
		more, isVouched := remedy(ctx, parsed, findings[i], f.name)
		if more == "" || strings.Contains(t.options, more) {
			t.refusal = findings[i].Message
			return t
		}
		t.options, t.isVouched = t.options+" "+more, t.isVouched || isVouched
	}
}

// remedy returns the options that a finding's message or its quick fix adds.
func remedy(ctx context.Context, parsed *analysis.File, d analysis.Diagnostic, name string) (options string, isVouched bool) {
	if m := askedOption.FindStringSubmatch(d.Message); m != nil && m[1] != "" {
		return m[1], false
	} else if m != nil && path.Ext(name) == ".java" {
		return "output=Lookup.java", false
	} else if m != nil {
		return "output=lookup.h", false
	}
	if d.Code != analysis.UnreadableList {
		return "", false
	}
	fixes, _ := parsed.Fixes(ctx, d) // try reports a time-out
	for _, offered := range fixes {
		if m := vouchingFix.FindStringSubmatch(offered.Title); m != nil {
			return m[1], true
		}
	}
	return "", false
}

func annotate(text string, c candidate, options string) string {
	return text[:c] + "//keyperf:table " + options + "\n" + text[c:]
}

func parse(name, text string, outputs []analysis.Output) *analysis.File {
	return analysis.Parse(analysis.Source{Name: path.Base(name), Text: text, ReadSibling: func(sibling string) (string, error) {
		if i := slices.IndexFunc(outputs, func(o analysis.Output) bool { return o.Name == sibling }); i >= 0 {
			return outputs[i].Text, nil
		}
		return "", fs.ErrNotExist
	}})
}

// fix generates a file's tables, and makes sure that they are then fresh.
func fix(ctx context.Context, parsed *analysis.File, name, text string) (fixed string, outputs []analysis.Output, err error) {
	change, err := parsed.FixAll(ctx, analysis.FixOptions{})
	if err != nil {
		return "", nil, err
	}
	fixed = analysis.Apply(text, change.Edits)
	left, err := parse(name, fixed, change.Outputs).Diagnostics(ctx)
	if len(left) > 0 {
		err = errors.New("not fresh after the fix: " + left[0].Message)
	}
	return fixed, change.Outputs, err
}
