package main

import (
	"strings"

	"golang.org/x/tools/go/analysis/unitchecker"

	"github.com/keyperf/keyperf/analyzer"
)

// serveVet runs the analyzer and exits if the caller is "go vet -vettool=keyperf",
// which calls in three ways:
//
//	keyperf -V=full
//	keyperf -flags
//	keyperf [-flag ...] /path/to/vet.cfg
func serveVet(args []string) {
	if len(args) == 0 {
		return
	}
	first, last := args[0], args[len(args)-1]
	namesConfig := strings.HasSuffix(last, "vet.cfg") && (first == last || strings.HasPrefix(first, "-"))
	if first == "-V=full" || first == "-flags" || namesConfig {
		unitchecker.Main(analyzer.Analyzer)
	}
}
