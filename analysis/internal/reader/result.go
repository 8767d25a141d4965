package reader

import (
	"cmp"
	"slices"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// A storage says how a lookup can get at the values of its list. It either reads
// them from the list, and so returns the very same objects, or holds a copy of
// each expression, if evaluating that again makes no difference.
type storage struct {
	// source is an expression for the list where the lookup stands, or "" if
	// there is none.
	source    string
	container source.Container
	// live says that the list is not complete where the lookup's data is set up.
	live bool
	// selector returns what selects a column from a row, if that is known.
	selector func(column int) (string, bool)
	rowType  string
	// isConstant says that the values are constant expressions, or are not
	// evaluated by the list at all, so that any of them may be copied.
	isConstant bool
	// isMacro says that the rows are a macro's arguments.
	isMacro bool
	// memberType, if set, is the enum whose members the rows' Values are.
	memberType string
}

// describeResult works out what the lookup returns, and where it gets it from.
func (r *reading) describeResult() {
	want := r.request.Result
	r.Result.Returns = want.Returns
	if r.request.Output != "" {
		r.storage.source = ""
	}
	if slices.ContainsFunc(r.Problems, func(p source.Problem) bool { return !p.Doubt }) {
		return
	}
	switch want.Returns {
	case source.ReturnsValue:
		r.describeValues(want)
	case source.ReturnsRow:
		r.describeRows(want)
	default:
		return
	}
	r.checkSignatureIsSeen()
	if r.declaresFirst && r.syntax.Preprocessor && r.direct && r.request.Output == "" {
		r.placeAfterDeclarations()
	}
}

func (r *reading) describeRows(want source.ResultRequest) {
	s := r.storage
	isMap := s.container == source.Map || s.container == source.Object
	if s.source == "" || isMap && (!r.syntax.Preprocessor || r.KeyColumn > 0) {
		r.Misuse("returns=row needs an array or a list that the lookup can refer to, and not a map, a macro, a local or a list in another file: use returns=value, or move the list")
		return
	}
	r.Result.Source, r.Result.Container, r.Result.Live = s.source, s.container, s.live
	r.ValueType = cmp.Or(want.Type, s.rowType)
	if r.ValueType == "" && !r.infersTypes() {
		r.NeedType("rows")
	}
}

// infersTypes reports whether the compiler can work out the type of what the
// lookup reads.
func (r *reading) infersTypes() bool { return r.isDynamic || r.IsCPP && !r.CopiesValues }

func (r *reading) describeValues(want source.ResultRequest) {
	if r.storage.memberType != "" && want.Column == 0 {
		r.CopiesValues, r.ValueType = true, cmp.Or(want.Type, r.storage.memberType)
		r.SetDefault(want, false)
		r.checkSeenFromOutput(run{{Text: r.storage.memberType, Kind: lexer.Word}}, r.Span)
		return
	}
	if want.Column == 0 && r.Keyed && r.Columns() == 1 {
		r.describeDesignators(want)
		return
	}
	if want.Column == 0 && r.request.Bare && r.Columns() == 1 {
		want.Column = 1 // the name itself
	}
	column, ok := r.ValueColumn(want)
	if !ok {
		return
	}
	r.valueColumn = column
	declared := r.spellColumnType(column)
	selector, readable := "", r.storage.source != "" && r.storage.selector != nil
	if readable {
		selector, readable = r.storage.selector(column)
	}
	// A copy is quicker than a second lookup in a map, and fits any type=.
	prefersCopy := r.storage.live && r.storage.container != source.Indexed || want.Type != "" && declared == "Object" || r.movesValues(column)
	if !readable || prefersCopy && r.firstUncopyable(column) == nil {
		r.copyValues(column)
	} else {
		s := r.storage
		r.Result.Source, r.Result.Container, r.Result.Live, r.Result.Field = s.source, s.container, s.live, selector
		r.Result.Clone = r.changes.model == borrows && !r.isCopy(column)
	}
	r.ValueType = cmp.Or(want.Type, declared, r.inferType(column))
	if r.Shape == source.XMacro {
		r.takeMacroEnum()
	}
	if r.ValueType == "" && !r.infersTypes() {
		r.NeedType("values")
	}
	r.SetDefault(want, r.allValues(column, source.Cell.IsKnown))
	if r.CopiesValues && r.storage.isMacro {
		r.qualifyMembers(column)
	}
	if r.finishValues != nil {
		r.finishValues(r)
	}
}

// describeDesignators has the lookup of "if" give T_IF in {[T_IF] = "if"}.
func (r *reading) describeDesignators(want source.ResultRequest) {
	r.TakeIndexesAsValues()
	first := r.lexAtList(r.Entries()[0].Value)
	r.ValueType = cmp.Or(want.Type, r.typeOfValue(first))
	if r.ValueType == "" {
		r.NeedType("values")
	}
	r.SetDefault(want, false)
}

func (r *reading) spellColumnType(column int) string {
	if column >= len(r.columns) || r.columns[column].typ == nil {
		return ""
	}
	return r.spellType(r.withoutSelf(r.columns[column].typ)) + r.elidedLifetime(r.columns[column].typ)
}

// expression returns the tokens of a cell, or nil if its row leaves it out.
func (r *reading) expression(e source.Entry, column int) run {
	if column >= len(e.Cells) || e.Cells[column].Expression == 0 {
		return nil
	}
	return r.withoutSelf(r.expressions[e.Cells[column].Expression-1])
}

func (r *reading) allValues(column int, holds func(source.Cell) bool) bool {
	return len(r.Keys) > 0 && !slices.ContainsFunc(r.Entries(), func(e source.Entry) bool { return column >= len(e.Cells) || !holds(e.Cells[column]) })
}

// inferType returns the type that all the values plainly have, or "":
//
//	1    "text"    true    Kind::If    // a variant, or a member of this file's enum
func (r *reading) inferType(column int) (common string) {
	for i, e := range r.Entries() {
		typ := r.typeOfValue(r.expression(e, column))
		if i > 0 && typ != common {
			return ""
		}
		common = typ
	}
	return common
}

func (r *reading) typeOfValue(e run) string {
	e, _ = e.trimPrefix("-")
	switch first := e.at(0); {
	case len(e) == 0 || r.isDynamic:
		return ""
	case len(e) == 1 && first.Kind == lexer.String && first.Text[0] == '"':
		return r.literalTypes.text
	case len(e) == 1 && smallInteger().MatchString(first.Text):
		return r.literalTypes.integer
	case len(e) == 1 && (first.Text == "true" || first.Text == "false"):
		return r.literalTypes.truth
	}
	if named := r.resolvePath(e); named != nil && len(named.bindings) == 1 && named.bindings[0].kind == enumMemberBinding {
		return r.enumType(named.bindings[0].block)
	}
	if r.hasVariants && e.at(1).Text == "::" && isNotStringInRust(e) && e.at(3).Text != "::" && e[0].Text != "Self" {
		return e[0].Text
	}
	return ""
}

// qualifyMembers gives the variants that a macro's rows name their enum:
//
//	keywords! { If => "if" }    // with type=Keyword, the value is Keyword::If
func (r *reading) qualifyMembers(column int) {
	typ := r.syntax.Lex(r.ValueType, 0).Tokens
	declared := r.typeNamed(typ)
	isScopedEnum := declared != nil && r.code.at(declared.at-2).Text == "enum"
	if !isScopedEnum && (!r.hasVariants || !startsWithCapital(run(typ).last().Text)) {
		return
	}
	for i, e := range r.Entries() {
		value := r.expression(e, column)
		if len(value) == 1 && value[0].Text == e.Value && value[0].Kind == lexer.Word && r.macros[value[0].Text] == nil && r.name(value[0].Text).visibleAt(r.Placement.Anchor) == nil {
			r.Entries()[i].Value = r.ValueType + "::" + e.Value
		}
	}
}

// placeAfterDeclarations moves a C table down until it can see what it returns.
// An X-macro, for one, stands above the enum that it declares.
func (r *reading) placeAfterDeclarations() {
	words := map[string]bool{}
	for _, code := range append(r.Values(), r.ValueType, r.Result.Default) {
		for _, word := range identifier().FindAllString(code, -1) {
			words[word] = true
		}
	}
	moveAfter := func(offset int) {
		if item := r.memberAround(offset); item != nil {
			r.Placement.Anchor = max(r.Placement.Anchor, r.endOfLine(item.last().End()))
		}
	}
	for word := range words {
		first := len(r.text)
		if definitions := r.macros[word]; definitions != nil {
			first = definitions[0].name.Start
		}
		for _, b := range r.name(word).bindings {
			if b.block == r.scope || b.kind == enumMemberBinding && r.parent(b.block) == r.scope {
				first = min(first, r.code[b.at].Start)
			}
		}
		if first < len(r.text) {
			moveAfter(first)
		}
	}
	if r.Shape == source.XMacro {
		for _, at := range r.usesInEnums() {
			moveAfter(r.code[at].Start)
		}
	}
}
