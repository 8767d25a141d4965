package reader

import (
	"cmp"
	"slices"
	"sort"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// A binding is one declaration of a name.
type binding struct {
	at   int // the name's token
	kind bindingKind
	// block is the bracket that it is declared in, or topLevel.
	block int
	// scope is where the bare name means it. That is nowhere for a property.
	scope source.Span
	// owner names the class, namespace or object that it is a member of.
	owner  string
	member memberKind
	// shadows says that it hides an earlier binding in its block, as Rust's let does.
	shadows bool
	// value is what a variable or an enum member is given, and isConstant says
	// that it cannot be given another.
	value      run
	isConstant bool

	entity *entity
	// outer is the binding whose scope is around this one's.
	outer *binding
}

type bindingKind uint8

const (
	variableBinding bindingKind = iota
	parameterBinding
	functionBinding
	typeBinding
	enumMemberBinding
	importBinding
)

type memberKind uint8

const (
	notMember memberKind = iota
	// A staticMember is reached through its owner's name, and an instanceMember
	// through any expression.
	staticMember
	instanceMember
)

// An entity is a variable or the like. It has several bindings if it is declared
// ahead or in each branch of an #if, and none if another file declares it.
type entity struct {
	bindings []*binding
	uses     []use
}

// A use is a token that means an entity, or only may: x.words, with x unknown.
type use struct {
	at   int
	sure bool
}

// A name holds all that one word means in a file.
type name struct {
	// bindings are sorted by scope, each after those around it.
	bindings []*binding
	members  map[string]*entity // by owner
	// undeclared takes the bare uses that no binding covers.
	undeclared *entity
	// meaning holds the entity of each token that has the word.
	meaning map[int]*entity
}

// name resolves every occurrence of a word by scope.
func (f *file) name(word string) *name {
	if n := f.names[word]; n != nil {
		return n
	}
	n := &name{members: map[string]*entity{}, undeclared: &entity{}, meaning: map[int]*entity{}}
	f.names[word] = n
	var uses []int
	for _, at := range f.occurrences(word) {
		if f.isDead(f.code[at].Start) {
			continue
		}
		if b := f.bind(f, int(at)); b != nil {
			n.bindings = append(n.bindings, b)
		} else {
			uses = append(uses, int(at))
		}
	}
	n.link()
	for _, at := range uses {
		qualifier, separator := f.qualifierOf(at)
		if e, sure := f.resolve(f.code[at], qualifier, separator); e != nil {
			e.uses, n.meaning[at] = append(e.uses, use{at, sure}), e
		}
	}
	return n
}

// link groups the bindings into entities, and nests their scopes.
func (n *name) link() {
	slices.SortStableFunc(n.bindings, func(a, b *binding) int {
		return cmp.Or(a.scope.Start-b.scope.Start, b.scope.End-a.scope.End)
	})
	locals := map[int]*entity{}
	var outer *binding
	for _, b := range n.bindings {
		switch {
		case b.member != notMember:
			b.entity = cmp.Or(n.members[b.owner], &entity{})
			n.members[b.owner] = b.entity
		case b.shadows:
			b.entity = &entity{}
		default:
			b.entity = cmp.Or(locals[b.block], &entity{})
			locals[b.block] = b.entity
		}
		b.entity.bindings, n.meaning[b.at] = append(b.entity.bindings, b), b.entity
		for outer != nil && !outer.scope.Contains(b.scope.Start) {
			outer = outer.outer
		}
		b.outer, outer = outer, b
	}
}

// visibleAt returns the innermost binding whose scope holds an offset, or nil.
func (n *name) visibleAt(offset int) *binding {
	next := sort.Search(len(n.bindings), func(i int) bool { return n.bindings[i].scope.Start > offset })
	if next == 0 {
		return nil
	}
	b := n.bindings[next-1]
	for b != nil && !b.scope.Contains(offset) {
		b = b.outer
	}
	return b
}

// qualifierOf returns what a name is selected from, as Lexer and :: in
// Lexer::words. The qualifier is "" if it is not a plain name.
func (f *file) qualifierOf(at int) (qualifier, separator string) {
	if f.code.at(at-1).Text == "#" {
		at-- // JavaScript's this.#words
	}
	if !isSelector(f.code.at(at - 1)) {
		return "", ""
	}
	before := f.code.at(at - 2)
	if f.code[at-1].Text == "::" && before.Text != ">" && (before.Kind != lexer.Word || statementWords.has(before.Text)) {
		return globalScope, "::"
	}
	if before.Kind == lexer.Word {
		qualifier = before.Text
	}
	return qualifier, f.code[at-1].Text
}

// globalScope is the qualifier of ::words.
const globalScope = "::"

var (
	selfNames   = newWordSet("this self Self constructor")
	globalNames = newWordSet(globalScope + " crate globalThis window")
)

func isSelector(t lexer.Token) bool {
	return t.Kind == lexer.Punct && (t.Text == "." || t.Text == "::" || t.Text == "->" || t.Text == "?.")
}

// resolve returns what a name means where it stands, or nil if it is a member of
// something else.
func (f *file) resolve(word lexer.Token, qualifier, separator string) (e *entity, sure bool) {
	n := f.name(word.Text)
	if separator == "" || separator == "->" && f.changes.lambdaArrow == "->" {
		return f.resolveBare(n, word.Start), true
	}
	if member := n.members[qualifier]; member != nil && qualifier != "" {
		return member, true
	}
	if selfNames.has(qualifier) {
		if member := n.members[f.ownerAround(word.Start)]; member != nil {
			return member, true
		}
	}
	if global := n.visibleAt(0); global != nil && (globalNames.has(qualifier) || separator == "::" && (qualifier == "self" || qualifier == "super")) {
		return global.entity, true
	}
	// With one member of the name in the file, x.words probably means it.
	for _, member := range n.members {
		if len(n.members) == 1 && (member.bindings[0].member == instanceMember || selfNames.has(qualifier)) {
			return member, false
		}
	}
	return nil, false
}

func (f *file) resolveBare(n *name, offset int) *entity {
	b := n.visibleAt(offset)
	if f.inheritsNames && len(n.members) > 0 && (b == nil || b.block == topLevel) {
		// A method that is defined outside its class sees the class's members.
		if owner := f.ownerAround(offset); owner != "" && n.members[owner] != nil {
			return n.members[owner]
		}
		for _, member := range n.members {
			if b == nil && len(n.members) == 1 {
				return member
			}
		}
	}
	if b == nil {
		return n.undeclared
	}
	return b.entity
}

// ownerAround returns the name of the innermost class or object around an
// offset, or that of the class in "void Lexer::next() {". It may be "".
func (f *file) ownerAround(offset int) string {
	for at := f.parent(min(f.tokenFrom(offset), len(f.tokens)-1)); at != topLevel; at = f.parent(at) {
		if f.code[at].Text != "{" {
			continue
		}
		header := f.header(at)
		if owner := f.ownerName(header); owner != "" {
			return owner
		}
		if paren := header.index("("); f.inheritsNames && header.at(paren-2).Text == "::" {
			return header.at(paren - 3).Text
		}
	}
	return ""
}

// resolvePath returns what an expression such as K or Tokens.IF means, if it is
// such a path and that is certain. A qualifier must name the member's owner.
func (f *file) resolvePath(e run) *entity {
	for i, t := range e {
		if i%2 == 0 && t.Kind != lexer.Word || i%2 == 1 && !isSelector(t) || len(e)%2 == 0 {
			return nil
		}
	}
	if entity, sure := f.resolve(e.last(), e.at(len(e)-3).Text, e.at(len(e)-2).Text); sure {
		return entity
	}
	return nil
}

// namesToAvoid returns the user's declarations and macros that generated code
// must keep clear of.
func (f *file) namesToAvoid(mustAvoid func(string) bool) []string {
	if f.avoid != nil {
		return f.avoid
	}
	mentioned := map[string]bool{}
	for i := range f.code {
		if t := &f.code[i]; t.Kind == lexer.Word && mustAvoid(t.Text) && !f.isGenerated(t.Start) {
			mentioned[t.Text] = true
		}
	}
	f.avoid = []string{}
	for word := range f.macros {
		mentioned[word] = mustAvoid(word)
	}
	for word, matters := range mentioned {
		// A macro can make a declaration of any word that it is given.
		if matters && (f.syntax.Preprocessor || len(f.name(word).bindings) > 0) {
			f.avoid = append(f.avoid, word)
		}
	}
	if mustAvoid("core") && f.importsCrateByGlob() && !slices.Contains(f.avoid, "core") {
		f.avoid = append(f.avoid, "core")
	}
	slices.Sort(f.avoid)
	return f.avoid
}
