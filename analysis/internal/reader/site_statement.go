package reader

import (
	"slices"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
)

// This file follows the flow of statements, as far as a conversion must.

var (
	loopWords  = newWordSet("for while do switch")
	headWords  = newWordSet("if for while switch catch synchronized with constexpr await")
	jumpWords  = newWordSet("return throw continue break goto co_return")
	blockWords = newWordSet("else do try finally : ; { }")
)

// rest returns the tokens from one up to the end of its block.
func (f *file) rest(at int) run {
	if at >= len(f.tokens) {
		return nil
	}
	if block := f.parent(at); block != topLevel {
		return f.tokens[at:f.endOfBlock(block)]
	}
	return f.tokens[at:]
}

func (f *file) indexOf(tokens run) int { return f.tokenFrom(tokens[0].Start) }

// statement returns the one that a run starts with. Unlike an item, it has all of
// "if (a) b; else c;".
func (w *finder) statement(r run) run {
	end := 0
	for {
		switch word := r.at(end).Text; {
		case end >= len(r):
			return r
		case word == "if":
			_, body := w.ifHead(r[end:])
			end += body + len(w.statement(r.from(end+body)))
			if r.at(end).Text != "else" {
				return r[:min(end, len(r))]
			}
			end++
		case word == "{":
			return r[:r.after(end)]
		case w.rules.hasBareConditions:
			return r[:end+len(w.firstItem(r[end:]))]
		case word == "do":
			end += 1 + len(w.statement(r[end+1:]))
			return r[:end+len(r[end:].withSemicolon(r.after(end+1)-end))]
		case word == "try":
			return r[:end+len(tryStatement(r[end:]))]
		case headWords.has(word) && r.at(end+1).Text == "(" && word != "await":
			end = r.after(end + 1)
		case r[end].Kind == lexer.Word && r.at(end+1).Text == ":":
			end += 2
		default:
			return r[:end+len(w.simpleStatement(r[end:]))]
		}
	}
}

// simpleStatement stops at an else, before which JavaScript needs no semicolon.
func (w *finder) simpleStatement(r run) run {
	item := w.firstItem(r)
	for i := item.after(0); i < len(item); i = item.after(i) {
		if item[i].Text == "else" && !isSelector(item[i-1]) {
			return item[:i]
		}
	}
	if last := item.last(); w.optionalSemicolons && last.Text == ";" && last.FirstOnLine && len(item) > 1 {
		return item[:len(item)-1] // it guards the next statement
	}
	return item
}

// withSemicolon returns the first tokens of a run, and a semicolon if that is next.
func (r run) withSemicolon(count int) run {
	if r.at(count).Text == ";" {
		count++
	}
	return r[:min(count, len(r))]
}

func tryStatement(r run) run {
	end := 0
	for word := "try"; word == "try" || word == "catch" || word == "finally"; word = r.at(end).Text {
		end = r.after(end + len(r[end:].upTo("{")))
		if r.at(end).Text == "try" {
			break
		}
	}
	return r[:end]
}

// ifHead returns the condition of an if, and where its body starts.
func (w *finder) ifHead(r run) (condition run, body int) {
	if w.rules.hasBareConditions {
		condition = r[1:].upTo("{")
		return condition, 1 + len(condition)
	}
	if paren := r[:min(3, len(r))].index("("); paren > 1 {
		return nil, r.after(paren) // if constexpr
	}
	return r.inside(1), r.after(1)
}

// statementsOf returns those of a body, which may be one block.
func (w *finder) statementsOf(body run) (all []run) {
	if inside, ok := body.group("{"); ok {
		body = inside
	}
	for len(body) > 0 {
		s := w.statement(body)
		body = body[len(s):]
		if s[0].Text != ";" {
			all = append(all, s)
		}
	}
	return all
}

// A flow says whether control can reach the end of some code.
type flow int

const (
	reachesEnd flow = iota
	jumpsAway
	unknownFlow
)

