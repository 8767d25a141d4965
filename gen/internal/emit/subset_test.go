package emit

import (
	"fmt"
	"strings"
	"testing"
)

func loadTemplate(source string, utf16 bool) (*program, error) {
	p := &program{Table: Table{UTF16: utf16}, template: "test.tmpl"}
	addArray(p, "slots", "holds rows", []int{0, 1, 2})
	return p, p.load(source)
}

// lookupWith puts statements on line 3 of a lookup that has the variables x and h.
func lookupWith(statements string) string {
	return "func lookup() int {\nx := n; h := unit(0)\n" + statements + "\nreturn hit(x + int(h>>1))\n}\n"
}

func checkRejected(t *testing.T, source string, utf16 bool, wants ...string) {
	t.Helper()
	_, err := loadTemplate(source, utf16)
	for _, want := range wants {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\ngot %v, want an error with %q", source, err, want)
		}
	}
}

func TestStatementsOutsideTheSubset(t *testing.T) {
	const loop = "a loop other than"
	for statement, construct := range map[string]string{
		"h -= 2":                                 "the compound assignment -=",
		"h += 2":                                 "the compound assignment +=",
		"x++":                                    "the statement ++",
		"x, h = 1, 2":                            "an assignment of several values",
		"n = 1":                                  "other than a local variable",
		"slots[0] = 1":                           "other than a local variable",
		"_ = x":                                  "other than a local variable",
		"var a, b int; x = a + b":                "a var without exactly one name",
		"var (a int; b int); x = a + b":          "a var without exactly one name",
		"var a = 1; x = a":                       "a var with a value",
		"var a int; x = a":                       "does not set on every path",
		"var a int; a = a + 1; x = a":            "does not set on every path",
		"var a int; if n > 0 { a = 1 }; x = a":   "does not set on every path",
		"const a = 1":                            "a const declaration",
		"type a int":                             "a type declaration",
		"if n > 0 { x := x + 1; return hit(x) }": "shadowing the name x",
		"miss := 1; x = miss":                    "shadowing the name miss",
		"start := 1; x = start":                  "shadowing the name start",

		"for i := 1; i < n; i += 1 {}":           loop,
		"for i := 0; i <= n; i += 1 {}":          loop,
		"for i := 0; x < n; i += 1 {}":           loop,
		"for i := 0; i < n; i++ {}":              loop,
		"for i := 0; i < n; i -= 1 {}":           loop,
		"for i := 0; i < n; x += 1 {}":           loop,
		"for i := 0; i < n; i += x {}":           loop,
		"for x = 0; x < n; x += 1 {}":            loop,
		"for x < n {}":                           loop,
		"for {}":                                 loop,
		"for i := range n { x = i }":             "a range loop",
		"for i := 0; i < n; i += 1 { i = 3 }":    "changes its counter or its limit",
		"for i := 0; i < x; i += 1 { x = 3 }":    "changes its counter or its limit",
		"for i := 0; i < n-i; i += 1 {}":         "depends on its counter",
		"for i := 0; i < n; i += 1 { break }":    "the statement break",
		"for i := 0; i < n; i += 1 { continue }": "the statement continue",

		"if a := n; a > 0 {}":                        "an if with an init statement",
		"if n > 0 {} else if x = 1; n > 1 {}":        "an if with an init statement",
		"switch a := n; a { default: }":              "a switch with an init statement",
		"switch { default: }":                        "a switch without a tag",
		"switch n { case 1: }":                       "does not end with a default",
		"switch n { default: ; case 1: }":            "does not end with a default",
		"switch n { case 1, 2: ; default: }":         "a case with several values",
		"switch n { case x: ; default: }":            "a case that is not a literal",
		"switch n { case 1: fallthrough; default: }": "the statement fallthrough",
		"switch n { default: a := 1; x = a }":        "a default that declares",
		"switch h { default: }":                      "not an int",
		"{ x = 1 }":                                  "a bare block",
		"differs(0)":                                 "an expression as a statement",
		"defer differs(0)":                           "DeferStmt",
		"again: goto again":                          "LabeledStmt",
		"return miss; x = 1":                         "a statement after return",
		"if n > 0 { return x }":                      "other than miss or hit(row)",

		"x = -x":                        "the unary operator -",
		"h = ^h":                        "the unary operator ^",
		"if !differs(0) {}":             "the unary operator !",
		"h = h &^ 1":                    "the operator &^",
		"x = 'a'":                       "the literal 'a'",
		"x = 1.0":                       "the literal 1.0",
		"x = 010":                       "the literal 010",
		"x = 1_000":                     "the literal 1_000",
		`a := "a"; x = len(a)`:          `the literal "a"`,
		"h = 1 << x":                    "a shift of a constant",
		"h = 65536 * 65535":             "an operation on two constants",
		"x = len(s)":                    "a call of len",
		"x = min(x, 1)":                 "a call of min",
		"x = lookup()":                  "a call of lookup",
		"x = unknown(1)":                "undefined: unknown",
		"x = func() int { return 1 }()": "a call of anything but a name",
		"x = hit(0)":                    "this use of hit",
		"x = miss":                      "this use of miss",
		"if true {}":                    "this use of true",
		"if s == s {}":                  "this use of s",
		"a := s[1:]; x = int(a[0])":     "slicing",
		"a := slots; x = int(a[0])":     "this use of slots",
		`x = int("ab"[x])`:              "an element of anything but",
		"x = keys[0].length":            "a field of anything but a variable",
		"x = int(s[h])":                 "not an int",
		"x = int(s[0] + s[1])":          "the type byte",
		"x = int(uint8(x))":             "the type uint8",
		"x = int(float64(x))":           "the type float64",
		"a := x > 0; if a {}":           "the type bool",
		"/* why */ x = 1":               "a block comment",
	} {
		checkRejected(t, lookupWith(statement), false, construct, "test.tmpl:3:")
	}
}

