package advise

import (
	"math/bits"
	"math/rand/v2"

	"github.com/keyperf/keyperf/gen/internal/budget"
	"github.com/keyperf/keyperf/gen/internal/form"
)

// A sieve tests many sets of positions against one list. It compares random
// 64-bit sums of the letters: equal letters always give equal sums, so a set
// that passes is feasible for certain.
type sieve struct {
	keys        []string
	perPosition bool
	// witnesses are pairs that failed earlier sets, most recent first. A few
	// look-alike keys fail nearly all sets, so trying them first saves a pass.
	witnesses [][2]int
	seen      []entry // open addressing
	pass      int32
}

type entry struct {
	sum       uint64
	key, pass int32
}

const maxWitnesses = 64

var letterNoise = func() (noise [256]uint64) {
	random := rand.NewPCG(3, 0)
	for i := range noise {
		noise[i] = random.Uint64()
	}
	return noise
}()

func newSieve(keys []string, perPosition bool) *sieve {
	return &sieve{keys: keys, perPosition: perPosition}
}

func (s *sieve) sum(key string, positions []int) uint64 {
	sum := uint64(len(key)) * form.PilotBase
	for i := 0; i < len(positions) && key != ""; i++ {
		if s.perPosition {
			sum = bits.RotateLeft64(sum, 1)
		}
		sum += letterNoise[form.LetterAt(key, positions[i])]
	}
	return sum
}

// record adds key i to this pass, and returns the first key that has its sum.
func (s *sieve) record(i int, positions []int) int {
	// Most passes end early, so the table grows only as far as one gets.
	if 2*i >= len(s.seen) {
		s.seen = make([]entry, 1<<bits.Len(uint(min(2*len(s.keys), 16*i+1024))))
		for earlier := range i {
			s.record(earlier, positions)
		}
	}
	sum, mask := s.sum(s.keys[i], positions), len(s.seen)-1
	for at := int(sum>>33) & mask; ; at = (at + 1) & mask {
		if s.seen[at].pass != s.pass {
			s.seen[at] = entry{sum, int32(i), s.pass}
		}
		if s.seen[at].sum == sum {
			return int(s.seen[at].key)
		}
	}
}

// firstCollision returns two keys that collide, or a == b if none do.
func (s *sieve) firstCollision(positions []int) (a, b, steps int) {
	s.pass++
	for i := range s.keys {
		if first := s.record(i, positions); first != i {
			return first, i, i * len(positions)
		}
	}
	return 0, 0, len(s.keys) * len(positions)
}

// countCollisions returns how many keys collide with an earlier one.
func (s *sieve) countCollisions(positions []int) (count int) {
	s.pass++
	for i := range s.keys {
		if s.record(i, positions) != i {
			count++
		}
	}
	return count
}

func (s *sieve) separates(positions []int, meter budget.Meter) bool {
	for i, pair := range s.witnesses {
		if s.sum(s.keys[pair[0]], positions) == s.sum(s.keys[pair[1]], positions) {
			s.promote(pair, i)
			meter.Spend((i + 1) * len(positions))
			return false
		}
	}
	a, b, steps := s.firstCollision(positions)
	meter.Spend(steps + len(s.witnesses)*len(positions))
	if a != b {
		if len(s.witnesses) < maxWitnesses {
			s.witnesses = append(s.witnesses, [2]int{})
		}
		s.promote([2]int{a, b}, len(s.witnesses)-1)
	}
	return a == b
}

// promote makes pair the first witness, and drops the one at index replaced.
func (s *sieve) promote(pair [2]int, replaced int) {
	copy(s.witnesses[1:], s.witnesses[:replaced])
	s.witnesses[0] = pair
}
