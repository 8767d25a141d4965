package emit

import (
	"fmt"

	"github.com/keyperf/keyperf/gen/internal/form"
	"github.com/keyperf/keyperf/internal/wording"
)

type wordsData struct {
	*form.Words
	HasMiddle, Sampled bool
	PilotBase          uint64
}

func (p *program) describeWords(hash *form.Words) {
	data := wordsData{hash, hash.Longest > form.OneWord, hash.Longest > form.TwoWords, form.PilotBase}
	p.template, p.data = "words.tmpl", data
	choice := "the top bits pick"
	if hash.Pilots != nil {
		choice = "the top bits pick a pilot, which steers the key to"
		p.addArray("pilots", "holds the pilot of each bucket", widen(hash.Pilots))
	}
	p.addSlots()
	p.Summary = fmt.Sprintf("It is a perfect hash of %s: the key is read as words and multiplied, and %s one of %d slots.",
		wording.Count(len(p.Keys), "key"), choice, len(p.Rows))

	p.Words = make([][]uint64, len(p.Keys))
	for i, key := range p.Keys {
		if p.IgnoreCase {
			key = form.Fold(key)
		}
		ends, middle := hash.Load(key)
		if p.Words[i] = []uint64{ends, middle}; !data.HasMiddle {
			p.Words[i] = p.Words[i][:1]
		}
	}
}
