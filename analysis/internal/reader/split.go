package reader

import (
	"regexp"
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
	"github.com/keyperf/keyperf/internal/lazy"
)

var (
	fieldSplitters = newWordSet("split_whitespace split_ascii_whitespace")
	collectors     = newWordSet("collect toList")
	anySpace       = lazy.Regexp(`^(\\s| )\+$`)
)

// readSplit reads a list that is one string:
//
//	"if do"    "if do".split(" ")    new Set("if do".split(" "))    words("if do")
func (r *reading) readSplit(value run) *source.Problem {
	r.Span = value.span()
	cut, trims := source.CutLoosely, false
	rest := value
	for range maxExpressionDepth {
		if list := r.cell(rest); list.IsKnown() {
			if trims {
				list.Text = strings.TrimSpace(list.Text)
			}
			r.take(value, source.SplitRows(list, r.text[list.Span.Start:list.Span.End], r.request.Split, cut))
			r.isCounted = false
			return nil
		}
		receiver, method, arguments := cutLastCall(withoutAssertion(rest))
		switch {
		case method == "":
			return source.Problemf(source.Unreadable, value.span(), "split= needs one constant string, and this is none: %s", keyRemedy)
		case method == "split":
			exact, agrees := r.cutsAt(arguments)
			if !agrees {
				return source.OtherSeparator(arguments.span())
			}
			if exact {
				cut = r.splitCut
			}
			rest = receiver
		case len(arguments) == 0 && (fieldSplitters.has(method) || collectors.has(method) || method == "trim"):
			rest, trims = receiver, trims || method == "trim"
		case len(arguments.split(",")) == 1 && !receiver.hasString() && !source.SoundsLikeChange(method):
			rest = arguments.trimComma()
		default:
			return source.Computed(value.span(), "changed by "+method+" after it is cut", "a string that is only split")
		}
	}
	return source.NoList()
}

// cutLastCall cuts "receiver.method(arguments)" or "new Type<T>(arguments)".
func cutLastCall(e run) (receiver run, method string, arguments run) {
	paren, name := e.lastIndex("("), -1
	if paren < 0 || e.after(paren) != len(e) {
		return nil, "", nil
	}
	for i := 0; i < paren; i = e.afterTypeArguments(e.after(i)) {
		if e[i].Kind == lexer.Word {
			name = i
		}
	}
	return e[:max(0, name-1)], e.at(name).Text, e.inside(paren)
}

// cutsAt compares the argument of split with the directive's separator. It is
// not exact if it is a pattern for any white space.
func (r *reading) cutsAt(argument run) (exact, agrees bool) {
	separator := r.cell(argument)
	if t := argument.at(0); len(argument) == 1 && t.Kind == lexer.Other && len(t.Text) > 2 {
		separator.Text = t.Text[1 : len(t.Text)-1] // a character or a regex
	}
	if anySpace().MatchString(separator.Text) {
		return false, source.IsBlank(r.request.Split)
	}
	return true, slices.Contains([]string{r.request.Split, regexp.QuoteMeta(r.request.Split)}, separator.Text)
}

// notAList names what stands where a literal list was expected.
func (r *reading) notAList(value run, shapes string) *source.Problem {
	if len(value) == 0 {
		return source.NoList()
	}
	if i := slices.IndexFunc(value, func(t lexer.Token) bool { return t.Text == "split" }); i >= 0 && r.cell(value.inside(i+1)).IsKnown() {
		return source.OneString(value.span(), r.cell(value.inside(i+1)).Text)
	}
	if text := r.cell(value); text.IsKnown() {
		return source.NotSplit(value.span(), text.Text)
	}
	if value.index("?", "??") >= 0 && value.index("=>") < 0 {
		return source.Computed(value.span(), "chosen by a condition", shapes)
	}
	if form := formOf(value); form != "" && value[0].Text != "[" {
		return source.NotAList(form)
	}
	_, method, _ := cutLastCall(value)
	switch {
	case method != "":
		return source.Computed(value.span(), "the result of a call to "+method, shapes)
	case value.mentionsKind(lexer.Word):
		return source.Computed(value.span(), "computed from "+value[slices.IndexFunc(value, func(t lexer.Token) bool { return t.Kind == lexer.Word })].Text+" when the program runs", shapes)
	}
	return source.NoList()
}

// formOf names a statement or an expression that is no list, or returns "".
func formOf(code run) string {
	head := code.upTo("{")
	switch {
	case head.index("switch") >= 0:
		return "a switch"
	case head.index("match") >= 0 && head.at(head.index("match")+1).Text != "(":
		return "a match"
	case head.mentions("StringSwitch"):
		return "a StringSwitch"
	case head.at(0).Text == "if":
		return "an if statement"
	case head.mentions("==", "===", "equals", "strcmp"):
		return "a chain of comparisons"
	case head.index("class", "struct", "interface", "impl", "trait", "namespace", "mod") >= 0 && len(head) < len(code) && head.index("(", "=") < 0:
		return "a whole " + head[head.index("class", "struct", "interface", "impl", "trait", "namespace", "mod")].Text
	case head.index("=>", "function", "fn") >= 0 || head.index("(") > 1 && len(head) < len(code) && head.index("new", "=") < 0:
		return "a function"
	}
	return ""
}

// noList is the problem of a directive above an item that declares no list.
func (r *reading) noList() *source.Problem {
	item := r.firstItem(r.declaration)
	_, method, arguments := cutLastCall(item.upTo(";"))
	switch form := formOf(item); {
	case form != "":
		return source.NotAList(form)
	case item.at(1).Text == ":" && item.firstPiece().hasString():
		return source.NotAList("a field of a larger value")
	case method != "" && arguments.hasString():
		return source.NotAList("a call to " + method)
	case item[0].Width > 0 && item.hasString():
		return source.NotAList("a value that is part of a larger expression")
	}
	return source.NoList()
}
