/* Prints all that a caller can rely on. The test defines the names and ways in use. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include "table.h"

#if STRUCT && PIC
#define NAME(row) ((row).SLOT + POOL)
#define IS_EMPTY(row) ((row).SLOT < 0)
#elif STRUCT
#define NAME(row) ((row).SLOT)
#elif PIC
#define NAME(row) ((row) + POOL)
#define IS_EMPTY(row) ((row) < 0)
#else
#define NAME(row) (row)
#endif
#if !PIC
#define IS_EMPTY(row) (!NAME(row) || !*NAME(row))
#endif

static const struct { const char *s; size_t len; } queries[] = {
#include "queries.h"
};

int main(void) {
  RESULT (*const look_up)(const char *, size_t) = LOOKUP;
  size_t i;
  for (i = 0; i < sizeof queries / sizeof *queries; i++) {
    RESULT found = look_up(queries[i].s, queries[i].len);
    printf("%d:", (int)i);
    if (found) {
#if STRUCT
      printf(" %s %d %d line %d", NAME(*found), found->id, found->pair[1], found->line);
#else
      printf(" %s", found);
#endif
#if INDEXES
      printf(" indexed %s", NAME(WORDS[HASH(queries[i].s, queries[i].len)]));
#endif
#if INDEXES && LENGTHS
      printf(" of length %d", (int)LENGTH_TABLE[HASH(queries[i].s, queries[i].len)]);
#endif
#if STRUCT && WALKS
      {
        RESULT next = found + 1;
        for (; next < WORDS + sizeof WORDS / sizeof *WORDS && !IS_EMPTY(*next) && !strcmp(NAME(*next), NAME(*found)); next++) {
          printf(" then %d", next->id);
        }
      }
#endif
    }
    printf("\n");
  }
#if CONSTANTS
  printf("%d keys of %d to %d\n", CONSTANT(TOTAL_KEYWORDS), CONSTANT(MIN_WORD_LENGTH), CONSTANT(MAX_WORD_LENGTH));
#endif
#if WALKS
  {
    size_t rows = 0, letters = 0;
    for (i = 0; i < sizeof WORDS / sizeof *WORDS; i++) {
      if (!IS_EMPTY(WORDS[i])) {
        rows++;
        letters += strlen(NAME(WORDS[i]));
      }
    }
    printf("walked %d rows, %d letters\n", (int)rows, (int)letters);
  }
#endif
#if INDEXES
  printf("sized %d\n", sizeof WORDS / sizeof *WORDS == CONSTANT(MAX_HASH_VALUE) + 1);
#endif
  printf("head on line %d, tail on line %d of %s\n", head_line, tail_line, tail_file);
  return 0;
}
