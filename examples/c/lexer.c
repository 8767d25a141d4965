// Prints the token of each word in a line: cc lexer.c && ./a.out 'while (x) return'
#include <ctype.h>
#include <stdio.h>

//keyperf:table name=keyword default=NAME type="enum token"
#define KEYWORDS(X) \
    X(ELSE, "else") \
    X(IF, "if") \
    X(RETURN, "return") \
    X(WHILE, "while")

#define AS_MEMBER(token, text) token,
enum token { NAME, KEYWORDS(AS_MEMBER) };

//keyperf:begin v2 list=04b375707963 code=19d291c55c2c

#ifndef KEYPERF_keyword_618dec05
#define KEYPERF_keyword_618dec05

#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define kp_count(...) +1
#if (KEYWORDS(kp_count)) != 4
#error "the list has changed: run keyperf fix"
#endif
#undef kp_count

// Gives the row of a key, or -1.
static inline int keyperf_keyword_find(const char *kp_s, size_t kp_len) {
    // kp_slots holds the row of the key in each slot, XORed with its hash so that
    // other strings come out of range.
    static const uint16_t kp_slots[8] = {
        26445, 0, 19910, 53706, 63735,
    };
    // The key in a row is kp_lengths[row] bytes from kp_text + kp_starts[row].
    static const unsigned char kp_text[1][18] = {
        "else" "if" "return" "while",
    };
    static const uint8_t kp_starts[4] = {
        0, 4, 6, 12,
    };
    static const uint8_t kp_lengths[4] = {
        4, 2, 6, 5,
    };

    const unsigned char *kp_p = (const unsigned char *)kp_s;
    const size_t kp_n = kp_len;
    if (kp_n == 0) {
        return -1;
    }
    uint32_t kp_h = (uint32_t)kp_n * 0xdabf5a0du;
    kp_h += (uint32_t)kp_p[0] * 0xfa14e6a5u;
    const size_t kp_slot = (size_t)(kp_h >> 29);
    const size_t kp_row = (size_t)kp_slots[kp_slot] ^ (size_t)(kp_h & 0xffffu);
    if (kp_row >= 4) {
        return -1;
    }
    if (kp_n != kp_lengths[kp_row] || memcmp(kp_p, (const unsigned char *)&kp_text + kp_starts[kp_row], kp_n) != 0) {
        return -1;
    }
    return (int)kp_row;
}

// keyword returns the value of the len bytes at s in KEYWORDS, or the default.
// It is a perfect hash of 4 keys: the length and 1 letter are multiplied, and
// the top bits pick one of 8 slots.
#if defined(__GNUC__) || defined(__clang__)
__attribute__((__unused__))
#endif
static inline enum token keyword(const char *kp_s, size_t kp_len) {
    const int kp_row = keyperf_keyword_find(kp_s, kp_len);
    if (kp_row >= 0) {
        static const enum token kp_results[] = {
            ELSE,
            IF,
            RETURN,
            WHILE,
        };
        return kp_results[kp_row];
    }
    return NAME;
}

#endif

//keyperf:end

#define AS_NAME(token, text) #token,
static const char *const token_names[] = {"NAME", KEYWORDS(AS_NAME)};

int main(int argc, char **argv) {
    for (const char *at = argc > 1 ? argv[1] : ""; *at;) {
        int length = 0;
        while (isalpha((unsigned char)at[length])) {
            length++;
        }
        if (length > 0) {
            printf("%s %.*s\n", token_names[keyword(at, (size_t)length)], length, at);
        }
        at += length > 0 ? length : 1;
    }
    return 0;
}
