// Package bench holds the benchmarks behind docs/performance.md, which "make
// bench" runs. Their lists come from installed files, or from the folder in $KEYS.
package bench
