
//keyperf:table name=keywordIndex
export const keywords = new Set(["break", "else", "if", "return", "while"]);

for (const word of process.argv.slice(2)) {
  console.log(`${word} ${keywordIndex(word)}`);
}
