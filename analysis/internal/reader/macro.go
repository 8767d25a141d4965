package reader

import (
	"slices"
	"sort"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
)

// A macro is a #define, or an #undef.
type macro struct {
	name        lexer.Token
	isUndefined bool
	// takesArguments tells #define F() from #define F. If it is variadic, the
	// last parameter stands for all the arguments that are left.
	takesArguments, variadic bool
	parameters               run
	body                     run
}

func keywordOf(directive lexer.Token) string {
	keyword, _ := directive.Keyword()
	return keyword
}

// directiveTokens returns what follows the keyword of a directive.
func (f *file) directiveTokens(directive lexer.Token) run {
	_, rest := directive.Keyword()
	return f.syntax.Lex(f.text[:directive.End()], directive.End()-len(rest)).Tokens
}

func (f *file) parseMacro(directive lexer.Token) *macro {
	keyword, _ := directive.Keyword()
	tokens := f.directiveTokens(directive)
	m := &macro{name: tokens.at(0), isUndefined: keyword == "undef", body: tokens.from(1)}
	if m.body.at(0).Text != "(" || m.body[0].Start != m.name.End() {
		return m
	}
	for _, parameter := range m.body.inside(0).split(",") {
		name := parameter.at(0)
		m.variadic = parameter.last().Text == "..."
		if name.Text == "..." {
			name = lexer.Token{Text: "__VA_ARGS__", Start: name.Start, Kind: lexer.Word}
		}
		m.parameters = append(m.parameters, name)
	}
	m.takesArguments, m.body = true, m.body.from(m.body.after(0))
	return m
}

// asFunction returns tokens that use names as the macro does, so that the search
// for changes to a list need not know about macros:
//
//	#define ADD(v, x) v.push_back(x)  ->  auto ADD(auto &v, auto &x) { v.push_back(x) }
func (m *macro) asFunction() (code run) {
	if !m.body.mentionsKind(lexer.Word) {
		return nil
	}
	add := func(offset int, texts ...string) {
		for _, text := range texts {
			t := lexer.Token{Text: text, Start: offset}
			if text == "auto" {
				t.Kind = lexer.Word
			}
			code = append(code, t)
		}
	}
	if m.takesArguments {
		add(m.name.Start, "auto")
		code = append(code, m.name)
		add(m.name.End(), "(")
		for _, parameter := range m.parameters {
			add(parameter.Start, "auto", "&")
			code = append(code, parameter)
			add(parameter.End(), ",")
		}
		add(m.body[0].Start, ")")
	}
	add(m.body[0].Start, "{")
	code = append(code, m.body...)
	add(m.body.last().End(), "}", ";")
	if !lexer.PairBrackets(code) {
		return nil
	}
	return code
}

// macroAt returns the definition that a name is sure to have at an offset, or
// nil. One that is under an #if of its own may be overridden from outside.
func (f *file) macroAt(name string, offset int) *macro {
	all := f.macros[name]
	next := sort.Search(len(all), func(i int) bool { return all[i].name.Start > offset })
	if len(all) == 1 && next == 0 && f.isInDirective(offset) {
		next = 1 // a macro's body may use one that is defined below it
	}
	for _, m := range slices.Backward(all[:next]) {
		if f.isDead(m.name.Start) || f.branchCondition(m.name.Start).Excludes(f.branchCondition(offset)) {
			continue
		}
		redefinedLater := len(all) > 1 && f.isInDirective(offset)
		if m.isUndefined || redefinedLater || !f.isActiveAt(m.name.Start, offset) {
			return nil
		}
		return m
	}
	return nil
}

func (f *file) isInDirective(offset int) bool {
	t := f.tokens.at(f.tokenFrom(offset+1) - 1)
	return isDirective(t) && offset < t.End()
}

// Macros that double each other could fill the memory.
const (
	maxMacroDepth     = 100
	maxExpandedTokens = 4_000_000
)

// An expander replaces the macros of this file as the preprocessor would. The
// tokens of a macro's body take the offset of its use; arguments keep theirs.
type expander struct {
	*file
	// offset is where the expansion happens, which decides what is defined.
	offset int
	// active are the macros being expanded, which do not expand again.
	active []*macro
	// keeps are names that are no macros here, being the parameters of one.
	keeps run
	// expanded holds the offsets of arguments that have been through expansion.
	expanded map[int]bool
	// produced counts tokens over all the expansions for one list.
	produced *int
	failed   bool
	// unseen is a name that was turned into text after a round of expansion,
	// in which a macro of another file may have replaced it.
	unseen lexer.Token
}

// expand returns tokens with this file's macros replaced, or false if it cannot.
func (r *reading) expand(tokens run) (run, bool) {
	if !slices.ContainsFunc(tokens, func(t lexer.Token) bool { return t.Kind == lexer.Word && r.macros[t.Text] != nil }) {
		return tokens, true
	}
	e := &expander{file: r.file, offset: tokens[0].Start, expanded: map[int]bool{}, produced: &r.expandedTokens}
	result := e.expand(tokens)
	if e.unseen.Text != "" && r.unseenArgument.Text == "" {
		r.unseenArgument = e.unseen
	}
	return result, !e.failed && lexer.PairBrackets(result)
}

