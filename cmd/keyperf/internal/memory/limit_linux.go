package memory

import (
	"fmt"
	"math"
	"os"
	"syscall"

	"github.com/KimMachineGun/automemlimit/memlimit"
)

// runtimeReserve is for what the runtime maps later, whatever the input: the stacks of
// new threads count in full against ulimit.
const runtimeReserve = 64 << 20

// systemLimit returns the least of the machine's memory, a container's, and
// what ulimit -v and ulimit -d leave.
func systemLimit() int64 {
	limit := uint64(math.MaxInt64)
	var machine syscall.Sysinfo_t
	if syscall.Sysinfo(&machine) == nil {
		limit = (uint64(machine.Totalram) + uint64(machine.Totalswap)) * uint64(machine.Unit) //nolint:unconvert // they have 32 bits on some machines
	}
	if container, err := memlimit.FromCgroup(); err == nil {
		limit = min(limit, container)
	}
	// The Go runtime has already reserved over 1 GB of address space.
	var mapped, data, other uint64
	statm, _ := os.ReadFile("/proc/self/statm")
	_, _ = fmt.Sscan(string(statm), &mapped, &other, &other, &other, &other, &data) // without /proc, they stay 0
	for resource, pages := range map[int]uint64{syscall.RLIMIT_AS: mapped, syscall.RLIMIT_DATA: data} {
		var allowed syscall.Rlimit
		if syscall.Getrlimit(resource, &allowed) == nil {
			limit = min(limit, allowed.Cur-min(allowed.Cur, pages*uint64(os.Getpagesize())+runtimeReserve))
		}
	}
	return int64(limit)
}
