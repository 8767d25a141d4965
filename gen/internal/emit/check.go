package emit

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/keyperf/keyperf/internal/lazy"
)

// The inputs that some language has.
const (
	cStringInput    = "c-string"
	stringViewInput = "string_view"
	wideInput       = "wide"
	utf16Input      = "utf16"
	charsInput      = "chars"
	bytesInput      = "bytes"
	anyInput        = "any"
)

// Takes reports whether an input is asked for.
func (fn Function) Takes(input string) bool { return slices.Contains(fn.Inputs, input) }

// Check reports why the language cannot have such a lookup, whatever its keys.
func (l Language) Check(fn Function) error {
	return cmp.Or(l.checkResult(fn.Result), l.checkSource(fn), l.checkConst(fn), l.checkInputs(fn), checkPrefix(fn.Constants), fn.validateSurroundings(l))
}

func (l Language) checkResult(r Result) error {
	lacksType := r.Type == "" && (l.infersType == nil || !l.infersType(r))
	switch {
	case r.Kind < IndexResult || r.Kind > RowResult:
		return fmt.Errorf("unknown kind of result %d: use IndexResult, ValueResult, BoolResult or RowResult", r.Kind)
	case r.IsOptional() && l.needsDefault:
		return errors.New("returns=value needs something to give on a miss in C: add default=, or use returns=row")
	case r.IsValue() && lacksType:
		return errors.New("the type of the values is not known: add type=")
	case r.IsRow() && lacksType:
		return errors.New("the type of the rows is not known: add type=")
	case r.SpelledIndexes != nil && !l.Traits().NamedIndexes:
		return fmt.Errorf("a lookup in %s can only return an index", l.Name)
	case r.Indexes != nil && !l.Traits().NamedIndexes:
		return fmt.Errorf("a lookup in %s can only number its keys in order: set Result.First, not Result.Indexes", l.Name)
	}
	return nil
}

func (l Language) checkSource(fn Function) error {
	switch r := fn.Result; {
	case !r.ReadsSource():
	case r.IsRow() && !slices.Contains(l.rowContainers, r.Container):
		return errors.New("returns=row needs an array of rows, and this list is not one: use returns=value or returns=bool")
	case !slices.Contains(l.containers, r.Container):
		return fmt.Errorf("a lookup in %s cannot read values from this kind of list: use returns=index or returns=bool", l.Name)
	case r.Source == "" && fn.List == "":
		return errors.New("the list has no name by which to read from it: give it one, or use returns=index or returns=bool")
	case r.IsValue() && r.ReadsMap() && r.Field != "":
		return errors.New("a map gives its values whole: remove value=")
	}
	return nil
}

func (l Language) checkConst(fn Function) error {
	switch r := fn.Result; {
	case !fn.Const:
	case !l.hasConst:
		return errors.New("const needs C++ or Rust: remove it")
	case r.ReadsMap():
		return errors.New("const cannot read a map at compile time: remove const, or make the list an array")
	case r.IsValue() && r.ReadsSource() && r.Clone:
		return errors.New("const cannot clone a value at compile time: remove const, or use returns=row")
	}
	return nil
}

func (l Language) checkInputs(fn Function) error {
	for _, input := range fn.Inputs {
		if len(l.Inputs) == 0 {
			return fmt.Errorf("a lookup in %s already takes strings and bytes: remove takes=", l.Name)
		}
		if !slices.Contains(l.Inputs, input) {
			return fmt.Errorf("takes=%s is not for a lookup in %s: choose from %s", input, l.Name, strings.Join(l.Inputs, ", "))
		}
	}
	return nil
}

var constantPrefix = lazy.Regexp(`^([A-Za-z]\w*)?$`)

func checkPrefix(prefix string) error {
	if !constantPrefix().MatchString(prefix) {
		return fmt.Errorf("constants=%s cannot start a name: start with a letter, and use only letters, digits and underscores", prefix)
	}
	return nil
}

// checkCounts reports a result that does not fit so many keys.
func (r Result) checkCounts(keys int) error {
	rows := keys
	if r.Rows != nil {
		rows = len(r.Rows)
	}
	switch {
	case r.HasValues() && len(r.Values) != rows:
		return fmt.Errorf("%d values for %d rows", len(r.Values), rows)
	case r.SpelledIndexes != nil && len(r.SpelledIndexes) != rows:
		return fmt.Errorf("%d results for %d rows", len(r.SpelledIndexes), rows)
	case r.Indexes != nil && len(r.Indexes) != rows:
		return fmt.Errorf("%d indexes for %d rows", len(r.Indexes), rows)
	}
	for i, row := range r.Rows {
		if row.Key < 0 || row.Key >= keys {
			return fmt.Errorf("row %d has key %d, and the table has %d keys", i, row.Key, keys)
		}
	}
	return nil
}
