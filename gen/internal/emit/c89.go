package emit

// c89Dialect is C for compilers and projects without C99, which is also what
// code written for gperf may count on.
var c89Dialect = cDialect{
	Includes:      []string{"#include <stddef.h>", "#include <string.h>"},
	Prelude:       c89Prelude,
	Inline:        "KEYPERF_INLINE",
	DeclaresAhead: true,
	memcmp:        "KEYPERF_MEMCMP",
	unsignedTypes: map[int]string{8: "unsigned char", 16: "unsigned short", 32: "KEYPERF_UINT32", 64: "KEYPERF_UINT64"},
	comments:      blockComments,
	maxString:     509,
}

// c89Prelude defines what C89 lacks. It uses macros because they, unlike typedefs,
// may stand in any scope and serve several tables.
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
