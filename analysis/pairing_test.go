package analysis_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/keyperf/keyperf/analysis"
)

const (
	listInA = "//keyperf:table\nstatic const char *const w[] = {\"if\", \"else\"};\n"
	listInB = "//keyperf:table\nstatic const char *const w[] = {\"do\", \"if\"};\n"
)

func TestListsUnderConditionsShareAName(t *testing.T) {
	rust := func(cfg, keys string) string {
		return "#[cfg(" + cfg + ")]\n//keyperf:table\nconst W: &[&str] = &[" + keys + "];\n"
	}
	for name, text := range map[string]string{
		"else.c":        "#ifdef A\n" + listInA + "#else\n" + listInB + "#endif\n",
		"apart.c":       "#ifdef A\n" + listInA + "#endif\n#ifdef B\n" + listInB + "#endif\n",
		"in-function.c": "int f(void) {\n#ifdef A\n" + listInA + "#else\n" + listInB + "#endif\n  return w[0][0];\n}\n",
		"not.rs":        rust("unix", `"if", "else"`) + rust("not(unix)", `"do", "if"`),
		"apart.rs":      rust("unix", `"if", "else"`) + rust("windows", `"do", "if"`),
	} {
		t.Run(name, func(t *testing.T) {
			fresh := folder{name: text}.fixed(t, name, analysis.FixOptions{}).clean(t)
			regions := regionPattern.FindAllString(fresh[name], -1)
			if len(regions) != 2 {
				t.Fatal(fresh[name])
			}
			for i, key := range []string{`"else"`, `"do"`} {
				// Whatever happens to one table, the other is left as it is.
				list := regexp.MustCompile(`(?m)^.*const (w|W:).*` + key + `.*$`).FindString(fresh[name])
				stale := fresh.replace(t, name, list, strings.Replace(list, key, `"for"`, 1))
				stale.expect(t, name, analysis.StaleTable)
				expectIn(t, stale.fixed(t, name, analysis.FixOptions{}).clean(t)[name], regions[1-i], 1)

				missing := fresh.replace(t, name, regions[i], "")
				missing.expect(t, name, analysis.MissingTable)
				expectIn(t, missing.fixed(t, name, analysis.FixOptions{}).clean(t)[name], regions[1-i], 1)

				orphaned := fresh.replace(t, name, "//keyperf:table\n"+list, list)
				orphaned.expect(t, name, analysis.OrphanTable)
				expectIn(t, orphaned.fixed(t, name, analysis.FixOptions{}).clean(t)[name], regions[1-i], 1)
			}
		})
	}
}

func TestNamesClashWhereBothAreCompiled(t *testing.T) {
	const function = "int lookup_w(void);\n"
	for text, want := range map[string]analysis.Code{
		"#ifdef A\n" + listInA + "#else\n" + function + "#endif\n":            analysis.MissingTable,
		"#ifdef A\n" + listInA + "#endif\n#ifdef B\n" + function + "#endif\n": analysis.MissingTable,
		"#ifdef A\n" + listInA + "#endif\n#ifdef A\n" + function + "#endif\n": analysis.BadDirective,
		"#ifdef A\n" + listInA + "#ifdef B\n" + function + "#endif\n#endif\n": analysis.BadDirective,
		"#ifdef A\n" + listInA + "#endif\n" + function:                        analysis.BadDirective,
	} {
		folder{"a.c": text}.expect(t, "a.c", want)
	}
}

func TestARegionOutsideItsListsConditionIsMovedBack(t *testing.T) {
	fresh := folder{"a.c": "#ifdef A\n" + listInA + "#endif\n"}.fixed(t, "a.c", analysis.FixOptions{})
	region := regionPattern.FindString(fresh["a.c"])
	for _, text := range []string{"#ifdef A\n" + listInA + "#endif\n\n" + region + "\n", region + "\n\n#ifdef A\n" + listInA + "#endif\n"} {
		moved := fresh.with("a.c", text)
		expectIn(t, moved.expect(t, "a.c", analysis.StaleTable), "condition", 1)
		expectIn(t, moved.fixed(t, "a.c", analysis.FixOptions{}).clean(t)["a.c"], fresh["a.c"], 1)
	}
}

func TestARegionInAnInnerClassStaysThere(t *testing.T) {
	const name = "A.java"
	inner := func(class string) string {
		return "    class " + class + " {\n        //keyperf:table\n        static final String[] W = {\"if\", \"else\"};\nREGION    }\n"
	}
	static := strings.Replace("class A {\n"+inner("B")+"}\n", "class B", "static class B", 1)
	region := regionPattern.FindString(fixAll(t, name, strings.Replace(static, "REGION", "", 1), analysis.FixOptions{}))
	// The name is free in the inner classes, though not in the outer.
	text := "class A {\n" + inner("B") + inner("C") + "    void lookupW() {}\n}\n"
	files := folder{name: strings.ReplaceAll(text, "REGION", "\n"+region+"\n")}.clean(t)
	fixed := files.replace(t, name, `"else"};`, `"for"};`).fixed(t, name, analysis.FixOptions{}).clean(t)
	expectIn(t, fixed[name], "};\n\n        //keyperf:begin", 2)
	expectIn(t, fixed[name], "\n        //keyperf:end\n    }\n", 2)
}
