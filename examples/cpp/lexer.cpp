// Prints the token of each word in a line: c++ -std=c++17 lexer.cpp && ./a.out 'while (x) return'
#include <iostream>
#include <string_view>

enum class Token { Name, Else, If, Return, While };
constexpr const char *tokenNames[] = {"NAME", "ELSE", "IF", "RETURN", "WHILE"};

struct Keyword {
    std::string_view text;
    Token token;
};

//keyperf:table name=keyword default=Token::Name takes=string_view const
constexpr Keyword keywords[] = {
    {"else", Token::Else},
    {"if", Token::If},
    {"return", Token::Return},
    {"while", Token::While},
};

//keyperf:begin v2 list=4820ac2c0128 code=635c7940640a

#include <stddef.h>
#include <stdint.h>
#include <string.h>
#include <string_view>

// keyperf_keyword_slots holds the row of the key in each slot, XORed with its
// hash so that other strings come out of range.
static constexpr uint16_t keyperf_keyword_slots[8] = {
    26445, 0, 19910, 53706, 63735,
};
// The key in a row is keyperf_keyword_lengths[row] bytes from
// keyperf_keyword_text + keyperf_keyword_starts[row].
static constexpr char keyperf_keyword_text[1][18] = {
    "else" "if" "return" "while",
};
static constexpr uint8_t keyperf_keyword_starts[4] = {
    0, 4, 6, 12,
};
static constexpr uint8_t keyperf_keyword_lengths[4] = {
    4, 2, 6, 5,
};

// Gives the row of a key, or -1.
static constexpr int keyperf_keyword_find(const char *kp_s, size_t kp_len) {
    // If this does not compile, the list has changed: run keyperf fix.
    typedef char kp_run_keyperf_fix[sizeof(keywords) / sizeof(keywords[0]) == 4 ? 1 : -1];

    const char *kp_p = kp_s;
    const size_t kp_n = kp_len;
    (void)sizeof(kp_run_keyperf_fix);
    (void)&keywords;
    if (kp_n == 0) {
        return -1;
    }
    uint32_t kp_h = (uint32_t)kp_n * 0xdabf5a0du;
    kp_h += (uint32_t)(uint8_t)kp_p[0] * 0xfa14e6a5u;
    const size_t kp_slot = (size_t)(kp_h >> 29);
    const size_t kp_row = (size_t)keyperf_keyword_slots[kp_slot] ^ (size_t)(kp_h & 0xffffu);
    if (kp_row >= 4) {
        return -1;
    }
    if (kp_n != keyperf_keyword_lengths[kp_row] || std::char_traits<char>::compare(kp_p, keyperf_keyword_text[0] + keyperf_keyword_starts[kp_row], kp_n) != 0) {
        return -1;
    }
    return (int)kp_row;
}

// keyword returns the value of the len bytes at s in keywords, or the default.
// It is a perfect hash of 4 keys: the length and 1 letter are multiplied, and
// the top bits pick one of 8 slots.
[[maybe_unused]] static constexpr Token keyword(const char *kp_s, size_t kp_len) {
    const int kp_row = keyperf_keyword_find(kp_s, kp_len);
    if (kp_row >= 0) {
        return keywords[(size_t)kp_row].token;
    }
    return Token::Name;
}

// The same lookup, for a string_view.
[[maybe_unused]] static constexpr Token keyword(std::string_view kp_s) {
    return keyword(kp_s.data(), kp_s.size());
}

//keyperf:end

static_assert(keyword(std::string_view("if")) == Token::If);

int main(int argc, char **argv) {
    constexpr std::string_view letters = "abcdefghijklmnopqrstuvwxyz";
    for (std::string_view rest = argc > 1 ? argv[1] : ""; !rest.empty();) {
        const std::string_view word = rest.substr(0, rest.find_first_not_of(letters));
        if (!word.empty()) {
            std::cout << tokenNames[static_cast<int>(keyword(word))] << ' ' << word << '\n';
        }
        rest.remove_prefix(word.empty() ? 1 : word.size());
    }
}
