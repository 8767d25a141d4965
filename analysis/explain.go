package analysis

import (
	"context"
	"errors"

	"github.com/keyperf/keyperf/gen"
)

// An Explanation says how a list hashes, and how else it could. It is what
// "keyperf explain --json" prints.
type Explanation struct {
	Name   string     `json:"name"`
	Count  int        `json:"count"`
	Method gen.Method `json:"method"`
	// Positions are those in force: "1,-1" for a method that reads no letters,
	// and "auto" when they differ from part to part or none were found.
	Positions  string           `json:"positions"`
	Collisions [][]string       `json:"collisions"`
	Feasible   []string         `json:"feasible"`
	Partitions []PartitionOffer `json:"partitions"`
	Table      *TableSummary    `json:"table"`
}

// A PartitionOffer is a partition that yields a table.
type PartitionOffer struct {
	// Option is all the directive text that it takes.
	Option string `json:"option"`
	Sizes  []int  `json:"sizes"`
}

// A TableSummary describes a built table.
type TableSummary struct {
	Slots  int   `json:"slots"`
	Bytes  int   `json:"bytes"`
	SlotOf []int `json:"slot_of"`
	// Values are those of an unpartitioned letter table. A byte over 127 is
	// named by the character with that number.
	Values  []map[string]int `json:"values"`
	Modulus int              `json:"modulus"`
}

// Explain returns the list's explanation. It fails only if ctx ends.
func (l List) Explain(ctx context.Context) (*Explanation, error) {
	e := &Explanation{
		Name: l.Function.Name, Count: len(l.Keys), Method: l.Options.EffectiveMethod(), Positions: "auto",
		Collisions: [][]string{}, Feasible: []string{}, Partitions: []PartitionOffer{},
	}
	if positions := l.Options.FixedPositions(); positions != nil {
		e.Positions = positions.String()
	}
	if l.table.search == nil {
		return e, nil
	}
	built, err := l.table.search.build(ctx)
	if err != nil {
		return nil, err
	}
	collisions := gen.Collisions(l.Keys, l.Options)
	if collided, ok := errors.AsType[*gen.CollisionError](built.failure); ok {
		collisions = collided.Collisions
	}
	for _, collision := range collisions {
		e.Collisions = append(e.Collisions, l.table.keysAt(collision.Keys))
	}
	if built.table != nil {
		e.summarize(built.table)
	}
	return e, e.advise(ctx, l)
}

func (e *Explanation) summarize(table *gen.Table) {
	e.Table = &TableSummary{Slots: table.Slots(), Bytes: table.Bytes(), SlotOf: make([]int, table.Len()), Values: []map[string]int{}}
	for i := range e.Table.SlotOf {
		e.Table.SlotOf[i] = table.SlotOf(i)
	}
	parts := table.Parts()
	if len(parts) != 1 || parts[0].Offset != 0 || len(parts[0].Positions) == 0 {
		return
	}
	e.Positions, e.Table.Modulus = parts[0].Positions.String(), parts[0].Modulus
	for _, values := range parts[0].Values {
		named := map[string]int{}
		for letter, value := range values {
			named[string(rune(letter))] = value
		}
		e.Table.Values = append(e.Table.Values, named)
	}
}

func (e *Explanation) advise(ctx context.Context, l List) error {
	feasible, err := gen.FeasiblePositions(ctx, l.Keys, l.Options)
	if err != nil {
		return err
	}
	for _, positions := range feasible {
		e.Feasible = append(e.Feasible, positions.String())
	}
	partitions, err := gen.Partitions(ctx, l.Keys, l.Options)
	for _, table := range partitions {
		opts := table.Options()
		method := opts.EffectiveMethod()
		opts.Method, opts.IgnoreCase = "", false
		offer := PartitionOffer{Option: opts.String()}
		if method != gen.Letters {
			offer.Option += " method=" + string(method)
		}
		for _, part := range table.Parts() {
			offer.Sizes = append(offer.Sizes, part.Keys)
		}
		e.Partitions = append(e.Partitions, offer)
	}
	return err
}
