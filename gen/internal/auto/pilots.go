package auto

import (
	"context"
	"math"
	"math/bits"

	"github.com/keyperf/keyperf/gen/internal/form"
	"github.com/keyperf/keyperf/internal/progress"
)

// placeBuckets sizes the table and finds a pilot for each bucket, fullest
// first, while there is most room. Each step of slack doubles the table.
func placeBuckets(ctx context.Context, hash *form.Spread, sums []uint64, slack int) bool {
	n := len(sums)
	hash.SlotBits = max(1, bits.Len(uint(n+n/8))) + slack // at most 89% full
	hash.BucketBits = max(1, bits.Len(uint(n/4))) + slack // two to four keys a bucket
	hash.Pilots = make([]uint16, 1<<hash.BucketBits)

	sorted, starts := sortByBucket(hash, sums)
	var bySize [][]int32
	for bucket := range hash.Pilots {
		size := int(starts[bucket+1] - starts[bucket])
		for len(bySize) <= size {
			bySize = append(bySize, nil)
		}
		bySize[size] = append(bySize[size], int32(bucket))
	}
	taken := make(bitset, 1<<hash.SlotBits/64+1)
	placed := 0
	for size := len(bySize) - 1; size > 0; size-- {
		for i, bucket := range bySize[size] {
			placed += size
			if i%4096 == 0 && progress.Report(ctx, "placing keys", placed, n) != nil {
				return false
			}
			pilot, ok := findPilot(hash, sorted[starts[bucket]:starts[bucket+1]], taken)
			if !ok {
				return false
			}
			hash.Pilots[bucket] = pilot
		}
	}
	return true
}

// sortByBucket is a counting sort: bucket b is sorted[starts[b]:starts[b+1]].
func sortByBucket(hash *form.Spread, sums []uint64) (sorted []uint64, starts []int32) {
	starts = make([]int32, len(hash.Pilots)+1)
	for _, sum := range sums {
		starts[hash.Bucket(sum)]++
	}
	for b := 1; b < len(starts); b++ {
		starts[b] += starts[b-1]
	}
	sorted = make([]uint64, len(sums))
	for _, sum := range sums {
		b := hash.Bucket(sum)
		starts[b]--
		sorted[starts[b]] = sum
	}
	return sorted, starts
}

func findPilot(hash *form.Spread, bucket []uint64, taken bitset) (uint16, bool) {
	for p := range math.MaxUint16 + 1 {
		pilot, placed := uint16(p), 0
		for _, sum := range bucket {
			slot := hash.PilotSlot(sum, pilot)
			if taken.has(slot) {
				break
			}
			taken.flip(slot)
			placed++
		}
		if placed == len(bucket) {
			return pilot, true
		}
		for _, sum := range bucket[:placed] {
			taken.flip(hash.PilotSlot(sum, pilot))
		}
	}
	return 0, false
}

type bitset []uint64

func (b bitset) has(i int) bool { return b[i>>6]>>(i&63)&1 != 0 }
func (b bitset) flip(i int)     { b[i>>6] ^= 1 << (i & 63) }
