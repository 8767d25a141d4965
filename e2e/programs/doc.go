// Package programs tests that keyperf never writes a wrong table. It generates
// programs at random, and each must either be refused, or compile and agree with
// its own list when it runs. "make programs" runs many, with a new seed.
//
// A language is a layout of files and some dimensions: the list's shape, its scope,
// how it is used, what the lookup returns and takes, and so on. A program takes one
// part from each dimension. To try something new, add a part to a table, or a table
// to a language. Each language's file has its literals, scopes and actions; results,
// values, inputs and the other forms of list have a file each, for all languages.
package programs
