package report

import (
	"strings"
	"testing"

	"github.com/keyperf/keyperf/analysis"
)

func TestSARIFTextIsEscaped(t *testing.T) {
	for text, want := range map[string]string{
		`letters {E, T}`:  `letters {{E, T}}`,
		`"{0}" and "}{{"`: `"{{0}}" and "}}{{{{"`,
		`words[0] "\n"`:   `words[0] "\n"`,
		`"[a](1)"`:        `"\[a\](1)"`,
		`"\\[a](1)"`:      `"\\\\\[a\](1)"`,
		`"\\["`:           `"\\\\\["`,
	} {
		if got := sarifText(text)["text"]; got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestEveryRuleHasHelp(t *testing.T) {
	for _, code := range analysis.Codes() {
		help, remedy := sarifRule(code)["help"].(object), ruleHelp[code].remedy
		if ruleHelp[code].cause == "" || remedy == "" || !strings.Contains(help["markdown"].(string), remedy) || strings.Contains(help["text"].(string), "`") {
			t.Errorf("%s has the help %q", code, help)
		}
	}
}
