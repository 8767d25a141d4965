// Package golangci registers keyperf as a module plugin of golangci-lint.
// docs/linting.md says how to build it in.
package golangci

import (
	"github.com/golangci/plugin-module-register/register"
	"golang.org/x/tools/go/analysis"

	"github.com/keyperf/keyperf/analyzer"
)

func init() {
	register.Plugin("keyperf", func(any) (register.LinterPlugin, error) { return plugin{}, nil })
}

type plugin struct{}

func (plugin) BuildAnalyzers() ([]*analysis.Analyzer, error) {
	return []*analysis.Analyzer{analyzer.Analyzer}, nil
}

func (plugin) GetLoadMode() string { return register.LoadModeSyntax }
