package reader

import (
	"slices"
	"unicode"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

var rustItemKinds = map[string]bindingKind{
	"const": variableBinding, "static": variableBinding, "fn": functionBinding,
	"struct": typeBinding, "enum": typeBinding, "type": typeBinding, "mod": typeBinding, "trait": typeBinding,
}

// bindRust is Language.bind for Rust.
func bindRust(f *file, at int) *binding {
	b := &binding{at: at, block: f.parent(at)}
	keyword, isMutable := f.code.at(at-1).Text, false
	if keyword == "mut" || keyword == "ref" {
		keyword, isMutable = f.code.at(at-2).Text, keyword == "mut"
	}
	next := f.code.at(at + 1).Text
	kind, isItem := rustItemKinds[keyword]
	switch {
	case isItem && f.code.at(at-2).Text != "*":
		b.kind, b.scope = kind, f.blockSpan(b.block)
		f.bindRustItem(b, isMutable)
	case f.isEnumMember(at):
		f.bindEnumMember(b)
	case keyword == "let" && next != "(" && next != "::" && next != "{":
		f.describeVariable(b)
		b.shadows, b.isConstant = true, false
		b.scope = source.Span{Start: f.itemAt(at).last().Start, End: f.blockSpan(b.block).End}
	case keyword == "for" && next == "in":
		b.kind, b.shadows = parameterBinding, true
		b.scope = source.Span{Start: f.code[at].Start, End: f.itemAt(at).last().End()}
	case next == ":" && (keyword == "(" || keyword == ",") && f.code.at(b.block).Text == "(":
		f.bindParameter(b, "")
	case (keyword == "|" || keyword == ",") && (next == "|" || next == ":") && unicode.IsLower(rune(f.code[at].Text[0])) && f.header(at).index("|") >= 0:
		_, end := f.itemAround(at)
		b.kind, b.shadows = parameterBinding, true
		b.scope = source.Span{Start: f.code[at].Start, End: f.code[end-1].End()}
	case f.isUsed(at):
		b.kind, b.scope = importBinding, f.blockSpan(b.block)
	default:
		return nil
	}
	return b
}

func (f *file) bindRustItem(b *binding, isMutable bool) {
	header := f.header(b.block)
	b.owner = f.ownerName(header)
	if b.owner != "" {
		b.member = staticMember
	}
	if header.index("impl", "trait") >= 0 && b.owner != "" {
		b.scope = source.Span{} // it takes Self::
	}
	if b.kind == variableBinding {
		f.describeVariable(b)
		// A trait's constant is only a default.
		b.isConstant = !isMutable && header.index("trait") < 0
	}
}

// isUsed matches the name in "use a::name;" and "use a::{b as name, c};".
func (f *file) isUsed(at int) bool {
	if next := f.code.at(at + 1).Text; next != ";" && next != "," && next != "}" {
		return false
	}
	for f.code.at(f.parent(at)).Text == "{" && f.code.at(f.parent(at)-1).Text == "::" {
		at = f.parent(at)
	}
	return f.header(at).index("use") >= 0
}

// importsCrateByGlob matches a "use crate::*" or "use super::*" that reaches into
// another file, which may have a module of any name.
func (f *file) importsCrateByGlob() bool {
	return slices.ContainsFunc(f.occurrences("use"), func(at int32) bool {
		path := compact(f.code[at:min(len(f.code), int(at)+4)])
		return f.parent(int(at)) == topLevel && (path == "usecrate::*" || path == "usesuper::*")
	})
}

// rustOwnerName matches the name in "mod name", "enum Name<T>" and
// "impl<T> Trait for Name<T>".
func rustOwnerName(header run) string {
	header = header.upTo("where")
	keyword := header.index("mod", "enum", "trait", "impl")
	if keyword < 0 || header.index("fn") >= 0 {
		return ""
	}
	rest := header.from(header.afterTypeArguments(keyword + 1))
	rest = rest.from(rest.index("for") + 1)
	return rest.upTo("<", ":").lastWord()
}

func declaredInRust(_ *file, item run) []lexer.Token {
	if name := wordAfter(item, "fn"); name != nil {
		return name
	}
	if item.last().Text == ";" { // a struct with no braces is a value too
		return wordAfter(item, "const", "static", "struct")
	}
	return nil
}

// skipAttributes returns what follows the attributes, and their cfg conditions.
func (f *file) skipAttributes(r run) (rest run, condition source.Condition) {
	for r.at(0).Text == "#" {
		bracket := 1
		if r.at(1).Text == "!" {
			bracket = 2 // it belongs to the block, which the lookup is in too
		}
		if r.at(bracket).Text != "[" {
			break
		}
		if name, predicate, ok := r.inside(bracket).call("("); ok && name == "cfg" && bracket == 1 {
			condition = append(condition, cfgTerm(predicate))
		}
		r = r[r.after(bracket):]
	}
	return r, condition
}

func cfgTerm(predicate run) source.Term {
	predicate = predicate.trimComma()
	if name, inner, ok := predicate.call("("); ok && name == "not" {
		term := cfgTerm(inner)
		term.Negated = !term.Negated
		return term
	}
	return source.Term{Test: spell(predicate)}
}

// rustItemCondition is Language.itemCondition. It also reads the branches of
// the cfg_if macro:
//
//	if #[cfg(unix)] { ... } else if #[cfg(windows)] { ... } else { ... }
func rustItemCondition(f *file, item run, offset int) source.Condition {
	// The arms of a match end with commas, so several may be one item.
	if item.index("=>") >= 0 {
		for comma := item.index(","); comma >= 0 && item[comma].Start < offset; comma = item.index(",") {
			item = item[comma+1:]
		}
	}
	rest, condition := f.skipAttributes(item)
	for rest.at(0).Text == "if" && rest.at(1).Text == "#" {
		block, terms := f.skipAttributes(rest[1:])
		if len(terms) != 1 || len(block) == 0 {
			break
		}
		if offset <= block[block.after(0)-1].Start {
			return append(condition, terms[0])
		}
		terms[0].Negated = !terms[0].Negated
		condition = append(condition, terms[0])
		rest, _ = block.from(block.after(0)).trimPrefix("else")
	}
	return condition
}

// globbedEnum returns what a Rust value needs before it outside its function:
//
//	use Token::*;  let words = [("if", If)];    // Token::
func (r *reading) globbedEnum(value run) string {
	globs, first := r.localGlobs(), value.at(0)
	if !r.hasVariants || len(globs) != 1 || !startsWithCapital(globs[0].lastWord()) || !startsWithCapital(first.Text) || value.at(1).Text == "::" {
		return ""
	}
	isVariant := r.name(first.Text).members[globs[0].lastWord()] != nil || r.columnAt(r.valueColumn).typ.upTo("<").lastWord() == globs[0].lastWord() && isNotStringInRust(value)
	if !isVariant || r.name(first.Text).visibleAt(first.Start) != nil {
		return ""
	}
	return spell(globs[0]) + "::"
}

// withoutSelf spells out the Self of a trait's impl, which the lookup stands outside.
func (r *reading) withoutSelf(code run) run {
	if !r.hasVariants || r.nested || !code.mentions("Self") {
		return code
	}
	header := r.item.upTo("{")
	if header.index("impl") < 0 || header.at(len(header)-2).Text != "for" {
		return code
	}
	code = slices.Clone(code)
	for i := range code {
		if code[i].Text == "Self" {
			code[i].Text = header.last().Text
		}
	}
	return code
}
