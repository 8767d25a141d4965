package source

import (
	"slices"
	"strings"
)

// A Condition is what some code is compiled under: all of its terms hold. The
// zero Condition always holds.
type Condition []Term

// A Term is the test of an #if or a cfg, or its opposite.
type Term struct {
	// Test is an expression of the preprocessor, or a cfg predicate.
	Test    string
	Negated bool
}

// Excludes reports whether no build can have both conditions hold.
func (c Condition) Excludes(other Condition) bool {
	return slices.ContainsFunc(c, func(t Term) bool { return slices.Contains(other, Term{t.Test, !t.Negated}) })
}

// Implies reports whether other is sure to hold whenever c does.
func (c Condition) Implies(other Condition) bool { return len(other.Without(c)) == 0 }

// Without returns the terms that are not in other.
func (c Condition) Without(other Condition) Condition {
	var rest Condition
	for _, term := range c {
		if !slices.Contains(other, term) {
			rest = append(rest, term)
		}
	}
	return rest
}

// String returns the terms for a digest, whatever their spacing.
func (c Condition) String() string {
	var text strings.Builder
	for _, term := range c {
		if term.Negated {
			text.WriteString("!")
		}
		text.WriteString(strings.Join(strings.Fields(term.Test), "") + ";")
	}
	return text.String()
}
