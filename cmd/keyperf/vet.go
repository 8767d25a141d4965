package main

import (
	"strings"

	"golang.org/x/tools/go/analysis/unitchecker"

	"github.com/keyperf/keyperf/analyzer"
)

// serveVet takes over, and exits, if this is "go vet -vettool=keyperf" calling.
// It asks for a version and for flags, and then names a package's .cfg file.
func serveVet(args []string) {
	if len(args) == 0 {
		return
	}
	first, last := args[0], args[len(args)-1]
	if first == "-V=full" || first == "-flags" || strings.HasSuffix(last, "vet.cfg") && (first == last || first[0] == '-') {
		unitchecker.Main(analyzer.Analyzer)
	}
}
