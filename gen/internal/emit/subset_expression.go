package emit

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"math"

	"github.com/keyperf/keyperf/internal/lazy"
)

// checkValue checks an expression that must be an int, a uint32 or a uint64.
// Narrower types wrap around in Go but are widened in C, so they must be
// converted before any arithmetic.
func (c *subsetChecker) checkValue(e ast.Expr) {
	c.checkExpression(e)
	c.checkType(e)
}

func (c *subsetChecker) checkInt(e ast.Expr) {
	c.checkExpression(e)
	if c.kindOf(e) != types.Int {
		c.reject(e, "an index or a tag that is not an int")
	}
}

func (c *subsetChecker) checkType(e ast.Expr) {
	switch k := c.kindOf(e); {
	case k == types.Uint64 && c.UTF16:
		c.reject(e, "uint64 where strings are UTF-16")
	case k != types.Int && k != types.Uint32 && k != types.Uint64:
		c.reject(e, fmt.Sprint("the type ", types.Default(c.types.TypeOf(e))))
	}
}

// portableInteger matches the literals that mean the same in every language.
var portableInteger = lazy.Regexp(`^(0|[1-9][0-9]*|0x[0-9a-fA-F]+)$`)

func (c *subsetChecker) checkExpression(expression ast.Expr) {
	switch e := ast.Unparen(expression).(type) {
	case *ast.BasicLit:
		if !portableInteger().MatchString(e.Value) {
			c.reject(e, "the literal "+e.Value)
		}
	case *ast.Ident:
		if e.Name == "n" {
			c.checkQueryAccess(e)
		} else if !c.isLocal(e) {
			c.reject(e, "this use of "+e.Name)
		}
	case *ast.BinaryExpr:
		c.checkBinary(e)
	case *ast.SelectorExpr:
		if _, ok := e.X.(*ast.Ident); !ok {
			c.reject(e, "a field of anything but a variable")
		}
	case *ast.IndexExpr:
		c.checkIndex(e)
	case *ast.CallExpr:
		c.checkCall(e)
	default:
		c.reject(e, describeNode(e))
	}
}

func (c *subsetChecker) isConstant(e ast.Expr) bool { return c.types.Types[e].Value != nil }

func (c *subsetChecker) checkBinary(e *ast.BinaryExpr) {
	if e.Op == token.LAND || e.Op == token.LOR {
		c.checkExpression(e.X)
		c.checkExpression(e.Y)
		return
	}
	// Go computes constants exactly, but other languages in the width of an int.
	switch {
	case e.Op == token.AND_NOT:
		c.reject(e, "the operator &^")
	case c.isConstant(e):
		c.reject(e, "an operation on two constants")
	case (e.Op == token.SHL || e.Op == token.SHR) && c.isConstant(e.X):
		c.reject(e, "a shift of a constant")
	}
	c.checkValue(e.X)
	c.checkValue(e.Y)
	c.checkUTF16(e)
}

// checkUTF16 rejects the operations that Java or JavaScript get wrong. They
// have no unsigned integers, so a uint32 is only a bit pattern, which may be
// negative. And JavaScript's division does not round.
func (c *subsetChecker) checkUTF16(e *ast.BinaryExpr) {
	dependsOnSign := e.Op == token.REM || e.Op.Precedence() == token.EQL.Precedence()
	if c.UTF16 && (e.Op == token.QUO || dependsOnSign && c.kindOf(e.X) == types.Uint32) {
		c.reject(e, fmt.Sprintf("%s on %s where strings are UTF-16", e.Op, types.Typ[c.kindOf(e.X)]))
	}
}

// checkAsInt checks an expression that is converted to an int or indexes an
// array. Where a uint32 may be negative, its top bit must be known to be clear.
func (c *subsetChecker) checkAsInt(e ast.Expr) {
	c.checkExpression(e)
	if c.UTF16 && c.kindOf(e) == types.Uint32 && !c.fitsInt32(e) {
		c.reject(e, "a uint32 as an int, without a shift or a mask, where strings are UTF-16")
	}
}

func (c *subsetChecker) fitsInt32(expression ast.Expr) bool {
	switch e := ast.Unparen(expression).(type) {
	case *ast.BinaryExpr:
		operand, isKnown := c.constantValue(e.Y)
		return isKnown && (e.Op == token.SHR && operand > 0 || e.Op == token.AND && operand <= math.MaxInt32)
	case *ast.CallExpr:
		return isName(e.Fun, "unit")
	case *ast.IndexExpr:
		return true // arrays hold slots, rows and other small numbers
	}
	return false
}

func (c *subsetChecker) constantValue(e ast.Expr) (uint64, bool) {
	if !c.isConstant(e) {
		return 0, false
	}
	return constant.Uint64Val(constant.ToInt(c.types.Types[e].Value))
}

func (c *subsetChecker) checkIndex(e *ast.IndexExpr) {
	name, ok := e.X.(*ast.Ident)
	switch {
	case !ok || name.Name != "s" && c.arrayNamed(name.Name) == nil:
		c.reject(e, "an element of anything but s or an array of the hash")
	case !c.inLookup():
		// In C and Rust, these are local to the lookup.
		c.reject(e, name.Name+" in a helper")
	case name.Name == "s":
		c.checkInt(e.Index)
	default:
		c.checkAsInt(e.Index)
	}
}

func (c *subsetChecker) checkCall(e *ast.CallExpr) {
	function, ok := e.Fun.(*ast.Ident)
	if !ok {
		c.reject(e, "a call of anything but a name")
		return
	}
	if c.types.Types[function].IsType() {
		c.checkType(e)
		if c.kindOf(e) == types.Int {
			c.checkAsInt(e.Args[0])
		} else {
			c.checkExpression(e.Args[0])
		}
		return
	}
	_, isDeclared := c.types.Uses[function].(*types.Func)
	switch name := function.Name; {
	case !isDeclared || name == "lookup":
		c.reject(e, "a call of "+name)
		return
	case name == "hit":
		c.reject(e, "this use of hit")
	case name == "differs" && !c.inLookup():
		c.reject(e, "differs in a helper")
	case name == "load32" || name == "load64":
		c.checkWordAccess(e)
	case name == "unit" || c.readsQuery(name):
		c.checkQueryAccess(e)
	}
	for _, arg := range e.Args {
		c.checkValue(arg)
	}
}

// checkQueryAccess rejects reading the query in a helper that is not passed it.
func (c *subsetChecker) checkQueryAccess(node ast.Node) {
	isPassed := c.UTF16 && c.readsQuery(c.function.Name.Name)
	if !c.inLookup() && !isPassed {
		c.reject(node, "reading the query in a helper, unless it calls unit on UTF-16 strings,")
	}
}

// checkWordAccess rejects reading words where there are none to read.
func (c *subsetChecker) checkWordAccess(node ast.Node) {
	if c.UTF16 || !c.inLookup() {
		c.reject(node, "reading words in a helper or where strings are UTF-16")
	}
}
