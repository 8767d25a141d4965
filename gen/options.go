package gen

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/keyperf/keyperf/gen/internal/cormack"
	"github.com/keyperf/keyperf/internal/wording"
)

// Options say which table to build. The zero value is the auto method.
type Options struct {
	// Method defaults to Auto, or to Letters once positions, a partition or
	// blanks are given, or to Cormack once Rho or C is. AsPublished
	// makes it Cichelli, and Variant makes it Cook.
	Method Method
	// Positions are the letters that a letter method reads. Nil means the
	// first and the last, unless AutoPositions leaves the choice to Build.
	Positions     Positions
	AutoPositions bool
	// Partition, if not nil, gives each part of the list a table of its own.
	Partition *Partition
	// Blanks limits the empty slots of a letter table. Nil means none.
	Blanks *Blanks
	// Rho is how many keys share a header under Cormack, from 0.1 to 4; 0 means 1.
	// C is the largest group that has no empty slots, or Unbounded; 0 means 8.
	// Raising either saves space and costs building time.
	Rho float64
	C   int
	// AsPublished runs a paper's search without our additions.
	AsPublished bool
	// Variant is "a", "b", "c" or "d", for LHASHA to LHASHD under Cook. "" means the last.
	Variant string
	// IgnoreCase makes A to Z match a to z.
	IgnoreCase bool
	// Language is what the table will be written in. It defaults to Go.
	Language Language
	// MaxSteps bounds a search that may fail; a step is a few nanoseconds.
	// It decides whether a table is found, never which. Zero means the default, after which
	// the letters method has a second search for a minimal table of about a hundred keys.
	MaxSteps int64
}

// Unbounded as Options.C keeps every group dense.
const Unbounded = math.MaxInt32

// defaultSteps is about half a second of searching.
const defaultSteps = 150_000_000

// Blanks is a number of empty slots, or a percentage of the number of keys.
type Blanks struct {
	Amount  int
	Percent bool
}

const maxBlanks = 1_000_000

// String returns "3" or "10%".
func (b Blanks) String() string {
	if b.Percent {
		return strconv.Itoa(b.Amount) + "%"
	}
	return strconv.Itoa(b.Amount)
}

// Set parses the value of the option with the given name, as a directive
// spells it: Set("positions", "1,-1"). The value of a flag is "" or a boolean.
func (o *Options) Set(name, value string) (err error) {
	switch name {
	case "method":
		o.Method = Method(strings.ToLower(value))
		if o.Method.info().name == "" {
			err = unknownMethod(o.Method)
		}
	case "positions":
		o.Positions, o.AutoPositions = nil, strings.EqualFold(value, "auto")
		if !o.AutoPositions {
			o.Positions, err = parsePositions(value)
		}
	case "partition":
		o.Partition, err = parsePartition(value)
	case "blanks":
		o.Blanks, err = parseBlanks(value)
	case "rho":
		o.Rho, err = strconv.ParseFloat(value, 64)
		if err != nil || math.IsNaN(o.Rho) || o.Rho < cormack.MinRho || o.Rho > cormack.MaxRho {
			err = fmt.Errorf("%q is not a number of keys for each header: use %v to %v", value, cormack.MinRho, cormack.MaxRho)
		}
	case "c":
		o.C, err = strconv.Atoi(value)
		if strings.EqualFold(value, "unbounded") {
			o.C, err = Unbounded, nil
		} else if err != nil || o.C < 1 || o.C > Unbounded {
			err = fmt.Errorf("%q is not a size of group: use a number from 1, or unbounded", value)
		}
	case "variant":
		o.Variant = strings.TrimPrefix(strings.ToLower(value), "lhash") // as the paper names them
		if !slices.Contains(variants, o.Variant) {
			err = fmt.Errorf("%q is not one of Cook and Oldehoeft's searches: use %s", value, wording.Join(variants, "or"))
		}
	case "as-published":
		o.AsPublished, err = parseFlag(name, value)
	case "ignore-case":
		o.IgnoreCase, err = parseFlag(name, value)
	default:
		err = fmt.Errorf("unknown option %q", name)
	}
	return err
}

func parseFlag(name, value string) (bool, error) {
	isOn, err := strconv.ParseBool(cmp.Or(value, "true"))
	if err != nil {
		return false, fmt.Errorf("%s takes no value: write it alone, or leave it out", name)
	}
	return isOn, nil
}

func unknownMethod(m Method) error {
	var names []string
	for _, known := range methods {
		names = append(names, string(known.name))
	}
	return fmt.Errorf("unknown method %q: use %s", m, wording.Join(names, "or"))
}

