import { readFileSync } from 'node:fs';

/** The rows of a tab-separated file, by column name. A cell that holds `-` is left out. */
export function readTable(path) {
  const [columns, ...rows] = readFileSync(path, 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split('\t'));
  return rows.map((cells) =>
    Object.fromEntries(cells.flatMap((cell, at) => (cell === '-' ? [] : [[columns[at], cell]]))),
  );
}
