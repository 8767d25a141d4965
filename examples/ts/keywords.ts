// Looks up the words of a line in place, with no substring: tsc keywords.ts && node keywords.js while x
declare const process: { argv: string[] };

//keyperf:table name=keywordIndex
export const keywords = ["break", "else", "if", "return", "while"] as const;

//keyperf:begin v2 list=8554df0fd38c code=8cdddb9e06e2

// keywordIndex returns the index of s, or its part from start up to end, in
// keywords, or -1. It is a perfect hash of 5 keys: the length and 1 letter are
// multiplied, and the top bits pick one of 8 slots.
export function keywordIndex(s: string): number;
export function keywordIndex(s: string, start?: number, end?: number): number;
export function keywordIndex(s: string, start = 0, end = s.length): number {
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
  const row = _keywordIndexSlots[slot]! ^ (h & 0xffff);
  if (row >= 5) {
    return -1;
  }
  if (_keywordIndexDiffers(s, start, n, row)) {
    return -1;
  }
  return row;
}

// If this does not compile, the list has changed: run keyperf fix.
void ((): { length: 5; stale?: "run keyperf fix" } => keywords);

function _keywordIndexDiffers(s: string, start: number, n: number, row: number): boolean {
  const key = _keywordIndexKeys[row]!;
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
const _keywordIndexKeys: readonly string[] = [
  "break", "else", "if", "return", "while",
];

//keyperf:end

const line = process.argv.slice(2).join(" ") + " ";
for (let start = 0, end = line.indexOf(" "); end > start; start = end + 1, end = line.indexOf(" ", start)) {
  console.log(`${line.slice(start, end)} ${keywordIndex(line, start, end)}`);
}
