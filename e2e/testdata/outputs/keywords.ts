declare const process: { argv: string[] };

//keyperf:table name=keywordIndex
export const keywords = ["break", "else", "if", "return", "while"] as const;

const line = process.argv.slice(2).join(" ") + " ";
for (let start = 0, end = line.indexOf(" "); end > start; start = end + 1, end = line.indexOf(" ", start)) {
  console.log(`${line.slice(start, end)} ${keywordIndex(line, start, end)}`);
}
