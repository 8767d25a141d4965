package reader

import (
	"cmp"
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
	"github.com/keyperf/keyperf/internal/lazy"
)

// isActiveAt reports whether what stands at one offset is compiled whenever
// what stands at the other is, as far as the preprocessor decides.
func (f *file) isActiveAt(offset, other int) bool {
	branch := f.BranchAt(offset)
	return branch == nil || branch.Contains(other)
}

// isDead reports whether an offset is under #if 0.
func (f *file) isDead(offset int) bool {
	for branch := f.BranchAt(offset); branch != nil; branch = branch.Outer {
		if branch.IsDead() {
			return true
		}
	}
	return false
}

// branchCondition returns what the preprocessor requires of the code at an
// offset, outermost term first. An include guard is no condition.
func (f *file) branchCondition(offset int) source.Condition {
	return slices.Clip(f.conditionOf(f.BranchAt(offset)))
}

func (f *file) conditionOf(branch *lexer.Branch) source.Condition {
	if branch == nil {
		return nil
	}
	if known, ok := f.conditions.Load(branch); ok {
		return known.(source.Condition)
	}
	var own source.Condition
	for b := branch; b != nil; b = b.Previous {
		if term, ok := f.termOf(b); ok {
			term.Negated = term.Negated != (b != branch)
			own = append(own, term)
		}
	}
	slices.Reverse(own)
	condition := slices.Concat(f.conditionOf(branch.Outer), own)
	f.conditions.Store(branch, condition)
	return condition
}

var definedTest = lazy.Regexp(`^(!?) ?defined ?(?:\( ?(\w+) ?\)| (\w+))$`)

// termOf returns a branch's own test, spelled alike for all of these:
//
//	#ifndef A    #if !defined A    #elif !defined(A)
func (f *file) termOf(branch *lexer.Branch) (source.Term, bool) {
	keyword, _ := branch.Directive.Keyword()
	test := spell(f.directiveTokens(branch.Directive))
	switch m := definedTest().FindStringSubmatch(test); {
	case keyword == "else":
		return source.Term{}, false
	case strings.HasSuffix(keyword, "def"):
		return source.Term{Test: "defined(" + test + ")", Negated: strings.HasSuffix(keyword, "ndef")}, !f.isIncludeGuard(branch, test)
	case m != nil:
		return source.Term{Test: "defined(" + m[2] + m[3] + ")", Negated: m[1] != ""}, !f.isIncludeGuard(branch, m[2]+m[3])
	}
	return source.Term{Test: cmp.Or(test, "0")}, true // a bare #if is the compiler's to report
}

// isIncludeGuard matches a branch that starts so:
//
//	#ifndef WORDS_H
//	#define WORDS_H
func (f *file) isIncludeGuard(branch *lexer.Branch, name string) bool {
	next := f.tokens.at(f.tokenFrom(branch.Start) + 1)
	keyword, _ := next.Keyword()
	return keyword == "define" && f.directiveTokens(next).at(0).Text == name
}

// rowCondition returns what the preprocessor requires of a row beyond its list.
func (f *file) rowCondition(row, list int) source.Condition {
	return f.branchCondition(row).Without(f.branchCondition(list))
}

// attributeCondition returns what the attributes of the items around a token
// require of it, up to those in the block that is given.
func (f *file) attributeCondition(at, block int) (condition source.Condition) {
	offset := f.code[at].Start
	for ; f.itemCondition != nil && at != block; at = f.parent(at) {
		condition = append(f.itemCondition(f, f.itemAt(at), offset), condition...)
	}
	return condition
}

// conditionAt returns all that the code at a token is compiled under.
func (f *file) conditionAt(at int) source.Condition {
	return append(f.branchCondition(f.code[at].Start), f.attributeCondition(at, topLevel)...)
}

// placeUnderCondition makes sure that the lookup is in just the builds that have
// its list. Another build may have another list of the same name.
func (r *reading) placeUnderCondition() {
	p, start := &r.Placement, r.code[r.start].Start
	r.Condition = r.conditionAt(r.start)
	p.Condition = append(r.branchCondition(start).Without(r.branchCondition(p.Anchor)), r.attributeCondition(r.start, r.scope)...)
	if !p.NeedsOutput {
		// Around bare rows, an #if picks rows for the file that includes them.
		r.File.Condition = r.Condition
	}
	repeated := p.Condition
	if r.request.Output != "" {
		repeated = r.File.Condition
	} else if !r.isActiveAt(p.Anchor, start) {
		r.Fail(r.item[:1].span(), "an #if cuts through this code, so there is no place for the lookup that every build of the list has: move the list out of it")
	} else if changed := r.macroChangedBetween(p.Anchor, start, p.Condition); changed != nil {
		r.Doubt(run{*changed}.span(), "", "the lookup stands before this function and repeats the list's #if, which would not see this change to %s: move the list out of the function", changed.Text)
	}
	r.checkRowConditions()
	if len(repeated) > 0 && r.hasTwin() {
		r.FaultInV1 = "also answers in builds that have another " + r.Variable
	}
}

// checkRowConditions makes sure that the lookup can repeat the tests of its rows.
func (r *reading) checkRowConditions() {
	for _, e := range r.Entries() {
		from, to := min(e.Span.Start, r.Placement.Anchor), max(e.Span.Start, r.Placement.Anchor)
		if changed := r.macroChangedBetween(from, to, e.Condition); changed != nil && r.request.Output == "" {
			r.Fail(run{*changed}.span(), "the lookup repeats the #if of each row, and would see another %s than the rows do: change it above the list", changed.Text)
			return
		}
	}
}

var identifier = lazy.Regexp(`[A-Za-z_]\w*`)

// macroChangedBetween returns a macro of a condition that is defined or undefined
// between two offsets, or nil.
func (f *file) macroChangedBetween(from, to int, condition source.Condition) *lexer.Token {
	for _, term := range condition {
		for _, word := range identifier().FindAllString(term.Test, -1) {
			for _, m := range f.macros[word] {
				if from < m.name.Start && m.name.Start < to {
					return &m.name
				}
			}
		}
	}
	return nil
}

// hasTwin reports whether the list's name is also declared in another branch.
func (r *reading) hasTwin() bool {
	if len(r.macros[r.Variable]) > 1 {
		return true
	}
	own := r.variable()
	return own != nil && slices.ContainsFunc(r.name(r.code[r.nameAt].Text).bindings, func(b *binding) bool {
		other := r.conditionAt(b.at)
		return b.at != r.nameAt && b.block == r.parent(r.nameAt) && len(other) > 0 && !r.Condition.Implies(other)
	})
}
