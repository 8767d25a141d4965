package digest

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/source"
)

// A Table is everything that a lookup's code is generated from.
type Table struct {
	Family string // of the language
	Lookup string
	// Options are as a directive spells them, with the method always given.
	Options string
	List    *source.List
	// Source is the name of the list's file if the table has an output file.
	Source string
	// Dialect is the variant of the language, if one is chosen.
	Dialect string
	// Avoided holds the user's names that the code has to keep clear of.
	Avoided []string
	// Extras are the options that add to the code, as a directive spells them.
	Extras []string
}

// ListV2 returns the list digest of format v2. It adds to v1 what ties the code
// to its surroundings. Each part is named, and left out if it is empty, so that
// a new option changes no digest of a table without it.
func (t Table) ListV2() string {
	h := newHasher()
	h.add(t.ListV1())
	add := func(name string, values ...string) {
		if strings.Join(values, "") != "" {
			h.add(name, strconv.Itoa(len(values)))
			h.add(values...)
		}
	}
	add("dialect", t.Dialect)
	add("avoided", t.Avoided...)
	add("extras", t.Extras...)
	if r := t.List.Result; r != (source.Result{}) {
		add("result", string(r.Returns), Code(t.Family, r.Default), r.Source, r.Field, fmt.Sprint(r.Container, r.Live, r.Clone, t.List.CopiesValues))
	}
	if t.List.HasConditions() {
		for _, e := range t.List.Entries() {
			add("row", strconv.Itoa(e.KeyIndex), e.Condition.String(), Code(t.Family, e.Index.Base), strconv.Itoa(e.Index.Offset))
		}
	}
	if t.Source != "" {
		add("condition", t.List.File.Condition.String(), t.List.File.Platform)
		return h.sum()
	}
	add("condition", t.List.Placement.Condition.String())
	if t.List.Placement.SeesList {
		add("list", strconv.Itoa(int(t.List.Shape)), strconv.Itoa(t.List.Length))
	}
	return h.sum()
}

// ListV1 returns the list digest of format v1.
func (t Table) ListV1() string {
	list, place := t.List, t.List.Placement
	if t.Source != "" {
		place.Nested, place.Visibility = false, ""
	}
	seesList := place.SeesList && t.Family == "go"
	h := newHasher()
	h.add(t.Lookup, t.Options, list.Variable, fmt.Sprint(seesList, place.Nested, place.Visibility))
	h.add(strconv.Itoa(list.FirstIndex()), strconv.Itoa(len(list.Keys)))
	h.add(list.Keys...)
	if t.Source != "" {
		h.add(t.Source, list.File.Package, list.File.Constraint)
		h.add(list.File.Imports...)
	}
	var code strings.Builder
	for _, expressions := range [][]string{{list.KeyType, list.ValueType}, ResultsV1(t.Family, list), list.Values()} {
		for _, expression := range expressions {
			code.WriteString(expression + " :")
		}
	}
	h.addCode(t.Family, code.String())
	return h.sum()
}

// ResultsV1 returns the expressions that a table of format v1 stores for its
// keys, or nil if it stores none.
func ResultsV1(family string, list *source.List) []string {
	if list.CopiesValues && !list.Keyed {
		return append([]string{}, list.Values()...)
	}
	if !list.Keyed {
		return nil
	}
	conversion := "(int)(%s)"
	if family == "go" {
		conversion = "int(%s)"
	}
	results := make([]string, len(list.Keys))
	for i := range results {
		switch index := list.Entry(i).Index; {
		case index.Base == "":
			results[i] = strconv.Itoa(index.Offset)
		case index.Offset == 0:
			results[i] = fmt.Sprintf(conversion, index.Base)
		default:
			results[i] = fmt.Sprintf(conversion+" + %d", index.Base, index.Offset)
		}
	}
	return results
}
