import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseNet } from '../../language/parse.js';
import { readTable } from './table.mjs';

export const modelPath = (name) => fileURLToPath(new URL(`../models/${name}.pn`, import.meta.url));
export const modelText = (name) => readFileSync(modelPath(name), 'utf8');
export const modelNet = (name) => netOf(modelText(name));

export function netOf(text) {
  const { net, problems } = parseNet(text);
  if (!net) throw new Error(problems.map((problem) => problem.message).join('\n'));
  return net;
}

/** The rows of expected.tsv, by column name; what is not measured is left out. */
export function expectedRows() {
  return readTable(new URL('../models/expected.tsv', import.meta.url));
}
