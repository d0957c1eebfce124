import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseNet } from '../../language/parse.js';
import { readTable } from './table.mjs';

export const modelPath = (name) => fileURLToPath(new URL(`../models/${name}.pn`, import.meta.url));
export const modelText = (name) => readFileSync(modelPath(name), 'utf8');
export const modelNet = (name) => netOf(modelText(name));

/** The guard of `r1_enter` has one clause against a collision, and one against a deadlock. */
export const TWO_REASONS = `net Cell
place r1_idle = 1, r1_zone, r2_idle = 1, r2_zone
place belt_free = 3, belt, press_idle = 1, press_busy, press_down
controllable r1_enter: r1_idle -> r1_zone
uncontrollable r1_drop: r1_zone + belt_free -> r1_idle + belt
controllable r2_enter: r2_idle + belt -> r2_zone + belt_free
uncontrollable r2_load: r2_zone + press_idle -> r2_idle + press_busy
uncontrollable press_done: press_busy -> press_idle
uncontrollable press_break: press_busy -> press_down
controllable repair: press_down -> press_idle
forbid collision: r1_zone > 0 and r2_zone > 0
`;

export function netOf(text) {
  const { net, problems } = parseNet(text);
  if (!net) throw new Error(problems.map((problem) => problem.message).join('\n'));
  return net;
}

/** The rows of expected.tsv, by column name; what is not measured is left out. */
export function expectedRows() {
  return readTable(new URL('../models/expected.tsv', import.meta.url));
}
