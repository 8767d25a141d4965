package analysis

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/convert"
	"github.com/keyperf/keyperf/analysis/internal/source"
	"github.com/keyperf/keyperf/internal/lazy"
)

// A namer chooses the names that conversions declare.
type namer struct {
	original *File
	// taken holds those that are chosen, but may not be in the text yet.
	taken map[string]bool
}

func newNamer(f *File) *namer { return &namer{f, map[string]bool{}} }

func (n *namer) fork() *namer { return &namer{n.original, maps.Clone(n.taken)} }

func (n *namer) take(names []string) {
	for _, name := range names {
		n.taken[name] = true
	}
}

// share tells the conversions of the folder's other files, if they can meet these names.
func (n *namer) share() {
	if src := n.original.src; src.project != nil && (n.original.language.HasPackages || isHeader(src.Name)) {
		for name := range n.taken {
			src.project.declared.Store(folderName{src.Folder, name}, true)
		}
	}
}

func (n *namer) isTaken(name string) bool {
	f := n.original
	if f.src.project != nil {
		_, isDeclared := f.src.project.declared.Load(folderName{f.src.Folder, name})
		if isDeclared || f.src.project.isNameOfNeighbour(f.src, name) {
			return true
		}
	}
	return n.taken[name] || f.parseOnce().(convert.Finder).Mentions(name)
}

// A stem is the words that a list's name and its constants' prefix are made of.
type stem struct{ list, prefix []string }

// choose returns free names for a hint, and all that they declare. Those that a
// directive gives stay as they are.
func (n *namer) choose(f *File, hint convert.Hint, given *table) (convert.Names, []string) {
	stems := stemsOf(hint, f.language.Naming.HasUnseenNames || hint.IsGlobal)
	for attempt := 0; ; attempt++ {
		s := stems[min(attempt, len(stems)-1)]
		if attempt >= len(stems) {
			number := strconv.Itoa(attempt - len(stems) + 2)
			s = stem{numbered(s.list, number), numbered(s.prefix, number)}
		}
		names, chosen := f.spellNames(s, hint, given, attempt)
		if !slices.ContainsFunc(chosen, n.isTaken) && (hint.List != "" || f.src.Language.ValidateName(names.List) == nil) {
			return names, append(chosen, names.Lookup)
		}
	}
}

var identifier = lazy.Regexp(`[\pL\pN_$]+`)

// checkNotHidden refuses a name from a directive that the function has for something else.
func (f *File) checkNotHidden(site convert.Site, names convert.Names) error {
	comments := f.parseOnce().Comments()
	constants := slices.Collect(maps.Values(names.Constants))
	for _, at := range identifier().FindAllStringIndex(f.src.Text[site.Declaration:site.Span.End], -1) {
		start := site.Declaration + at[0]
		word, next := f.src.Text[start:site.Declaration+at[1]], source.CommentFrom(comments, start+1)
		isCode := (next == 0 || !comments[next-1].Contains(start)) && (start == 0 || !strings.ContainsAny(f.src.Text[start-1:start], "\"'."))
		if isCode && (word == names.Lookup || slices.Contains(constants, word)) {
			return fmt.Errorf("line %d already has the name %s: choose another in the directive", f.lineNumber(start), word)
		}
	}
	return nil
}

func numbered(words []string, number string) []string {
	return append(slices.Clone(words[:len(words)-1]), words[len(words)-1]+number)
}

// spellNames returns the names from a stem, and those of them that must be free.
func (f *File) spellNames(s stem, hint convert.Hint, given *table, attempt int) (names convert.Names, chosen []string) {
	naming, lang := f.language.Naming, f.src.Language
	spell := camelCase
	if naming.LocalsInSnakeCase {
		spell = func(words []string) string { return strings.Join(words, "_") }
	}
	names.List, names.Index = spell(s.list), spell(append(slices.Clone(s.prefix), "index"))
	if naming.ListsInCapitals {
		names.List = strings.ToUpper(strings.Join(s.list, "_"))
	}
	names.Lookup = lang.LookupName(names.List)
	switch {
	case hint.List == "":
		chosen = []string{names.List}
	case attempt == 0:
		names.Lookup = lang.LookupName(hint.List)
	default:
		names.Options = []string{"name=" + names.Lookup}
	}
	if given != nil && given.directive.Name != "" {
		names.Lookup = given.directive.Name
	} else {
		chosen = append(chosen, names.Lookup)
	}
	if hint.Keys == nil {
		return names, chosen
	}
	prefix, isGiven := spell(s.prefix), given != nil && given.directive.Constants != ""
	if isGiven {
		prefix = given.directive.Constants
	}
	names.Options, names.Constants = append(names.Options, "constants="+prefix), map[string]string{}
	constants := lang.ConstantNames(prefix, hint.Keys)
	for i, name := range constants {
		names.Constants[hint.Keys[i]] = name
	}
	chosen = append(chosen, names.Index)
	if !isGiven {
		chosen = append(chosen, constants...)
	}
	if slices.Contains(constants, names.Index) {
		names.Index += "Found"
	}
	return names, chosen
}

