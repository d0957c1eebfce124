import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const read = (path) => readFileSync(join(root, path), 'utf8');

export const pages = ['.', 'docs']
  .flatMap((folder) => readdirSync(join(root, folder)).map((name) => join(folder, name)))
  .filter((path) => path.endsWith('.md'));

/** The fenced blocks of a page in one language; `info` is what follows the language. */
export function blocksOf(page, language) {
  const text = read(page);
  return [...text.matchAll(/^( *)```(\S*) *(.*)\n([^]*?)^\1```$/gm)]
    .filter((match) => match[2] === language)
    .map((match) => ({
      where: `${page}:${text.slice(0, match.index).split('\n').length}`,
      info: match[3],
      body: match[4],
    }));
}
