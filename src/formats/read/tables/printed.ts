/** Takes the decoration off a table that a program printed. Every row stays on its line. */

/** How much of the text shows whether it is decorated. */
const HEAD = 1 << 13;

/** A line such as "----+----" of psql, "+---+---+" of MySQL, "|:--|--:|" of Markdown or "├───┼───┤" of DuckDB. */
const RULE = /^(?=.*(?:--|==|:-|-:|──|══))[-=+|: \t\u2500-\u257f]{3,}$/;

const FOOTER = /^(\(\d+ \p{L}+( affected)?\)|\d+ rows? in set.*|\[\d+ rows x \d+ columns\])$/u;

/** DuckDB prints the types of the columns below the header. */
const TYPES = /^│(\s*(varchar|u?int\d+|double|float|boolean|date|timestamp|decimal\(.*?\))\s*│)+$/;

/** TNTP is the format of the transport research networks. Its rows are arcs. */
export function isTntp(text: string): boolean {
  return /^[ \t]*<(END OF METADATA|NUMBER OF LINKS)>/m.test(text.slice(0, HEAD));
}

export function undecorated(text: string): string {
  if (isTntp(text)) return text.split("\n").map(tntpRow).join("\n");
  const head = text.slice(0, HEAD).split("\n", 12);
  if (!head.some((line) => RULE.test(line.trim()))) return text;
  return text.split("\n").map(ruledRow).join("\n");
}

/** "~" starts a comment or the header, and ";" ends a row. */
function tntpRow(line: string): string {
  const row = line.trim().replace(/;$/, "").trimEnd();
  return row.startsWith("<") ? "" : row.replace(/^~\s*/, "#");
}

function ruledRow(line: string): string {
  const row = line.trim();
  if (RULE.test(row) || FOOTER.test(row) || TYPES.test(row)) return "";
  return /^[|│║].*[|│║]$/.test(row) ? row.slice(1, -1).replace(/[│║┆]/g, "|") : line;
}