func parseBlanks(value string) (*Blanks, error) {
	number, percent := strings.CutSuffix(value, "%")
	amount, err := strconv.Atoi(number)
	if err != nil || amount < 0 || amount > maxBlanks {
		return nil, fmt.Errorf("%q is not a number of blanks: write a count from 0 to %d, or a whole percentage of the keys such as 10%%", value, maxBlanks)
	}
	return &Blanks{amount, percent}, nil
}

// String returns the options that are set, as a directive spells them.
func (o Options) String() string {
	var words []string
	if o.Method != "" {
		words = append(words, "method="+string(o.Method))
	}
	words = slices.Concat(words, o.paperOptions(), o.letterOptions(), o.cormackOptions())
	if o.IgnoreCase {
		words = append(words, "ignore-case")
	}
	return strings.Join(words, " ")
}

func (o Options) paperOptions() (words []string) {
	if o.Variant != "" {
		words = append(words, "variant="+o.Variant)
	}
	if o.AsPublished {
		words = append(words, "as-published")
	}
	return words
}

func (o Options) letterOptions() (words []string) {
	if o.Partition != nil {
		words = append(words, "partition="+o.Partition.String())
	}
	if o.AutoPositions {
		words = append(words, "positions=auto")
	} else if o.Positions != nil {
		words = append(words, "positions="+o.Positions.String())
	}
	if o.Blanks != nil {
		words = append(words, "blanks="+o.Blanks.String())
	}
	return words
}

func (o Options) cormackOptions() (words []string) {
	if o.Rho != 0 {
		words = append(words, "rho="+strconv.FormatFloat(o.Rho, 'f', -1, 64))
	}
	if o.C == Unbounded {
		words = append(words, "c=unbounded")
	} else if o.C != 0 {
		words = append(words, "c="+strconv.Itoa(o.C))
	}
	return words
}

// EffectiveMethod returns the method with the default applied.
func (o Options) EffectiveMethod() Method {
	switch {
	case o.Method != "":
		return o.Method
	case o.Variant != "":
		return Cook
	case o.AsPublished && o.cormackOptions() == nil:
		return Cichelli
	case o.letterOptions() != nil:
		return Letters
	case o.cormackOptions() != nil:
		return Cormack
	}
	return Auto
}

// FixedPositions returns the positions that every key is read at, or nil if
// Build chooses them. For a method that reads no letters it returns the
// classic pair, the first and the last.
func (o Options) FixedPositions() Positions {
	switch {
	case o.AutoPositions || o.Partition != nil && o.Partition.ByLength:
		return nil
	case o.Positions == nil:
		return Positions{1, -1}
	}
	return o.Positions
}

// Validate reports options that are out of range or do not go together.
func (o Options) Validate() error {
	method := o.EffectiveMethod()
	switch {
	case method.info().name == "":
		return unknownMethod(method)
	case o.Language != "" && !slices.Contains(Languages(), o.Language):
		return fmt.Errorf("unknown language %q", o.Language)
	case !method.ReadsLetters() && o.letterOptions() != nil:
		return fmt.Errorf("method=%s hashes whole keys and has no use for %s: remove that, or use method=letters", method, o.letterOptions()[0])
	case method != Cook && o.Variant != "":
		return fmt.Errorf("method=%s has no variants: remove variant=, or use method=cook", method)
	case o.AsPublished && (method == Auto || method == Letters):
		return fmt.Errorf("method=%s is keyperf's own and has no paper: remove as-published, or choose another method", method)
	case method != Cormack && o.cormackOptions() != nil:
		return fmt.Errorf("method=%s has no use for %s: remove that, or use method=cormack", method, o.cormackOptions()[0])
	}
	// Fields that were set directly get the range checks of Set by a round trip.
	for _, word := range slices.Concat(o.paperOptions(), o.letterOptions(), o.cormackOptions()) {
		name, value, _ := strings.Cut(word, "=")
		if err := new(Options).Set(name, value); err != nil {
			return err
		}
	}
	return nil
}

func (o Options) blanksFor(keys int) int {
	switch {
	case o.Blanks == nil && o.method().anyBlanks:
		return maxBlanks
	case o.Blanks == nil:
		return 0
	case o.Blanks.Percent:
		return int(min(int64(keys)*int64(o.Blanks.Amount)/100, maxBlanks))
	}
	return o.Blanks.Amount
}

func (o Options) steps() int64 {
	if o.MaxSteps > 0 {
		return o.MaxSteps
	}
	return defaultSteps
}
