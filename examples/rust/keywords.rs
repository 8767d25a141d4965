// Looks up its arguments in a constant slice: rustc keywords.rs && ./keywords while x

//keyperf:table name=keyword_index
pub const KEYWORDS: &[&str] = &["break", "else", "if", "return", "while"];

//keyperf:begin v2 list=4faf9aeef3f1 code=321685a94f92

/// Returns the index of s in KEYWORDS, or None. It is a perfect hash of 5 keys:
/// the key is read as words and multiplied, and the top bits pick one of 8
/// slots.
#[allow(dead_code, unused_qualifications, clippy::pedantic, clippy::nursery)]
#[inline]
pub fn keyword_index(kp_s: &str) -> core::option::Option<usize> {
    keyword_index_from_bytes(kp_s.as_bytes())
}

/// The same lookup, for bytes.
#[allow(dead_code, unused_qualifications, clippy::pedantic, clippy::nursery)]
#[inline]
pub fn keyword_index_from_bytes(kp_s: &[u8]) -> core::option::Option<usize> {
    keyperf_keyword_index::find(kp_s)
}

#[allow(dead_code, unused_qualifications, clippy::pedantic, clippy::nursery)]
mod keyperf_keyword_index {
    // If this does not compile, the list has changed: run keyperf fix.
    #[allow(deprecated, clippy::borrow_interior_mutable_const)]
    fn check_length() {
        let _run_keyperf_fix: [(); 5] = [(); super::KEYWORDS.len()];
    }

    #[inline]
    pub(super) fn find(s: &[u8]) -> Option<usize> {
        // SLOTS holds the row of the key in each slot, XORed with its hash so that
        // other strings come out of range.
        #[rustfmt::skip]
        static SLOTS: [u16; 8] = [
            57299, 18370, 0, 2541, 5233, 4298, 0, 0,
        ];
        #[rustfmt::skip]
        static ROWS: [(u64, u32); 5] = [
            (0x6b61657261657262, 5), // "break"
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
        let mut w0 = 0_u64;
        if n >= 4 {
            // Overlapping loads cover up to 8 bytes without reading past the end.
            let last = n - 4;
            w0 = load32(s, 0) | (load32(s, last) << 32);
        } else if n > 0 {
            w0 = u64::from(s[0]) | (u64::from(s[n / 2]) << 8) | (u64::from(s[n - 1]) << 16);
        }
        let mut h = (n as u64).wrapping_mul(0x4a66c9a7c61da321);
        h = h.wrapping_add(w0.wrapping_mul(0x543bf3c7df928749));
        let slot = h >> 61;
        let row = usize::from(SLOTS[slot as usize]) ^ (((h >> 32) & 0xffff) as usize);
        if row >= 5 {
            return None;
        }
        let (key_w0, key_length) = ROWS[row];
        if ((w0 ^ key_w0) | ((n ^ (key_length as usize)) as u64)) != 0 {
            return None;
        }
        Some(row)
    }
}

//keyperf:end

fn main() {
    for word in std::env::args().skip(1) {
        match keyword_index(&word) {
            Some(index) => println!("{word} {index}"),
            None => println!("{word} -1"),
        }
    }
}
