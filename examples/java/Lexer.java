// Prints the token of each word in a line: java Lexer.java 'while (x) return'
public class Lexer {
    //keyperf:table name=of from="else" default=Token.NAME
    enum Token {
        NAME(null),
        ELSE("else"),
        IF("if"),
        RETURN("return"),
        WHILE("while");

        //keyperf:begin v2 list=3cec242f6342 code=e42f1f91f6e8

        // of returns the value of s in Token, or the default. It is a perfect hash of
        // 4 keys: the length and 1 letter are multiplied, and the top bits pick one of
        // 8 slots.
        static Token of(CharSequence s) {
            return of(s, 0, s.length());
        }

        // The same lookup, for the characters of s from start up to end.
        static Token of(CharSequence s, int start, int end) {
            final int row = KeyperfOf.find(s, start, end - start);
            if (row < 0) {
                return Token.NAME;
            }
            return KeyperfOfValues.VALUES[row];
        }

        static final class KeyperfOfValues {
            private KeyperfOfValues() {}

            private static final Token[] VALUES = {
                Token.ELSE,
                Token.IF,
                Token.RETURN,
                Token.WHILE,
            };
        }

        static final class KeyperfOf {
            private KeyperfOf() {}

            private static int find(CharSequence s, int start, int n) {
                if (n == 0) {
                    return -1;
                }
                int h = n * 0xdabf5a0d;
                h += s.charAt(start) * 0xfa14e6a5;
                final int slot = h >>> 29;
                final int row = SLOTS[slot] ^ (h & 0xffff);
                if (row >= 4) {
                    return -1;
                }
                if (differs(s, start, n, row)) {
                    return -1;
                }
                return row;
            }

            private static boolean differs(CharSequence s, int start, int n, int row) {
                final int at = STARTS[row];
                if (STARTS[row + 1] - at != n) {
                    return true;
                }
                // The runtime compares a whole string many characters at a time.
                if (n == s.length() && s.getClass() == "".getClass()) {
                    return !s.equals(KEYS[row]);
                }
                for (int i = 0; i < n; i++) {
                    if (s.charAt(start + i) != TEXT[at + i]) {
                        return true;
                    }
                }
                return false;
            }

            // SLOTS holds the row of the key in each slot, XORed with its hash so that
            // other strings come out of range.
            private static final int[] SLOTS = {
                26445, 0, 19910, 53706, 63735, 0, 0, 0,
            };

            // STARTS holds where the key of each row starts in TEXT.
            private static final int[] STARTS = {
                0, 4, 6, 12, 17,
            };

            private static final CharSequence SPELLINGS =
                "else" + "if" + "return" + "while";
            private static final char[] TEXT = SPELLINGS.toString().toCharArray();
            private static final CharSequence[] KEYS = keys();

            private static CharSequence[] keys() {
                final CharSequence[] keys = new CharSequence[4];
                for (int row = 0; row < keys.length; row++) {
                    keys[row] = SPELLINGS.toString().substring(STARTS[row], STARTS[row + 1]).intern();
                }
                return keys;
            }
        }

        //keyperf:end

        final String keyword;

        Token(String keyword) {
            this.keyword = keyword;
        }
    }

    public static void main(String[] args) {
        String line = args.length > 0 ? args[0] : "";
        for (int start = 0; start < line.length();) {
            int end = start;
            while (end < line.length() && Character.isLetter(line.charAt(end))) {
                end++;
            }
            if (end > start) {
                // The word is looked up in place, with no substring.
                System.out.println(Token.of(line, start, end) + " " + line.substring(start, end));
            }
            start = Math.max(end, start + 1);
        }
    }
}
