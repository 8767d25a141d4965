package emit

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/keyperf/keyperf/internal/lazy"
)

// A ListShape is a way in which a list is declared.
type ListShape int

// The shapes of list, which package gen documents.
const (
	OpaqueList ListShape = iota
	ArrayList
	SliceList
	XMacroList
)

// A Term mirrors gen.Term.
type Term struct {
	Test    string
	Negated bool
}

// oneLine returns the test without line breaks, escaped or not.
func (t Term) oneLine() string { return strings.TrimSpace(lineBreaks.Replace(t.Test)) }

var lineBreaks = strings.NewReplacer("\\\r\n", "", "\\\n", "", "\r\n", " ", "\n", " ")

// validateSurroundings reports what is wrong with the description of the list
// and of its condition.
func (fn Function) validateSurroundings(l Language) error {
	switch {
	case fn.Shape < OpaqueList || fn.Shape > XMacroList:
		return fmt.Errorf("unknown shape of list %d: use OpaqueList if no other fits", fn.Shape)
	case fn.Length < 0:
		return fmt.Errorf("a list cannot have %d elements: set Length to 0 if it is not known", fn.Length)
	case fn.ListInScope && fn.List == "":
		return errors.New("the list is in scope but has no name: set List")
	case len(fn.Condition) > 0 && !l.hasConditions:
		return fmt.Errorf("a lookup in %s cannot stand under a condition: leave Condition empty", l.Name)
	case fn.Result.Rows != nil && !l.hasConditions:
		return fmt.Errorf("a key in %s cannot stand under a condition: leave Result.Rows nil", l.Name)
	case hasEmptyTerm(fn.Condition), slices.ContainsFunc(fn.Result.Rows, func(r Row) bool { return hasEmptyTerm(r.Condition) }):
		return errors.New("a term of the condition is empty: set its Test")
	}
	return nil
}

func hasEmptyTerm(condition []Term) bool {
	return slices.ContainsFunc(condition, func(t Term) bool { return t.oneLine() == "" })
}

// MentionsList reports whether the code refers to the list, so that compilers and
// linters do not call it unused once the lookup has replaced a search of it.
func (p *program) MentionsList() bool { return p.ListInScope && p.File == nil }

// asserts reports whether the code asserts the length of a list of the shape.
func (p *program) asserts(shape ListShape) bool {
	return p.MentionsList() && p.Shape == shape && p.Length > 0 && !p.HasPlaces()
}

// AssertsArray reports whether the code asserts the length of an array.
func (p *program) AssertsArray() bool { return p.asserts(ArrayList) }

// LengthComment returns the sentence that explains the assertion.
func (p *program) LengthComment() string {
	return "If this does not compile, the list has changed: run keyperf fix."
}

func (p *program) avoids(name string) bool { return slices.Contains(p.Avoid, name) }

// localPrefixes matches the names that start with a prefix that freePrefix may return.
var localPrefixes = lazy.Regexp(`\bkp\d*_`)

func hasLocalPrefix(name string) bool {
	return strings.HasPrefix(name, "kp") && localPrefixes().MatchString(name)
}

// freePrefix returns a prefix for local names with which none of the user's
// starts: kp_, or failing that kp2_, and so on.
func (p *program) freePrefix() string {
	taken := map[string]bool{}
	for _, text := range slices.Concat(p.Avoid, []string{p.List}, p.Result.userTexts()) {
		for _, prefix := range localPrefixes().FindAllString(text, -1) {
			taken[prefix] = true
		}
	}
	prefix := "kp_"
	for number := 2; taken[prefix]; number++ {
		prefix = "kp" + strconv.Itoa(number) + "_"
	}
	return prefix
}
