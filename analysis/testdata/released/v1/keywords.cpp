// Looks up its arguments in a constant array: c++ -std=c++17 keywords.cpp && ./a.out while x
#include <iostream>
#include <string_view>

//keyperf:table name=keyword_index
constexpr std::string_view keywords[] = {"break", "else", "if", "return", "while"};

//keyperf:begin v1 list=0c7ed7460595 code=4481d739c341

#include <stddef.h>
#include <stdint.h>
#include <string.h>

// keyword_index returns the index of the len bytes at s in keywords, or -1. It
// is a perfect hash of 5 keys: the length and 1 letter are multiplied, and the
// top bits pick one of 8 slots.
#if defined(__GNUC__) || defined(__clang__)
__attribute__((unused))
#endif
static inline int keyword_index(const char *s, size_t len) {
    // slots holds the row of the key in each slot, XORed with its hash so that
    // other strings come out of range.
    static const uint16_t slots[8] = {
        46, 41855, 8677, 11365, 64432,
    };
    // The key in a row is lengths[row] bytes from text + starts[row].
    static const unsigned char text[1][23] = {
        "break" "else" "if" "return" "while",
    };
    static const uint8_t starts[5] = {
        0, 5, 9, 11, 17,
    };
    static const uint8_t lengths[5] = {
        5, 4, 2, 6, 5,
    };

    const unsigned char *p = (const unsigned char *)s;
    const size_t n = len;
    if (n == 0) {
        return -1;
    }
    uint32_t h = (uint32_t)n * 0x43536a87u;
    h += (uint32_t)p[0] * 0xd8ddc171u;
    const size_t slot = (size_t)(h >> 29);
    const size_t row = (size_t)slots[slot] ^ (size_t)(h & 0xffffu);
    if (row >= 5) {
        return -1;
    }
    if (n != lengths[row] || memcmp(p, (const unsigned char *)&text + starts[row], n) != 0) {
        return -1;
    }
    return (int)row;
}

//keyperf:end

int main(int argc, char **argv) {
    for (int i = 1; i < argc; i++) {
        const std::string_view word = argv[i];
        std::cout << word << ' ' << keyword_index(word.data(), word.size()) << '\n';
    }
}
