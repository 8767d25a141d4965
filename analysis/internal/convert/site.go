// Package convert is what the readers share when they turn hand-written code, such
// as a switch on a string, into a list and a call of its lookup. A reader finds
// the sites and plans the edits; the analyzer tries each plan and adds the table.
package convert

import (
	"errors"
	"fmt"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/source"
)

// A Form is a kind of site, as scan names it.
type Form string

// The forms.
const (
	Switch       Form = "switch"
	Match        Form = "match"
	StringSwitch Form = "string-switch"
	Chain        Form = "chain"
	Map          Form = "map"
	Set          Form = "set"
	List         Form = "list"
)

// IsList reports whether a site of the form needs only a directive.
func (form Form) IsList() bool { return form == Map || form == Set || form == List }

// Phrase names the form in a sentence.
func (form Form) Phrase() string {
	switch form {
	case Chain:
		return "chain of comparisons"
	case StringSwitch:
		return "StringSwitch"
	}
	return string(form)
}

// FewestListKeys is where a declaration starts to count as a list of keys.
const FewestListKeys = 2

// A Finder is a parsed file that can have sites.
type Finder interface {
	// Sites returns those with at least so many keys, outside generated code. With 0, it
	// also returns the switches that have none, and are refused.
	Sites(minKeys int) []Site
	// Mentions reports whether the file's code has a name.
	Mentions(name string) bool
}

// A Site is code that looks a string up among constant keys.
type Site struct {
	Form Form
	Span source.Span
	// Statement is the start of the statement or declaration that it is in.
	Statement int
	// Declaration is the start of the function that it is in.
	Declaration int
	Count       int
	// Plan returns a way to convert it, or why there is none.
	Plan func(Request) (*Plan, error)
}

// A Request is what a plan depends on, beyond the file.
type Request struct {
	// Attempt counts the site's earlier plans, whose lists could not have a table.
	Attempt int
	// WantsConstants and Type come from a directive above the site.
	WantsConstants bool
	Type           string
	// Name chooses the names of what the plan declares.
	Name func(Hint) Names
}

// A Hint is what a site's names are made from.
type Hint struct {
	// Function is the one around the site, and Subject the variable or the field
	// that is looked up. List is the name of a list that exists. Any may be "".
	Function, Subject, List string
	// IsGlobal says that other files, which keyperf cannot see, share the names.
	IsGlobal bool
	// Keys is nil unless they need constants.
	Keys []string
}

// Names are free in the file and wherever else they could clash.
type Names struct {
	List, Lookup string
	// Index is for a local variable that holds the lookup's result.
	Index string
	// Constants holds that of each key.
	Constants map[string]string
	// Options are what the directive must say for the table to have these names.
	Options []string
}

// A Plan is one site's conversion, short of its table.
type Plan struct {
	Edits []Edit
	// Lookup is the name of the function that the edits call.
	Lookup  string
	Options []string
	// Keys, if not nil, are what the list must be read as.
	Keys []string
	// List, with its margin, is declared after the code that ends at Anchor. If it
	// is empty, Anchor is the start of the line on which a list already stands.
	List   string
	Anchor int
	// Note tells the user what is left to do by hand.
	Note string
}

// ErrNoOtherPlan answers an Attempt for which there is no plan left.
var ErrNoOtherPlan = errors.New("there is no other way to convert this")

// ErrRepeatedKey is the refusal of code in which a comparison can never be true.
var ErrRepeatedKey = errors.New("one key is compared twice: remove the second comparison")

// ErrUnknownType is wrapped by a refusal that other files might have prevented.
var ErrUnknownType = errors.New("keyperf cannot see the type")

// NotConstant is the refusal of a label that is no key.
func NotConstant(label string) error {
	return fmt.Errorf("%s is not a string literal or a constant of this file, so it cannot be a key: test for it separately", Excerpt(label))
}

// Repeated is the refusal of a chain whose subject is not a plain value.
func Repeated(subject string) error {
	return fmt.Errorf("%s is evaluated for each comparison, and may give something else each time: store it in a variable first", Excerpt(subject))
}

// ChangedBetween is the refusal of a chain in which other code runs between two tests.
func ChangedBetween(subject string) error {
	return fmt.Errorf("a condition between the comparisons may change %s: copy it to a local variable first", Excerpt(subject))
}

// Unseen is the refusal of a key that names what the list could not.
func Unseen(key string) error {
	return fmt.Errorf("the list would stand outside this function, where it cannot use %s: declare that outside and above the function", Excerpt(key))
}

// FoldsUnicode is the refusal of a comparison that ignores more than ASCII's case.
func FoldsUnicode(function string) error {
	return fmt.Errorf("%s also folds letters beyond ASCII, such as the Kelvin sign, and a table does not: if that is acceptable, write a list with ignore-case", function)
}

// LookLikeKeys tells a list of words from one of messages or of test data.
func LookLikeKeys(keys []string) bool {
	const longestWord = 64
	odd, seen := 0, map[string]bool{}
	for _, key := range keys {
		if len(key) > longestWord || hasSpace(key) || seen[key] {
			odd++
		}
		seen[key] = true
	}
	return len(keys) >= FewestListKeys && 4*odd <= len(keys)
}

// UsefulResults returns the options for the results that suit a list, best first.
// An index into a map or a set is of no use.
func UsefulResults(list *source.List) [][]string {
	value, truth := []string{"returns=value"}, []string{"returns=bool"}
	switch {
	case list.KeyType != "": // a Go map gives its values anyway
		return [][]string{nil, truth}
	case list.HasValues && list.IsMap:
		return [][]string{value, truth}
	case list.HasValues:
		return [][]string{value, nil}
	case list.IsMap:
		return [][]string{truth}
	}
	return [][]string{nil}
}

// ListSite returns the site of a list that is declared on the line that starts at
// an offset, if it looks like a list of keys.
func ListSite(file source.File, line int) (site Site, list *source.List, ok bool) {
	// Whether it changes is left for the trial of its plan.
	request := source.Request{AssumeFixed: true, Lookup: func(string) string { return "" }}
	list, _ = file.ListBelow(source.Comment{Span: source.Span{Start: line, End: line}}, request)
	if list == nil || list.Name == "" || !LookLikeKeys(list.Keys) {
		return Site{}, nil, false
	}
	site = Site{Form: List, Span: source.Span{Start: line, End: list.Span.End}, Statement: line, Count: len(list.Keys)}
	if list.IsMap && list.HasValues {
		site.Form = Map
	} else if list.IsMap {
		site.Form = Set
	}
	site.Plan = func(request Request) (*Plan, error) {
		results := UsefulResults(list)
		if request.Attempt >= len(results) {
			return nil, ErrNoOtherPlan
		}
		names := request.Name(Hint{List: list.Name})
		variable := list.Name[strings.LastIndexByte(list.Name, ' ')+1:] // a local's name may start with its function's
		return &Plan{
			Lookup: names.Lookup, Options: append(names.Options, results[request.Attempt]...), Anchor: line,
			Note: "call " + names.Lookup + " where " + variable + " is searched",
		}, nil
	}
	return site, list, true
}
