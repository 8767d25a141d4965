// Prints the token of each word in a line: node lexer.mjs 'while (x) return'

const token = (label) => ({ label });
const name = token("NAME");

//keyperf:table name=keyword default=name
const keywords = {
  else: token("ELSE"),
  if: token("IF"),
  return: token("RETURN"),
  while: token("WHILE"),
};

//keyperf:begin v2 list=137e5e5c671c code=19800d827783

// keyword returns the value of s, or its part from start up to end, in
// keywords, or the default. It is a perfect hash of 4 keys: the length and 1
// letter are multiplied, and the top bits pick one of 8 slots.
function keyword(s, start = 0, end = s.length) {
  return _keywordResultOf(_keywordFind(s, start, end));
}

// Linters should not ask to remove what the program happens not to use.
void (() => [keyword, keywords]);

// prettier-ignore
const _keywordMapKeys = [
  "else", "if", "return", "while",
];

function _keywordFetch(row) {
  return keywords[_keywordMapKeys[row]];
}

// The map is asked only until it has given the key's value.
const _keywordResults = _keywordMapKeys.map(() => undefined);

function _keywordResultOf(row) {
  if (row < 0) {
    return name;
  }
  if (_keywordResults[row] === undefined) {
    _keywordResults[row] = _keywordFetch(row);
  }
  const value = _keywordResults[row];
  if (value === undefined) {
    return name;
  }
  return value;
}

function _keywordFind(s, start, end) {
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
  const row = _keywordSlots[slot] ^ (h & 0xffff);
  if (row >= 4) {
    return -1;
  }
  if (_keywordDiffers(s, start, n, row)) {
    return -1;
  }
  return row;
}

function _keywordDiffers(s, start, n, row) {
  const key = _keywordKeys[row];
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
const _keywordKeys = [
  "else", "if", "return", "while",
];

//keyperf:end

for (const [word] of (process.argv[2] ?? "").matchAll(/[a-z]+/g)) {
  console.log(keyword(word).label, word);
}
