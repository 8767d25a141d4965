package reader

import (
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/convert"
	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
	"github.com/keyperf/keyperf/internal/lazy"
)

// conversionRules hold what sets one language's conversions apart.
type conversionRules struct {
	// findAt reads the language's own form, such as a switch, at a token.
	findAt func(w *finder, at int) *dispatch
	// query says how the lookup is to be given the subject, or why it cannot be.
	query func(d *dispatch) (query, error)
	// planArms rewrites a dispatch whose arms stay.
	planArms func(d *dispatch, q query, names convert.Names) ([]convert.Edit, error)
	// layout is that of a list with values of a type, or of only keys.
	layout func(d *dispatch, name, valueType string) convert.Layout
	// resultType returns the type in a function's header, or nil.
	resultType func(header run) run
	// isForeignConstant judges a name that this file does not declare.
	isForeignConstant func(d *dispatch, path run) bool
	// spellValueType returns a type as the list can have it, or "" if it cannot.
	spellValueType func(d *dispatch, typ run) string
	// suitsValues, if set, has the last word on whether a list can hold some values.
	suitsValues func(v *valueDispatch) bool
	// pureMethods have no effect, and give the same each time.
	pureMethods wordSet
	// annotatesAfter says that a type follows its variable, as in "s: T".
	annotatesAfter bool
	// hasBareConditions says that an if has no parentheses, and always braces.
	hasBareConditions bool
	// indentsCases is the usual style, for a file that has no switch to show its own.
	indentsCases bool
	// indexType declares a variable for an index.
	indexType string
}

// A finder walks a file for the code that could be a table.
type finder struct {
	*file
	rules   *conversionRules
	layout  *convert.Text
	minKeys int
	sites   []convert.Site
	// claimed holds the starts of the tokens that a site has taken for its tests.
	claimed map[int]bool
}

func (f *file) Sites(minKeys int) []convert.Site {
	w := &finder{file: f, rules: f.conversion, minKeys: minKeys, claimed: map[int]bool{}}
	w.layout = &convert.Text{Source: f.text, Comments: f.Lexed.Comments, Indent: f.indentUnit()}
	if w.layout.Indent == "" {
		w.layout.Indent = "    "
	}
	if slices.ContainsFunc(f.Errors, func(e source.Problem) bool { return e.Kind == source.TooLarge }) {
		return nil
	}
	f.mu.Lock()
	f.buildIndex()
	for at, t := range f.tokens {
		if t.Kind != lexer.Punct && strings.Contains(t.Text, "\n") {
			w.layout.Literals = append(w.layout.Literals, run{t}.span())
		}
		if !w.claimed[t.Start] && t.Kind != lexer.String && t.Kind != lexer.Number && !f.isGenerated(t.Start) {
			w.findAt(at)
		}
	}
	lines := w.listLines()
	f.mu.Unlock()
	w.findLists(lines)
	slices.SortStableFunc(w.sites, func(a, b convert.Site) int { return a.Span.Start - b.Span.Start })
	return w.sites
}

func (w *finder) findAt(at int) {
	switch t := w.tokens[at]; {
	case t.Text == "if" && !isSelector(w.tokens.at(at-1)):
		w.add(w.readChain(at))
	case t.Text == "||" || t.Text == "&&":
		w.findMemberships(at)
	case t.Text == "?" && !w.rules.hasBareConditions:
		w.add(w.readConditionals(at))
	case t.Kind == lexer.Word:
		w.add(w.rules.findAt(w, at))
	}
}

func (w *finder) add(d *dispatch) {
	if d == nil || w.isDead(d.extent.Start) {
		return
	}
	if keys, _ := convert.Keys(d.labels()); len(keys) >= w.minKeys {
		w.sites = append(w.sites, convert.Site{Form: d.form, Span: d.extent, Statement: w.statementStart(d.first), Declaration: w.placeOf(d.first).item[0].Start, Count: len(keys), Plan: d.plan})
	}
}

func (w *finder) claim(tokens run) {
	for _, t := range tokens {
		w.claimed[t.Start] = true
	}
}

func (f *file) Mentions(name string) bool {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.buildIndex()
	hasName := func(other *file) bool { return other.mentions(name) }
	return hasName(f) || slices.ContainsFunc(f.headers(), hasName) || slices.ContainsFunc(f.supertypes(), hasName)
}

