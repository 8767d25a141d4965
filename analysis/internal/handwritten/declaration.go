package handwritten

import (
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
	"github.com/keyperf/keyperf/internal/lazy"
)

// helperName matches what follows the prefix in the name of a helper or an
// array, in lower case and without underscores.
var helperName = lazy.Regexp(`^(load32|load64|smaller|differs|keys|results|zero|fold|lower|width|bytelength|byteat|encode|byletter|` +
	`slots|pilots|vertices|firsts|sizes|divisors|parts|values\d*(at(end)?\d+)?|find|parse|join|starts|text|ready|value|runkeyperffix|option|checklength|` +
	`default|type|row|lengths|place|before|end|narrow|resultof|mapkeys|(keys|fetch|fill)\d*|units|decode|` +
	`filter|result|plain|spellings|word|masks|range(slots|pilots|keys)|findat|(find|differs|bytelength|byteat)inarray)$`)

func isHelperName(name string) bool {
	return helperName().MatchString(strings.ToLower(strings.ReplaceAll(name, "_", "")))
}

// owns reports whether a lookup's code declares a name.
func (f *family) owns(lookup, name string) bool {
	if name == lookup || f.companion != nil && name == f.companion(lookup) {
		return true
	}
	if f.holder != nil && (name == f.holder(lookup) || name == f.holder(lookup)+f.holderSuffix) {
		return true
	}
	if f.helperPrefix == nil {
		return false
	}
	helper, ok := strings.CutPrefix(name, f.helperPrefix(lookup))
	return ok && isHelperName(helper)
}

// A declaration is an item and the name that it declares, if any.
type declaration struct {
	item
	name string
	// rest is what follows the name.
	rest item
}

func (f *family) declarationOf(it item) declaration {
	plain := it.withoutAttributes()
	// The name in typedef int (*name)(void) stands where no other does.
	if i := slices.IndexFunc(plain, isOwnType); i >= 0 && plain.text(0) == "typedef" {
		return declaration{it, plain[i].Text, nil}
	}
	if i := f.nameIn(plain); i >= 0 {
		return declaration{it, plain[i].Text, plain[i+1:]}
	}
	return declaration{item: it}
}

func isOwnType(t lexer.Token) bool {
	return strings.HasPrefix(t.Text, "keyperf_") && strings.HasSuffix(t.Text, "_type")
}

// takesOtherText reports whether a function is a lookup's form for a kind of text
// that is written only on request. The user may well have written one of that name,
// so it is known by what it mentions.
func (f *family) takesOtherText(d declaration, lookup string, declared map[string]int, isKeptInUse func(name string) bool) bool {
	if d.rest.text(0) != "(" {
		return false
	}
	parameters := d.rest[:d.rest.after(0)]
	hasPrefix := slices.ContainsFunc(parameters, func(t lexer.Token) bool { return plainName(t.Text) != t.Text })
	switch suffix, isSibling := strings.CutPrefix(d.name, lookup); {
	case isSibling && (suffix == "At" || suffix == "AtBytes" || suffix == "_at"):
		return rangeParameters().MatchString(shapeOf(parameters)) && (hasPrefix || isKeptInUse(d.name))
	case f.syntax.Preprocessor:
		return hasPrefix && (d.name == lookup || d.name == lookup+"_cstr")
	case f.holder != nil:
		return d.name == lookup && d.index(f.holder(lookup)) >= 0 && strings.Contains(shapeOf(parameters), ",intstart")
	}
	return d.name == lookup+"FromBytes" && declared["_"+lookup+"FindInArray"] > 0
}

var rangeParameters = lazy.Regexp(`^\((text(string|\[\]byte),start,endint|constchar\*text,size_tsize,size_tstart,size_tend|text:&\[.*u8\],start:.*,end:.*),?\)$`)

func (f *family) hasSignature(d declaration) bool {
	if d.rest.text(0) != "(" {
		return false
	}
	parameters := shapeOf(d.rest[1:min(len(d.rest), 12)])
	return slices.ContainsFunc(f.signatures, func(s string) bool { return strings.HasPrefix(parameters, s) })
}

