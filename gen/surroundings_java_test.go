package gen_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/keyperf/keyperf/gen"
	"github.com/keyperf/keyperf/internal/testenv"
	"github.com/keyperf/keyperf/internal/testkeys"
)

func TestJavaMeetsNoUserName(t *testing.T) {
	t.Parallel()
	testenv.SkipIfShort(t, "compiles a long list")
	long := tableIn(t, gen.Java, append([]string{"if", "else"}, testkeys.Numbers(4000)...), "")
	var program, calls strings.Builder
	for i, c := range []struct{ opening, declared string }{
		{"enum Case%d { String, Integer, Math, CharSequence, java, s, TEXT;", "String, Integer, Math, CharSequence, java"},
		{"class Case%d { class String {} class Integer {} class Math {} class CharSequence {}", "String, Integer, Math, CharSequence"},
		{"interface Case%d { class String {} class Math {} class java {}", ""},
	} {
		fn := gen.Function{Avoid: toAvoid(gen.Java, c.declared)}
		code, lines := everyHash(t, gen.Java, fn, fmt.Sprintf(`&& Case%d.%%s("else") == 1`, i))
		fn.Name = "lookupLong"
		fmt.Fprintf(&program, c.opening+"\n%s%s}\n", i, code, codeOf(t, long, fn))
		fmt.Fprintf(&calls, "%s&& Case%d.lookupLong(\"else\") == 1\n", lines, i)
	}
	dir := testenv.NewDir(t)
	dir.Write("Main.java", program.String()+"public class Main { public static void main(String[] args) { System.out.print(true\n"+calls.String()+"); } }\n")
	for _, release := range []string{"8", "11"} {
		// Newer compilers call these releases obsolete.
		dir.Run(testenv.Need(t, "javac"), "--release", release, "-Xlint:all,-options", "-Werror", "Main.java")
		checkOutput(t, dir.Run("java", "Main"), "true")
	}
}
