package reader

import (
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// This file finds the declarations of C, C++ and Java, which put a type before the name.

var (
	// statementWords may stand before a name without being its type.
	statementWords = newWordSet("return else case goto new delete sizeof throw do assert yield instanceof co_return co_yield co_await and or not extends implements throws using operator")
	typeWords      = newWordSet("struct class union enum namespace interface record")
	// afterDeclarator holds what may follow the name in a declaration.
	afterDeclarator = newWordSet("= [ ; , ) : { (")
	pointerMarks    = newWordSet("* & && ... const volatile restrict __restrict")
	controlWords    = newWordSet("if while switch")
)

// bindTyped is Language.bind for these languages.
func bindTyped(f *file, at int) *binding {
	b := &binding{at: at, block: f.parent(at)}
	switch {
	case f.isEnumMember(at):
		return f.bindEnumMember(b)
	case f.isLambdaParameter(at):
		return f.bindParameter(b, f.changes.lambdaArrow)
	case f.isStructuredBinding(at):
		b.block, b.kind = f.parent(b.block), parameterBinding
		b.scope = f.scopeFrom(at, b.block)
		return b
	case f.code.at(at-1).Text == "using" && f.code.at(at+1).Text == "=":
		b.kind, b.scope = typeBinding, f.blockSpan(b.block)
		return b
	case f.code.at(at-1).Text == "::" && f.code.at(at+1).Text == ";" && f.header(at).at(0).Text == "using":
		b.kind, b.scope = importBinding, f.scopeFrom(at, b.block)
		return b
	case typeWords.has(f.code.at(at - 1).Text):
		b.kind, b.scope = typeBinding, f.blockSpan(b.block)
		// With class, it may be a template's parameter instead.
		isTypeArgument := f.code[at-1].Text != "class" && (f.code.at(at+1).Text == ">" || f.code.at(at+1).Text == ",")
		if f.bodyOfType(at) < 0 || isTypeArgument {
			return nil // only a mention, as in "struct kw *row" and "vector<enum kind>"
		}
		return b
	case f.isArrayType(at) || !f.isDeclarator(at):
		return nil
	}
	header := f.header(at)
	if f.code.at(b.block).Text == "(" {
		// In "if (a && words[0])", && is an operator.
		if controlWords.has(f.code.at(b.block-1).Text) && f.code.at(at+1).Text != "=" && f.code[at-1].Kind != lexer.Word {
			return nil
		}
		f.bindParameter(b, "")
	} else {
		f.bindInBlock(b, header)
	}
	f.describeTyped(b, header)
	return b
}

// isArrayType matches the type in Java's "final String[][] words".
func (f *file) isArrayType(at int) bool {
	next := at + 1
	for f.code.at(next).Text == "[" {
		next = f.code.after(next)
	}
	return !f.syntax.Preprocessor && next > at+1 && f.code.at(next).Kind == lexer.Word
}

// isDeclarator matches the name in each of these:
//
//	const char *name[] = ...    List<String> name;    int other, name;
//	struct { ... } name[] =     auto &Lexer::name =
func (f *file) isDeclarator(at int) bool {
	next := f.code.at(at + 1)
	isAttribute := next.Kind == lexer.Word && (strings.HasPrefix(next.Text, "__") || f.syntax.Preprocessor && macroName().MatchString(next.Text) && f.code.at(at+2).Text == "=")
	if !afterDeclarator.has(next.Text) && !isAttribute || f.code.isPointerDeclarator(at+1) {
		return false
	}
	start, end := f.itemAround(at)
	first := at
	for f.code.at(first-1).Text == "::" && f.code.at(first-2).Kind == lexer.Word && f.syntax.Preprocessor {
		first -= 2
	}
	before := f.previous(first)
	for before >= start && (pointerMarks.has(f.code[before].Text) || f.code[before].Text == "[" && f.code[before].Width == 1) {
		before = f.previous(before)
	}
	if before < start {
		return false
	}
	switch t := f.code[before]; {
	case t.Kind == lexer.Word && before == first-1:
		return !statementWords.has(t.Text)
	case t.Kind == lexer.Word || t.Text == ">":
		return f.onlyTypeBefore(before, start)
	case t.Text == "{":
		return declaresType(f.code[start:before])
	case t.Text == "(":
		word := f.code.at(before - 1).Text
		return word == "decltype" || word == "typeof" || strings.HasPrefix(word, "__")
	case t.Text == "," && f.code[end-1].Text == ";":
		name := f.firstDeclarator(start, at)
		return name >= 0 && f.isDeclarator(name)
	}
	return false
}

// isPointerDeclarator matches the first parenthesis in "int (*pick(int n))(char)". The
// word before it is a type, and not a function's name.
func (r run) isPointerDeclarator(at int) bool {
	if r.at(at).Text != "(" || r.at(at+1).Text != "*" {
		return false
	}
	next := r.at(r.after(at)).Text
	return next == "(" || next == "["
}

// firstDeclarator returns the name that "T a = 1, b" starts with, or -1.
func (f *file) firstDeclarator(start, limit int) int {
	name := -1
	for at := start; at < limit && f.code[at].Text != "=" && f.code[at].Text != ","; at = f.code.afterTypeArguments(f.code.after(at)) {
		if f.code[at].Kind == lexer.Word {
			name = at
		}
	}
	return name
}

// onlyTypeBefore reports whether all that leads up to a token could be a type.
// That tells the declaration "T *name" from the product "x = a * name".
func (f *file) onlyTypeBefore(last, start int) bool {
	angles := 0
	for at, count := last, 0; at >= start && count < maxHeader; at, count = f.previous(at), count+1 {
		switch t := f.code[at]; {
		case t.Text == ">":
			angles++
		case t.Text == "<" && angles > 0:
			angles--
		case t.Kind == lexer.String || t.Text == "=" || statementWords.has(t.Text) && t.Text != "extends":
			return angles == 0 && f.code.at(at-1).Text == "extern"
		case angles > 0, t.Kind == lexer.Word, pointerMarks.has(t.Text), t.Text == "::", t.Text == ".", t.Text == "@":
		default:
			// A label, an attribute, a macro or another parameter may come before.
			return isDirective(t) || t.Text == ":" || t.Width > 0 || t.Text == "," && f.code.at(f.parent(at)).Text == "("
		}
	}
	return angles == 0
}

// bindInBlock sets the scope of a declaration in a file, a class or a function.
func (f *file) bindInBlock(b *binding, header run) {
	// An anonymous namespace or extern "C" adds its names to the block around it.
	for b.block != topLevel && isTransparent(f.header(b.block)) {
		b.block = f.parent(b.block)
	}
	blockHeader := f.header(b.block)
	b.owner, b.scope = f.ownerName(blockHeader), f.blockSpan(b.block)
	switch {
	case header.last().Text == "::":
		b.owner, b.member, b.scope = header.at(len(header)-2).Text, instanceMember, source.Span{}
	case b.owner != "" && blockHeader.index("namespace") >= 0:
		b.member = staticMember
	case b.owner != "" || declaresType(blockHeader):
		b.member = instanceMember
	case b.block != topLevel:
		b.scope = f.scopeFrom(b.at, b.block)
	}
}

func isTransparent(header run) bool {
	return header.last().Text == "namespace" || header.last().Kind == lexer.String && header.mentions("extern")
}

// scopeFrom returns the scope of a local: from its name to the end of its block,
// or of the statement if it is declared in parentheses.
func (f *file) scopeFrom(at, block int) source.Span {
	scope := source.Span{Start: f.code[at].Start, End: f.blockSpan(block).End}
	if f.code.at(block).Text == "(" {
		scope.End = f.itemAt(block).last().Start + 1
	}
	return scope
}

// bindParameter gives a name in parentheses the scope of the body after them.
func (f *file) bindParameter(b *binding, arrow string) *binding {
	b.kind = parameterBinding
	head := b.block
	if arrow != "" && f.code.at(b.at+1).Text == arrow {
		head, b.shadows = b.at, true
	}
	b.scope = source.Span{Start: f.code[head].Start, End: f.code[f.endOfBody(head, arrow)].Start + 1}
	return b
}

// endOfBody returns the last token of the body that follows a parameter list.
// With no body, as in a prototype, that is the end of the list.
func (f *file) endOfBody(head int, arrow string) int {
	_, end := f.itemAround(head)
	isLoop := f.code.at(head-1).Text == "for" || f.code.at(head-1).Text == "await" || controlWords.has(f.code.at(head-1).Text)
	for at := f.code.after(head); at < end; at = f.code.afterTypeArguments(f.code.after(at)) {
		switch t := f.code[at]; {
		case t.Text == "{" && f.code.at(f.code.after(at)).Text != "," || t.Text == "{" && f.code[at-1].Kind != lexer.Word:
			return f.closer(at)
		case isLoop:
			return end - 1
		case t.Text == arrow:
			return at + len(f.code[at+1:end].upTo(",", ";"))
		case t.Text == "," && f.code.at(f.parent(at)).Text == "(":
			return f.closer(head)
		}
	}
	return f.closer(head)
}

// describeTyped says what a declarator declares, and its value.
func (f *file) describeTyped(b *binding, header run) {
	_, end := f.itemAround(b.at)
	rest := f.code[b.at+1 : end]
	for rest.at(0).Text == "[" {
		rest = rest.from(rest.after(0))
	}
	specifiers := f.itemAt(b.at)
	specifiers = specifiers[:min(len(specifiers), maxHeader)].upTo("=", ",")
	switch next := rest.at(0).Text; {
	case specifiers.index("typedef") >= 0:
		b.kind = typeBinding
	case next == "(" && !rest.inside(0).hasString():
		b.kind = functionBinding
	case next == "=":
		b.value = rest[1:].firstPiece().upTo(";")
	case next == "{" || next == "(":
		b.value = rest.inside(0)
	}
	inInterface := b.member != notMember && !f.syntax.Preprocessor && f.header(b.block).index("interface") >= 0
	b.isConstant = b.kind == variableBinding && (inInterface || specifiers.index("const", "constexpr", "final") >= 0 || header.last().Text == "const")
}

// isEnumMember matches either name in "enum Kind { IF = 1, ELSE }".
func (f *file) isEnumMember(at int) bool {
	block, before := f.parent(at), f.code.at(at-1)
	if f.code.at(block).Text != "{" || before.Text != "{" && before.Text != "," && before.Text != "]" && !isDirective(before) {
		return false
	}
	header := f.header(block)
	keyword := header.index("enum")
	if keyword < 0 || header[keyword:].index("(", "=", "[") >= 0 {
		return false
	}
	// In Java, the members end at the first semicolon.
	start, _ := f.itemAround(at)
	return start == block+1 || f.syntax.Preprocessor
}

func (f *file) bindEnumMember(b *binding) *binding {
	header := f.header(b.block)
	b.kind, b.isConstant, b.scope = enumMemberBinding, true, f.blockSpan(b.block)
	b.owner, b.member = f.ownerName(header), staticMember
	if f.syntax.Preprocessor && header.index("class", "struct") < 0 {
		b.scope = f.blockSpan(f.parent(b.block))
	}
	if f.code.at(b.at+1).Text == "=" {
		b.value = f.code[b.at+2 : max(b.at+2, f.closer(b.block))].firstPiece()
	}
	return b
}

// isLambdaParameter matches either name in "a -> ..." and "(a, b) -> ...".
func (f *file) isLambdaParameter(at int) bool {
	arrow, block, before := f.changes.lambdaArrow, f.parent(at), f.code.at(at-1).Text
	if arrow == "" {
		return false
	}
	if f.code.at(at+1).Text == arrow {
		return before != "." && f.itemAt(at)[0].Text != "case"
	}
	return f.code.at(block).Text == "(" && (before == "(" || before == ",") && f.code.at(f.closer(block)+1).Text == arrow
}

// isStructuredBinding matches either name in "auto &[key, value]".
func (f *file) isStructuredBinding(at int) bool {
	block := f.parent(at)
	if f.code.at(block).Text != "[" {
		return false
	}
	before := f.code.at(block - 1).Text
	return before == "auto" || pointerMarks.has(before) && f.code.at(block-2).Text == "auto"
}

// bodyOfType returns the brace after the name in "struct kw : base {", or -1.
func (f *file) bodyOfType(name int) int {
	_, end := f.itemAround(name)
	next := f.code.at(name + 1)
	if next.Kind == lexer.Word && !statementWords.has(next.Text) && next.Text != "final" || pointerMarks.has(next.Text) {
		return -1
	}
	if brace := f.code[name:end].index("{"); brace >= 0 {
		return name + brace
	}
	return -1
}

// typedOwnerName matches the name in each of these:
//
//	class API Lexer final : Base    namespace a::Lexer    record Lexer<T>(T x)
func typedOwnerName(header run) (name string) {
	keyword := -1
	for i := 0; i < len(header); i = header.afterTypeArguments(header.after(i)) {
		if typeWords.has(header[i].Text) && header.at(i-1).Text != "." {
			keyword = i
		}
	}
	if keyword < 0 || header[keyword].Text != "record" && header[keyword:].index("(", "=", "*") >= 0 {
		return ""
	}
	for _, t := range header[keyword+1:].upTo(":", "<", "(", "extends", "implements", "permits", "final") {
		if t.Kind == lexer.Word {
			name = t.Text
		}
	}
	if header.last().Text == "]" {
		return "" // the initializer of "struct kw rows[] {"
	}
	return name
}

// declaredFunction matches the name in "static int name(void)", and not those in
// "@Name(1)", "__attribute__((x))" or "int Lexer::name()".
func declaredFunction(item run) []lexer.Token {
	for i := 0; i < len(item) && item[i].Text != "=" && item[i].Text != "{"; i = item.after(i) {
		decorates := strings.HasPrefix(item.at(i-1).Text, "__") || item.at(i-2).Text == "@"
		if item[i].Text != "(" || i <= 1 || decorates {
			continue
		}
		if item[i-2].Text == "::" || item[i-2].Text == "," {
			return nil
		}
		return item[i-1 : i]
	}
	return nil
}
