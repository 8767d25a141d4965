package bench

import (
	"fmt"
	"math"
	"runtime"
	"strings"
	"testing"

	"github.com/keyperf/keyperf/analysis"
	"github.com/keyperf/keyperf/internal/testenv"
	"github.com/keyperf/keyperf/internal/testkeys"
)

// A syntax holds the formats of a file, a constant, a list and a function that reads it.
type syntax struct{ extension, file, constant, list, use string }

var syntaxes = []syntax{
	{"go", "package p\n\n%s", "const %s = %q", "var %s = []string{%s}", "func use%s() string { return %[1]s[0] }"},
	{"c", "%s", "#define %s %q", "static const char *%s[] = {%s};", "const char *use%s(void) { return %[1]s[0]; }"},
	{"cpp", "namespace p {\n%s}\n", "constexpr std::string_view %s = %q;", "std::vector<std::string_view> %s = {%s};", "auto use%s() { return %[1]s[0]; }"},
	{"rs", "%s", "const %s: &str = %q;", "const %s: &[&str] = &[%s];", "fn use%s() -> &'static str { %[1]s[0] }"},
	{"java", "class P {\n%s}\n", "static final String %s = %q;", "static final String[] %s = {%s};", "static String use%s() { return %[1]s[0]; }"},
	{"js", "%s", "const %s = %q;", "const %s = [%s];", "function use%s() { return %[1]s[0]; }"},
	{"ts", "%s", "const %s: string = %q;", "const %s: string[] = [%s];", "function use%s(): string { return %[1]s[0]; }"},
}

func (s syntax) table(name string, rows []string) string {
	return fmt.Sprintf("\n//keyperf:table\n"+s.list+"\n\n", name, "\n"+strings.Join(rows, ",\n")+",\n") + fmt.Sprintf(s.use+"\n", name)
}

// manyLists returns a file of n lists, each of five keys.
func (s syntax) manyLists(n int) string {
	var text strings.Builder
	keys := testkeys.Words(5 * n)
	for i := range n {
		text.WriteString(s.table(fmt.Sprint("Words", i), strings.Fields(entry{keys: keys[5*i : 5*i+5]}.each("%[1]q"))))
	}
	return fmt.Sprintf(s.file, text.String())
}

// manyConstants returns a file with one list, whose n keys are named constants.
func (s syntax) manyConstants(n int) string {
	var text strings.Builder
	names := make([]string, n)
	for i, key := range testkeys.Words(n) {
		names[i] = fmt.Sprint("KEY", i)
		fmt.Fprintf(&text, s.constant+"\n", names[i], key)
	}
	return fmt.Sprintf(s.file, text.String()+s.table("Words", names))
}

// fastest returns the milliseconds of the best of three runs.
func fastest(work func()) float64 {
	best := math.Inf(1)
	for range 3 {
		runtime.GC()
		best = min(best, milliseconds(work))
	}
	return best
}

// timeSteps checks a file, fixes it and checks it again, and returns the time of each.
func timeSteps(b *testing.B, name, text string) map[string]float64 {
	b.Helper()
	check := func(text string) []analysis.Diagnostic {
		findings, err := analysis.Parse(analysis.Source{Name: name, Text: text}).Diagnostics(b.Context())
		testenv.Check(b, err)
		return findings
	}
	var fixed string
	var left []analysis.Diagnostic
	times := map[string]float64{}
	times["check"] = fastest(func() { check(text) })
	times["fix"] = fastest(func() {
		change, err := analysis.Parse(analysis.Source{Name: name, Text: text}).FixAll(b.Context(), analysis.FixOptions{})
		testenv.Check(b, err)
		fixed = analysis.Apply(text, change.Edits)
	})
	times["recheck"] = fastest(func() { left = check(fixed) })
	if len(left) > 0 {
		b.Fatalf("%s after fix: %s", name, left[0].Message)
	}
	return times
}

// BenchmarkGrowth reports how many times as long each step takes on ten times the
// input, which is 10 if it is linear, and the time on the larger input. It calls
// the package, since starting a process would hide the growth of small inputs.
func BenchmarkGrowth(b *testing.B) {
	for _, s := range syntaxes {
		compare := func(name string, file func(int) string, n int) {
			b.Run(s.extension+"/"+name, func(b *testing.B) {
				small, large := timeSteps(b, "p."+s.extension, file(n)), timeSteps(b, "p."+s.extension, file(10*n))
				b.ReportMetric(0, "ns/op")
				for step := range small {
					b.ReportMetric(large[step]/small[step], step+"-growth")
					b.ReportMetric(large[step], step+"-ms")
				}
			})
		}
		compare("lists", s.manyLists, 100)
		compare("constants", s.manyConstants, 1000)
	}
}
