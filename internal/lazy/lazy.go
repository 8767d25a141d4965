// Package lazy puts off work that most runs never need. Start-up is most of a short run.
package lazy

import (
	"regexp"
	"sync"
)

// Regexp returns a function that compiles a constant pattern when it is first called.
func Regexp(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

// A Map computes the value of each key once, when it is first asked for. It is safe
// for concurrent use, and its zero value is ready.
type Map[K comparable, V any] struct{ values sync.Map }

// Get returns the key's value, from compute if this is the first call for it.
func (m *Map[K, V]) Get(key K, compute func(K) V) V {
	value, _ := m.values.LoadOrStore(key, sync.OnceValue(func() V { return compute(key) }))
	return value.(func() V)()
}
