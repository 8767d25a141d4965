package reader

// whyMemberIsUnseen judges the members of a C++ class in a list that stands
// outside its body, but may use them as one of its definitions.
func (r *reading) whyMemberIsUnseen(path run) string {
	owner := r.ownerAround(r.Span.Start)
	if r.nameAt >= 0 && r.code.at(r.nameAt-1).Text == "::" {
		owner = r.code.at(r.nameAt - 2).Text
	}
	isBare := path[0].Text != owner
	name := path[0].Text
	if !isBare {
		name = path.at(2).Text
	}
	if owner == "" || name == "" {
		return ""
	}
	for _, b := range r.name(name).bindings {
		member, class := r.classAround(b.at)
		switch {
		case class == topLevel || r.ownerName(r.header(class)) != owner || r.blockSpan(class).Contains(r.Placement.Anchor):
		case b.kind == enumMemberBinding && b.scope != r.blockSpan(class):
		case !r.isPublic(member, class):
			return name + ", which is not public"
		case isBare:
			return name + " without " + owner + ":: before it"
		}
	}
	return ""
}

// classAround returns the body of the class that declares a token, or topLevel, and
// the token that is directly within it. That differs for a member of an enum.
func (f *file) classAround(at int) (member, class int) {
	if block := f.parent(at); f.header(block).index("enum") >= 0 {
		at = block
	}
	class = f.parent(at)
	if !declaresType(f.header(class)) {
		return at, topLevel
	}
	return at, class
}

func (f *file) isPublic(member, class int) bool {
	before := f.code[class+1 : member]
	public, hidden := before.lastIndex("public"), max(before.lastIndex("private"), before.lastIndex("protected"))
	return public > hidden || hidden < 0 && f.header(class).index("struct", "union") >= 0
}
