package reader

import (
	"slices"
	"strconv"
	"strings"

	"github.com/keyperf/keyperf/analysis/internal/lexer"
	"github.com/keyperf/keyperf/analysis/internal/source"
)

// readMacroRows reads a file of bare rows, which others include in the middle
// of a declaration. No function can stand in it.
//
//	KEYWORD("if", IF)
//	#ifdef WITH_LOOPS
//	LOOP_KEYWORD("do", DO)
//	#endif
func (r *reading) readMacroRows(all run) *source.Problem {
	macro := all[0].Text
	r.Name, r.Variable, r.Placement.NeedsOutput, r.traits.isImmutable = macro, macro, true, true
	r.storage = storage{isConstant: true, isMacro: true}
	var rows []source.Row
	// The list ends with the last row of the first macro, or with the rows of
	// other macros that follow it without a break, such as an #undef.
	end, lastOwn := 0, all.lastIndex(macro)
	for at := 0; at < len(all); at = all.after(at) {
		t := all[at]
		isRow, setsMacro := startsWithMacroRow(all[at:]), keywordOf(t) == "define" || keywordOf(t) == "undef"
		if t.Text == "," || t.Text == ";" || t.IsConditional() || setsMacro && at < lastOwn || r.isDead(t.Start) {
			continue
		}
		if at > lastOwn && (r.request.AsV1 || !isRow || !r.request.Bare && !all.inside(at+1).hasString() || r.hasDirectiveAbove(t)) {
			break
		}
		if !isRow {
			rows = append(rows, r.uncertain(all[at:at+1], "something else stands between the rows"))
			continue
		}
		r.GrewSinceV1 = at > lastOwn
		row := r.macroRow(all[at:all.after(at+1)])
		// "#ifdef KEYWORD" asks whether the includer wants these rows, not whether they exist.
		row.Condition = r.rowCondition(t.Start, all[0].Start).Without(source.Condition{{Test: "defined(" + t.Text + ")"}})
		rows = append(rows, row)
		at++
		end = all.after(at)
	}
	r.alignKeys(rows)
	r.take(all[:end], rows)
	r.checkNamesAreNotMeant()
	r.checkIsOneList(all[lastOwn].Start)
	return nil
}

// startsWithMacroRow matches KEYWORD(...).
func startsWithMacroRow(code run) bool {
	return code.at(0).Kind == lexer.Word && code.at(1).Text == "(" && macroName().MatchString(code[0].Text)
}

// checkNamesAreNotMeant gives better advice than removing duplicates, for rows
// whose strings mostly repeat:
//
//	BUILTIN(abs, "ii")  BUILTIN(neg, "ii")  BUILTIN(not, "ii")
func (r *reading) checkNamesAreNotMeant() {
	distinct := len(slices.Compact(slices.Sorted(slices.Values(r.Keys))))
	if r.request.Field == 0 && r.KeyColumn > 0 && 3*distinct < 2*len(r.Keys) {
		r.Misuse("the strings in column %d repeat, so they cannot be the keys: add bare if the rows' names are, or name another column with field=", r.KeyColumn+1)
	}
}

// checkIsOneList offers to end the list with its own macro's last row, which starts
// at an offset, if the other rows after that repeat a key:
//
//	PPKEYWORD(if)  PPKEYWORD(else)  KEYWORD(do)  KEYWORD(if)
func (r *reading) checkIsOneList(lastOwn int) {
	seen, to := map[string]bool{}, ""
	for i, key := range r.Keys {
		switch row := r.Entry(i).Row; {
		case row.Start <= lastOwn:
			to = "to=" + strconv.Quote(key)
		case seen[key] && to != "" && len(r.Problems) == 0:
			r.Fail(row, "this row of another macro repeats a key, so it may belong to another list: add %s to end this one with the last %s", to, r.Name)
			r.Problems[0].Option = to
		}
		seen[key] = true
	}
}

// hasDirectiveAbove reports whether another list starts at a token.
func (f *file) hasDirectiveAbove(t lexer.Token) bool {
	previous := f.tokens.at(f.tokenFrom(t.Start) - 1)
	return strings.Contains(f.text[previous.End():t.Start], "keyperf:table")
}
