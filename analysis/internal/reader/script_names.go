package reader

import (
	"cmp"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
)

var (
	variableWords   = newWordSet("const let var")
	scriptTypeWords = newWordSet("class enum namespace interface")
	classModifiers  = newWordSet("# static readonly public private protected override declare accessor async get set")
	afterVariable   = newWordSet("= , ; : ! }")
	// blockHeads open parentheses that hold a condition, not parameters.
	blockHeads = newWordSet("if while for switch with await")
)

// bindScript is Language.bind for JavaScript and TypeScript.
func bindScript(f *file, at int) *binding {
	b := &binding{at: at, block: f.parent(at)}
	before := f.code.at(at - 1)
	if qualifier, separator := f.qualifierOf(at); separator != "" {
		return f.bindAssignedProperty(b, qualifier)
	}
	switch {
	case f.isEnumMember(at):
		return f.bindEnumMember(b)
	case before.Text == "function" || before.Text == "*" && f.code.at(at-2).Text == "function":
		b.kind = functionBinding
		return f.bindHoisted(b, "function")
	case scriptTypeWords.has(before.Text):
		b.kind = typeBinding
		return f.bindHoisted(b, before.Text)
	case f.code.at(at+1).Text == "=>" && before.Text != ":":
		return f.bindParameter(b, "=>")
	case f.isClassMember(at):
		return f.bindClassMember(b)
	case f.isPropertyName(at):
		return f.bindProperty(b)
	}
	return f.bindPattern(b)
}

// bindPattern matches the name in each of these:
//
//	const name =    let other, name    const { key: [name] } =
//	(other, name) => ...    function f({ name }) {    import { x as name }
func (f *file) bindPattern(b *binding) *binding {
	// target is the name, or the outermost pattern that it is in.
	target := b.at
	for f.startsPatternElement(target) && f.code.at(f.parent(target)).Text != "(" && !f.isDeclared(target) && f.parent(target) != topLevel {
		target = f.parent(target)
	}
	if next := f.code.at(b.at + 1).Text; next == "." || next == "(" || next == "as" {
		return nil
	}
	b.block = f.parent(target)
	switch first := f.itemAt(target)[0].Text; {
	case first == "import" && f.code.at(b.at+1).Text != "(":
		b.kind, b.scope = importBinding, f.blockSpan(b.block)
		return b
	case f.isDeclared(target):
		keyword := f.declarationKeyword(target)
		if target == b.at {
			f.describeVariable(b)
			b.isConstant = keyword == "const"
		}
		return f.bindHoisted(b, keyword)
	case f.startsPatternElement(target) && f.isParameterList(b.block):
		return f.bindParameter(b, "=>")
	}
	return nil
}

func (f *file) startsPatternElement(at int) bool {
	switch before := f.code.at(at - 1); before.Text {
	case "(", "[", "{", ",", "...", "as":
		return true
	case ":":
		return f.code.at(f.parent(at)).Text == "{"
	default:
		return classModifiers.has(before.Text)
	}
}

func (f *file) isDeclared(at int) bool { return f.declarationKeyword(at) != "" }

// declarationKeyword returns the const, let or var that declares a name or a
// pattern, or "".
func (f *file) declarationKeyword(at int) string {
	before := f.code.at(at - 1).Text
	// In "const m: Map<K, V> =", V is no second variable.
	if next := f.code.at(at + 1); before == "," && (f.code[at].Width > 0 || next.FirstOnLine || afterVariable.has(next.Text)) {
		item, _ := f.itemAt(at).trimPrefix("export")
		before = item.at(0).Text
	}
	if variableWords.has(before) {
		return before
	}
	return ""
}

// isParameterList matches the parentheses in "f(a) {", "(a) =>" and "(a): T {".
func (f *file) isParameterList(paren int) bool {
	if f.code.at(paren).Text != "(" || blockHeads.has(f.code.at(paren-1).Text) || f.code.at(paren-2).Text == "extends" {
		return false
	}
	_, end := f.itemAround(paren)
	rest := f.code[min(f.closer(paren)+1, end):end]
	if rest.at(0).Text != ":" {
		return rest.at(0).Text == "{" || rest.at(0).Text == "=>"
	}
	// A colon may also belong to "c ? f(a) : b" or to "case f(a):".
	return f.header(paren).index("?", "case") < 0 && rest[:min(len(rest), maxHeader)].index("{", "=>") >= 0
}

// describeVariable finds the value in "name: Type = value".
func (f *file) describeVariable(b *binding) {
	_, end := f.itemAround(b.at)
	rest := f.code[b.at+1 : end]
	for i := 0; i < len(rest) && rest[i].Text != "," && rest[i].Text != ";"; i = rest.afterTypeArguments(rest.after(i)) {
		if rest[i].Text == "=" {
			b.value = rest[i+1:].firstPiece().upTo(";")
			return
		}
	}
}

