package reader

import "slices"

// firstCaller returns the earliest item above a function that may call it, or
// nil. Functions are hoisted, but the data that a lookup reads is not, so the
// table must stand before both lines here:
//
//	console.log(isKeyword("if"));
//	function isKeyword(s) { ... }
func (r *reading) firstCaller() (first run) {
	const mostFunctions = 50
	functions := []run{r.item}
	seen := map[int]bool{r.item[0].Start: true}
	for i := 0; i < min(len(functions), mostFunctions); i++ {
		name := wordAfter(functions[i], "function")
		if name == nil {
			continue
		}
		for _, at := range r.occurrences(name[0].Text) {
			item := r.memberAround(r.code[at].Start)
			switch {
			case item == nil || seen[item[0].Start]:
				continue
			case wordAfter(item, "function") != nil:
				functions = append(functions, item)
			case item[0].Start < r.item[0].Start && (first == nil || item[0].Start < first[0].Start):
				first = item
			}
			seen[item[0].Start] = true
		}
	}
	return first
}

func finishScript(r *reading) {
	if r.firstItem(r.declaration)[0].Text == "export" {
		r.Placement.Visibility = "export"
	}
	if !r.direct {
		r.firstUser = r.firstSignature()
		if caller := r.firstCaller(); caller != nil && caller[0].Start < r.firstUser[0].Start {
			r.firstUser = caller
		}
	} else if item := r.itemAt(r.start); r.isDeclared(max(0, r.nameAt)) && item.index(r.request.Lookup(r.Name)) >= 0 {
		// As in "const words = [...], IF = lookupWords('if')".
		r.firstUser, r.storage.live = item, true
	}
}

// firstSignature returns the first of the overloads that stand before the
// function around the list, or that function.
func (r *reading) firstSignature() run {
	first, name := r.item, wordAfter(r.item, "function")
	for at := r.tokenFrom(first[0].Start); name != nil && at > r.scope+1; at = r.tokenFrom(first[0].Start) {
		previous := r.itemAt(r.previous(at))
		if other := wordAfter(previous, "function"); other == nil || other[0].Text != name[0].Text {
			break
		}
		first = previous
	}
	return first
}

// scriptWrappers returns the blocks, with their braces, that a script's item wraps a
// module in:
//
//	(function () { ... })()    !function () { ... }()    define("name", () => { ... })
func scriptWrappers(item run) (bodies []run) {
	for i := 0; i < len(item); i = item.after(i) {
		if isCalled := item.at(item.after(i)).Text == "("; item[i].Text == "{" && isCalled && item.at(i-1).Text == ")" && item.index("function") > 0 {
			bodies = append(bodies, item[i:item.after(i)])
		}
		for inner, j := item.inside(i), 0; item[i].Text == "(" && j < len(inner); j = inner.after(j) {
			if before := inner.at(j - 1).Text; inner[j].Text == "{" && (before == ")" || before == "=>") {
				bodies = append(bodies, inner[j:inner.after(j)])
			}
		}
	}
	return bodies
}

// isModuleWrapper tells the wrappers that run once, and keep their names from being
// global, from other calls that take a function.
func isModuleWrapper(item run) bool {
	item = item.from(item.index("=") + 1)
	for slices.Contains([]string{";", "!", "+", "void"}, item.at(0).Text) {
		item = item[1:]
	}
	return len(scriptWrappers(item)) > 0 && item[0].Text == "(" || item.at(0).Text == "define" || item.at(0).Text == "function" && item.upTo(";").last().Text == ")"
}

// withinWrappers returns a place for the lookup in the innermost of the wrappers
// around a list, or the same place if there is none.
func (f *file) withinWrappers(p place) place {
	offset := f.tokens[p.start].Start
	for range maxScopeDepth {
		bodies := f.wrapperBodies(p.item)
		i := slices.IndexFunc(bodies, func(body run) bool { return body.span().Contains(offset) })
		if p.direct || i < 0 {
			break
		}
		p.scope = f.tokenFrom(bodies[i][0].Start)
		member := p.start
		for f.parent(member) != p.scope {
			member = f.parent(member)
		}
		p.item, p.direct = f.itemAt(member), member == p.start
	}
	return p
}
