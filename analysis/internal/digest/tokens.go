package digest

import (
	"iter"
	"slices"
	"strings"
)

// A dialect holds the lexical rules of a family of languages, as far as
// generated code needs them.
type dialect struct {
	// operators are the tokens of more than one punctuation mark, longest first.
	operators []string
	// stringQuotes open the literals that are compared by value. Other quoted
	// text is compared as it is spelled.
	stringQuotes string
	// prefixes are the words that belong to the literal after them.
	prefixes []string
	// joiner may stand between string literals that count as one.
	joiner string
	// byteEscapes says that \x41 and \101 are bytes rather than characters.
	byteEscapes bool
	// cosmetic tokens are those that formatters add and drop.
	cosmetic []string
	// closers make a comma before them cosmetic.
	closers string

	preprocessor bool
	goLiterals   bool
	lifetimes    bool
}

var (
	goOperators    = strings.Fields("<<= >>= &^= ... << >> &^ += -= *= /= %= &= |= ^= && || <- ++ -- == != <= >= :=")
	otherOperators = strings.Fields("=== !== ... == != <= => -> :: ++ -- += -= && || ?.")

	scriptDialect = &dialect{operators: otherOperators, closers: ")]}>", stringQuotes: "\"'`", joiner: "+", cosmetic: []string{";", "(", ")"}}
	dialects      = map[string]*dialect{
		"go":   {operators: goOperators, closers: ")]}", goLiterals: true, cosmetic: []string{";"}},
		"c":    {operators: otherOperators, closers: ")]}>", stringQuotes: `"`, prefixes: []string{"u8", "L", "u", "U"}, byteEscapes: true, preprocessor: true},
		"rust": {operators: otherOperators, closers: ")]}>", stringQuotes: `"`, prefixes: []string{"b"}, joiner: ",", byteEscapes: true, lifetimes: true},
		"java": {operators: otherOperators, closers: ")]}>", stringQuotes: `"`, joiner: "+"},
		"js":   scriptDialect,
		"ts":   scriptDialect,
	}
)

// Tokens splits code into what no formatter changes. It leaves out comments,
// layout, includes and trailing commas, puts numbers in lower case, and joins
// strings that were broken over lines, whatever their quotes.
func Tokens(family, code string) iter.Seq[string] {
	return func(yield func(string) bool) {
		s := &scanner{dialect: dialects[family], rest: strings.TrimPrefix(code, "\ufeff"), atLineStart: true}
		for s.advance(); s.token != ""; {
			token := s.token
			isString := s.isString
			s.advance()
			switch {
			case isString:
				token = s.joinStrings(token)
			case slices.Contains(s.cosmetic, token), strings.HasPrefix(token, "#include"):
				continue
			case token == "," && len(s.token) == 1 && strings.Contains(s.closers, s.token):
				continue
			}
			if !yield(token) {
				return
			}
		}
	}
}

// A scanner holds the next token, which is "" at the end.
type scanner struct {
	*dialect
	token       string
	isString    bool
	rest        string
	atLineStart bool
}

// joinStrings returns the value of a literal and of those that continue it.
func (s *scanner) joinStrings(first string) string {
	joined := s.appendValue([]byte{'"'}, first)
	for {
		ahead := *s
		if s.joiner != "" && ahead.token == s.joiner {
			ahead.advance()
		}
		if !ahead.isString {
			return string(joined)
		}
		joined = s.appendValue(joined, ahead.token)
		ahead.advance()
		*s = ahead
	}
}

func (s *scanner) advance() {
	s.skipSpace(false)
	if !s.preprocessor || !s.atLineStart || !strings.HasPrefix(s.rest, "#") {
		s.scanToken()
		return
	}
	// A preprocessor line is one token, without its white space.
	var line strings.Builder
	for s.rest != "" && s.rest[0] != '\n' {
		s.scanToken()
		line.WriteString(s.token)
		s.skipSpace(true)
	}
	s.token, s.isString = line.String(), false
}