// bindHoisted gives a name all of its block, or for var all of its function.
func (f *file) bindHoisted(b *binding, keyword string) *binding {
	if keyword != "var" && f.code.at(b.block).Text == "(" && b.kind == variableBinding {
		return f.bindParameter(b, "") // the variable of a for loop
	}
	for keyword == "var" && b.block != topLevel && !f.isFunctionBody(b.block) {
		b.block = f.parent(b.block)
	}
	b.scope = f.blockSpan(b.block)
	if header := f.header(b.block); header.index("namespace") >= 0 {
		b.owner, b.member = f.ownerName(header), staticMember
	}
	return b
}

func (f *file) isFunctionBody(brace int) bool {
	if f.code[brace].Text != "{" {
		return false
	}
	header := f.header(brace)
	before := f.previous(brace)
	if scriptResultType(header) != nil {
		before = brace - len(header) + header.lastIndex("(")
	}
	isMethod := f.isParameterList(before) && f.code.at(before-1).Text != "catch"
	return isMethod || header.last().Text == "=>" || header.index("function", "namespace") >= 0
}

// isClassMember matches the name in "class Lexer { static name = ... }".
func (f *file) isClassMember(at int) bool {
	block := f.parent(at)
	if f.code.at(block).Text != "{" || f.header(block).index("class") < 0 {
		return false
	}
	for classModifiers.has(f.code.at(at - 1).Text) {
		at--
	}
	start, _ := f.itemAround(at)
	return at == start || f.code[start].Text == "@" && f.header(at).index("=", "{") < 0
}

func (f *file) bindClassMember(b *binding) *binding {
	b.owner, b.member = f.ownerName(f.header(b.block)), instanceMember
	modifiers := f.header(b.at)
	if modifiers.index("static") >= 0 {
		b.member = staticMember
	}
	if f.code.at(b.at+1).Text == "(" {
		b.kind = functionBinding
		return b
	}
	f.describeVariable(b)
	b.isConstant = b.member == staticMember && modifiers.index("readonly") >= 0
	return b
}

// isPropertyName matches the name in "{ name: value }".
func (f *file) isPropertyName(at int) bool {
	before := f.code.at(at - 1).Text
	return f.code.at(f.parent(at)).Text == "{" && (before == "{" || before == ",") && f.code.at(at+1).Text == ":"
}

func (f *file) bindProperty(b *binding) *binding {
	header := f.header(b.block)
	frozen := false
	if outer := f.parent(b.block); len(header) == 0 && f.code.at(outer-1).Text == "freeze" {
		header, frozen = f.header(outer), true
		header = header[:header.index("=")+1]
	}
	b.owner, b.member = f.ownerName(header), staticMember
	if b.owner == "" {
		b.member, b.shadows = notMember, true // nothing can name it
	}
	closer := f.closer(b.block)
	b.value = f.code[b.at+2 : max(b.at+2, closer)].firstPiece()
	_, asConst := f.code.from(closer + 1).trimPrefix("as const")
	b.isConstant = (frozen || asConst) && header.index("const") >= 0
	return b
}

// bindAssignedProperty matches the name in "this.name = ..." and "exports.name = ...".
func (f *file) bindAssignedProperty(b *binding, qualifier string) *binding {
	if qualifier == "" || globalNames.has(qualifier) || f.code.at(b.at+1).Text != "=" {
		return nil
	}
	b.owner, b.member = qualifier, staticMember
	if selfNames.has(qualifier) || qualifier == "prototype" {
		b.owner, b.member = cmp.Or(f.ownerAround(f.code[b.at].Start), "this"), instanceMember
	}
	f.describeVariable(b)
	return b
}

// scriptOwnerName matches the name before the brace in each of these:
//
//	class Name extends Base {    const Name: Type = {    Name: {
func scriptOwnerName(header run) string {
	if keyword := header.index("class", "enum", "namespace"); keyword >= 0 && header.at(keyword+1).Kind == lexer.Word {
		return header[keyword+1].Text
	}
	switch header.last().Text {
	case "=":
		return header.upTo(":").lastWord()
	case ":":
		return header.at(len(header) - 2).Text
	}
	return ""
}

// declaredInScript returns the names of an import, or the one after a keyword.
func declaredInScript(_ *file, item run) (names []lexer.Token) {
	if item[0].Text != "import" {
		return wordAfter(item, "function", "const", "let", "var", "class", "enum")
	}
	for i, t := range item {
		if next := item.at(i + 1).Text; next == "," || next == "}" || next == "from" {
			names = append(names, t)
		}
	}
	return names
}