var (
	// vagueNames say nothing about the keys.
	vagueNames = strings.Fields(`arg args argv buf buffer bytes data id ident in input item it key kind line name next ptr self ss str string text this tok token
		type typ val value unwrap get peek to lower upper fold current cur raw src slice substring`)
	// lookupVerbs start the name of a function that is named after what it looks up.
	lookupVerbs = strings.Fields("lookup parse get find classify is to")
	// nouns may end the name of such a function too.
	nouns    = strings.Fields("keyword word token operator command method option directive attribute tag mode color colour unit level kind type")
	nameWord = lazy.Regexp(`[A-Z]+[a-z0-9]*|[a-z][a-z0-9]*`)
)

// stemsOf returns the stems to try, the shortest first:
//
//	switch op                  ops, opPlus
//	func parseColor(s)         colors, colorRed
//	func (l Lexer) next()      nextKeys, nextIf; then lexerNextKeys
func stemsOf(hint convert.Hint, needsFunction bool) (stems []stem) {
	if hint.List != "" {
		list := wordsOf(hint.List)
		if len(list) == 0 {
			list = []string{"keys"}
		}
		return []stem{{list, list}}
	}
	subject, function := wordsOf(hint.Subject), wordsOf(hint.Function[strings.LastIndexByte(hint.Function, '.')+1:])
	if len(subject) == 0 || len(subject[len(subject)-1]) < 2 || slices.Contains(vagueNames, subject[len(subject)-1]) && len(subject) == 1 || slices.Contains(lookupVerbs, subject[0]) {
		subject = nil
	}
	qualified := func(function []string) stem {
		if subject == nil && len(function) > 1 && slices.Contains(nouns, function[len(function)-1]) {
			return stem{plural(function), function}
		}
		if subject == nil || slices.Equal(subject, function[max(0, len(function)-len(subject)):]) {
			// A header may well have SEEK_SET or TOKEN_IF.
			if needsFunction && len(function) == 1 {
				return stem{[]string{function[0], "keys"}, []string{function[0], "key"}}
			}
			return stem{append(slices.Clone(function), "keys"), function}
		}
		return stem{slices.Concat(function, plural(subject)), slices.Concat(function, subject)}
	}
	if !needsFunction && len(function) > 1 && slices.Contains(lookupVerbs, function[0]) && (function[0] != "is" || strings.HasSuffix(function[len(function)-1], "word")) {
		stems = append(stems, stem{plural(function[1:]), function[1:]})
	}
	if !needsFunction && subject != nil {
		stems = append(stems, stem{plural(subject), subject})
	}
	if function == nil {
		return append(stems, stem{[]string{"known", "keys"}, []string{"key"}})
	}
	if !needsFunction && slices.Contains(nouns, function[len(function)-1]) && len(function) == 1 && !slices.Contains(vagueNames, function[0]) {
		stems = append(stems, stem{plural(function), function})
	}
	if !needsFunction && len(function) > 1 && function[0] == "is" {
		stems = append(stems, qualified(function[1:]))
	}
	const mostWords = 3
	if !needsFunction && len(function) > mostWords {
		stems = append(stems, qualified(function[:2]))
	}
	return append(stems, qualified(function), qualified(wordsOf(hint.Function)))
}

func wordsOf(name string) (words []string) {
	for _, word := range nameWord().FindAllString(name, -1) {
		words = append(words, strings.ToLower(word))
	}
	return words
}

func plural(words []string) []string {
	head, last := words[:len(words)-1], words[len(words)-1]
	switch {
	case strings.HasSuffix(last, "s") || strings.HasSuffix(last, "ed") || strings.HasSuffix(last, "h") || strings.HasSuffix(last, "x"):
		return slices.Concat(words, []string{"keys"})
	case len(last) > 2 && strings.HasSuffix(last, "y") && !strings.ContainsAny(last[len(last)-2:len(last)-1], "aeiou"):
		return slices.Concat(head, []string{last[:len(last)-1] + "ies"})
	}
	return slices.Concat(head, []string{last + "s"})
}

func camelCase(words []string) string {
	name := words[0]
	for _, word := range words[1:] {
		name += strings.ToUpper(word[:1]) + word[1:]
	}
	return name
}
