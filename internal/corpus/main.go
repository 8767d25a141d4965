// Corpus measures how many of the lists in real code get a table. It annotates
// each in memory, fixes it, compiles the result, and prints what was refused
// and why. It does the same for the conversion of switches. Run it from the repository's root with "make corpus".
package main

import (
	"flag"
	"fmt"
	"hash/fnv"
	"os"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"
)

var (
	languages = flag.String("languages", "go,c,rust,java,js", "the languages to try; c includes C++, and js TypeScript")
	parts     = flag.String("parts", "lists,switches", "what to try")
	sample    = flag.Int("sample", 1, "try one file in `N`")
	compiled  = flag.Int("compile", 40, "compile at most `N` files of each language")
	match     = flag.String("match", "", "try only the files with this `text` in their path")
	places    = flag.Int("places", 3, "show `N` places for each cause")
	unpacked  = flag.String("unpacked", "", "a `folder` into which Debian packages were unpacked with dpkg -x, to read as well")
	verbose   = flag.Bool("v", false, "also print each list's options and first keys")
)

func main() {
	flag.Parse()
	faults := 0
	for language := range strings.SplitSeq(*languages, ",") {
		files, err := filesOf(language)
		if err != nil {
			fmt.Fprintln(os.Stderr, "corpus:", err)
			os.Exit(2)
		}
		files = sampleOf(files)
		if strings.Contains(*parts, "lists") {
			faults += report(os.Stdout, language, survey(files))
		}
		// Go's library is converted by a test, which also runs the result.
		if strings.Contains(*parts, "switches") && language != "go" {
			faults += convertAll(os.Stdout, language, files)
		}
	}
	if faults > 0 {
		os.Exit(1)
	}
}

// sampleOf puts files in the order of a hash, so that the first ones are a fair
// sample, and the same one in each run.
func sampleOf(files []*file) []*file {
	slices.SortFunc(files, func(a, b *file) int { return int(hashOf(a.name)) - int(hashOf(b.name)) })
	return files[:len(files)/max(*sample, 1)]
}

// survey tries every list in the files.
func survey(files []*file) []*file {
	forEach(files, func(f *file) {
		for _, c := range findCandidates(f.name, f.text) {
			f.trials = append(f.trials, try(f, c))
		}
	})
	withTables := slices.DeleteFunc(slices.Clone(files), func(f *file) bool { return !slices.ContainsFunc(f.trials, trial.hasTable) })
	forEach(withTables[:min(len(withTables), *compiled)], compile)
	return files
}

func forEach(files []*file, do func(*file)) {
	var workers errgroup.Group
	workers.SetLimit(runtime.GOMAXPROCS(0))
	for _, f := range files {
		workers.Go(func() error { do(f); return nil })
	}
	_ = workers.Wait() // no worker fails
}

func hashOf(text string) uint32 {
	h := fnv.New32a()
	h.Write([]byte(text))
	return h.Sum32() >> 1
}
