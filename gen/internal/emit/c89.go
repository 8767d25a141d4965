package emit

import (
	"fmt"
	"regexp"
	"strings"
)

// c89Language is C for compilers and projects without C99, which is also what
// code written for gperf may count on.
func c89Language() Language {
	l := cLanguage("c89")
	l.Imports, l.write = []string{"#include <stddef.h>", "#include <string.h>"}, func(p *program) (string, error) { return writeC89(p, l.Imports) }
	return l
}

// Macros, unlike typedefs, may stand in any scope and serve several tables.
const c89Prelude = `#ifndef KEYPERF_INLINE
#if defined(__UINT32_TYPE__) && defined(__UINT64_TYPE__)
#define KEYPERF_UINT32 __UINT32_TYPE__
#define KEYPERF_UINT64 __UINT64_TYPE__
#else
#define KEYPERF_UINT32 unsigned int
#define KEYPERF_UINT64 unsigned long long
#endif
#if defined(__GNUC__) || defined(_MSC_VER)
#define KEYPERF_INLINE __inline
#else
#define KEYPERF_INLINE
#endif
#ifdef __GNUC__
#define KEYPERF_MEMCMP __builtin_memcmp
#else
#define KEYPERF_MEMCMP memcmp
#endif
#endif`

const preludeMark = "@prelude@"

var (
	c89Words = strings.NewReplacer("static inline", "static KEYPERF_INLINE", "memcmp", "KEYPERF_MEMCMP",
		"uint8_t", "unsigned char", "uint16_t", "unsigned short", "uint32_t", "KEYPERF_UINT32", "uint64_t", "KEYPERF_UINT64")
	c99Word     = regexp.MustCompile(`\b(static inline|memcmp|uint\d+_t)\b`)
	lineComment = regexp.MustCompile(`// (.*)`)
)

// A c89Writer declares a block's variables before its statements.
type c89Writer struct{ *cWriter }

// writeC89 can rewrite the C99 as text, since the keys are not in it yet.
func writeC89(p *program, includes []string) (string, error) {
	p.bareRows = true // a key could end a block comment
	w := c89Writer{&cWriter{program: p, Includes: includes, Prelude: preludeMark, maxString: 509}}
	w.Body, w.Helpers = p.print(w)
	if !w.ReadsBytes() || !w.ReadsLength() { // a statement comes first, to mark a parameter as used
		w.Body = "\t{\n" + indent(1, w.Body) + "\n\t}"
	}
	source, err := render(cTemplate(), w)
	source = lineComment.ReplaceAllStringFunc(source, func(line string) string { return "/* " + strings.ReplaceAll(line[3:], "*/", "* /") + " */" })
	return strings.Replace(c99Word.ReplaceAllStringFunc(source, c89Words.Replace), preludeMark, c89Prelude, 1), err
}

func (w c89Writer) blocks() blocks {
	syntax := cBlocks("size_t")
	syntax.loopOpen = func(counter, limit, step string) string {
		return fmt.Sprintf("for (%s = 0; %[1]s < %s; %s) {", counter, limit, increment(counter, step))
	}
	syntax.declareAhead = func(name string, k kind, isRow bool) string {
		if isRow {
			return "const struct row *" + name
		}
		return cTypes[k] + " " + name
	}
	return syntax
}

func (w c89Writer) row(name string, i code) string { return fmt.Sprintf("%s = &keys[%s]", name, i) }

func (w c89Writer) declare(name string, _ kind, value string, _ bool) string {
	return name + " = " + value
}