func (s *scanner) skipSpace(withinLine bool) {
	for s.rest != "" {
		switch c := s.rest[0]; {
		case c == '\n' && withinLine:
			return
		case c <= ' ':
			s.atLineStart = s.atLineStart || c == '\n'
			s.rest = s.rest[1:]
		case c == '\\' && s.preprocessor && strings.HasPrefix(strings.TrimLeft(s.rest[1:], " \t\r"), "\n"):
			_, s.rest, _ = strings.Cut(s.rest, "\n")
		case c == '/' && strings.HasPrefix(s.rest, "//"):
			comment, _, _ := strings.Cut(s.rest, "\n")
			s.rest = s.rest[len(comment):]
		case c == '/' && strings.HasPrefix(s.rest, "/*"):
			_, s.rest, _ = strings.Cut(s.rest[2:], "*/")
		default:
			return
		}
	}
}

func (s *scanner) scanToken() {
	text, end := s.rest, 0
	for end < len(text) && isWordByte(text[end]) {
		end++
	}
	s.isString, s.atLineStart = false, false
	isNumber := startsWithDigit(text) || s.goLiterals && strings.HasPrefix(text, ".") && startsWithDigit(text[1:])
	switch {
	case isNumber:
		end = s.numberEnd(text)
	case s.lifetimes && len(text) > 2 && text[0] == '\'' && isWordByte(text[1]) && text[1] < 0x80 && text[2] != '\'':
		end = 1 // the mark of 'static, and no quote
	case end < len(text) && strings.IndexByte("\"'`", text[end]) >= 0 && (end == 0 || slices.Contains(s.prefixes, text[:end])):
		s.isString = strings.IndexByte(s.stringQuotes, text[end]) >= 0
		end = s.quotedEnd(text, end)
	case end == 0 && text != "":
		end = s.operatorEnd(text)
	}
	s.token, s.rest = text[:end], text[end:]
	if isNumber {
		s.token = strings.ToLower(s.token)
	} else if strings.HasPrefix(s.token, "`") {
		s.token = strings.ReplaceAll(s.token, "\r", "")
	}
}

func isWordByte(c byte) bool {
	return 'a' <= c|0x20 && c|0x20 <= 'z' || '0' <= c && c <= '9' || c == '_' || c == '$' || c >= 0x80
}

func startsWithDigit(text string) bool { return text != "" && '0' <= text[0] && text[0] <= '9' }

func (d *dialect) numberEnd(text string) int {
	exponent := byte('e')
	if len(text) > 1 && text[1]|0x20 == 'x' {
		exponent = 'p'
	}
	for end := 1; end < len(text); end++ {
		switch c, next := text[end], text[end+1:]; {
		case isWordByte(c):
		case c == '.' && (d.goLiterals || startsWithDigit(next)):
		case (c == '+' || c == '-') && d.goLiterals && text[end-1]|0x20 == exponent:
		case c == '\'' && d.preprocessor && next != "" && isWordByte(next[0]):
		default:
			return end
		}
	}
	return len(text)
}

// quotedEnd returns the end of the literal whose quote is at start. One that is
// not closed ends with its line.
func (d *dialect) quotedEnd(text string, start int) int {
	quote := text[start]
	for end := start + 1; end < len(text); end++ {
		switch c := text[end]; {
		case c == quote:
			return end + 1
		case c == '\\' && (quote != '`' || !d.goLiterals):
			end++
		case c == '\n' && quote != '`':
			return end
		}
	}
	return len(text)
}

func (d *dialect) operatorEnd(text string) int {
	// Most punctuation in generated code is a comma.
	if text[0] == ',' {
		return 1
	}
	for _, operator := range d.operators {
		if strings.HasPrefix(text, operator) {
			return len(operator)
		}
	}
	return 1
}
