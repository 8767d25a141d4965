// Looks up its arguments in a constant array: c++ -std=c++17 keywords.cpp && ./a.out while x
#include <iostream>
#include <string_view>

//keyperf:table name=keyword_index
constexpr std::string_view keywords[] = {"break", "else", "if", "return", "while"};

//keyperf:begin v2 list=acd8ca7d90e6 code=3e4607b2e585

#include <stddef.h>
#include <stdint.h>
#include <string.h>

// keyword_index returns the index of the len bytes at s in keywords, or -1. It
// is a perfect hash of 5 keys: the length and 1 letter are multiplied, and the
// top bits pick one of 8 slots.
#if defined(__GNUC__) || defined(__clang__)
__attribute__((__unused__))
#endif
static inline int keyword_index(const char *kp_s, size_t kp_len) {
    // If this does not compile, the list has changed: run keyperf fix.
    typedef char kp_run_keyperf_fix[sizeof(keywords) / sizeof(keywords[0]) == 5 ? 1 : -1];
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
    (void)sizeof(kp_run_keyperf_fix);
    (void)&keywords;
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

//keyperf:end

int main(int argc, char **argv) {
    for (int i = 1; i < argc; i++) {
        const std::string_view word = argv[i];
        std::cout << word << ' ' << keyword_index(word.data(), word.size()) << '\n';
    }
}
