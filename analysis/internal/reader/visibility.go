package reader

import (
	"slices"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
)

// This file finds the names that a list can see, and its lookup cannot.

// lexAtList returns the tokens of some text as if it stood within the list.
func (r *reading) lexAtList(text string) run {
	tokens := r.syntax.Lex(text, 0).Tokens
	for i := range tokens {
		tokens[i].Start = r.Span.Start
	}
	return tokens
}

// checkSignatureIsSeen refuses a type or a default that the lookup cannot name.
func (r *reading) checkSignatureIsSeen() {
	if len(r.Problems) > 0 {
		return
	}
	for _, option := range [][2]string{{"type", r.ValueType}, {"default", r.Result.Default}} {
		code := r.lexAtList(option[1])
		for i := range code {
			if !startsPath(code, i) {
				continue
			}
			if cause := r.whyUnseen(leadingPath(code[i:])); cause != "" {
				r.Misuse("the lookup cannot see %s: give a %s= that is valid where the lookup stands, or return the index", cause, option[0])
				return
			}
		}
	}
}

// startsPath reports whether a token is a name that is looked up by scope.
func startsPath(code run, i int) bool {
	return code[i].Kind == lexer.Word && !isSelector(code.at(i-1)) && !plainWords.has(code[i].Text) && code.at(i+1).Text != ":"
}

func leadingPath(tokens run) run {
	end := 1
	for isSelector(tokens.at(end)) && tokens.at(end+1).Kind == lexer.Word {
		end += 2
	}
	return tokens[:end]
}

// whyUnseen names what the lookup cannot see of a path and says why, or returns "".
func (r *reading) whyUnseen(path run) string {
	root := path[0]
	b := r.name(root.Text).visibleAt(root.Start)
	isInItem := func(offset int) bool { return !r.direct && r.item.span().Contains(offset) }
	switch {
	case root.Text == "this" || root.Text == "self" && path.at(1).Text == "." || root.Text == "Self" && !r.nested:
		return root.Text
	case b != nil && isInItem(r.code[b.at].Start) && r.parent(b.at) != r.scope:
		return root.Text + ", which is declared within this code"
	case r.macros[root.Text] != nil && isInItem(r.macros[root.Text][0].name.Start):
		return root.Text + ", which is defined within this code"
	case b == nil && r.macros[root.Text] == nil && startsWithCapital(root.Text) && r.mayBeImportedLocally(root):
		return root.Text + ", which may be imported within this code"
	case r.isTypeParameter(root.Text):
		return root.Text + ", which is a type parameter"
	case r.syntax.Preprocessor:
		return r.whyMemberIsUnseen(path)
	}
	return ""
}

// localGlobs returns the paths that the blocks between the list and its lookup open:
//
//	use Token::*;    using namespace lex;    using enum Token;
func (r *reading) localGlobs() []run {
	if r.globs != nil {
		return r.globs
	}
	r.globs = []run{}
	if r.direct {
		return nil
	}
	for at := r.tokenFrom(r.item[0].Start); at < r.start; at++ {
		if word := r.code[at].Text; word != "use" && word != "using" || !r.blockSpan(r.parent(at)).Contains(r.Span.Start) {
			continue
		}
		statement := r.code[at+1 : r.start].upTo(";")
		if first := statement.at(0).Text; statement.last().Text == "*" && len(statement) > 2 {
			r.globs = append(r.globs, statement[:len(statement)-2])
		} else if (first == "namespace" || first == "enum") && statement.at(1).Text != "std" {
			r.globs = append(r.globs, statement[1:])
		}
	}
	return r.globs
}

var rustPrelude = newWordSet("Some None Ok Err Option Result String Vec Box")

// mayBeImportedLocally reports whether a name that this file does not declare may
// come from one of the localGlobs. An enum's own name cannot come from its members.
func (r *reading) mayBeImportedLocally(name lexer.Token) bool {
	return !rustPrelude.has(name.Text) && slices.ContainsFunc(r.localGlobs(), func(glob run) bool { return !glob.mentions(name.Text) })
}

// globbedEnum returns what a Rust value needs before it outside its function:
//
//	use Token::*;  let words = [("if", If)];    // Token::
func (r *reading) globbedEnum(value run) string {
	globs, first := r.localGlobs(), value.at(0)
	if r.changes.model != borrows || len(globs) != 1 || !startsWithCapital(globs[0].lastWord()) || !startsWithCapital(first.Text) || value.at(1).Text == "::" {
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
	if r.changes.model != borrows || r.nested || !code.mentions("Self") {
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

// isTypeParameter matches the T of a generic item that the lookup stands outside.
// In Java, a static method cannot use that of its own class either.
func (r *reading) isTypeParameter(name string) bool {
	isJava := r.refusesLookups != nil
	for at := r.parent(r.start); at != topLevel && (at != r.scope || isJava); at = r.parent(at) {
		if declaresTypeParameter(r.header(at), name) {
			return true
		}
	}
	return false
}

var genericItems = newWordSet("fn function class interface record")

// declaresTypeParameter matches T in these, and not in "List<T> f()":
//
//	template <class T>    impl<T>    fn f<K, T>    class A<T extends B>
func declaresTypeParameter(header run, name string) bool {
	depth := 0
	for i, t := range header {
		before := header.at(i - 1).Text
		switch {
		case t.Text == "<" && (depth > 0 || before == "template" || before == "impl" || genericItems.has(header.at(i-2).Text)):
			depth++
		case t.Text == ">" && depth > 0:
			depth--
		case t.Text == name && depth == 1 && (before == "<" || before == "," || before == "class" || before == "typename"):
			return true
		}
	}
	return false
}

// whyMemberIsUnseen judges the members of a C++ class in a list that stands
// outside its body, but may use them as one of its definitions.
func (r *reading) whyMemberIsUnseen(path run) string {
	owner := r.ownerAround(r.Span.Start)
	if r.nameAt >= 0 && r.code.at(r.nameAt-1).Text == "::" {
		owner = r.code.at(r.nameAt - 2).Text
	}
	isBare := path[0].Text != owner
	name := path[0].Text
	if !isBare {
		name = path.at(2).Text
	}
	if owner == "" || name == "" {
		return ""
	}
	for _, b := range r.name(name).bindings {
		member, class := r.classAround(b.at)
		switch {
		case class == topLevel || r.ownerName(r.header(class)) != owner || r.blockSpan(class).Contains(r.Placement.Anchor):
		case b.kind == enumMemberBinding && b.scope != r.blockSpan(class):
		case !r.isPublic(member, class):
			return name + ", which is not public"
		case isBare:
			return name + " without " + owner + ":: before it"
		}
	}
	return ""
}

// classAround returns the body of the class that declares a token, or topLevel, and
// the token that is directly within it. That differs for a member of an enum.
func (f *file) classAround(at int) (member, class int) {
	if block := f.parent(at); f.header(block).index("enum") >= 0 {
		at = block
	}
	if class = f.parent(at); !declaresType(f.header(class)) {
		return at, topLevel
	}
	return at, class
}

func (f *file) isPublic(member, class int) bool {
	before := f.code[class+1 : member]
	public, hidden := before.lastIndex("public"), max(before.lastIndex("private"), before.lastIndex("protected"))
	return public > hidden || hidden < 0 && f.header(class).index("struct", "union") >= 0
}