func TestUTF16AllowsLess(t *testing.T) {
	for statement, construct := range map[string]string{
		"x = x / 2":                       "/ on int",
		"h = h % 3":                       "% on uint32",
		"if h < 3 {}":                     "< on uint32",
		"x = int(h)":                      "without a shift or a mask",
		"x = int(slots[h])":               "without a shift or a mask",
		"x = int(uint64(x))":              "uint64",
		"x = int(load32(0))":              "reading words",
		"key := &keys[0]; x = key.length": "reading words",
	} {
		checkRejected(t, lookupWith(statement), true, construct, "test.tmpl:3:")
		if _, err := loadTemplate(lookupWith(statement), false); err != nil {
			t.Errorf("where strings are bytes: %v", err)
		}
	}
}

func TestDeclarationsOutsideTheSubset(t *testing.T) {
	for declaration, construct := range map[string]string{
		"var f = smaller":                                     "a top-level declaration",
		"func f(a, b int) int { return a }":                   "a helper without a comment",
		"// f\nfunc f[T int](a, b T) T { return a }":          "a generic function",
		"// f\nfunc f(a, b int) (c int) { return }":           "exactly one unnamed result",
		"// f\nfunc f(a ...int) int { return 0 }":             "the type []int",
		"// f\nfunc f(int, int) int { return 0 }":             "an unnamed parameter",
		"// f\nfunc f(a, _ int) int { return a }":             "the blank identifier",
		"// f\nfunc f(a, b int) int { a = b; return a }":      "a parameter that is assigned to",
		"// f\nfunc f(a, b int) int { return n }":             "reading the query in a helper",
		"// f\nfunc f(a, b int) int { return int(unit(a)) }":  "reading the query in a helper",
		"// f\nfunc f(a, b int) int { return int(slots[a]) }": "slots in a helper",
	} {
		checkRejected(t, lookupWith("x = f(1, 2)")+declaration, false, construct, "test.tmpl:")
	}
	checkRejected(t, "func lookup() (int, int) { return miss, miss }", false, "exactly one unnamed result")
	checkRejected(t, "func lookup(a int) int { return miss }", false, "not func lookup() int")
	checkRejected(t, "", false, "there is no func lookup")
}

func TestLoopLimitKeepsItsPrecedence(t *testing.T) {
	p, err := loadTemplate(lookupWith("for i := 0; i < n&7; i += 1 { x = i }"), false)
	if err != nil {
		t.Fatal(err)
	}
	if body, _ := p.print(&cWriter{program: p, cDialect: c99Dialect}); !strings.Contains(body, "i < (n & 7);") {
		t.Errorf("got\n%s", body)
	}
}

func TestNoSpellingGuessesAtABuiltin(t *testing.T) {
	p := &program{}
	for _, sp := range []spelling{&goWriter{program: p}, &cWriter{program: p}, &rustWriter{program: p}, &javaWriter{program: p}, &scriptWriter{program: p}} {
		t.Run(fmt.Sprintf("%T", sp), func(t *testing.T) {
			defer func() {
				if got := fmt.Sprint(recover()); !strings.Contains(got, "no spelling for the builtin popcount") {
					t.Errorf("got %s", got)
				}
			}()
			sp.builtin("popcount", []code{atom("x")})
		})
	}
}
