package main

import (
	"fmt"
	"strings"

	"github.com/keyperf/keyperf/analysis"
	"github.com/keyperf/keyperf/cmd/keyperf/internal/files"
	"github.com/keyperf/keyperf/cmd/keyperf/internal/memory"
	"github.com/keyperf/keyperf/cmd/keyperf/internal/report"
	"github.com/keyperf/keyperf/internal/wording"
)

// The peak memory that writing a table takes, as measured in the language that
// takes the most, with room for the gaps that large arrays leave in the address
// space. The text is built whole, and copied a few times.
const (
	memoryPerKey         = 480
	memoryPerPlainByte   = 14
	memoryPerEscapedByte = 42
	// A row of a gperf file takes more, and one of source code more again, since
	// fix reads the file both before and after.
	memoryPerGperfRow  = 500
	memoryPerSourceRow = 1500
)

// What the readers of source code take for each literal of a list, and for each cell of
// its rows. Little over half is live at once; the rest is for garbage and gaps.
const (
	memoryPerString = 700
	memoryPerCell   = 450
	// Commas beyond this many for each literal are taken for data outside the lists.
	mostCellsPerString = 8
)

// memoryPerFileByte bounds what analyzing a file takes, for a list of short keys.
const memoryPerFileByte = 64

func memoryToWrite(keys []string) int64 {
	total := int64(len(keys)) * memoryPerKey
	for _, key := range keys {
		for _, c := range []byte(key) {
			if c < ' ' || c > '~' || c == '"' || c == '\\' {
				total += memoryPerEscapedByte
			} else {
				total += memoryPerPlainByte
			}
		}
	}
	return total
}

// tooLargeToWrite returns a finding if the code for a file's lists would not fit
// in memory. A Go program cannot recover once it has run out.
func tooLargeToWrite(file *files.File, analyzed *analysis.File, format analysis.Format) []report.Finding {
	needed, keys := int64(0), 0
	for _, list := range analyzed.Lists() {
		needed += memoryToWrite(list.Keys)
		keys += len(list.Keys)
	}
	switch {
	case format == analysis.Gperf:
		needed += int64(keys) * memoryPerGperfRow
	case !format.IsList():
		needed += int64(keys) * memoryPerSourceRow
	}
	return unlessItFits(file, needed, "writing the code for "+wording.Count(keys, "key"))
}

// tooLargeToRead is tooLargeToWrite for a source file that has yet to be parsed.
func tooLargeToRead(file *files.File) []report.Finding {
	if format := analysis.FormatOf(file.Path); format == "" || format.IsList() || file.IsPartial() {
		return nil
	}
	literals := (strings.Count(file.Text, `"`) + strings.Count(file.Text, "'")) / 2
	cells := min(strings.Count(file.Text, ","), literals*mostCellsPerString)
	needed := int64(literals)*memoryPerString + int64(cells)*memoryPerCell
	findings := unlessItFits(file, needed, "reading about "+wording.Count(literals, "string"))
	// Neither an output file nor one with no directive is parsed.
	if findings != nil && strings.Contains(file.Text, "keyperf:table") {
		return findings
	}
	return nil
}

func unlessItFits(file *files.File, needed int64, work string) []report.Finding {
	if needed <= memory.Available() {
		return nil
	}
	return report.Locate(file.Path, file.Text, []analysis.Diagnostic{{
		Code: analysis.TooLarge,
		Message: fmt.Sprintf("%s takes about %d MiB of memory, and this process may use %d MiB: split the list, or allow more memory",
			work, needed>>20, memory.Available()>>20),
	}})
}
