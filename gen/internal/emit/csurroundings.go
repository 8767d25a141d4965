package emit

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"strings"

	"github.com/keyperf/keyperf/internal/lazy"
)

// plainDefined matches the only tests that need no parentheses. A bare macro
// needs them, since it may expand to a || b.
var plainDefined = lazy.Regexp(`^defined\s*(\(\s*\w+\s*\)|\s\w+)$`)

// Test returns the expression of the #if around the code, or "".
func (w *cWriter) Test() string { return cTest(w.Condition) }

func cTest(condition []Term) string {
	var tests []string
	for _, term := range condition {
		test := term.oneLine()
		isOperand := term.Negated || len(condition) > 1
		if isOperand && !plainDefined().MatchString(test) {
			test = "(" + test + ")"
		}
		if term.Negated {
			test = "!" + test
		}
		tests = append(tests, test)
	}
	return strings.Join(tests, " && ")
}

// includeGuard returns "" if the code needs none. A header that holds only an
// X-macro often has no guard of its own.
func (w *cWriter) includeGuard() string {
	if w.File == nil && (w.Shape != XMacroList || w.Nested) {
		return ""
	}
	name := strings.TrimPrefix(strings.ReplaceAll(w.Namespace, "::", "_")+"_"+w.Name, "_")
	return fmt.Sprintf("KEYPERF_%s_%x", name, w.fingerprint())
}

// fingerprint covers all that decides the lookup's answers. Two different tables
// of one name then have different guards, and clash rather than hide each other.
func (w *cWriter) fingerprint() []byte {
	hash := sha256.New()
	fmt.Fprintln(hash, w.IgnoreCase, w.Result.First, len(w.Keys))
	if r := w.Result; w.Wraps() || w.Constants != "" || w.Const || len(w.Inputs) > 0 {
		fmt.Fprintln(hash, r.Kind, r.Type, r.Default, w.Source(), r.Field, r.Live, r.Rows, w.Constants, w.Const, w.Inputs)
	}
	if w.Range {
		fmt.Fprintln(hash, "range")
	}
	var record []byte
	for _, texts := range [][]string{w.Keys, w.Result.Stored()} {
		for _, text := range texts {
			record = append(binary.AppendUvarint(record[:0], uint64(len(text))), text...)
			hash.Write(record)
		}
	}
	return hash.Sum(nil)[:4]
}

// CountsRows reports whether the preprocessor checks the length of an X-macro.
func (w *cWriter) CountsRows() bool { return w.asserts(XMacroList) && w.hasVariadicMacros }

// Assertion names an array type whose size is negative if the list's length is
// wrong. Unlike static_assert it is the same in C89, C99 and C++, and compilers
// quote the name.
func (w *cWriter) Assertion() string { return w.local("run_keyperf_fix") }

// mentions returns statements that use what would otherwise draw a warning.
func (w *cWriter) mentions() []string {
	var unused []string
	if w.AssertsArray() {
		unused = append(unused, "sizeof("+w.Assertion()+")")
	}
	if w.MentionsList() && w.Shape != XMacroList {
		unused = append(unused, "&"+w.List) // Clang does not count a use in sizeof
	}
	if !w.ReadsBytes() {
		unused = append(unused, w.local("s"))
	}
	if !w.ReadsLength() {
		unused = append(unused, w.local("len"))
	}
	for i, expression := range unused {
		unused[i] = "(void)" + expression + ";"
	}
	return unused
}
