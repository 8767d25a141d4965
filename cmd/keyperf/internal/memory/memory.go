// Package memory keeps the process within the memory that it is allowed.
package memory

import (
	"math"
	"os"
	"runtime/debug"
	"sync"
)

// usualCeiling is where garbage collection gets eager even with memory to spare.
const usualCeiling = 2 << 30

// Available returns how many bytes the heap may grow to, as far as that is known.
// It counts from its first call, which [TuneGC] makes at the start.
var Available = sync.OnceValue(func() int64 { return min(math.MaxInt, systemLimit()) })

// TuneGC lets the heap grow by a percentage between collections, until it nears
// what is available. GOGC and GOMEMLIMIT override it.
func TuneGC(percent int) {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(percent)
	}
	// The rest is for large arrays, which are allocated before the collector can
	// react, and for the gaps that they leave in the address space.
	limit := min(usualCeiling, Available()/2)
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(limit)
	}
}
