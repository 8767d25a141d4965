// Package handwritten tells what a person has added to generated code from what
// keyperf wrote there, so that no fix drops it.
//
// The code may come from any release, and cannot be generated again to compare,
// since its list has changed. So the package knows what keyperf writes: the
// names of its helpers, the sentences of its comments and the words of its
// statements. Those lists only ever grow. Whatever is not in them is the user's.
package handwritten

import (
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// A Code is a region with its markers, or a whole output file.
type Code struct {
	family *family
	text   string
	// tokens include the preprocessor's lines.
	tokens   []lexer.Token
	comments []source.Comment
}

// Read splits the generated code of a family of languages, however broken.
func Read(familyName, text string) *Code {
	f := families[familyName]
	lexed := f.syntax.Lex(text, 0)
	return &Code{f, text, lexed.Tokens, lexed.Comments}
}

// A family holds what sets some languages' generated code apart.
type family struct {
	syntax lexer.Syntax
	// keywords stand before the name in a declaration. With typeFirst, a type
	// may do so too.
	keywords  []string
	typeFirst bool
	// endsAtLine says that a line break can end a declaration.
	endsAtLine bool
	// helperPrefix returns what the names of a lookup's helpers start with.
	helperPrefix func(lookup string) string
	// companion returns the name of the lookup for bytes, and holder that of the class
	// or module with the helpers in it.
	companion, holder func(lookup string) string
	// holderSuffix makes the name of the holder into that of a second item.
	holderSuffix string
	// signatures start the parameters of a lookup, as shapeOf gives them.
	// overloads is how many functions have its name.
	signatures []string
	overloads  int
}

var (
	noPrefix = []string{""}
	quotes   = []lexer.Quote{{Prefixes: noPrefix, Open: `"`, Close: `"`}, {Prefixes: noPrefix, Open: `'`, Close: `'`, IsChar: true}}
	backtick = lexer.Quote{Prefixes: noPrefix, Open: "`", Close: "`", Multiline: true}
)

func rawBacktick(string) (opening, closing string) { return "`", "`" }
func underscored(lookup string) string             { return "_" + lookup }

var script = &family{
	syntax:   lexer.Syntax{Quotes: []lexer.Quote{quotes[0], {Prefixes: noPrefix, Open: `'`, Close: `'`}, backtick}},
	keywords: strings.Fields("function const let var class type interface enum namespace"), endsAtLine: true,
	helperPrefix: underscored, signatures: []string{"s,start=0", "s:unknown", "s:string,start=0", "s:string,start:number", "s:string)", "s:string,start?:number"}, overloads: 1,
}

var families = map[string]*family{
	"go": {
		syntax:   lexer.Syntax{Quotes: []lexer.Quote{quotes[0], quotes[1], {Prefixes: noPrefix, Fence: rawBacktick, Multiline: true}}},
		keywords: strings.Fields("func var const type"), endsAtLine: true,
		helperPrefix: underscored, companion: func(lookup string) string { return lookup + "FromBytes" },
		signatures: []string{"sstring)("}, overloads: 1,
	},
	"c": {
		syntax:   lexer.Syntax{Preprocessor: true, DigitSeparators: true, Quotes: quotes},
		keywords: strings.Fields("namespace using"), typeFirst: true,
		helperPrefix: func(lookup string) string { return "keyperf_" + lookup + "_" },
		signatures:   []string{"constchar*s,size_tlen)"}, overloads: 1,
	},
	"rust": {
		syntax: lexer.Syntax{NestedComments: true, Lifetimes: true, Quotes: []lexer.Quote{
			{Prefixes: []string{"", "b"}, Open: `"`, Close: `"`, Multiline: true}, {Prefixes: []string{"", "b"}, Open: `'`, Close: `'`, IsChar: true},
		}},
		keywords:  strings.Fields("fn const static type struct enum union trait mod mut"),
		companion: func(lookup string) string { return lookup + "_from_bytes" },
		holder:    func(lookup string) string { return "keyperf_" + lookup }, holderSuffix: "_place",
		signatures: []string{"s:&str"}, overloads: 1,
	},
	"java": {
		syntax:   lexer.Syntax{Quotes: quotes},
		keywords: strings.Fields("class interface enum record"), typeFirst: true,
		holder: func(lookup string) string { return "Keyperf" + strings.ToUpper(lookup[:1]) + lookup[1:] }, holderSuffix: "Values",
		signatures: []string{"CharSequences)", "CharSequences,intstart,intend)", "java.lang.CharSequences"}, overloads: 2,
	},
	"js": script,
	"ts": script,
}

// plainName drops the prefix that keeps local names clear of the user's: kp_, or
// if that is taken kp2_, and so on.
func plainName(word string) string {
	rest, found := strings.CutPrefix(word, "kp")
	if name, ok := strings.CutPrefix(strings.TrimLeft(rest, "0123456789"), "_"); found && ok {
		return name
	}
	return word
}

func depthStep(t lexer.Token) int {
	if t.Kind != lexer.Punct {
		return 0
	}
	return source.NestingStep(t.Text[0])
}

// marginAt returns the indentation of the line that holds an offset.
func marginAt(text string, offset int) string {
	line := text[source.LineStart(text, offset):]
	return line[:len(line)-len(strings.TrimLeft(line, " \t"))]
}
