// Package cormack is the two-level hash of Cormack, Horspool and Kaiserswerth:
// a header table, and a dense table in which each header owns a group of slots.
// This file has what the static and the dynamic table share.
package cormack

import (
	"math"
	"math/big"
)

// The parameters' defaults and limits.
const (
	DefaultRho = 1.0
	MinRho     = 0.1
	MaxRho     = 4.0
	// DefaultC keeps all but about one group in a million dense at DefaultRho.
	DefaultC = 8
)

// HeaderSize returns the prime number of headers for keys at rho keys each.
func HeaderSize(keys int, rho float64) int {
	size := max(2, int64(math.Ceil(float64(keys)/rho)))
	for !big.NewInt(size).ProbablyPrime(0) { // exact below 2^64
		size++
	}
	return int(size)
}

// GroupSize is the paper's f(r): a group of up to c keys has no empty slot, and
// a larger one is sparse, so that about every second hash function suits it.
func GroupSize(keys, c int) int {
	if keys <= c {
		return keys
	}
	return keys * keys
}

// A Separator looks for second hash functions. Its zero value is ready to use.
type Separator struct {
	takenOnTry []uint32
	// Evaluations counts second hashes, which is the paper's measure of time.
	Evaluations int64
}

// Separate returns the first divisor, 2i + 100*size + 1 for i from 0, under
// which the sums fall into different slots of a group. It returns 0 if none
// of the first tries does.
func (s *Separator) Separate(sums []uint32, size, tries int) uint32 {
	s.takenOnTry = append(s.takenOnTry[:0], make([]uint32, size)...)
next:
	for i := range uint32(tries) {
		divisor := 2*i + 100*uint32(size) + 1
		for _, sum := range sums {
			s.Evaluations++
			taken := &s.takenOnTry[Offset(sum, divisor, uint32(size))]
			if *taken == i+1 {
				continue next
			}
			*taken = i + 1
		}
		return divisor
	}
	return 0
}

// Offset is the second hash: a key's place within its group.
func Offset(sum, divisor, size uint32) uint32 { return sum % divisor % size }
