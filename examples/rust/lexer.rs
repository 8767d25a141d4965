// Prints the token of each word in a line: rustc lexer.rs && ./lexer 'while (x) return'

#[derive(Clone, Copy, Debug)]
enum Token {
    Name,
    Else,
    If,
    Return,
    While,
}

//keyperf:table name=keyword default=Token::Name
const KEYWORDS: &[(&str, Token)] = &[
    ("else", Token::Else),
    ("if", Token::If),
    ("return", Token::Return),
    ("while", Token::While),
];

//keyperf:begin v2 list=7a1fe35787dd code=88038f66b8eb

/// Returns the value of s in KEYWORDS, or the default. It is a perfect hash of
/// 4 keys: the key is read as words and multiplied, and the top bits pick one
/// of 8 slots.
#[allow(dead_code, unused_qualifications, clippy::pedantic, clippy::nursery)]
#[inline]
fn keyword(kp_s: &str) -> Token {
    keyword_from_bytes(kp_s.as_bytes())
}

/// The same lookup, for bytes.
#[allow(dead_code, unused_qualifications, clippy::pedantic, clippy::nursery)]
#[inline]
fn keyword_from_bytes(kp_s: &[u8]) -> Token {
    #[allow(clippy::needless_borrow, clippy::borrow_deref_ref)]
    let kp_rows = &KEYWORDS;
    match keyperf_keyword::find(kp_s) {
        usize::MAX => Token::Name,
        kp_row => kp_rows[kp_row].1,
    }
}

#[allow(dead_code, unused_qualifications, clippy::pedantic, clippy::nursery)]
mod keyperf_keyword {
    // If this does not compile, the list has changed: run keyperf fix.
    #[allow(deprecated, clippy::borrow_interior_mutable_const)]
    fn check_length() {
        let _run_keyperf_fix: [(); 4] = [(); super::KEYWORDS.len()];
    }

    #[inline]
    pub(super) fn find(s: &[u8]) -> usize {
        // SLOTS holds the row of the key in each slot, XORed with its hash so that
        // other strings come out of range.
        #[rustfmt::skip]
        static SLOTS: [u16; 8] = [
            0, 60254, 0, 38104, 0, 0, 65281, 28646,
        ];
        // FILTER holds a bit for the length of each key, by its first and last
        // letters.
        #[rustfmt::skip]
        static FILTER: [u8; 64] = [
            0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 32, 0, 0, 4, 0,
            0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 64, 0,
            16, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        ];
        #[rustfmt::skip]
        static ROWS: [(u64, u32); 4] = [
            (0x65736c6565736c65, 4), // "else"
            (0x666669, 2), // "if"
            (0x6e72757475746572, 6), // "return"
            (0x656c69686c696877, 5), // "while"
        ];

        fn load32(s: &[u8], i: usize) -> u64 {
            let mut bytes = [0; 4];
            bytes.copy_from_slice(&s[i..i + 4]);
            u64::from(u32::from_le_bytes(bytes))
        }

        let n = s.len();
        if n == 0 {
            return usize::MAX;
        }
        // Most words are turned away here, by a branch that is easy to predict.
        let ends = (9 * usize::from(s[0]) + usize::from(s[n - 1])) & 63;
        if ((u32::from(FILTER[ends]) >> (n & 15)) & 1) == 0 {
            return usize::MAX;
        }
        #[allow(clippy::needless_late_init)]
        let w0: u64;
        if n >= 4 {
            // Overlapping loads cover up to 8 bytes without reading past the end.
            let last = n - 4;
            w0 = load32(s, 0) | (load32(s, last) << 32);
        } else {
            w0 = u64::from(s[0]) | (u64::from(s[n / 2]) << 8) | (u64::from(s[n - 1]) << 16);
        }
        let mut h = (n as u64).wrapping_mul(0x65da4f6e33af77ad);
        h = h.wrapping_add(w0.wrapping_mul(0xa0b57b8a951c4223));
        let slot = h >> 61;
        let row = usize::from(SLOTS[slot as usize]) ^ (((h >> 32) & 0xffff) as usize);
        if row >= 4 {
            return usize::MAX;
        }
        let (key_w0, key_length) = ROWS[row];
        if ((w0 ^ key_w0) | ((n ^ (key_length as usize)) as u64)) != 0 {
            return usize::MAX;
        }
        row
    }
}

//keyperf:end

fn main() {
    let line = std::env::args().nth(1).unwrap_or_default();
    for word in line.split(|c: char| !c.is_alphabetic()) {
        if !word.is_empty() {
            let token = format!("{:?}", keyword(word));
            println!("{} {word}", token.to_uppercase());
        }
    }
}
