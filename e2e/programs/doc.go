// Package programs tests that keyperf never writes a wrong table. It generates
// programs at random, and each must either be refused, or compile and agree with
// its own list when it runs. "make programs" runs many, with a new seed.
//
// A language is a layout of files and some dimensions: the list's shape, its scope,
// how it is used, and so on. A program takes one part from each dimension. To try
// something new, add a part to a table, or a table to a language.
package programs
