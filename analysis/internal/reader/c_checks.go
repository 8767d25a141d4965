package reader

import (
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
	"github.com/keyperf/keyperf/internal/lazy"
)

// This file refuses C and C++ lists whose types would make a lookup mislead.

var (
	unsignedType = lazy.Regexp(`^(unsigned\b|(std::)?(uint\w+_t|size_t)$)`)
	integerText  = lazy.Regexp(`^-?\d+$`)
)

// checkCValueType refuses a declared type that would not do as the result's.
func (r *reading) checkCValueType() {
	switch {
	case r.request.Result.Type != "":
	case unsignedType().MatchString(r.ValueType) && !strings.Contains(r.ValueType, "*") && strings.HasPrefix(r.Result.Default, "-"):
		r.Misuse("the values are %s, so default=%s would not be negative: add type=int, or the type that you mean", r.ValueType, r.Result.Default)
	case r.isCPP() && integerText().MatchString(r.Result.Default) && r.cDefinition(r.lexAtList(r.ValueType)).upTo("{").mentions("enum"):
		r.Misuse("C++ does not take default=%s for a %s: name one of its enumerators, or add type=int", r.Result.Default, r.ValueType)
	case strings.Contains(r.ValueType, "unique_ptr<"):
		r.Misuse("a unique_ptr cannot be copied out of its list: use returns=row")
	}
}

var (
	caselessName  = lazy.Regexp(`(?i)no_?case|casecmp|caseless|insensitive|ignore_?case|icase|stricmp|to_?lower|to_?upper|^ci_|^i(less|equals?)$`)
	cAssociatives = newWordSet("map unordered_map set unordered_set")
)

// checkComparator doubts a container that seems to find its keys in any case:
//
//	std::map<std::string, int, CaseInsensitiveLess>
func (r *reading) checkComparator() {
	container, arguments := typeArguments(r.declaredType(), cAssociatives)
	ownArguments := 1
	if strings.HasSuffix(container, "map") {
		ownArguments = 2
	}
	if r.request.IgnoreCase || r.request.AssumeFixed || len(arguments) <= ownArguments {
		return
	}
	for _, comparator := range arguments[ownArguments:] {
		code := slices.Concat(comparator, r.cDefinition(comparator))
		if slices.ContainsFunc(code, func(t lexer.Token) bool { return caselessName().MatchString(t.Text) }) {
			r.Doubt(comparator.span(), "ignore-case", "this container seems to ignore case, and its table would not: add ignore-case, or %s if keys must match exactly", source.AssumeFixed)
			return
		}
	}
}
