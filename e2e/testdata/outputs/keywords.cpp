#include <iostream>
#include <string_view>

//keyperf:table name=keyword_index
constexpr std::string_view keywords[] = {"break", "else", "if", "return", "while"};

int main(int argc, char **argv) {
    for (int i = 1; i < argc; i++) {
        const std::string_view word = argv[i];
        std::cout << word << ' ' << keyword_index(word.data(), word.size()) << '\n';
    }
}
