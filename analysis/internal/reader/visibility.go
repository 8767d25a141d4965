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

// isTypeParameter matches the T of a generic item that the lookup stands outside.
// In Java, a static method cannot use that of its own class either.
func (r *reading) isTypeParameter(name string) bool {
	for at := r.parent(r.start); at != topLevel && (at != r.scope || r.needsClasses); at = r.parent(at) {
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
