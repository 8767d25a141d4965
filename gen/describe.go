package gen

import "github.com/keyperf/keyperf/gen/internal/form"

// Formula says in a line how the table finds a key's slot.
func (t *Table) Formula() string { return t.hash.Formula() }

// Trace returns lines that say what is read of the key with the given index,
// and how that leads to its slot.
func (t *Table) Trace(index int) []string {
	return t.hash.Trace(fold(t.keys[index:index+1], t.opts.IgnoreCase)[0])
}

// Formula returns the sum for people to read.
func (p Part) Formula() string {
	part := form.Part{Positions: p.Positions, Modulus: p.Modulus, Offset: p.Offset}
	return part.Formula()
}
