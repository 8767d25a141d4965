#include <stdio.h>
#include <string.h>

//keyperf:table name=keyword_index
#define KEYWORDS(X) \
    X(BREAK, "break") \
    X(ELSE, "else") \
    X(IF, "if") \
    X(RETURN, "return") \
    X(WHILE, "while")

int main(int argc, char **argv) {
    for (int i = 1; i < argc; i++) {
        printf("%s %d\n", argv[i], keyword_index(argv[i], strlen(argv[i])));
    }
    return 0;
}
