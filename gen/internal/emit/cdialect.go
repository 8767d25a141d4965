package emit

import "go/types"

// A cDialect holds all that differs between C99, C++ and C89.
type cDialect struct {
	Includes []string
	// Prelude goes after the includes.
	Prelude string
	// Inline is the keyword that follows static.
	Inline string
	// DeclaresAhead says that a block's declarations must precede its statements.
	DeclaresAhead bool

	memcmp string
	// unsignedTypes holds the name of the type with each number of bits.
	unsignedTypes map[int]string
	comments      commentStyle
	// maxString is the longest string literal that compilers must accept.
	maxString         int
	isCPP             bool
	hasVariadicMacros bool
}

var c99Dialect = cDialect{
	Includes:      []string{"#include <stddef.h>", "#include <stdint.h>", "#include <string.h>"},
	Inline:        "inline",
	memcmp:        "memcmp",
	unsignedTypes: map[int]string{8: "uint8_t", 16: "uint16_t", 32: "uint32_t", 64: "uint64_t"},
	maxString:     4095,

	hasVariadicMacros: true,
}

// cppDialect is otherwise the same as C99, since a header may serve both.
func cppDialect() cDialect {
	dialect := c99Dialect
	dialect.isCPP = true
	return dialect
}

// Uint returns the unsigned type with so many bits.
func (d cDialect) Uint(bits int) string { return d.unsignedTypes[bits] }

// typeNames returns the C type for each type of a hash template.
func (d cDialect) typeNames() map[kind]string {
	return map[kind]string{types.Int: "size_t", types.Uint32: d.Uint(32), types.Uint64: d.Uint(64)}
}

// LineComment returns a comment of one line.
func (d cDialect) LineComment(text string) string { return d.comments.line(text) }

// Paragraph returns a comment that is wrapped over lines.
func (d cDialect) Paragraph(prose string) string { return d.comments.paragraph(prose) }