// A Place says what kind of text a Code is.
type Place struct {
	// Output says that it is a whole file.
	Output bool
	// Merged says that it is one side of a merge conflict, into which git has
	// also put those changes of the other side that did not conflict.
	Merged bool
}

// declarations returns the items of the code, without an output file's frame.
func (c *Code) declarations(tokens item, place Place) (all []declaration) {
	items := c.family.split(tokens)
	if place.Merged && len(tokens) > 0 && !isBalanced(tokens) {
		items = c.splitByMargin(tokens, marginAt(c.text, tokens[0].Start))
	}
	for i, it := range items {
		d := c.family.declarationOf(it)
		switch isClass := c.family == families["java"] && d.index("class") >= 0; {
		case !place.Output:
			all = append(all, c.withoutConstants(d)...)
		case isFrame(it):
		case it[0].Text == "namespace" && len(items) == 1, isClass && !slices.ContainsFunc(items[:i], func(it item) bool { return !isFrame(it) }):
			all = append(all, c.membersOf(d, place)...)
		default:
			all = append(all, c.withoutConstants(d)...)
		}
	}
	return all
}

// membersOf returns what a class or a namespace holds, but for its constructor.
func (c *Code) membersOf(d declaration, place Place) []declaration {
	body := d.body()
	if place.Merged && !isBalanced(d.item) {
		body = d.item[d.index("{")+1:]
	}
	return slices.DeleteFunc(c.declarations(body, Place{Merged: place.Merged}), func(member declaration) bool {
		return member.name == d.name && len(member.body()) == 0
	})
}

// isFrame reports whether an item is one that an output file has around its table.
// Go imports are among them, since each is either copied from the source or
// needed by code that is named itself.
func isFrame(it item) bool {
	goImport := it.text(0) == "import" && it.text(1) != "_" && len(it) > 1 && len(it) <= 3 && it[len(it)-1].Kind == lexer.String
	mayMatch := it.text(0) == "module" || it.text(0) == "#" && it.withoutAttributes().text(0) == "use"
	return it.text(0) == "package" || goImport || mayMatch && otherFrame().MatchString(shapeOf(it))
}

var otherFrame = lazy.Regexp(`^(module\.exports=\{[\w$,]+\};?|#\[allow\(unused_imports,[^)]*\)\]usesuper::\*;)$`)

// Lookup returns the name of the lookup that the code defines, or "". Among
// functions that look alike it prefers one for which isWanted holds.
func (c *Code) Lookup(place Place, isWanted func(name string) bool) (lookup string) {
	const mostConsidered = 200
	all, best := c.declarations(c.statements(), place), 0
	for _, candidate := range all[:min(len(all), mostConsidered)] {
		if candidate.rest.text(0) != "(" {
			continue
		}
		score, owned := 0, map[string]bool{}
		for _, d := range all {
			if !owned[d.name] && c.family.owns(candidate.name, d.name) {
				score, owned[d.name] = score+4, true
			}
		}
		if c.family.hasSignature(candidate) {
			score += 3
		}
		if isWanted(candidate.name) {
			score += 2
		}
		if candidate.text(0) == "__attribute__" {
			score++
		}
		if score > best {
			lookup, best = candidate.name, score
		}
	}
	return lookup
}

