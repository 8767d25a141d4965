package lexicon

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/keyperf/keyperf/gen"
	"github.com/keyperf/keyperf/gen/internal/chm"
)

// An Entry is a word and what to store for it.
type Entry struct {
	Word  string
	Value []byte
	// Frequency picks the hot words. Among equals, the earlier entry wins.
	Frequency uint64
}

// Options size the tiers.
type Options struct {
	// HotWords is how many words stay in memory. Zero means the paper's 732,
	// which make up three quarters of English text; a negative number, none.
	HotWords int
	// PartWords is the average number of words in a cold part, all of which a
	// lookup reads. Zero means 128.
	PartWords int
}

// Write writes a lexicon of distinct words. The same entries and options always
// give the same bytes. A repeated word is a [*gen.DuplicateError].
func Write(ctx context.Context, w io.Writer, entries []Entry, opts Options) error {
	if opts.PartWords < 0 {
		return fmt.Errorf("lexicon: PartWords is %d; it may not be negative", opts.PartWords)
	}
	if duplicates := gen.Duplicates(wordsOf(entries), false); duplicates != nil {
		return fmt.Errorf("lexicon: %q is there twice: %w", entries[duplicates[0].Repeat].Word, &gen.DuplicateError{Duplicates: duplicates})
	}
	var directory []byte
	var parts [][]byte
	for _, members := range tiers(entries, opts) {
		part, err := encodePart(ctx, members)
		if err != nil {
			return err
		}
		directory, parts = appendNumbers(directory, uint32(len(part)), checksum(part)), append(parts, part)
	}
	preamble := appendNumbers([]byte(magic), version, uint32(len(entries)), uint32(len(parts)))
	for _, piece := range append([][]byte{appendNumbers(preamble, checksum(preamble)), appendNumbers(directory, checksum(directory))}, parts...) {
		if _, err := w.Write(piece); err != nil {
			return fmt.Errorf("lexicon: %w", err)
		}
	}
	return nil
}

func wordsOf(entries []Entry) []string {
	words := make([]string, len(entries))
	for i, entry := range entries {
		words[i] = entry.Word
	}
	return words
}

// tiers returns the entries of the hot part, and of each cold part.
func tiers(entries []Entry, opts Options) [][]Entry {
	entries = slices.Clone(entries)
	slices.SortStableFunc(entries, func(a, b Entry) int { return cmp.Compare(b.Frequency, a.Frequency) })
	hot := min(max(cmp.Or(opts.HotWords, 732), 0), len(entries))
	parts := [][]Entry{entries[:hot]}
	if cold := len(entries) - hot; cold > 0 {
		parts = append(parts, make([][]Entry, 1+(cold-1)/cmp.Or(opts.PartWords, 128))...)
	}
	for _, entry := range entries[hot:] {
		part := coldPart(entry.Word, len(parts))
		parts[part] = append(parts[part], entry)
	}
	return parts
}

func encodePart(ctx context.Context, entries []Entry) ([]byte, error) {
	graph, err := chm.Search(ctx, wordsOf(entries), false)
	if err != nil {
		return nil, err
	}
	part := appendNumbers(appendNumbers(nil, uint32(len(entries)), graph.Multipliers[0], graph.Multipliers[1]), graph.Values...)
	var text []byte
	for _, entry := range entries {
		text = append(append(text, entry.Word...), entry.Value...)
		part = appendNumbers(part, uint32(len(text)-len(entry.Value)), uint32(len(text)))
		if len(part)+len(text) > maxPartBytes {
			return nil, fmt.Errorf("lexicon: a part is past the limit of %d bytes; lower HotWords or PartWords", maxPartBytes)
		}
	}
	return append(part, text...), nil
}
