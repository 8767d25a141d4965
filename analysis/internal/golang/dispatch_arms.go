package golang

import (
	"errors"
	"go/ast"
	"go/token"
	"slices"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/convert"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// An armsRewrite keeps a dispatch's arms, and has them test the key's index.
type armsRewrite struct {
	*dispatch
	names convert.Names
	// index is the variable, and lookup the statement that declares it.
	index, lookup string
	// hoisted holds the statements that must stand before the dispatch.
	hoisted []string
}

func (d *dispatch) planArms(request convert.Request) (*convert.Plan, error) {
	hint := d.hint()
	keys, rows := convert.Keys(d.labels())
	hint.Keys = keys
	r := &armsRewrite{dispatch: d, names: request.Name(hint)}
	subject := d.withoutInit()
	if subject == nil {
		subject, r.hoisted = d.subject, []string{d.source(d.init)}
	}
	isPlain := len(keys) == len(d.labels()) && !slices.ContainsFunc(d.arms, func(a arm) bool { return a.conditions != nil })
	_, isSwitch := d.path.node().(*ast.SwitchStmt)
	becomesSwitch := isPlain && (isSwitch || !d.breaksOut())
	r.index = r.chooseIndex(becomesSwitch)
	r.lookup = r.index + ", _ := " + d.callOf(r.names.Lookup, subject)
	var edits []convert.Edit
	switch {
	case !becomesSwitch:
		edits = r.compareIndexes()
	case isSwitch:
		edits = r.relabel()
	default:
		edits = []convert.Edit{{Span: d.extent, Text: r.chainAsSwitch()}}
	}
	_, isElse := d.path.parent().(*ast.IfStmt)
	edits, err := r.hoist(edits, isElse && (becomesSwitch || r.hoisted != nil))
	return &convert.Plan{Edits: edits, Lookup: r.names.Lookup, Options: r.names.Options, List: d.keyList(r.names.List, rows)}, err
}

// chooseIndex names a variable that hides none which is used in its scope.
func (r *armsRewrite) chooseIndex(isInHeader bool) string {
	if len(r.statements) > 1 && !isInHeader {
		return r.names.Index
	}
	return convert.FreeName(func(name string) bool {
		return mentionsName(r.path.node(), name) || slices.ContainsFunc(r.statements, func(s ast.Stmt) bool { return mentionsName(s, name) })
	}, "i", "index", "keyIndex")
}

// breaksOut reports whether an arm has a break that a new switch would capture.
func (d *dispatch) breaksOut() (breaks bool) {
	for _, statement := range d.statements {
		ast.Inspect(statement, func(node ast.Node) bool {
			switch n := node.(type) {
			case *ast.ForStmt, *ast.RangeStmt, *ast.SwitchStmt, *ast.TypeSwitchStmt, *ast.SelectStmt, *ast.FuncLit:
				return false
			case *ast.BranchStmt:
				breaks = breaks || n.Tok == token.BREAK && n.Label == nil
			}
			return true
		})
	}
	return breaks
}

// replaceHeader returns the edits that put text between a statement's keyword and an
// offset. A comment there moves above the statement, unless it has moved with the code.
func (r *armsRewrite) replaceHeader(keyword string, end int, text string) []convert.Edit {
	header := source.Span{Start: r.extent.Start + len(keyword), End: end}
	var comments []string
	for _, c := range r.layout.CommentsIn(header) {
		if !r.span(r.subject).Contains(c.Start) && (r.init == nil || !r.span(r.init).Contains(c.Start)) {
			comments = append(comments, r.layout.At(c.Span)+"\n"+r.layout.Margin(r.extent.Start))
		}
	}
	return []convert.Edit{convert.Replace(r.extent.Start, header.End, strings.Join(comments, "")+keyword+" "+text)}
}

// relabel turns the cases of a switch into constants.
func (r *armsRewrite) relabel() []convert.Edit {
	s := r.path.node().(*ast.SwitchStmt)
	edits := r.replaceHeader("switch", r.offset(s.Body.Lbrace), r.lookup+"; "+r.index+" ")
	for _, a := range r.arms {
		if a.isDefault() {
			continue
		}
		if s.Tag != nil {
			for _, l := range a.labels {
				edits = append(edits, convert.Edit{Span: l.Span, Text: r.names.Constants[l.Key]})
			}
			continue
		}
		clause := a.node.(*ast.CaseClause)
		tests := source.Span{Start: r.offset(clause.List[0].Pos()), End: r.offset(clause.Colon)}
		edits = append(edits, convert.Edit{Span: tests, Text: r.constantsOf(a)})
		var comments []string
		for _, c := range r.layout.CommentsIn(tests) {
			comments = append(comments, r.layout.At(c.Span))
		}
		edits = append(edits, r.layout.CommentsAbove(r.offset(clause.Pos()), comments)...)
	}
	return edits
}

func (r *armsRewrite) constantsOf(a arm) string {
	var constants []string
	for _, l := range a.labels {
		constants = append(constants, r.names.Constants[l.Key])
	}
	return strings.Join(constants, ", ")
}

// compareIndexes serves where a switch cannot: s == "if" becomes i == kwIf.
func (r *armsRewrite) compareIndexes() (edits []convert.Edit) {
	for _, l := range r.labels() {
		edits = append(edits, convert.Edit{Span: l.Span, Text: r.index + " == " + r.names.Constants[l.Key]})
	}
	switch s := r.path.node().(type) {
	case *ast.SwitchStmt:
		return append(edits, r.replaceHeader("switch", r.offset(s.Body.Lbrace), r.lookup+"; ")...)
	case *ast.IfStmt:
		if len(r.statements) == 1 {
			return append(edits, r.replaceHeader("if", r.offset(s.Cond.Pos()), r.lookup+"; ")...)
		}
	}
	r.hoisted = []string{r.lookup}
	return edits
}

// chainAsSwitch writes the arms of if statements as cases.
func (r *armsRewrite) chainAsSwitch() string {
	margin := r.layout.Margin(r.extent.Start)
	lines := []string{"switch " + r.lookup + "; " + r.index + " {"}
	done := r.extent.Start
	for _, a := range r.arms {
		inside := r.span(a.node)
		block, _ := a.node.(*ast.BlockStmt)
		if s, ok := a.node.(*ast.IfStmt); ok && !a.isDefault() {
			block = s.Body
		}
		if block != nil {
			inside = source.Span{Start: r.offset(block.Lbrace) + 1, End: r.offset(block.Rbrace)}
		}
		for _, c := range r.layout.CommentsIn(source.Span{Start: done, End: inside.Start}) {
			if r.hoisted == nil || !r.span(r.init).Contains(c.Start) {
				lines = append(lines, r.layout.At(c.Span))
			}
		}
		head := "case " + r.constantsOf(a) + ":"
		if a.isDefault() {
			head = "default:"
		}
		body := strings.TrimRight(r.layout.At(inside), " \t\n")
		if block == nil {
			body = "\n" + margin + "\t" + r.layout.Moved(inside, margin, margin+"\t")
		}
		lines, done = append(lines, head+body), inside.End
	}
	return strings.Join(append(lines, "}"), "\n"+margin)
}

// hoist puts statements before the dispatch, since its header has room for one.
// They get a block if their names would reach code that they did not before.
func (r *armsRewrite) hoist(edits []convert.Edit, needsBlock bool) ([]convert.Edit, error) {
	whole := r.extent
	for up := r.path.up(); r.hoisted != nil; up = up.up() {
		labelled, ok := up.node().(*ast.LabeledStmt)
		if !ok {
			break
		}
		if hasGoto(r.top()) {
			return nil, errors.New("a goto may lead to this label, and the init statement would have to stand before it: move that statement by hand")
		}
		whole.Start = r.offset(labelled.Pos())
	}
	needsBlock = needsBlock || r.hoisted != nil && (hasGoto(r.top()) || r.initWouldLeak())
	margin := r.layout.Margin(r.extent.Start)
	switch {
	case needsBlock:
		return []convert.Edit{r.layout.InBlock(whole, r.hoisted, edits...)}, nil
	case r.hoisted != nil && whole != r.extent && r.layout.StartsLine(whole.Start):
		return append(edits, convert.Insert(source.LineStart(r.text, whole.Start), margin+r.hoisted[0]+"\n")), nil
	case r.hoisted != nil:
		return append(edits, convert.Insert(whole.Start, r.hoisted[0]+"\n"+margin)), nil
	}
	return edits, nil
}

// initWouldLeak reports whether the init statement declares a name that the function
// has elsewhere too.
func (r *armsRewrite) initWouldLeak() bool {
	assignment, ok := r.init.(*ast.AssignStmt)
	return ok && assignment.Tok == token.DEFINE && slices.ContainsFunc(assignment.Lhs, func(e ast.Expr) bool {
		name, ok := e.(*ast.Ident)
		return ok && name.Name != "_" && countName(r.top(), name.Name) > countName(r.path.node(), name.Name)
	})
}
