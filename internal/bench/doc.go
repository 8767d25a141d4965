// Package bench holds the benchmarks behind docs/performance.md, which "make
// bench" runs. They measure on the key files in the folder $KEYS.
package bench
