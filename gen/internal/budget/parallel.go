package budget

import (
	"runtime"
	"sync"
)

// minShare is the least work that is worth a goroutine.
const minShare = 1 << 15

// InParallel calls work for ranges that add up to 0 to n, on all cores at once. The
// work must give the same result however it is cut.
func InParallel(n int, work func(from, to int)) {
	workers := max(1, min(runtime.GOMAXPROCS(0), n/minShare))
	share := (n + workers - 1) / workers
	var group sync.WaitGroup
	for from := share; from < n; from += share {
		group.Go(func() { work(from, min(n, from+share)) })
	}
	work(0, share)
	group.Wait()
}
