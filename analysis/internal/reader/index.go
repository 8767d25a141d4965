package reader

import (
	"slices"
	"sort"
	"sync"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// topLevel stands for the file where the index of an opening bracket is expected.
const topLevel = -1

// An index answers questions about a file without a pass over all of it, so
// that reading a thousand lists takes a thousand times as long as reading one.
type index struct {
	// code is the file's tokens, followed by those of the code that is hidden
	// within tokens: the bodies of macros, and the ${...} of templates.
	code run
	// parents holds, for each token of code, the bracket that it is in or closes.
	parents []int32
	// itemStarts holds where the items of each block start.
	itemStarts map[int][]int32
	words      map[string][]int32
	wordScans  int

	macros   map[string][]*macro
	includes map[string][]int // by plainInclude
	names    map[string]*name
	// definitions holds the parameter lists of the functions of each name.
	definitions map[string][]int
	conditions  sync.Map // of each *lexer.Branch
	avoid       []string
	mentioned   map[string]bool
	neighbours  map[string]*file
	included    []*file
	// inherited caches the result of supertypes.
	inherited []*file
}

func (f *file) buildIndex() {
	if f.parents != nil {
		return
	}
	f.itemStarts, f.names, f.macros = map[int][]int32{}, map[string]*name{}, map[string][]*macro{}
	f.definitions, f.includes, f.neighbours = map[string][]int{}, map[string][]int{}, map[string]*file{}
	var hidden run
	for i, t := range f.tokens {
		if t.Kind != lexer.Directive || f.isGenerated(t.Start) {
			continue
		}
		switch keyword, _ := t.Keyword(); keyword {
		case "include":
			f.includes[plainInclude(t)] = append(f.includes[plainInclude(t)], i)
		case "define", "undef":
			m := f.parseMacro(t)
			f.macros[m.name.Text] = append(f.macros[m.name.Text], m)
			hidden = append(hidden, m.asFunction()...)
		}
	}
	f.code = append(slices.Clip(f.tokens), f.appendSubstitutions(hidden, f.Substitutions)...)
	f.parents = make([]int32, len(f.code))
	parent := int32(topLevel)
	for i, t := range f.code {
		if i == len(f.tokens) {
			parent = topLevel // whatever the file has left open
		}
		f.parents[i] = parent
		if t.Width > 0 {
			parent = int32(i)
		} else if parent != topLevel && int(parent+f.code[parent].Width) == i {
			parent = f.parents[parent]
		}
	}
}

func (f *file) appendSubstitutions(hidden run, spans []source.Span) run {
	for _, span := range spans {
		if lexed := f.syntax.Lex(f.text[:span.End], span.Start); lexed.Errors == nil {
			hidden = f.appendSubstitutions(append(hidden, lexed.Tokens...), lexed.Substitutions)
		}
	}
	return hidden
}

// parent returns the bracket around a token, or topLevel.
func (f *file) parent(at int) int { return int(f.parents[at]) }

// closer returns the partner of an opening bracket, or the file's last token.
func (f *file) closer(bracket int) int {
	if f.code[bracket].Width == lexer.Unclosed {
		return len(f.tokens) - 1
	}
	return bracket + int(f.code[bracket].Width)
}

// endOfBlock returns the index after the last token within a bracket.
func (f *file) endOfBlock(bracket int) int {
	if f.code[bracket].Width == lexer.Unclosed {
		return len(f.tokens)
	}
	return f.closer(bracket)
}

// previous returns the start of the token or group that ends before a token.
func (f *file) previous(at int) int {
	if at > 0 && f.parent(at-1) != topLevel && f.endOfBlock(f.parent(at-1)) == at-1 {
		return f.parent(at - 1)
	}
	return at - 1
}

// blockSpan returns the text that a bracket encloses.
func (f *file) blockSpan(bracket int) source.Span {
	if bracket == topLevel {
		return source.Span{End: len(f.text) + 1}
	}
	return source.Span{Start: f.code[bracket].Start, End: f.code[f.closer(bracket)].Start + 1}
}

// itemAround returns the bounds of the statement or declaration that a token is
// in, among those of its own block.
func (f *file) itemAround(at int) (start, end int) {
	at = min(at, f.previous(at+1)) // a closing bracket goes with its partner
	block := f.parent(at)
	first, limit := 0, len(f.tokens)
	switch {
	case block != topLevel:
		first, limit = block+1, f.endOfBlock(block)
	case at >= len(f.tokens):
		block, first, limit = topLevel-1, len(f.tokens), len(f.code)
	}
	starts, known := f.itemStarts[block]
	if !known {
		for i := first; i < limit; i += len(f.firstItem(f.code[i:limit])) {
			starts = append(starts, int32(i))
		}
		f.itemStarts[block] = starts
	}
	next := sort.Search(len(starts), func(i int) bool { return int(starts[i]) > at })
	if next == len(starts) {
		return int(starts[next-1]), limit
	}
	return int(starts[next-1]), int(starts[next])
}

func (f *file) itemAt(at int) run {
	start, end := f.itemAround(at)
	return f.code[start:end]
}

// maxHeader bounds the look backwards, which in a long list would be quadratic.
const maxHeader = 300

// header returns the tokens of a token's item that come before it.
func (f *file) header(at int) run {
	if at == topLevel {
		return nil
	}
	start, _ := f.itemAround(at)
	first := at
	for count := 0; first > start && count < maxHeader; count++ {
		first = f.previous(first)
	}
	return f.code[max(first, start):at]
}

// occurrences returns where the user's code has a word. The first few calls
// scan for it, which for a file with one list is quicker than building a map.
func (f *file) occurrences(word string) (places []int32) {
	const mostScans = 16
	f.wordScans++
	if f.wordScans > mostScans {
		return f.allWords()[word]
	}
	for i := range f.code {
		if t := &f.code[i]; t.Text == word && t.Kind == lexer.Word && !f.isGenerated(t.Start) {
			places = append(places, int32(i))
		}
	}
	return places
}

func (f *file) allWords() map[string][]int32 {
	if f.words == nil {
		f.words = map[string][]int32{}
		for i := range f.code {
			if t := &f.code[i]; t.Kind == lexer.Word && !f.isGenerated(t.Start) {
				f.words[t.Text] = append(f.words[t.Text], int32(i))
			}
		}
	}
	return f.words
}
