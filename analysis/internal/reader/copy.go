package reader

import (
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
	"github.com/keyperf/keyperf/internal/lazy"
)

var (
	smallInteger = lazy.Regexp(`^(\d{1,9}|0[xX][[:xdigit:]]{1,7})$`)
	// constantName matches how constants are named: IF, If or kIf.
	constantName = lazy.Regexp(`^(k?[A-Z])`)
	plainWords   = newWordSet("true false null undefined NULL nullptr as const unsigned signed int long short char sizeof static_cast u8 u16 u32 u64 usize i8 i16 i32 i64 isize")
)

// An obstacle keeps a value from being copied into the lookup.
type obstacle struct {
	span  source.Span
	cause string
	// isDoubt says that it is only a name that may be a variable.
	isDoubt bool
}

// copyValues has the lookup hold the values' expressions, if it safely can.
func (r *reading) copyValues(column int) {
	r.CopiesValues = true
	for i, e := range r.Entries() {
		value := r.expression(e, column)
		r.Entries()[i].Value = r.globbedEnum(value) + spell(value)
		r.checkSeenFromOutput(value, e.Span)
	}
	switch o := r.firstUncopyable(column); {
	case o == nil:
	case !o.isDoubt:
		r.Fail(o.span, "the lookup cannot read this list, so it needs its own copy of each value, and %s: move the list to where the lookup can refer to it, or return the index", o.cause)
	case !r.request.AssumeFixed:
		r.Doubt(o.span, source.AssumeFixed, "the lookup cannot read this list, so it needs its own copy of each value, and %s: move the list to where the lookup can refer to it, or add %s if all the values are constants",
			o.cause, source.AssumeFixed)
	}
}

// checkSeenFromOutput refuses names in a language where the output would have to
// import them.
func (r *reading) checkSeenFromOutput(value run, span source.Span) {
	if r.request.Output == "" || r.changes.model != sharedObjects || len(r.Problems) > 0 {
		return
	}
	for _, t := range value {
		if t.Kind == lexer.Word && !plainWords.has(t.Text) {
			r.Fail(span, "an output file cannot see %s, so it can return only literals: remove output=, or return the index", t.Text)
			return
		}
	}
}

// firstUncopyable returns what keeps the values from being copied, or nil. A
// certain obstacle goes before a doubt.
func (r *reading) firstUncopyable(column int) (doubt *obstacle) {
	for _, e := range r.Entries() {
		value := r.expression(e, column)
		if value == nil {
			return &obstacle{span: e.Span, cause: "this row has none"}
		}
		o := r.obstacleIn(value)
		if o != nil && !o.isDoubt {
			return o
		}
		if doubt == nil {
			doubt = o
		}
	}
	return doubt
}

// obstacleIn looks for what could make a second evaluation differ from the first:
//
//	f()    new T()    {}    x => x    a local    a variable
func (r *reading) obstacleIn(value run) (doubt *obstacle) {
	for i, t := range value {
		before, next := value.at(i-1), value.at(i+1)
		isCall := t.Kind == lexer.Word && (next.Text == "(" || next.Text == "!") && !plainWords.has(t.Text)
		isVariant := r.hasVariants && startsWithCapital(t.Text) || r.syntax.Preprocessor && macroName().MatchString(t.Text)
		makesObject := t.Text == "new" || t.Text == "=>" || t.Text == "function" || t.Text == r.changes.lambdaArrow ||
			r.changes.model == sharedObjects && (t.Text == "{" || t.Text == "[" && before.Kind != lexer.Word || t.Text[0] == '/' && t.Kind == lexer.Other || strings.Contains(t.Text, "${"))
		if !r.storage.isConstant && (isCall && !isVariant || makesObject || assignments.has(t.Text)) {
			return &obstacle{span: r.spanOf(value), cause: "this one would be evaluated twice"}
		}
		if !startsPath(value, i) || i == 0 && r.globbedEnum(value) != "" {
			continue
		}
		if o := r.obstacleInName(value[i:]); o != nil && !o.isDoubt {
			return o
		} else if doubt == nil {
			doubt = o
		}
	}
	return doubt
}

// obstacleInName judges the path that some tokens start with.
func (r *reading) obstacleInName(tokens run) *obstacle {
	path, root := leadingPath(tokens), tokens[0]
	blocked := func(cause string) *obstacle { return &obstacle{span: r.spanOf(path), cause: cause} }
	if cause := r.whyUnseen(path); cause != "" {
		return blocked("it cannot see " + cause)
	}
	b := r.name(root.Text).visibleAt(root.Start)
	switch {
	case b != nil && r.isDynamic && b.kind != functionBinding && b.kind != importBinding && r.code[b.at].Start > r.Placement.Anchor:
		return blocked(root.Text + " is declared below the place of the lookup")
	case r.storage.isConstant || r.macros[root.Text] != nil:
		return nil
	}
	named := r.resolvePath(path)
	if named == nil || len(named.bindings) == 0 || named.bindings[0].kind == importBinding {
		if constantName().MatchString(path.last().Text) || path.at(len(path)-2).Text == "::" {
			return nil
		}
		return &obstacle{span: r.spanOf(path), cause: spell(path) + " may be a variable", isDoubt: true}
	}
	if b := named.bindings[0]; b.kind == variableBinding && !b.isConstant && (len(path) == 1 || r.isAssigned(named) || len(named.bindings) > 1) {
		return blocked(spell(path) + " is a variable")
	}
	return nil
}
