// Package switches tests conversions on random switches and chains of comparisons:
// each program must print the same before and after.
package switches