// mentions also looks at generated code and at the names of macros.
func (f *file) mentions(name string) bool {
	if f.mentioned == nil {
		f.mentioned = map[string]bool{}
		for i := range f.code {
			f.mentioned[f.code[i].Text] = true
		}
	}
	return f.mentioned[name] || f.macros[name] != nil
}

var (
	fillers      = newWordSet("put add insert emplace set")
	containers   = lazy.Regexp(`(Map|Set|map|set)$`)
	searchers    = newWordSet("includes indexOf contains has get")
	keywordsName = lazy.Regexp(`(?i)keyword|reserved`)
)

// listLines returns the starts of the lines that may declare a list: the quick
// test, before one is read.
func (w *finder) listLines() (lines []int) {
	filled := ""
	for at, t := range w.tokens {
		if !t.FirstOnLine || t.Kind == lexer.String || w.isGenerated(t.Start) || w.isDead(t.Start) {
			continue
		}
		if keywordOf(t) == "define" && strings.Count(t.Text, `("`)+strings.Count(t.Text, `, "`) >= max(3, w.minKeys) {
			lines = append(lines, source.LineStart(w.text, t.Start))
		}
		if parent := w.code.at(w.parent(at)); isDirective(t) || parent.Text == "(" || parent.Text == "[" || source.NestingStep(t.Text[0]) < 0 {
			continue
		}
		start, end := w.itemAround(at)
		if start != at {
			continue
		}
		item, previous := w.tokens[at:end], filled
		filled = filledBy(item)
		if filled != "" && filled != previous || filled == "" && w.mayDeclareList(at, item) {
			lines = append(lines, source.LineStart(w.text, t.Start))
		}
	}
	return lines
}

// filledBy returns the container in m.put("if", IF) or m["if"] = IF, or "".
func filledBy(item run) string {
	isCall := item.at(1).Text == "." && fillers.has(item.at(2).Text) && item.at(4).Kind == lexer.String
	if isCall || item.at(1).Text == "[" && item.at(2).Kind == lexer.String && item.at(4).Text == "=" {
		return item[0].Text
	}
	return ""
}

func (w *finder) mayDeclareList(at int, item run) bool {
	head := item.upTo("=", "{")
	value := item[len(head):]
	if len(value) == 0 || head.index("(", "return", "case") >= 0 && head.at(0).Text != "@" && head.at(0).Text != "pub" || len(value) < 2*w.minKeys {
		return false
	}
	isEnum := head.index("enum") >= 0
	if value[0].Text == "{" && !isEnum && (!w.syntax.Preprocessor || item.last().Text != ";" || declaresType(head) && value.index("=") < 0) {
		return false
	}
	name := head.upTo(":").lastWord()
	if w.isDynamic && scriptLiteral(value.from(1).upTo(";")).at(0).Text == "{" && !value.upTo("(").mentions("Map") {
		// Most objects are records, and only one that is indexed is a lookup.
		return keywordsName().MatchString(name) || w.isSearched(name, true)
	}
	isLasting := head.index("static", "export") >= 0 || !w.isDynamic && head.index("const") >= 0 && w.rules.annotatesAfter || w.placeOf(at).isMember
	isContainer := slices.ContainsFunc(item[:min(len(item), len(head)+6)], func(t lexer.Token) bool { return containers().MatchString(t.Text) })
	// A local array is mostly data, such as a command's arguments.
	return value.hasString() && (isLasting || isContainer || w.isSearched(name, false))
}

// isSearched matches name.includes(key), or for an object name[key] and "key in name".
func (w *finder) isSearched(name string, isObject bool) bool {
	return slices.ContainsFunc(w.occurrences(name), func(at int32) bool {
		use := w.code[at:min(len(w.code), int(at)+3)]
		return isObject && (use.at(1).Text == "[" && use.at(2).Kind == lexer.Word || w.code.at(int(at)-1).Text == "in") || searchers.has(use.at(2).Text)
	})
}

func (w *finder) findLists(lines []int) {
	end := 0
	for _, line := range lines {
		if line < end {
			continue
		}
		if site, _, ok := convert.ListSite(w.file, line); ok && site.Count >= w.minKeys && !slices.ContainsFunc(w.sites, func(s convert.Site) bool { return s.Statement == site.Statement }) {
			w.sites, end = append(w.sites, site), site.Span.End
		}
	}
}
