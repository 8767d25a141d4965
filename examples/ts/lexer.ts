// Prints the token of each word in a line: tsc --target es2022 lexer.ts && node lexer.js 'while (x) return'
declare const process: { argv: string[] };

//keyperf:table name=keyword returns=value
enum Keyword {
  Else = "else",
  If = "if",
  Return = "return",
  While = "while",
}

//keyperf:begin v2 list=2e2c63bf3ebd code=474b69b57b48

// keyword returns the value of s, or its part from start up to end, in
// Keyword, or undefined. It is a perfect hash of 4 keys: the length and 1
// letter are multiplied, and the top bits pick one of 8 slots.
function keyword(s: string): Keyword | undefined;
function keyword(s: string, start?: number, end?: number): Keyword | undefined;
function keyword(s: string, start = 0, end = s.length): Keyword | undefined {
  return _keywordResultOf(_keywordFind(s, start, end));
}

// Linters should not ask to remove what the program happens not to use.
void (() => [keyword]);

// prettier-ignore
const _keywordResults: readonly Keyword[] = [
  Keyword.Else,
  Keyword.If,
  Keyword.Return,
  Keyword.While,
];

function _keywordResultOf(row: number): Keyword | undefined {
  if (row < 0) {
    return undefined;
  }
  return _keywordResults[row]!;
}

function _keywordFind(s: string, start: number, end: number): number {
  // What map or forEach pass to a callback is not a range.
  if (typeof end !== "number") {
    start = 0;
    end = s.length;
  }
  const n = end - start;
  if (n === 0) {
    return -1;
  }
  let h = Math.imul(n, 0xdabf5a0d);
  h += Math.imul(s.charCodeAt(start), 0xfa14e6a5);
  const slot = h >>> 29;
  const row = _keywordSlots[slot]! ^ (h & 0xffff);
  if (row >= 4) {
    return -1;
  }
  if (_keywordDiffers(s, start, n, row)) {
    return -1;
  }
  return row;
}

// prettier-ignore
function _keywordDiffers(s: string, start: number, n: number, row: number): boolean {
  const key = _keywordKeys[row]!;
  if (key.length !== n) {
    return true;
  }
  // The runtime compares a whole string many characters at a time.
  if (n === s.length) {
    return s !== key;
  }
  for (let i = 0; i < n; i++) {
    if (s.charCodeAt(start + i) !== key.charCodeAt(i)) {
      return true;
    }
  }
  return false;
}

// _keywordSlots holds the row of the key in each slot, XORed with its hash so
// that other strings come out of range.
// prettier-ignore
const _keywordSlots = new Uint16Array([
  26445, 0, 19910, 53706, 63735, 0, 0, 0,
]);

// prettier-ignore
const _keywordKeys: readonly string[] = [
  "else", "if", "return", "while",
];

//keyperf:end

const line = process.argv[2] ?? "";
const isLetter = (at: number) => line.charAt(at) >= "a" && line.charAt(at) <= "z";
for (let start = 0; start < line.length; ) {
  let end = start;
  while (isLetter(end)) {
    end++;
  }
  if (end > start) {
    // The word is looked up in place, with no substring.
    const token = keyword(line, start, end)?.toUpperCase() ?? "NAME";
    console.log(token, line.slice(start, end));
  }
  start = Math.max(end, start + 1);
}
