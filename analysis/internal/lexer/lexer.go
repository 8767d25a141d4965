// Package lexer splits source text into tokens, for every language but Go. It
// knows only enough to tell code from comments and strings and to pair
// brackets; a [Syntax] supplies the differences between languages.
package lexer

import (
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/source"
)

// A Syntax is one language's lexical rules.
type Syntax struct {
	// Quotes are tried in order.
	Quotes []Quote
	// Preprocessor enables lines that start with #, and a backslash that joins lines.
	Preprocessor    bool
	NestedComments  bool
	DigitSeparators bool // 1'000
	Lifetimes       bool // 'a
	// Regexes also makes a lone quote harmless, as it is in JSX that is half typed.
	Regexes bool
	JSX     bool
}

// A Quote is a kind of literal.
type Quote struct {
	Prefixes    []string // "" for none
	Open, Close string
	// Fence, if set, is given the text after the prefix and returns the
	// delimiters of a raw string, or "" if none starts there.
	Fence         func(rest string) (opening, closing string)
	Multiline     bool
	Substitutions bool // ${...}
	IsChar        bool
}

// A Kind is a class of token.
type Kind uint8

// The kinds.
const (
	Punct Kind = iota
	Word
	Number
	String
	Other     // a character, a regex, a lifetime or JSX markup
	Directive // a whole preprocessor line
)

// A Token is a piece of code.
type Token struct {
	Text  string
	Start int
	// Width is, for an opening bracket, how many tokens later it is closed.
	// It is Unclosed if it never is, and 0 for any other token.
	Width       int32
	Kind        Kind
	FirstOnLine bool
	// Spaced says that white space or a comment comes before it.
	Spaced bool
}

// Unclosed is the Width of a bracket that reaches to the end of the file.
const Unclosed = 1 << 30

// End returns the offset after the token.
func (t Token) End() int { return t.Start + len(t.Text) }

// Lexed is what a text is made of.
type Lexed struct {
	Tokens   []Token
	Comments []source.Comment
	// Branches are in the order of their starts.
	Branches []*Branch
	// Substitutions are the braces of each ${...}, whose code is not in Tokens.
	Substitutions []source.Span
	Errors        []source.Problem
}

type lexer struct {
	*Syntax
	Lexed
	text    string
	at      int
	newLine bool
	lastEnd int // of the token before
	// templateDepth and elementDepth count the ${...} and JSX elements around.
	templateDepth, elementDepth int
	// markupStart is where the JSX began that is not a token yet.
	markupStart int
	// notJSX holds the offsets of each < that was found to start no element.
	notJSX map[int]bool
	// previous is the last token, and closedHead says that it is the ) of an
	// if, while or for, after which a slash starts a regex.
	previous   Token
	heads      []bool
	closedHead bool
}

// Lex splits text from an offset on.
func (s *Syntax) Lex(text string, from int) Lexed {
	l := &lexer{Syntax: s, text: text, at: from, newLine: true, notJSX: map[int]bool{}}
	l.Tokens = make([]Token, 0, min(len(text)-from, 1<<20)/3)
	l.at = len(text) - len(strings.TrimPrefix(text[from:], "\ufeff"))
	if strings.HasPrefix(text[l.at:], "#!/") {
		l.at = source.LineEnd(text, l.at)
	}
	// Far past the limit on nesting only the comments matter, and tokens would
	// fill the memory. The count is rough, as each branch of an #if adds to it.
	const hopeless = 20 * source.MaxNesting
	for depth := 0; l.skipSpace(false); {
		switch {
		case depth > hopeless:
			l.next()
		case l.Preprocessor && l.newLine && text[l.at] == '#':
			l.emit(l.directive())
		case !l.jsx():
			depth += source.NestingStep(text[l.at])
			l.emit(l.next())
		}
	}
	if len(l.Tokens) == source.MaxTokens {
		l.Errors, l.Tokens = []source.Problem{source.TooManyTokens(l.Tokens[len(l.Tokens)-1].Start)}, nil
	}
	l.pairBrackets()
	return l.Lexed
}

func (l *lexer) emit(t Token) {
	if l.templateDepth > 0 || len(l.Tokens) == source.MaxTokens {
		return
	}
	// Growing in small steps would leave gigabytes of garbage after a large
	// file, so make room for all the tokens that the text so far predicts.
	if count := len(l.Tokens); count == cap(l.Tokens) && count > 1<<16 {
		predicted := int(1.1 * float64(count) * float64(len(l.text)) / float64(l.at))
		l.Tokens = slices.Grow(l.Tokens, min(predicted, source.MaxTokens)-count)
	}
	l.Tokens = append(l.Tokens, t)
}

// braces passes over the code from a brace to its partner, if it has one.
func (l *lexer) braces() (closed bool) {
	for depth := 0; l.skipSpace(false); {
		if depth > 0 && l.jsx() {
			continue
		}
		t := l.next()
		l.emit(t)
		switch t.Text {
		case "{":
			depth++
		case "}":
			depth--
		}
		if depth == 0 {
			return true
		}
	}
	return false
}