func (e *expander) expand(tokens run) (result run) {
	for i := 0; i < len(tokens) && !e.failed; {
		m := e.macroFor(tokens[i])
		if m == nil || m.takesArguments && tokens.at(i+1).Text != "(" {
			result = append(result, tokens[i])
			i++
			continue
		}
		use := tokens[i]
		i++
		// The result may be the name of a macro that takes what follows.
		for m != nil {
			var arguments run
			if m.takesArguments {
				arguments, i = tokens.inside(i), tokens.after(i)
			}
			replaced := e.replace(m, use, arguments)
			result = append(result, replaced...)
			next := e.macroFor(replaced.last())
			if next == m || next == nil || !next.takesArguments || tokens.at(i).Text != "(" {
				break
			}
			m, result = next, result[:len(result)-1]
		}
	}
	return result
}

func (e *expander) macroFor(t lexer.Token) *macro {
	if t.Kind != lexer.Word || e.keeps.mentions(t.Text) {
		return nil
	}
	if m := e.macroAt(t.Text, e.offset); m != nil && !slices.Contains(e.active, m) {
		return m
	}
	return nil
}

// replace returns the full expansion of one use of a macro.
func (e *expander) replace(m *macro, use lexer.Token, argumentList run) run {
	arguments, ok := m.match(argumentList)
	if !ok || len(e.active) > maxMacroDepth || *e.produced > maxExpandedTokens {
		e.failed = true
		return nil
	}
	body := e.substitute(m, use, arguments)
	*e.produced += len(body) + 1
	if !lexer.PairBrackets(body) {
		e.failed = true
		return nil
	}
	e.active = append(e.active, m)
	defer func() { e.active = e.active[:len(e.active)-1] }()
	return e.expand(body)
}

// macroArguments cuts at commas. Unlike split, it ignores angle brackets.
func macroArguments(list run, most int) (arguments []run) {
	for comma := list.index(","); comma >= 0 && len(arguments)+1 < most; comma = list.index(",") {
		arguments, list = append(arguments, list[:comma]), list[comma+1:]
	}
	return append(arguments, list)
}

// match returns an argument for each parameter, if their numbers agree.
func (m *macro) match(list run) (arguments []run, ok bool) {
	if len(m.parameters) == 0 {
		return nil, len(list) == 0
	}
	arguments = macroArguments(list, len(m.parameters))
	if m.variadic && len(arguments) == len(m.parameters)-1 {
		arguments = append(arguments, nil)
	}
	return arguments, len(arguments) == len(m.parameters) && (m.variadic || arguments[len(arguments)-1].index(",") < 0)
}

// substitute puts the arguments into a macro's body, and applies # and ##.
func (e *expander) substitute(m *macro, use lexer.Token, arguments []run) (result run) {
	parameter := func(i int) int {
		return slices.IndexFunc(m.parameters, func(p lexer.Token) bool { return p.Text == m.body.at(i).Text })
	}
	isPaste := func(i int) bool { return m.body.at(i).Text == "#" && m.body.at(i+1).Text == "#" }
	// pasting says that the next piece is joined to the last, if that was not empty.
	pasting, lastWasEmpty := false, false
	for i := 0; i < len(m.body); i++ {
		t := m.body[i]
		t.Start = use.Start
		piece := run{t}
		switch {
		case isPaste(i):
			pasting = true
			i++
			continue
		case t.Text == "__VA_OPT__":
			e.failed = true
		case t.Text == "#" && parameter(i+1) >= 0:
			i++
			piece = run{e.stringify(arguments[parameter(i)], use)}
		case parameter(i) >= 0 && (pasting || isPaste(i+1)):
			piece = arguments[parameter(i)]
		case parameter(i) >= 0:
			piece = e.expand(arguments[parameter(i)])
			for _, t := range piece {
				e.expanded[t.Start] = true
			}
		}
		if len(piece) > 0 && piece[0].Start != use.Start {
			// An argument is spaced as its parameter is, but - -1 must not become --1.
			piece = slices.Clone(piece)
			piece[0].Spaced = t.Spaced || piece[0].Kind == lexer.Punct && result.last().Text == piece[0].Text
		}
		switch joins, afterComma := pasting && !lastWasEmpty, result.last().Text == ","; {
		case joins && afterComma && len(piece) == 0:
			result = result[:len(result)-1] // GNU's ", ##__VA_ARGS__"
		case joins && !afterComma && len(piece) > 0 && len(result) > 0:
			result[len(result)-1] = e.paste(result.last(), piece[0])
			result = append(result, piece[1:]...)
		default:
			result = append(result, piece...)
		}
		pasting, lastWasEmpty = false, len(piece) == 0 && (!pasting || lastWasEmpty)
	}
	return result
}

func (e *expander) paste(left, right lexer.Token) lexer.Token {
	tokens := e.syntax.Lex(left.Text+right.Text, 0).Tokens
	if len(tokens) != 1 {
		e.failed = true
		return left
	}
	tokens[0].Start, tokens[0].Spaced = max(left.Start, right.Start), left.Spaced
	return tokens[0]
}

var stringEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`)

func (e *expander) stringify(argument run, use lexer.Token) lexer.Token {
	var text strings.Builder
	for i, t := range argument {
		if i > 0 && t.Spaced {
			text.WriteByte(' ')
		}
		if e.expanded[t.Start] && macroName().MatchString(t.Text) {
			e.unseen = t
		}
		if t.Kind == lexer.String || t.Kind == lexer.Other {
			t.Text = stringEscapes.Replace(t.Text)
		}
		text.WriteString(t.Text)
	}
	if len(argument) > 0 {
		use = argument[0]
	}
	return lexer.Token{Text: `"` + text.String() + `"`, Start: use.Start, Kind: lexer.String}
}
