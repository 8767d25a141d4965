package handwritten

import (
	"cmp"
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
	"github.com/keyperf/keyperf/internal/lazy"
)

// A Note is a comment or an #include of the user's, which a new table keeps.
type Note struct {
	// Text has no margin on its first line, and LF line ends.
	Text string

	code *Code
	// offset is where it was, and trails says that this is after code on its line.
	offset int
	trails bool
}

// Notes returns the notes in the code, in order. It takes the list's name, if known.
func (c *Code) Notes(list string) (notes []Note) {
	list = cmp.Or(list, c.ListName())
	for rest := c.comments; len(rest) > 0; {
		length := 1
		for length < len(rest) && c.continues(rest[length-1], rest[length]) {
			length++
		}
		notes, rest = append(notes, c.notesIn(rest[:length], list)...), rest[length:]
	}
	for _, t := range c.tokens {
		if c.isForeignInclude(t) {
			notes = c.addInclude(notes, t)
		}
	}
	slices.SortStableFunc(notes, func(a, b Note) int { return a.offset - b.offset })
	return notes
}

// addInclude notes an #include together with the comments on its line.
func (c *Code) addInclude(notes []Note, include lexer.Token) []Note {
	note := c.note(include.Text, include.Start)
	line := source.Span{Start: include.Start, End: source.LineEnd(c.text, include.End())}
	notes = slices.DeleteFunc(notes, func(other Note) bool {
		if line.Contains(other.offset) && other.offset >= include.End() {
			note.Text += " " + other.Text
		}
		return line.Contains(other.offset)
	})
	return append(notes, note)
}

func (c *Code) note(text string, offset int) Note {
	return Note{Text: strings.ReplaceAll(text, "\r", ""), code: c, offset: offset, trails: c.followsCode(offset)}
}

func (c *Code) followsCode(offset int) bool {
	next := c.tokenAfter(offset)
	return next > 0 && !strings.Contains(c.text[min(c.tokens[next-1].End(), offset):offset], "\n")
}

func (c *Code) tokenAfter(offset int) int {
	return sort.Search(len(c.tokens), func(i int) bool { return c.tokens[i].Start >= offset })
}

// continues reports whether a sentence could run on from one comment to the next.
func (c *Code) continues(previous, next source.Comment) bool {
	gap := c.text[previous.End:next.Start]
	return strings.Count(gap, "\n") <= 1 && source.IsBlank(gap)
}

// notesIn returns what is left of adjacent comments without our sentences. It goes
// by words, as a formatter may have wrapped them anywhere, and joined the user's.
func (c *Code) notesIn(group []source.Comment, list string) (notes []Note) {
	words := c.wordsOf(group, list)
	foreign, partlyOurs := make([][]word, len(group)), make([]bool, len(group))
	for at := 0; at < len(words); {
		ours := sentence{length: c.specialLength(group, words, at)}
		if ours.length == 0 {
			ours = findSentence(words[at:])
		}
		for i, w := range words[at : at+max(1, ours.length)] {
			if i < ours.length && (i < ours.gapStart || i >= ours.gapEnd) {
				partlyOurs[w.comment] = true
			} else {
				foreign[w.comment] = append(foreign[w.comment], w)
			}
		}
		at += max(1, ours.length)
	}
	for i, comment := range group {
		// An empty line is kept where it sets apart what follows.
		setsApart := i+1 < len(group) && foreign[i+1] != nil && !partlyOurs[i+1]
		switch {
		case !partlyOurs[i] && (foreign[i] != nil || setsApart):
			notes = append(notes, c.note(strings.TrimRight(c.text[comment.Start:comment.End], " \t"), comment.Start))
		case foreign[i] != nil:
			notes = append(notes, c.note(c.commentOf(foreign[i], comment), comment.Start))
		}
	}
	return notes
}

// commentOf makes a comment of the words that a user has added to one of ours.
func (c *Code) commentOf(words []word, in source.Comment) string {
	var texts []string
	for _, w := range words {
		texts = append(texts, c.text[w.start:w.end])
	}
	switch text := strings.Join(texts, " "); {
	case c.text[in.Start+1] == '*':
		return "/* " + text + " */"
	case strings.HasPrefix(text, "//"):
		return text
	default:
		return "// " + text
	}
}

func (c *Code) wordsOf(group []source.Comment, list string) (words []word) {
	for i, comment := range group {
		at := comment.Body.Start
		if strings.HasPrefix(c.text[comment.Start:], "///") {
			at++
		}
		for text := range strings.FieldsSeq(c.text[at:comment.Body.End]) {
			start := at + strings.Index(c.text[at:], text)
			at = start + len(text)
			if text != "*" || !source.IsBlank(c.text[source.LineStart(c.text, start):start]) { // the margin of a block comment
				bare := strings.Trim(text, ".,:;()")
				words = append(words, word{strings.ToLower(bare), bare == list && list != "", i, start, at})
			}
		}
	}
	return words
}

// copiedComment matches the comments of an output file that repeat its source.
var copiedComment = lazy.Regexp(`^(go:build |\+build |source=)`)

// specialLength returns how many words from the given one on are a comment of ours
// that is no sentence, and is known by where it stands.
func (c *Code) specialLength(group []source.Comment, words []word, at int) int {
	first := words[at]
	comment := group[first.comment]
	restOfComment := sort.Search(len(words)-at, func(i int) bool { return words[at+i].comment > first.comment })
	switch text, next := c.text[first.start:comment.Body.End], item(c.tokens[c.tokenAfter(comment.End):]); {
	case text[0] == '"' && at == 0 && c.followsCode(comment.Start):
		return c.keyLength(words)
	case first.plain == "prettier-ignore":
		return 1
	case first.plain == "namespace" && restOfComment <= 2 && len(next) <= 2, copiedComment().MatchString(text):
		return restOfComment
	}
	return 0
}

// keyLength returns how many words spell the key that we name at the end of a row.
func (c *Code) keyLength(words []word) int {
	var key string
	for i, w := range words[:min(len(words), 100)] {
		key += c.text[w.start:w.end]
		if _, err := strconv.Unquote(strings.TrimSuffix(key, "...")); err != nil {
			continue
		}
		// In `// "if" is the most common`, the key is part of the user's sentence.
		if i+1 < len(words) && words[i+1].comment == w.comment && !strings.HasPrefix(words[i+1].plain, "/") {
			return 0
		}
		return i + 1
	}
	return 0
}

// Union returns the notes of two versions of a table, with those that both have
// only once.
func Union(ours, theirs []Note) []Note {
	shared := map[string]int{}
	for _, note := range ours {
		shared[note.Text]++
	}
	return slices.Concat(ours, without(theirs, shared))
}

// without drops so many notes with each text, and uses up the counts.
func without(notes []Note, counts map[string]int) (rest []Note) {
	for _, note := range notes {
		counts[note.Text]--
		if counts[note.Text] < 0 {
			rest = append(rest, note)
		}
	}
	return rest
}
