// Package gen builds perfect hash tables for lists of keys, and writes them as
// source code. It knows nothing of files or editors.
//
// [Build] finds a table, and [Table.Source] and [Table.File] spell it out.
// When a letter method cannot work, [Collisions] says why, and
// [FeasiblePositions], [Partitions] and [Alternatives] say what can.
//
// Searches are seeded and bounded by steps rather than by time, so the same
// keys and options give the same table on every machine.
package gen
