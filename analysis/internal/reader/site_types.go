package reader

import (
	"slices"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
)

// declaredType returns the type that this file declares a variable or a field with,
// or nil.
func (w *finder) declaredType(e run) run {
	if b := w.bindingOf(e); b != nil {
		return w.typeAt(b.at)
	}
	if len(e) < 3 || !isSelector(e[len(e)-2]) {
		return nil
	}
	owner := w.declaredType(e[:len(e)-2]).upTo("<").lastWord()
	if len(e) == 3 && selfNames.has(e[0].Text) {
		owner = w.ownerAround(e[0].Start)
	}
	for _, at := range w.occurrences(e.last().Text) {
		block := w.parent(int(at))
		header := w.header(block)
		if keyword := header.index("struct", "class", "interface"); keyword >= 0 && header.at(keyword+1).Text == owner && w.code[block].Text == "{" {
			if typ := w.typeAt(int(at)); typ != nil && w.code.at(int(at)+1).Text != "(" {
				return typ
			}
		}
	}
	return nil
}

// bindingOf returns the one declaration of a variable, or nil.
func (w *finder) bindingOf(e run) *binding {
	if len(e) == 0 {
		return nil
	}
	named := w.resolvePath(e)
	if named == nil || len(named.bindings) != 1 {
		return nil
	}
	// Within a function, "std::string s(p);" declares no other.
	b := named.bindings[0]
	if b.kind == variableBinding || b.kind == parameterBinding || b.kind == functionBinding && w.syntax.Preprocessor && b.member == notMember && b.block != topLevel {
		return b
	}
	return nil
}

// typeAt returns the type in the declaration of the name at a token, or nil.
func (w *finder) typeAt(name int) run {
	if !w.rules.annotatesAfter {
		if next := w.code.at(name + 1).Text; next == "[" || next == ":" && w.code.at(w.parent(name)).Text != "(" {
			return nil
		}
		return typeBefore(w.header(name))
	}
	if w.code.at(name+1).Text != ":" {
		return nil
	}
	_, end := w.itemAround(name)
	return w.code[min(name+2, end):end].firstPiece().upTo("=", ";")
}

var (
	modifiers = newWordSet("public protected private static final abstract default synchronized native strictfp transient volatile inline extern virtual constexpr friend register mutable explicit")
	typeMarks = newWordSet(":: . ... * & && [")
)

// typeBefore returns the type that some tokens end with, less any modifiers.
func typeBefore(header run) run {
	start, angles := len(header), 0
	for ; start > 0; start-- {
		t := header[start-1]
		switch t.Text {
		case ">":
			angles++
		case "<":
			angles--
		}
		isPart := t.Kind == lexer.Word && !modifiers.has(t.Text) && header.at(start-2).Text != "@" || typeMarks.has(t.Text) || t.Text == "]" && header.at(start-2).Text == "[" || t.Text == "<"
		// What is in angle brackets before a type declares a template's parameters.
		isParameters := t.Text == ">" && angles == 1 && header.at(start).Kind == lexer.Word && header.at(start).Text != "const"
		if angles < 0 || isParameters || !isPart && angles == 0 {
			break
		}
	}
	if !slices.ContainsFunc(header[start:], func(t lexer.Token) bool { return t.Kind == lexer.Word }) {
		return nil
	}
	return header[start:]
}

// typedResultType returns the type before a function's name, or nil.
func typedResultType(header run) run {
	name := parameterList(header) - 1
	for name >= 2 && header[name-1].Text == "::" {
		name -= 2
	}
	if name < 1 || header.index("=", "->", "new", "operator") >= 0 {
		return nil
	}
	return typeBefore(header[:name])
}
