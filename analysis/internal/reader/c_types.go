package reader

import (
	"github.com/keyperf/keyperf/analysis/internal/lexer"
)

// cFields returns the names of the fields of the rows' struct, if it is in this file.
func (r *reading) cFields(head run) (names []string) {
	var body run
	if brace := head.index("{"); brace >= 0 {
		body = head.inside(brace)
	}
	for i := 0; body == nil && i < len(r.tokens) && r.tokens[i].Start < head[0].Start; i++ {
		if t := r.tokens; t[i].Text == "{" && (t.at(i-1).Text == "struct" || t.at(i-2).Text == "struct") {
			tag, alias := t.at(i-1), t.at(t.after(i))
			if tag.Text != "struct" && head.mentions(tag.Text) || alias.Kind == lexer.Word && head.mentions(alias.Text) {
				body = t.inside(i)
			}
		}
	}
	for _, member := range body.split(";") {
		for _, declarator := range member.split(",") {
			declarator = declarator.upTo("=", ":")
			if pointer := declarator.index("("); pointer >= 0 {
				declarator = declarator.inside(pointer)
			}
			names = append(names, declarator.lastWord())
		}
	}
	return names
}
