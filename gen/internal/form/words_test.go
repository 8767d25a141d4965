package form

import "testing"

// A lookup trusts the words alone for keys up to Covered, so every byte of such
// a key must reach them. Longer strings must merely be safe to load.
func TestWordsHoldEveryByte(t *testing.T) {
	for count := 1; count <= MaxWords; count++ {
		for _, wide := range []bool{false, count > 1} {
			w := spaced(count, wide)
			for n := range 300 {
				for i := range n {
					var words [MaxWords]uint64
					key := make([]byte, n)
					key[i] = 1
					w.Load(string(key), &words)
					if n <= w.Covered() && (n >= 8 || !wide) && words == [MaxWords]uint64{} {
						t.Fatalf("%d words, wide %v: byte %d of %d is not read", count, wide, i, n)
					}
				}
			}
		}
	}
}
