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
	return slices.ContainsFunc(c, func(t Term) bool { return slices.ContainsFunc(other, t.excludes) })
}

// singleValued are the keys of Rust's cfg that have one value in a build.
var singleValued = strings.Fields("target_os target_arch target_env target_vendor target_endian target_pointer_width")

func (t Term) excludes(other Term) bool {
	if t.Negated || other.Negated {
		return t.Test == other.Test && t.Negated != other.Negated
	}
	key, value, _ := strings.Cut(strings.ReplaceAll(t.Test, " ", ""), "=")
	otherKey, otherValue, _ := strings.Cut(strings.ReplaceAll(other.Test, " ", ""), "=")
	isString := strings.HasPrefix(value, `"`) && strings.HasPrefix(otherValue, `"`)
	return key == otherKey && isString && value != otherValue && slices.Contains(singleValued, key) ||
		t.Test == "unix" && other.Test == "windows" || t.Test == "windows" && other.Test == "unix"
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
