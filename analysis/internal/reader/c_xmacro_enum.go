package reader

import (
	"cmp"
	"slices"
	"strings"
)

// A macroEnum is an enum whose members an X-macro makes from its values.
type macroEnum struct {
	brace          int
	prefix, suffix string
}

// takeMacroEnum gives the values the names that this file's enum has for them:
//
//	#define AS_MEMBER(id, text) T_##id,
//	enum token { KEYWORDS(AS_MEMBER) };    // the value IF is T_IF
func (r *reading) takeMacroEnum() {
	enums := r.macroEnums()
	asked := r.lexAtList(r.request.Result.Type).lastWord()
	chosen := slices.IndexFunc(enums, func(e macroEnum) bool { return asked != "" && r.enumName(e.brace) == asked })
	if chosen < 0 {
		chosen = slices.IndexFunc(enums, func(e macroEnum) bool { return len(enums) == 1 || e.prefix+e.suffix == "" })
	}
	if chosen < 0 {
		if enums != nil {
			r.Misuse("this list makes the members of several enums: name the one to return with type=")
		}
		return
	}
	enum := enums[chosen]
	r.ValueType = cmp.Or(r.request.Result.Type, r.enumType(enum.brace), "int")
	for i, e := range r.Entries() {
		r.Entries()[i].Value = r.memberPath(enum.brace, enum.prefix+e.Value+enum.suffix)
	}
}

func (r *reading) macroEnums() (enums []macroEnum) {
	values := r.Values()
	if len(values) == 0 {
		return nil
	}
	for _, at := range r.usesInEnums() {
		use := r.code[at : at+1]
		if r.code.at(at+1).Text == "(" {
			use = r.code[at:r.code.after(at+1)]
		}
		expanded, _ := r.expand(use) // what it cannot follow has no members to match
		pieces, members := expanded.split(","), map[string]bool{}
		for _, member := range pieces {
			members[member.at(0).Text] = true
		}
		for _, member := range pieces {
			// The T of T_T is the last one.
			name := member.at(0).Text
			cut := strings.LastIndex(name, values[0])
			if cut < 0 {
				continue
			}
			prefix, suffix := name[:cut], name[cut+len(values[0]):]
			if !slices.ContainsFunc(values, func(value string) bool { return !members[prefix+value+suffix] }) {
				enums = append(enums, macroEnum{r.parent(at), prefix, suffix})
				break
			}
		}
	}
	return enums
}

// usesInEnums returns where the enums of the lookup's scope use the list's macro.
func (r *reading) usesInEnums() (uses []int) {
	for _, place := range r.occurrences(r.Variable) {
		at := int(place)
		if brace := r.parent(at); at < len(r.tokens) && r.header(brace).index("enum") >= 0 && r.parent(brace) == r.scope {
			uses = append(uses, at)
		}
	}
	return uses
}
