package reader

import (
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// A run is tokens in a row. Its methods treat a bracketed group as one piece.
type run []lexer.Token

// at returns a token, or the zero token outside the run.
func (r run) at(i int) lexer.Token {
	if i < 0 || i >= len(r) {
		return lexer.Token{}
	}
	return r[i]
}

func (r run) last() lexer.Token { return r.at(len(r) - 1) }

// from returns the tokens from an index on, which may be past the end.
func (r run) from(i int) run { return r[min(i, len(r)):] }

func (r run) span() source.Span {
	if len(r) == 0 {
		return source.Span{}
	}
	return source.Span{Start: r[0].Start, End: r.last().End()}
}

// after returns the index past the token or group at i.
func (r run) after(i int) int { return min(i+1+int(r.at(i).Width), len(r)) }

// inside returns what the bracket at i encloses.
func (r run) inside(i int) run {
	return r[min(i+1, len(r)):max(min(i+int(r.at(i).Width), len(r)), min(i+1, len(r)))]
}

// group returns the inside of a run that is all one group, opened by bracket.
func (r run) group(bracket string) (run, bool) {
	return r.inside(0), r.at(0).Text == bracket && r.after(0) == len(r)
}

// index returns the place of the first of the texts outside any group, or -1.
func (r run) index(texts ...string) int {
	for i := 0; i < len(r); i = r.after(i) {
		if slices.Contains(texts, r[i].Text) {
			return i
		}
	}
	return -1
}

// upTo returns the tokens before the first of the texts, or all of them.
func (r run) upTo(texts ...string) run {
	if i := r.index(texts...); i >= 0 {
		return r[:i]
	}
	return r
}

// mentions reports whether any token, at any depth, is one of the texts.
func (r run) mentions(texts ...string) bool {
	return slices.ContainsFunc(r, func(t lexer.Token) bool { return slices.Contains(texts, t.Text) })
}

// trimPrefix removes the tokens that the words spell, if the run starts with them.
func (r run) trimPrefix(words string) (run, bool) {
	i := 0
	for word := range strings.FieldsSeq(words) {
		if r.at(i).Text != word {
			return r, false
		}
		i++
	}
	return r[i:], true
}

// split cuts at each separator. One at the end starts nothing.
func (r run) split(separator string) (pieces []run) {
	start := 0
	for i := 0; i < len(r); i = r.afterTypeArguments(r.after(i)) {
		if r[i].Text == separator {
			pieces, start = append(pieces, r[start:i]), i+1
		}
	}
	if start < len(r) {
		pieces = append(pieces, r[start:])
	}
	return pieces
}

// afterTypeArguments passes over type arguments at i. Unlike a comparison, they
// hold only what types are made of, and a use follows:
//
//	std::pair<int, int>{1, 2}    // one element
//	a < b, c > 2                 // two
func (r run) afterTypeArguments(i int) int {
	if r.at(i).Text != "<" {
		return i
	}
	const longest = 100
	depth := 0
	for j := i; j < min(len(r), i+longest); j = r.after(j) {
		switch t := r[j]; {
		case t.Text == "<":
			depth++
		case t.Text == ">":
			depth--
			next := r.at(j + 1)
			if depth == 0 && (next.Kind == lexer.Word || slices.Contains([]string{"(", "{", "[", "::", ",", ";", "|", ""}, next.Text) || next.Text == "=" && next.Spaced) {
				return j + 1
			} else if depth == 0 {
				return i
			}
		case t.Kind == lexer.String || t.Text == ";" || t.Text == "=":
			return i
		}
	}
	return i
}

// path reads a name such as std::vector<T> or Map.<K, V>of. It returns the name
// with dots and without type arguments, and the rest.
func (r run) path() (name string, rest run) {
	i := 0
	for r.at(i).Kind == lexer.Word {
		name += r[i].Text
		i = r.afterTypeArguments(i + 1)
		if r.at(i).Text != "." && r.at(i).Text != "::" {
			break
		}
		next := r.afterTypeArguments(i + 1)
		if r.at(next).Kind != lexer.Word {
			break
		}
		name, i = name+".", next
	}
	return name, r.from(i)
}

// call matches a run that is a path and one group, as in f(x) or T{x}.
func (r run) call(bracket string) (name string, inside run, ok bool) {
	name, rest := r.path()
	inside, ok = rest.group(bracket)
	return name, inside, ok && name != ""
}

// lastWord returns the last word outside any group, or "".
func (r run) lastWord() string { return r.lastWordToken().Text }

func (r run) lastWordToken() (word lexer.Token) {
	for i := 0; i < len(r); i = r.after(i) {
		if r[i].Kind == lexer.Word {
			word = r[i]
		}
	}
	return word
}

// lastIndex is like index for the last such token.
func (r run) lastIndex(text string) int {
	last := -1
	for i := 0; i < len(r); i = r.after(i) {
		if r[i].Text == text {
			last = i
		}
	}
	return last
}

// splitWhere cuts before each piece at which cut is true. It is also given the
// start of the run that it would end.
func (r run) splitWhere(cut func(start, i int) bool) (pieces []run) {
	start := 0
	for i := r.after(0); i < len(r); i = r.after(i) {
		if cut(start, i) {
			pieces, start = append(pieces, r[start:i]), i
		}
	}
	return append(pieces, r[start:])
}

// wordAfter returns the name after one of the keywords, as in "pub fn name(".
func wordAfter(item run, keywords ...string) []lexer.Token {
	i, stop := item.index(keywords...), item.index("{", "=")
	if i < 0 || stop >= 0 && i > stop || i+1 == len(item) {
		return nil
	}
	return item[i+1 : i+2]
}

func (r run) hasString() bool { return r.mentionsKind(lexer.String) }

func (r run) mentionsKind(kind lexer.Kind) bool {
	return slices.ContainsFunc(r, func(t lexer.Token) bool { return t.Kind == kind })
}

func (r run) trimComma() run {
	if r.last().Text == "," {
		return r[:len(r)-1]
	}
	return r
}

// firstPiece returns the tokens before the first comma.
func (r run) firstPiece() run {
	for i := 0; i < len(r); i = r.afterTypeArguments(r.after(i)) {
		if r[i].Text == "," {
			return r[:i]
		}
	}
	return r
}
