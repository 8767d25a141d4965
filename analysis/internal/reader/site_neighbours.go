package reader

import (
	"path"
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// This file looks into the files beside one that is converted, to confirm that a
// name is a constant and that a new name is free.

// ParseAmong is Parse for a file whose code may be converted. read gives the text of a
// file by its path from this one's folder, or "".
func (l *Language) ParseAmong(name, text string, read func(path string) string) source.File {
	f := l.Parse(name, text).(*file)
	f.readNeighbour = read
	return f
}

// neighbour returns another file of the language, or nil. The caller holds mu.
func (f *file) neighbour(name string) *file {
	if f.readNeighbour == nil {
		return nil
	}
	other, isKnown := f.neighbours[name]
	if !isKnown {
		if text := f.readNeighbour(name); text != "" {
			other = f.Parse(name, text).(*file)
			other.buildIndex()
		}
		f.neighbours[name] = other
	}
	return other
}

// headers returns those that are included in quotes and found from this folder,
// directly or through each other.
func (f *file) headers() []*file {
	const mostHeaders = 50
	if f.included != nil || !f.syntax.Preprocessor {
		return f.included
	}
	f.included = []*file{}
	for pending := []*file{f}; len(pending) > 0 && len(f.included) < mostHeaders; pending = pending[1:] {
		folder := path.Dir(pending[0].fileName)
		if pending[0] == f {
			folder = "."
		}
		for _, t := range pending[0].tokens {
			keyword, rest := t.Keyword()
			if quoted := strings.Split(rest, `"`); keyword == "include" && len(quoted) == 3 {
				if header := f.neighbour(path.Join(folder, quoted[1])); header != nil && !slices.Contains(f.included, header) {
					f.included, pending = append(f.included, header), append(pending, header)
				}
			}
		}
	}
	return f.included
}

// supertypes returns a Java file itself, and those of its folder whose members it inherits.
func (f *file) supertypes() []*file {
	if f.inherited != nil || !f.needsClasses {
		return f.inherited
	}
	f.inherited = []*file{f}
	for i := 0; i < len(f.inherited); i++ {
		heir := f.inherited[i]
		for _, at := range slices.Concat(heir.occurrences("extends"), heir.occurrences("implements")) {
			for _, t := range heir.rest(int(at)).upTo("{", ";", "=") {
				if t.Kind != lexer.Word {
					continue
				}
				if parent := f.neighbour(t.Text + ".java"); parent != nil && !slices.Contains(f.inherited, parent) {
					f.inherited = append(f.inherited, parent)
				}
			}
		}
	}
	return f.inherited
}

// isLiteralMacro reports whether a name is defined once, as a number or a string.
func (f *file) isLiteralMacro(name string) bool {
	macros := f.macros[name]
	return len(macros) == 1 && len(macros[0].body) > 0 && !macros[0].body.mentionsKind(lexer.Word)
}

// isConstantInHeader reports whether a header declares a name as an enumerator or as a
// macro for a literal, and as nothing else.
func (f *file) isConstantInHeader(name string) bool {
	found := false
	for _, header := range f.headers() {
		bindings := header.name(name).bindings
		isOther := func(b *binding) bool { return b.kind != enumMemberBinding }
		if slices.ContainsFunc(bindings, isOther) || header.macros[name] != nil && !header.isLiteralMacro(name) {
			return false
		}
		found = found || len(bindings) > 0 || header.macros[name] != nil
	}
	return found
}

// isConstantOfClass reports whether a class of the same package declares a constant, and
// cannot call back into this file while it is being initialised.
func (f *file) isConstantOfClass(class, name string) bool {
	other := f.neighbour(class + ".java")
	if other == nil || other.mentions(strings.TrimSuffix(path.Base(f.fileName), ".java")) {
		return false
	}
	member := other.name(name).members[class]
	return member != nil && member.bindings[0].isConstant
}
