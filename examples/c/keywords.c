// Looks up its arguments in an X-macro of keywords: cc keywords.c && ./a.out while x
#include <stdio.h>
#include <string.h>

//keyperf:table name=keyword_index
#define KEYWORDS(X) \
    X(BREAK, "break") \
    X(ELSE, "else") \
    X(IF, "if") \
    X(RETURN, "return") \
    X(WHILE, "while")

//keyperf:begin v2 list=15263ff9f20e code=08c903bb704a

#ifndef KEYPERF_keyword_index_b55a6804
#define KEYPERF_keyword_index_b55a6804

#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define kp_count(...) +1
#if (KEYWORDS(kp_count)) != 5
#error "the list has changed: run keyperf fix"
#endif
#undef kp_count

// keyword_index returns the index of the len bytes at s in KEYWORDS, or -1. It
// is a perfect hash of 5 keys: the length and 1 letter are multiplied, and the
// top bits pick one of 8 slots.
#if defined(__GNUC__) || defined(__clang__)
__attribute__((__unused__))
#endif
static inline int keyword_index(const char *kp_s, size_t kp_len) {
    // kp_slots holds the row of the key in each slot, XORed with its hash so that
    // other strings come out of range.
    static const uint16_t kp_slots[8] = {
        46, 41855, 8677, 11365, 64432,
    };
    // The key in a row is kp_lengths[row] bytes from kp_text + kp_starts[row].
    static const unsigned char kp_text[1][23] = {
        "break" "else" "if" "return" "while",
    };
    static const uint8_t kp_starts[5] = {
        0, 5, 9, 11, 17,
    };
    static const uint8_t kp_lengths[5] = {
        5, 4, 2, 6, 5,
    };

    const unsigned char *kp_p = (const unsigned char *)kp_s;
    const size_t kp_n = kp_len;
    if (kp_n == 0) {
        return -1;
    }
    uint32_t kp_h = (uint32_t)kp_n * 0x43536a87u;
    kp_h += (uint32_t)kp_p[0] * 0xd8ddc171u;
    const size_t kp_slot = (size_t)(kp_h >> 29);
    const size_t kp_row = (size_t)kp_slots[kp_slot] ^ (size_t)(kp_h & 0xffffu);
    if (kp_row >= 5) {
        return -1;
    }
    if (kp_n != kp_lengths[kp_row] || memcmp(kp_p, (const unsigned char *)&kp_text + kp_starts[kp_row], kp_n) != 0) {
        return -1;
    }
    return (int)kp_row;
}

#endif

//keyperf:end

int main(int argc, char **argv) {
    for (int i = 1; i < argc; i++) {
        printf("%s %d\n", argv[i], keyword_index(argv[i], strlen(argv[i])));
    }
    return 0;
}
