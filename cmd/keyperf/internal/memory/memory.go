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
// It counts from its first call, which [Limit] makes soon after the start.
var Available = sync.OnceValue(func() int64 { return min(math.MaxInt, systemLimit()) })

// TuneGC lets the heap grow by a percentage between collections. GOGC overrides it.
func TuneGC(percent int) {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(percent)
	}
}

// Limit has the collector keep the heap within what is available. GOMEMLIMIT overrides it.
func Limit() {
	// The rest is for large arrays, which are allocated before the collector can
	// react, and for the gaps that they leave in the address space.
	limit := min(usualCeiling, Available()/2)
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(limit)
	}
}
