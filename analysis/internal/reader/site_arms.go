package reader

import (
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/convert"
	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// planCases is conversionRules.planArms for the languages with C's switch.
func planCases(d *dispatch, q query, names convert.Names) ([]convert.Edit, error) {
	index := q.callOr(names.Lookup, "-1")
	if d.shape == labelled {
		edits := []convert.Edit{{Span: d.subject.span(), Text: index}}
		for _, l := range d.labels() {
			edits = append(edits, convert.Edit{Span: l.Span, Text: names.Constants[l.Key]})
		}
		return edits, nil
	}
	if !d.canBeSwitch() {
		return d.compareIndexes(index, names), nil
	}
	return d.replaceChain(func(margin string) string { return d.chainAsSwitch(margin, index, names) }), nil
}

// canBeSwitch reports whether a chain's arms would mean the same as cases. Java does
// not compile a break that cannot be reached, so there the flow must be known.
func (d *dispatch) canBeSwitch() bool {
	return d.isPlain() && !slices.ContainsFunc(d.arms, func(a arm) bool {
		return d.breaksOut(a.body) || d.needsClasses && d.flowOf(a.body) == unknownFlow
	})
}

// replaceChain puts new code in place of a chain, within braces if it follows an else.
func (d *dispatch) replaceChain(write func(margin string) string) []convert.Edit {
	margin, replaced := d.layout.Margin(d.extent.Start), d.extent
	replaced.End = max(replaced.End, d.bodySpan(d.arms[len(d.arms)-1]).End)
	if d.tokens.at(d.first-1).Text != "else" {
		return []convert.Edit{{Span: replaced, Text: write(margin)}}
	}
	inner := margin + d.layout.Indent
	return []convert.Edit{{Span: replaced, Text: "{\n" + inner + write(inner) + "\n" + margin + "}"}}
}

// compareIndexes serves where a switch cannot: s == "if" becomes index == KW_IF.
func (d *dispatch) compareIndexes(index string, names convert.Names) (edits []convert.Edit) {
	equals := " == "
	if d.isDynamic {
		equals = " === "
	}
	for _, l := range d.labels() {
		edits = append(edits, convert.Edit{Span: l.Span, Text: names.Index + equals + names.Constants[l.Key]})
	}
	declaration := d.rules.indexType + " " + names.Index + " = " + index + d.semicolon()
	if !d.canDeclareBefore() {
		return []convert.Edit{d.layout.InBlock(d.extent, []string{declaration}, edits...)}
	}
	return append(edits, convert.Insert(d.extent.Start, declaration+"\n"+d.layout.Margin(d.extent.Start)))
}

// canDeclareBefore reports whether a variable may be declared before the dispatch. A
// jump must not pass it, and C89 has declarations only at the start of a block.
func (d *dispatch) canDeclareBefore() bool {
	block := d.parent(d.first)
	isInSwitch := block != topLevel && d.tokens.at(d.previous(block)-1).Text == "switch"
	isFirst := d.tokens.at(d.first-1).Text == "{"
	hasC99Comment := slices.ContainsFunc(d.Lexed.Comments, func(c source.Comment) bool { return d.text[c.Start+1] == '/' })
	return d.isInBlock(d.first) && !isInSwitch && (!d.syntax.Preprocessor || !d.home.item.mentions("goto") && (isFirst || hasC99Comment || d.isCPP()))
}

// semicolon ends a statement, unless the file does without.
func (d *dispatch) semicolon() string {
	for i, t := range d.tokens {
		if !d.optionalSemicolons || t.Text == ";" && !t.FirstOnLine && (i+1 == len(d.tokens) || d.tokens[i+1].FirstOnLine) && d.code.at(d.parent(i)).Text != "(" && !d.isGenerated(t.Start) {
			return ";"
		}
	}
	return ""
}

// caseIndent returns how far this file's cases stand in from their switch.
func (d *dispatch) caseIndent() string {
	for _, at := range d.occurrences("case") {
		if block := d.parent(int(at)); block != topLevel && d.code[at].FirstOnLine && int(at) < len(d.tokens) {
			return strings.TrimPrefix(d.indentAt(d.code[at].Start), d.indentAt(d.code[block].Start))
		}
	}
	if d.rules.indentsCases {
		return d.layout.Indent
	}
	return ""
}

// chainAsSwitch writes the arms of if statements as cases.
func (d *dispatch) chainAsSwitch(margin, index string, names convert.Names) string {
	open := " {"
	if first := d.arms[0].body[0]; first.Text == "{" && first.FirstOnLine {
		open = "\n" + margin + "{"
	}
	lines, caseMargin := []string{"switch (" + index + ")" + open}, margin+d.caseIndent()
	inner, done := caseMargin+d.layout.Indent, d.extent.Start
	for _, a := range d.arms {
		body := d.bodySpan(a)
		for _, c := range d.layout.CommentsIn(source.Span{Start: done, End: body.Start}) {
			lines = append(lines, caseMargin+convert.Realigned(d.layout.At(c.Span), caseMargin))
		}
		for _, l := range a.labels {
			lines = append(lines, caseMargin+"case "+names.Constants[l.Key]+":")
		}
		if a.isDefault {
			lines = append(lines, caseMargin+"default:")
		}
		needsBraces := d.declaresNames(a.body)
		if needsBraces {
			lines[len(lines)-1] += strings.Replace(open, "\n"+margin, "\n"+caseMargin, 1)
		}
		lines[len(lines)-1] += d.movedBody(a, body, inner)
		if d.flowOf(a.body) != jumpsAway {
			lines = append(lines, inner+"break"+d.semicolon())
		}
		if needsBraces {
			lines = append(lines, caseMargin+"}")
		}
		done = body.End
	}
	return strings.Join(append(lines, margin+"}"), "\n")
}

// bodySpan returns an arm's statements with their comments, and without its braces.
func (d *dispatch) bodySpan(a arm) source.Span {
	if _, isBlock := a.body.group("{"); isBlock {
		return source.Span{Start: a.body[0].End(), End: a.body.last().Start}
	}
	body := a.body.span()
	body.End = d.layout.WithTrailingComment(body.End)
	return body
}

// movedBody returns an arm's statements on lines of their own, at a new margin. A
// comment after its opening brace stays on the line before.
func (d *dispatch) movedBody(a arm, body source.Span, margin string) (text string) {
	if end := d.layout.WithTrailingComment(body.Start); a.body[0].Text == "{" && end > body.Start && end <= body.End {
		text, body.Start = d.layout.At(source.Span{Start: body.Start, End: end}), end
	}
	written := d.text[body.Start:body.End]
	body.End = body.Start + len(strings.TrimRight(written, " \t\r\n"))
	body.Start = min(body.End, body.Start+len(written)-len(strings.TrimLeft(written, " \t\r\n")))
	if body.Start == body.End {
		return text
	}
	from := d.layout.Margin(body.Start)
	if first := d.tokens.at(d.tokenFrom(body.Start)); isDirective(first) && first.Start == body.Start {
		return text + "\n" + from + d.layout.Moved(body, d.layout.Margin(a.span.Start)+d.layout.Indent, margin)
	}
	return text + "\n" + margin + d.layout.Moved(body, from, margin)
}

// declaresNames reports whether statements need a block to keep their names to themselves.
func (d *dispatch) declaresNames(body run) bool {
	return slices.ContainsFunc(d.statementsOf(body), func(s run) bool {
		if d.isDynamic {
			return slices.Contains([]string{"let", "const", "class", "function", "using", "type", "enum"}, s[0].Text)
		}
		if jumpWords.has(s[0].Text) || headWords.has(s[0].Text) {
			return false
		}
		// A macro may declare anything.
		if macroName().MatchString(s[0].Text) && d.syntax.Preprocessor && s.at(1).Text == "(" || s[0].Text == "auto" || s[0].Text == "using" {
			return true
		}
		for i := 0; i < len(s); i = s.after(i) {
			if s[i].Kind == lexer.Word && d.bind(d.file, d.indexOf(s[i:])) != nil {
				return true
			}
		}
		return s.at(1).Text == "(" && s.at(2).Text == "*" // a pointer to a function
	})
}
