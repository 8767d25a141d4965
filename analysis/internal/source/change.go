package source

import (
	"strings"

	"github.com/keyperf/keyperf/internal/lazy"
)

// AssumeFixed is the option by which a user vouches that a list does not change.
const AssumeFixed = "assume-fixed"

// Changed records that the code at span changes the list.
func (l *List) Changed(span Span, name string) {
	l.Fail(span, "this changes %s when the program runs, and its table would not follow: make the change in the list itself or in a copy, or add %s if its keys stay as they are", name, AssumeFixed)
	l.Problems[len(l.Problems)-1].Option = AssumeFixed
}

// MayChange records that the code at span looks as if it changes the list.
func (l *List) MayChange(span Span, name string) {
	l.Doubt(span, AssumeFixed, "this may change %s when the program runs, and its table would not follow: work on a copy, or add %s if its keys stay as they are", name, AssumeFixed)
}

// CheckNotEmpty refuses an empty list that could be filled later.
func (l *List) CheckNotEmpty() {
	if l.Rows == 0 && len(l.Problems) == 0 {
		l.Doubt(l.Span, AssumeFixed, "this list is empty and can change, so its keys probably come when the program runs: write them here, move the directive above the first statement that adds one, or add %s if it stays empty", AssumeFixed)
	}
}

// These match a name with such a word in it: sortKeys, qsort_r, list_append.
var (
	reorderingVerb = lazy.Regexp(`(?:Sort|Shuffle|Reverse|(?:^|_)(?:[a-z]*sort|shuffle|reverse))(?:$|[^a-z])`)
	changingVerb   = lazy.Regexp(`(?:_(?:append|insert|push|remove|erase)|^_?(?i:add|append|prepend|insert|push|pop|put|remove|erase|delete|clear|fill|swap|rotate|extend|populate|reorder|mutate|dedup|dedupe|assign))(?:$|[^a-z])`)
)

// SoundsLikeReordering reports whether a function that cannot be seen is named
// like one that sorts its argument, or the like.
func SoundsLikeReordering(function string) bool {
	return reorderingVerb().MatchString(function) && !strings.Contains(strings.ToLower(function), "copy")
}

// SoundsLikeChange is the same for any change.
func SoundsLikeChange(function string) bool {
	return SoundsLikeReordering(function) || changingVerb().MatchString(function)
}
