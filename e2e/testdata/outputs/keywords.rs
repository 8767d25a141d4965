
//keyperf:table name=keyword_index
pub const KEYWORDS: &[&str] = &["break", "else", "if", "return", "while"];

fn main() {
    for word in std::env::args().skip(1) {
        match keyword_index(&word) {
            Some(index) => println!("{word} {index}"),
            None => println!("{word} -1"),
        }
    }
}
