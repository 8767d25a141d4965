// Looks up its arguments in a set: node keywords.mjs while x

//keyperf:table name=keywordIndex
export const keywords = new Set(["break", "else", "if", "return", "while"]);

//keyperf:begin v2 list=83df9a041346 code=2068ea9e942d

// keywordIndex returns the index of s, or its part from start up to end, in
// keywords, or -1. It is a perfect hash of 5 keys: the length and 1 letter are
// multiplied, and the top bits pick one of 8 slots.
export function keywordIndex(s, start = 0, end = s.length) {
  // What map or forEach pass to a callback is not a range.
  if (typeof end !== "number") {
    start = 0;
    end = s.length;
  }
  const n = end - start;
  if (n === 0) {
    return -1;
  }
  let h = Math.imul(n, 0x43536a87);
  h += Math.imul(s.charCodeAt(start), 0xd8ddc171);
  const slot = h >>> 29;
  const row = _keywordIndexSlots[slot] ^ (h & 0xffff);
  if (row >= 5) {
    return -1;
  }
  if (_keywordIndexDiffers(s, start, n, row)) {
    return -1;
  }
  return row;
}

// Linters should not ask to remove what the program happens not to use.
void (() => [keywords]);

function _keywordIndexDiffers(s, start, n, row) {
  const key = _keywordIndexKeys[row];
  if (key.length !== n) {
    return true;
  }
  for (let i = 0; i < n; i++) {
    if (s.charCodeAt(start + i) !== key.charCodeAt(i)) {
      return true;
    }
  }
  return false;
}

// _keywordIndexSlots holds the row of the key in each slot, XORed with its
// hash so that other strings come out of range.
const _keywordIndexSlots = new Uint16Array([
  46, 41855, 8677, 11365, 64432, 0, 0, 0,
]);

// prettier-ignore
const _keywordIndexKeys = [
  "break", "else", "if", "return", "while",
];

//keyperf:end

for (const word of process.argv.slice(2)) {
  console.log(`${word} ${keywordIndex(word)}`);
}
