import { readFileSync } from 'node:fs';
import { RESERVED_WORDS } from '../../language/names.js';
import { mutate } from './mutate.js';

const EVERYTHING = `net \`A net\` /* a */ const N = 2, W = N * 2 - 3 // b
spec place \`a b\` = N, for, sum[0..N] = 1
controllable t: W*for + \`a b\` -> when not initial // c
  guard for < 2 /* d */ and (sum[0] > 0 // e
  or true)
for i in 1..N, j in 1..1 { controllable u[i]: sum[i mod N] -> if i > 1 { live u[i] } else { goal g: for == 0 }
  controllable v[i]: -> for guard for < i guard[2]: any(k in 0..N: sum[k] > -k / 2) }
forbid sum(k in 0..N: 2*sum[k]) != 3 allow deadlock
`;

const SAMPLES = [
  EVERYTHING,
  EVERYTHING.replaceAll('\n', '\r\n'),
  ...['philosophers', 'transfer-line', 'tower'].map((name) => readFileSync(`examples/${name}.pn`, 'utf8')),
];
const WORDS = [...RESERVED_WORDS, ...'for in if else sum all any mod -> .. <= == // /* */ guard[1]: /*x*/'.split(' ')];

/** A damaged .pn file; the same for the same seed. */
export function pnMutant(seed: number): string {
  return mutate(SAMPLES[seed % SAMPLES.length], seed, WORDS);
}