// Declaration names the first declaration or statement that stands beside the
// code of the given lookups and is not part of it, or returns "".
func (c *Code) Declaration(place Place, lookups ...string) string {
	if line := c.foreignDirective(true); line != "" {
		return line
	}
	lookups = slices.DeleteFunc(slices.Clone(lookups), func(name string) bool { return name == "" })
	all := c.declarations(c.statements(), place)
	named := map[string]int{}
	for _, d := range all {
		named[d.name]++
	}
	isOwned := func(name string) bool {
		return slices.ContainsFunc(lookups, func(lookup string) bool { return c.family.owns(lookup, name) })
	}
	// In Go, the line that keeps linters quiet names each function that is ours.
	isKeptInUse := func(name string) bool {
		return slices.ContainsFunc(all, func(d declaration) bool { return d.name == "_" && d.index(name) >= 0 })
	}
	for _, d := range all {
		isOverload := slices.Contains(lookups, d.name) && named[d.name] > c.family.overloads && !c.family.hasSignature(d)
		switch owned := isOwned(d.name); {
		case slices.ContainsFunc(lookups, func(lookup string) bool { return c.family.takesOtherText(d, lookup, named, isKeptInUse) }):
		case isOverload:
			return "the other " + d.name
		case !owned && !isAssertion(d, lookups):
			return c.describe(d)
		case secondName(d) != "" && secondName(d) != "_" && !isOwned(secondName(d)):
			return secondName(d)
		case owned && d.rest.text(0) == "{":
			if member := c.foreignMember(d, place); member != "" {
				return member
			}
		}
	}
	return ""
}

// foreignMember names what the user has put into our class or module, or returns "".
func (c *Code) foreignMember(holder declaration, place Place) string {
	for _, member := range c.membersOf(holder, place) {
		// Rust has "use super::LIST as _;", to keep the list in use.
		isMention := member.index("use") >= 0 && member.index("super") >= 0 && member.text(len(member.item)-2) == "_"
		isField := plainName(member.name) != member.name
		fillsArray := member.text(0) == "static" && member.text(1) == "{" && javaFilling().MatchString(shapeOf(member.body()))
		if !isHelperName(member.name) && !isMention && !isField && !fillsArray {
			return c.describe(member)
		}
	}
	return ""
}

var javaFilling = lazy.Regexp(`^(fill\d+\(\);)+$`)

// secondName returns b in "var a, b" and in "const a = 1, b = 2".
func secondName(d declaration) string {
	for i := 0; i < len(d.rest) && d.rest.text(0) != "("; i = d.rest.after(i) {
		if d.rest[i].Text == "," && (i == 0 || d.rest.text(i+2) == "=") {
			return d.rest.text(i + 1)
		}
	}
	return ""
}

// isAssertion reports whether a declaration is one of ours that has no name: it
// keeps the lookup in use, or has the compiler check the length of the list.
func isAssertion(d declaration, lookups []string) bool {
	if d.text(0) == "void" && d.text(1) == "(" {
		mentionsLookup := slices.Contains(lookups, d.text(d.index("[")+1))
		return scriptAssertion().MatchString(shapeOf(d.item)) || mentionsLookup && scriptMention().MatchString(shapeOf(d.item))
	}
	return d.name == "_" && slices.ContainsFunc(lookups, func(lookup string) bool {
		return d.index(lookup+"FromBytes") >= 0 || d.index("_"+lookup+"RunKeyperfFix") >= 0
	})
}

var scriptAssertion = lazy.Regexp(`^void\(\(\)(=>\[[^,()]+(,[^,()]+)?,?\]|:\{.*run keyperf fix.*\}=>[^,()]+)\);?$`)

// scriptMention matches the longer list that a lookup with constants or inputs has.
var scriptMention = lazy.Regexp(`^void\(\(\)=>\[[^()]+\]\);?$`)

func (c *Code) describe(d declaration) string {
	if d.name != "" && d.name != "_" {
		return d.name
	}
	start := d.item[0].Start
	if plain := d.withoutAttributes(); len(plain) > 0 {
		start = plain[0].Start
	}
	return excerpt(c.text[start:min(d.item[len(d.item)-1].End(), source.LineEnd(c.text, start))])
}

func excerpt(line string) string {
	const longest = 50
	line, _, _ = strings.Cut(line, "\n")
	if runes := []rune(line); len(runes) > longest {
		line = string(runes[:longest]) + "..."
	}
	return "`" + strings.TrimSpace(line) + "`"
}
