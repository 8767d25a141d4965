package emit

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/keyperf/keyperf/gen/internal/form"
	"github.com/keyperf/keyperf/internal/ascii"
)

// A program is a lookup in no particular language.
type program struct {
	Table
	Function
	File *File

	// Shortest and Longest are lengths of keys, in bytes or in UTF-16 code units.
	Shortest, Longest int
	// NonASCII says that strings are UTF-16, and that some key is not ASCII.
	NonASCII bool
	// Summary says in a sentence or two what the hash is.
	Summary string
	Arrays  []*array
	// Words, if not nil, holds each key's words, which the lookup compares.
	Words [][]uint64
	// Filter, if not empty, is the index into the array that turns most strings away.
	Filter string
	// Ranges is nil unless a range of a text is looked up by whole words.
	Ranges *rangeData
	// ConstantRows has a constant for each of the list's rows, if they are asked for.
	ConstantRows []keyConstant

	// deferredData holds the lines for which Placeholder has been called.
	deferredData []string
	// sizeOnly says that the data need not be filled in.
	sizeOnly bool
	// template names a file in hashes/. It is given data as .Hash, and the data
	// of the shared templates as .Mix, .Spread and .Loads.
	template string
	data     any
	mix      *form.Mix
	spread   *spreadData
	loads    *wordsData

	fset  *token.FileSet
	file  *ast.File
	types *types.Info
	used  map[string]bool
}

func newProgram(table Table, sizeOnly bool) *program {
	p := &program{Table: table, sizeOnly: sizeOnly}
	p.Shortest, p.Longest = form.Lengths(table.Keys)
	p.NonASCII = table.UTF16 && slices.ContainsFunc(table.Keys, func(key string) bool { return !form.IsASCII(key) })
	if p.NonASCII {
		p.Longest = 0
		for _, key := range table.Keys {
			units := len(form.UTF16(key))
			p.Shortest, p.Longest = min(p.Shortest, units), max(p.Longest, units)
		}
	}
	if len(table.Keys) == 0 {
		p.template, p.Summary = "none.tmpl", "The list has no keys."
		return p
	}
	// A new hash needs a case here, which picks its template and adds its arrays.
	switch hash := table.Hash.(type) {
	case *form.Words:
		p.describeWords(hash)
	case *form.Letters:
		p.describeLetters(hash)
	case *form.Units:
		p.describeUnits(hash)
	case *form.Graph:
		p.describeGraph(hash)
	case *form.Groups:
		p.describeGroups(hash)
	}
	return p
}

// folded returns a key as it is hashed.
func (p *program) folded(key string) string {
	if p.IgnoreCase {
		return ascii.Fold(key)
	}
	return key
}

// Bytes returns the size of the data that a lookup reads.
func (t Table) Bytes() int {
	p, total := newProgram(t, true), 0
	for _, a := range p.Arrays {
		total += a.length * a.Width()
	}
	for _, key := range t.Keys {
		total += widthFor(p.Longest)
		if p.loads != nil {
			total += p.loads.Covered()
		}
		if p.loads == nil || p.Longest > p.loads.Covered() {
			total += len(key)
		}
	}
	return total
}
