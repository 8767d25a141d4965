package emit

import (
	"fmt"
	"strings"
)

func (w *rustWriter) Holder() string { return rustHolder(w.Name) }

// Attributes returns the lines that go before each item.
func (w *rustWriter) Attributes() string {
	lints := []string{"dead_code"}
	if strings.ToLower(w.Name) != w.Name || strings.Contains("_"+w.Name+"_", "__") {
		lints = append(lints, "non_snake_case")
	}
	if w.File != nil {
		lints = append(lints, "unreachable_pub")
	}
	lints = append(lints, "unused_qualifications")
	return fmt.Sprintf("%s#[allow(%s, clippy::pedantic, clippy::nursery)]", rustCfg(w.Condition), strings.Join(lints, ", "))
}

// SeesParent reports whether a file has expressions that need the names of the
// module that declares it.
func (w *rustWriter) SeesParent() bool {
	return w.File != nil && (w.Result.IsValue() || w.Result.IsRow())
}

// rustCfg returns a condition as a line, or "".
func rustCfg(condition []Term) string {
	var predicates []string
	for _, term := range condition {
		predicate := strings.TrimSuffix(term.oneLine(), ",")
		if term.Negated {
			predicate = "not(" + predicate + ")"
		}
		predicates = append(predicates, predicate)
	}
	switch len(predicates) {
	case 0:
		return ""
	case 1:
		return "#[cfg(" + predicates[0] + ")]\n"
	}
	return "#[cfg(all(" + strings.Join(predicates, ", ") + "))]\n"
}

// Option returns the path of Option in the user's scope. No path to it is safe
// everywhere: a name of the user's may hide Option or core, and ::core needs the
// 2018 edition.
func (w *rustWriter) Option() string {
	if w.avoids("core") && !w.avoids("Option") {
		return "Option"
	}
	return w.core() + "::option::Option"
}

// Primitive returns the path of a primitive type in the lookup's signature.
func (w *rustWriter) Primitive(name string) string {
	if w.avoids(name) {
		return w.core() + "::primitive::" + name
	}
	return name
}

func (w *rustWriter) core() string {
	if w.avoids("core") || w.SeesParent() {
		return "::core"
	}
	return "core"
}

// Assertion returns a statement that has the right types only if the list has its
// length, or "". A const assert! would have to drop the elements of an array.
func (w *rustWriter) Assertion() string {
	list := "super::" + w.List
	if w.Nested {
		list = "Self::" + w.List
	}
	switch {
	case w.asserts(ArrayList):
		return fmt.Sprintf("let _run_keyperf_fix: &[_; %d] = &%s;", w.Length, list)
	case w.asserts(SliceList):
		return fmt.Sprintf("let _run_keyperf_fix: [(); %d] = [(); %s.len()];", w.Length, list)
	}
	return ""
}
