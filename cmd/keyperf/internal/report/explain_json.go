package report

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"strconv"

	"github.com/keyperf/keyperf/analysis"
	"github.com/keyperf/keyperf/gen"
)

// A listSummary is what "explain --json" prints for a list. Keys, Collisions and
// SlotOf grow with the list, and at a million keys encoding/json would take
// longer than building the table. They stay null here, for ExplainJSON to fill.
type listSummary struct {
	Name       string             `json:"name"`
	Count      int                `json:"count"`
	Method     gen.Method         `json:"method"`
	Positions  string             `json:"positions"`
	Keys       any                `json:"keys"`
	Collisions any                `json:"collisions"`
	Feasible   []string           `json:"feasible"`
	Partitions []partitionSummary `json:"partitions"`
	Table      *tableSummary      `json:"table"`
}

type partitionSummary struct {
	Option string `json:"option"`
	Sizes  []int  `json:"sizes"`
}

type tableSummary struct {
	Slots   int              `json:"slots"`
	Bytes   int              `json:"bytes"`
	SlotOf  any              `json:"slot_of"`
	Values  []map[string]int `json:"values"`
	Modulus int              `json:"modulus"`
}

func summarize(e *analysis.Explanation) listSummary {
	s := listSummary{Name: e.Function.Name, Count: len(e.Keys), Method: e.Options.EffectiveMethod(), Positions: "auto", Feasible: []string{}, Partitions: []partitionSummary{}}
	if positions := e.Options.FixedPositions(); positions != nil {
		s.Positions = positions.String()
	}
	for _, positions := range e.Feasible {
		s.Feasible = append(s.Feasible, positions.String())
	}
	for _, table := range e.Partitions {
		s.Partitions = append(s.Partitions, summarizePartition(table))
	}
	if e.Built == nil {
		return s
	}
	s.Table = &tableSummary{Slots: e.Built.Slots(), Bytes: e.Built.Bytes(), Values: []map[string]int{}}
	if parts := e.Built.Parts(); len(parts) == 1 && parts[0].Offset == 0 && len(parts[0].Positions) > 0 {
		s.Positions, s.Table.Modulus = parts[0].Positions.String(), parts[0].Modulus
		for _, values := range parts[0].Values {
			named := map[string]int{}
			for letter, value := range values {
				named[string(rune(letter))] = value
			}
			s.Table.Values = append(s.Table.Values, named)
		}
	}
	return s
}

func summarizePartition(table *gen.Table) partitionSummary {
	opts := table.Options()
	method := opts.EffectiveMethod()
	opts.Method, opts.IgnoreCase = "", false
	summary := partitionSummary{Option: opts.String()}
	if method != gen.Letters {
		summary.Option += " method=" + string(method)
	}
	for _, part := range table.Parts() {
		summary.Sizes = append(summary.Sizes, part.Keys)
	}
	return summary
}

// ExplainJSON prints an array with an object for each list.
func ExplainJSON(w io.Writer, explanations []*analysis.Explanation) error {
	summaries := []listSummary{}
	for _, e := range explanations {
		summaries = append(summaries, summarize(e))
	}
	var skeleton bytes.Buffer
	if err := WriteJSON(&skeleton, summaries); err != nil {
		return err
	}
	// Copy the JSON line by line, and fill in the fields that were left null.
	out, next := bufio.NewWriterSize(w, 1<<16), 0
	for line := range bytes.Lines(skeleton.Bytes()) {
		switch string(bytes.TrimSpace(line)) {
		case `"keys": null,`:
			writeKeys(out, explanations[next].Keys)
			next++
		case `"collisions": null,`:
			writeCollisions(out, explanations[next-1])
		case `"slot_of": null,`:
			writeSlots(out, explanations[next-1].Built)
		default:
			fmt.Fprintf(out, "%s", line)
		}
	}
	return out.Flush()
}

// These bound the memory that printing an array of keys takes.
const (
	keysPerWrite  = 1024
	bytesPerWrite = 1 << 20
)

func writeKeys(out *bufio.Writer, keys []string) {
	var scratch []byte
	fmt.Fprint(out, `    "keys": [`)
	for start := 0; start < len(keys); start += keysPerWrite {
		scratch = writeItems(out, scratch, keys[start:min(len(keys), start+keysPerWrite)], start > 0)
	}
	fmt.Fprintln(out, "],")
}

// writeItems writes keys as items of a JSON array, and returns scratch for reuse.
func writeItems(out *bufio.Writer, scratch []byte, keys []string, continues bool) []byte {
	size := 0
	for _, key := range keys {
		size += len(key)
	}
	if half := len(keys) / 2; half > 0 && size > bytesPerWrite {
		return writeItems(out, writeItems(out, scratch, keys[:half], continues), keys[half:], true)
	}
	scratch = appendItems(scratch[:0], keys)
	if continues {
		_, _ = out.Write(scratch) // out keeps its error for Flush
	} else {
		_, _ = out.Write(scratch[len(", "):])
	}
	return scratch
}

func writeCollisions(out *bufio.Writer, e *analysis.Explanation) {
	fmt.Fprint(out, `    "collisions": [`)
	var group []string
	var scratch []byte
	for i, collision := range e.Collisions {
		fmt.Fprint(out, "\n      [")
		for start := 0; start < len(collision.Keys); start += keysPerWrite {
			group = appendKeys(group[:0], e.Keys, collision.Keys[start:min(len(collision.Keys), start+keysPerWrite)])
			scratch = writeItems(out, scratch, group, start > 0)
		}
		if i < len(e.Collisions)-1 {
			fmt.Fprint(out, "],")
		} else {
			fmt.Fprint(out, "]\n    ")
		}
	}
	fmt.Fprintln(out, "],")
}

func appendKeys(picked, keys []string, indexes []int) []string {
	for _, index := range indexes {
		picked = append(picked, keys[index])
	}
	return picked
}

func writeSlots(out io.Writer, table *gen.Table) {
	line := []byte(`      "slot_of": [`)
	for i := range table.Len() {
		if i > 0 {
			line = append(line, ", "...)
		}
		line = strconv.AppendInt(line, int64(table.SlotOf(i)), 10)
		if len(line) > 1<<14 {
			fmt.Fprintf(out, "%s", line)
			line = line[:0]
		}
	}
	fmt.Fprintf(out, "%s],\n", line)
}

// appendItems writes each key as a comma, a space and a JSON string into line,
// which must be empty. It copies all the keys before it looks for bytes to escape.
// The keys are scattered in memory, and the processor can overlap the cache
// misses of plain copies.
func appendItems(line []byte, keys []string) []byte {
	for _, key := range keys {
		line = append(append(append(line, `, "`...), key...), '"')
	}
	plain := bytes.Count(line, []byte(`"`)) == 2*len(keys) && bytes.IndexByte(line, '\\') < 0
	for _, c := range line {
		plain = plain && c-' ' <= '~'-' ' // printable ASCII, in one comparison
	}
	if !plain {
		escaped, _ := json.Marshal(keys) // strings cannot fail to marshal
		return append(line[:len(", ")], escaped[1:len(escaped)-1]...)
	}
	return line
}
