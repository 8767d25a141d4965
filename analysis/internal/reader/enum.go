package reader

import (
	"slices"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// enumBody returns the brace of the enum that the directive is above, or whose
// first member it is above. It returns -1 if there is none.
func (r *reading) enumBody() int {
	if block := r.parent(r.start); block == r.start-1 && block != topLevel && r.isEnumMember(r.start) {
		return block
	}
	item := r.firstItem(r.declaration)
	brace := item.index("{")
	if brace < 0 || item[:brace].index("enum") < 0 || item[item.index("enum"):brace].index("=", "(", "[") >= 0 {
		return -1
	}
	return r.start + brace
}

// readEnum reads the strings of an enum's members, or with bare their names:
//
//	enum Keyword { IF("if"), DO("do"); ... }    enum Keyword { If = "if" }
func (r *reading) readEnum(brace int) *source.Problem {
	name, typ := r.enumName(brace), r.enumType(brace)
	members := r.code.inside(brace).upTo(";")
	if !r.request.Bare && !members.hasString() && !r.mentionsStringConstant(members) {
		return source.Problemf(source.BadDirective, source.Span{}, "the members of this enum have no strings: add bare if their names are the keys")
	}
	r.placeEnum(brace)
	r.Name, r.Variable, r.HasValues, r.traits.isImmutable = name, name, true, true
	r.storage.memberType = typ
	if typ == "" {
		r.storage.memberType = "int"
	}
	if r.header(brace).index("public", "pub", "export") >= 0 {
		r.Placement.Visibility = r.enumVisibility(r.header(brace))
	}
	var rows []source.Row
	for _, piece := range members.split(",") {
		for _, member := range splitAtDirectives(piece) {
			if len(member) > 0 && !member[0].IsConditional() && !r.isDead(member[0].Start) {
				rows = append(rows, r.enumRow(member, brace))
			}
		}
	}
	r.take(r.code[brace:r.closer(brace)+1], rows)
	return nil
}

func (r *reading) mentionsStringConstant(members run) bool {
	for _, member := range members.split(",") {
		if argument := member.inside(1).firstPiece(); len(argument) > 0 && r.cell(argument).IsKnown() {
			return true
		}
	}
	return false
}

// placeEnum puts the table below the enum. Java has no functions outside classes,
// so there it follows the members.
func (r *reading) placeEnum(brace int) {
	start, _ := r.itemAround(brace)
	if r.needsClasses && r.code.inside(brace).index(";") >= 0 {
		start = brace + 1
	} else if r.needsClasses && r.request.Output == "" && r.parent(brace) == topLevel {
		r.Fail(r.code[r.closer(brace):r.closer(brace)+1].span(), "the lookup must follow the members of this enum: end them with a semicolon")
	}
	r.place = r.placeOf(start)
	r.endsWithBrace = true
}

func (r *reading) enumVisibility(header run) string {
	at := header.index("public", "pub", "export")
	if header.at(at+1).Text == "(" {
		return spell(header[at:header.after(at+1)])
	}
	return header[at].Text
}

// enumName returns the name in "enum Name {" or "typedef enum { ... } name;".
func (f *file) enumName(brace int) string {
	if alias := f.code.at(f.closer(brace) + 1); f.header(brace).index("typedef") >= 0 && alias.Kind == lexer.Word {
		return alias.Text
	}
	return f.ownerName(f.header(brace))
}

// enumType returns how code names an enum's type, or "" if it has no name.
func (f *file) enumType(brace int) string {
	name, header := f.enumName(brace), f.header(brace)
	if name != "" && f.syntax.Preprocessor && header.index("typedef", "class", "struct") < 0 {
		return "enum " + name
	}
	return name
}

func (r *reading) enumRow(element run, brace int) source.Row {
	member, condition := r.skipAttributes(element)
	member = skipAnnotations(member)
	name := member.at(0)
	if name.Kind != lexer.Word || r.syntax.Preprocessor && (member.at(1).Text == "(" || r.macros[name.Text] != nil) {
		return r.uncertain(element, "this is not a plain member")
	}
	var fields []run
	switch member.at(1).Text {
	case "(":
		fields = member.inside(1).split(",")
		if r.columns == nil && r.needsClasses {
			r.columns = r.parameterColumns(r.Name, len(fields))
		}
	case "=":
		fields = []run{member[2:]}
	}
	if r.request.Bare && r.request.Field == 0 {
		fields, r.columns = []run{member[:1]}, nil
	}
	row := r.record(element, fields, unnamed)
	if !r.request.Bare && !slices.ContainsFunc(row.Cells, func(c source.Cell) bool { return c.Kind != source.NotString }) {
		row.Cells = nil // as in NAME(Tag.NAMED), which calls a constructor that takes no string
	}
	row.IsShared, row.Condition = true, append(r.rowCondition(name.Start, r.code[brace].Start), condition...)
	row.Value = r.memberPath(brace, name.Text)
	if r.hasVariants && member.at(1).Width > 0 && r.request.Result.Returns == source.ReturnsValue {
		row.Problem = "this variant has fields, so its name is not a value: leave it out with from= and to="
	}
	return row
}

func (f *file) memberPath(brace int, member string) string {
	switch {
	case f.changes.model == sharedObjects:
		return f.enumName(brace) + "." + member
	case f.syntax.Preprocessor && f.header(brace).index("class", "struct") < 0:
		return member
	}
	return f.enumName(brace) + "::" + member
}
