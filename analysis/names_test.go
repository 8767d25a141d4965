package analysis_test

import (
	"strings"
	"testing"

	"github.com/keyperf/keyperf/analysis"
)

func TestARangeNeedsItsNameToBeFree(t *testing.T) {
	for name, text := range map[string]string{
		"a.go":  "package p\n//keyperf:table range\nvar words = []string{\"a\"}\n//keyperf:table\nvar wordsAt = []string{\"a\"}\n",
		"a.rs":  "//keyperf:table name=word_at\nconst A: &[&str] = &[\"a\"];\n//keyperf:table name=word range\nconst B: &[&str] = &[\"a\"];\n",
		"a.cpp": "struct L {\n//keyperf:table name=word range\nstatic constexpr const char *w[] = {\"a\"};\nstd::size_t word_at = 0;\n};\n",
	} {
		var messages string
		for _, d := range diagnose(t, analysis.Parse(analysis.Source{Name: name, Text: text})) {
			messages += d.Message + "\n"
		}
		if !strings.Contains(messages, "range adds a function of that name") {
			t.Errorf("%s: %s", name, messages)
		}
	}
}