func (l *lexer) fail(at int, message string) {
	at = min(at, len(l.text))
	l.Errors = append(l.Errors, source.Problem{Span: source.Span{Start: at, End: max(at, source.LineEnd(l.text, at))}, Message: message})
}

// continuation returns the length of a backslash and line break at an offset.
func (l *lexer) continuation(at int) int {
	if l.Preprocessor && l.text[at] == '\\' {
		if rest := strings.TrimLeft(l.text[at+1:], " \t\r"); strings.HasPrefix(rest, "\n") {
			return len(l.text) - len(rest) + 1 - at
		}
	}
	return 0
}

// skipSpace passes over space and comments, and reports whether a token follows.
func (l *lexer) skipSpace(withinLine bool) bool {
	for l.at < len(l.text) {
		switch c := l.text[l.at]; {
		case c == '\n' && withinLine:
			return false
		case c <= ' ':
			l.newLine = l.newLine || c == '\n'
			l.at++
		case c == '\\' && l.continuation(l.at) > 0:
			l.at += l.continuation(l.at)
		case c == '/' && strings.HasPrefix(l.text[l.at:], "//"):
			l.lineComment()
		case c == '/' && strings.HasPrefix(l.text[l.at:], "/*"):
			l.blockComment()
		default:
			return true
		}
	}
	return false
}

func (l *lexer) lineComment() {
	start := l.at
	l.at = source.LineEnd(l.text, l.at)
	for l.Preprocessor && l.at < len(l.text) && strings.HasSuffix(strings.TrimRight(l.text[start:l.at], " \t"), `\`) {
		l.at = source.LineEnd(l.text, l.at+strings.IndexByte(l.text[l.at:], '\n')+1)
	}
	l.Comments = append(l.Comments, source.Comment{Span: source.Span{Start: start, End: l.at}, Body: source.Span{Start: start + 2, End: l.at}})
}

func (l *lexer) blockComment() {
	start, depth := l.at, 1
	for l.at += 2; depth > 0 && l.at < len(l.text); l.at++ {
		if strings.HasPrefix(l.text[l.at:], "*/") {
			depth, l.at = depth-1, l.at+1
		} else if l.NestedComments && strings.HasPrefix(l.text[l.at:], "/*") {
			depth, l.at = depth+1, l.at+1
		}
	}
	body := source.Span{Start: start + 2, End: l.at - 2}
	if depth > 0 {
		l.fail(start, "this comment is not closed")
		body.End = l.at
	}
	l.Comments = append(l.Comments, source.Comment{Span: source.Span{Start: start, End: l.at}, Body: body})
}

// directive reads a preprocessor line, in which a lone quote is no error.
func (l *lexer) directive() Token {
	start, end, errors := l.at, l.at, len(l.Errors)
	for l.skipSpace(true) {
		end = l.next().End()
		errors = min(errors, len(l.Errors))
		l.Errors = l.Errors[:errors]
	}
	return Token{Text: l.text[start:end], Start: start, Kind: Directive, FirstOnLine: true}
}

func isWordByte(c byte) bool {
	return 'a' <= c|0x20 && c|0x20 <= 'z' || '0' <= c && c <= '9' || c == '_' || c == '$' || c >= 0x80
}

func (l *lexer) skipWord() {
	for l.at < len(l.text) && isWordByte(l.text[l.at]) {
		l.at++
	}
}

// operators has none that starts with > or <<, which may belong to type arguments.
var operators = strings.Fields("=== !== ... &&= ||= ??= == != <= => -> :: ++ -- += -= |= &= ^= && || ?? ?.")

func (l *lexer) next() Token {
	t := Token{Start: l.at, FirstOnLine: l.newLine, Spaced: l.at != l.lastEnd}
	t.Kind = l.scan()
	t.Text, l.newLine, l.lastEnd = l.text[t.Start:l.at], false, l.at
	if l.Regexes {
		l.remember(t)
	}
	return t
}

func (l *lexer) scan() Kind {
	start, c := l.at, l.text[l.at]
	l.skipWord()
	if '0' <= c && c <= '9' {
		for l.at < len(l.text) && (isWordByte(l.text[l.at]) || l.continuesNumber()) {
			l.at++
		}
		return Number
	}
	if l.at < len(l.text) && strings.IndexByte("\"'`#", l.text[l.at]) >= 0 {
		if kind, ok := l.literal(start); ok {
			return kind
		}
	}
	switch {
	case l.at > start:
		return Word
	case c == '/' && l.Regexes && l.expectsOperand() && l.regex():
		return Other
	}
	l.at++
	for i := 0; i < len(operators) && strings.IndexByte("=!.<-:+&|?^", c) >= 0; i++ {
		if strings.HasPrefix(l.text[start:], operators[i]) {
			l.at = start + len(operators[i])
			break
		}
	}
	return Punct
}

// continuesNumber reports whether a decimal point or a digit separator is next.
func (l *lexer) continuesNumber() bool {
	if l.at+1 == len(l.text) {
		return false
	}
	c, next := l.text[l.at], l.text[l.at+1]
	return c == '.' && '0' <= next && next <= '9' || c == '\'' && l.DigitSeparators && isWordByte(next)
}
