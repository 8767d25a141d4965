// Looks up its arguments in a constant list: java Keywords.java while x
import java.util.List;

public class Keywords {
    //keyperf:table name=keywordIndex
    static final List<String> KEYWORDS = List.of("break", "else", "if", "return", "while");

    //keyperf:begin v2 list=668942bb4bac code=68b80efcf8b8

    // keywordIndex returns the index of s in KEYWORDS, or -1. It is a perfect hash
    // of 5 keys: the length and 1 letter are multiplied, and the top bits pick one
    // of 8 slots.
    static int keywordIndex(CharSequence s) {
        return KeyperfKeywordIndex.find(s, 0, s.length());
    }

    // The same lookup, for the characters of s from start up to end.
    static int keywordIndex(CharSequence s, int start, int end) {
        return KeyperfKeywordIndex.find(s, start, end - start);
    }

    static final class KeyperfKeywordIndex {
        private KeyperfKeywordIndex() {}

        private static int find(CharSequence s, int start, int n) {
            if (n == 0) {
                return -1;
            }
            int h = n * 0x43536a87;
            h += s.charAt(start) * 0xd8ddc171;
            final int slot = h >>> 29;
            final int row = SLOTS[slot] ^ (h & 0xffff);
            if (row >= 5) {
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
            46, 41855, 8677, 11365, 64432, 0, 0, 0,
        };

        // STARTS holds where the key of each row starts in TEXT.
        private static final int[] STARTS = {
            0, 5, 9, 11, 17, 22,
        };

        private static final char[] TEXT = (
            "break" + "else" + "if" + "return" + "while").toCharArray();
    }

    //keyperf:end

    public static void main(String[] args) {
        for (String word : args) {
            System.out.println(word + " " + keywordIndex(word));
        }
    }
}
