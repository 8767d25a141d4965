package golang

import (
	"fmt"
	"go/ast"
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/convert"
)

// This file deals with a map that its function builds anew on each call.

// checkLocalMap refuses such a map, unless it is the same each time.
func (m *mapSite) checkLocalMap(mapType *ast.MapType) error {
	if m.global {
		return nil
	}
	scope := reading{file: m.file, binding: m.binding}
	if local := scope.localIn(m.value); local != nil {
		return convert.Unseen(local.Name)
	}
	for _, element := range literalOf(m.value).Elts {
		value := valueOf(element)
		shown := convert.Excerpt(m.source(value))
		if _, isPair := element.(*ast.KeyValueExpr); !isPair {
			return fmt.Errorf("%s has no value: finish that row first", shown)
		}
		if !scope.copyable(value, mapType.Value) || scope.foreignNameIn(value) != nil && m.factOf(value).Value == nil {
			return fmt.Errorf("%s is evaluated on each call: make the map a package-level variable if it need not be", shown)
		}
		if namesFunction(value) {
			return fmt.Errorf("at package level, %s may be part of an initialization cycle: make the map a package-level variable if it is not", shown)
		}
	}
	return nil
}

// canMoveOut reports whether a local map would be left with no use. It then moves
// to package level, which also spares building it on each call.
func (m *mapSite) canMoveOut(reads []read) bool {
	return !m.global && !m.isPackageLevel(m.name) && len(reads) == len(m.uses)
}

// moveOut makes a slice of the map. Unlike a map, that is complete before any code runs.
func (m *mapSite) moveOut(plan *convert.Plan, name string, mapType *ast.MapType) {
	scope, declaration := reading{file: m.file, binding: m.binding}, m.span(m.declaration)
	var arms []convert.Arm
	for _, element := range literalOf(m.value).Elts {
		key := element.(*ast.KeyValueExpr).Key
		label := convert.Label{Code: m.source(key), Span: m.span(key)}
		if _, isLiteral := key.(*ast.BasicLit); !isLiteral && !isPlainString(m.factOf(mapType.Key).Type) {
			label.Code = "string(" + label.Code + ")"
		}
		arms = append(arms, convert.Arm{Span: m.span(element), Labels: []convert.Label{label}, Value: scope.valueText(valueOf(element), mapType.Value)})
	}
	rows, leftOver := m.layout.Rows(declaration, arms)
	plan.List, plan.Anchor = m.pairList(name, m.source(mapType.Value), rows), m.listAnchor(m.top)
	if slices.Contains(plan.Options, "returns=bool") {
		plan.List = m.keyList(name, rows)
	} else if !slices.ContainsFunc(plan.Options, func(option string) bool { return strings.HasPrefix(option, "default=") }) {
		plan.Options = append(plan.Options, "returns=value")
	}
	next := len(m.text) - len(strings.TrimLeft(m.text[declaration.End:], "; \t\r\n"))
	plan.Edits = slices.Concat(plan.Edits, m.layout.CommentsAbove(declaration.Start, leftOver), []convert.Edit{convert.Replace(declaration.Start, next, "")})
}