func (w *finder) flowOf(body run) flow {
	statements := w.statementsOf(body)
	if len(statements) == 0 {
		return reachesEnd
	}
	if slices.ContainsFunc(statements, func(s run) bool { return isDirective(s[0]) }) {
		return unknownFlow
	}
	switch last := statements[len(statements)-1]; {
	case jumpWords.has(last[0].Text) || last[0].Text == "yield" && w.needsClasses:
		return jumpsAway
	case last[0].Text == "{":
		return w.flowOf(last)
	case last[0].Text == "if":
		_, start := w.ifHead(last)
		then := w.statement(last.from(start))
		branches := []flow{w.flowOf(then), w.flowOf(last.from(start + len(then) + 1))}
		if !slices.Contains(branches, reachesEnd) {
			return slices.Max(branches)
		}
	case last.at(1).Text == ":" || loopWords.has(last[0].Text) || last[0].Text == "try" || last[0].Text == "synchronized":
		if last.mentions("return", "throw", "continue", "break", "yield", "true") || last.inside(1).mentions(";") && len(last.inside(1).split(";")) < 3 {
			return unknownFlow
		}
	}
	return reachesEnd
}

// breaksOut reports whether code has a break that a switch around it would capture.
func (w *finder) breaksOut(code run) bool {
	for i := 0; i < len(code); i++ {
		switch t, next := code[i], code.at(i+1); {
		case isSelector(code.at(i - 1)):
		case loopWords.has(t.Text):
			i += len(w.statement(w.rest(w.indexOf(code[i:])))) - 1
		case t.Text == "case", t.Text == "break" && (next.Kind != lexer.Word || next.FirstOnLine):
			return true
		case slices.ContainsFunc(w.macros[t.Text], func(m *macro) bool { return m.body.mentions("break") }):
			return true
		}
	}
	return false
}

// isInBlock reports whether a statement is one of a sequence, and not the body of
// another or under a label.
func (w *finder) isInBlock(at int) bool {
	for isDirective(w.tokens.at(at - 1)) {
		at--
	}
	switch before := w.tokens.at(at - 1); before.Text {
	case "", ";", "{", "}":
		return true
	case ":":
		name := w.tokens.at(at - 2)
		return name.Text == "default" || name.Kind != lexer.Word || w.tokens.at(at-3).Text == "case" || isSelector(w.tokens.at(at-3))
	case "else", "do", "=", "=>", "(", ",":
		return false
	case ")":
		return w.optionalSemicolons && !headWords.has(w.tokens.at(w.previous(at)-1).Text)
	}
	return w.optionalSemicolons
}

// statementStart returns where the statement that holds a token starts, or at least
// the line within it.
func (w *finder) statementStart(at int) int {
	for at > 0 && w.parent(at) != topLevel && w.code[w.parent(at)].Text != "{" {
		at = w.parent(at)
	}
	start, _ := w.itemAround(at)
	for at > start && (!w.tokens[at].FirstOnLine || !w.isInBlock(at) && w.tokens[at].Text != "if" && w.tokens[at].Text != "switch") {
		at = w.previous(at)
	}
	return w.tokens[max(at, start)].Start
}

// functionAround returns the brace of the innermost function around a token, or
// topLevel if something else comes first.
func (w *finder) functionAround(at int) int {
	for brace := w.parent(at); brace != topLevel && w.code[brace].Text == "{"; brace = w.parent(brace) {
		before := w.previous(brace)
		if header := w.header(brace); w.rules.hasBareConditions {
			if header.index("fn") >= 0 {
				return brace
			}
			if header.index("|", "||", "async") >= 0 && header.index("if", "=>") < 0 || header.last().Text == "|" {
				break
			}
		} else if !blockWords.has(w.code.at(brace-1).Text) && (w.code.at(before).Text != "(" || !headWords.has(w.code.at(before-1).Text)) {
			return brace
		}
	}
	return topLevel
}
